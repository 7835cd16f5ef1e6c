//! The adjusted book: the rows as they came, and what became of each.

use super::value::{CellValue, Form, Rows};
use crate::desk::book::adjust::Adjusted;
use crate::desk::book::entry::{BookEntry, PassReason};
use crate::desk::book::sheets::{CellOrigin, Row};
use crate::desk::book::step::{Outcome, TIE, Treatment};
use crate::desk::book::table::Table;
use crate::desk::book::vocabulary::Topic;
use crate::desk::book::words::has_figure;

pub(super) struct Positions<'a> {
    adjusted: &'a Adjusted<'a>,
    form: Form,
    /// The book's own columns. Those of several sheets are matched by role, and then by heading.
    headings: Vec<&'a str>,
    /// For each table, where each of its columns goes.
    places: Vec<Vec<usize>>,
}

impl<'a> Positions<'a> {
    pub fn new(adjusted: &'a Adjusted<'a>, form: Form) -> Self {
        let (mut headings, mut roles, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for table in &adjusted.book.tables {
            let mut own: Vec<usize> = Vec::new();
            for column in 0..table.width() {
                let heading = table.header.text(column);
                let role = table.columns.role_of(column);
                let is_same = |&place: &usize| {
                    let other: &str = headings[place];
                    roles[place] == role
                        && (role.is_some() || other.trim().eq_ignore_ascii_case(heading.trim()))
                        && !own.contains(&place)
                };
                let earlier = if places.is_empty() { 0 } else { headings.len() };
                let place = (0..earlier).find(is_same).unwrap_or(headings.len());
                if place == headings.len() {
                    headings.push(heading);
                    roles.push(role);
                }
                own.push(place);
            }
            places.push(own);
        }
        Self {
            adjusted,
            form,
            headings,
            places,
        }
    }

    const fn has_sheets(&self) -> bool {
        self.places.len() > 1
    }
}

impl Rows for Positions<'_> {
    fn headings(&self) -> Vec<&str> {
        let mut headings = self.headings.clone();
        headings.extend(self.has_sheets().then_some("sheet"));
        headings.extend(["new_quantity", "additional", "new_strike", "note"]);
        if self.form == Form::Traced {
            headings.extend(["new_contract", "notice"]);
        }
        headings
    }

    fn each<E>(&self, mut take: impl FnMut(&[CellValue<'_>]) -> Result<(), E>) -> Result<(), E> {
        let (book, mut values) = (self.adjusted.book, Vec::new());
        let mut results = book.entries.iter().enumerate();
        for (table, places) in book.tables.iter().zip(&self.places) {
            let names: Vec<bool> = (0..places.len()).map(|it| holds_names(table, it)).collect();
            for (row, (index, entry)) in table.rows().zip(&mut results) {
                let outcomes = self.adjusted.outcomes_of(index);
                values.clear();
                values.resize(self.headings.len(), CellValue::BLANK);
                for (column, &place) in places.iter().enumerate() {
                    values[place] = match names[column] {
                        true => CellValue::of(row.label(column)),
                        false => given(table, row, column, entry),
                    };
                }
                if self.has_sheets() {
                    values.push(CellValue::of(
                        table.sheet.name.as_deref().unwrap_or_default(),
                    ));
                }
                values.extend(added(table, row, entry, outcomes));
                if self.form == Form::Traced {
                    values.extend(trace(outcomes));
                }
                take(&values)?;
            }
        }
        Ok(())
    }
}

/// Whether the column is text even where it is all digits.
fn holds_names(table: &Table, column: usize) -> bool {
    let columns = &table.columns;
    let mut names = columns.holders().chain([columns.contract]);
    let mut figures = columns.quantities().chain(columns.strike);
    let heading = table.header.headings.get(column);
    let is_headed_so = heading.is_some_and(|it| it.mentions(Topic::Identifier));
    names.any(|it| it == column) || (is_headed_so && !figures.any(|it| it == column))
}

fn given<'a>(table: &Table, row: Row<'a>, column: usize, entry: &BookEntry) -> CellValue<'a> {
    let (cell, columns) = (row.cell(column), &table.columns);
    let is_figure = columns.quantities().any(|it| it == column);
    let read = entry.position().and_then(|position| {
        if columns.quantity == column && columns.short.is_none() {
            Some(position.quantity.into())
        } else if columns.strike == Some(column) && has_figure(cell) {
            let mut strike = position.strike?.to_decimal();
            strike.rescale(strike.scale().max(2));
            Some(strike)
        } else {
            None
        }
    });
    match (read, row.origin(column)) {
        (Some(number), _) => CellValue::Read(cell, number),
        (None, Some(CellOrigin::Text)) if !is_figure => CellValue::of(cell),
        (None, _) => CellValue::Given(cell),
    }
}

/// `new_quantity`, `additional`, `new_strike` and `note`.
fn added<'a>(
    table: &Table,
    row: Row<'a>,
    entry: &BookEntry,
    outcomes: &[Outcome<'_>],
) -> [CellValue<'a>; 4] {
    let (blank, zero) = (CellValue::BLANK, CellValue::Count(0));
    let (quantity, additional, note) = match (*entry, outcomes.last()) {
        (BookEntry::Position(position), Some(last)) => (
            CellValue::Count(last.after.quantity),
            CellValue::Count(last.after.quantity - position.quantity),
            note(outcomes),
        ),
        (BookEntry::Position(position), None) => (CellValue::Count(position.quantity), zero, blank),
        (BookEntry::Total, _) => (blank.clone(), blank, CellValue::of("a total; not adjusted")),
        (BookEntry::Passed(why, quantity), _) => {
            let as_given = CellValue::Given(row.cell(table.columns.quantity));
            let note = CellValue::of(match why {
                PassReason::NoContract => "",
                PassReason::Shares => "shares, not a contract; left alone",
                PassReason::Faulty => "on another share, and could not be read; left alone",
            });
            (quantity.map_or(as_given, CellValue::Count), zero, note)
        }
    };
    let strike = reopened(outcomes).and_then(|it| it.after.strike);
    [
        quantity,
        additional,
        strike.map_or(CellValue::BLANK, CellValue::Amount),
        note,
    ]
}

/// The last step that opened the position again.
fn reopened<'a, 'b>(outcomes: &'b [Outcome<'a>]) -> Option<&'b Outcome<'a>> {
    outcomes.iter().rfind(|it| it.is_reopened())
}

/// `new_contract` and `notice`.
fn trace<'a>(outcomes: &[Outcome<'a>]) -> [CellValue<'a>; 2] {
    let new_code = reopened(outcomes).map(|it| it.code(it.after));
    let notices = Vec::from_iter(outcomes.iter().map(|it| it.step.notice.as_str()));
    [new_code.unwrap_or_default(), notices.join(" ").into()].map(CellValue::Text)
}

fn note(outcomes: &[Outcome<'_>]) -> CellValue<'static> {
    let any = |test: fn(&Outcome<'_>) -> bool| outcomes.iter().any(test);
    if any(|it| it.treatment == Treatment::Expired) {
        return CellValue::of("expires before the ex-date; left alone");
    }
    let notes = [
        any(|it| it.treatment == Treatment::Unlisted)
            .then_some("not listed in the notice; adjusted"),
        any(|it| it.held.position.is_netted).then_some("long and short netted"),
        any(|it| it.is_tied).then_some(TIE),
        any(|it| it.is_emptied()).then_some("left with no contracts"),
        any(|it| it.step.effect.price().is_some()).then_some("closed out"),
    ];
    let notes: Vec<&str> = notes.into_iter().flatten().collect();
    CellValue::Text(notes.join("; ").into())
}
