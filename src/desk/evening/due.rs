//! Which notices bear on an evening. One that may be due counts, as leaving it out would pass for nothing to do.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Days, NaiveDate};

use super::run::PassedOver;
use crate::desk::register::{NoticeEntry, Register, Status};
use crate::domain::calendar::Calendar;
use crate::domain::model::{NoticeId, Outcome, Record, Underlying};
use crate::domain::share_terms::ShareTerms;

/// How long after its own date a notice with no timetable may fall due.
const MAX_LEAD_TIME: Days = Days::new(60);

pub(crate) struct Evening<'a> {
    pub ldt: NaiveDate,
    pub(super) register: &'a Register<'a>,
    pub due: Vec<Due<'a>>,
    /// Notices of this LDT that another one speaks for.
    pub passed_over: Vec<PassedOver>,
}

/// One share of one notice.
#[derive(Clone, Copy)]
pub(crate) struct Due<'a> {
    pub id: NoticeId,
    pub entry: &'a NoticeEntry<'a>,
    pub terms: &'a ShareTerms,
}

impl<'a> Evening<'a> {
    pub fn new(ldt: NaiveDate, register: &'a Register<'a>, calendar: &Calendar) -> Self {
        let (mut all, mut seen) = (Vec::new(), BTreeSet::new());
        for entry in &register.entries {
            let Some(id) = entry.record.id() else {
                continue;
            };
            for terms in &entry.shares {
                // Two copies of a notice are one notice.
                if is_due(ldt, entry, terms, register, calendar)
                    && seen.insert((id, &terms.underlying))
                {
                    all.push(Due { id, entry, terms });
                }
            }
        }
        let (mut due, mut passed_over) = (Vec::<Due>::new(), Vec::new());
        for one in &all {
            match one.spoken_for(&all, register) {
                Some(why) => passed_over.push(one.passed_over(why)),
                None => due.push(*one),
            }
        }
        // Each comes after the one that a person has put before it.
        let firsts: BTreeMap<_, _> = due
            .iter()
            .filter_map(|it| Some((it.id, it.terms.after?)))
            .collect();
        let before = |id: &NoticeId| firsts.get(id).copied();
        due.sort_by_cached_key(|it| {
            std::iter::successors(it.terms.after, before)
                .take(firsts.len())
                .count()
        });
        Self {
            ldt,
            register,
            due,
            passed_over,
        }
    }

    pub fn has_nothing_due(&self) -> bool {
        self.due.is_empty()
    }

    /// Whether a notice on one of these shares has this LDT, whatever has become of it.
    pub fn has_notice_on(&self, codes: &[String]) -> bool {
        let due = self.due.iter().map(|due| &due.terms.underlying);
        let shares = due.chain(self.passed_over.iter().map(|it| &it.underlying));
        shares.flatten().any(|share| codes.contains(share))
    }

    /// The shares that may be adjusted, or may stop the run.
    pub fn shares(&self) -> Vec<Underlying> {
        let mut shares: Vec<Underlying> = Vec::new();
        for due in &self.due {
            let events = due.entry.events().into_iter();
            let is_due = |share: &Underlying| Some(&share.code) == due.terms.underlying.as_ref();
            shares.extend(events.map(|event| event.underlying).filter(is_due));
        }
        shares
    }
}

/// Whether `ldt` is the LDT of this share of the notice, or may be.
pub(crate) fn is_due(
    ldt: NaiveDate,
    entry: &NoticeEntry<'_>,
    terms: &ShareTerms,
    register: &Register<'_>,
    calendar: &Calendar,
) -> bool {
    let record = entry.record;
    if terms.ldt == Some(ldt) {
        return true;
    }
    let has_action = record.outcome != Outcome::OtherNotice || entry.is_confirmed();
    if !has_action || !entry.standing.is_in_force() {
        return false;
    }
    let ex_date = calendar.next_trading_day(ldt);
    let is_by_own_dates = match (terms.ldt, terms.ex_date) {
        _ if terms.adjusts_nothing() => false,
        (None, None) => is_recent(record, ldt),
        (Some(own), Some(ex)) if calendar.fits(own, ex) => false,
        (_, own) => own == ex_date,
    };
    let names_the_day = |later: &NoticeEntry| {
        later.record.follow_up.iter().any(|said| {
            (said.ldts.iter().chain(&said.other_dates)).any(|&day| day == ldt)
                || (said.ex_dates.iter().chain(&said.other_dates)).any(|&day| Some(day) == ex_date)
        })
    };
    let mut corrections = (entry.standing.doubted_by.iter()).flat_map(|&id| register.numbered(id));
    is_by_own_dates || corrections.any(names_the_day)
}

fn is_recent(record: &Record, ldt: NaiveDate) -> bool {
    let earliest = ldt.checked_sub_days(MAX_LEAD_TIME).unwrap_or(ldt);
    match record.notice.as_ref().and_then(|notice| notice.date) {
        Some(published) => (earliest..=ldt).contains(&published),
        None => (record.id())
            .is_none_or(|id| (earliest.year()..=ldt.year()).contains(&id.year().into())),
    }
}

impl<'a> Due<'a> {
    pub fn passed_over(&self, why: String) -> PassedOver {
        PassedOver {
            notice: self.id,
            underlying: self.terms.underlying.clone(),
            why,
        }
    }

    /// Why this one needs no decision of its own, if another notice carries it.
    fn spoken_for(&self, all: &[Self], register: &'a Register<'a>) -> Option<String> {
        let standing = &self.entry.standing;
        match standing.status {
            Status::Repeat => Some(standing.describe()),
            Status::Superseded => {
                let last = register.last_successor(self.entry);
                let takes_over = |other: &Self| {
                    Some(other.id) == last.record.id() && self.may_share(other.terms)
                };
                let is_carried =
                    last.standing.is_in_force() || last.standing.status == Status::Withdrawn;
                (is_carried && all.iter().rev().any(takes_over)).then(|| standing.describe())
            }
            Status::Current | Status::InDoubt if !self.entry.is_event(self.terms) => {
                let corrected = register
                    .earlier(self.entry)
                    .find(|old| self.only_corrects(old))?;
                Some(format!("it is about {}", corrected.record.id()?))
            }
            _ => None,
        }
    }

    /// Whether it puts `earlier` in doubt, or did until that was confirmed, and has no timetable of its own.
    fn only_corrects(&self, earlier: &NoticeEntry<'_>) -> bool {
        let own = self.entry.record;
        let is_linked = earlier.standing.doubted_by.contains(&self.id) || earlier.has_weighed(own);
        let is_within = |old: &ShareTerms| {
            let is_alike = |own: Option<NaiveDate>, old| own.is_none() || own == old;
            old.underlying.is_some()
                && self.may_share(old)
                && is_alike(self.terms.ldt, old.ldt)
                && is_alike(self.terms.ex_date, old.ex_date)
        };
        is_linked
            && (earlier.shares.iter())
                .chain(&ShareTerms::read(earlier.record))
                .any(is_within)
    }

    fn may_share(&self, other: &ShareTerms) -> bool {
        match (&self.terms.underlying, &other.underlying) {
            (Some(own), Some(other)) => own == other,
            _ => true,
        }
    }
}
