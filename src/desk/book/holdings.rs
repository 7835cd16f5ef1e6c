//! A book's positions in one form, whatever its layout, so that two books can be compared.

use std::collections::BTreeSet;

use super::columns::NEW_QUANTITY;
use super::entry::Position;
use super::error::BookError;
use super::layout::Layout;
use super::numbers;
use super::positions::{Book, Line};
use super::selection::read_tables;
use super::step::TIE;
use super::table::{Stage, Table};
use super::words::Right;
use crate::domain::model::{Rand, Underlying};
use crate::text::values::contract_code::read_code;

pub(crate) struct Holding<'a> {
    pub account: &'a str,
    pub member: Option<&'a str>,
    pub share: &'a str,
    /// The code less any strike and call or put.
    pub series: &'a str,
    pub strike: Option<Rand>,
    pub right: Option<Right>,
    /// Below zero if it is short, whatever the book's own sign.
    pub quantity: i64,
    /// Only in an adjusted book.
    pub after: Option<After>,
}

#[derive(Clone, Copy)]
pub(crate) struct After {
    pub quantity: i64,
    /// Only for an option that was adjusted.
    pub strike: Option<Rand>,
    pub is_tied: bool,
}

/// The quantity before and the state after, or what is wrong with them.
type Change = Result<(i64, After), String>;

/// Where an adjusted book has the columns that follow `new_quantity`.
#[derive(Clone, Copy)]
struct Added {
    additional: usize,
    new_strike: usize,
    note: usize,
    notice: Option<usize>,
}

impl Added {
    fn of(table: &Table) -> Option<Self> {
        let find = |name| {
            table
                .header
                .columns_where(move |it| it.letters == name)
                .last()
        };
        let first = find(NEW_QUANTITY)?;
        let after = |name| find(name).filter(|&column| column > first);
        Some(Self {
            additional: after("additional")?,
            new_strike: after("newstrike")?,
            note: after("note")?,
            notice: after("notice"),
        })
    }

    /// The position's own quantity is the new one.
    fn read(self, line: Line<'_>, position: &Position) -> Change {
        let cell = |column| line.row.cell(column);
        let fault = |column| move |problem: String| line.fault(column, &problem);
        let additional =
            numbers::quantity(cell(self.additional), None).map_err(fault(self.additional))?;
        let after = After {
            quantity: position.signed(position.quantity),
            strike: numbers::strike(cell(self.new_strike), None).map_err(fault(self.new_strike))?,
            is_tied: cell(self.note).contains(TIE),
        };
        Ok((position.signed(position.quantity - additional), after))
    }

    /// The shares that the adjustment touched, whose rows must all be read.
    fn shares(self, table: &Table) -> impl Iterator<Item = String> {
        let touched = table.rows().filter(|row| {
            let marks = [self.additional, self.new_strike]
                .into_iter()
                .chain(self.notice);
            marks
                .map(|column| row.cell(column).trim())
                .any(|cell| !matches!(cell, "" | "0"))
        });
        let codes: BTreeSet<&str> = touched
            .map(|row| row.cell(table.columns.contract))
            .collect();
        codes
            .into_iter()
            .filter_map(|code| Some(read_code(code)?.contract.underlying))
    }
}

impl Book {
    /// Reads a book that this program has adjusted. Of the layout, only the headings that it has count.
    pub fn read_adjusted(bytes: &[u8], layout: &Layout) -> Result<Self, BookError> {
        let layout = Layout {
            columns: layout.columns.clone(),
            sheets: Vec::new(),
        };
        let (tables, warnings) = read_tables(bytes, &[], &layout, Stage::Adjusted)?;
        let mut shares = BTreeSet::new();
        for table in &tables {
            let lacking = || {
                table
                    .header
                    .refuse("an adjusted book has additional, new_strike and note columns")
            };
            shares.extend(Added::of(table).ok_or_else(lacking)?.shares(table));
        }
        let shares: Vec<Underlying> = shares
            .into_iter()
            .map(|code| Underlying { code, name: None })
            .collect();
        let book = Self::from_tables(tables, &shares, warnings)?;
        let mut error = BookError::default();
        book.changes()
            .filter_map(|(.., change)| change?.err())
            .for_each(|problem| error.add(problem));
        error.into_result().map(|()| book)
    }

    /// Each position, with what the added columns say of it if the book has them.
    fn changes(&self) -> impl Iterator<Item = (Line<'_>, &Position, Option<Change>)> {
        let added = self.tables.iter();
        let added =
            added.flat_map(|table| std::iter::repeat_n(Added::of(table), table.rows().len()));
        let rows = self.lines().zip(&self.entries).zip(added);
        rows.filter_map(|((line, entry), added)| {
            let position = entry.position()?;
            Some((
                line,
                position,
                added.map(|added| added.read(line, position)),
            ))
        })
    }

    /// Every position in a single-stock contract.
    pub fn holdings(&self) -> impl Iterator<Item = Holding<'_>> {
        self.changes().map(|(line, position, change)| {
            let instrument = &self.instruments[position.instrument];
            let (before, after) = change.and_then(Result::ok).unzip();
            Holding {
                account: line.account(),
                member: line.member(),
                share: instrument.share(),
                series: &instrument.series,
                strike: position.strike,
                right: position.right,
                quantity: before.unwrap_or(position.signed(position.quantity)),
                after,
            }
        })
    }
}
