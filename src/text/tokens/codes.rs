//! Which tokens are share codes, legacy contract codes or symbols. It takes their neighbours to tell.

use super::amounts::is_amount;
use crate::text::class::{self, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::Role;
use crate::text::token::{Case, Token};
use crate::text::values::is_one_slip_apart;

/// No notice is about more shares.
const MAX_CODES: usize = 16;

/// Marks the codes in brackets, as in `Netcare Limited (NTC)`, and returns them.
pub(super) fn mark_bracketed<'a>(clean: &'a Clean, tokens: &mut [Token]) -> Vec<&'a str> {
    let mut codes = Vec::new();
    for at in 1..tokens.len().saturating_sub(1) {
        let (before, token, after) = (&tokens[at - 1], &tokens[at], &tokens[at + 1]);
        match (before.class, after.class) {
            (sign::OPEN, sign::CLOSE) => {}
            (sign::OPEN, sign::SLASH)
            | (sign::SLASH | sign::COLON | word::SHARE_CODE, sign::CLOSE)
                if token.is(class::UNKNOWN) => {}
            _ => continue,
        }
        let word = clean.folded_at(token.span);
        // Before "corporate action" or "has declared", even a word of the lexicon is a code.
        let next = |ahead: usize| tokens.get(at + ahead).map(|next| next.class);
        let is_certain = matches!(
            (next(2), next(3)),
            (Some(word::CORPORATE_ACTION), _) | (Some(word::HAS), Some(word::DECLARE))
        );
        let is_free = match token.class {
            _ if token.is_abbreviation => false,
            class::UNKNOWN | class::GARBLED | class::MONEY => !is_amount(word),
            _ => word.len() == 3 && token.case == Case::Capitals && token.role != Role::Weighty,
        };
        let is_nickname = token.case == Case::Capitalised
            || (token.case == Case::Lower && word.len() > 3 && !is_certain);
        if has_shape_of_code(word) && (is_certain || is_free) && !is_nickname {
            if !token.is(word::JSE) {
                tokens[at].mark(class::CODE);
            }
            codes
                .extend(Some(word).filter(|word| codes.len() < MAX_CODES && !codes.contains(word)));
        }
    }
    codes
}

/// Marks the `known` codes wherever they stand, and any other word that stands out as a code or a symbol does.
pub(super) fn mark_loose(clean: &Clean, tokens: &mut [Token], known: &[&str]) {
    let is_cased = tokens.iter().any(|token| token.case == Case::Capitalised);
    // In "Dividend (R)" the letter is the unit, unless a formula uses it too.
    let mut units = vec![word::R, word::C];
    units.retain(|unit| {
        (0..tokens.len()).all(|at| !tokens[at].is(*unit) || is_bracketed(tokens, at))
    });
    for at in 0..tokens.len() {
        let is_free = tokens[at].is_any(&[class::UNKNOWN, class::GARBLED]);
        let is_letter = tokens[at].span.len() == 1 && tokens[at].case != Case::None;
        if !(is_free || is_letter || tokens[at].is_value() || tokens[at].case == Case::Capitals) {
            continue;
        }
        let token = &tokens[at];
        let word = clean.folded_at(token.span);
        let is_prose = is_cased && token.case == Case::Lower && !is_letter;
        if is_prose && !known.contains(&word) {
            continue;
        }
        // A code such as 4SI opens with a digit, and so has no case of its own.
        let is_digit_and_capitals = token.is(class::GARBLED)
            && matches!(
                clean.bytes(token.span),
                [b'1'..=b'9', b'A'..=b'Z', b'A'..=b'Z']
            );
        let stands_out = || {
            let around = &tokens[at.saturating_sub(2)..tokens.len().min(at + 3)];
            (token.case == Case::Capitals || is_digit_and_capitals)
                && around
                    .iter()
                    .any(|other| matches!(other.case, Case::Lower | Case::Capitalised))
        };
        let is_code = if known.contains(&word) {
            let is_label = at > 0 && tokens[at - 1].is(class::CONTRACT);
            is_free
                || token.amount().is_some()
                || (stands_out() && !token.is(word::JSE) && !is_label)
        } else {
            let is_in_a_shares_place = || {
                let is_followed = tokens
                    .get(at + 1)
                    .is_some_and(|next| next.is_any(&[word::POSITION, word::IS]));
                is_followed
                    && stands_out()
                    && token.role != Role::Weighty
                    && !token.is_any(&[word::CFD, word::FUTURE, word::JSE, word::LDT, word::ALL])
            };
            let is_slip = || {
                known
                    .iter()
                    .any(|code| code.len() == word.len() && is_one_slip_apart(code, word))
            };
            let is_capitals = || !clean.words(token.span).contains(char::is_lowercase);
            let may_be_slip = || {
                (is_free || token.amount().is_some() || is_in_a_shares_place())
                    && (is_capitals() || !is_cased)
                    && is_slip()
            };
            has_shape_of_code(word)
                && (((token.is(class::UNKNOWN) || is_digit_and_capitals) && stands_out())
                    || may_be_slip())
        };
        let is_symbol = (token.is_any(&[class::UNKNOWN, word::R, word::C])
            || is_a_in_a_formula(clean, tokens, at))
            && (is_letter || (word.len() == 2 && token.case == Case::Capitals));
        let is_unit = is_bracketed(tokens, at) && units.contains(&token.class);
        if is_code || (is_symbol && !is_unit) || (is_letter && refers_to_a_row(tokens, at)) {
            tokens[at].mark(if is_code { class::CODE } else { class::SYMBOL });
        }
    }
}

