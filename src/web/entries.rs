//! The journal's entries in words, and the page of one.

use std::collections::HashMap;

use askama::Template;

use super::form::Form;
use super::runs::{BookingTable, RunView};
use super::today::Task;
use super::visit::{Answer, Tab, Visit, not_found};
use super::words::{or_blank, plain, sentence};
use crate::desk::decisions::{History, HistoryItem};
use crate::desk::evening::{AppliedEvent, Run, RunKind};
use crate::desk::files::InputFile;
use crate::desk::journal::{Approval, Deed, JournalEntry};
use crate::desk::waivers::{NoticeScope, Waiver};
use crate::domain::model::NoticeId;
use crate::text::display::count;

pub(super) struct EntryView {
    pub id: String,
    pub kind: &'static str,
    /// Its date, and then its time of day.
    pub time: String,
    pub title: String,
    pub details: Vec<String>,
    pub author: String,
    pub user: String,
    pub reason: String,
    pub notices: Vec<NoticeId>,
    /// The class and the words of a badge, where a second person is involved.
    pub approval: Option<(&'static str, String)>,
    pub is_awaited: bool,
    pub can_reject: bool,
}

#[derive(Template)]
#[template(path = "entry_page.html")]
struct EntryPage<'a> {
    id: &'a str,
    entry: &'a EntryView,
    form: &'a Form,
    run: Option<RunView<'a>>,
    bookings: Option<BookingTable>,
    /// The later run that has amended or voided it.
    successor: Option<&'a Run>,
    tasks: Vec<Task>,
    dismissed: Option<&'a InputFile>,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let (id, history) = (visit.form.text("id"), visit.desk.history(None)?);
    let Some(at) = history.items.iter().position(|it| it.entry.id == id) else {
        return not_found("The journal has no such entry.");
    };
    let (entry, view) = (&history.items[at].entry, &entries(&history)[at]);
    let run = entry.run();
    let mut later = history.items[at + 1..]
        .iter()
        .filter_map(|it| it.entry.run());
    let successor = run.and_then(|run| {
        later.find(|it| (it.ldt, it.book()) == (run.ldt, run.book()) && it.kind != RunKind::Apply)
    });
    let posted = run
        .map(|run| visit.desk.posted_by(run))
        .transpose()?
        .flatten();
    let page = EntryPage {
        id,
        entry: view,
        form: &visit.form,
        run: run.map(|run| RunView::new(run, &[])),
        bookings: posted.map(BookingTable::new),
        successor,
        tasks: run.map_or(Ok(Vec::new()), |run| Task::amendments(visit, run))?,
        dismissed: match &entry.deed {
            Deed::Dismiss(file) => Some(file),
            _ => None,
        },
    };
    visit.page(
        if run.is_some() {
            Tab::EVENING
        } else {
            Tab::HISTORY
        },
        &view.title,
        &page,
    )
}

/// In the order of the history.
pub(super) fn entries(history: &History) -> Vec<EntryView> {
    let all = || history.items.iter().map(|item| &item.entry);
    let by_id: HashMap<&str, &JournalEntry> = all().map(|it| (it.id.as_str(), it)).collect();
    let answers: HashMap<&str, &str> = all()
        .filter_map(|it| Some((answered(it)?, it.author())))
        .collect();
    let view = |HistoryItem {
                    entry,
                    approval,
                    notices,
                    is_from_same_login,
                }: &HistoryItem| {
        let answerer = or_blank(&answers.get(entry.id.as_str()));
        let subject = answered(entry).and_then(|id| by_id.get(id));
        let about = |it: &&JournalEntry| {
            vec![sentence(format_args!(
                "{}, by {} (entry {})",
                title(it),
                it.author(),
                it.id
            ))]
        };
        EntryView {
            id: entry.id.clone(),
            kind: entry.kind(),
            time: entry.time.format("%Y-%m-%d %H:%M").to_string(),
            title: title(entry),
            details: subject.map_or_else(|| details(&entry.deed), about),
            author: plain(entry.author()),
            user: match is_from_same_login {
                true => plain(format_args!(
                    "{}, which also made what it approves",
                    entry.user
                )),
                false => plain(&entry.user),
            },
            reason: or_blank(&entry.reason),
            notices: notices.clone(),
            approval: match approval {
                Approval::NotNeeded => None,
                Approval::Awaited => Some(("warning", "To approve".to_owned())),
                Approval::Approved => Some(("clean", format!("Approved by {answerer}"))),
                Approval::Rejected => Some(("error", format!("Rejected by {answerer}"))),
            },
            is_awaited: *approval == Approval::Awaited,
            can_reject: !matches!(entry.deed, Deed::Run(_) | Deed::Repair(_)),
        }
    };
    history.items.iter().map(view).collect()
}

/// The id of the entry that this one approves or rejects.
fn answered(entry: &JournalEntry) -> Option<&str> {
    match &entry.deed {
        Deed::Approve(id) | Deed::Reject(id) => Some(id),
        _ => None,
    }
}

fn title(entry: &JournalEntry) -> String {
    match &entry.deed {
        Deed::Confirm(_) => "Terms confirmed".to_owned(),
        Deed::Waive(waivers) => format!("{} waived", count(waivers.len(), "finding")),
        Deed::Dismiss(_) => "File dismissed".to_owned(),
        Deed::Approve(_) => "Approval".to_owned(),
        Deed::Reject(_) => "Rejection".to_owned(),
        Deed::Repair(_) => "Store repaired".to_owned(),
        Deed::Run(run) => {
            let done = match run.kind {
                RunKind::Apply => "booked",
                RunKind::Amend => "amended",
                RunKind::Void => "voided",
            };
            plain(format_args!(
                "Evening of {} {done}, book {}",
                run.ldt,
                run.book()
            ))
        }
    }
}

fn details(deed: &Deed) -> Vec<String> {
    let waived = |waiver: &Waiver| {
        let scope = if waiver.notice == NoticeScope::Any {
            "in every notice: "
        } else {
            ""
        };
        let finding = waiver.message.clone().unwrap_or_else(|| waiver.subject());
        sentence(format_args!("{scope}{finding}"))
    };
    let booked = |event: &AppliedEvent| {
        let close = or_blank(&event.close.map(|close| format!(", on a close of R{close}")));
        sentence(format_args!(
            "{} by notice {}{close}",
            event.share(),
            event.notice
        ))
    };
    match deed {
        Deed::Confirm(confirmation) => vec![sentence(confirmation.given())],
        Deed::Waive(waivers) => waivers.iter().map(waived).collect(),
        Deed::Dismiss(file) => vec![plain(&file.path)],
        Deed::Repair(what) => vec![sentence(what)],
        Deed::Run(run) => run.events.iter().map(booked).collect(),
        Deed::Approve(_) | Deed::Reject(_) => Vec::new(),
    }
}
