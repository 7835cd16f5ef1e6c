//! Reads a list of one-off closures.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::values::dates;
use crate::domain::calendar::Calendar;

/// A title, and a row of headings.
const MAX_TITLES: usize = 2;
/// Words between the two ends of a range, or between the days of a list.
const JOINS: [&str; 6] = ["to", "till", "until", "through", "and", "&"];

/// A line in a list of closures that does not start with a date, or that names several days.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: expected {expected}, but found {found:?}")]
pub struct ClosureError {
    line: usize,
    expected: &'static str,
    found: String,
}

impl Calendar {
    /// Adds closures: one a line, a date with the year or the day first and then, after a comma, semicolon or blank,
    /// an optional name. A title, a row of headings, empty lines and `#` comments are passed over.
    ///
    /// # Errors
    /// Fails, and adds nothing, if any other line does not start with a date, or names several days.
    pub fn add_closures(&mut self, list: &str) -> Result<(), ClosureError> {
        self.close_on(read(list)?);
        Ok(())
    }
}

fn read(list: &str) -> Result<BTreeMap<NaiveDate, String>, ClosureError> {
    let mut closures = BTreeMap::new();
    let mut titles = Vec::new();
    let mut has_headings = false;
    for (index, line) in list.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let line = line.trim_matches(is_padding);
        let first = line.split(is_padding).next().unwrap_or_default();
        let error = || ClosureError {
            line: index + 1,
            expected: "a date such as 2026-11-04",
            found: first.to_owned(),
        };
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        if first.eq_ignore_ascii_case("date") {
            has_headings = true;
        } else if let Some((day, name)) = closure(line) {
            if names_another_day(day, name) {
                return Err(ClosureError {
                    line: index + 1,
                    expected: "each closed day on a line of its own",
                    found: line.to_owned(),
                });
            }
            closures.insert(day, name.to_owned());
        } else if closures.is_empty()
            && !has_headings
            && titles.len() < MAX_TITLES
            && is_title(line)
        {
            titles.push(error());
        } else {
            return Err(error());
        }
    }
    // A title over nothing is some other file.
    match titles.into_iter().next() {
        Some(error) if closures.is_empty() && !has_headings => Err(error),
        _ => Ok(closures),
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '"' | ',' | ';' | '\u{feff}')
}

/// The date that starts the line, which may be three words long, and the name after it.
fn closure(line: &str) -> Option<(NaiveDate, &str)> {
    let word_ends = line.match_indices(is_padding).map(|(at, _)| at);
    word_ends.chain([line.len()]).take(3).find_map(|end| {
        let name = Some(line[end..].trim_matches(is_padding)).filter(|name| !name.is_empty());
        Some((
            dates::typed(&line[..end])?,
            name.unwrap_or("a decreed closure"),
        ))
    })
}

/// Whether the name after `day` makes it a range or a list. An earlier date within a name is only that of its decree.
fn names_another_day(day: NaiveDate, name: &str) -> bool {
    let words: Vec<&str> = name
        .split(|c| is_padding(c) || "()\u{2013}\u{2014}".contains(c))
        .map(|word| word.trim_matches(['-', '.', ':']))
        .filter(|word| !word.is_empty())
        .collect();
    let date_at =
        |at: usize| (1..=3).find_map(|length| dates::typed(&words.get(at..at + length)?.join(" ")));
    let is_joined = matches!(words[..], [join, next, ..]
        if JOINS.contains(&join.to_lowercase().as_str()) && next.starts_with(char::is_numeric));
    match date_at(usize::from(is_joined)) {
        Some(other) if other != day => true,
        // The end of a range may be cut short, as in "to 16 May".
        None if is_joined => true,
        _ => (0..words.len())
            .filter_map(date_at)
            .any(|other| other > day),
    }
}

/// A title may give a year. Any other figure could be a closure that would be lost.
fn is_title(line: &str) -> bool {
    line.contains(char::is_alphabetic)
        && line
            .split(|c: char| !c.is_ascii_digit())
            .all(|figure| matches!(figure.len(), 0 | 4))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_and_headings_may_stand_over_day_first_dates() {
        let list = "JSE closures 2031,\nDay,Reason\n14/05/2031,Vote\n15 May 2031 Count\n16-May-31";
        let closures: Vec<_> = read(list)
            .unwrap()
            .into_iter()
            .map(|(day, name)| format!("{day} {name}"))
            .collect();
        assert_eq!(
            closures,
            [
                "2031-05-14 Vote",
                "2031-05-15 Count",
                "2031-05-16 a decreed closure"
            ]
        );
    }

    #[test]
    fn a_line_closes_one_day_and_no_other_is_taken_for_its_name() {
        for line in [
            "2031-05-14 to 2031-05-16",
            "2031-05-14 to 16 May",
            "14 May 2031 - 16 May 2031 Vote",
            "2031-05-16,2031-05-14,Vote",
            "2031-05-14,Vote,16/05/2031",
        ] {
            assert_eq!(
                read(line).unwrap_err().to_string(),
                format!(
                    "line 1: expected each closed day on a line of its own, but found {line:?}"
                )
            );
        }
        for line in [
            "2031-05-14,2031-05-14,Vote",
            "2031-05-14,Vote (decreed on 2 May 2031)",
            "2031-05-14 - 2031 elections",
        ] {
            assert_eq!(read(line).unwrap().len(), 1, "{line}");
        }
    }

    #[test]
    fn no_closure_is_taken_for_a_title() {
        for (list, line) in [
            ("Vote,14/05/2031\n2031-05-15", 1),
            ("14 Mei 2031\n2031-05-15", 1),
            ("2031-05-15\nVote", 2),
            ("date,name\nsoon,Vote", 2),
            ("Closures", 1),
        ] {
            assert_eq!(read(list).unwrap_err().line, line, "{list}");
        }
    }

    #[test]
    fn closures_are_read_as_people_save_them() {
        let mut calendar = Calendar::new();
        calendar
            .add_closures(
                "\u{feff}Date;Name\r\n# decreed\r\n\"2031/05/14\";\"Vote\"\r\n;\r\n2031-05-15\r\n",
            )
            .unwrap();
        assert_eq!(
            calendar.closure("2031-05-14".parse().unwrap()),
            Some("Vote")
        );
        assert!(!calendar.is_trading_day("2031-05-15".parse().unwrap()));
    }

    #[test]
    fn a_bad_closure_names_its_line() {
        let error = Calendar::new()
            .add_closures("2031-05-14\n31-05-15,Vote")
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            "line 2: expected a date such as 2026-11-04, but found \"31-05-15\""
        );
    }
}
