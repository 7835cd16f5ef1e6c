//! Dates, in a sentence, in a cell or typed alone.

use chrono::{Datelike, Month, NaiveDate, Weekday};

use super::cursor::Cursor;

/// A date's parts, which may yet name no day: 31 February.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WrittenDate {
    day: u32,
    month: u32,
    year: Option<i32>,
    /// It is like `04/11/2026`, which Americans read the other way round.
    is_in_figures: bool,
}

impl WrittenDate {
    /// The day, if it has a year.
    pub fn day(self) -> Option<NaiveDate> {
        NaiveDate::from_ymd_opt(self.year?, self.month, self.day)
    }

    /// The day. Without a year it is the one nearest to `today`.
    pub fn day_near(self, today: Option<NaiveDate>) -> Option<NaiveDate> {
        let Some(today) = today.filter(|_| self.year.is_none()) else {
            return self.day();
        };
        (today.year() - 1..=today.year() + 1)
            .filter_map(|year| NaiveDate::from_ymd_opt(year, self.month, self.day))
            .min_by_key(|day| (*day - today).abs())
    }
}

/// The date that `text` opens with, and its length: `22nd of January 2019`, `Sept 3, 2020`, `4-Mar-20`, `17JUN21`,
/// `2020-03-04`, `04/03/2020`, or `22 January` with no year.
pub(crate) fn at(text: &str) -> Option<(WrittenDate, usize)> {
    let mut cursor = Cursor(text);
    let figures = cursor.attempt(in_figures);
    let mut forms = [year_first, day_first, month_first].into_iter();
    let (day, month, year) = figures.or_else(|| forms.find_map(|form| cursor.attempt(form)))?;
    let date = WrittenDate {
        day,
        month,
        year,
        is_in_figures: figures.is_some(),
    };
    cursor
        .is_at_word_end()
        .then_some((date, text.len() - cursor.0.len()))
}

/// The day, the month and any year.
type DateParts = (u32, u32, Option<i32>);

fn year_first(cursor: &mut Cursor<'_>) -> Option<DateParts> {
    let year = cursor.digits(&[4])?.parse().ok();
    cursor.take(&["-", "/"])?;
    let month = day_or_month(cursor).or_else(|| month(cursor))?;
    cursor.take(&["-", "/"])?;
    Some((day_or_month(cursor)?, month, year))
}

fn in_figures(cursor: &mut Cursor<'_>) -> Option<DateParts> {
    let day = day_or_month(cursor)?;
    // One mark twice, since `11.05/10.54` is a division.
    let mark = cursor.take(&["/", "-", "."])?;
    let month = day_or_month(cursor)?;
    cursor.take(&[mark])?;
    let year = Some(year(cursor)?);
    (!cursor.is_before_digit(&["."])).then_some((day, month, year))
}

fn day_first(cursor: &mut Cursor<'_>) -> Option<DateParts> {
    let day = ordinal(cursor)?;
    cursor.take(&[" of ", " ", "-"]);
    Some((day, month(cursor)?, optional_year(cursor)?))
}

fn month_first(cursor: &mut Cursor<'_>) -> Option<DateParts> {
    let month = month(cursor)?;
    let mark = cursor.take(&[" ", ". ", "-"])?;
    let (day, year) = (ordinal(cursor)?, optional_year(cursor)?);
    // `Jun-21` is a month and its year.
    (mark != "-" || year.is_some()).then_some((day, month, year))
}

fn day_or_month(cursor: &mut Cursor<'_>) -> Option<u32> {
    cursor.digits(&[1, 2])?.parse().ok()
}

fn ordinal(cursor: &mut Cursor<'_>) -> Option<u32> {
    let day = day_or_month(cursor)?;
    cursor.take(&["st", "nd", "rd", "th", " st", " nd", " rd", " th"]);
    Some(day)
}

fn month(cursor: &mut Cursor<'_>) -> Option<u32> {
    month_named(cursor.run(u8::is_ascii_alphabetic))
}

/// Four digits, or two for a year of this century.
fn year(cursor: &mut Cursor<'_>) -> Option<i32> {
    let digits = cursor.digits(&[2, 4])?;
    let century = if digits.len() == 2 { 2000 } else { 0 };
    Some(century + digits.parse::<i32>().ok()?)
}

/// Fails where other digits follow, as in `22 January 219`.
fn optional_year(cursor: &mut Cursor<'_>) -> Option<Option<i32>> {
    let year = cursor.attempt(|ahead| {
        ahead.take(&["."]);
        ahead.take(&[","]);
        ahead.take(&[" ", "-"]);
        year(ahead).filter(|_| !ahead.is_before_digit(&[".", ",", ":"]))
    });
    (year.is_some() || !cursor.is_before_digit(&[" ", ""])).then_some(year)
}

/// The number of the month with this name, in full or short, in any case.
pub(crate) fn month_named(word: &str) -> Option<u32> {
    let is_sept = word.eq_ignore_ascii_case("sept");
    let month: Month = if is_sept { "sep" } else { word }.parse().ok()?;
    Some(month.number_from_month())
}

