//! Every day that a text may name.
//!
//! A notice's reader takes a date in one way or not at all. Here `05/11` counts both ways round, and so does anything
//! else that a person could take for a date.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, NaiveDate};

use crate::domain::model::stored_as_text;
use crate::text::lexicon::list;
use crate::text::values::dates::month_named;

/// Stands in for a year that is not given. It has a 29 February.
const ANY_YEAR: i32 = 4;

/// A day, with or without its year. It is stored as `2021-05-11` or `05-11`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PossibleDay(NaiveDate);

impl PossibleDay {
    fn new(year: Option<i32>, month: u32, day: u32) -> Option<Self> {
        NaiveDate::from_ymd_opt(year.unwrap_or(ANY_YEAR), month, day).map(Self)
    }

    pub fn may_be(self, day: NaiveDate) -> bool {
        self.0 == day || Some(self.0) == day.with_year(ANY_YEAR)
    }
}

impl fmt::Display for PossibleDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.year() {
            ANY_YEAR => write!(f, "{:02}-{:02}", self.0.month(), self.0.day()),
            _ => write!(f, "{}", self.0),
        }
    }
}

impl FromStr for PossibleDay {
    type Err = chrono::ParseError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let day = text.parse();
        day.or_else(|_| format!("{ANY_YEAR:04}-{text}").parse())
            .map(Self)
    }
}

stored_as_text!(PossibleDay);

/// A run of digits or of letters.
#[derive(Clone, Copy, Default)]
struct DatePart {
    /// The sign or space before it, if any.
    mark: Option<char>,
    /// What it is as a day of the month, or as a month in figures.
    count: Option<u32>,
    month: Option<u32>,
    year: Option<i32>,
    is_full_year: bool,
}

pub(super) fn all(text: &str) -> BTreeSet<PossibleDay> {
    let mut parts = parts(&without_expiries(text));
    parts.extend([DatePart::default(); 2]);
    let (mut days, mut at) = (BTreeSet::new(), 0);
    while let Some(&[first, second, third]) = parts.get(at..at + 3) {
        let dated = with_year(first, second, third);
        let is_tied = second.mark == third.mark && third.mark != Some(' ');
        let (found, length) = match dated {
            [None, None, None] => (without_year(first, second), 1),
            // Two digits that stand apart may be the next day in a list, or an hour.
            _ if !(first.is_full_year || third.is_full_year || is_tied) => {
                (without_year(first, second), 1)
            }
            _ => (dated, 3),
        };
        days.extend(found.into_iter().flatten());
        at += length;
    }
    days
}

fn with_year(first: DatePart, second: DatePart, third: DatePart) -> [Option<PossibleDay>; 3] {
    let is_in_words = first.month.or(second.month).is_some();
    if !is_in_words && (second.mark != third.mark || second.mark == Some(',')) {
        return [None; 3];
    }
    let day = |year: DatePart, month: DatePart, day: DatePart| {
        let month = if is_in_words {
            month.month
        } else {
            month.count
        };
        PossibleDay::new(Some(year.year?), month?, day.count?)
    };
    [
        day(third, second, first),
        day(third, first, second),
        day(first, second, third),
    ]
}

fn without_year(first: DatePart, second: DatePart) -> [Option<PossibleDay>; 3] {
    let day = |month: DatePart, day: DatePart| {
        let in_figures = month.count.filter(|_| second.mark == Some('/'));
        PossibleDay::new(None, month.month.or(in_figures)?, day.count?)
    };
    [day(second, first), day(first, second), None]
}

/// The text in lower case. The date that opens a contract's code is when it expires, and is left out.
fn without_expiries(text: &str) -> String {
    let text = text.to_ascii_lowercase();
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_settlement = |word: &&str| word.starts_with("phy") || word.starts_with("csh");
    let is_expiry = |at: usize| {
        words[at].len() >= "17jun21".len() && words.get(at + 2).is_some_and(is_settlement)
    };
    let kept = (0..words.len()).filter(|&at| !is_expiry(at));
    Vec::from_iter(kept.map(|at| words[at])).join(" ")
}

fn parts(text: &str) -> Vec<DatePart> {
    let kind = |byte: &u8| (byte.is_ascii_digit(), byte.is_ascii_alphabetic());
    let runs = text.as_bytes().chunk_by(|a, b| kind(a) == kind(b));
    let (mut parts, mut mark, mut tens) = (Vec::new(), None, 0);
    for run in runs.filter_map(|run| str::from_utf8(run).ok()) {
        let pieces = match run {
            "st" | "nd" | "rd" | "th" | "of" | "the" | "day" => continue,
            "twenty" | "thirty" => {
                tens = if run == "twenty" { 20 } else { 30 };
                continue;
            }
            _ if !run.starts_with(|c: char| c.is_ascii_alphanumeric()) => {
                mark = run.trim().chars().next().or(Some(' '));
                continue;
            }
            // `20210511` or `11052021`.
            _ if run.len() == 8 && run.parse::<u32>().is_ok() => match &run[4..6] {
                "20" => vec![&run[..2], &run[2..4], &run[4..]],
                _ => vec![&run[..4], &run[4..6], &run[6..]],
            },
            _ => vec![run],
        };
        for piece in pieces {
            parts.push(part(piece, mark.take(), std::mem::take(&mut tens)));
        }
    }
    parts
}

/// `tens` is what a "twenty" or "thirty" before it adds to an ordinal.
fn part(run: &str, mark: Option<char>, tens: u32) -> DatePart {
    let place_in = |words: &[&str]| {
        (1..)
            .zip(words)
            .find_map(|(place, word)| (*word == run).then_some(place))
    };
    let figure = run.parse::<u16>().ok();
    let ordinal = place_in(list::ORDINALS).map(|place| place + tens);
    let count = figure.filter(|_| run.len() <= 2).map(u32::from);
    let year = match (figure, run.len()) {
        (Some(year), 2) => Some(2000 + i32::from(year)),
        (Some(year @ 1990..2100), 4) => Some(i32::from(year)),
        _ => None,
    };
    DatePart {
        mark,
        count: count.or(ordinal).or((run == "thirtieth").then_some(30)),
        month: month_named(run).or_else(|| place_in(list::AFRIKAANS_MONTHS)),
        year,
        is_full_year: year.is_some() && run.len() == 4,
    }
}

#[cfg(test)]
mod tests {
    fn has_the_day(text: &str) -> bool {
        let day = "2021-05-21".parse().unwrap();
        super::all(text).iter().any(|it| it.may_be(day))
    }

    #[test]
    fn a_day_is_found_in_any_spelling() {
        let spellings = "21 May 2021|Friday the 21st of May|May 21, 2021|May the 21st|21-May-21|21MAY21|21 MAY 21|\
            2021-05-21T17:00|2021/5/21|2021.05.21|2021 May 21|21/05/2021|05/21/21|21.5.2021|21 05 2021|21/5|20210521|\
            21052021|the twenty-first day of May|21 Mei 2021|20\u{2013}21 May|21 May 17:00|item 3 May 21|\
            2 21 May|14 May, 21 May|3 4 21 May";
        for text in spellings.split('|') {
            assert!(has_the_day(&format!("On {text}, it goes ex.")), "{text}");
        }
    }

    #[test]
    fn another_year_a_price_and_an_expiry_are_not_that_day() {
        for text in [
            "21 May 2020",
            "21/05/2020",
            "2020-05-21",
            "R21.05",
            "May 2021",
            "21MAY21 AEL PHY",
        ] {
            assert!(!has_the_day(text), "{text}");
        }
    }
}
