//! One notice in the register: its record, seen through its confirmations.

use super::standing::{Standing, Status};
use crate::desk::decisions::Confirmation;
use crate::domain::model::{
    Action, ActionKind, Dividend, Event, Outcome, Rand, Record, Underlying,
};
use crate::domain::share_terms::ShareTerms;

pub(crate) struct NoticeEntry<'a> {
    pub record: &'a Record,
    pub standing: Standing,
    /// The effective terms of each share: the notice's, overruled by each live confirmation in turn.
    pub shares: Vec<ShareTerms>,
    pub live: Vec<&'a Confirmation>,
    /// Those made before the notice changed, unless a live one has followed them.
    pub lapsed: Vec<&'a Confirmation>,
}

impl<'a> NoticeEntry<'a> {
    /// The entry as if there were no other notice. `confirmations` may be on any notices.
    pub fn alone(
        record: &'a Record,
        confirmations: impl IntoIterator<Item = &'a Confirmation>,
    ) -> Self {
        let (mut live, mut lapsed) = (Vec::new(), Vec::new());
        let is_its_own = |confirmation: &&Confirmation| record.id() == Some(confirmation.notice());
        for confirmation in confirmations.into_iter().filter(is_its_own) {
            if confirmation.as_read.holds_for(record) {
                live.push(confirmation);
                lapsed.clear();
            } else {
                lapsed.push(confirmation);
            }
        }
        let settle = |read: &ShareTerms| {
            let its_own = live.iter().filter(|confirmation| confirmation.is_for(read));
            let given = its_own.fold(ShareTerms::default(), |given, confirmation| {
                given.reopened().overruled_by(&confirmation.terms)
            });
            read.overruled_by(&given)
        };
        let shares = ShareTerms::read(record).iter().map(settle).collect();
        Self {
            record,
            standing: Standing::default(),
            shares,
            live,
            lapsed,
        }
    }

    pub const fn is_confirmed(&self) -> bool {
        !self.live.is_empty()
    }

    /// A reminder that gives only a number could be of any notice, so its sentences were not checked.
    pub fn is_unchecked_repeat(&self) -> bool {
        self.standing.status == Status::Repeat && self.record.sentences.is_none()
    }

    pub fn confirmations_of(&self, share: &ShareTerms) -> impl Iterator<Item = &'a Confirmation> {
        let live = self.live.iter().copied();
        live.filter(|confirmation| confirmation.is_for(share))
    }

    /// Whether the share has an event: the notice's own, or one that a person has made whole.
    pub fn is_event(&self, share: &ShareTerms) -> bool {
        let outcome = self.record.outcome;
        outcome == Outcome::Event
            || (self.confirmations_of(share).next().is_some() && share.missing(outcome).is_empty())
    }

    /// Whether whoever confirmed each share had `later` in view, as it now reads.
    pub fn has_weighed(&self, later: &Record) -> bool {
        self.shares.iter().all(|share| {
            self.confirmations_of(share)
                .flat_map(|confirmation| &confirmation.corrections)
                .any(|seen| seen.holds_for(later))
        })
    }

    /// An event for each share whose code is known, as far as its terms are.
    pub fn events(&self) -> Vec<Event> {
        let events = self.shares.iter().enumerate();
        events
            .filter_map(|(nth, share)| self.event(nth, share))
            .collect()
    }

    /// The record as it would be, had the notice given these terms.
    pub fn effective_record(&self) -> Record {
        let mut record = self.record.clone();
        record.events = self.events();
        if !record.events.is_empty() {
            record.terms = None;
        }
        if self.is_confirmed() && self.shares.iter().all(|share| self.is_event(share)) {
            let is_by_factors = !self.shares.iter().any(ShareTerms::has_amount);
            record.outcome = if is_by_factors && record.outcome != Outcome::Event {
                Outcome::Manual
            } else {
                Outcome::Event
            };
        }
        record
    }

    fn event(&self, nth: usize, share: &ShareTerms) -> Option<Event> {
        let code = share.underlying.clone()?;
        let mut event = self.record.events.get(nth).cloned().unwrap_or_else(|| {
            let named = self.record.terms.as_ref();
            let named = named.and_then(|terms| terms.underlyings.get(nth));
            Event {
                underlying: Underlying {
                    code: code.clone(),
                    name: named.and_then(|share| share.name.clone()),
                },
                ex_date: None,
                ldt: None,
                action: Action::new(match self.record.outcome {
                    Outcome::Incomplete => ActionKind::SpecialDividend,
                    _ => ActionKind::Other,
                }),
                contracts: Vec::new(),
            }
        });
        event.underlying.code = code;
        (event.ldt, event.ex_date) = (share.ldt, share.ex_date);
        set_amounts(&mut event.action, share);
        Some(event)
    }
}

/// A disputed amount that nobody has settled stays as the notice best supports it.
fn set_amounts(action: &mut Action, share: &ShareTerms) {
    if share.is_by_hand() || share.new_underlying.is_some() {
        (action.ratio, action.close_out_price) = (share.ratio, share.close_out_price);
        action.new_underlying.clone_from(&share.new_underlying);
    }
    if share.is_by_hand() {
        (action.special_dividend, action.cash_dividend) = (None, None);
        action.disputed.clear();
    }
    if let Some(special) = share.special_dividend {
        action.special_dividend = Some(special);
        action.currency = Some("ZAR".to_owned());
        action
            .disputed
            .retain(|&dividend| dividend != Dividend::Special);
        if !action.kind.is_modelled() {
            action.kind = ActionKind::SpecialDividend;
        }
    }
    if let Some(cash) = share.cash_dividend {
        action.cash_dividend = Some(cash).filter(|&cash| cash != Rand::ZERO);
        action
            .disputed
            .retain(|&dividend| dividend != Dividend::Cash);
    }
}
