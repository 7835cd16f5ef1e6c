//! Companies' names. A name may hold any word, so one in the body is trusted only if the subject has it too.

use std::ops::Range;

use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::{Role, class_of};
use crate::text::token::{Case, Token, extent, join_runs};

/// No company's name has more tokens.
const MAX_LENGTH: usize = 12;

/// Joins each name in the subject into one token.
pub(super) fn mark_in_subject(subject: &mut Vec<Token>) {
    let tokens = &subject[..];
    let mut names: Vec<(Range<usize>, Class)> = Vec::new();
    let has_codes = (0..tokens.len()).any(|end| code_follows(tokens, end));
    let is_end = |&end: &usize| {
        if has_codes {
            code_follows(tokens, end)
        } else {
            ends_a_name(tokens, end)
        }
    };
    for end in (1..=tokens.len()).filter(is_end) {
        let floor = earliest_start(&names, end);
        let is_treatment =
            |at: usize| tokens[at].is(word::TREATMENT) && tokens[at + 1].is(word::OF);
        let start = (floor..end - 1).rfind(|&at| is_treatment(at)).map_or_else(
            || {
                (floor..end)
                    .rfind(|&at| precedes_a_name(tokens, at))
                    .map_or(floor, |at| at + 1)
            },
            |at| at + 2,
        );
        let start =
            (start..end).find(|&at| tokens[at].role != Role::Linking || tokens[at].is(word::THE));
        if let Some(start) = start {
            let is_plain = tokens[start..end]
                .iter()
                .all(|token| token.role != Role::Weighty);
            names.push((start..end, name_class(is_plain)));
        }
    }
    join_runs(subject, &names);
}

/// A name that ends at `end` starts after the `earlier` ones.
fn earliest_start(earlier: &[(Range<usize>, Class)], end: usize) -> usize {
    let previous_end = earlier.last().map_or(0, |(name, _)| name.end);
    previous_end.max(end.saturating_sub(MAX_LENGTH))
}

const fn name_class(is_trusted: bool) -> Class {
    if is_trusted {
        class::NAME
    } else {
        class::OTHER_NAME
    }
}

/// Whether a code in brackets follows `end`, or else a word such as "Limited" stands before it.
fn ends_a_name(tokens: &[Token], end: usize) -> bool {
    let is_last_word = |at: usize| {
        tokens
            .get(at)
            .is_none_or(|next| !next.is_any(&[word::LIMITED, class::SYMBOL, word::A]))
    };
    code_follows(tokens, end) || (tokens[end - 1].is(word::LIMITED) && is_last_word(end))
}

fn code_follows(tokens: &[Token], end: usize) -> bool {
    let mut rest = tokens[end..].iter();
    let is_opened = rest.next().is_some_and(|open| open.is(sign::OPEN));
    let mut inside =
        rest.skip_while(|token| token.is_any(&[word::SHARE_CODE, word::CODE, sign::COLON]));
    let is_code = |token: &Token| token.is_any(&[class::CODE, word::JSE]);
    is_opened
        && inside.next().is_some_and(is_code)
        && inside
            .next()
            .is_some_and(|next| next.is_any(&[sign::CLOSE, sign::SLASH, sign::COLON]))
}

fn precedes_a_name(tokens: &[Token], at: usize) -> bool {
    let token = &tokens[at];
    let is_hyphen = tokens
        .get(at + 1)
        .is_some_and(|next| next.span.start == token.span.end);
    let is_action = token.is_any(&[
        word::DIVIDEND,
        word::ADJUSTMENT,
        word::CORPORATE_ACTION,
        word::NAME_CHANGE,
        word::NOTICE,
        word::EDM,
    ]);
    let is_link = token.is_any(&[word::TO, word::FOR, word::BY, word::ON])
        || (token.is(word::OF) && at > 0 && !tokens[at - 1].is(class::UNKNOWN));
    (token.is(sign::DASH) && !is_hyphen)
        || token.is_any(&[
            sign::COLON,
            sign::CLOSE,
            sign::SLASH,
            sign::COMMA,
            class::NUMBER,
            class::DATE,
        ])
        || token.role == Role::Weighty
        || is_action
        || is_link
}

/// Joins each name in the body into one token. A name in `subject` that the body does not bear out loses its class.
pub(super) fn mark_in_body(
    clean: &Clean,
    body: &mut Vec<Token>,
    subject: &mut [Token],
    shares: &[&str],
) {
    let tokens = &body[..];
    let is_name = |token: &&mut Token| token.is_any(&[class::NAME, class::OTHER_NAME]);
    let mut known: Vec<(Vec<&str>, &mut Token)> = subject
        .iter_mut()
        .filter(is_name)
        .map(|name| (words(clean, name.span), name))
        .collect();
    let mut names: Vec<(Range<usize>, Class)> = Vec::new();
    // Most tokens are ruled out by this first test alone.
    let may_end = |&end: &usize| {
        tokens[end - 1].is(word::LIMITED) || tokens.get(end).is_some_and(|next| next.is(sign::OPEN))
    };
    for end in (1..tokens.len() + 1).filter(may_end) {
        let floor = earliest_start(&names, end);
        let Some(start) = ends_a_name(tokens, end)
            .then(|| start_in_body(clean, &tokens[floor..end], &known))
            .flatten()
        else {
            continue;
        };
        let name = &tokens[floor + start..end];
        let own = words(clean, extent(name));
        let is_within = |part: &[&str], whole: &[&str]| {
            part.iter()
                .all(|word| whole.iter().any(|other| is_same(word, other)))
        };
        let twin = known
            .iter_mut()
            .max_by_key(|(named, _)| (is_within(&own, named), is_within(named, &own)));
        let is_borne_out = match twin {
            Some((named, in_subject)) => {
                if code_follows(tokens, end) && is_within(&own, named) && !is_within(named, &own) {
                    in_subject.class = class::OTHER_NAME;
                }
                is_within(&own, named)
            }
            None => name.iter().all(|token| token.role != Role::Weighty),
        };
        names.push((floor + start..end, name_class(is_borne_out)));
    }
    join_runs(body, &names);
    let short = short_names(clean, body, &known, shares);
    join_runs(body, &short);
}

