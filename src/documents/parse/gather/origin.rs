//! Whose notice it is. Another exchange's cents are not South African, and its method need not be the JSE's.

use super::text::NoticeText;
use crate::documents::parse::header::names_another_exchange;
use crate::documents::parse::sentences::Sentence;
use crate::documents::parse::statements::{Origin, Statements};
use crate::text::class::{self, word};
use crate::text::token::{Case, Token, Unit};

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    let margins = || text.margins.iter().flat_map(|line| line.tokens);
    let mut all = margins().chain(text.subject.tokens).chain(text.body_tokens);
    notice.header.origin = match notice.header.origin {
        _ if margins().any(names_the_jse) => Origin::Jse,
        // A person must judge a notice with the JSE's labels and another exchange's letterhead.
        Origin::Jse if !notice.header.is_unlabelled && text.margins.iter().any(names_another) => {
            Origin::Unknown
        }
        Origin::Jse => Origin::Jse,
        _ if text.margins.iter().any(is_anothers_letterhead) => Origin::AnotherExchange,
        _ if all.any(|token| names_the_jse(token) || is_local(token)) => Origin::Jse,
        _ => Origin::Unknown,
    };
}

fn names_the_jse(token: &Token) -> bool {
    token.is_any(&[word::JSE, word::JSE_CLEAR, word::JOHANNESBURG])
}

fn names_another(line: &Sentence<'_>) -> bool {
    (0..line.tokens.len()).any(|at| names_another_exchange(&line.tokens[at..]))
}

fn is_local(token: &Token) -> bool {
    const UNITS: [Unit; 3] = [Unit::Rand, Unit::SouthAfricanCents, Unit::RandOrCents];
    token.is_any(&[class::CONTRACT, word::RAND])
        || token.amount().is_some_and(|it| UNITS.contains(&it.unit))
}

/// A line of capitalised words that name an exchange. A sentence of a covering mail is not one.
fn is_anothers_letterhead(line: &Sentence<'_>) -> bool {
    let is_name = line
        .tokens
        .iter()
        .all(|token| token.case != Case::Lower || token.is_any(&[word::OF, word::AND]));
    let is_exchange = line.has(word::EXCHANGE) || line.has(word::STOCK_EXCHANGE);
    is_name
        && (line.has(word::OTHER_EXCHANGE)
            || (is_exchange && (line.has(class::UNKNOWN) || line.has(word::FOREIGN))))
}
