//! Dates as spreadsheets write them.

use chrono::{Days, NaiveDate};

pub(super) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// Which comes first in a date such as `05/06/2024`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    DayFirst,
    MonthFirst,
}

impl Order {
    /// Day first, as in South Africa, unless a cell can be read only the other way.
    pub fn shown_by<'a>(mut cells: impl Iterator<Item = &'a str>) -> Self {
        let is_american =
            |cell| read(cell, Self::DayFirst).is_none() && read(cell, Self::MonthFirst).is_some();
        if cells.any(is_american) {
            Self::MonthFirst
        } else {
            Self::DayFirst
        }
    }
}

/// The date in a cell. Words around it, and a time after it, are passed over.
pub(super) fn read(cell: &str, order: Order) -> Option<NaiveDate> {
    let is_alike = |a: &u8, b: &u8| {
        (a.is_ascii_digit(), a.is_ascii_alphabetic())
            == (b.is_ascii_digit(), b.is_ascii_alphabetic())
    };
    let runs = cell.as_bytes().chunk_by(is_alike);
    let parts: Vec<&str> = runs
        .filter_map(|run| str::from_utf8(run).ok())
        .filter(|run| run.starts_with(|c: char| c.is_ascii_digit()) || named_month(run).is_some())
        .collect();
    let (year, month, day) = match parts[..] {
        [all, ..] if all.len() == 8 && named_month(all).is_none() => {
            (&all[..4], &all[4..6], &all[6..])
        }
        [month, day, year, ..] if named_month(month).is_some() => (year, month, day),
        [year, month, day, ..] if year.len() == 4 => (year, month, day),
        [day, month, year, ..] if order == Order::DayFirst || named_month(month).is_some() => {
            (year, month, day)
        }
        [month, day, year, ..] => (year, month, day),
        [serial] if serial.len() == 5 => return from_serial(serial),
        _ => return None,
    };
    let century = if year.len() == 2 { 2000 } else { 0 };
    NaiveDate::from_ymd_opt(
        year.parse::<i32>().ok()? + century,
        named_month(month).or_else(|| month.parse().ok())?,
        day.parse().ok()?,
    )
}

/// A spreadsheet's count of days, which is what a date becomes when its cell loses its format.
fn from_serial(serial: &str) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(Days::new(serial.parse().ok()?))
}

fn named_month(word: &str) -> Option<u32> {
    let word = word.to_ascii_lowercase();
    let mut months = (1..).zip(MONTHS);
    let (number, _) = months.find(|(_, month)| word.len() >= 3 && month.starts_with(&word))?;
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_day_in_many_spellings() {
        for cell in [
            "2024-06-05",
            "2024/06/05 17:00:00",
            "2024-06-05T17:00",
            "20240605",
            "45448",
            "05/06/2024",
            "5.6.24",
            "05-Jun-24",
            "05JUN2024",
            "Wed, 5th June 2024",
            "June 5, 2024",
        ] {
            assert_eq!(
                read(cell, Order::DayFirst),
                NaiveDate::from_ymd_opt(2024, 6, 5),
                "{cell}"
            );
        }
        assert!(Order::shown_by(["06/05/2024", "05/31/2024"].into_iter()) == Order::MonthFirst);
        assert_eq!(read("Close", Order::DayFirst), None);
    }
}