/// Where the name starts that `tokens` end with: at the first word of the subject's, or of the capitalised run.
fn start_in_body(
    clean: &Clean,
    tokens: &[Token],
    known: &[(Vec<&str>, &mut Token)],
) -> Option<usize> {
    let opens_known = |token: &Token| {
        let first = words(clean, token.span).first().copied();
        first.is_some()
            && known
                .iter()
                .any(|(named, _)| named.first().copied() == first)
    };
    let passage = tokens
        .iter()
        .rposition(|token| token.is_any(&[sign::STOP, sign::COLON, sign::CLOSE]))
        .map_or(0, |stop| stop + 1);
    let is_part = |&at: &usize| {
        let token = &tokens[at];
        let is_on_its_line = tokens
            .get(at + 1)
            .is_none_or(|next| next.gap == Gap::Word || token.is(class::UNKNOWN));
        let is_joiner =
            token.span.len() == 1 && (token.is(word::AND) || token.case == Case::Capitals);
        (token.case != Case::Lower
            && token.role == Role::Plain
            && !token.is_value()
            && !token.is(sign::COMMA)
            || is_joiner)
            && is_on_its_line
    };
    let run = (passage..tokens.len()).rev().take_while(is_part).last();
    let first_word = (passage..tokens.len()).rfind(|&at| opens_known(&tokens[at]));
    let start = match (first_word, run) {
        // A further capitalised word is part of the name, unless it can be the end of a heading.
        (Some(first), Some(run))
            if run < first
                && tokens[first - 1].is(class::UNKNOWN)
                && tokens[first].gap == Gap::Word =>
        {
            first - 1
        }
        (first, run) => first.or(run)?,
    };
    let has_article =
        start > passage && tokens[start - 1].is(word::THE) && tokens[start - 1].case != Case::Lower;
    let is_generic = tokens[start..]
        .iter()
        .all(|token| token.is_any(&[word::COMPANY, word::SHARE, word::UNDERLYING, word::EXCHANGE, word::LIMITED]))
        // "Last day to trade (JSE)".
        || tokens[tokens.len() - 1].is_any(&[word::LDT, word::EX_DATE, word::RECORD, word::PAYMENT_DATE, word::DATE, word::DIVIDEND, word::CLOSING_PRICE, word::AMOUNT]);
    (!is_generic).then_some(start - usize::from(has_article))
}

/// The places where the body calls the company by the first words of its name.
fn short_names(
    clean: &Clean,
    tokens: &[Token],
    known: &[(Vec<&str>, &mut Token)],
    shares: &[&str],
) -> Vec<(Range<usize>, Class)> {
    let mut names: Vec<(Range<usize>, Class)> = Vec::new();
    for start in (0..tokens.len())
        .filter(|&at| matches!(tokens[at].case, Case::Capitalised | Case::Capitals))
    {
        let length = |named: &[&str]| {
            let pairs = tokens[start..].iter().zip(named);
            pairs
                .take_while(|(token, word)| {
                    clean.folded_at(token.span) == **word && !token.is(word::JSE)
                })
                .count()
        };
        let length = known
            .iter()
            .map(|(named, _)| length(named))
            .max()
            .unwrap_or(0);
        // A name in capitals, such as SPAR, looks like a code until the share is known to have another.
        let is_no_code = || {
            let is_bracketed = start > 0 && tokens[start - 1].is(sign::OPEN);
            let word = clean.folded_at(tokens[start].span);
            tokens[start].is(class::CODE)
                && !is_bracketed
                && !shares.is_empty()
                && !shares.contains(&word)
        };
        let is_distinct =
            length > 1 || (length == 1 && (tokens[start].is(class::UNKNOWN) || is_no_code()));
        if is_distinct && names.last().is_none_or(|(name, _)| name.end <= start) {
            names.push((start..start + length, class::NAME));
        }
    }
    names
}

/// The words of a name that tell it from others.
pub(crate) fn distinctive_words(folded: &str) -> Vec<&str> {
    let words = folded
        .split([' ', ',', '(', ')'])
        .filter(|word| !matches!(class_of(word), Some(word::LIMITED | word::THE | word::AND)));
    words
        .flat_map(|word| word.split(['-', '.', '\'']))
        .filter(|word| !word.is_empty())
        .collect()
}

fn words(clean: &Clean, name: Span) -> Vec<&str> {
    distinctive_words(clean.folded_at(name))
}

/// A name's word may be cut short: "Inv" for "Investments".
pub(crate) fn is_same(a: &str, b: &str) -> bool {
    a == b || (a.len().min(b.len()) >= 3 && (a.starts_with(b) || b.starts_with(a)))
}
