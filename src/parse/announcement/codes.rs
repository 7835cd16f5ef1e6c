//! The issuer's codes on the JSE.

use super::sentences::{Sentence, has};
use super::statements::{CodeLabel, ListedCode, Security};
use crate::parse::phrase::{self, Phrase, Rule};
use crate::parse::token::{Token, class};
use crate::source::Clean;

const ISIN_LENGTH: usize = 12;

pub(super) fn find(clean: &Clean, sentences: &[Sentence<'_>]) -> Vec<ListedCode> {
    let mut codes = Vec::new();
    let mut add = |words: &[Token], security, label| {
        let found = words.iter().filter(|word| word.is(class::CODE));
        codes.extend(found.map(|code| ListedCode {
            code: clean.words(code.span).to_owned(),
            security,
            label,
        }));
    };
    if let Some([code, next, ..]) = sentences.first().map(|first| first.tokens)
        && next.is_any(&[":", ",", class::GARBLED])
    {
        add(&[*code], Security::Share, CodeLabel::Masthead);
    }
    for sentence in sentences.iter().filter(|it| it.has(&[class::CODE])) {
        for phrase in phrase::parse(Rule::find_listings, sentence.tokens) {
            if phrase.rule == Rule::ticker && phrase.has("jse") {
                add(phrase.tokens, Security::Share, CodeLabel::Ticker);
            }
            for code in phrase.parts(Rule::listed_code) {
                if let Some((security, label)) = kind_of(code, &phrase.parts[0]) {
                    add(code.tokens, security, label);
                }
            }
        }
    }
    codes
}

/// Nothing for a bond, or for another exchange's code. The words beside a code outrank its label.
fn kind_of(code: &Phrase<'_>, label: &Phrase<'_>) -> Option<(Security, CodeLabel)> {
    let says = |class| code.has(class) || label.has(class);
    if says("bond") {
        return None;
    }
    let security = if says("receipt") {
        Security::DepositaryReceipt
    } else if says("preference") && !code.has("ordinary") {
        Security::PreferenceShare
    } else {
        Security::Share
    };
    for words in [code.tokens, label.tokens] {
        if has(words, &["jse", "jse_code"]) {
            return Some((security, CodeLabel::JseShareCode));
        }
        if has(words, &["other_exchange"]) {
            return None;
        }
    }
    if label.has("share_code") || security != Security::Share {
        return Some((security, CodeLabel::ShareCode));
    }
    let first = &label.tokens[0];
    (first.is("code") && first.starts_line()).then_some((security, CodeLabel::Ticker))
}

/// Whether the first ISIN is another country's.
pub(super) fn has_foreign_isin(clean: &Clean, tokens: &[Token]) -> bool {
    let is_isin = |word: &&str| {
        word.len() == ISIN_LENGTH
            && word.bytes().take(2).all(|byte| byte.is_ascii_alphabetic())
            && word.ends_with(|c: char| c.is_ascii_digit())
    };
    let unknown = tokens.iter().filter(|token| token.is(class::UNKNOWN));
    unknown
        .map(|token| clean.folded_at(token.span))
        .find(is_isin)
        .is_some_and(|isin| !isin.starts_with("za"))
}
