//! Finds each role's column: by a person's choice, by its heading, or by its values.

use std::collections::HashSet;

use super::Columns;
use crate::desk::book::error::{BookError, Remedy};
use crate::desk::book::header::HeaderRow;
use crate::desk::book::layout::{ColumnRole, Layout};
use crate::desk::book::numbers;
use crate::desk::book::sheets::{Row, Sheet};
use crate::desk::book::vocabulary::Topic;
use crate::desk::book::words::{AssetKind, CellTerms, Direction, is_blank, is_one_of};
use crate::text::values::contract_code::read_code;

/// A column of sides or types has no more different cells than this.
const MAX_CATEGORIES: usize = 40;
/// The rows that are looked at where any fair sample will do.
const SAMPLE: usize = 2000;

type Found = Result<Option<usize>, BookError>;

pub(crate) struct ColumnSearch<'a> {
    pub sheet: &'a Sheet,
    /// The first row under the header.
    pub first_row: usize,
    pub header: &'a HeaderRow,
    pub layout: &'a Layout,
    /// The columns that have no role yet.
    pub free: Vec<usize>,
}

impl<'a> ColumnSearch<'a> {
    /// In an adjusted book, the quantity is in the column `new_quantity`.
    pub fn run(mut self, new_quantity: Option<usize>) -> Result<Columns, BookError> {
        let (header, layout) = (self.header, self.layout);
        let is_chosen = |&role: &ColumnRole| layout.chosen(header, role);
        let chosen: Vec<usize> = ColumnRole::ALL.iter().filter_map(is_chosen).collect();
        self.free
            .retain(|column| !chosen.contains(column) && !layout.ignores(header.text(*column)));

        let account = self.take(ColumnRole::Account, |it| it.first(Topic::Account, |_| true))?;
        let contract = self.take(ColumnRole::Contract, Self::contract)?;
        let (quantity, short) = match new_quantity {
            Some(column) => (Some(column), None),
            None => self.quantities()?,
        };
        let (Some(account), Some(contract), Some(quantity)) = (account, contract, quantity) else {
            let needed = [
                ("account", account),
                ("contract", contract),
                ("quantity", quantity),
            ];
            let missing = needed.iter().filter(|it| it.1.is_none()).map(|it| it.0);
            let missing = Vec::from_iter(missing).join(" or ");
            let error = header.lacks(&missing, "account, contract and quantity");
            return Err(error.settled_by(Remedy::NameColumn));
        };
        if header.text(quantity).contains("000") {
            return Err(
                header.refuse("the quantities seem to be in thousands; give them in contracts")
            );
        }
        let strike = self.take(ColumnRole::Strike, Self::strike)?;
        if let Some(heading) = strike.map(|column| &header.headings[column])
            && heading.says_cents()
        {
            let problem = format!("{} is in cents; give strikes in rand", heading.quoted());
            return Err(header.refuse(&problem));
        }
        let member = self.take(ColumnRole::Member, Self::member)?;
        let date = self.take(ColumnRole::Date, |it| Ok(it.best(Topic::Date, is_filled)))?;

        // One column can give all three of these, as in "Short call", so none takes it from the others.
        let side = self.find(ColumnRole::Side, |it| {
            Ok(it.side(quantity).filter(|_| short.is_none()))
        })?;
        let right = self.find(ColumnRole::CallPut, |it| Ok(it.right(strike)))?;
        let kind = self.find(ColumnRole::Type, |it| Ok(it.kind(right)))?;

        let mentioning = |topic| {
            self.free()
                .filter(move |&it| header.headings[it].mentions(topic))
        };
        Ok(Columns {
            account,
            contract,
            quantity,
            short,
            strike,
            member,
            side,
            right,
            kind,
            date,
            underlyings: mentioning(Topic::Underlying).collect(),
            expiry: mentioning(Topic::Expiry).next(),
        })
    }

