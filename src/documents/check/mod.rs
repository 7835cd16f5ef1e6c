//! Weighs a notice's statements against each other, and makes its record.
//!
//! Each file holds the rules on one topic: their logic, their messages and their explanations.

mod action;
mod action_terms;
mod amounts;
mod catalogue;
mod claims;
mod contracts;
mod conversions;
pub(crate) mod cover;
mod date_words;
mod dates;
mod event_key;
mod explanation;
mod files;
mod findings;
mod follow_up;
mod issuer;
mod missing;
mod names;
#[cfg(feature = "desk")]
mod obstacles;
mod odd_words;
mod omissions;
mod publication;
mod ratio;
mod sentences;
mod trace;
mod unchecked;
mod underlying;
mod workings;

use crate::documents::parse::{AmendmentEffect, Declaration, Statements};
use crate::domain::calendar::Calendar;
use crate::domain::model::{
    Action, ActionKind, Notice, NoticeId, Outcome, Place, Record, Rule, Source, Span, Understanding,
};
use crate::text::formats::Clean;
use action::Handling;
#[cfg(feature = "desk")]
pub(crate) use catalogue::explain;
use event_key::EventKey;
pub(crate) use files::{not_a_notice, unreadable};
use findings::Findings;
pub use issuer::Announcements;
#[cfg(feature = "desk")]
pub(crate) use obstacles::obstacle;
pub(crate) use odd_words::OddWords;
pub(crate) use omissions::omissions;

/// How much of a record the caller will use. Every rule runs either way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Whole,
    /// Without the formulas, the trace, the place of each sentence and the file's hash.
    Findings,
}

/// A notice's record, and how each of its sentences was understood.
pub(crate) struct Examined {
    pub record: Record,
    pub coverage: Vec<(Place, Understanding)>,
}

pub(crate) fn examine(
    clean: &Clean,
    statements: &Statements,
    calendar: &Calendar,
    source: Source,
    detail: Detail,
) -> Examined {
    let mut findings = Findings::new(clean);
    let mut record = Record::new(source, Outcome::OtherNotice);
    let handling = action::classify(statements);
    match &handling {
        Handling::Other => {}
        Handling::Manual(kinds) => {
            record.outcome = Outcome::Manual;
            let key = EventKey::settle(statements, false, calendar, &mut findings);
            let action =
                action::check_manual(statements, kinds, key.underlyings.len(), &mut findings);
            record.examples = workings::check_by_ratio(statements, action.ratio, &mut findings);
            record.events = key.events(statements, &action);
        }
        Handling::Modelled(kind) => {
            let action = priced_action(statements, *kind, &mut record, &mut findings);
            missing::require_number(statements, &mut findings);
            missing::require_the_jse(statements, &mut findings);
            let key = EventKey::settle(statements, true, calendar, &mut findings);
            record.official_close = record.example_close.filter(|_| {
                key.underlyings.len() == 1 && publication::gives_actual_close(statements, key.ldt)
            });
            if findings.has(Rule::MissingTerm) {
                record.outcome = Outcome::Incomplete;
                record.terms = Some(key.terms(amounts::beyond_doubt(statements, &action)));
            } else {
                record.outcome = Outcome::Event;
                record.events = key.events(statements, &action);
            }
        }
    }
    unchecked::check(statements, &handling, &mut findings);
    let mut coverage = Vec::new();
    if record.outcome != Outcome::OtherNotice || follow_up::is_about_an_event(statements) {
        claims::check(statements, &record, calendar, &mut findings);
        coverage = sentences::check(statements, &record, &mut findings);
        record.sentences = Some(
            coverage
                .iter()
                .map(|&(_, understanding)| understanding)
                .collect(),
        );
    }
    record.notice = Some(notice(clean, statements, record.outcome));
    if record.outcome == Outcome::Incomplete {
        record.declared_amounts = statements
            .declarations
            .iter()
            .filter_map(Declaration::gross)
            .collect();
    }
    record.findings = findings.finish();
    if detail == Detail::Findings {
        return Examined {
            record,
            coverage: Vec::new(),
        };
    }
    record.follow_up = follow_up::of(clean, statements, &record);
    trace::add(clean, statements, &mut record);
    let coverage = coverage
        .into_iter()
        .map(|(span, understanding)| (clean.place(span), understanding));
    Examined {
        record,
        coverage: coverage.collect(),
    }
}

/// The action with the amounts that the evidence supports. The worked examples are part of that evidence.
fn priced_action(
    statements: &Statements,
    kind: ActionKind,
    record: &mut Record,
    findings: &mut Findings<'_>,
) -> Action {
    let mut action = Action::new(kind);
    let Some(declared) = amounts::declared(statements, kind, findings) else {
        record.examples = workings::check_arithmetic(statements, findings);
        return action;
    };
    let worked = workings::check(statements, &declared, findings);
    amounts::check_totals(statements, worked.dividends, findings);
    (record.examples, record.example_close) = (worked.examples, worked.close);
    action.currency = Some("ZAR".to_owned());
    action.special_dividend = Some(worked.dividends.special);
    action.cash_dividend = Some(worked.dividends.cash).filter(|cash| !cash.to_decimal().is_zero());
    action.disputed = worked.disputed;
    action
        .disputed
        .extend(conversions::check(statements, worked.dividends, findings));
    action.disputed.sort_unstable();
    action.disputed.dedup();
    action::check_subject(statements, &mut action, findings);
    action
}

fn notice(clean: &Clean, statements: &Statements, outcome: Outcome) -> Notice {
    let header = &statements.header;
    let words = |span: Span| clean.words(span).to_owned();
    // An amendment with terms of its own replaces the other notice. One without only adds to it.
    let settled = |effect| match (effect, outcome) {
        (AmendmentEffect::Amends, Outcome::OtherNotice) => AmendmentEffect::Cites,
        (AmendmentEffect::Amends, _) => AmendmentEffect::Replaces,
        _ => effect,
    };
    let amended = |wanted: AmendmentEffect| {
        let amendments = statements.amendments.iter();
        let amendments = amendments.filter(|it| settled(it.effect) == wanted);
        let mut notices: Vec<NoticeId> = amendments.map(|amendment| amendment.notice).collect();
        notices.sort_unstable();
        notices.dedup();
        notices
    };
    Notice {
        number: header.number.as_ref().map(|number| number.value.clone()),
        id: header.id,
        date: header.date.map(|date| date.value),
        subject: header.subject.map(words),
        markets: header.markets.iter().copied().map(words).collect(),
        signatory: header.signatory.map(words),
        designation: header.designation.map(words),
        replaces: amended(AmendmentEffect::Replaces),
        withdraws: amended(AmendmentEffect::Withdraws),
        cites: amended(AmendmentEffect::Cites),
    }
}
