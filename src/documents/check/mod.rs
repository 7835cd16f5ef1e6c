//! Weighs a notice's statements against each other, and makes its record.
//!
//! Each file holds the rules on one topic: their logic, their messages and their explanations.

mod action;
mod amounts;
mod catalogue;
mod contracts;
mod conversions;
pub(crate) mod cover;
#[cfg(feature = "desk")]
mod coverage;
mod date_words;
mod dates;
mod event_key;
mod explanation;
mod files;
mod findings;
mod follow_up;
mod issuer;
mod missing;
mod odd_words;
mod publication;
mod sentences;
mod trace;
mod unchecked;
mod underlying;
mod workings;

use crate::documents::parse::{Declaration, Effect, Statements};
use crate::domain::calendar::Calendar;
use crate::domain::model::{
    Action, ActionKind, Notice, NoticeId, Outcome, Place, Record, Rule, Source, Span, Understanding,
};
use crate::text::formats::Clean;
use action::Class;
#[cfg(feature = "desk")]
pub(crate) use catalogue::explain;
#[cfg(feature = "desk")]
pub(crate) use coverage::obstacle;
use event_key::EventKey;
pub(crate) use files::{not_a_notice, omissions, unreadable};
use findings::Findings;
pub use issuer::Announcements;
pub(crate) use odd_words::OddWords;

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
    pub account: Vec<(Place, Understanding)>,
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
    let class = action::classify(statements);
    match &class {
        Class::Other => {}
        Class::Manual(kinds) => {
            record.outcome = Outcome::Manual;
            let action = action::check_manual(statements, kinds, &mut findings);
            record.examples = workings::check_arithmetic(statements, &mut findings);
            let occasion = EventKey::settle(statements, false, calendar, &mut findings);
            record.events = occasion.events(statements, &action);
        }
        Class::Modelled(kind) => {
            let action = priced_action(statements, *kind, &mut record, &mut findings);
            missing::require_number(statements, &mut findings);
            missing::require_the_jse(statements, &mut findings);
            let occasion = EventKey::settle(statements, true, calendar, &mut findings);
            record.official_close = record.example_close.filter(|_| {
                occasion.underlyings.len() == 1
                    && publication::gives_actual_close(statements, occasion.ldt)
            });
            if findings.has(Rule::MissingTerm) {
                record.outcome = Outcome::Incomplete;
                record.terms = Some(occasion.terms(amounts::beyond_doubt(statements, &action)));
            } else {
                record.outcome = Outcome::Event;
                record.events = occasion.events(statements, &action);
            }
        }
    }
    unchecked::check(statements, &class, &mut findings);
    let mut account = Vec::new();
    if record.outcome != Outcome::OtherNotice || follow_up::is_about_an_event(statements) {
        account = sentences::check(statements, &record, &mut findings);
        record.sentences = Some(
            account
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
            account: Vec::new(),
        };
    }
    record.follow_up = follow_up::of(clean, statements, &record);
    trace::add(clean, statements, &mut record);
    let account = account
        .into_iter()
        .map(|(span, understanding)| (clean.place(span), understanding));
    Examined {
        record,
        account: account.collect(),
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
    let amending = if outcome == Outcome::OtherNotice {
        Effect::Cites
    } else {
        Effect::Replaces
    };
    let amended = |wanted: Effect| {
        let settled = |effect| {
            if effect == Effect::Amends {
                amending
            } else {
                effect
            }
        };
        let amendments = statements
            .amendments
            .iter()
            .filter(|amendment| settled(amendment.effect) == wanted);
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
        replaces: amended(Effect::Replaces),
        withdraws: amended(Effect::Withdraws),
        cites: amended(Effect::Cites),
    }
}
