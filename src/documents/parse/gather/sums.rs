//! The figure in a phrase that gives an amount, and the words around it.

use rust_decimal::Decimal;

use super::worth::Qualities;
use crate::documents::parse::{Phrase, Rule, Sentence};
use crate::domain::model::{Cents, Rand};
use crate::text::class::{self, word};
use crate::text::lexicon::Role;
use crate::text::token::{Amount, Number, Token};

/// The unit in a sentence such as "The dividends are shown below, in cents per share".
pub(super) fn lead_in(sentence: &Sentence<'_>) -> Qualities {
    let is_on_amounts = sentence.has(word::DIVIDEND) || sentence.has(word::AMOUNT);
    let from = sentence
        .tokens
        .iter()
        .rposition(|token| token.is(word::IN))
        .filter(|_| is_on_amounts);
    let words = from.map_or(&[][..], |from| &sentence.tokens[from..]);
    let words = words.iter().take(4).take_while(|token| !token.is_value());
    Qualities {
        basis: None,
        ..Qualities::of(words)
    }
}

/// Whether a word may make an amount other than the dividend as declared.
pub(super) fn is_qualifier(token: &Token) -> bool {
    let is_understood = token.is_any(&[
        word::NET,
        word::EXCLUDE,
        word::APPROXIMATELY,
        word::ESTIMATE,
        word::INDICATIVE,
        word::EXPECTED,
        word::AMEND,
    ]);
    (token.role == Role::Weighty && !is_understood)
        || token.is_any(&[word::PREVIOUS, word::WAS, word::YEAR, word::PREFERENCE])
}

/// The tokens of a phrase that are in none of its amounts.
pub(super) fn own_words<'t>(phrase: &Phrase<'t>) -> Vec<&'t Token> {
    let amounts = phrase.parts.iter().filter(|part| {
        matches!(
            part.rule,
            Rule::sum | Rule::restated | Rule::restated_pair | Rule::quoted_rate
        )
    });
    phrase
        .tokens
        .iter()
        .filter(|token| {
            !amounts
                .clone()
                .any(|part| part.span().contains(token.span.start))
        })
        .collect()
}

pub(super) fn qualities_of(sum: &Phrase<'_>) -> Qualities {
    Qualities::of(sum.tokens.iter().filter(|token| !token.is(word::CENTS)))
}

pub(super) fn figure_of<'t>(sum: &Phrase<'t>) -> Option<&'t Token> {
    sum.tokens
        .iter()
        .find(|token| token.is_value() || token.is(class::GARBLED))
}

pub(super) fn amount_of(sum: &Phrase<'_>) -> Option<Amount> {
    figure_of(sum)?.amount()
}

pub(super) fn hundredth(value: Decimal) -> Option<Decimal> {
    Cents(value).to_rand().map(Rand::to_decimal)
}

/// Whether two amounts have the same digits, in whole units or in hundredths.
pub(super) fn is_same_amount(a: &Phrase<'_>, b: &Phrase<'_>) -> bool {
    let plain = |sum| match amount_of(sum)?.number {
        Number::Plain(value) => Some(value),
        Number::Either { .. } => None,
    };
    plain(a)
        .zip(plain(b))
        .is_some_and(|(a, b)| a == b || hundredth(a) == Some(b) || hundredth(b) == Some(a))
}
