//! Dates as a message writes them.

use chrono::{NaiveDate, Weekday};

/// `24 March 2020`.
pub(super) fn long(date: NaiveDate) -> String {
    date.format("%-d %B %Y").to_string()
}

/// `Tuesday`. chrono writes a weekday in full only as part of a date.
pub(super) fn weekday_name(weekday: Weekday) -> String {
    let day = NaiveDate::from_isoywd_opt(2000, 1, weekday).unwrap_or_default();
    day.format("%A").to_string()
}
