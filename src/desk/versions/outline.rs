//! The little of a record that decides how it stands among others. A whole store's outlines fit in memory.

use chrono::{Days, NaiveDate};

use crate::domain::model::{
    ActionKind, FollowUp, NoticeId, Outcome, Rand, Record, Stance, Underlying,
};

/// How long after its date a notice with no ex-date is taken to be still ahead.
const USUAL_NOTICE: Days = Days::new(30);

pub(crate) struct Outline {
    pub id: NoticeId,
    pub(super) date: Option<NaiveDate>,
    pub(super) outcome: Outcome,
    pub(super) shares: Box<[ShareTerms]>,
    pub(super) replaces: Box<[NoticeId]>,
    pub(super) withdraws: Box<[NoticeId]>,
    pub(super) cites: Box<[NoticeId]>,
    /// Kept only where the notice has no event.
    pub(super) subject: Option<Box<str>>,
    pub(super) follow_up: Option<Box<FollowUp>>,
}

/// What a notice says of one share, as far as that could be read.
pub(super) struct ShareTerms {
    pub underlying: Underlying,
    pub kind: ActionKind,
    pub ldt: Option<NaiveDate>,
    pub ex_date: Option<NaiveDate>,
    pub special: Option<Rand>,
    pub cash: Option<Rand>,
}

impl Outline {
    /// Absent for a record with no number, which nothing can refer to.
    pub fn of(record: &Record) -> Option<Self> {
        let notice = record.notice.as_ref()?;
        let events = record.events.iter().map(|event| ShareTerms {
            underlying: event.underlying.clone(),
            kind: event.action.kind,
            ldt: event.ldt,
            ex_date: event.ex_date,
            special: event.action.special_dividend,
            cash: event.action.cash_dividend,
        });
        let incomplete = record.terms.iter().flat_map(|terms| {
            terms.underlyings.iter().map(|underlying| ShareTerms {
                underlying: underlying.clone(),
                kind: ActionKind::SpecialDividend,
                ldt: terms.ldt,
                ex_date: terms.ex_date,
                special: terms.special_dividend,
                cash: terms.cash_dividend.filter(|&cash| cash != Rand::ZERO),
            })
        });
        Some(Self {
            id: notice.id?,
            date: notice.date,
            outcome: record.outcome,
            shares: events.chain(incomplete).collect(),
            replaces: notice.replaces[..].into(),
            withdraws: notice.withdraws[..].into(),
            cites: notice.cites[..].into(),
            subject: notice
                .subject
                .as_deref()
                .filter(|_| record.events.is_empty())
                .map(Box::from),
            follow_up: record.follow_up.clone().map(Box::new),
        })
    }

    pub(super) fn stance(&self) -> Option<Stance> {
        self.follow_up.as_ref().map(|follow_up| follow_up.stance)
    }

    /// The day until which the adjustment of `share` is still ahead.
    pub(super) fn due(&self, share: &ShareTerms) -> Option<NaiveDate> {
        share
            .ex_date
            .or(share.ldt)
            .or_else(|| self.date?.checked_add_days(USUAL_NOTICE))
    }
}

impl ShareTerms {
    /// A capital reduction is often called a special dividend, so the engine's two kinds count as one.
    pub fn is_same_action(&self, other: &Self) -> bool {
        self.underlying.code == other.underlying.code
            && (self.kind == other.kind || (self.kind.is_modelled() && other.kind.is_modelled()))
    }

    pub fn has_same_terms(&self, other: &Self) -> bool {
        (self.ldt, self.ex_date, self.special, self.cash)
            == (other.ldt, other.ex_date, other.special, other.cash)
    }

    /// Whether every term that `later` states is this one's.
    pub fn agrees_with(&self, later: &FollowUp, published: Option<NaiveDate>) -> bool {
        let are_among = |days: &[NaiveDate], known: &[Option<NaiveDate>]| {
            days.iter().all(|&day| known.contains(&Some(day)))
        };
        let is_known = |&amount: &Rand| [self.special, self.cash].contains(&Some(amount));
        are_among(&later.ldts, &[self.ldt])
            && are_among(&later.ex_dates, &[self.ex_date])
            && are_among(&later.other_dates, &[self.ldt, self.ex_date, published])
            && later.amounts.iter().all(is_known)
    }
}
