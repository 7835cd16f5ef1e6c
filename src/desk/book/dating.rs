//! Which day a book is of. Rows of two days would be adjusted twice, and the next morning's have been adjusted.

use std::collections::{BTreeSet, HashMap};

use chrono::NaiveDate;

use super::error::{BookError, Remedy, quoted};
use super::positions::{Book, PositionRow};
use super::title_dates;
use super::vocabulary::Topic;
use super::words::is_blank;
use crate::text::values::dates::{self, DateOrder};

/// More days than this after the LDT, a date in a title is more likely an expiry.
const MAX_TITLE_DAYS: i64 = 7;

impl Book {
    /// Each position on a wanted share that has something in the date column, with that column and its day.
    fn dated(&self) -> impl Iterator<Item = (PositionRow<'_>, usize, Option<NaiveDate>)> {
        let cells = self.rows();
        let cells = cells.filter_map(|((table, row), _)| Some(row.cell(table.columns.date?)));
        let order = DateOrder::shown_by(cells);
        self.wanted().filter_map(move |held| {
            let column = held.table.columns.date?;
            let cell = held.row.cell(column);
            (!is_blank(cell)).then(|| (held, column, dates::in_cell(cell, order)))
        })
    }

    /// Refuses rows of two days, or a holding at two times of one day. Gives a warning if those are of its trades.
    pub(super) fn check_days(&self) -> Result<Option<String>, BookError> {
        if BTreeSet::from_iter(self.dated().map(|(held, column, _)| held.row.cell(column))).len()
            < 2
        {
            return Ok(None);
        }
        let (mut first_day, mut first_times) = (None, HashMap::new());
        for (held, column, day) in self.dated() {
            // A date that cannot be read still shows whether the rows differ.
            let time = held.row.cell(column).trim();
            let day = day.map_or_else(|| quoted(time), |it| it.to_string());
            let (its_day, its_time) = first_times
                .entry(held.holding())
                .or_insert((day.clone(), time));
            let first = first_day.get_or_insert_with(|| day.clone());
            let holds = || format!("{} holds this contract", quoted(held.account()));
            let problem = match is_of_trades(held, column) {
                true if *its_day == day => continue,
                true => {
                    let remark = format!(
                        "{} on both {its_day} and {day}; these are taken for trades that add up, and not for each day's position",
                        holds()
                    );
                    return Ok(Some(held.fault(column, &remark)));
                }
                false if *first != day => {
                    format!("the book has positions on both {first} and {day}")
                }
                false if *its_time != time => {
                    format!("{} at both {its_time:?} and {time:?}", holds())
                }
                false => continue,
            };
            let problem = held.fault(
                column,
                &format!("{problem}; keep only the rows of the LDT's close"),
            );
            return Err(BookError::new(problem).settled_by(Remedy::NoDate));
        }
        Ok(None)
    }

    /// Whether its dates are those of trades, of which one after the LDT is never to be adjusted.
    pub fn has_trade_dates(&self) -> bool {
        self.dated()
            .any(|(held, column, _)| is_of_trades(held, column))
    }

    /// Refuses rows that are dated after the LDT, and warns of any other sign that the book is not that day's.
    pub fn hold_against(&mut self, ldt: NaiveDate) -> Result<(), BookError> {
        let (mut earlier, mut unread) = (None, None);
        for (held, column, day) in self.dated() {
            let cell = held.row.cell(column);
            let doubt = |fact: String| {
                held.fault(
                    column,
                    &format!("{fact}; is this the book at the LDT's close?"),
                )
            };
            match day {
                _ if dates::cell_may_be(cell, ldt) => {}
                Some(day) if day > ldt => {
                    let problem = format!(
                        "{day} is after the LDT {ldt}, so the book may have been adjusted already; give the LDT's book"
                    );
                    return Err(
                        BookError::new(held.fault(column, &problem)).settled_by(Remedy::NoDate)
                    );
                }
                Some(_) if is_of_trades(held, column) => {}
                Some(day) => {
                    _ = earlier
                        .get_or_insert_with(|| doubt(format!("{day} is before the LDT {ldt}")))
                }
                None => {
                    _ = unread.get_or_insert_with(|| {
                        doubt(format!("{} cannot be read as a date", quoted(cell)))
                    })
                }
            }
        }
        let undated = self.tables.iter().filter(|it| it.columns.date.is_none());
        let titled = undated
            .filter_map(|table| title_dates::of_titles(&table.titles(), ldt))
            .find(|&day| day != ldt && (day - ldt).num_days() <= MAX_TITLE_DAYS)
            .map(|day| format!("the book's title has the date {day}, and the LDT is {ldt}"));
        self.warnings
            .extend([earlier, unread, titled].into_iter().flatten());
        Ok(())
    }
}

/// A book of single trades has many days, and is sound.
fn is_of_trades(held: PositionRow<'_>, column: usize) -> bool {
    held.table.header.headings[column].mentions(Topic::Trade)
}
