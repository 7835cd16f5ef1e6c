//! Tells what a column is by what it holds.

use std::collections::{HashMap, HashSet};

use crate::desk::book::numbers;
use crate::desk::book::sheets::{Row, Sheet};
use crate::desk::book::words::{CellTerms, Direction, is_blank, is_one_of};
use crate::text::values::contract_code::read_code;

/// A column of sides or types has no more different cells than this.
const MAX_CATEGORIES: usize = 40;
/// The rows that are looked at where any fair sample will do.
const SAMPLE: usize = 2000;

/// The rows under a header.
#[derive(Clone, Copy)]
pub(crate) struct ColumnValues<'a> {
    pub sheet: &'a Sheet,
    pub first_row: usize,
}

/// A column with few different cells, and the number of rows that have each.
pub(crate) struct Categories<'a> {
    pub column: usize,
    cells: Vec<(&'a str, usize)>,
}

impl<'a> ColumnValues<'a> {
    pub fn rows(self) -> impl ExactSizeIterator<Item = Row<'a>> {
        self.sheet.rows_from(self.first_row)
    }

    fn sample(self) -> impl Iterator<Item = Row<'a>> {
        self.rows().step_by(self.rows().len() / SAMPLE + 1)
    }

    pub fn has_any(self, column: usize) -> bool {
        self.rows().any(|row| !is_blank(row.cell(column)))
    }

    pub fn has_numbers(self, column: usize) -> bool {
        self.rows().any(|row| numbers::is_number(row.cell(column)))
    }

    /// Whether it has a code with an expiry. A legacy code is too like a word to tell by.
    pub fn has_codes(self, column: usize) -> bool {
        let cells = self.sample().map(|row| row.cell(column));
        let mut codes = cells.filter_map(read_code);
        codes.any(|code| code.contract.expiry.is_some())
    }

    /// Whether all its cells are such as `M01` or `TM 7`.
    pub fn has_member_codes(self, column: usize) -> bool {
        let is_member = |cell: &str| {
            let prefix = cell.trim_end_matches(|c: char| c.is_ascii_digit());
            let digits = cell.len() - prefix.len();
            let prefix = prefix.trim_end_matches([' ', '-']);
            (digits > 0 && is_one_of(prefix, "tm cm mem mbr member"))
                || (digits > 1 && prefix == "M")
        };
        let cells = self.sample().map(|row| row.cell(column).trim());
        let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
        filled.peek().is_some() && filled.all(is_member)
    }

    /// Whether it parts the rows of one account in one contract, as members would, and is not a list of references.
    pub fn splits_holdings(self, column: usize, account: usize, contract: usize) -> bool {
        let (mut holdings, mut names, mut is_split) = (HashMap::new(), HashSet::new(), false);
        for row in self.rows().take(SAMPLE) {
            let cell = row.cell(column).trim();
            if !cell.starts_with(char::is_alphabetic) || CellTerms::of(cell) != CellTerms::default()
            {
                return false;
            }
            names.insert(cell);
            let holding = (row.cell(account), row.cell(contract));
            is_split |= *holdings.entry(holding).or_insert(cell) != cell;
        }
        is_split && names.len() <= MAX_CATEGORIES
    }

    pub fn categories(self, column: usize) -> Option<Categories<'a>> {
        let mut cells: Vec<(&str, usize)> = Vec::new();
        for cell in self.rows().map(|row| row.cell(column).trim()) {
            if let Some((_, rows)) = cells.iter_mut().find(|(known, _)| *known == cell) {
                *rows += 1;
            } else if cells.len() < MAX_CATEGORIES {
                cells.push((cell, 1));
            } else {
                return None;
            }
        }
        cells.retain(|(cell, _)| !is_blank(cell));
        Some(Categories { column, cells })
    }

    /// Whether the column gives the sides of quantities that have no sign. That of a last trade does not.
    pub fn gives_sides(self, categories: &Categories<'_>, quantity: usize) -> bool {
        let is_said = |side| categories.rows_where(|_, terms| terms.side == Some(side)) > 0;
        let is_spelt = categories.spells(|terms| terms.side.is_some());
        let sided = categories.rows_where(|_, terms| terms.side.is_some());
        if 2 * sided <= categories.rows_where(|_, _| true)
            || !(is_spelt || (is_said(Direction::Long) && is_said(Direction::Short)))
        {
            return false;
        }
        let has = |side, sign: fn(i64) -> bool| {
            self.rows().any(|row| {
                CellTerms::of(row.cell(categories.column)).side == Some(side)
                    && numbers::quantity(row.cell(quantity), Some('.')).is_ok_and(sign)
            })
        };
        has(Direction::Short, i64::is_positive) && !has(Direction::Long, i64::is_negative)
    }

    /// Whether the column says call or put. `C` and `P` also stand for client and principal, so they need a strike.
    pub fn gives_rights(self, categories: &Categories<'_>, strike: Option<usize>) -> bool {
        let has_right = |row: &Row<'_>| CellTerms::of(row.cell(categories.column)).right.is_some();
        let has_strike =
            |row: Row<'_>| strike.is_some_and(|strike| numbers::is_above_zero(row.cell(strike)));
        categories.spells(|terms| terms.right.is_some())
            || (categories.rows_where(|_, terms| terms.right.is_some()) > 0
                && self.rows().filter(has_right).all(has_strike))
    }
}

impl Categories<'_> {
    pub fn rows_where(&self, test: impl Fn(&str, CellTerms) -> bool) -> usize {
        let cells = self.cells.iter();
        let passing = cells.filter(|(cell, _)| test(cell, CellTerms::of(cell)));
        passing.map(|(_, rows)| rows).sum()
    }

    /// Whether a cell says so in more than a letter.
    pub fn spells(&self, test: impl Fn(CellTerms) -> bool) -> bool {
        self.rows_where(|cell, terms| cell.len() > 1 && test(terms)) > 0
    }
}
