//! What kind of notice this is, and whether its subject and body agree on that.

use super::explanation::Explanation;
use super::findings::Findings;
use super::{action_terms, follow_up, workings};
use crate::documents::parse::{AmendmentEffect, DateRole, HoldReason, Statements};
use crate::domain::model::{Action, ActionKind, Dividend, Rule, Span, Stated};

pub(super) const SUBJECT_MISMATCH: Explanation = Explanation {
    summary: "The subject and the body announce different actions.",
    detail: "The subject names a cash dividend that the body lacks, or one names another corporate action than the other. A \
             subject that leaves out the cash dividend is no error.",
    example: "SUBJECT: ... SPECIAL DIVIDEND AND CASH DIVIDEND - 12 MAY 2021 (EX-DATE)\n\
              ... has declared a special dividend of 96 cents per share.",
    advice: "Read the issuer's own announcement. If the subject names a cash dividend that the body leaves out, give \
             the amount, or 0, with `--cash`.",
};

pub(super) const MANUAL_TREATMENT: Explanation = Explanation {
    summary: "The action is no special dividend, so a person must confirm its terms.",
    detail: "A ratio, a new code or a close-out price is read and checked, and is booked only once a person accepts it. \
             Rights offers, unbundlings and the like are read for their share, dates and contracts, and only their plain \
             arithmetic is checked. So is any action that comes with a special dividend.",
    example: "SUBJECT: TREATMENT OF EXAMPLE LIMITED (EXA) CORPORATE ACTION - RIGHTS OFFER",
    advice: "Read the notice. Accept the terms that were read with `confirm --as-stated`, or give your own to `confirm`.",
};

pub(super) enum Handling {
    Modelled(ActionKind),
    /// Never empty; the first is why it is manual.
    Manual(Vec<Stated<ActionKind>>),
    Other,
}

/// What the subject is about.
#[derive(Clone, Copy)]
enum Topic {
    /// There is no subject to tell.
    Unknown,
    /// It names no share.
    General,
    /// It gives a code, but that of a member firm or a contract.
    Firm,
    Share,
    /// The treatment of a share's corporate action.
    Treatment,
}

/// The actions that the subject names.
#[derive(Clone, Copy)]
enum SubjectAction {
    Nothing,
    Modelled,
    Other,
}

/// How much the body gives of an action's particulars.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Particulars {
    None,
    Contracts,
    Dates,
    DatesAndContracts,
}

impl Topic {
    fn of(notice: &Statements) -> Self {
        match notice.header.subject {
            None if notice.header.is_unlabelled => Self::General,
            None => Self::Unknown,
            Some(_) if !notice.shares.iter().any(|share| share.in_subject) => Self::General,
            Some(_) if notice.actions.is_called_corporate_action => Self::Treatment,
            Some(_) if Particulars::of(notice) == Particulars::DatesAndContracts => Self::Treatment,
            Some(_) if notice.actions.concerns_no_share => Self::Firm,
            Some(_) => Self::Share,
        }
    }
}

impl SubjectAction {
    fn of(notice: &Statements) -> Self {
        match &notice.actions.in_subject[..] {
            [] => Self::Nothing,
            kinds if kinds.iter().any(|kind| kind.value.is_modelled()) => Self::Modelled,
            _ => Self::Other,
        }
    }
}

impl Particulars {
    fn of(notice: &Statements) -> Self {
        let is_dated = notice
            .dates
            .iter()
            .any(|date| !date.is_presumed && date.role != DateRole::Either);
        match (is_dated, notice.contracts.is_empty()) {
            (true, false) => Self::DatesAndContracts,
            (true, true) => Self::Dates,
            (false, false) => Self::Contracts,
            (false, true) => Self::None,
        }
    }
}