    fn find(&self, role: ColumnRole, search: impl FnOnce(&Self) -> Found) -> Found {
        match self.layout.chosen(self.header, role) {
            None if !self.layout.rules_out(role) => search(self),
            chosen => Ok(chosen),
        }
    }

    fn take(&mut self, role: ColumnRole, search: impl FnOnce(&Self) -> Found) -> Found {
        let column = self.find(role, search)?;
        self.free.retain(|&free| Some(free) != column);
        Ok(column)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        self.free.iter().copied()
    }

    fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + use<'a> {
        self.sheet.rows_from(self.first_row)
    }

    fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> {
        let rows = self.rows().step_by(self.rows().len() / SAMPLE + 1);
        rows.map(move |row| row.cell(column).trim())
    }

    /// Whether any of the column's cells passes the test.
    fn has(&self, column: usize, test: fn(&str) -> bool) -> bool {
        self.rows().any(|row| test(row.cell(column)))
    }

    fn named(&self, topic: Topic, fits: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut columns = self.header.named(topic);
        columns.retain(|&column| self.free.contains(&column) && fits(column));
        columns
    }

    /// The column that names the topic best, of those in which any cell passes the test.
    fn best(&self, topic: Topic, test: fn(&str) -> bool) -> Option<usize> {
        self.named(topic, |it| self.has(it, test)).first().copied()
    }

    /// The best of columns that say the same in different ways, as a client's code and name do.
    fn first(&self, topic: Topic, fits: impl Fn(usize) -> bool) -> Found {
        let mut columns = self.named(topic, fits);
        if let Some(&best) = columns.first() {
            columns.retain(|&column| self.header.headings[column].is(self.header.text(best)));
        }
        self.header.sole(&columns, topic)
    }

    /// Only a code with an expiry tells the column, since a legacy code is too like a word.
    fn contract(&self) -> Found {
        let has_codes = |column| {
            let mut codes = self.sample(column).filter_map(read_code);
            codes.any(|code| code.contract.expiry.is_some())
        };
        let named = self.first(Topic::Contract, has_codes)?;
        let found = named.or_else(|| self.free().find(|&it| has_codes(it)));
        found.map_or_else(|| self.first(Topic::Contract, |_| true), |it| Ok(Some(it)))
    }

    /// A column without figures is the last resort. Its rows will then say what is wrong.
    fn figures(&self, topic: Topic) -> Found {
        let columns = self.named(topic, |column| self.has(column, numbers::is_number));
        let without = || self.named(topic, |_| true).first().copied();
        Ok(self.header.sole(&columns, topic)?.or_else(without))
    }

    /// The net quantity, or else the long and the short one.
    fn quantities(&mut self) -> Result<(Option<usize>, Option<usize>), BookError> {
        let is_chosen = |role| self.layout.chosen(self.header, role).is_some();
        if !is_chosen(ColumnRole::Long) && !is_chosen(ColumnRole::Short) {
            let net = self.take(ColumnRole::Quantity, |it| it.figures(Topic::Quantity))?;
            if net.is_some() {
                return Ok((net, None));
            }
        }
        let long = self.take(ColumnRole::Long, |it| it.figures(Topic::Long))?;
        let short = self.take(ColumnRole::Short, |it| it.figures(Topic::Short))?;
        Ok(long.zip(short).unzip())
    }

    /// A strike that went unread would make futures of options, so any heading with the word counts.
    fn strike(&self) -> Found {
        let heading = |column: usize| &self.header.headings[column];
        let says_strike = |column| heading(column).letters.contains("strike");
        // "Exercise" also heads a date or a style.
        let columns = self.named(Topic::Strike, |it| {
            says_strike(it) || heading(it).has("price") || self.has(it, numbers::is_number)
        });
        let any = || self.free().find(|&it| says_strike(it));
        Ok(self.header.sole(&columns, Topic::Strike)?.or_else(any))
    }

    fn member(&self) -> Found {
        let has_only_members = |&column: &usize| {
            let mut cells = self.sample(column).filter(|it| !it.is_empty()).peekable();
            cells.peek().is_some() && cells.all(is_member_code)
        };
        let named = self.first(Topic::Member, |column| self.has(column, is_filled))?;
        Ok(named.or_else(|| self.free().find(has_only_members)))
    }

    /// Whether the column has few different cells, and one of them passes the test in at least so many letters.
    fn says(&self, column: usize, letters: usize, test: impl Fn(CellTerms) -> bool) -> bool {
        let mut cells = HashSet::new();
        let has_few = self
            .rows()
            .all(|row| !cells.insert(row.cell(column).trim()) || cells.len() <= MAX_CATEGORIES);
        has_few
            && cells
                .iter()
                .any(|it| it.len() >= letters && test(CellTerms::of(it)))
    }

    fn side(&self, quantity: usize) -> Option<usize> {
        // Sides in unknown words must stop the run, unless the quantities have signs of their own.
        let unread = || {
            self.best(Topic::SureSide, is_filled)
                .filter(|_| !self.has(quantity, numbers::is_negative))
        };
        self.best(Topic::Side, |cell| CellTerms::of(cell).side.is_some())
            .or_else(|| self.free().find(|&it| self.gives_sides(it, quantity)))
            .or_else(unread)
    }

    /// Whether the column gives the sides of quantities that have no sign. That of a last trade does not.
    fn gives_sides(&self, column: usize, quantity: usize) -> bool {
        let is_said = |side| self.says(column, 1, |terms| terms.side == Some(side));
        let is_spelt = self.says(column, 2, |terms| terms.side.is_some());
        let side_of = |row: Row<'_>| CellTerms::of(row.cell(column)).side;
        let filled = || self.rows().filter(|row| is_filled(row.cell(column)));
        let has = |side, sign: fn(&str) -> bool| {
            filled().any(|row| side_of(row) == Some(side) && sign(row.cell(quantity)))
        };
        (is_spelt || (is_said(Direction::Long) && is_said(Direction::Short)))
            && 2 * filled().filter_map(side_of).count() > filled().count()
            && has(Direction::Short, numbers::is_above_zero)
            && !has(Direction::Long, numbers::is_negative)
    }

    /// `C` and `P` also stand for client and principal, so under another heading they need a strike.
    fn right(&self, strike: Option<usize>) -> Option<usize> {
        let has_right = |cell: &str| CellTerms::of(cell).right.is_some();
        let has_strike =
            |row: Row<'_>| strike.is_some_and(|it| numbers::is_above_zero(row.cell(it)));
        let gives_rights = |&column: &usize| {
            let mut options = self.rows().filter(|row| has_right(row.cell(column)));
            let says = |letters| self.says(column, letters, |terms| terms.right.is_some());
            says(1) && (says(2) || options.all(has_strike))
        };
        let named = self.best(Topic::CallPut, has_right);
        named.or_else(|| self.free().find(gives_rights))
    }

    /// "Equity" and "Cash" alone could be an asset class or a way to settle, and a lone letter could be anything.
    fn kind(&self, right: Option<usize>) -> Option<usize> {
        let is_derivative = |terms: CellTerms| terms.kind > Some(AssetKind::Spot);
        let is_expected = |&column: &usize| {
            let heading = &self.header.headings[column];
            (Some(column) == right || heading.mentions(Topic::Type))
                && !heading.has("account")
                && self.says(column, 1, is_derivative)
        };
        let spelt = || self.free().find(|&it| self.says(it, 2, is_derivative));
        self.free().find(is_expected).or_else(spelt)
    }
}

fn is_filled(cell: &str) -> bool {
    !is_blank(cell)
}

/// `M01` or `TM 7`.
fn is_member_code(cell: &str) -> bool {
    let prefix = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = cell.len() - prefix.len();
    let prefix = prefix.trim_end_matches([' ', '-']);
    (digits > 0 && is_one_of(prefix, "tm cm mem mbr member")) || (digits > 1 && prefix == "M")
}
