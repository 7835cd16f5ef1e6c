//! A book in which every row that might be adjusted has been understood.

use std::collections::HashMap;
use std::fmt;

use super::entry::{BookEntry, PassReason, Position};
use super::error::{BookError, Remedy, first_few, quoted};
use super::instruments::Instrument;
use super::layout::{ColumnRole, Layout};

use super::selection::read_tables;
use super::sheets::Row;
use super::table::{Stage, Table};
use super::words::Right;
use crate::domain::model::{Rand, Underlying};
use crate::text::display::count;

pub(crate) struct Book {
    pub(crate) tables: Vec<Table>,
    pub(crate) instruments: Vec<Instrument>,
    /// One for each row of each table, in order.
    pub(crate) entries: Vec<BookEntry>,
    pub(crate) warnings: Vec<String>,
}

/// What the rows under the header turned out to be. The three add up to all that are not empty.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowCounts {
    /// Positions in single-stock contracts, on any share.
    pub positions: usize,
    /// Sums of other rows.
    pub totals: usize,
    /// Other instruments, remarks, and rows on other shares that could not be read.
    pub passed_through: usize,
}

impl fmt::Display for RowCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let passed = self.passed_through;
        let all = count(self.positions + self.totals + passed, "row");
        let (positions, totals) = (
            count(self.positions, "position"),
            count(self.totals, "total"),
        );
        write!(f, "{all}: {positions}, {totals}, {passed} passed through")
    }
}

/// A position, with its contract and the row that it was read from.
#[derive(Clone, Copy)]
pub(crate) struct PositionRow<'a> {
    /// Of its entry.
    pub index: usize,
    pub table: &'a Table,
    pub row: Row<'a>,
    pub position: &'a Position,
    pub instrument: &'a Instrument,
}

/// The same for a contract however it is spelt: its series, its strike, and call or put.
pub(super) type ContractKey = (usize, Option<Rand>, Option<Right>);

impl<'a> PositionRow<'a> {
    pub fn account(self) -> &'a str {
        self.row.label(self.table.columns.account).trim()
    }

    pub fn member(self) -> Option<&'a str> {
        Some(self.row.label(self.table.columns.member?).trim())
    }

    /// Below zero if it is short, whatever the book's own sign.
    pub const fn signed_quantity(self) -> i64 {
        self.position.signed(self.position.quantity)
    }

    pub(super) const fn contract(self) -> ContractKey {
        let Position { strike, right, .. } = *self.position;
        (self.instrument.series_number, strike, right)
    }

    /// The same for two rows of one holder in one contract.
    pub(super) fn holding(self) -> (&'a str, Option<&'a str>, ContractKey) {
        (self.account(), self.member(), self.contract())
    }

    pub(super) fn fault(self, column: usize, problem: &str) -> String {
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
        let (days, ignored) = (book.check_days()?, book.check_columns(layout)?);
        book.warnings.extend(days.into_iter().chain(ignored));
        if !layout.rows_add_up {
            let doubts = book.check_derived_rows()?;
            book.warnings.extend(doubts);
        }
        Ok(book)
    }

    /// A holding on two sheets is more likely yesterday's copy than a second position.
    fn check_overlap(&self) -> Result<(), BookError> {
        let mut sheets = HashMap::new();
        for held in self.positions() {
            let first = *sheets.entry(held.holding()).or_insert(&held.table.sheet);
            if first.name != held.table.sheet.name {
                let problem = format!(
                    "the sheets {} and {} both hold positions of {} in {}, so one may be a copy",
                    first.title(),
                    held.table.sheet.title(),
                    quoted(held.account()),
                    held.instrument.code.contract.code
                );
                return Err(BookError::new(problem).settled_by(Remedy::NameSheet));
            }
        }
        Ok(())
    }

    /// Every row of every table, with what it turned out to be.
    pub(crate) fn rows(&self) -> impl Iterator<Item = ((&Table, Row<'_>), &BookEntry)> {
        let tables = self.tables.iter();
        let rows = tables.flat_map(|table| table.rows().map(move |row| (table, row)));
        rows.zip(&self.entries)
    }

    /// The entry at `index`, if it is a position.
    pub(crate) fn position(&self, index: usize) -> Option<PositionRow<'_>> {
        let position = self.entries[index].position()?;
        let (mut table, mut rest) = (0, index);
        while let Some(beyond) = rest.checked_sub(self.tables[table].rows().len()) {
            (table, rest) = (table + 1, beyond);
        }
        Some(PositionRow {
            index,
            table: &self.tables[table],
            row: self.tables[table].row(rest),
            position,
            instrument: &self.instruments[position.instrument],
        })
    }

    /// Every position in a single-stock contract.
    pub(crate) fn positions(&self) -> impl Iterator<Item = PositionRow<'_>> {
        (0..self.entries.len()).filter_map(|index| self.position(index))
    }

    /// The positions on the shares that may be adjusted.
    pub(super) fn wanted(&self) -> impl Iterator<Item = PositionRow<'_>> {
        self.positions().filter(|it| it.instrument.is_wanted)
    }

    /// Whether there is a position in a derivative on the share.
    pub fn holds(&self, share: &str) -> bool {
        let mut positions = self.positions();
        positions.any(|it| it.position.quantity != 0 && it.instrument.share() == share)
    }

    /// Whether any sheet has a column with that role.
    pub(crate) fn has_column(&self, role: ColumnRole) -> bool {
        self.tables.iter().any(|it| it.columns.get(role).is_some())
    }

    /// The roles of the book's own columns that say whose position a booking is for, and which.
    pub(crate) fn identifying_roles(&self) -> Vec<ColumnRole> {
        use ColumnRole::{Account, CallPut, Member, Side};
        let roles = [Account, Member, Side, CallPut].into_iter();
        roles.filter(|&role| self.has_column(role)).collect()
    }

    /// Which column was used for what, in a line for each sheet.
    pub fn columns_used(&self) -> Vec<String> {
        self.tables.iter().map(Table::describe).collect()
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub fn row_counts(&self) -> RowCounts {
        let mut counts = RowCounts::default();
        for entry in &self.entries {
            match entry {
                BookEntry::Position(_) => counts.positions += 1,
                BookEntry::Total => counts.totals += 1,
                BookEntry::Passed(..) => counts.passed_through += 1,
            }
        }
        counts
    }

    /// A line on the totals, and one on the rows that hold no single-stock contract.
    pub fn passed_over(&self) -> Vec<String> {
        let (mut totals, mut others) = (Vec::new(), Vec::new());
        for ((table, row), entry) in self.rows() {
            match (entry, row.cell(table.columns.contract).trim()) {
                (BookEntry::Position(_) | BookEntry::Passed(PassReason::Faulty, _), _) => {}
                (BookEntry::Total, _) => totals.push(row.place()),
                (BookEntry::Passed(..), "") => others.push(row.place()),
                (BookEntry::Passed(..), code) => others.push(quoted(code)),
            }
        }
        [
            (totals, "of totals"),
            (others, "with no single-stock contract"),
        ]
        .into_iter()
        .filter(|(rows, _)| !rows.is_empty())
        .map(|(rows, kind)| format!("{} {kind}: {}", count(rows.len(), "row"), first_few(rows)))
        .collect()
    }
}
