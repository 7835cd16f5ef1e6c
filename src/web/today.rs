//! The home page: what needs doing, and where to do it.

use askama::Template;
use chrono::NaiveDate;

use super::fields::Fields;
use super::form::link;
use super::runs::amend_address;
use super::visit::{Answer, Tab, Visit};
use super::words::{file_name, or_blank, problem};
use crate::desk::DeskError;
use crate::desk::evening::Run;
use crate::desk::today::{NextStep, TodayItem, TodayState};

#[derive(Template)]
#[template(path = "today.html")]
struct TodayPage<'a> {
    day: NaiveDate,
    fields: Fields<'a>,
    tasks: Vec<Task>,
    /// Those of later evenings.
    coming: Vec<Task>,
    is_new_store: bool,
}

/// An item, with the link that moves it on.
pub(super) struct Task {
    /// The class and the words of its badge.
    pub state: (&'static str, &'static str),
    pub title: String,
    pub when: String,
    pub why: String,
    pub address: String,
    pub step: &'static str,
    /// If it is, and comes first, its button stands out.
    pub is_urgent: bool,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let day = visit.form.date("date").unwrap_or_else(|| visit.day());
    visit.form.set("date", [day.to_string()]);
    let items = visit.desk.today(day)?;
    let can_wait = |item: &&TodayItem| {
        item.ldt > Some(day)
            && matches!(
                item.state,
                TodayState::Blocked | TodayState::NoNotice | TodayState::Ready
            )
    };
    let (mut coming, now): (Vec<_>, Vec<_>) = items.iter().partition(can_wait);
    coming.sort_by_key(|item| item.ldt);
    let coming = coming.into_iter().map(|item| Task {
        is_urgent: false,
        ..Task::new(item)
    });
    let page = TodayPage {
        day,
        fields: visit.form.own_fields(),
        is_new_store: items.is_empty() && !visit.desk.has_notices(),
        tasks: now.into_iter().map(Task::new).collect(),
        coming: coming.collect(),
    };
    visit.page(Tab::TODAY, "Today", &page)
}

impl Task {
    /// What has changed since the run was booked, so that its pages never look sound when it is not.
    pub fn amendments(visit: &Visit, run: &Run) -> Result<Vec<Self>, DeskError> {
        let items = visit.desk.today(visit.day())?;
        let is_of_run = |item: &&TodayItem| {
            item.state == TodayState::ToAmend
                && item.ldt == Some(run.ldt)
                && item.book.as_deref() == Some(run.book())
        };
        let task = |item| Self {
            address: amend_address(run),
            step: "Amend the evening",
            ..Self::new(item)
        };
        Ok(items.iter().filter(is_of_run).map(task).collect())
    }

    pub fn new(item: &TodayItem) -> Self {
        let [notice, ldt, book, id] = [
            or_blank(&item.notice),
            or_blank(&item.ldt),
            or_blank(&item.book),
            or_blank(&item.id),
        ];
        let path = item.path.as_deref().unwrap_or_default();
        let evening = |amend| {
            link(
                "evening",
                [("ldt", &*ldt), ("book", &book), ("amend", amend)],
            )
        };
        let (address, step) = match item.next {
            NextStep::Verify => ("verify".to_owned(), "Check the store"),
            NextStep::Dismiss => (link("file", [("path", path)]), "Look at the file"),
            NextStep::Clear(ref stop) => (format!("notice?id={}", stop.notice), "Open the notice"),
            NextStep::Ingest => ("inbox".to_owned(), "Add the notice"),
            NextStep::Apply(_) => (evening(""), "Book the evening"),
            NextStep::Amend(_) => (evening("yes"), "Amend the evening"),
            NextStep::Approve => (link("entry", [("id", &*id)]), "Review it"),
            NextStep::History => (link("entry", [("id", &*id)]), "See the results"),
        };
        let title = match (&item.underlying, item.notice) {
            _ if item.state == TodayState::Unsorted => file_name(path),
            (Some(share), Some(_)) => format!("{share}, notice {notice}"),
            (Some(share), None) => share.clone(),
            (None, Some(_)) => format!("Notice {notice}"),
            (None, None) if item.id.is_some() => "A colleague's work".to_owned(),
            (None, None) => "The store".to_owned(),
        };
        let when = [
            item.ldt.map(|_| format!("LDT {ldt}")),
            item.book.as_ref().map(|_| format!("book {book}")),
        ];
        Self {
            state: badge(item.state),
            title,
            when: Vec::from_iter(when.into_iter().flatten()).join(", "),
            why: why(item),
            address,
            step,
            is_urgent: item.state != TodayState::Applied,
        }
    }
}

/// Of several stops only the first is told. The notice's own page has the detail.
fn why(item: &TodayItem) -> String {
    match (&item.next, item.state) {
        (NextStep::Clear(stop), TodayState::Blocked | TodayState::Missed) => {
            let has_more = item.why.len() > stop.details().len();
            problem(stop.summary())
                + if has_more {
                    " There is more to clear after that."
                } else {
                    ""
                }
        }
        _ => problem(&item.why),
    }
}

const fn badge(state: TodayState) -> (&'static str, &'static str) {
    match state {
        TodayState::ToAmend => ("error", "To amend"),
        TodayState::Missed => ("error", "Missed"),
        TodayState::Unsorted => ("warning", "Unsorted"),
        TodayState::Blocked => ("warning", "Blocked"),
        TodayState::ToApprove => ("warning", "To approve"),
        TodayState::NoNotice => ("note", "No notice"),
        TodayState::Ready => ("ready", "Ready"),
        TodayState::Applied => ("clean", "Booked"),
    }
}
