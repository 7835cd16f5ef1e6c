//! Files coming in: what each turned out to be, and those that a person must sort.

use std::path::PathBuf;

use askama::Template;

use super::fields::Fields;
use super::form::{UploadLimit, link};
use super::today::Task;
use super::visit::{Answer, Tab, Visit, not_found};
use super::words::{file_name, or_blank, plain, sentence};
use crate::desk::files::{InputFile, display};
use crate::desk::ingest::Arrival;
use crate::desk::store::RecordChange;
use crate::desk::today::{TodayItem, TodayState};
use crate::desk::unsorted::UnsortedFile;
use crate::domain::model::{NoticeId, Outcome, Rule};
use crate::domain::share_terms::ShareTerms;
use crate::output::html::action;
use crate::output::tally::Tally;
use crate::text::display::count;

#[derive(Template)]
#[template(path = "inbox.html")]
struct InboxPage<'a> {
    fields: Fields<'a>,
    limit: UploadLimit,
    folder: String,
    can_scan: bool,
    takes_announcements: bool,
    arrivals: Vec<Task>,
    /// The files that are unsorted, but for those among the arrivals.
    tasks: Vec<Task>,
}

#[derive(Template)]
#[template(path = "file.html")]
struct FilePage<'a> {
    fields: Fields<'a>,
    file: InputFile,
    why: Option<String>,
    notice: Option<NoticeId>,
    is_in_place: bool,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    page(visit, &[], &[])
}

pub(super) fn receive(visit: &mut Visit) -> Answer {
    if visit.form.uploads.is_empty() {
        visit.form.refuse("files", "Choose at least one file");
    }
    let paths = visit.attempt(|Visit { desk, form, .. }| {
        form.uploads
            .iter()
            .map(|it| desk.receive(&it.name, &it.bytes))
            .collect()
    });
    ingest(visit, paths.unwrap_or_default())
}

pub(super) fn receive_announcement(visit: &mut Visit) -> Answer {
    let upload = visit.form.uploads.pop();
    let found = upload.map(|it| visit.desk.receive_announcement(&it.name, &it.bytes));
    match found {
        Some(Ok(found)) => {
            let codes = Vec::from_iter(found.iter().flat_map(|it| it.codes.clone())).join(" and ");
            visit.tell(format_args!(
                "The announcement on {codes} is kept, and notices are now held against it"
            ));
            return visit.redirect("inbox");
        }
        Some(Err(error)) => visit.form.refuse("announcement", error),
        None => visit.form.refuse("announcement", "Choose a file"),
    }
    show(visit)
}

/// Reads the folder that notices are saved in, for those that came some other way.
pub(super) fn scan(visit: &mut Visit) -> Answer {
    let folder = visit.desk.settings().inbox.clone();
    ingest(visit, Vec::from_iter(folder))
}

fn ingest(visit: &mut Visit, paths: Vec<PathBuf>) -> Answer {
    let Some(ingested) = visit.attempt(|visit| visit.desk.ingest(&paths)) else {
        return show(visit);
    };
    ingested.status_changes.iter().for_each(|it| visit.warn(it));
    for (notice, lapse) in &ingested.lapses {
        visit.warn(format_args!("Notice {notice}: {lapse}"));
    }
    for change in &ingested.booked_changes {
        visit.warn(format_args!(
            "This changes what was booked: {change}. Amend it from Today"
        ));
    }
    let is_known = |it: &Arrival| {
        it.filed
            .as_ref()
            .is_some_and(|it| it.change == RecordChange::Unchanged)
    };
    let mut arrivals = ingested.arrivals;
    if paths.iter().any(|path| path.is_dir()) {
        let known = arrivals.extract_if(.., |it| is_known(it)).count();
        visit.tell(format_args!(
            "The folder has been read: {} unchanged",
            count(known, "notice")
        ));
    }
    page(visit, &arrivals, &ingested.unsorted)
}

