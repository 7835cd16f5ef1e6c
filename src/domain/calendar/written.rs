//! Dates as people type them, and as spreadsheets save them.

use chrono::{Month, NaiveDate};

/// `2026-11-04`, or `2026/11/04` as South African spreadsheets save it. Left to itself, chrono takes any short year.
pub(crate) fn iso_date(text: &str) -> Option<NaiveDate> {
    text.replace('/', "-")
        .parse()
        .ok()
        .filter(|_| text.find(['-', '/']) == Some(4))
}

/// A date with the year or the day first: also `04/11/2026`, `4.11.2026`, `4 November 2026` and `04-Nov-26`.
pub(crate) fn written_date(text: &str) -> Option<NaiveDate> {
    let text = text.trim();
    iso_date(text).or_else(|| day_first(text))
}

fn day_first(text: &str) -> Option<NaiveDate> {
    let parts: Vec<&str> = text.split(['/', '-', '.', ' ']).collect();
    let [day, month, year] = parts[..] else {
        return None;
    };
    let named = month
        .parse()
        .ok()
        .map(|month: Month| month.number_from_month());
    let century = match year.len() {
        4 => 0,
        // In figures alone, `26-11-04` could have the year at either end.
        2 if named.is_some() => 2000,
        _ => return None,
    };
    NaiveDate::from_ymd_opt(
        century + i32::from(year.parse::<u16>().ok()?),
        named.or_else(|| month.parse().ok())?,
        day.parse().ok()?,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_day_or_the_year_comes_first() {
        for text in [
            "2026-11-04",
            "2026/11/04",
            "04/11/2026",
            "4-11-2026",
            "04.11.2026",
            "4 November 2026",
            "04-NOV-26",
        ] {
            assert_eq!(
                written_date(text),
                NaiveDate::from_ymd_opt(2026, 11, 4),
                "{text}"
            );
        }
        for text in [
            "11/25/2026",
            "04/11/26",
            "26-11-04",
            "30/02/2026",
            "4 November",
            "",
        ] {
            assert_eq!(written_date(text), None, "{text}");
        }
    }
}
