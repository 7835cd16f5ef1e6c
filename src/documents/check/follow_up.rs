//! What a notice says about an earlier event. Which event that is shows only among other notices.

use crate::documents::parse::{
    AmendmentEffect, DateRole, Declaration, Declared, Mention, Statements,
};
use crate::domain::model::{FollowUp, Outcome, Rand, Record, Stance};
use crate::text::formats::Clean;

/// Whether a notice with no action of its own is plainly about one company's event, so that all of it matters.
pub(super) fn is_about_an_event(notice: &Statements) -> bool {
    let signs = &notice.follow_up;
    let names_an_action = !notice.actions.in_subject.is_empty();
    if !notice.amendments.is_empty() {
        return signs.mention == Mention::OneEvent
            || (names_an_action && (signs.confirms || !notice.shares.is_empty()))
            || (signs.confirms && !signs.has_own_topic)
            || has_both_dates(notice);
    }
    let names_a_company = !notice.shares.is_empty() || !notice.names.is_empty();
    let takes_a_stance = signs.alters || signs.confirms;
    names_a_company
        && (signs.mention == Mention::OneEvent
            || (takes_a_stance && names_an_action && !notice.actions.concerns_no_share))
}

pub(super) fn has_both_dates(notice: &Statements) -> bool {
    let has_date = |role| notice.dated(role).any(|date| !date.is_presumed);
    has_date(DateRole::Ldt) && has_date(DateRole::ExDate)
}

pub(super) fn of(clean: &Clean, notice: &Statements, record: &Record) -> Option<FollowUp> {
    let stance = stance(notice, record)?;
    let mut follow_up = FollowUp {
        stance,
        names: Vec::new(),
        ldts: Vec::new(),
        ex_dates: Vec::new(),
        other_dates: Vec::new(),
        amounts: Vec::new(),
    };
    if record.outcome == Outcome::Event {
        return Some(follow_up);
    }
    let names = notice.follow_up.names.iter().map(|&name| clean.words(name));
    let listed = notice
        .contracts
        .iter()
        .map(|row| row.contract.underlying.as_str());
    let codes = notice
        .shares
        .iter()
        .map(|share| share.code.as_str())
        .chain(listed);
    follow_up.names = distinct(names.chain(codes).map(str::to_owned));
    if stance != Stance::Mentions {
        let dates = |wanted: DateRole| {
            distinct(notice.dates.iter().filter_map(|stated| {
                let role = if stated.is_presumed {
                    DateRole::Either
                } else {
                    stated.role
                };
                stated.date.filter(|_| role == wanted)
            }))
        };
        follow_up.ldts = dates(DateRole::Ldt);
        follow_up.ex_dates = dates(DateRole::ExDate);
        follow_up.other_dates = dates(DateRole::Either);
        follow_up.amounts = distinct(notice.declarations.iter().filter_map(comparable));
    }
    Some(follow_up)
}

fn stance(notice: &Statements, record: &Record) -> Option<Stance> {
    let signs = &notice.follow_up;
    let confirms = signs.confirms || record.official_close.is_some();
    if record.outcome == Outcome::Event {
        let replaces = notice.does(AmendmentEffect::Replaces);
        return match (signs.alters || replaces, confirms) {
            (true, _) => Some(Stance::Alters),
            (false, true) => Some(Stance::Confirms),
            (false, false) => None,
        };
    }
    let has_coverage = record.sentences.is_some();
    let is_specific =
        has_coverage || !notice.amendments.is_empty() || signs.mention == Mention::OneEvent;
    if !is_specific && signs.mention == Mention::Nothing {
        None
    } else if signs.alters || !notice.holds.is_empty() {
        Some(Stance::Alters)
    } else if confirms && is_specific && !has_an_unknown_amount(notice) {
        Some(Stance::Confirms)
    } else if is_specific {
        Some(Stance::Unclear)
    } else {
        Some(Stance::Mentions)
    }
}

/// Whether it states a dividend that cannot be compared with the event's.
fn has_an_unknown_amount(notice: &Statements) -> bool {
    !notice.declarations.is_empty() && notice.declarations.iter().find_map(comparable).is_none()
}

const fn comparable(declared: &Declaration) -> Option<Rand> {
    match declared.amount {
        Declared::Gross(amount) | Declared::Likely(amount) => Some(amount),
        _ => None,
    }
}

fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}
