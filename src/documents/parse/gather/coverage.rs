//! How far each of a notice's sentences was understood. One that parses is still unread if it does not fit the rest.

use super::dividend_name::DividendName;
use super::text::NoticeText;
use crate::documents::parse::{Phrase, Rule, Sentence, SentenceCoverage, Statements, Term};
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
    let has_cash = notice.actions.cash_in_subject.is_some()
        || notice.declared(Some(Dividend::Cash)).next().is_some();
    let factors = notice
        .equations
        .iter()
        .filter(|equation| equation.term.is_some_and(Term::is_factor));
    let factors: Vec<_> = factors
        .map(|equation| (equation.span.start, equation.term))
        .collect();
    let next_factor = |heading: &Phrase<'_>| {
        factors
            .get(factors.partition_point(|&(start, _)| start < heading.span().end))?
            .1
    };
    let is_misfit = |phrase: &&Phrase<'_>| match phrase.rule {
        Rule::cash_named | Rule::two_dividends | Rule::two_payments => !has_cash,
        Rule::futures_heading => next_factor(phrase) == Some(Term::OptionsFactor),
        Rule::options_heading => next_factor(phrase) == Some(Term::FuturesFactor),
        _ => false,
    };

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
                let misfit = sentence
                    .all()
                    .find(is_misfit)
                    .map(Phrase::span)
                    .or_else(|| said_twice(sentence))
                    .or(unchecked.copied().filter(|phrase| phrase.start < span.end));
                (
                    if misfit.is_some() {
                        Understanding::Unread
                    } else {
                        Understanding::Read
                    },
                    misfit,
                )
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
