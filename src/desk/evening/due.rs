//! Which notices bear on an evening. One that may be due counts, as leaving it out would pass for nothing to do.

use chrono::{Datelike, Days, NaiveDate};

use super::run::PassedOver;
use crate::desk::register::{NoticeEntry, Register, Status};
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Announcement, NoticeId, Outcome, Record, Underlying};
use crate::domain::share_terms::ShareTerms;

/// How long after its own date a notice with no timetable may fall due.
const MAX_LEAD_TIME: Days = Days::new(60);

pub(crate) struct Evening<'a> {
    pub ldt: NaiveDate,
    pub(super) register: &'a Register<'a>,
    pub(super) due: Vec<Due<'a>>,
    /// Notices of this LDT that another one speaks for.
    pub passed_over: Vec<PassedOver>,
}

/// One share of one notice.
#[derive(Clone, Copy)]
pub(super) struct Due<'a> {
    pub id: NoticeId,
    pub entry: &'a NoticeEntry<'a>,
    pub terms: &'a ShareTerms,
}

impl<'a> Evening<'a> {
    pub fn new(ldt: NaiveDate, register: &'a Register<'a>, calendar: &Calendar) -> Self {
        let mut all: Vec<Due> = Vec::new();
        for entry in &register.entries {
            let Some(id) = entry.record.id() else {
                continue;
            };
            for terms in &entry.shares {
                // Two copies of a notice are one notice.
                let is_new =
                    |known: &Due| (known.id, &known.terms.underlying) != (id, &terms.underlying);
                if is_due(ldt, entry, terms, register, calendar) && all.iter().all(is_new) {
                    all.push(Due { id, entry, terms });
                }
            }
        }
        let (mut due, mut passed_over) = (Vec::new(), Vec::new());
        for one in &all {
            match one.spoken_for(&all, register) {
                Some(why) => passed_over.push(one.passed_over(why)),
                None => due.push(*one),
            }
        }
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

    /// A warning for each special dividend that its issuer has go ex after this evening, with no notice due on its share.
    pub fn unnoticed(&self, announcements: &Announcements, calendar: &Calendar) -> Vec<String> {
        let is_tonight =
            |announcement: &&Announcement| match (&announcement.ldt, &announcement.ex_date) {
                (Some(ldt), _) => ldt.value == self.ldt,
                (None, Some(ex_date)) => Some(ex_date.value) == calendar.next_trading_day(self.ldt),
                (None, None) => false,
            };
        let is_unnoticed = |announcement: &&Announcement| {
            let mut shares = self
                .due
                .iter()
                .filter_map(|due| due.terms.underlying.as_ref());
            announcement.needs_notice()
                && announcement
                    .special
                    .as_ref()
                    .is_some_and(|special| special.is_on_timetable)
                && !shares.any(|share| announcement.codes.contains(share))
        };
        let warning = |Announcement { path, codes, .. }: &Announcement| {
            let share = codes.join(" ");
            format!(
                "{share}: {path} announces a special dividend with this LDT, and no notice on it is due"
            )
        };
        let tonight = announcements.all().iter().filter(is_tonight);
        tonight.filter(is_unnoticed).map(warning).collect()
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
                let last = last_successor(self.entry, register);
                let takes_over = |other: &Self| {
                    Some(other.id) == last.record.id() && self.may_share(other.terms)
                };
                let is_carried =
                    last.standing.is_in_force() || last.standing.status == Status::Withdrawn;
                (is_carried && all.iter().any(takes_over)).then(|| standing.describe())
            }
            Status::Current | Status::InDoubt if !self.entry.is_event(self.terms) => {
                let corrected = register
                    .entries
                    .iter()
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

/// The end of a chain of replacements. Notices that replace each other in a circle have none, and give one of theirs.
fn last_successor<'a>(
    entry: &'a NoticeEntry<'a>,
    register: &'a Register<'a>,
) -> &'a NoticeEntry<'a> {
    let next = |entry: &&NoticeEntry| {
        let is_replaced = entry.standing.status == Status::Superseded;
        let later = entry.standing.superseded_by.filter(|_| is_replaced)?;
        register.numbered(later).next()
    };
    std::iter::successors(Some(entry), next)
        .take(register.entries.len())
        .last()
        .unwrap_or(entry)
}
