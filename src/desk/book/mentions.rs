//! Whether text that is no contract code might still mean a derivative on a share.

use super::vocabulary::Topic;
use super::words::{CellTerms, is_one_of, words};
use crate::domain::model::Underlying;
use crate::text::values::contract_code::read_code;
use crate::text::values::dates::month_named;

/// Whether the text is the share itself: `AEL`, `AEL.JO`, `AEL SJ Equity`, `JSE:AEL`, `AELJ.J`.
pub(super) fn is_ticker(text: &str, code: &str) -> bool {
    let text = text.trim();
    let text = match text.split_once(':') {
        Some((exchange, rest)) if is_one_of(exchange.trim(), "jse xjse za") => rest,
        _ => text.strip_suffix("J.J").unwrap_or(text),
    };
    let mut words = words(text);
    words
        .next()
        .is_some_and(|first| first.eq_ignore_ascii_case(code))
        && words.all(|word| Topic::Ticker.has(word))
}

/// Whether the code starts a word or follows a digit, whatever is put between its letters.
pub(super) fn has_code(text: &str, code: &str) -> bool {
    let mut previous = ' ';
    text.char_indices().any(|(at, first)| {
        let is_start = !previous.is_alphabetic() && first.is_alphanumeric();
        previous = first;
        let mut rest = text[at..].chars().filter(|c| c.is_alphanumeric());
        let mut wanted = code.chars();
        is_start && wanted.all(|c| rest.next().is_some_and(|it| it.eq_ignore_ascii_case(&c)))
    })
}

pub(super) fn is_code_on(text: &str, share: &Underlying) -> bool {
    has_code(text, &share.code)
        && read_code(text).is_some_and(|code| code.contract.underlying == share.code)
}

/// Whether the text has the first word of the company's name.
pub(super) fn has_name(text: &str, share: &Underlying) -> bool {
    let mut name = words(share.name.as_deref().unwrap_or_default());
    name.find(|word| word.len() > 3)
        .is_some_and(|first| words(text).any(|word| word.eq_ignore_ascii_case(first)))
}

/// Whether the text has an expiry, a way to settle, or a word such as "future".
pub(super) fn sounds_derivative(text: &str) -> bool {
    words(text).any(|word| {
        has_month(word)
            || is_one_of(word, "phy csh dn")
            || (word.len() > 1 && CellTerms::of(word).is_derivative())
    })
}

/// Whether the text starts as a contract code does, and has no share that can be read.
pub(super) fn lacks_share(text: &str) -> bool {
    let mut words = words(text);
    words.next().is_some_and(has_month)
        && words
            .next()
            .is_none_or(|share| is_one_of(share, "phy csh") || !share.is_ascii())
}

fn has_month(word: &str) -> bool {
    month_named(word.trim_matches(|c: char| c.is_ascii_digit())).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_found_where_it_could_start() {
        for text in ["17JUN21AELCSH", "aelm1", "17JUN21 A EL", "F:AEL"] {
            assert!(has_code(text, "AEL"), "{text}");
        }
        for text in ["ISRAEL BOND", "AE", "17JUN21 ALSI"] {
            assert!(!has_code(text, "AEL"), "{text}");
        }
    }

    #[test]
    fn the_exchange_in_a_ticker_is_not_the_share_of_that_name() {
        assert!(is_ticker("JSE:AEL", "AEL") && is_ticker("JSE SJ Equity", "JSE"));
        assert!(!is_ticker("JSE:AEL", "JSE") && !is_ticker("AEL JSE", "JSE"));
    }
}
