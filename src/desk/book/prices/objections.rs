//! Whether a row's close is the share's, on the JSE, on the day. Every cell is held against that, whatever its heading.

use chrono::NaiveDate;

use super::{PriceList, stamps};
use crate::desk::book::error::quoted;
use crate::desk::book::header::Heading;
use crate::desk::book::sheets::Row;
use crate::desk::book::vocabulary::Topic;
use crate::desk::book::words::{
    AssetKind, CellTerms, has_digit, has_figure, is_blank, is_one_of, words,
};
use crate::desk::book::{mentions, numbers};
use crate::text::values::dates::{self, DateOrder, in_cell};

/// Under a heading that says nothing of dates, figures further from the day than this are no date.
const MAX_DAYS_OFF: i64 = 400;

/// Why a row is not the one that is meant.
pub(super) enum Objection {
    Dated(NaiveDate),
    Other(String),
}

impl PriceList {
    /// The first objection to the row, and the column that it comes from. One to its day comes last, so that a row of
    /// another market never counts as the share's latest. `section` is the nearest title among the rows above.
    pub(super) fn objection(
        &self,
        row: Row<'_>,
        share: &str,
        section: &str,
    ) -> Option<(Option<usize>, Objection)> {
        let is_held = |&(column, cell): &(usize, &str)| {
            column != self.close
                && !self.ignored.contains(&column)
                && !is_blank(cell)
                && !mentions::is_ticker(cell, share)
        };
        let cells = || {
            row.filled().filter(is_held).filter_map(|(column, cell)| {
                Some((column, self.header.headings.get(column)?, cell))
            })
        };
        let is_home =
            cells().any(|(.., cell)| is_one_of(cell, "jse xjse johannesburg zar zac zax"));
        let is_spot = cells().any(|(.., cell)| CellTerms::of(cell).kind == Some(AssetKind::Spot));
        let of_market = cells().find_map(|(column, heading, cell)| {
            let why =
                if Some(column) == self.unit && !Topic::Cents.has(cell) && !Topic::Rand.has(cell) {
                    "is neither rand nor cents"
                } else {
                    other_market(heading, cell, share, is_home)?
                };
            Some((
                Some(column),
                Objection::Other(format!("{} {why}", quoted(cell))),
            ))
        });
        let of_title = || {
            let is_other = |title: &&str| {
                let says_shares =
                    words(title).any(|it| is_one_of(it, "equity equities share shares spot"));
                (Topic::Abroad.is_in(title) && !Topic::Home.is_in(title) && !is_home)
                    || (Topic::NotShare.is_in(title) && !says_shares && !is_spot)
            };
            let mut titles = self.titles.iter().map(String::as_str).chain([section]);
            let title = quoted(titles.find(is_other)?);
            Some((None, Objection::Other(format!("it stands under {title}"))))
        };
        let is_utc = row.cells().any(|it| is_one_of(it.trim(), "utc gmt"));
        let of_day = || {
            cells().find_map(|(column, heading, cell)| {
                Some((
                    Some(column),
                    self.other_time(column, heading, cell, is_utc)?,
                ))
            })
        };
        let of_file = || {
            Some((
                None,
                Objection::Dated(
                    self.file_day
                        .filter(|&it| it != self.day && self.date.is_none())?,
                ),
            ))
        };
        of_market.or_else(of_title).or_else(of_day).or_else(of_file)
    }

    fn other_time(
        &self,
        column: usize,
        heading: &Heading,
        cell: &str,
        is_utc: bool,
    ) -> Option<Objection> {
        let is_date = Some(column) == self.date;
        let is_stamp = is_date || heading.mentions(Topic::Stamp);
        let is_trade = heading.mentions(Topic::Trade);
        let is_figure =
            numbers::is_number(cell) && (cell.len() < 8 || heading.mentions(Topic::Money));
        if !is_date
            && ((heading.mentions(Topic::OtherDay) && !is_trade) || (is_figure && !is_stamp))
        {
            return None;
        }
        let Some(stamp) = stamps::read(
            cell,
            self.order,
            self.day,
            is_utc || heading.has("utc") || heading.has("gmt"),
        ) else {
            let is_meant = is_date || (is_stamp && has_figure(cell) && !heading.has("zone"));
            return is_meant.then(|| Objection::Other(format!("{} is not a date", quoted(cell))));
        };
        // A file may be made after its day, if something else says which that is.
        let is_dated = self.date.is_some() || self.file_day.is_some();
        let may_be_later =
            !is_date && is_dated && (heading.mentions(Topic::Printed) || heading.has("updated"));
        match stamp.day.filter(|&it| it != self.day) {
            Some(day) if !is_stamp && (day - self.day).num_days().abs() > MAX_DAYS_OFF => None,
            Some(day) => (day < self.day || !may_be_later).then_some(Objection::Dated(day)),
            // The last trade can come at any hour, and the close is still the close.
            None if is_trade && self.header.headings[self.close].letters.contains("clos") => None,
            None => stamp.is_early.then(|| {
                Objection::Other(format!(
                    "{} is before the market closes in Johannesburg",
                    quoted(cell)
                ))
            }),
        }
    }
}

