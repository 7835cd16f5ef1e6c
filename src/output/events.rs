//! Events as rows, for tables and for CSV.

use super::tally::Tally;
use crate::domain::model::{Dividend, Event, Outcome, Record, Severity};
use crate::text::display::printable;

pub(crate) const CSV_HEADINGS: [&str; 17] = [
    "notice",
    "number",
    "date",
    "outcome",
    "underlying",
    "name",
    "action",
    "ex_date",
    "ldt",
    "special_dividend",
    "cash_dividend",
    "disputed",
    "contracts",
    "errors",
    "warnings",
    "notes",
    "path",
];

/// Each column's heading and width. Fixed widths let rows be printed as they come.
const COLUMNS: [(&str, usize); 9] = [
    ("NOTICE", 9),
    ("SHARE", 6),
    ("ACTION", 20),
    ("EX-DATE", 10),
    ("LDT", 10),
    ("SPECIAL", 10),
    ("CASH", 10),
    ("CONTRACTS", 9),
    ("FINDINGS", 19),
];

/// A row for each of the record's events, or one for a record with none.
pub(crate) fn rows(record: &Record) -> impl Iterator<Item = EventRow<'_>> {
    let events = record
        .events
        .iter()
        .map(Some)
        .chain(record.events.is_empty().then_some(None));
    events.map(move |event| EventRow { record, event })
}

#[derive(Clone, Copy)]
pub(crate) struct EventRow<'a> {
    pub record: &'a Record,
    pub event: Option<&'a Event>,
}

/// The value as a cell, which is empty if there is none.
pub(crate) fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub(super) const fn or_dash(cell: &str) -> &str {
    if cell.is_empty() { "-" } else { cell }
}

pub(crate) fn table_heading() -> String {
    table_line(COLUMNS.map(|(heading, _)| heading.to_owned()))
}

fn table_line(cells: [String; COLUMNS.len()]) -> String {
    let columns = cells.iter().zip(COLUMNS);
    let padded = columns.map(|(cell, (_, width))| format!("{:width$}", printable(or_dash(cell))));
    padded.collect::<Vec<_>>().join("  ")
}

impl EventRow<'_> {
    /// The cells under [`table_heading`], padded to the end of the last.
    pub fn table_line(self) -> String {
        let Self { record, event } = self;
        let action = event.map(|event| &event.action);
        let amount = |amount, dividend| {
            let is_disputed = action.is_some_and(|action| action.disputed.contains(&dividend));
            format!("{}{}", text(amount), if is_disputed { "?" } else { "" })
        };
        table_line([
            text(record.id()),
            text(event.map(|event| &event.underlying.code)),
            action
                .filter(|_| record.outcome != Outcome::Incomplete)
                .map_or(record.outcome.name(), |action| action.kind.name())
                .to_owned(),
            text(event.and_then(|event| event.ex_date)),
            text(event.and_then(|event| event.ldt)),
            amount(
                action.and_then(|action| action.special_dividend),
                Dividend::Special,
            ),
            amount(
                action.and_then(|action| action.cash_dividend),
                Dividend::Cash,
            ),
            text(event.map(|event| event.contracts.len())),
            Tally::unwaived(record).findings(),
        ])
    }

    pub fn csv_cells(self) -> [String; CSV_HEADINGS.len()] {
        let Self { record, event } = self;
        let notice = record.notice.as_ref();
        let action = event.map(|event| &event.action);
        let disputed = action.into_iter().flat_map(|action| &action.disputed);
        let disputed: Vec<&str> = disputed.map(|dividend| dividend.name()).collect();
        let tally = Tally::unwaived(record);
        [
            text(record.id()),
            text(notice.and_then(|notice| notice.number.as_ref())),
            text(notice.and_then(|notice| notice.date)),
            record.outcome.to_string(),
            text(event.map(|event| &event.underlying.code)),
            text(event.and_then(|event| event.underlying.name.as_ref())),
            text(action.map(|action| action.kind)),
            text(event.and_then(|event| event.ex_date)),
            text(event.and_then(|event| event.ldt)),
            text(action.and_then(|action| action.special_dividend)),
            text(action.and_then(|action| action.cash_dividend)),
            disputed.join(" "),
            text(event.map(|event| event.contracts.len())),
            tally.open(Severity::Error).to_string(),
            tally.open(Severity::Warning).to_string(),
            tally.open(Severity::Note).to_string(),
            record.source.path.clone(),
        ]
    }
}
