//! Finds the columns by their headings.

use super::error::BookError;
use super::sheet::{HEADER_ROWS, Row, Sheet};

/// How many columns a book must have.
pub(super) const NEEDED: usize = 3;

// Each column's headings, in letters alone. Where a sheet has several, the earliest here is meant.
const ACCOUNT: &str = "account accountno accountnumber accountid accountcode acct acc accountname client clientcode \
                       clientaccount portfolio holder";
const CONTRACT: &str =
    "contract contractcode instrument instrumentcode contractname symbol security code";
const QUANTITY: &str =
    "quantity qty position netposition netquantity netqty positions pos contracts lots";
const STRIKE: &str = "strike strikeprice exerciseprice oldstrike";
const MEMBER: &str = "member membercode tradingmember memberid membername clearingmember broker";
// These could head something else, so they count only over a column that holds the right words.
const SIDE: &str = "side longshort buysell direction ls bs position";
const RIGHT: &str = "callput putcall cp optiontype type right";

pub(super) struct Columns {
    pub account: usize,
    pub contract: usize,
    pub quantity: usize,
    pub strike: Option<usize>,
    pub member: Option<usize>,
    /// Long or short, where the quantity has no sign.
    pub side: Option<usize>,
    /// Call or put.
    pub right: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Right {
    Call,
    Put,
}

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words
        .iter()
        .any(|word| cell.trim().eq_ignore_ascii_case(word))
}

/// Whether the cell says short. Absent if it says neither that nor long.
pub(super) fn says_short(cell: &str) -> Option<bool> {
    let is_short = is_one_of(cell, &["short", "s", "sell", "sold"]);
    (is_short || is_one_of(cell, &["long", "l", "buy", "b", "bought"])).then_some(is_short)
}

pub(super) fn right(cell: &str) -> Option<Right> {
    let call = is_one_of(cell, &["c", "call"]).then_some(Right::Call);
    call.or_else(|| is_one_of(cell, &["p", "put"]).then_some(Right::Put))
}

impl Sheet {
    /// The row near the top that names the most of the needed columns, and how many it names.
    pub fn likeliest_header(&self) -> Option<(usize, usize)> {
        let scored = (0..self.len().min(HEADER_ROWS))
            .rev()
            .map(|index| (index, Columns::count_needed(self.row(index))));
        scored.max_by_key(|&(_, score)| score)
    }
}

impl Columns {
    fn count_needed(row: Row<'_>) -> usize {
        let headings = Headings::of(row);
        [ACCOUNT, CONTRACT, QUANTITY]
            .into_iter()
            .filter(|names| headings.named(names).next().is_some())
            .count()
    }

    pub fn find<'a>(
        header: Row<'_>,
        rows: impl Iterator<Item = Row<'a>> + Clone,
    ) -> Result<Self, BookError> {
        let headings = Headings::of(header);
        if headings.named("newquantity").next().is_some() {
            return Err(headings.refuse(
                "there is a new_quantity column, so this book has been adjusted already".to_owned(),
            ));
        }
        let holding = |names, fits: fn(&str) -> bool| {
            headings
                .named(names)
                .find(|&column| rows.clone().any(|row| fits(row.cell(column))))
        };
        Ok(Self {
            account: headings.needed(ACCOUNT)?,
            contract: headings.needed(CONTRACT)?,
            quantity: headings.needed(QUANTITY)?,
            strike: headings.strike()?,
            member: headings
                .optional(MEMBER)?
                .filter(|&column| rows.clone().any(|row| !row.cell(column).trim().is_empty())),
            side: holding(SIDE, |cell| says_short(cell).is_some()),
            right: holding(RIGHT, |cell| right(cell).is_some()),
        })
    }

    /// Those that say whose position it is and which, by the names that the bookings give them.
    pub fn identifying(&self) -> impl Iterator<Item = (&'static str, usize)> + Clone {
        let all = [
            ("account", Some(self.account)),
            ("member", self.member),
            ("side", self.side),
            ("call_put", self.right),
        ];
        all.into_iter()
            .filter_map(|(name, column)| Some((name, column?)))
    }
}

struct Headings<'a> {
    row: Row<'a>,
    letters: Vec<String>,
}

impl<'a> Headings<'a> {
    fn of(row: Row<'a>) -> Self {
        let letters = |cell: &str| {
            cell.chars()
                .filter(char::is_ascii_alphabetic)
                .map(|c| c.to_ascii_lowercase())
                .collect()
        };
        Self {
            row,
            letters: row.cells().map(letters).collect(),
        }
    }

    fn refuse(&self, problem: String) -> BookError {
        BookError::Row {
            row: self.row.number,
            problem,
        }
    }

    /// The columns with one of `names`, the best name first.
    fn named(&self, names: &'static str) -> impl Iterator<Item = usize> {
        names.split(' ').flat_map(move |name| {
            (0..self.letters.len()).filter(move |&column| self.letters[column] == name)
        })
    }

    fn optional(&self, names: &'static str) -> Result<Option<usize>, BookError> {
        let mut columns = self.named(names);
        match (columns.next(), columns.next()) {
            (Some(first), Some(second)) if self.letters[first] == self.letters[second] => Err(self
                .refuse(format!(
                    "two columns are headed {:?}; rename one",
                    self.row.cell(first)
                ))),
            (first, _) => Ok(first),
        }
    }

    fn needed(&self, names: &'static str) -> Result<usize, BookError> {
        self.optional(names)?.ok_or_else(|| {
            let found: Vec<String> = self.row.cells().take(12).map(|cell| cell.chars().take(40).collect()).collect();
            let name = names.split(' ').next().unwrap_or_default();
            self.refuse(format!(
                "the header has no {name} column; it needs account, contract and quantity, and has {found:?}"
            ))
        })
    }

    /// A strike that went unread would make futures of options, so any heading with the word counts.
    fn strike(&self) -> Result<Option<usize>, BookError> {
        let column = self.optional(STRIKE)?.or_else(|| {
            self.letters
                .iter()
                .position(|heading| heading.contains("strike"))
        });
        match column {
            Some(column)
                if self.letters[column].contains("cent")
                    || self.letters[column].ends_with("zac") =>
            {
                Err(self.refuse(format!(
                    "{:?} is in cents; give strikes in rand",
                    self.row.cell(column)
                )))
            }
            column => Ok(column),
        }
    }
}