fn page(visit: &Visit, arrivals: &[Arrival], unsorted: &[UnsortedFile]) -> Answer {
    let mut tasks = visit.desk.today(visit.day())?;
    let is_waiting = |path: &String| {
        let is_it = |item: &TodayItem| {
            item.state == TodayState::Unsorted && item.path.as_ref() == Some(path)
        };
        tasks.iter().any(is_it)
    };
    let task = |arrival: &Arrival| match unsorted
        .iter()
        .find(|it| it.file.path == arrival.record.source.path)
    {
        Some(file) if arrival.filed.is_none() => to_sort(file, is_waiting(&file.file.path)),
        _ => match tasks.iter().find(|it| {
            it.state == TodayState::NoNotice
                && it.path.as_ref() == Some(&arrival.record.source.path)
        }) {
            Some(announced) => Task::new(announced),
            None => arrived(arrival),
        },
    };
    let arrived: Vec<Task> = arrivals.iter().map(task).collect();
    tasks.retain(|item| item.state == TodayState::Unsorted);
    let mut tasks: Vec<Task> = tasks.iter().map(Task::new).collect();
    tasks.retain(|task| arrived.iter().all(|it| it.address != task.address));
    let page = InboxPage {
        fields: visit.form.own_fields(),
        limit: UploadLimit::NOTICES,
        folder: plain(display(&visit.desk.upload_folder())),
        can_scan: visit.desk.settings().inbox.is_some(),
        takes_announcements: visit.desk.settings().announcements.is_some(),
        arrivals: arrived,
        tasks,
    };
    visit.page(Tab::INBOX, "Inbox", &page)
}

/// One that is not `is_urgent` matters only on an evening that is far off, or to a book that holds its share.
fn to_sort(UnsortedFile { file, why, .. }: &UnsortedFile, is_urgent: bool) -> Task {
    Task {
        state: ("warning", "Unsorted"),
        title: file_name(&file.path),
        when: String::new(),
        why: sentence(why),
        address: link("file", [("path", &*file.path)]),
        step: "Look at the file",
        is_urgent,
    }
}

fn arrived(Arrival { record, filed, .. }: &Arrival) -> Task {
    let path = &record.source.path;
    let mut task = Task {
        state: ("note", "No notice"),
        title: file_name(path),
        when: String::new(),
        why: "It is not a market notice.".to_owned(),
        address: String::new(),
        step: "",
        is_urgent: false,
    };
    let Some((id, filed)) = record.id().zip(filed.as_ref()) else {
        if record.outcome != Outcome::NotANotice {
            let failure = record
                .findings
                .iter()
                .find(|it| it.rule == Rule::UnreadableFile);
            task.why = sentence(failure.map_or("it has no notice number", |it| &it.message));
            task.state = ("warning", "Not kept");
        }
        return task;
    };
    let shares = Vec::from_iter(
        ShareTerms::read(record)
            .into_iter()
            .filter_map(|it| it.underlying),
    )
    .join(" and ");
    let subject = format!("notice {id}: {shares} {}", action(record));
    let findings = format!("findings: {}", Tally::unwaived(record).findings());
    let lines = [&subject, &findings]
        .into_iter()
        .chain(&filed.changes)
        .chain(&filed.concerns);
    let ldt = record.events.first().and_then(|event| event.ldt);
    Task {
        state: match filed.change {
            RecordChange::New => ("ready", "New"),
            RecordChange::Changed => ("warning", "Changed"),
            RecordChange::Unchanged => ("note", "Known"),
            RecordChange::Refused => ("error", "Not kept"),
        },
        when: or_blank(&ldt.map(|ldt| format!("LDT {ldt}"))),
        why: Vec::from_iter(lines.map(sentence)).join(" "),
        address: link("notice", [("id", &*id.to_string())]),
        step: "Open the notice",
        is_urgent: filed.change != RecordChange::Unchanged,
        ..task
    }
}

pub(super) fn show_file(visit: &mut Visit) -> Answer {
    let path = visit.form.text("path");
    let Some(file) = visit.desk.noted_file(path)? else {
        return not_found(
            "The store has no such file to sort. It may have been dismissed already.",
        );
    };
    let mut items = visit.desk.today(visit.day())?.into_iter();
    let item = items.find(|it| it.path.as_deref() == Some(path));
    let page = FilePage {
        fields: visit.form.fields("dismiss"),
        why: item.as_ref().map(|it| sentence(&it.why)),
        notice: item.and_then(|it| it.notice),
        is_in_place: visit.desk.original_file(&file.sha256)?.is_some(),
        file,
    };
    visit.page(Tab::INBOX, &file_name(path), &page)
}
