//! The stored notices, each with how it stands.

use chrono::NaiveDate;

use super::decisions::Confirmation;
use super::error::DeskError;
use super::evening::{Ledger, is_due};
use super::handle::{Desk, Message};
use super::register::{NoticeEntry, Register, Standing};
use crate::documents::check::Announcements;
use crate::domain::model::{NoticeId, Outcome, Record};
use crate::domain::share_terms::ShareTerms;

/// Which events to [`list`](Desk::list). The default is all that are in force.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ListFilter {
    /// Only ex-dates from this day on.
    pub from: Option<NaiveDate>,
    /// Only ex-dates up to and including this day.
    pub to: Option<NaiveDate>,
    /// Only what is due on the evening of this LDT, or may be.
    pub ldt: Option<NaiveDate>,
    /// Only this share.
    pub underlying: Option<String>,
    /// Superseded and withdrawn notices too.
    pub all: bool,
}

/// The notices that a [`ListFilter`] matches.
#[derive(Debug)]
#[non_exhaustive]
pub struct Listing {
    /// By ex-date.
    pub notices: Vec<ListedNotice>,
    /// Those that are no longer in force, and whose successor is not listed either.
    pub hidden: Vec<ListedNotice>,
    /// Whether every file of the store could be read.
    pub is_whole: bool,
}

/// A stored notice.
#[derive(Debug)]
#[non_exhaustive]
pub struct ListedNotice {
    /// As it was read.
    pub record: Record,
    /// As it would be, had the notice given the terms that people have confirmed.
    pub effective: Record,
    /// How it stands.
    pub state: NoticeState,
}

/// All that the store knows of a notice, beyond its record.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct NoticeState {
    /// Among the other notices.
    pub standing: Standing,
    /// Each share that it is about.
    pub shares: Vec<ShareState>,
    /// Those that count.
    pub confirmations: Vec<Confirmation>,
    /// Those that were made before the notice changed.
    pub lapsed: Vec<Confirmation>,
}

/// One share of a notice.
#[derive(Debug)]
#[non_exhaustive]
pub struct ShareState {
    /// With any that were confirmed.
    pub terms: ShareTerms,
    /// By whom and when it was applied, if it was.
    pub applied: Option<String>,
    /// That, and who has confirmed it, in words.
    pub remarks: Vec<String>,
}

impl Desk {
    /// The stored events that match. A notice that is incomplete, and so has none, gets a warning.
    ///
    /// # Errors
    /// Fails if there is no store, or if the filter's dates are out of order.
    pub fn list(&self, filter: &ListFilter) -> Result<Listing, DeskError> {
        if (filter.from.zip(filter.to)).is_some_and(|(from, to)| from > to) {
            return Err(DeskError::Request("--from is after --to".to_owned()));
        }
        let contents = self.contents()?;
        let (register, ledger) = (contents.register(), contents.ledger());
        let mut notices = Vec::new();
        for entry in &register.entries {
            self.warn_if_unsettled(entry, filter);
            let has_row = |terms: &ShareTerms| match filter.ldt {
                Some(ldt) => is_due(ldt, entry, terms, &register, &self.calendar),
                None => has_an_event(entry),
            };
            let is_wanted = |terms: &ShareTerms| filter.matches(terms) && has_row(terms);
            if entry.shares.iter().any(is_wanted) {
                let mut state = NoticeState::new(entry, &register, &ledger);
                state.shares.retain(|share| is_wanted(&share.terms));
                notices.push(ListedNotice {
                    record: entry.record.clone(),
                    effective: entry.effective_record(),
                    state,
                });
            }
        }
        notices.sort_by_key(|notice| {
            let ex_dates = notice.state.shares.iter().map(|share| share.terms.ex_date);
            (ex_dates.min(), notice.record.id())
        });
        let (notices, mut hidden): (Vec<_>, Vec<_>) = (notices.into_iter())
            .partition(|notice| filter.all || notice.state.standing.is_in_force());
        hidden.retain(|ListedNotice { state, .. }| {
            let successor = state.standing.superseded_by.or(state.standing.repeats);
            notices.iter().all(|it| it.record.id() != successor)
        });
        for failure in &contents.failures {
            self.tell(Message::Error(&failure.to_string()));
        }
        Ok(Listing {
            notices,
            hidden,
            is_whole: contents.failures.is_empty(),
        })
    }

