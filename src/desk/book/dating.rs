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

    /// Refuses a holding that stands under two days. Gives a warning if those may be the days of its trades.
    pub(super) fn check_days(&self) -> Result<Option<String>, BookError> {
        if BTreeSet::from_iter(self.dated().filter_map(|(.., day)| day)).len() < 2 {
            return Ok(None);
        }
        let mut first_days = HashMap::new();
        for (held, column, day) in self.dated() {
            let Some(day) = day else { continue };
            let first = *first_days.entry(held.holding()).or_insert(day);
            if first == day {
                continue;
            }
            let account = quoted(held.account());
            let problem = format!("{account} holds this contract on both {first} and {day}");
            let problem = held.fault(column, &problem);
            if is_of_trades(held, column) {
                return Ok(Some(format!(
                    "{problem}; these are taken for trades that add up, and not for each day's position"
                )));
            }
            let problem = format!("{problem}; keep only one day's rows");
            return Err(BookError::new(problem).settled_by(Remedy::NoDate));
        }
        Ok(None)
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
