//! The stored events: as a table, as JSON Lines and as CSV.

use std::io::{self, Write};

use serde::Serialize;

use super::events::{self, EventRow};
use super::json;
use crate::desk::decisions::Confirmation;
use crate::desk::listing::ListedNotice;
use crate::desk::register::Standing;
use crate::domain::model::{Event, Outcome, Record};
use crate::text::csv::Csv;
use crate::text::display::printable;

/// A row for each share by its ex-date, with its status in words.
fn rows(notices: &[ListedNotice]) -> Vec<(EventRow<'_>, String)> {
    let mut shares: Vec<_> = (notices.iter())
        .flat_map(|notice| notice.state.shares.iter().map(move |share| (notice, share)))
        .collect();
    shares.sort_by_key(|(notice, share)| (share.terms.ex_date, notice.record.id()));
    let mut rows = Vec::new();
    for (notice, share) in shares {
        let record = &notice.effective;
        let is_its_own = |it: &&Event| Some(&it.underlying.code) == share.terms.underlying.as_ref();
        let event = record.events.iter().find(is_its_own);
        let status = [&[notice.state.standing.describe()], &share.remarks[..]].concat();
        rows.push((EventRow { record, event }, status.join("; ")));
    }
    rows
}

pub(crate) fn table(notices: &[ListedNotice], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}  STATUS", events::table_heading())?;
    for (row, status) in rows(notices) {
        writeln!(out, "{}  {}", row.table_line(), printable(&status))?;
    }
    Ok(())
}

pub(crate) fn csv(notices: &[ListedNotice], out: &mut dyn Write) -> io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(events::CSV_HEADINGS.into_iter().chain(["status"]))?;
    for (row, status) in rows(notices) {
        csv.row(row.csv_cells().into_iter().chain([status]))?;
    }
    csv.finish()
}

#[derive(Serialize)]
struct ListLine<'a> {
    #[serde(flatten)]
    record: &'a Record,
    #[serde(flatten)]
    standing: &'a Standing,
    /// The outcome and the events that the table and the CSV show.
    effective_outcome: Outcome,
    effective_events: &'a [Event],
    #[serde(skip_serializing_if = "Option::is_none")]
    applied: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    confirmations: &'a [Confirmation],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    lapsed_confirmations: &'a [Confirmation],
}

pub(crate) fn lines(notices: &[ListedNotice], out: &mut dyn Write) -> io::Result<()> {
    for ListedNotice {
        record,
        effective,
        state,
    } in notices
    {
        let line = ListLine {
            record,
            standing: &state.standing,
            effective_outcome: effective.outcome,
            effective_events: &effective.events,
            applied: state.applied(),
            confirmations: &state.confirmations,
            lapsed_confirmations: &state.lapsed,
        };
        writeln!(out, "{}", json::line(&line)?)?;
    }
    Ok(())
}
