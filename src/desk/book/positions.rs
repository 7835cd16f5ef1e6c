//! A book in which every row that might be adjusted has been understood.

use std::collections::HashMap;
use std::hash::Hash;

use super::entry::{Entry, Passed, Position};
use super::error::{BookError, Remedy, quoted};
use super::instruments::{Instrument, Instruments};
use super::layout::Layout;
use super::rows::Reading;
use super::selection::read_tables;
use super::sheets::Row;
use super::table::{Stage, Table};
use crate::domain::model::Underlying;
use crate::text::display::count;

/// How many rows or codes a line of the summary names.
const MAX_NAMED: usize = 8;

pub(crate) struct Book {
    pub(crate) tables: Vec<Table>,
    pub(crate) instruments: Vec<Instrument>,
    /// One for each row of each table, in order.
    pub(crate) entries: Vec<Entry>,
    pub(crate) warnings: Vec<String>,
}

/// A row, with the table that gives its cells their meaning.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub table: &'a Table,
    pub row: Row<'a>,
}

impl<'a> Line<'a> {
    pub fn account(self) -> &'a str {
        self.row.label(self.table.columns.account).trim()
    }

    pub fn member(self) -> Option<&'a str> {
        Some(self.row.label(self.table.columns.member?).trim())
    }

    pub fn fault(self, column: usize, problem: &str) -> String {
        self.table.header.fault(self.row, column, problem)
    }
}

impl Book {
    /// Reads CSV or a workbook. A row that cannot be read is an error only if it might be on one of `shares`.
    pub fn read(bytes: &[u8], shares: &[Underlying], layout: &Layout) -> Result<Self, BookError> {
        let (tables, warnings) = read_tables(bytes, shares, layout, Stage::Before)?;
        let mut book = Self::from_tables(tables, shares, warnings)?;
        if book.tables.len() > 1 && layout.sheets.is_empty() {
            book.check_overlap()?;
        }
        book.check_sections()?;
        let (days, totals) = (book.check_days()?, book.check_unmarked_totals()?);
        book.warnings.extend(days.into_iter().chain(totals));
        Ok(book)
    }

    pub(crate) fn from_tables(
        tables: Vec<Table>,
        shares: &[Underlying],
        warnings: Vec<String>,
    ) -> Result<Self, BookError> {
        let mut reading = Reading {
            shares,
            instruments: Instruments::new(shares),
            entries: Vec::new(),
            error: BookError::default(),
            warnings,
        };
        tables.iter().for_each(|table| reading.add(table));
        reading.error.into_result()?;
        Ok(Self {
            instruments: reading.instruments.all,
            entries: reading.entries,
            warnings: reading.warnings,
            tables,
        })
    }

    /// A holding on two sheets is more likely yesterday's copy than a second position.
    fn check_overlap(&self) -> Result<(), BookError> {
        let mut sheets = HashMap::new();
        for (line, position) in self.positions() {
            let (instrument, sheet) = (&self.instruments[position.instrument], &line.table.sheet);
            let holding = self.holding(line, position);
            let first = *sheets.entry(holding).or_insert(sheet);
            if first.name != sheet.name {
                let problem = format!(
                    "the sheets {} and {} both hold positions of {} in {}, so one may be a copy",
                    first.title(),
                    sheet.title(),
                    quoted(line.account()),
                    instrument.code.contract.code
                );
                return Err(BookError::new(problem).settled_by(Remedy::NameSheet));
            }
        }
        Ok(())
    }

    /// The same for two rows of one holder in one contract.
    pub(crate) fn holding<'a>(
        &self,
        line: Line<'a>,
        position: &Position,
    ) -> impl Hash + Eq + use<'a> {
        let series = self.instruments[position.instrument].series_number;
        (
            line.account(),
            line.member(),
            series,
            position.strike,
            position.right,
        )
    }

    /// In step with the entries.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let tables = self.tables.iter();
        tables.flat_map(|table| table.rows().map(move |row| Line { table, row }))
    }

    /// The line of the entry at `index`.
    pub(crate) fn line(&self, mut index: usize) -> Line<'_> {
        let mut tables = &self.tables[..];
        while index >= tables[0].rows().len() {
            index -= tables[0].rows().len();
            tables = &tables[1..];
        }
        Line {
            table: &tables[0],
            row: tables[0].row(index),
        }
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = (Line<'_>, &Position)> {
        let lines = self.lines().zip(&self.entries);
        lines.filter_map(|(line, entry)| Some((line, entry.position()?)))
    }

    /// The positions on the shares that may be adjusted.
    pub(crate) fn wanted(&self) -> impl Iterator<Item = (Line<'_>, &Position)> {
        let positions = self.positions();
        positions.filter(|(_, it)| self.instruments[it.instrument].is_wanted)
    }

    /// Whether there is a position in a derivative on the share.
    pub fn holds(&self, share: &str) -> bool {
        let mut positions = self.entries.iter().filter_map(Entry::position);
        positions.any(|it| it.quantity != 0 && self.instruments[it.instrument].share() == share)
    }

    pub fn has_members(&self) -> bool {
        self.tables.iter().any(|it| it.columns.member.is_some())
    }

    /// Which column was used for what, in a line for each sheet.
    pub fn columns_used(&self) -> Vec<String> {
        self.tables.iter().map(Table::describe).collect()
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A line on the totals, and one on the rows that hold no single-stock contract.
    pub fn passed_over(&self) -> Vec<String> {
        let (mut totals, mut others) = (Tally::default(), Tally::default());
        for (line, entry) in self.lines().zip(&self.entries) {
            match entry {
                Entry::Total => totals.add(|| line.row.place()),
                Entry::Passed {
                    why: Passed::NoContract | Passed::Shares,
                    ..
                } => others.add(|| match line.row.cell(line.table.columns.contract).trim() {
                    "" => line.row.place(),
                    code => quoted(code),
                }),
                _ => {}
            }
        }
        let lines = [
            totals.line("of totals"),
            others.line("with no single-stock contract"),
        ];
        lines.into_iter().flatten().collect()
    }
}

/// A count of rows, with the first few names.
#[derive(Default)]
struct Tally {
    rows: usize,
    names: Vec<String>,
}

impl Tally {
    fn add(&mut self, name: impl FnOnce() -> String) {
        self.rows += 1;
        if self.names.len() <= MAX_NAMED {
            let name = name();
            self.names
                .extend((!self.names.contains(&name)).then_some(name));
        }
    }

    fn line(mut self, kind: &str) -> Option<String> {
        if let Some(last) = self.names.get_mut(MAX_NAMED) {
            "and others".clone_into(last);
        }
        let (rows, names) = (count(self.rows, "row"), self.names.join("; "));
        (self.rows > 0).then(|| format!("{rows} {kind}: {names}"))
    }
}
