//! Finds each role's column: by a person's choice, by its heading, or by its values.

use super::Columns;
use super::values::{Categories, ColumnValues};
use crate::desk::book::error::{BookError, Remedy};
use crate::desk::book::header::HeaderRow;
use crate::desk::book::layout::{ColumnRole, Layout};
use crate::desk::book::numbers;
use crate::desk::book::sheets::{Row, Sheet};
use crate::desk::book::vocabulary::Topic;
use crate::desk::book::words::{AssetKind, CellTerms, has_digit};

/// How many columns a book must have.
pub(crate) const NEEDED: usize = 3;
/// The first column that an adjustment adds.
pub(crate) const NEW_QUANTITY: &str = "newquantity";

/// How many of the needed columns the row names.
pub(crate) fn count_needed(row: Row<'_>, layout: &Layout) -> usize {
    let header = HeaderRow::of(row);
    let names = |role, topic| header.names(topic) || layout.chosen(&header, role).is_some();
    let has_sides = names(ColumnRole::Long, Topic::Long) && names(ColumnRole::Short, Topic::Short);
    usize::from(names(ColumnRole::Account, Topic::Account))
        + usize::from(names(ColumnRole::Contract, Topic::Contract))
        + usize::from(names(ColumnRole::Quantity, Topic::Quantity) || has_sides)
}

/// Whether the row under a header is more of the header.
pub(crate) fn is_subheader(row: Row<'_>) -> bool {
    let header = HeaderRow::of(row);
    let has_sides = header.names(Topic::Long) && header.names(Topic::Short);
    !row.cells().any(has_digit) && (has_sides || count_needed(row, &Layout::default()) > 1)
}

impl Columns {
    /// The columns of the rows from `first_row` on. Those from `added` on came from an adjustment, and have no role
    /// but that the first of them is the quantity.
    pub fn find(
        sheet: &Sheet,
        first_row: usize,
        header: &HeaderRow,
        layout: &Layout,
        added: Option<usize>,
    ) -> Result<Self, BookError> {
        let width = header.headings.len();
        let mut search = ColumnSearch {
            header,
            layout,
            values: ColumnValues { sheet, first_row },
            free: (0..added.unwrap_or(width)).collect(),
        };
        search.free.retain(|&column| {
            let is_chosen = |&role: &ColumnRole| layout.chosen(header, role) == Some(column);
            !ColumnRole::ALL.iter().any(is_chosen)
        });
        let account = search.take(ColumnRole::Account, |it| it.first(Topic::Account, |_| true))?;
        let contract = search.take(ColumnRole::Contract, ColumnSearch::contract)?;
        let quantity = match added {
            Some(column) => Some((column, None)),
            None => search.quantity()?,
        };
        let (Some(account), Some(contract), Some((quantity, short))) =
            (account, contract, quantity)
        else {
            let missing = [
                account.is_none().then_some("account"),
                contract.is_none().then_some("contract"),
                quantity.is_none().then_some("quantity"),
            ];
            let missing: Vec<&str> = missing.into_iter().flatten().collect();
            let error = header.lacks(&missing.join(" or "), "account, contract and quantity");
            return Err(error.settled_by(Remedy::NameColumn));
        };
        let strike = search.take(ColumnRole::Strike, ColumnSearch::strike)?;
        if let Some(heading) = strike.map(|column| &header.headings[column])
            && heading.says_cents()
        {
            let problem = format!("{} is in cents; give strikes in rand", heading.quoted());
            return Err(header.refuse(&problem));
        }
        let member = search.take(ColumnRole::Member, ColumnSearch::member)?;
        let date = search.take(ColumnRole::Date, |it| Ok(it.date()))?;

        // One column can give all of these, as in "Short call".
        let free = search.free.iter();
        let categories: Vec<_> = free
            .filter_map(|&it| search.values.categories(it))
            .collect();
        let side = search.or_found(ColumnRole::Side, || {
            short
                .is_none()
                .then(|| search.side(&categories, quantity))?
        });
        let right = search.or_found(ColumnRole::CallPut, || search.right(&categories, strike));
        let kind = search.or_found(ColumnRole::Type, || search.kind(&categories, right));
        let possible_member = search.free.iter().copied().find(|&column| {
            member.is_none()
                && !search.layout.rules_out(ColumnRole::Member)
                && search.values.splits_holdings(column, account, contract)
        });
        Ok(Self {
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
            underlyings: search.with_word(Topic::Underlying).collect(),
            expiry: search.with_word(Topic::Expiry).next(),
            possible_member,
        })
    }
}

struct ColumnSearch<'a> {
    header: &'a HeaderRow,
    layout: &'a Layout,
    values: ColumnValues<'a>,
    /// The columns that have no role yet.
    free: Vec<usize>,
}

type Found = Result<Option<usize>, BookError>;

