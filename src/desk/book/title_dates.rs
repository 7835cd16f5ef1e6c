//! The date in a report's title.

use chrono::{Datelike, NaiveDate};

use super::words::is_one_of;
use crate::text::values::dates::{DateOrder, cell_may_be, in_cell, month_named};

/// Words before the date on which a report was made.
const PRINTED: &str = "printed generated created exported extracted downloaded produced run";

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
    let is_month = |word: &str| month_named(word).is_some();
    let text = match *words {
        [a, b, c, ..] if (is_month(a) || is_month(b)) && is_year(c) => [a, b, c].join(" "),
        [word, ..] if word.len() > 6 => word.to_owned(),
        _ => return None,
    };
    let day = in_cell(&text, DateOrder::shown_by([text.as_str()].into_iter()))?;
    let day = if cell_may_be(&text, expected) {
        expected
    } else {
        day
    };
    (2000..2100).contains(&day.year()).then_some(day)
}
