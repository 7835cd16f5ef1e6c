//! Which class of share a part of an announcement is about.

use super::sentences::{Sentence, has};
use super::statements::ShareClass;
use crate::parse::token::{Token, class};

/// The class that a heading or a declaration turns to. A count of shares in issue turns to none.
pub(super) fn opened_by(sentence: &Sentence<'_>) -> Option<ShareClass> {
    let is_quantity =
        |pair: &[Token]| pair[1].amount().is_some() && !pair[0].is_any(&["number", "no.", "no"]);
    let is_heading = !sentence.ends_with(".")
        && !sentence.has(&["share_code", "jse_code", "code", "abbreviation", "dated"])
        && !sentence.tokens[0].is(class::FIGURE)
        && !sentence.tokens.windows(2).any(is_quantity);
    let is_declaration = sentence.has(&["declare"]) && sentence.has(&["dividend"]);
    let is_on_topic = sentence.has(&["dividend", "share"]);
    if (is_heading && is_on_topic) || is_declaration {
        named_in(sentence.tokens)
    } else {
        None
    }
}

/// Words that name both classes are taken for the ordinary shares.
pub(super) fn named_in(words: &[Token]) -> Option<ShareClass> {
    if has(words, &["ordinary"]) {
        Some(ShareClass::Ordinary)
    } else {
        has(words, &["preference"]).then_some(ShareClass::Other)
    }
}