impl ColumnSearch<'_> {
    fn or_found(&self, role: ColumnRole, find: impl FnOnce() -> Option<usize>) -> Option<usize> {
        self.layout
            .chosen(self.header, role)
            .or_else(|| (!self.layout.rules_out(role)).then(find).flatten())
    }

    fn take(&mut self, role: ColumnRole, find: impl FnOnce(&Self) -> Found) -> Found {
        let column = match self.layout.chosen(self.header, role) {
            None if !self.layout.rules_out(role) => find(self)?,
            chosen => chosen,
        };
        self.free.retain(|&free| Some(free) != column);
        Ok(column)
    }

    fn named(&self, topic: Topic, fits: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut columns = self.header.named(topic);
        columns.retain(|&column| self.free.contains(&column) && fits(column));
        columns
    }

    fn with_word(&self, topic: Topic) -> impl Iterator<Item = usize> {
        let free = self.free.iter().copied();
        free.filter(move |&column| self.header.headings[column].mentions(topic))
    }

    /// The best of columns that say the same in different ways, as a client's code and name do.
    fn first(&self, topic: Topic, fits: impl Fn(usize) -> bool) -> Found {
        let mut columns = self.named(topic, fits);
        if let Some(&best) = columns.first() {
            columns.retain(|&column| self.header.headings[column].is(self.header.text(best)));
        }
        self.header.sole(&columns, topic)
    }

    fn contract(&self) -> Found {
        let has_codes = |column| self.values.has_codes(column);
        let named = self.first(Topic::Contract, has_codes)?;
        let found = named.or_else(|| self.free.iter().copied().find(|&it| has_codes(it)));
        found.map_or_else(|| self.first(Topic::Contract, |_| true), |it| Ok(Some(it)))
    }

    /// The column of figures with the topic's heading. Failing that, one without figures, whose rows will say what is wrong.
    fn figures(&self, topic: Topic) -> Found {
        let columns = self.named(topic, |column| self.values.has_numbers(column));
        let without = || self.named(topic, |_| true).first().copied();
        Ok(self.header.sole(&columns, topic)?.or_else(without))
    }

    /// The net quantity, or else the long and the short one.
    fn quantity(&mut self) -> Result<Option<(usize, Option<usize>)>, BookError> {
        let is_chosen = |role| self.layout.chosen(self.header, role).is_some();
        let prefers_sides = is_chosen(ColumnRole::Long) || is_chosen(ColumnRole::Short);
        if !prefers_sides
            && let Some(column) =
                self.take(ColumnRole::Quantity, |it| it.figures(Topic::Quantity))?
        {
            return Ok(Some((column, None)));
        }
        let long = self.take(ColumnRole::Long, |it| it.figures(Topic::Long))?;
        let short = self.take(ColumnRole::Short, |it| it.figures(Topic::Short))?;
        Ok(long.zip(short).map(|(long, short)| (long, Some(short))))
    }

    /// A strike that went unread would make futures of options, so any heading with the word counts.
    fn strike(&self) -> Found {
        let heading = |column: usize| &self.header.headings[column];
        let says_strike = |column| heading(column).letters.contains("strike");
        // "Exercise" also heads a date or a style.
        let columns = self.named(Topic::Strike, |column| {
            says_strike(column) || heading(column).has("price") || self.values.has_numbers(column)
        });
        let any = || self.free.iter().copied().find(|&it| says_strike(it));
        Ok(self.header.sole(&columns, Topic::Strike)?.or_else(any))
    }

    fn member(&self) -> Found {
        let named = self.first(Topic::Member, |column| self.values.has_any(column))?;
        let mut free = self.free.iter().copied();
        Ok(named.or_else(|| free.find(|&column| self.values.has_member_codes(column))))
    }

    fn date(&self) -> Option<usize> {
        let columns = self.named(Topic::Date, |column| self.values.has_any(column));
        columns.first().copied()
    }

    /// The first column with the topic's heading in which any cell passes `test`.
    fn saying(&self, topic: Topic, test: fn(CellTerms) -> bool) -> Option<usize> {
        let says = |column| {
            self.values
                .rows()
                .any(|row| test(CellTerms::of(row.cell(column))))
        };
        self.named(topic, says).first().copied()
    }

    fn side(&self, categories: &[Categories<'_>], quantity: usize) -> Option<usize> {
        let by_values = || {
            Some(
                categories
                    .iter()
                    .find(|it| self.values.gives_sides(it, quantity))?
                    .column,
            )
        };
        // Sides in unknown words must stop the run, unless the quantities have signs of their own.
        let is_signed = || {
            self.values
                .rows()
                .any(|row| numbers::is_negative(row.cell(quantity)))
        };
        let unread = || {
            self.named(Topic::SureSide, |it| {
                self.values.has_any(it) && !is_signed()
            })
            .first()
            .copied()
        };
        self.saying(Topic::Side, |terms| terms.side.is_some())
            .or_else(by_values)
            .or_else(unread)
    }

    fn right(&self, categories: &[Categories<'_>], strike: Option<usize>) -> Option<usize> {
        self.saying(Topic::CallPut, |terms| terms.right.is_some())
            .or_else(|| {
                let mut all = categories.iter();
                Some(all.find(|it| self.values.gives_rights(it, strike))?.column)
            })
    }

    /// "Equity" and "Cash" alone could be an asset class or a way to settle, and a lone letter could be anything.
    fn kind(&self, categories: &[Categories<'_>], right: Option<usize>) -> Option<usize> {
        let is_derivative = |terms: CellTerms| terms.kind > Some(AssetKind::Spot);
        let is_expected = |it: &Categories<'_>| {
            let heading = &self.header.headings[it.column];
            (Some(it.column) == right || heading.mentions(Topic::Type))
                && !heading.has("account")
                && it.rows_where(|_, terms| is_derivative(terms)) > 0
        };
        let expected = categories.iter().find(|it| is_expected(it));
        let found = expected.or_else(|| categories.iter().find(|it| it.spells(is_derivative)));
        Some(found?.column)
    }
}
