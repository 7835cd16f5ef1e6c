//! Finds each role's column: by a person's choice, by its heading, or by its values.

use super::names;
use super::roles::{Columns, Quantity};
use super::values::{Categories, Values};
use crate::desk::book::error::{BookError, Remedy};
use crate::desk::book::headings::{Header, Heading, Names};
use crate::desk::book::layout::{ColumnChoice, Role};
use crate::desk::book::numbers;
use crate::desk::book::sheets::{Row, Sheet};
use crate::desk::book::words::{Kind, Terms, has_digit, is_one_of};

/// How many columns a book must have.
pub(crate) const NEEDED: usize = 3;
/// The first column that an adjustment adds.
pub(crate) const NEW_QUANTITY: &str = "newquantity";

/// How many of the needed columns the row names.
pub(crate) fn count_needed(row: Row<'_>, choices: &[ColumnChoice]) -> usize {
    let header = Header::of(row);
    let names = |role, names| header.names(names) || chosen(&header, choices, role).is_some();
    let has_sides = names(Role::Long, &names::LONG) && names(Role::Short, &names::SHORT);
    usize::from(names(Role::Account, &names::ACCOUNT))
        + usize::from(names(Role::Contract, &names::CONTRACT))
        + usize::from(names(Role::Quantity, &names::QUANTITY) || has_sides)
}

/// Whether the row under a header is more of the header.
pub(crate) fn is_subheader(row: Row<'_>) -> bool {
    let header = Header::of(row);
    let has_sides = header.names(&names::LONG) && header.names(&names::SHORT);
    !row.cells().any(has_digit) && (has_sides || count_needed(row, &[]) > 1)
}

pub(crate) fn is_identifier(heading: &Heading) -> bool {
    heading.has(names::IDENTIFIER)
}

fn chosen(header: &Header, choices: &[ColumnChoice], role: Role) -> Option<usize> {
    let mut choices = choices.iter().filter(|choice| choice.role == role);
    choices.find_map(|choice| {
        let is_chosen =
            |heading: &Heading| !choice.heading.is_empty() && heading.is(&choice.heading);
        header.columns_where(is_chosen).next()
    })
}

impl Columns {
    /// The columns of the rows from `first_row` on. Those from `added` on came from an adjustment, and have no role
    /// but that the first of them is the quantity.
    pub fn find(
        sheet: &Sheet,
        first_row: usize,
        header: &Header,
        choices: &[ColumnChoice],
        added: Option<usize>,
    ) -> Result<Self, BookError> {
        let width = header.headings.len();
        let mut search = Search {
            header,
            choices,
            values: Values { sheet, first_row },
            free: (0..added.unwrap_or(width)).collect(),
        };
        search.free.retain(|&column| {
            let is_chosen = |&role: &Role| chosen(header, choices, role) == Some(column);
            !Role::ALL.iter().any(is_chosen)
        });
        let account = search.take(Role::Account, |it| it.first(&names::ACCOUNT, |_| true))?;
        let contract = search.take(Role::Contract, Search::contract)?;
        let quantity = match added {
            Some(column) => Some(Quantity::Net(column)),
            None => search.quantity()?,
        };
        let (Some(account), Some(contract), Some(quantity)) = (account, contract, quantity) else {
            let missing = [
                account.is_none().then_some("account"),
                contract.is_none().then_some("contract"),
                quantity.is_none().then_some("quantity"),
            ];
            let missing: Vec<&str> = missing.into_iter().flatten().collect();
            let error = header.lacks(&missing.join(" or "), "account, contract and quantity");
            return Err(error.settled_by(Remedy::NameColumn));
        };
        let strike = search.take(Role::Strike, Search::strike)?;
        if let Some(heading) = strike.map(|column| &header.headings[column])
            && heading.says_cents()
        {
            let problem = format!("{} is in cents; give strikes in rand", heading.quoted());
            return Err(header.refuse(&problem));
        }
        let member = search.take(Role::Member, Search::member)?;
        let date = search.take(Role::Date, |it| Ok(it.date()))?;

        // One column can give all of these, as in "Short call".
        let free = search.free.iter();
        let categories: Vec<_> = free
            .filter_map(|&it| search.values.categories(it))
            .collect();
        let side = search.or_found(Role::Side, || search.side(&categories, quantity));
        let right = search.or_found(Role::Right, || search.right(&categories, strike));
        let kind = search.or_found(Role::Kind, || search.kind(&categories, right));
        let possible_member = search.free.iter().copied().find(|&column| {
            member.is_none()
                && !search.is_ruled_out(Role::Member)
                && search.values.splits_holdings(column, account, contract)
        });
        Ok(Self {
            account,
            contract,
            quantity,
            strike,
            member,
            side,
            right,
            kind,
            date,
            underlyings: search.with_word(names::UNDERLYING).collect(),
            expiry: search.with_word(names::EXPIRY).next(),
            possible_member,
        })
    }
}

struct Search<'a> {
    header: &'a Header,
    choices: &'a [ColumnChoice],
    values: Values<'a>,
    /// The columns that have no role yet.
    free: Vec<usize>,
}

type Found = Result<Option<usize>, BookError>;

