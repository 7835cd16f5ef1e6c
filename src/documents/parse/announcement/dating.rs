//! The day on which an announcement was made, and the years that its timetable leaves out.

use chrono::{Datelike, NaiveDate};

use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::token::Token;
use crate::text::tokens::lex;

/// The date in the stamp of SENS, or else the latest that stands on a line of its own and is no part of a timetable.
pub(super) fn date_of_issue(tokens: &[Token]) -> Option<NaiveDate> {
    let stamp = tokens.windows(4).rev().find_map(|words| match words {
        [label, colon, date, time]
            if label.is(word::DATE) && colon.is(sign::COLON) && time.is(class::TIME) =>
        {
            date.date()?.day
        }
        _ => None,
    });
    stamp.or_else(|| {
        let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| !next.starts_line()).collect();
        let dates = lines
            .windows(2)
            .filter_map(|pair| dateline(pair[0], pair[1]));
        dates.max()
    })
}

fn dateline(above: &[Token], line: &[Token]) -> Option<NaiveDate> {
    let date = match line {
        [date] => date,
        [label, colon, date] if label.is(word::DATE) && colon.is(sign::COLON) => {
            return date.date()?.day;
        }
        _ => return None,
    };
    let last = above.last()?;
    let is_label = |word: &Token| {
        word.is_any(&[
            word::LDT,
            word::EX,
            word::EX_DATE,
            word::CUM,
            word::RECORD,
            word::DATE,
            word::PAYMENT,
            word::PAY,
            word::VOTE,
        ])
    };
    let is_finished = last.is(sign::STOP) || (last.is(class::DATE) && above.len() > 1);
    let goes_on = last.expects_more()
        || last.is_any(&[word::ENDED, sign::COLON])
        || above.iter().any(is_label);
    date.date()?.day.filter(|_| is_finished || !goes_on)
}

/// Gives a date without a year the one that is nearest, provided that its weekday then fits.
pub(super) fn add_years(clean: &Clean, tokens: &mut [Token], issued: Option<NaiveDate>) {
    for token in tokens {
        if token.date().is_none_or(|date| date.day.is_some()) {
            continue;
        }
        if let [dated] = &lex(clean, token.span, issued)[..]
            && let Some(date) = dated.date()
            && let Some(day) = date.day
            && date
                .weekday
                .is_none_or(|named| named.value == day.weekday())
        {
            token.value = dated.value.clone();
        }
    }
}
