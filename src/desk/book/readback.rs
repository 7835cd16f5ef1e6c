//! Reads back a book that this program has adjusted, so that it can be reconciled.

use std::collections::BTreeSet;

use super::error::BookError;
use super::header::HeaderRow;
use super::instruments::on_share;
use super::layout::Layout;
use super::numbers;
use super::positions::{Book, PositionRow};
use super::selection::read_tables;
use super::step::TIE;
use super::table::{NEW_QUANTITY, Stage, Table};
use crate::domain::model::{Rand, Underlying};
use crate::text::values::contract_code::read_code;

/// Where an adjusted book has the columns that follow `new_quantity`.
#[derive(Clone, Copy)]
pub(super) struct AddedColumns {
    additional: usize,
    new_strike: usize,
    note: usize,
    new_contract: Option<usize>,
    notice: Option<usize>,
}

impl AddedColumns {
    pub fn of(header: &HeaderRow) -> Option<Self> {
        let find = |name| header.columns_where(move |it| it.letters == name).last();
        let first = find(NEW_QUANTITY)?;
        let after = |name| find(name).filter(|&column| column > first);
        Some(Self {
            additional: after("additional")?,
            new_strike: after("newstrike")?,
            note: after("note")?,
            new_contract: after("newcontract"),
            notice: after("notice"),
        })
    }

    /// The shares that the adjustment touched, whose rows must all be read.
    fn shares(self, table: &Table) -> impl Iterator<Item = String> {
        let marks = [Some(self.additional), Some(self.new_strike), self.notice];
        let touched = table.rows().filter(|row| {
            let mut marks = marks.into_iter().flatten();
            marks.any(|column| !matches!(row.cell(column).trim(), "" | "0"))
        });
        let codes = BTreeSet::from_iter(touched.map(|row| row.cell(table.columns.contract)));
        let codes = codes.into_iter().filter_map(read_code);
        codes.map(|code| code.contract.underlying)
    }
}

impl PositionRow<'_> {
    /// In an adjusted book, the strike that an option was moved to.
    pub fn new_strike(self) -> Result<Option<Rand>, String> {
        self.table.added.map_or(Ok(None), |added| {
            let strike = numbers::strike(self.row.cell(added.new_strike), None);
            strike.map_err(|problem| self.fault(added.new_strike, &problem))
        })
    }

    /// In an adjusted book, the share of the contract that it was opened again in.
    fn new_share(self) -> Option<String> {
        let cell = self.row.cell(self.table.added?.new_contract?);
        Some(read_code(cell)?.contract.underlying)
    }

    /// In an adjusted book, whether the row tied for the last contract.
    pub fn was_tied(self) -> bool {
        let added = self.table.added;
        added.is_some_and(|added| self.row.cell(added.note).contains(TIE))
    }
}

impl Book {
    /// Reads an adjusted book, whose quantities and shares are the new ones. The layout's sheets do not count.
    pub fn read_adjusted(bytes: &[u8], layout: &Layout) -> Result<Self, BookError> {
        let mut layout = layout.clone();
        layout.sheets.clear();
        let (tables, warnings) = read_tables(bytes, &[], &layout, Stage::Adjusted)?;
        let mut shares = BTreeSet::new();
        for table in &tables {
            let lacking = "an adjusted book has additional, new_strike and note columns";
            let added = table.added.ok_or_else(|| table.header.refuse(lacking))?;
            shares.extend(added.shares(table));
        }
        let unnamed = |code| Underlying { code, name: None };
        let shares: Vec<Underlying> = shares.into_iter().map(unnamed).collect();
        let mut book = Self::from_tables(tables, &shares, warnings)?;
        let moved = book
            .positions()
            .filter_map(|it| Some((it.position.instrument, it.new_share()?)));
        for (index, share) in BTreeSet::from_iter(moved) {
            let instrument = &mut book.instruments[index];
            instrument.series = on_share(&instrument.series, &share);
            instrument.code.contract.underlying = share;
        }
        let mut error = BookError::default();
        error.extend(book.positions().filter_map(|it| it.new_strike().err()));
        error.into_result().map(|()| book)
    }

    /// The shares that it has derivatives on.
    pub fn shares(&self) -> BTreeSet<&str> {
        self.positions().map(|it| it.instrument.share()).collect()
    }
}