pub(super) fn classify(notice: &Statements) -> Handling {
    if only_calls_off(notice) || !announces_an_action(notice) {
        return Handling::Other;
    }
    let Statements {
        actions, header, ..
    } = notice;
    let mut kinds = actions.in_subject.clone();
    for kind in actions.in_body.iter().copied().chain(payments(notice)) {
        if kinds.iter().all(|known| known.value != kind.value) {
            kinds.push(kind);
        }
    }
    kinds.sort_by_key(|kind| kind.value.is_modelled());

    let follows_method = workings::follows_method(notice);
    let paid = payments(notice).next().or(kinds.first().copied());
    match (kinds.first(), paid.map(|kind| kind.value)) {
        (Some(first), _) if !first.value.is_modelled() || pays_twice(notice) => {
            Handling::Manual(kinds)
        }
        (_, Some(ActionKind::CapitalReduction))
            if !follows_method && !actions.is_called_special_dividend =>
        {
            Handling::Manual(kinds)
        }
        (_, Some(kind)) => Handling::Modelled(kind),
        _ if follows_method || header.subject.is_none() => {
            Handling::Modelled(ActionKind::SpecialDividend)
        }
        _ => Handling::Manual(vec![Stated::new(ActionKind::Other, notice.title())]),
    }
}

fn announces_an_action(notice: &Statements) -> bool {
    let (pays, particulars) = (payments(notice).next().is_some(), Particulars::of(notice));
    // A notice on the method in general may have an example, and has no share and no day.
    if notice.header.is_unlabelled
        && notice.shares.is_empty()
        && notice.names.is_empty()
        && particulars == Particulars::None
    {
        return false;
    }
    match (Topic::of(notice), SubjectAction::of(notice)) {
        (Topic::Unknown, _) | (Topic::Firm, SubjectAction::Modelled) => true,
        (Topic::Share | Topic::Treatment, SubjectAction::Modelled | SubjectAction::Other) => true,
        (Topic::Treatment, SubjectAction::Nothing)
        | (_, SubjectAction::Modelled | SubjectAction::Other) => {
            pays || particulars > Particulars::None
        }
        (_, SubjectAction::Nothing) => {
            let amends =
                notice.does(AmendmentEffect::Amends) || notice.does(AmendmentEffect::Replaces);
            let has_terms = !notice.actions.in_body.is_empty() && !notice.action_terms.is_empty();
            ((pays || has_terms) && particulars >= Particulars::Dates)
                || (pays && (amends || workings::follows_method(notice)))
        }
    }
}

/// Whether it withdraws or postpones an event, and lacks the terms of one. It then follows the notice that had them.
fn only_calls_off(notice: &Statements) -> bool {
    let reasons = [HoldReason::Withdrawn, HoldReason::Postponed];
    let calls_off = notice.holds.iter().any(|it| reasons.contains(&it.reason));
    let has_amount = !notice.declarations.is_empty();
    let needs_amount = !matches!(SubjectAction::of(notice), SubjectAction::Other);
    let has_terms = follow_up::has_both_dates(notice) && (has_amount || !needs_amount);
    let is_worked = notice.equations.iter().any(|it| it.term.is_some());
    !is_worked
        && ((calls_off && !has_terms) || (notice.does(AmendmentEffect::Withdraws) && !has_amount))
}

/// The kind of each declared payment that the engine could adjust for.
fn payments(notice: &Statements) -> impl Iterator<Item = Stated<ActionKind>> {
    notice
        .declared(Some(Dividend::Special))
        .map(|declared| match declared.is_capital {
            true => Stated::new(ActionKind::CapitalReduction, declared.span),
            false => Stated::new(ActionKind::SpecialDividend, declared.span),
        })
}

/// Whether there is both a special dividend and a capital reduction, and not one payment under two names.
fn pays_twice(notice: &Statements) -> bool {
    let first = |is_capital| {
        notice
            .declared(Some(Dividend::Special))
            .find(|declared| declared.is_capital == is_capital)
    };
    first(true)
        .zip(first(false))
        .is_some_and(|(capital, dividend)| {
            capital.amount != dividend.amount
                || is_one_sentence(notice, dividend.span, capital.span)
        })
}

fn is_one_sentence(notice: &Statements, a: Span, b: Span) -> bool {
    notice
        .coverage
        .iter()
        .any(|passage| passage.span.contains(a.start) && passage.span.contains(b.start))
}

