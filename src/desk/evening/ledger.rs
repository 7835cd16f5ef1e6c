//! What stands booked: the runs of each evening and book, less those that were amended or voided.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;

use super::run::{AppliedEvent, Run, RunKind};
use crate::desk::register::{NoticeEntry, Register, Status};
use crate::desk::waivers::Waivers;
use crate::domain::model::{Finding, NoticeId, Rand};
use crate::domain::share_terms::ShareTerms;

#[derive(Default)]
pub(crate) struct Ledger<'a> {
    /// Every run of each evening, in order.
    evenings: BTreeMap<NaiveDate, Vec<&'a Run>>,
    /// The events of the runs that stand, by share.
    by_share: BTreeMap<&'a str, Vec<(&'a Run, &'a AppliedEvent)>>,
}

impl<'a> Ledger<'a> {
    pub fn new(runs: impl Iterator<Item = &'a Run>) -> Self {
        let mut ledger = Self::default();
        for run in runs {
            ledger.evenings.entry(run.ldt).or_default().push(run);
        }
        for run in ledger.all_standing() {
            for event in &run.events {
                ledger
                    .by_share
                    .entry(event.share())
                    .or_default()
                    .push((run, event));
            }
        }
        ledger
    }

    /// The evening's runs whose bookings stand, on every book. An amendment stands for all that came before it.
    pub fn standing(&self, ldt: NaiveDate) -> Vec<&'a Run> {
        let mut standing: Vec<&Run> = Vec::new();
        for &run in self.evenings.get(&ldt).into_iter().flatten() {
            if run.kind != RunKind::Apply {
                standing.retain(|earlier| earlier.book() != run.book());
            }
            standing.extend((run.kind != RunKind::Void).then_some(run));
        }
        standing
    }

    pub fn standing_on(&self, ldt: NaiveDate, book: &str) -> Vec<&'a Run> {
        let mut runs = self.standing(ldt);
        runs.retain(|run| run.book() == book);
        runs
    }

    /// From the earliest evening.
    pub fn all_standing(&self) -> Vec<&'a Run> {
        (self.evenings.keys().flat_map(|&ldt| self.standing(ldt))).collect()
    }

    /// The book's last run of the evening, of any kind.
    pub fn last(&self, ldt: NaiveDate, book: &str) -> Option<&'a Run> {
        let runs = self.evenings.get(&ldt)?;
        runs.iter().copied().rfind(|run| run.book() == book)
    }

    /// The latest run of each book.
    pub fn latest(&self) -> BTreeMap<&'a str, &'a Run> {
        let runs = self.evenings.values().flatten();
        runs.map(|&run| (run.book(), run)).collect()
    }

    /// The shares that each book held at its latest run.
    pub fn held_shares(&self) -> BTreeSet<&'a str> {
        let shares = self.latest().into_values().flat_map(|run| &run.shares);
        shares.map(String::as_str).collect()
    }

    /// A warning for each sign that the run was given another evening's prices, or another book under a new name.
    pub fn likenesses(&self, run: &Run) -> Vec<String> {
        let standing = self.all_standing();
        let has_close = |run: &Run| run.events.iter().any(|event| event.close.is_some());
        let has_its_prices = |other: &&&Run| {
            other.ldt != run.ldt && other.inputs.prices.sha256 == run.inputs.prices.sha256
        };
        let stale = standing
            .iter()
            .rfind(has_its_prices)
            .filter(|_| has_close(run));
        let bookings = |run: &Run| run.kept.as_ref().map(|kept| kept.standing.clone());
        let has_its_bookings = |other: &&&Run| {
            other.ldt == run.ldt && other.book() != run.book() && bookings(other) == bookings(run)
        };
        let twin = standing
            .iter()
            .find(has_its_bookings)
            .filter(|_| !run.events.is_empty());
        let stale = stale.map(|other| format!("the prices file is the one that was used for {}; make sure that it has this evening's closes", other.ldt));
        let twin = twin.map(|other| {
            format!(
                "these are the very bookings of the book {}; make sure that this is another book",
                other.book()
            )
        });
        stale.into_iter().chain(twin).collect()
    }

    /// The share's close on that evening, as the last run to use one had it.
    pub fn close(&self, ldt: NaiveDate, share: &str) -> Option<(&'a Run, Rand)> {
        self.standing(ldt).into_iter().rev().find_map(|run| {
            let event = run
                .events
                .iter()
                .find(|it| it.share() == share && it.close.is_some())?;
            Some((run, event.close?))
        })
    }

    /// The runs that have adjusted this share for this event, the last first.
    ///
    /// The event is the same on the same evening, and under any notice that replaces, repeats or may change this one.
    pub fn runs_on(
        &self,
        id: NoticeId,
        terms: &ShareTerms,
        register: &Register<'_>,
    ) -> impl Iterator<Item = (&'a Run, &'a AppliedEvent)> {
        let booked = terms
            .underlying
            .as_deref()
            .and_then(|it| self.by_share.get(it));
        let family = register.family(id);
        (booked.into_iter().flatten().rev().copied()).filter(move |(run, event)| {
            terms.ldt == Some(run.ldt) || register.family(event.notice) == family
        })
    }

    /// How each book's last such run is told to a person.
    pub fn applied(
        &self,
        id: NoticeId,
        terms: &ShareTerms,
        register: &Register<'_>,
    ) -> Option<String> {
        let mut last: BTreeMap<&str, String> = BTreeMap::new();
        for (run, event) in self.runs_on(id, terms, register) {
            last.entry(run.book())
                .or_insert_with(|| run.tell(event, id, terms));
        }
        (!last.is_empty()).then(|| Vec::from_iter(last.into_values()).join("; "))
    }
}

impl AppliedEvent {
    /// Why the terms that were booked no longer stand, if they do not, and the notice that now speaks for the event.
    pub(crate) fn outdated<'r, 'a>(
        &self,
        register: &'r Register<'a>,
        waivers: &Waivers,
    ) -> Option<(String, &'r NoticeEntry<'a>)> {
        let first = register.numbered(self.notice).next()?;
        let entry = register.last_successor(first);
        let share = entry
            .shares
            .iter()
            .find(|it| it.underlying == self.terms.underlying);
        let waived = Waivers::default().with_stored(&self.waivers);
        let is_open =
            |hold: &Finding| hold.is_hold() && waived.open(entry.record).any(|it| it == hold);
        let is_held = entry.record.findings.iter().any(Finding::is_hold)
            && waivers.open(entry.record).any(is_open);
        let why = match (entry.standing.status, share) {
            (Status::Withdrawn, _) => entry.standing.describe(),
            (_, Some(terms)) if terms.adjusts_nothing() => {
                "confirmed as needing no adjustment".to_owned()
            }
            (Status::InDoubt | Status::Conflict, _) => entry.standing.describe(),
            _ if is_held => "on hold".to_owned(),
            (_, Some(terms)) if *terms == self.terms => return None,
            _ if first.standing.status == Status::Superseded => first.standing.describe(),
            (_, Some(terms)) => {
                let (mut now, booked) = (
                    terms.against(&self.terms, "booked:"),
                    self.terms.against(&self.terms, ""),
                );
                now.retain(|line| !booked.contains(line));
                format!("changed: {}", now.join(", "))
            }
            (_, None) => format!("no longer about {}", self.share()),
        };
        Some((why, entry))
    }
}
