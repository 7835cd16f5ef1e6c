//! Whether an announcement is about a notice's dividend. Any one of the terms may be the thing that is wrong.

use chrono::NaiveDate;

use crate::domain::model::{Announcement, Event, Payment, Rand, Record};

/// Two special dividends on one share do not go ex within this many days.
const SAME_WEEK: i64 = 10;
/// Nor do two of the same amount within this many.
const SAME_SEASON: i64 = 60;
/// A dividend goes ex within this many days of being announced.
const MAX_WAIT: i64 = 120;

/// What a notice says of one share's dividends.
#[derive(Debug, Clone)]
pub(super) struct NoticeDividends {
    pub code: String,
    pub published: Option<NaiveDate>,
    pub ldt: Option<NaiveDate>,
    pub ex_date: Option<NaiveDate>,
    pub special: Option<Rand>,
    pub cash: Option<Rand>,
}

impl NoticeDividends {
    /// One for each event that pays cash.
    pub(super) fn all(events: &[Event], record: &Record) -> Vec<Self> {
        let paying = events.iter().filter(|Event { action, .. }| {
            action.kind.is_modelled() || action.combined_with.iter().any(|kind| kind.is_modelled())
        });
        paying
            .map(|event| Self {
                code: event.underlying.code.clone(),
                published: record.notice.as_ref().and_then(|notice| notice.date),
                ldt: event.ldt,
                ex_date: event.ex_date,
                special: event.action.special_dividend,
                cash: event.action.cash_dividend,
            })
            .collect()
    }

    /// The test for an announcement of this special dividend, given all of those `on_share`.
    pub(super) fn same_special(
        &self,
        on_share: &[&Announcement],
    ) -> impl Fn(&Announcement) -> bool + use<'_> {
        let timed = || {
            on_share
                .iter()
                .filter_map(|it| Some((it, day_of(it, it.special.as_ref()?)?)))
        };
        let is_timed_alike = timed().any(|(_, day)| self.is_within(SAME_WEEK, day));
        // Whatever was announced before an earlier special dividend went ex is about that one.
        let earlier = timed()
            .filter(|&(it, day)| !self.is_same_timed(it, day, is_timed_alike))
            .map(|(_, day)| day)
            .filter(|&day| self.day().is_some_and(|own| day < own))
            .max();
        move |announcement| {
            let Some(special) = &announcement.special else {
                return false;
            };
            match (day_of(announcement, special), announcement.date) {
                (Some(day), _) => self.is_same_timed(announcement, day, is_timed_alike),
                (None, Some(date)) => self.may_follow(date) && earlier.is_none_or(|day| day < date),
                (None, None) => self.has_amount_of(announcement),
            }
        }
    }

    /// Whether `day` is near enough for a dividend of the same amount to be the same one.
    pub(super) fn is_in_season(&self, day: NaiveDate) -> bool {
        self.is_within(SAME_SEASON, day)
    }

    fn is_same_timed(
        &self,
        announcement: &Announcement,
        day: NaiveDate,
        is_timed_alike: bool,
    ) -> bool {
        let is_to_come = self
            .published
            .or(self.day())
            .is_some_and(|published| published <= day)
            && self.is_within(MAX_WAIT, day)
            && announcement.date.is_none_or(|date| self.may_follow(date));
        let has_other_amount =
            announcement.special_dividend().is_some() && !self.has_amount_of(announcement);
        self.is_within(SAME_WEEK, day)
            || (self.has_amount_of(announcement) && self.is_in_season(day))
            || (is_to_come && !(has_other_amount && is_timed_alike))
    }

    fn has_amount_of(&self, announcement: &Announcement) -> bool {
        let amounts = self.special.zip(announcement.special_dividend());
        amounts.is_some_and(|(own, gross)| own.is_rounded_from(gross) || own.is_net_of(gross))
    }

    fn day(&self) -> Option<NaiveDate> {
        self.ex_date.or(self.ldt)
    }

    fn is_within(&self, days: i64, day: NaiveDate) -> bool {
        self.day()
            .is_some_and(|own| (own - day).num_days().abs() <= days)
    }

    fn may_follow(&self, announced: NaiveDate) -> bool {
        self.day()
            .is_some_and(|own| (0..=MAX_WAIT).contains(&(own - announced).num_days()))
    }
}

/// The day, give or take one, on which an announcement has this dividend go ex.
pub(super) fn day_of(announcement: &Announcement, payment: &Payment) -> Option<NaiveDate> {
    let day = announcement.ex_date.as_ref().or(announcement.ldt.as_ref());
    day.map(|day| day.value).filter(|_| payment.is_on_timetable)
}