/// The action. It has terms only if the notice is not about several `shares`, as they could be any one's.
pub(super) fn check_manual(
    notice: &Statements,
    kinds: &[Stated<ActionKind>],
    shares: usize,
    findings: &mut Findings<'_>,
) -> Action {
    let mut action = Action {
        combined_with: kinds[1..].iter().map(|kind| kind.value).collect(),
        ..Action::new(kinds[0].value)
    };
    let settled = match shares {
        0 | 1 => action_terms::settle(notice, &mut action, findings),
        _ => Ok(()),
    };
    let names: Vec<&str> = kinds.iter().map(|kind| kind.value.words()).collect();
    let (names, terms) = (names.join(" with a "), action_terms::in_words(&action));
    let by_hand = "No factor is computed. Adjust positions by hand, following the notice.";
    let (message, consequence) = match settled {
        Err(why) => (
            format!("this {names} gives no terms to accept: {why}"),
            by_hand,
        ),
        Ok(()) if terms.is_empty() => (format!("the engine does not model this {names}"), by_hand),
        Ok(()) => (
            format!(
                "a person must confirm this {names}: {}",
                terms.join(", and ")
            ),
            "Nothing is booked until a person has read the notice and confirmed it.",
        ),
    };
    findings
        .add(Rule::ManualTreatment, kinds[0].span, message)
        .found(kinds[0].value)
        .consequence(consequence);

    let actions = &notice.actions;
    let is_in_subject =
        |kind: ActionKind| actions.in_subject.iter().any(|named| named.value == kind);
    // A delisting, a new name or an exchange of shares often follows from the action in the subject.
    let consequences = [
        ActionKind::Delisting,
        ActionKind::NameChange,
        ActionKind::Other,
    ];
    let is_new = |kind: ActionKind| !is_in_subject(kind) && !consequences.contains(&kind);
    let in_body = kinds.iter().find(|kind| is_new(kind.value));
    if let (Some(subject), Some(body)) = (actions.in_subject.first(), in_body)
        && !actions.is_subject_echoed
    {
        let said = [subject.value.words(), body.value.words()];
        mismatch(findings, subject.span, said, Some(body.span));
    }
    action
}

/// Compares the subject with what the body declares.
pub(super) fn check_subject(notice: &Statements, action: &mut Action, findings: &mut Findings<'_>) {
    let actions = &notice.actions;
    let named = actions.in_subject.first();
    let Some(span) = actions.cash_in_subject.or(named.map(|kind| kind.span)) else {
        return;
    };
    let describe = |kind: Option<ActionKind>, has_cash: bool| {
        let cash = has_cash.then_some(Dividend::Cash.words());
        Vec::from_iter(kind.map(ActionKind::words).into_iter().chain(cash)).join(" and ")
    };
    // A subject may leave out the cash dividend, and may call a capital reduction a special dividend.
    let lacks_cash = actions.cash_in_subject.is_some() && action.cash_dividend.is_none();
    let names_the_kind = actions.in_subject.iter().any(|it| it.value == action.kind)
        || (named.is_some()
            && action.kind == ActionKind::CapitalReduction
            && actions.is_called_special_dividend);
    if !names_the_kind || lacks_cash {
        let subject = describe(named.map(|it| it.value), actions.cash_in_subject.is_some());
        let body = describe(Some(action.kind), action.cash_dividend.is_some());
        let declared = notice.declarations.first().map(|declared| declared.span);
        mismatch(findings, span, [&subject, &body], declared);
    }
    if lacks_cash && !action.disputed.contains(&Dividend::Cash) {
        action.disputed.push(Dividend::Cash);
    }
}

fn mismatch(findings: &mut Findings<'_>, span: Span, said: [&str; 2], in_body: Option<Span>) {
    let [subject, body] = said;
    findings
        .add(Rule::SubjectMismatch, span, format!("the subject announces \"{subject}\", but the body \"{body}\""))
        .found(subject)
        .expected(body)
        .related(in_body.map(|span| (span, "the body says this".to_owned())))
        .consequence("Part of the action may be missing or misnamed. Confirm it against the issuer's announcement.");
}
