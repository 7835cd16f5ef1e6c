//! Dates, with any weekday beside them.

use chrono::{Datelike, Month, NaiveDate, Weekday};

use super::letters::{self, Pair, Rule};
use super::text::Text;
use crate::domain::model::{Span, Stated};
use crate::text::token::{Case, Date};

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
    if !may_start_at(text, from) {
        return None;
    }
    let (day, length) = in_full(text, from).or_else(|| {
        let date = letters::parse(Rule::date_here, text.from(from))?;
        let length = date.as_str().len();
        Some((day_of(date, published), length))
    })?;
    let span = Span::new(from, from + length);
    let mut end = span.end;
    if weekday.is_none() && text.from(end).starts_with(" (") {
        weekday = weekday_in(text, text.run_at(end + 2))
            .filter(|day| text.from(day.span.end).starts_with(')'));
        end = weekday.map_or(end, |weekday| weekday.span.end + 1);
    }
    Some((Date { day, span, weekday }, end))
}

/// `22 January 2019` and its length. Nearly every date is written so, and is spared the grammar.
fn in_full(text: Text<'_>, start: usize) -> Option<(Option<NaiveDate>, usize)> {
    let day = Some(text.run_at(start)).filter(|day| day.len() <= 2)?;
    let month = text.run_after(day.end);
    let year = Some(text.run_after(month.end)).filter(|year| year.len() == 4)?;
    let is_whole = !text.from(year.end).starts_with(':');
    let date = NaiveDate::from_ymd_opt(
        text.at(year).parse().ok()?,
        text.at(month).parse::<Month>().ok()?.number_from_month(),
        text.at(day).parse().ok()?,
    );
    is_whole.then_some((date, year.end - start))
}

/// Where a month ends that stands at `start` with no day. "May" is one only with its year.
pub(super) fn month_at(text: Text<'_>, start: usize) -> Option<usize> {
    let (name, next) = (text.run_at(start), text.run_after(text.run_at(start).end));
    text.at(name).parse::<Month>().ok()?;
    let has_year =
        (3..=4).contains(&next.len()) && text.at(next).bytes().all(|byte| byte.is_ascii_digit());
    let is_name = name.len() > 3 && text.case(name) != Case::Lower;
    if has_year {
        Some(next.end)
    } else {
        is_name.then_some(name.end)
    }
}

/// Whether a word opens as the name of a month or a weekday does.
#[inline]
pub(super) fn may_open_with(word: &[u8]) -> bool {
    matches!(
        word.first_chunk(),
        Some(
            b"jan"
                | b"feb"
                | b"mar"
                | b"apr"
                | b"may"
                | b"jun"
                | b"jul"
                | b"aug"
                | b"sep"
                | b"oct"
                | b"nov"
                | b"dec"
        ) | Some(b"mon" | b"tue" | b"wed" | b"thu" | b"fri" | b"sat" | b"sun")
    )
}

/// Spares the grammar the words and figures that cannot open a date.
fn may_start_at(text: Text<'_>, start: usize) -> bool {
    let first = text.run_at(start);
    let (word, rest) = (text.at(first), text.from(first.end));
    if !word.starts_with(|c: char| c.is_ascii_digit()) {
        let has_day = matches!(
            rest.as_bytes(),
            [b' ', b'0'..=b'9', ..] | [b'.', b' ', b'0'..=b'9', ..]
        );
        return has_day && month_number(word).is_some();
    }
    let next = text.at(text.run_after(first.end));
    word.bytes().filter(|byte| !byte.is_ascii_digit()).count() >= 2
        || rest.starts_with(['/', '-'])
        || matches!(next, "of" | "st" | "nd" | "rd" | "th")
        || month_number(next).is_some()
}

fn weekday_in(text: Text<'_>, span: Span) -> Option<Stated<Weekday>> {
    let name = match text.at(span) {
        name if !may_open_with(name.as_bytes()) => return None,
        "tues" => "tue",
        "thur" | "thurs" => "thu",
        name => name,
    };
    name.parse().ok().map(|value| Stated { value, span })
}

fn month_number(name: &str) -> Option<u32> {
    let month: Month = name
        .get(..3)
        .filter(|name| may_open_with(name.as_bytes()))?
        .parse()
        .ok()?;
    Some(month.number_from_month())
}

/// The day that a `date` names.
fn day_of(pair: Pair<'_>, published: Option<NaiveDate>) -> Option<NaiveDate> {
    let (mut day, mut month, mut year) = (None, None, None);
    for part in pair.into_inner() {
        let text = part.as_str();
        match part.as_rule() {
            Rule::day => day = text.parse().ok(),
            Rule::month => month = month_number(text),
            Rule::month_number => month = text.parse().ok(),
            _ => {
                year = text
                    .parse()
                    .ok()
                    .map(|year: i32| if text.len() == 2 { 2000 + year } else { year })
            }
        }
    }
    let (day, month) = (day?, month?);
    if let Some(year) = year {
        return NaiveDate::from_ymd_opt(year, month, day);
    }
    let published = published?;
    let near =
        (-1..=1).filter_map(|shift| NaiveDate::from_ymd_opt(published.year() + shift, month, day));
    near.min_by_key(|date| (*date - published).abs())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::text::formats::{Clean, Document};

    const OPENINGS: &str = "|22 |May |22 January |31 February 2019|3 Sep 2020";
    const PIECES: &str =
        "1|22|31|03|19|2019|219|nd|th|of|Jan|January|May|Sept|market|x|.|,|:|-|/| | | ";

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn a_date_in_full_is_what_the_grammar_would_find(
            opening in prop::sample::select(OPENINGS.split('|').collect::<Vec<_>>()),
            pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 0..6),
        ) {
            let clean = Clean::new(Document::new(format!("{opening}{}", pieces.concat())).unwrap());
            let text = Text::new(&clean, Span::new(0, clean.folded().len()));
            if let Some(quick) = in_full(text, 0) {
                let parsed = letters::parse(Rule::date_here, text.from(0))
                    .map(|date| (day_of(date.clone(), None), date.as_str().len()));
                prop_assert_eq!(Some(quick), parsed);
            }
        }
    }
}
