//! The date in a report's title.

use chrono::{Datelike, NaiveDate};

use super::vocabulary::Topic;
use crate::text::values::dates::{DateOrder, cell_may_be, in_cell, month_named};

/// The day that titles give a report: `expected` if they name it, or else the first that they name.
pub(super) fn of_titles(titles: &[String], expected: NaiveDate) -> Option<NaiveDate> {
    titles.iter().find_map(|title| {
        let words = title.split([' ', '\n', ':', '_']);
        let words: Vec<&str> = words.filter(|it| !it.is_empty()).collect();
        let days = (0..words.len()).filter_map(|at| {
            let day = starting(&words[at..], expected)?;
            // A report may be printed after its day, and never before.
            let before = &words[at.saturating_sub(3)..at];
            let is_printed = before.iter().any(|word| Topic::Printed.has(word));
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
    if cell_may_be(&text, expected) {
        return Some(expected);
    }
    let day = in_cell(&text, DateOrder::shown_by([text.as_str()].into_iter()))?;
    (2000..2100).contains(&day.year()).then_some(day)
}
