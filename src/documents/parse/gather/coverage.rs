//! How far each of a notice's sentences was understood. One that parses is still unread if it does not fit the rest.

use super::clauses::{self, ClauseKind};
use super::dividend_name::DividendName;
use super::text::NoticeText;
use crate::documents::parse::{Phrase, Rule, Sentence, SentenceCoverage, Statements};
use crate::domain::model::{Dividend, Span, Understanding};
use crate::text::class::{Class, sign, word};
use crate::text::token::Token;

/// Unread sentences whose odd words are looked for. No more than this are listed.
const MAX_PROBED: usize = 200;

/// `unchecked` are phrases that gave nothing to check, in order.
pub(super) fn of(
    text: &NoticeText<'_>,
    notice: &Statements,
    unchecked: &[Span],
) -> Vec<SentenceCoverage> {
    let mut sentences: Vec<&Sentence<'_>> = text
        .margins
        .iter()
        .chain(text.subject_and_body())
        .filter(|sentence| !sentence.tokens.is_empty())
        .collect();
    sentences.sort_by_key(|sentence| sentence.span());
    let mut probes = 0..MAX_PROBED;
    let passage = |sentence: &Sentence<'_>| {
        let span = sentence.span();
        let (understanding, odd_words) = match sentence.understanding {
            Understanding::Unread if is_running_title(sentence, notice) => {
                (Understanding::Read, None)
            }
            Understanding::Unread => (
                Understanding::Unread,
                probes.next().and_then(|_| sentence.odd_words()),
            ),
            Understanding::Read => {
                let unchecked =
                    unchecked.get(unchecked.partition_point(|phrase| phrase.start < span.start));
                let misfit = unaccounted(sentence, span.start < text.body_span.start)
                    .or_else(|| said_twice(sentence))
                    .or(unchecked.copied().filter(|phrase| phrase.start < span.end));
                match misfit {
                    Some(_) => (Understanding::Unread, misfit),
                    None => (Understanding::Read, None),
                }
            }
            standard @ Understanding::Standard(_) => (standard, None),
        };
        SentenceCoverage {
            span,
            understanding,
            odd_words,
        }
    };
    sentences.into_iter().map(passage).collect()
}

/// A clause that nothing would check: one of no known kind, or a term in the header, where none is gathered.
fn unaccounted(sentence: &Sentence<'_>, is_in_header: bool) -> Option<Span> {
    let is_checked = |kind: ClauseKind| !(is_in_header && kind.has_terms());
    let mut parts = clauses::parts(sentence);
    parts
        .find(|part| !ClauseKind::of(part.rule).is_some_and(is_checked))
        .map(Phrase::span)
}

/// "Market Notice 101/2021", with the notice's own number and no more than a letterhead's words.
fn is_running_title(sentence: &Sentence<'_>, notice: &Statements) -> bool {
    const TITLE: [Class; 9] = [
        word::NOTICE,
        word::MARKET,
        word::NO_DOT,
        word::JSE,
        word::JSE_CLEAR,
        word::JOHANNESBURG,
        word::STOCK_EXCHANGE,
        sign::DASH,
        sign::COLON,
    ];
    let is_own = |token: &Token| {
        token
            .notice()
            .is_some_and(|id| Some(id) == notice.header.id)
    };
    let tokens = || sentence.tokens.iter();
    tokens().any(is_own) && tokens().all(|token| is_own(token) || token.is_any(&TITLE))
}

/// Where a sentence names the same dividend a second time, as in "a special dividend and a special dividend".
fn said_twice(sentence: &Sentence<'_>) -> Option<Span> {
    let names = sentence.all().filter_map(|phrase| match phrase.rule {
        Rule::adjusted_for => Some(phrase),
        Rule::declared => phrase.part(Rule::dividend_name),
        _ => None,
    });
    let names: Vec<&Phrase<'_>> = names.collect();
    let is_special = |name: &Phrase<'_>| {
        DividendName::by(name.tokens.iter()).dividend == Some(Dividend::Special)
    };
    names
        .windows(2)
        .find(|pair| is_special(pair[0]) == is_special(pair[1]))
        .map(|pair| pair[1].span())
}
