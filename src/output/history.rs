//! The journal: as a table, and as JSON Lines.

use std::io::{self, Write};

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::Serialize;

use super::json;
use crate::desk::decisions::HistoryItem;
use crate::desk::evening::{Run, RunKind};
use crate::desk::journal::{Approval, Deed, JournalEntry};
use crate::desk::waivers::Waiver;
use crate::domain::model::NoticeId;
use crate::text::display::printable;

/// What was done, without who or when.
pub(crate) fn describe(entry: &JournalEntry) -> String {
    let join = |parts: Vec<String>| parts.join("; ");
    match &entry.deed {
        Deed::Confirm(it) => format!("Confirmed {}: {}", it.notice(), it.given()),
        Deed::Waive(waivers) => format!(
            "Waived {}",
            join(waivers.iter().map(Waiver::subject).collect())
        ),
        Deed::Dismiss(file) => format!("Dismissed {}", file.path),
        Deed::Approve(id) => format!("Approved {id}"),
        Deed::Reject(id) => format!("Rejected {id}"),
        Deed::Repair(what) => format!("Repaired the store: {what}"),
        Deed::Run(run) => {
            let events = run.events.iter().map(|event| match event.close {
                Some(close) => format!("{} ({} at {close})", event.notice, event.share()),
                None => format!("{} ({})", event.notice, event.share()),
            });
            let (verb, what) = match (run.kind, join(events.collect())) {
                (RunKind::Void, _) => ("Voided", String::new()),
                (RunKind::Apply, events) => ("Applied", events),
                (RunKind::Amend, events) => ("Amended", events),
            };
            let what = if what.is_empty() {
                "no event stands"
            } else {
                &what
            };
            format!("{verb} {}, book {}: {what}", run.ldt, run.book())
        }
    }
}

pub(crate) fn table(items: &[HistoryItem], out: &mut dyn Write) -> io::Result<()> {
    let by_width = items
        .iter()
        .map(|it| it.entry.author().chars().count())
        .fold(2, usize::max)
        .min(24);
    let line = |id: &str, time: &str, kind: &str, by: &str, what: &str| {
        format!("{id:12}  {time:16}  {kind:7}  {by:by_width$}  {what}")
    };
    writeln!(out, "{}", line("ID", "TIME", "KIND", "BY", "WHAT"))?;
    for HistoryItem {
        entry,
        approval,
        is_from_same_login,
        ..
    } in items
    {
        let mut what = describe(entry);
        what.extend(
            entry
                .reason
                .as_ref()
                .map(|reason| format!(". Reason: {reason}")),
        );
        what.push_str(match approval {
            Approval::Awaited => " [to approve]",
            Approval::Rejected => " [rejected]",
            _ if *is_from_same_login => " [from the same login]",
            Approval::NotNeeded | Approval::Approved => "",
        });
        let time = entry.time.format("%Y-%m-%d %H:%M").to_string();
        writeln!(
            out,
            "{}",
            printable(&line(&entry.id, &time, entry.kind(), entry.author(), &what))
        )?;
    }
    Ok(())
}

#[derive(Serialize)]
struct HistoryLine<'a> {
    id: &'a str,
    time: DateTime<FixedOffset>,
    kind: &'static str,
    user: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    by: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    /// The one that was asked for, or else the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    notice: Option<NoticeId>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notices: &'a [NoticeId],
    #[serde(skip_serializing_if = "Option::is_none")]
    book: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ldt: Option<NaiveDate>,
    approval: Approval,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    same_login: bool,
    #[serde(flatten)]
    deed: &'a Deed,
}

pub(crate) fn lines(
    items: &[HistoryItem],
    wanted: Option<NoticeId>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for HistoryItem {
        entry,
        approval,
        notices,
        is_from_same_login,
    } in items
    {
        let line = HistoryLine {
            id: &entry.id,
            time: entry.time,
            kind: entry.kind(),
            user: &entry.user,
            by: entry.by.as_deref(),
            reason: entry.reason.as_deref(),
            notice: wanted.or(notices.first().copied()),
            notices,
            book: entry.run().map(Run::book),
            ldt: entry.run().map(|run| run.ldt),
            approval: *approval,
            same_login: *is_from_same_login,
            deed: &entry.deed,
        };
        writeln!(out, "{}", json::line(&line)?)?;
    }
    Ok(())
}
