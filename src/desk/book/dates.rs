//! Dates as spreadsheets write them.

use chrono::{Datelike, Days, NaiveDate};

use super::words::is_one_of;

/// Words before the date on which a report was made.
const PRINTED: &str = "printed generated created exported extracted downloaded produced run";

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

/// Whether the cell is `day`, with either the day or the month first.
pub(super) fn may_be(cell: &str, day: NaiveDate) -> bool {
    [Order::DayFirst, Order::MonthFirst]
        .into_iter()
        .any(|order| read(cell, order) == Some(day))
}

/// The day that titles give a report: `expected` if they name it, or else the first that they name.
pub(super) fn of_titles(titles: &[String], expected: NaiveDate) -> Option<NaiveDate> {
    titles.iter().find_map(|title| {
        let words: Vec<&str> = title
            .split([' ', '\n', ':', '_'])
            .filter(|it| !it.is_empty())
            .collect();
        let days = (0..words.len()).filter_map(|at| {
            let day = starting(&words[at..], expected)?;
            // A report may be printed after its day, and never before.
            let before = &words[at.saturating_sub(3)..at];
            let is_printed = before.iter().any(|word| is_one_of(word, PRINTED));
            (!is_printed || day < expected).then_some(day)
        });
        days.min_by_key(|&day| day != expected)
    })
}

/// The date that the words start with: one word such as `11/05/21`, or three such as `11 May 2021`.
fn starting(words: &[&str], expected: NaiveDate) -> Option<NaiveDate> {
    let is_year = |word: &str| word.trim_matches(|c: char| !c.is_ascii_digit()).len() == 4;
    let text = match *words {
        [a, b, c, ..] if named_month(a).or(named_month(b)).is_some() && is_year(c) => {
            [a, b, c].join(" ")
        }
        [word, ..] if word.len() > 6 => word.to_owned(),
        _ => return None,
    };
    let day = read(&text, Order::shown_by([text.as_str()].into_iter()))?;
    let day = if may_be(&text, expected) {
        expected
    } else {
        day
    };
    (2000..2100).contains(&day.year()).then_some(day)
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
