//! Tells the action from its terms, where no sentence announces it by name.

use super::super::actions::kind_named_by;
use super::super::text::NoticeText;
use crate::documents::parse::{RatioForm, Rule, Statements};
use crate::domain::model::{ActionKind, Span, Stated};
use crate::text::class::{Class, word};
use crate::text::token::{Token, has};

/// Adds the action to those of the body. `new_code` is where a new code is first stated.
pub(super) fn infer(text: &NoticeText<'_>, new_code: Option<Span>, notice: &mut Statements) {
    let (actions, terms) = (&notice.actions, &notice.action_terms);
    let named = || {
        actions
            .in_subject
            .iter()
            .chain(&actions.in_body)
            .map(|kind| kind.value)
    };
    let kind_of = |word: &Token| Some(Stated::new(kind_named_by(word.class)?, word.span));
    let beside_a_ratio = || {
        let has_ratio = |span: Span| terms.ratios.iter().any(|it| span.contains(it.span.start));
        let sentences = text.subject_and_body().filter(|it| has_ratio(it.span()));
        let mut kinds = sentences
            .flat_map(|sentence| sentence.tokens)
            .filter_map(kind_of);
        kinds.find(|kind| !kind.value.is_modelled() && kind.value != ActionKind::NameChange)
    };
    let closed_out = || {
        let price = terms
            .close_out_prices
            .first()
            .or(terms.offer_prices.first().filter(|_| terms.closes_at_offer))?;
        let is_bought = has(text.body_tokens, &[word::OFFER, word::SCHEME, word::MERGER]);
        Some(Stated::new(
            if is_bought {
                ActionKind::Merger
            } else {
                ActionKind::Delisting
            },
            price.span,
        ))
    };
    let mentioned = || {
        let mut phrases = text
            .body_phrases()
            .filter(|phrase| phrase.rule == Rule::action);
        phrases
            .next()?
            .tokens
            .iter()
            .find_map(kind_of)
            .filter(|_| notice.contracts.len() + terms.ratios.len() > 0)
    };
    let by_direction = || {
        let ratio = terms
            .ratios
            .iter()
            .find(|it| it.value.form == RatioForm::Total)?;
        let grows = ratio.value.given > ratio.value.held;
        Some(Stated::new(
            if grows {
                ActionKind::Split
            } else {
                ActionKind::Consolidation
            },
            ratio.span,
        ))
    };
    let inferred = if actions.is_called_special_dividend && terms.is_empty() {
        None
    } else if named().all(|kind| kind == ActionKind::Other) {
        let renamed = || Some(Stated::new(ActionKind::NameChange, new_code?));
        beside_a_ratio()
            .or_else(closed_out)
            .or_else(mentioned)
            .or_else(by_direction)
            .or_else(renamed)
    } else if named().all(|kind| kind == ActionKind::NameChange) {
        beside_a_ratio()
    } else {
        None
    };
    if let Some(kind) = inferred {
        notice
            .actions
            .in_body
            .retain(|kind| kind.value != ActionKind::Other);
        notice.actions.in_body.insert(0, kind);
    }
}

/// Whether a word of this class names no action, or one of the notice's.
pub(super) fn agrees(class: Class, notice: &Statements) -> bool {
    let mut kinds = notice
        .actions
        .in_subject
        .iter()
        .chain(&notice.actions.in_body);
    kind_named_by(class).is_none_or(|named| kinds.any(|kind| kind.value == named))
}
