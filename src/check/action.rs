//! What kind of notice this is, and whether its subject and body agree on that.

use super::explanation::Explanation;
use super::findings::Findings;
use super::workings;
use crate::model::{Action, ActionKind, Dividend, Rule, Span};
use crate::parse::{DateRole, Declaration, Effect, Stated, Statements};

pub(super) const SUBJECT_MISMATCH: Explanation = Explanation {
    summary: "The subject and the body announce different actions.",
    detail: "One names a cash dividend, or another corporate action, that the other lacks.",
    example: "SUBJECT: ... SPECIAL DIVIDEND AND CASH DIVIDEND - 12 MAY 2021 (EX-DATE)\n\
              ... has declared a special dividend of 96 cents per share.",
    advice: "Read the issuer's own announcement. If the subject names a cash dividend that the body leaves out, give \
             the amount, or 0, with `--cash`.",
};

pub(super) const MANUAL_TREATMENT: Explanation = Explanation {
    summary: "The engine does not model this action.",
    detail: "Rights offers, unbundlings, mergers and the like are read for their share, dates and contracts, and their \
             plain arithmetic is checked. No factor is computed, even where a dividend comes with them.",
    example: "SUBJECT: TREATMENT OF EXAMPLE LIMITED (EXA) CORPORATE ACTION - RIGHTS OFFER",
    advice: "Adjust positions by hand, following the notice.",
};

pub(super) enum Class {
    Modelled(ActionKind),
    /// Never empty; the first is why it is manual.
    Manual(Vec<Stated<ActionKind>>),
    Other,
}

pub(super) fn classify(notice: &Statements) -> Class {
    let Statements {
        actions, header, ..
    } = notice;
    let has_workings = notice
        .equations
        .iter()
        .any(|equation| equation.term.is_some());
    let does = |effect| {
        notice
            .amendments
            .iter()
            .any(|amendment| amendment.effect == effect)
    };
    if does(Effect::Withdraws) && notice.declarations.is_empty() && !has_workings {
        return Class::Other;
    }
    let is_dated = notice
        .dates
        .iter()
        .any(|date| !date.is_presumed && date.role != DateRole::Either);
    let has_details = is_dated || !notice.contracts.is_empty();
    let names_share = notice.shares.iter().any(|share| share.in_subject);
    let is_treatment = names_share
        && (actions.is_called_corporate_action || (is_dated && !notice.contracts.is_empty()));
    let follows_method = workings::follows_method(notice);

    let mut kinds = actions.in_subject.clone();
    let declared = special_declarations(notice).map(|declared| Stated {
        value: kind_of(declared),
        span: declared.span,
    });
    let is_announced = !kinds.is_empty()
        && (has_details || is_treatment || (names_share && !actions.concerns_no_share));
    let pays = declared.clone().next().is_some()
        && (follows_method
            || is_dated
            || does(Effect::Amends)
            || does(Effect::Replaces)
            || is_treatment
            || !kinds.is_empty());
    let is_cut_off = names_share && kinds.iter().any(|kind| kind.value.is_modelled());
    if !(is_announced
        || pays
        || is_cut_off
        || (is_treatment && has_details)
        || header.subject.is_none())
    {
        return Class::Other;
    }
    for kind in actions.in_body.iter().copied().chain(declared.clone()) {
        if kinds.iter().all(|known| known.value != kind.value) {
            kinds.push(kind);
        }
    }
    kinds.sort_by_key(|kind| kind.value.is_modelled());

    let paid = declared
        .clone()
        .next()
        .or(kinds.first().copied())
        .map(|kind| kind.value);
    let pays_twice = declared.clone().any(|kind| Some(kind.value) != paid);
    match (kinds.first(), paid) {
        (Some(first), _) if !first.value.is_modelled() || pays_twice => Class::Manual(kinds),
        (_, Some(ActionKind::CapitalReduction)) if !follows_method => Class::Manual(kinds),
        (_, Some(kind)) => Class::Modelled(kind),
        _ if follows_method || header.subject.is_none() => {
            Class::Modelled(ActionKind::SpecialDividend)
        }
        _ => Class::Manual(vec![Stated {
            value: ActionKind::Other,
            span: header.subject.unwrap_or(header.anchor),
        }]),
    }
}

