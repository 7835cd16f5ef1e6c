//! Approvals that are awaited or given, and dividends that are called off.

use super::sentences::{Sentence, only_named};
use super::statements::{Approver, Condition, ConditionState};
use crate::parse::phrase::{self, Rule};

/// A sentence on the Reserve Bank is about the dividend if one of this many before it is.
const REACH: usize = 2;

const CUES: [&str; 9] = [
    "approval",
    "approve",
    "approved",
    "authority",
    "confirm",
    "unconditional",
    "received",
    "withdrawn",
    "postponed",
];

pub(super) fn find(sentences: &[Sentence<'_>]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    for (at, sentence) in sentences.iter().enumerate() {
        if !sentence.has(&CUES) && !sentence.has(&["go_ahead"]) {
            continue;
        }
        let before = &sentences[at.saturating_sub(REACH)..at];
        let is_about_dividend = sentence.has(&["dividend"])
            || (sentence.has(&["exchange_control"])
                && before.iter().any(|earlier| earlier.has(&["dividend"])));
        if !is_about_dividend || sentence.has(&["measure", "future"]) {
            continue;
        }
        for phrase in phrase::parse(Rule::find_conditions, sentence.tokens) {
            let state = match phrase.rule {
                Rule::awaits_consent => ConditionState::Pending,
                Rule::has_consent => ConditionState::Met,
                Rule::dividend_called_off => ConditionState::CalledOff,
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
    let by_shareholders = sentence.has(&["vote"])
        || sentence.tokens.windows(2).any(|pair| {
            (pair[0].is("shareholder") && pair[1].is_any(&["approval", "approve", "approved"]))
                || (pair[0].is_any(&["by", "of"]) && pair[1].is("shareholder"))
        });
    match (by_shareholders, sentence.has(&["exchange_control"])) {
        (true, false) => Some(Approver::Shareholders),
        (false, true) => Some(Approver::Regulator),
        _ => None,
    }
}
