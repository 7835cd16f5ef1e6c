//! Which corporate actions the subject and the body announce.

use super::text::NoticeText;
use crate::documents::parse::phrase::{Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::documents::parse::statements::{Actions, Statements};
use crate::domain::model::{ActionKind, Stated};
use crate::text::class::{Class, sign, word};
use crate::text::token::Token;

const KINDS: [(Class, ActionKind); 19] = [
    (word::SPECIAL, ActionKind::SpecialDividend),
    (word::CAPITAL_REDUCTION, ActionKind::CapitalReduction),
    (word::RIGHTS_OFFER, ActionKind::RightsOffer),
    (word::UNBUNDLING, ActionKind::Unbundling),
    (word::UNBUNDLE, ActionKind::Unbundling),
    (word::MERGER, ActionKind::Merger),
    (word::SCHEME, ActionKind::Merger),
    (word::CAPITALISATION_ISSUE, ActionKind::CapitalisationIssue),
    (word::BONUS, ActionKind::CapitalisationIssue),
    (word::CONSOLIDATION, ActionKind::Consolidation),
    (word::CONSOLIDATE, ActionKind::Consolidation),
    (word::SHARE_SPLIT, ActionKind::Split),
    (word::SPLIT, ActionKind::Split),
    (word::SUBDIVIDE, ActionKind::Split),
    (word::ODD_LOT, ActionKind::OddLotOffer),
    (word::NAME_CHANGE, ActionKind::NameChange),
    (word::CHANGE_ITS_NAME, ActionKind::NameChange),
    (word::DELISTING, ActionKind::Delisting),
    (word::DELIST, ActionKind::Delisting),
];

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    let subject = text.subject;
    let in_subject = kinds(subject.all().filter(|phrase| {
        matches!(
            phrase.rule,
            Rule::adjusted_for | Rule::action | Rule::subject_action
        )
    }));
    let mut in_body = kinds(text.body_phrases().filter_map(|phrase| match phrase.rule {
        Rule::announced | Rule::announced_action | Rule::announced_in_heading => {
            phrase.part(Rule::action)
        }
        Rule::action_verb | Rule::shares_for_shares => Some(phrase),
        _ => None,
    }));
    // Shares for shares is an action of its own only where none that is named explains it.
    let is_named =
        |kind: &Stated<ActionKind>| !kind.value.is_modelled() && kind.value != ActionKind::Other;
    if in_subject.iter().chain(&in_body).any(is_named) {
        in_body.retain(is_named);
    }
    let mentioned = kinds(
        text.body_phrases()
            .filter(|phrase| matches!(phrase.rule, Rule::action | Rule::action_verb)),
    );
    let is_treatment = subject
        .tokens
        .windows(2)
        .any(|pair| pair[0].is(word::TREATMENT) && pair[1].is(word::OF));
    let is_called_corporate_action = is_treatment || subject.has(word::CORPORATE_ACTION);
    let names_a_contract = subject
        .tokens
        .windows(2)
        .any(|pair| pair[0].is(word::CONTRACT) && pair[1].is(sign::OPEN));
    let is_about_a_member = text
        .subject_and_body()
        .any(|sentence| sentence.has(word::PRIVATE) || sentence.has(word::MEMBERSHIP));
    notice.actions = Actions {
        is_subject_echoed: in_subject
            .iter()
            .any(|kind| mentioned.iter().any(|echo| echo.value == kind.value)),
        in_subject,
        in_body,
        cash_in_subject: subject
            .all()
            .find(|phrase| phrase.rule == Rule::cash_named)
            .map(Phrase::span),
        is_called_corporate_action,
        is_called_special_dividend: text.subject_and_body().any(calls_it_special),
        concerns_no_share: !is_called_corporate_action
            && (subject.has(word::MEMBER) || names_a_contract || is_about_a_member),
    };
}

pub(super) fn kind_named_by(class: Class) -> Option<ActionKind> {
    let named = KINDS.iter().find(|&&(own, _)| own == class);
    named.map(|&(_, kind)| kind)
}

/// The first statement of each kind.
fn kinds<'p, 't: 'p>(phrases: impl Iterator<Item = &'p Phrase<'t>>) -> Vec<Stated<ActionKind>> {
    let mut kinds: Vec<Stated<ActionKind>> = Vec::new();
    for phrase in phrases {
        let value = KINDS
            .iter()
            .find(|(class, _)| phrase.has(*class))
            .map_or(ActionKind::Other, |&(_, kind)| kind);
        if kinds.iter().all(|known| known.value != value) {
            kinds.push(Stated::new(value, phrase.span()));
        }
    }
    kinds
}

fn calls_it_special(sentence: &Sentence<'_>) -> bool {
    let is_special = |pair: &[Token]| pair[0].is(word::SPECIAL) && pair[1].is(word::DIVIDEND);
    sentence.tokens.windows(2).any(is_special)
        && !sentence.has(word::NOT)
        && !sentence.has(word::NO)
}