fn special_declarations(notice: &Statements) -> impl Iterator<Item = &Declaration> + Clone {
    notice
        .declarations
        .iter()
        .filter(|declared| declared.dividend == Some(Dividend::Special))
}

const fn kind_of(declaration: &Declaration) -> ActionKind {
    if declaration.is_capital {
        ActionKind::CapitalReduction
    } else {
        ActionKind::SpecialDividend
    }
}

pub(super) fn check_manual(
    notice: &Statements,
    kinds: &[Stated<ActionKind>],
    findings: &mut Findings<'_>,
) -> Action {
    let names: Vec<&str> = kinds.iter().map(|kind| kind.value.words()).collect();
    let message = format!("the engine does not model this {}", names.join(" with a "));
    findings
        .add(Rule::ManualTreatment, kinds[0].span, message)
        .found(kinds[0].value)
        .consequence("No factor is computed. Adjust positions by hand, following the notice.");

    let actions = &notice.actions;
    let is_in_subject =
        |kind: ActionKind| actions.in_subject.iter().any(|named| named.value == kind);
    // A delisting, a new name or an exchange of shares often follows from the action in the subject.
    let is_sequel = |kind| {
        matches!(
            kind,
            ActionKind::Delisting | ActionKind::NameChange | ActionKind::Other
        )
    };
    let in_body: Vec<_> = kinds
        .iter()
        .filter(|kind| !is_in_subject(kind.value) && !is_sequel(kind.value))
        .collect();

    if let (Some(subject), Some(body)) = (actions.in_subject.first(), in_body.first())
        && !actions.is_subject_echoed
    {
        mismatch(
            findings,
            subject.span,
            subject.value.words(),
            body.value.words(),
            Some(body.span),
        );
    }
    Action {
        combined_with: kinds[1..].iter().map(|kind| kind.value).collect(),
        ..Action::new(kinds[0].value)
    }
}

/// Compares the subject with what the body declares.
pub(super) fn check_subject(notice: &Statements, action: &mut Action, findings: &mut Findings<'_>) {
    let named = notice.actions.in_subject.first();
    let Some(span) = notice
        .actions
        .cash_in_subject
        .or(named.map(|kind| kind.span))
    else {
        return;
    };
    let describe = |kind: Option<ActionKind>, has_cash: bool| {
        let parts = [
            kind.map(ActionKind::words),
            has_cash.then_some(Dividend::Cash.words()),
        ];
        parts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" and ")
    };
    let subject = (
        named.map(|kind| kind.value),
        notice.actions.cash_in_subject.is_some(),
    );
    let body = (Some(action.kind), action.cash_dividend.is_some());
    if subject != body {
        let declared = notice
            .declarations
            .first()
            .map(|declaration| declaration.span);
        mismatch(
            findings,
            span,
            &describe(subject.0, subject.1),
            &describe(body.0, body.1),
            declared,
        );
    }
    if subject.1 && !body.1 && !action.disputed.contains(&Dividend::Cash) {
        action.disputed.push(Dividend::Cash);
    }
}

fn mismatch(
    findings: &mut Findings<'_>,
    span: Span,
    subject: &str,
    body: &str,
    in_body: Option<Span>,
) {
    findings
        .add(Rule::SubjectMismatch, span, format!("the subject announces \"{subject}\", but the body \"{body}\""))
        .found(subject)
        .expected(body)
        .related(in_body.map(|span| (span, "the body says this".to_owned())))
        .consequence("Part of the action may be missing or misnamed. Confirm it against the issuer's announcement.");
}
