//! The journal as an auditor's record, and the proof that it is whole.

use std::collections::HashMap;

use askama::Template;

use super::entries::{EntryView, entries};
use super::fields::Fields;
use super::form::link;
use super::notices::{self, MAX_ROWS, has_words};
use super::visit::{Answer, Tab, Visit};
use super::words::{options, or_blank, plain};
use crate::desk::decisions::History;
use crate::desk::evening::Verified;

const KINDS: [(&str, &str); 10] = [
    ("", "Everything"),
    ("awaited", "Waiting for approval"),
    ("waive", "Waivers"),
    ("confirm", "Confirmations"),
    ("dismiss", "Dismissals"),
    ("approve", "Approvals"),
    ("reject", "Rejections"),
    ("apply", "Bookings"),
    ("amend", "Amendments"),
    ("void", "Voids"),
];

#[derive(Template)]
#[template(path = "history.html")]
struct HistoryPage<'a> {
    fields: Fields<'a>,
    kinds: Vec<(String, String)>,
    /// The filters in words, for paper.
    filters: String,
    history: Vec<EntryView>,
    matching: usize,
    stored: usize,
    is_whole: bool,
    show_all: String,
}

#[derive(Template)]
#[template(path = "verify.html")]
struct VerifyPage {
    verified: Verified,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let [from, to] = ["from", "to"].map(|name| or_blank(&visit.form.date(name)));
    let (form, desk) = (&visit.form, &visit.desk);
    let journal = match desk.store().is_dir() {
        true => desk.history(None)?,
        false => History {
            items: Vec::new(),
            is_whole: true,
        },
    };
    let (kind, kind_words) = KINDS
        .into_iter()
        .find(|it| it.0 == form.text("kind"))
        .unwrap_or(KINDS[0]);
    // The journal knows a notice by its number, and people search by its share.
    let names = match form.has("q") && !journal.items.is_empty() {
        true => notices::names(visit)?,
        false => HashMap::new(),
    };
    let is_wanted = |entry: &EntryView| {
        let day = entry.time.split(' ').next().unwrap_or_default();
        (kind.is_empty() || kind == entry.kind || (kind == "awaited" && entry.is_awaited))
            && (from.as_str() <= day && (to.is_empty() || day <= to.as_str()))
            && has_words(&searchable(entry, &names), form.text("q"))
    };
    let mut history: Vec<EntryView> = entries(&journal)
        .into_iter()
        .rev()
        .filter(is_wanted)
        .collect();
    let matching = history.len();
    if !form.has("all") {
        history.truncate(MAX_ROWS);
    }
    let kind_words = if kind.is_empty() { "" } else { kind_words };
    let filters = [
        ("Only", kind_words),
        ("From", &from),
        ("To", &to),
        ("With the words", form.text("q")),
    ];
    let given = filters.iter().filter(|(_, value)| !value.is_empty());
    let page = HistoryPage {
        fields: form.own_fields(),
        kinds: options(KINDS),
        filters: given
            .map(|(name, value)| plain(format_args!(" {name}: {value}.")))
            .collect(),
        history,
        matching,
        stored: journal.items.len(),
        is_whole: journal.is_whole,
        show_all: link("history", form.pairs().chain([("all", "yes")])),
    };
    visit.page(Tab::HISTORY, "History", &page)
}

fn searchable(entry: &EntryView, names: &HashMap<String, String>) -> String {
    let own = [
        &entry.id,
        &entry.title,
        &entry.author,
        &entry.user,
        &entry.reason,
    ];
    let words = own.into_iter().chain(&entry.details).cloned();
    let notices = entry.notices.iter().map(ToString::to_string);
    let shares = notices.clone().filter_map(|id| names.get(&id).cloned());
    Vec::from_iter(words.chain(notices).chain(shares))
        .join(" ")
        .to_lowercase()
}

pub(super) fn verify(visit: &mut Visit) -> Answer {
    let verified = visit.desk.verify()?;
    visit.page(Tab::HISTORY, "Check of the store", &VerifyPage { verified })
}
