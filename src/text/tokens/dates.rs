//! A date's token, with any weekday beside it.

use chrono::{NaiveDate, Weekday};

use super::text::Text;
use crate::domain::model::{Span, Stated};
use crate::text::token::{Case, Date};
use crate::text::values::dates::{self, month_named, weekday_named};

/// The date that starts at `start` with its weekday, day or month, and where it ends.
///
/// Without a year it is the one nearest to `published`.
pub(super) fn at(
    text: Text<'_>,
    start: usize,
    published: Option<NaiveDate>,
) -> Option<(Date, usize)> {
    // A run would go on into the digits of "Tuesday,15 September".
    let run = text.run_at(start);
    let before_comma = text.at(run).find(',').map_or(run.end, |at| start + at);
    let mut weekday = weekday_in(text, Span::new(start, before_comma));
    let from = weekday.map_or(start, |weekday| {
        let rest = text.from(weekday.span.end);
        let date = rest.trim_start_matches([',', '.']).trim_start();
        text.bounds.end - date.strip_prefix("the ").unwrap_or(date).len()
    });
    let (written, length) = dates::at(text.from(from))?;
    let span = Span::new(from, from + length);
    let mut end = span.end;
    if weekday.is_none() && text.from(end).starts_with(" (") {
        weekday = weekday_in(text, text.run_at(end + 2))
            .filter(|day| text.from(day.span.end).starts_with(')'));
        end = weekday.map_or(end, |weekday| weekday.span.end + 1);
    }
    let day = written.day_near(published);
    Some((Date { day, span, weekday }, end))
}

/// Where a month ends that stands at `start` with no day. "May" is one only with its year.
pub(super) fn month_at(text: Text<'_>, start: usize) -> Option<usize> {
    let name = text.run_at(start);
    let is_cut_short = name.len() == 3 && text.from(name.end).starts_with('.');
    let next = text.run_after(name.end + usize::from(is_cut_short));
    month_named(text.at(name))?;
    let has_year =
        (3..=4).contains(&next.len()) && text.at(next).bytes().all(|byte| byte.is_ascii_digit());
    let is_name = name.len() > 3 && text.case(name) != Case::Lower;
    if has_year {
        Some(next.end)
    } else {
        is_name.then_some(name.end)
    }
}

/// Whether a date can open with this word.
#[inline]
pub(super) fn may_open_with(word: &str) -> bool {
    month_named(word).is_some() || weekday_named(word).is_some()
}

fn weekday_in(text: Text<'_>, span: Span) -> Option<Stated<Weekday>> {
    weekday_named(text.at(span)).map(|value| Stated { value, span })
}