    /// How each of these records stands among the others and the stored ones. They need not be stored themselves.
    ///
    /// # Errors
    /// Fails if the store cannot be opened.
    pub fn look_up(&self, records: &[&Record]) -> Result<Vec<NoticeState>, DeskError> {
        let contents = self.contents()?;
        contents.failures.iter().for_each(|it| self.warn(it));
        let all = records.iter().copied().chain(&contents.records);
        let register = Register::new(all, &contents.confirmations);
        let ledger = contents.ledger();
        let state = |entry| NoticeState::new(entry, &register, &ledger);
        Ok(register.entries[..records.len()]
            .iter()
            .map(state)
            .collect())
    }

    /// For each announcement, the stored notice on its special dividend; and whether the whole store could be read.
    pub(crate) fn notices_on(
        &self,
        announcements: &Announcements,
    ) -> Result<(Vec<Option<NoticeId>>, bool), DeskError> {
        let contents = self.contents()?;
        for failure in &contents.failures {
            self.tell(Message::Error(&failure.to_string()));
        }
        let notices = contents.register().notices_on(announcements);
        Ok((notices, contents.failures.is_empty()))
    }

    /// What has no row must not pass for nothing to do.
    fn warn_if_unsettled(&self, entry: &NoticeEntry<'_>, filter: &ListFilter) {
        let record = entry.record;
        let Some(id) = record.id().filter(|_| entry.standing.is_in_force()) else {
            return;
        };
        if filter.ldt.is_none() && !has_an_event(entry) && record.outcome != Outcome::OtherNotice {
            let path = &record.source.path;
            self.warn(format_args!(
                "{id} ({path}) is incomplete, and has no event to list"
            ));
        }
        for lapsed in &entry.lapsed {
            self.warn(format_args!("{id}: {}", lapsed.lapse()));
        }
    }
}

fn has_an_event(entry: &NoticeEntry<'_>) -> bool {
    !entry.record.events.is_empty() || entry.is_confirmed()
}

impl Register<'_> {
    /// For each announcement, the last notice in force that is about its special dividend.
    pub(super) fn notices_on(&self, announcements: &Announcements) -> Vec<Option<NoticeId>> {
        let mut notices = vec![None; announcements.all().len()];
        for entry in self.entries.iter().filter(|it| it.standing.is_in_force()) {
            for index in announcements.about(&entry.events(), entry.record) {
                notices[index] = notices[index].max(entry.record.id());
            }
        }
        notices
    }
}

impl ListFilter {
    /// An event with no ex-date may fall in any range, and a notice with no share may be on any.
    fn matches(&self, share: &ShareTerms) -> bool {
        let is_in_range =
            |day| self.from.is_none_or(|from| from <= day) && self.to.is_none_or(|to| day <= to);
        (self.underlying.as_ref().zip(share.underlying.as_ref()))
            .is_none_or(|(wanted, code)| wanted.eq_ignore_ascii_case(code))
            && share.ex_date.is_none_or(is_in_range)
    }
}

impl NoticeState {
    pub(super) fn new(
        entry: &NoticeEntry<'_>,
        register: &Register<'_>,
        ledger: &Ledger<'_>,
    ) -> Self {
        let share = |terms: &ShareTerms| {
            let applied = (entry.record.id()).and_then(|id| ledger.applied(id, terms, register));
            let remarks = (applied.iter().cloned())
                .chain(entry.confirmations_of(terms).map(ToString::to_string))
                .chain(entry.lapsed.iter().map(|lapsed| lapsed.lapse()));
            ShareState {
                terms: terms.clone(),
                remarks: remarks.collect(),
                applied,
            }
        };
        Self {
            standing: entry.standing.clone(),
            shares: entry.shares.iter().map(share).collect(),
            confirmations: entry.live.iter().copied().cloned().collect(),
            lapsed: entry.lapsed.iter().copied().cloned().collect(),
        }
    }

    /// By whom and when any of its shares was applied.
    pub fn applied(&self) -> Option<&str> {
        (self.shares.iter()).find_map(|share| share.applied.as_deref())
    }

    /// The remarks on every share, each once.
    pub fn remarks(&self) -> Vec<&str> {
        let mut all = Vec::new();
        for remark in self.shares.iter().flat_map(|share| &share.remarks) {
            if !all.contains(&remark.as_str()) {
                all.push(remark.as_str());
            }
        }
        all
    }
}
