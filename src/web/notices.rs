//! Every notice in the store, to search and filter.

use std::collections::HashMap;

use askama::Template;

use super::fields::Fields;
use super::form::link;
use super::visit::{Answer, Tab, Visit};
use super::words::{options, or_blank, plain, sentence};
use crate::desk::DeskError;
use crate::desk::dossier::StoredNotice;
use crate::desk::register::Status;
use crate::desk::waivers::Waivers;
use crate::domain::model::Severity;
use crate::output::html::{action, badge};
use crate::output::tally::Tally;

/// Rows shown until all are asked for.
pub(super) const MAX_ROWS: usize = 300;

/// Each filter's value, its words and its test.
type NoticeFilter = (&'static str, &'static str, fn(&NoticeRow) -> bool);

const FILTERS: [NoticeFilter; 7] = [
    ("", "All notices", |_| true),
    ("open", "With findings to sign off", |row| {
        row.tally.worst() > Some(Severity::Note)
    }),
    ("hold", "On hold", |row| row.is_on_hold),
    ("unread", "With text to read", |row| row.has_unread),
    ("waived", "With waivers", |row| row.tally.waived > 0),
    ("changed", "Replaced, withdrawn or in doubt", |row| {
        row.standing.is_some()
    }),
    ("booked", "Booked", |row| row.is_booked),
];

#[derive(Template)]
#[template(path = "notices.html")]
struct NoticesPage<'a> {
    fields: Fields<'a>,
    filters: Vec<(String, String)>,
    rows: Vec<NoticeRow>,
    matching: usize,
    stored: usize,
    show_all: String,
}

struct NoticeRow {
    id: String,
    status: (&'static str, &'static str),
    shares: String,
    company: String,
    action: &'static str,
    ldt: String,
    special: String,
    tally: Tally,
    standing: Option<String>,
    is_on_hold: bool,
    has_unread: bool,
    is_booked: bool,
    /// All that a search looks in, in lower case.
    words: String,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let (notices, waivers) = visit.desk.stored_notices()?;
    let form = &visit.form;
    let (.., is_wanted) = FILTERS
        .iter()
        .find(|it| it.0 == form.text("show"))
        .unwrap_or(&FILTERS[0]);
    let mut rows: Vec<NoticeRow> = (notices.iter().rev())
        .map(|notice| NoticeRow::new(notice, &waivers))
        .filter(|row| is_wanted(row) && has_words(&row.words, form.text("q")))
        .collect();
    let matching = rows.len();
    if !form.has("all") {
        rows.truncate(MAX_ROWS);
    }
    let page = NoticesPage {
        fields: form.own_fields(),
        filters: options(FILTERS.map(|(value, words, _)| (value, words))),
        rows,
        matching,
        stored: notices.len(),
        show_all: link("notices", form.pairs().chain([("all", "yes")])),
    };
    visit.page(Tab::NOTICES, "Notices", &page)
}

/// The shares and the company of each stored notice, by its number.
pub(super) fn names(visit: &Visit) -> Result<HashMap<String, String>, DeskError> {
    let (notices, waivers) = visit.desk.stored_notices()?;
    let rows = notices.iter().map(|it| NoticeRow::new(it, &waivers));
    Ok(rows
        .map(|row| (row.id, format!("{} {}", row.shares, row.company)))
        .collect())
}

/// Whether `text`, which is in lower case, has each word of the search.
pub(super) fn has_words(text: &str, search: &str) -> bool {
    search
        .to_lowercase()
        .split_whitespace()
        .all(|word| text.contains(word))
}

impl NoticeRow {
    fn new(StoredNotice { record, state }: &StoredNotice, waivers: &Waivers) -> Self {
        let tally = Tally::of(record, &waivers.review(record));
        let terms = state
            .shares
            .first()
            .map(|share| share.terms.clone())
            .unwrap_or_default();
        let codes = state
            .shares
            .iter()
            .filter_map(|it| it.terms.underlying.as_deref());
        let (id, shares, ldt) = (
            or_blank(&record.id()),
            plain(Vec::from_iter(codes).join(" ")),
            or_blank(&terms.ldt),
        );
        let company = or_blank(
            &record
                .events
                .first()
                .and_then(|it| it.underlying.name.as_ref()),
        );
        let heading = record
            .notice
            .iter()
            .flat_map(|it| it.number.iter().chain(&it.subject));
        let words = [&id, &shares, &company, &ldt, &record.source.path]
            .into_iter()
            .chain(heading);
        Self {
            words: Vec::from_iter(words.map(String::as_str).chain([action(record)]))
                .join(" ")
                .to_lowercase(),
            status: badge(record, &tally),
            action: action(record),
            special: or_blank(&terms.special_dividend),
            standing: (state.standing.status != Status::Current)
                .then(|| sentence(state.standing.describe())),
            is_on_hold: waivers.open(record).any(|it| it.is_hold()),
            has_unread: waivers.open(record).any(|it| it.is_unread()),
            is_booked: state.applied().is_some(),
            id,
            shares,
            company,
            ldt,
            tally,
        }
    }
}
