//! The issuer's codes on the JSE.

use super::statements::{CodeLabel, ListedCode, Security};
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, has};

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
        && next.is_any(&[sign::COLON, sign::COMMA, class::GARBLED])
    {
        add(
            std::slice::from_ref(code),
            Security::Share,
            CodeLabel::Masthead,
        );
    }
    for sentence in sentences.iter().filter(|it| it.has(class::CODE)) {
        for phrase in phrase::parse(Rule::find_listings, sentence.tokens) {
            if phrase.rule == Rule::ticker && phrase.has(word::JSE) {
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
    if says(word::BOND) {
        return None;
    }
    let security = if says(word::RECEIPT) {
        Security::DepositaryReceipt
    } else if says(word::PREFERENCE) && !code.has(word::ORDINARY) {
        Security::PreferenceShare
    } else {
        Security::Share
    };
    for words in [code.tokens, label.tokens] {
        if has(words, &[word::JSE, word::JSE_CODE]) {
            return Some((security, CodeLabel::JseShareCode));
        }
        if has(words, &[word::OTHER_EXCHANGE]) {
            return None;
        }
    }
    if label.has(word::SHARE_CODE) || security != Security::Share {
        return Some((security, CodeLabel::ShareCode));
    }
    let first = &label.tokens[0];
    (first.is(word::CODE) && first.starts_line()).then_some((security, CodeLabel::Ticker))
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
