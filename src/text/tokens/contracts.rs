//! Where a contract code starts and ends. Its expiry or its settlement is enough to find it, so one typo does not hide it.

use super::text::{Text, has_digit};
use crate::domain::model::Span;
use crate::text::class::{self, Class};
use crate::text::formats::Gap;
use crate::text::lexicon::word_at;
use crate::text::values::contract_code::{ATTRIBUTES, read_folded};

/// No code has more tokens after its settlement.
const MAX_ATTRIBUTES: usize = 6;

/// The class of the contract code that starts at `start`, and where it ends.
pub(super) fn at(text: Text<'_>, start: usize) -> Option<(Class, usize)> {
    let first = text.run_at(start);
    let end = attributes_end(text, stem_end(text, first)?);
    let code = text.at(Span::new(start, end));
    let class = match read_folded(code) {
        Some(code) if code.contract.expiry.is_some() => class::CONTRACT,
        _ => class::GARBLED_CONTRACT,
    };
    Some((class, end))
}

/// The last word of the expiry, share and settlement that open with `first`.
fn stem_end(text: Text<'_>, first: Span) -> Option<Span> {
    let word = text.at(first);
    let second = text.run_after(first.end);
    let is_settlement = |span: &Span| matches!(text.at(*span), "phy" | "csh");
    if is_settlement(&second) && word.len() >= 3 && text.is_capitals(first) {
        return Some(second);
    }
    if word.len() < 4 || !has_digit(word) || second.len() == 0 {
        return None;
    }
    let third = text.run_after(second.end);
    let fourth = text.run_after(third.end);
    if is_settlement(&third) && !is_expiry(text.at(second)) {
        return Some(third);
    }
    let is_cased_alike = text.is_capitals(second) || !text.is_capitals(first);
    let is_row = is_expiry(word) && is_cased_alike && word_at(text.at(second)).is_none();
    let is_anyday = text.at(third) == "any"
        && text.is_capitals(third) == text.is_capitals(fourth)
        && is_settlement(&fourth);
    match (is_expiry(word) && is_anyday, is_row) {
        (true, _) => Some(fourth),
        (_, true) if third.len() > 0 && text.gap_before(third.start) == Gap::Word => Some(third),
        (_, true) => Some(second),
        _ => None,
    }
}

fn is_expiry(word: &str) -> bool {
    let (digit, letter) = (u8::is_ascii_digit, u8::is_ascii_alphabetic);
    matches!(word.as_bytes(), [day @ .., a, b, c, y, z]
        if matches!(day.len(), 1 | 2) && day.iter().all(digit) && [a, b, c].into_iter().all(letter) && digit(y) && digit(z))
}

fn attributes_end(text: Text<'_>, mut last: Span) -> usize {
    for _ in 0..MAX_ATTRIBUTES {
        let word = text.run_after(last.end);
        let next = text.run_after(word.end);
        let belongs = match text.at(word) {
            "" => false,
            // With no base rate or second CFD after it, it is the label.
            "cfd" => {
                matches!(text.at(next), "rodi" | "sabor" | "cfd")
                    || is_unknown_attribute(text, next)
            }
            "any" => text.is_capitals(word) == text.is_capitals(last),
            token => {
                ATTRIBUTES.contains(&token) || is_strike(token) || is_unknown_attribute(text, word)
            }
        };
        if !belongs {
            break;
        }
        last = word;
    }
    last.end
}

fn is_strike(word: &str) -> bool {
    let figure = word.strip_suffix(['c', 'p']).unwrap_or_default();
    has_digit(figure)
        && figure
            .bytes()
            .all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b','))
}

/// Whether `word` is a token of the code that is not known, rather than the start of what follows.
fn is_unknown_attribute(text: Text<'_>, word: Span) -> bool {
    let (token, next) = (text.at(word), text.run_after(word.end));
    let is_numbering = token.len() <= 2 && (token.parse::<u8>().is_ok() || next.len() == 0);
    let starts_next_row = is_expiry(token) || matches!(text.at(next), "phy" | "csh");
    (1..=8).contains(&token.len())
        && text.gap_before(word.start) == Gap::Word
        && text.is_capitals(word)
        && word_at(text.from(word.start)).is_none()
        && !is_numbering
        && !starts_next_row
}
