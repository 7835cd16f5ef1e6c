//! Approvals that are awaited or given, and dividends that are called off.

use super::names::only_named;
use super::statements::{Approver, Condition};
use crate::documents::parse::phrase::{self, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::Outlook;
use crate::text::class::{Class, word};

/// A sentence on the Reserve Bank is about the dividend if one of this many before it is.
const REACH: usize = 2;

const CUES: [Class; 10] = [
    word::GO_AHEAD,
    word::APPROVAL,
    word::APPROVE,
    word::APPROVED,
    word::AUTHORITY,
    word::CONFIRM,
    word::UNCONDITIONAL,
    word::RECEIVED,
    word::WITHDRAWN,
    word::POSTPONED,
];

pub(super) fn find(sentences: &[Sentence<'_>]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    for (at, sentence) in sentences.iter().enumerate() {
        if !sentence.has_any(&CUES) {
            continue;
        }
        let before = &sentences[at.saturating_sub(REACH)..at];
        let is_about_dividend = sentence.has(word::DIVIDEND)
            || (sentence.has(word::EXCHANGE_CONTROL)
                && before.iter().any(|earlier| earlier.has(word::DIVIDEND)));
        if !is_about_dividend || sentence.has_any(&[word::MEASURE, word::FUTURE]) {
            continue;
        }
        for phrase in phrase::parse(Rule::find_conditions, sentence.tokens) {
            let state = match phrase.rule {
                Rule::awaits_consent => Outlook::Conditional,
                Rule::has_consent => Outlook::Approved,
                Rule::dividend_called_off => Outlook::CalledOff,
                _ => continue,
            };
            conditions.push(Condition {
                state,
                approver: approver(sentence),
                named: only_named(sentence.tokens),
                sentence: sentence.span(),
            });
        }
    }
    conditions
}

fn approver(sentence: &Sentence<'_>) -> Option<Approver> {
    let by_shareholders = sentence.has(word::VOTE)
        || sentence.tokens.windows(2).any(|pair| {
            (pair[0].is(word::SHAREHOLDER)
                && pair[1].is_any(&[word::APPROVAL, word::APPROVE, word::APPROVED]))
                || (pair[0].is_any(&[word::BY, word::OF]) && pair[1].is(word::SHAREHOLDER))
        });
    match (by_shareholders, sentence.has(word::EXCHANGE_CONTROL)) {
        (true, false) => Some(Approver::Shareholders),
        (false, true) => Some(Approver::Regulator),
        _ => None,
    }
}