impl Search<'_> {
    fn is_ruled_out(&self, role: Role) -> bool {
        let mut choices = self.choices.iter();
        choices.any(|choice| choice.role == role && choice.heading.is_empty())
    }

    fn or_found(&self, role: Role, find: impl FnOnce() -> Option<usize>) -> Option<usize> {
        chosen(self.header, self.choices, role)
            .or_else(|| (!self.is_ruled_out(role)).then(find).flatten())
    }

    fn take(&mut self, role: Role, find: impl FnOnce(&Self) -> Found) -> Found {
        let column = match chosen(self.header, self.choices, role) {
            None if !self.is_ruled_out(role) => find(self)?,
            chosen => chosen,
        };
        self.free.retain(|&free| Some(free) != column);
        Ok(column)
    }

    fn named(&self, names: &Names, fits: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut columns = self.header.named(names);
        columns.retain(|&column| self.free.contains(&column) && fits(column));
        columns
    }

    fn with_word(&self, words: &'static str) -> impl Iterator<Item = usize> {
        let free = self.free.iter().copied();
        free.filter(move |&column| self.header.headings[column].has(words))
    }

    /// The best of columns that say the same in different ways, as a client's code and name do.
    fn first(&self, names: &Names, fits: impl Fn(usize) -> bool) -> Found {
        let mut columns = self.named(names, fits);
        if let Some(&best) = columns.first() {
            columns.retain(|&column| self.header.headings[column].is(self.header.text(best)));
        }
        self.header.sole(&columns, names)
    }

    fn contract(&self) -> Found {
        let has_codes = |column| self.values.has_codes(column);
        let named = self.first(&names::CONTRACT, has_codes)?;
        let found = named.or_else(|| self.free.iter().copied().find(|&it| has_codes(it)));
        found.map_or_else(|| self.first(&names::CONTRACT, |_| true), |it| Ok(Some(it)))
    }

    /// The column of figures with one of `names`. Failing that, one without figures, whose rows will say what is wrong.
    fn figures(&self, names: &Names) -> Found {
        let columns = self.named(names, |column| self.values.has_numbers(column));
        let without = || self.named(names, |_| true).first().copied();
        Ok(self.header.sole(&columns, names)?.or_else(without))
    }

    fn quantity(&mut self) -> Result<Option<Quantity>, BookError> {
        let is_chosen = |role| chosen(self.header, self.choices, role).is_some();
        let prefers_sides = is_chosen(Role::Long) || is_chosen(Role::Short);
        if !prefers_sides
            && let Some(column) = self.take(Role::Quantity, |it| it.figures(&names::QUANTITY))?
        {
            return Ok(Some(Quantity::Net(column)));
        }
        let long = self.take(Role::Long, |it| it.figures(&names::LONG))?;
        let short = self.take(Role::Short, |it| it.figures(&names::SHORT))?;
        Ok(long
            .zip(short)
            .map(|(long, short)| Quantity::Sides { long, short }))
    }

    /// A strike that went unread would make futures of options, so any heading with the word counts.
    fn strike(&self) -> Found {
        let heading = |column: usize| &self.header.headings[column];
        let says_strike = |column| heading(column).letters.contains("strike");
        // "Exercise" also heads a date or a style.
        let columns = self.named(&names::STRIKE, |column| {
            says_strike(column) || heading(column).has("price") || self.values.has_numbers(column)
        });
        let any = || self.free.iter().copied().find(|&it| says_strike(it));
        Ok(self.header.sole(&columns, &names::STRIKE)?.or_else(any))
    }

    fn member(&self) -> Found {
        let named = self.first(&names::MEMBER, |column| self.values.has_any(column))?;
        let mut free = self.free.iter().copied();
        Ok(named.or_else(|| free.find(|&column| self.values.has_member_codes(column))))
    }

    fn date(&self) -> Option<usize> {
        let columns = self.named(&names::DATE, |column| self.values.has_any(column));
        columns.first().copied()
    }

    /// The first column with one of `names` in which any cell passes `test`.
    fn saying(&self, names: &Names, test: fn(Terms) -> bool) -> Option<usize> {
        let says = |column| {
            self.values
                .rows()
                .any(|row| test(Terms::of(row.cell(column))))
        };
        self.named(names, says).first().copied()
    }

    fn side(&self, categories: &[Categories<'_>], quantity: Quantity) -> Option<usize> {
        let Quantity::Net(quantity) = quantity else {
            return None;
        };
        let by_values = || {
            let mut all = categories.iter();
            Some(all.find(|it| self.values.gives_sides(it, quantity))?.column)
        };
        // Sides in unknown words must stop the run, unless the quantities have signs of their own.
        let unread = || {
            let is_signed = || {
                self.values
                    .rows()
                    .any(|row| numbers::is_negative(row.cell(quantity)))
            };
            self.free.iter().copied().find(|&column| {
                is_one_of(&self.header.headings[column].letters, names::SURE_SIDE)
                    && self.values.has_any(column)
                    && !is_signed()
            })
        };
        self.saying(&names::SIDE, |terms| terms.side.is_some())
            .or_else(by_values)
            .or_else(unread)
    }

    fn right(&self, categories: &[Categories<'_>], strike: Option<usize>) -> Option<usize> {
        self.saying(&names::RIGHT, |terms| terms.right.is_some())
            .or_else(|| {
                let mut all = categories.iter();
                Some(all.find(|it| self.values.gives_rights(it, strike))?.column)
            })
    }

    /// "Equity" and "Cash" alone could be an asset class or a way to settle, and a lone letter could be anything.
    fn kind(&self, categories: &[Categories<'_>], right: Option<usize>) -> Option<usize> {
        let is_derivative = |terms: Terms| terms.kind > Some(Kind::Spot);
        let is_expected = |it: &Categories<'_>| {
            let heading = &self.header.headings[it.column];
            (Some(it.column) == right || heading.has("type class kind"))
                && !heading.has("account")
                && it.rows_where(|_, terms| is_derivative(terms)) > 0
        };
        let expected = categories.iter().find(|it| is_expected(it));
        let found = expected.or_else(|| categories.iter().find(|it| it.spells(is_derivative)));
        Some(found?.column)
    }
}
