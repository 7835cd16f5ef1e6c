//! The little of a record that decides how it stands among others.

use chrono::{Days, NaiveDate};

use crate::domain::model::{
    ActionKind, FollowUp, Notice, NoticeId, Rand, Record, Stance, Underlying,
};
use crate::domain::share_terms::ShareTerms;

/// How long after its date a notice with no ex-date is taken to be still ahead.
const USUAL_NOTICE: Days = Days::new(30);

pub(super) struct Outline<'a> {
    pub id: NoticeId,
    pub record: &'a Record,
    pub notice: &'a Notice,
    pub shares: Vec<ShareOutline<'a>>,
}

/// What a notice says of one share. A disputed amount counts as the notice best supports it.
pub(super) struct ShareOutline<'a> {
    pub underlying: &'a Underlying,
    pub kind: ActionKind,
    pub terms: ShareTerms,
}

impl<'a> Outline<'a> {
    /// Absent for a record with no number, which nothing can refer to.
    pub fn of(record: &'a Record) -> Option<Self> {
        let notice = record.notice.as_ref()?;
        let events = record.events.iter().map(|event| ShareOutline {
            underlying: &event.underlying,
            kind: event.action.kind,
            terms: ShareTerms::best_supported(event),
        });
        let named = record.terms.iter().flat_map(|terms| &terms.underlyings);
        let incomplete = named.zip(ShareTerms::read(record));
        let incomplete = incomplete.map(|(underlying, terms)| ShareOutline {
            underlying,
            kind: ActionKind::SpecialDividend,
            terms,
        });
        Some(Self {
            id: notice.id?,
            record,
            notice,
            shares: events.chain(incomplete).collect(),
        })
    }

    pub fn stance(&self) -> Option<Stance> {
        (self.record.follow_up.as_ref()).map(|follow_up| follow_up.stance)
    }

    /// The day until which the adjustment of `share` is still ahead.
    pub fn due(&self, share: &ShareOutline<'_>) -> Option<NaiveDate> {
        (share.terms.ex_date.or(share.terms.ldt))
            .or_else(|| self.notice.date?.checked_add_days(USUAL_NOTICE))
    }
}

impl ShareOutline<'_> {
    /// A capital reduction is often called a special dividend, so the engine's two kinds count as one.
    pub fn is_same_action(&self, other: &ShareOutline<'_>) -> bool {
        self.underlying.code == other.underlying.code
            && (self.kind == other.kind || (self.kind.is_modelled() && other.kind.is_modelled()))
    }

    /// Whether every term that `later` states is this one's.
    pub fn agrees_with(&self, later: &FollowUp, published: Option<NaiveDate>) -> bool {
        let own = &self.terms;
        let are_among = |days: &[NaiveDate], known: &[Option<NaiveDate>]| {
            days.iter().all(|&day| known.contains(&Some(day)))
        };
        let is_known =
            |&amount: &Rand| [own.special_dividend, own.cash_dividend].contains(&Some(amount));
        are_among(&later.ldts, &[own.ldt])
            && are_among(&later.ex_dates, &[own.ex_date])
            && are_among(&later.other_dates, &[own.ldt, own.ex_date, published])
            && later.amounts.iter().all(is_known)
    }
}
