//! Which class of share a part of an announcement is about.

use crate::documents::parse::sentences::Sentence;
use crate::domain::model::ShareClass;
use crate::text::class::{self, sign, word};
use crate::text::token::{Token, has};

/// The class that a heading or a declaration turns to. A count of shares in issue turns to none.
pub(super) fn opened_by(sentence: &Sentence<'_>) -> Option<ShareClass> {
    let is_quantity = |pair: &[Token]| {
        pair[1].amount().is_some() && !pair[0].is_any(&[word::NUMBER, word::NO_DOT, word::NO])
    };
    let is_heading = !sentence.ends_with(sign::STOP)
        && !sentence.has_any(&[
            word::SHARE_CODE,
            word::JSE_CODE,
            word::CODE,
            word::ABBREVIATION,
            word::DATED,
        ])
        && !sentence.tokens[0].is(class::FIGURE)
        && !sentence.tokens.windows(2).any(is_quantity);
    let is_declaration = sentence.has(word::DECLARE) && sentence.has(word::DIVIDEND);
    let is_on_topic = sentence.has_any(&[word::DIVIDEND, word::SHARE]);
    if (is_heading && is_on_topic) || is_declaration {
        named_in(sentence.tokens)
    } else {
        None
    }
}

/// Words that name both classes are taken for the ordinary shares.
pub(super) fn named_in(words: &[Token]) -> Option<ShareClass> {
    if has(words, &[word::ORDINARY]) {
        Some(ShareClass::Ordinary)
    } else {
        has(words, &[word::PREFERENCE]).then_some(ShareClass::Other)
    }
}