/// Why the cell shows that the price is of another exchange, currency or instrument, if it does. Words that are not
/// understood may show that too, unless their heading is of the company.
fn other_market(heading: &Heading, cell: &str, share: &str, is_home: bool) -> Option<&'static str> {
    let is_name = heading.has("name") || heading.has("company") || heading.has("sector");
    let has_code = mentions::has_code(cell, share);
    let is_word = !has_digit(cell) && !Topic::Home.is_in(cell);
    let is_of_shares = || words(cell).all(|it| it.len() == 1 || Topic::Board.has(it));

    let has_term = heading.mentions(Topic::Expiry)
        || heading.rank(Topic::Expiry).is_some()
        || heading.mentions(Topic::OfDerivative)
        || heading.rank(Topic::OfDerivative).is_some();
    let is_derivative =
        CellTerms::of(cell).is_derivative() && (cell.len() > 1 || heading.mentions(Topic::Type));
    if (has_term && has_figure(cell))
        || is_derivative
        || (has_code && mentions::sounds_derivative(cell))
    {
        return Some("shows a derivative's price, and not the share's");
    }
    let is_venue = heading.rank(Topic::Venue).is_some() || (heading.is("country") && !is_home);
    // `AEL US Equity` or `AEL.N`, beside a column with the code alone.
    let is_ticker = has_code && !is_name && heading.rank(Topic::Share).is_some();
    let has_suffix = words(cell)
        .nth(1)
        .is_some_and(|it| it.len() == 2 || cell.contains('.'));
    let is_foreign = (is_venue
        && !Topic::Home.is_in(cell)
        && !is_of_shares()
        && cell.contains(char::is_alphabetic)
        && in_cell(cell, DateOrder::DayFirst).is_none())
        || (heading.mentions(Topic::Unit)
            && is_word
            && !Topic::Cents.is_in(cell)
            && !Topic::Rand.is_in(cell))
        || (Topic::Abroad.is_in(cell) && !Topic::Home.is_in(cell))
        || (is_ticker && has_suffix)
// Many of the JSE's shares have a foreign ISIN, but then the row must say that it is the JSE's.
|| (is_isin(cell) && !cell.starts_with("ZA") && !is_home);
    if is_foreign && !heading.mentions(Topic::Accounts) {
        return Some("is another exchange or currency");
    }
    let is_other_kind = heading.mentions(Topic::Type) && is_word && !is_of_shares();
    let says_other = Topic::NotShare.is_in(cell) || Topic::Void.is_in(cell);
    // A company's name can have a word such as "Future", but not with a figure.
    if is_other_kind || (says_other && (!is_name || has_figure(cell))) {
        return Some("shows that it is not the share's official close");
    }
    let is_known = |word| {
        [
            Topic::Board,
            Topic::Live,
            Topic::No,
            Topic::Rand,
            Topic::Cents,
        ]
        .iter()
        .any(|it| it.has(word))
            || is_one_of(word, "utc gmt sast")
    };
    let is_understood = !cell.starts_with(char::is_alphabetic)
        || numbers::is_number(cell)
        || is_isin(cell)
        || is_ticker
        || Topic::Home.is_in(cell)
        || words(cell).all(is_known)
        || dates::at(cell).is_some()
        || in_cell(cell, DateOrder::DayFirst).is_some();
    let is_explained = [
        Topic::OfCompany,
        Topic::Accounts,
        Topic::Identifier,
        Topic::Stamp,
    ]
    .iter()
    .any(|&it| heading.mentions(it))
        || heading.rank(Topic::Share).is_some()
        || heading.is("country")
        || heading.has("sedol");
    (!is_understood && !is_explained)
        .then_some("is not understood, and may show that it is not the share's close")
}

fn is_isin(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    bytes.len() == 12
        && bytes[..2].iter().all(u8::is_ascii_uppercase)
        && bytes.iter().all(u8::is_ascii_alphanumeric)
        && bytes[11].is_ascii_digit()
}