/// The weekday with this name, in full or short, in lower case.
pub(crate) fn weekday_named(word: &str) -> Option<Weekday> {
    match word {
        "tues" => Some(Weekday::Tue),
        "thur" | "thurs" => Some(Weekday::Thu),
        name => name.parse().ok(),
    }
}

/// Reads three parts, whatever marks stood between them.
fn from_parts(parts: [&str; 3]) -> Option<WrittenDate> {
    let text = parts.join("-");
    let (date, length) = at(&text)?;
    (length == text.len()).then_some(date)
}

/// A date that is all of `text`, as a person types it. In figures, the day or the year comes first.
pub(crate) fn typed(text: &str) -> Option<NaiveDate> {
    let parts = text.trim().split(['/', '-', '.', ',', ' ']);
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    let parts: [&str; 3] = parts.try_into().ok()?;
    // `26-11-04` could have the year at either end.
    from_parts(parts)
        .filter(|date| !date.is_in_figures || parts[2].len() == 4)?
        .day()
}

/// Which comes first in a date such as `05/06/2024`.
#[cfg(feature = "desk")]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[cfg(feature = "desk")]
impl DateOrder {
    /// Day first, as in South Africa, unless a cell can be read only the other way.
    pub fn shown_by<'a>(mut cells: impl Iterator<Item = &'a str>) -> Self {
        let is_american = |cell| {
            in_cell(cell, Self::DayFirst).is_none() && in_cell(cell, Self::MonthFirst).is_some()
        };
        if cells.any(is_american) {
            Self::MonthFirst
        } else {
            Self::DayFirst
        }
    }
}

/// The date in a spreadsheet's cell. Words around it, and a time after it, are passed over.
#[cfg(feature = "desk")]
pub(crate) fn in_cell(cell: &str, order: DateOrder) -> Option<NaiveDate> {
    let kind = |byte: &u8| (byte.is_ascii_digit(), byte.is_ascii_alphabetic());
    let is_figure = |run: &str| run.starts_with(|c: char| c.is_ascii_digit());
    let mut parts = (cell.as_bytes().chunk_by(|a, b| kind(a) == kind(b)))
        .filter_map(|run| str::from_utf8(run).ok())
        .filter(|run| is_figure(run) || month_named(run).is_some());
    let mut date = match [parts.next()?, parts.next().unwrap_or_default()] {
        [all, _] if all.len() == 8 && is_figure(all) => {
            from_parts([&all[..4], &all[4..6], &all[6..]])?
        }
        // A date that has lost its cell's format shows as a count of days.
        [serial, ""] if serial.len() == 5 => {
            let days = chrono::Days::new(serial.parse().ok()?);
            return NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(days);
        }
        [first, second] => from_parts([first, second, parts.next()?])?,
    };
    if date.is_in_figures && order == DateOrder::MonthFirst {
        (date.day, date.month) = (date.month, date.day);
    }
    date.day()
}

/// Whether the cell is `day`, with either the day or the month first.
#[cfg(feature = "desk")]
pub(crate) fn cell_may_be(cell: &str, day: NaiveDate) -> bool {
    [DateOrder::DayFirst, DateOrder::MonthFirst]
        .into_iter()
        .any(|order| in_cell(cell, order) == Some(day))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_in_a_sentence_ends_where_it_should() {
        crate::text::values::assert_takes(
            |text| Some(at(text)?.1),
            &[
                "22nd of january 2019| (ldt)",
                "3 Sept 2020|",
                "sep. 3, 2020|",
                "2020-03-04|",
                "04/03/2020|",
                "04.03.2020|.",
                "|25.90/25.50",
                "|11.05/10",
                "|26.10-10",
                "|30-10-12.50",
                "4-mar-20|",
                "|jun-21",
                "22 january| (ldt)",
                "|22 january 219",
                "|22 janury 2019",
                "|122 may 2019",
            ],
        );
    }

    #[test]
    fn a_typed_date_has_its_year_and_no_doubt() {
        for text in [
            "2026-11-04",
            "2026/11/04",
            "04/11/2026",
            "4-11-2026",
            "04.11.2026",
            "4 November 2026",
            "November 4, 2026",
            "04-NOV-26",
        ] {
            assert_eq!(typed(text), NaiveDate::from_ymd_opt(2026, 11, 4), "{text}");
        }
        for text in [
            "11/25/2026",
            "04/11/26",
            "26-11-04",
            "30/02/2026",
            "4 November",
            "",
        ] {
            assert_eq!(typed(text), None, "{text}");
        }
    }

    #[test]
    #[cfg(feature = "desk")]
    fn a_cell_has_one_day_in_many_spellings() {
        for cell in [
            "2024-06-05",
            "2024/06/05 17:00:00",
            "2024-06-05T17:00",
            "2024.Jun.05",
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
                in_cell(cell, DateOrder::DayFirst),
                NaiveDate::from_ymd_opt(2024, 6, 5),
                "{cell}"
            );
        }
        let american = ["06/05/2024", "05/31/2024"];
        assert!(DateOrder::shown_by(american.into_iter()) == DateOrder::MonthFirst);
        assert_eq!(in_cell("Close", DateOrder::DayFirst), None);
    }
}
