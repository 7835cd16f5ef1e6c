//! Which day a book is of. Rows of two days would be adjusted twice, and the next morning's have been adjusted.

use std::collections::{BTreeSet, HashMap};

use chrono::NaiveDate;

use super::title_dates;

use super::error::{BookError, Remedy, quoted};
use super::positions::{Book, PositionRow};
use super::vocabulary::Topic;
use super::words::is_blank;
use crate::text::values::dates::{self, DateOrder};

/// More days than this after the LDT, a date in a title is more likely an expiry.
const MAX_TITLE_DAYS: i64 = 7;

/// A position on a wanted share, in a row with a date.
struct Dated<'a> {
    line: PositionRow<'a>,
    column: usize,
    day: NaiveDate,
}

impl Dated<'_> {
    /// A book of single trades has many days, and is sound.
    fn may_be_trade(&self) -> bool {
        self.line.table.header.headings[self.column].mentions(Topic::Trade)
    }

    fn fault(&self, problem: &str) -> String {
        self.line.fault(self.column, problem)
    }
}

impl Book {
    fn dated(&self) -> impl Iterator<Item = Dated<'_>> {
        let cells = self.rows();
        let cells = cells.filter_map(|((table, row), _)| Some(row.cell(table.columns.date?)));
        let order = DateOrder::shown_by(cells);
        self.wanted().filter_map(move |line| {
            let column = line.table.columns.date?;
            Some(Dated {
                line,
                column,
                day: dates::in_cell(line.row.cell(column), order)?,
            })
        })
    }

    /// A warning on the first date that cannot be read, since no check of the days sees its row.
    fn unread_date(&self) -> Option<String> {
        self.wanted().find_map(|line| {
            let column = line.table.columns.date?;
            let cell = line.row.cell(column);
            let is_read = |order| dates::in_cell(cell, order).is_some();
            if is_blank(cell) || is_read(DateOrder::DayFirst) || is_read(DateOrder::MonthFirst) {
                return None;
            }
            let problem = format!(
                "{} cannot be read as a date; is this the book at the LDT's close?",
                quoted(cell)
            );
            Some(line.fault(column, &problem))
        })
    }

    /// Refuses a holding that stands under two days. Gives a warning if those may be the days of its trades.
    pub(super) fn check_days(&self) -> Result<Option<String>, BookError> {
        let days: BTreeSet<NaiveDate> = self.dated().map(|it| it.day).collect();
        if days.len() < 2 {
            return Ok(None);
        }
        let mut first_days = HashMap::new();
        for dated in self.dated() {
            let holding = dated.line.holding();
            let first = *first_days.entry(holding).or_insert(dated.day);
            if first == dated.day {
                continue;
            }
            let problem = dated.fault(&format!(
                "{} holds this contract on both {first} and {}",
                quoted(dated.line.account()),
                dated.day
            ));
            if dated.may_be_trade() {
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
        let others = || {
            let dated = self.dated();
            dated.filter(move |it| !dates::cell_may_be(it.line.row.cell(it.column), ldt))
        };
        if let Some(later) = others().find(|it| it.day > ldt) {
            let problem = later.fault(&format!(
                "{} is after the LDT {ldt}, so the book may have been adjusted already; give the LDT's book",
                later.day
            ));
            return Err(BookError::new(problem).settled_by(Remedy::NoDate));
        }
        let earlier = others().find(|it| !it.may_be_trade()).map(|it| {
            it.fault(&format!(
                "{} is before the LDT {ldt}; is this the book at the LDT's close?",
                it.day
            ))
        });
        let undated = self.tables.iter().filter(|it| it.columns.date.is_none());
        let titled = undated
            .filter_map(|table| title_dates::of_titles(&table.titles(), ldt))
            .find(|&day| day != ldt && (day - ldt).num_days() <= MAX_TITLE_DAYS)
            .map(|day| format!("the book's title has the date {day}, and the LDT is {ldt}"));
        let warnings = [earlier, self.unread_date(), titled];
        self.warnings.extend(warnings.into_iter().flatten());
        Ok(())
    }
}