/// The letters in "(a) - (c)".
fn refers_to_a_row(tokens: &[Token], at: usize) -> bool {
    let joins = |sign: usize, other: usize| {
        other < tokens.len()
            && tokens[sign].is_operator()
            && tokens[other].span.len() == 1
            && is_bracketed(tokens, other)
    };
    is_bracketed(tokens, at) && (joins(at + 2, at + 4) || (at >= 4 && joins(at - 2, at - 4)))
}

fn is_bracketed(tokens: &[Token], at: usize) -> bool {
    at > 0
        && tokens[at - 1].is(sign::OPEN)
        && tokens.get(at + 1).is_some_and(|next| next.is(sign::CLOSE))
}

/// A capital A with signs or the edges of its cell on both sides is no article.
fn is_a_in_a_formula(clean: &Clean, tokens: &[Token], at: usize) -> bool {
    let is_sign = |token: &Token| {
        token.is_operator() || token.is_any(&[sign::OPEN, sign::CLOSE, sign::EQUALS])
    };
    tokens[at].is(word::A)
        && clean.words(tokens[at].span) == "A"
        && (tokens[at].gap >= Gap::Cell || tokens[..at].last().is_some_and(is_sign))
        && tokens
            .get(at + 1)
            .is_none_or(|next| next.gap >= Gap::Cell || (is_sign(next) && !next.is(sign::OPEN)))
}

fn has_shape_of_code(word: &str) -> bool {
    (3..=7).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Marks the contract codes from before April 2019: a share's code and one letter.
pub(super) fn mark_legacy(clean: &Clean, tokens: &mut [Token], shares: &[&str]) {
    let is_word = |token: &Token| token.is_any(&[class::CODE, class::UNKNOWN, class::GARBLED]);
    let is_legacy = |word: &str| word.ends_with(char::is_alphabetic) && has_shape_of_code(word);
    for token in tokens.iter_mut() {
        let is_free = is_word(token) || (token.case == Case::Capitals && token.starts_line());
        let is_on_a_share = || {
            let word = clean.folded_at(token.span);
            is_legacy(word) && shares.contains(&&word[..word.len() - 1])
        };
        if is_free && token.case != Case::Capitalised && is_on_a_share() {
            token.mark(class::CONTRACT);
        }
    }
    // Whatever else stands in such a list is a code on another share, or a slip of one.
    let members: Vec<usize> = (0..tokens.len())
        .filter(|&at| !tokens[at].is_any(&[sign::COMMA, sign::DASH, word::AND]))
        .collect();
    let forwards = members.windows(2).map(|pair| (pair[0], pair[1]));
    for (listed, at) in forwards.clone().chain(forwards.rev().map(|(a, b)| (b, a))) {
        if !tokens[listed].is_any(&[class::CONTRACT, sign::COLON]) || !is_word(&tokens[at]) {
            continue;
        }
        let token = &tokens[at];
        let word = clean.folded_at(token.span);
        let is_capitals = !clean.words(token.span).contains(char::is_lowercase);
        let fits = is_legacy(word) && shares.iter().any(|share| share.len() + 1 == word.len());
        let is_alone = token.starts_line() && tokens.get(at + 1).is_none_or(Token::starts_line);
        let is_in_list = tokens[listed].is(class::CONTRACT)
            || (tokens[listed].is(sign::COLON) && listed < at && fits && is_alone);
        if is_in_list && is_capitals && (fits || is_alone) {
            tokens[at].mark(if fits {
                class::CONTRACT
            } else {
                class::GARBLED_CONTRACT
            });
        }
    }
}
