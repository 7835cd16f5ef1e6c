//! Proves a store: its journal, its records, and each run worked out again.

use super::corrections::{decode, difference, encode};
use super::due::Evening;
use super::ledger::Ledger;
use super::run::{Run, RunKind, layout_of};
use crate::desk::book::Prices;
use crate::desk::inbox::on_workers;
use crate::desk::register::Register;
use crate::desk::register::compare::changes;
use crate::desk::store::{Horizon, StoreContents, kept, original};
use crate::desk::{Desk, DeskError};
use crate::documents::read::{read, sha256};
use crate::domain::model::{Event, Record};
use chrono::NaiveDate;

/// What [`verify`](Desk::verify) found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Verified {
    /// How many entries the journal has.
    pub entries: usize,
    /// How many records there are.
    pub records: usize,
    /// How many of them were read again from their files, which are still in place.
    pub records_read_again: usize,
    /// How many runs were worked out again, and gave what they had booked.
    pub runs: usize,
    /// Each run that could not be, as its files have been removed or were never kept.
    pub unchecked: Vec<String>,
    /// All that differs. The store is sound if there is none.
    pub differences: Vec<String>,
    /// Whether [`repair`](Desk::repair) would settle any of them.
    pub is_repairable: bool,
}

impl Desk {
    /// Checks the journal and the records, and works every run out again from its kept inputs.
    ///
    /// # Errors
    /// Fails only if the store cannot be opened.
    pub fn verify(&self) -> Result<Verified, DeskError> {
        let contents = self.contents_within(Horizon::ALL)?;
        let mut verified = Verified {
            entries: contents.journal.entries().len(),
            records: contents.records.len(),
            differences: contents.failures.iter().map(ToString::to_string).collect(),
            is_repairable: contents.failures.iter().any(|it| it.is_repairable()),
            ..Verified::default()
        };
        for stored in &contents.records {
            let Some(fresh) = self.read_again(stored) else {
                continue;
            };
            verified.records_read_again += 1;
            verified.differences.extend(difference_from(stored, &fresh));
        }
        let (register, runs) = (contents.register(), Vec::from_iter(contents.journal.runs()));
        verified
            .differences
            .extend(lost_records(&contents, &register).map(|(lost, _)| lost));
        for (at, run) in runs.iter().enumerate() {
            let name = format!("run {} ({}, book {})", run.id, run.ldt, run.book());
            match self.verify_run(run, &runs[..at], &register) {
                Ok(true) => verified.runs += 1,
                Ok(false) if run.kept.is_none() => (verified.unchecked).push(format!(
                    "{name}: an earlier release made it, and kept no files"
                )),
                Ok(false) => verified
                    .unchecked
                    .push(format!("{name}: its kept files have been removed")),
                Err(error) => verified.differences.push(format!("{name}: {error}")),
            }
            let gone = run
                .events
                .iter()
                .filter(|it| register.numbered(it.notice).next().is_none());
            (verified.differences)
                .extend(gone.map(|it| format!("{name}: the record of {} is missing", it.notice)));
        }
        Ok(verified)
    }

    /// Refuses an evening on which a record has other figures than its own file, and warns of one that has gone.
    pub(super) fn check_records(
        &self,
        evening: &Evening<'_>,
        contents: &StoreContents,
    ) -> Result<(), DeskError> {
        for (lost, ldts) in lost_records(contents, evening.register) {
            if ldts.contains(&evening.ldt) {
                self.warn(lost);
            }
        }
        let figures = |Event { action, .. }: &Event| {
            (
                action.special_dividend,
                action.cash_dividend,
                action.ratio,
                action.close_out_price,
            )
        };
        for stored in evening.due.iter().map(|due| due.entry.record) {
            let fresh = self
                .read_again(stored)
                .filter(|fresh| fresh.outcome == stored.outcome);
            let differs = |fresh: &Record| {
                !fresh
                    .events
                    .iter()
                    .map(figures)
                    .eq(stored.events.iter().map(figures))
            };
            if let Some(difference) = fresh
                .filter(differs)
                .and_then(|fresh| difference_from(stored, &fresh))
            {
                return Err(DeskError::Request(difference));
            }
        }
        Ok(())
    }

    /// What the record's file gives today, if it is still in place.
    fn read_again(&self, stored: &Record) -> Option<Record> {
        let bytes = original(&stored.source, self.store())?;
        let fresh = on_workers(|| read(&stored.source.path, &bytes, &self.calendar));
        let own = fresh.into_iter().filter(|it| it.id() == stored.id());
        let mut fresh = own.min_by_key(|it| changes(stored, it).len())?;
        // An earlier release read none of these.
        for (new, old) in fresh.events.iter_mut().zip(&stored.events) {
            if (
                old.action.ratio,
                &old.action.new_underlying,
                old.action.close_out_price,
            ) == (None, &None, None)
            {
                (
                    new.action.ratio,
                    new.action.new_underlying,
                    new.action.close_out_price,
                ) = (None, None, None);
            }
        }
        Some(fresh)
    }

    /// Whether the run could be worked out again. It is an error if that gave something else.
    fn verify_run(
        &self,
        run: &Run,
        earlier: &[&Run],
        register: &Register<'_>,
    ) -> Result<bool, DeskError> {
        let differs = |what: &str| Err(DeskError::Request(what.to_owned()));
        let read = |hash: &str| kept::read(self.store(), run.ldt, hash);
        let Some(kept) = &run.kept else {
            return Ok(false);
        };
        let (book, prices) = (
            read(&run.inputs.positions.sha256)?,
            read(&run.inputs.prices.sha256)?,
        );
        let (_, posted) = (read(&kept.standing)?, read(&kept.posted)?);
        let mut standing = Vec::new();
        if run.kind != RunKind::Void {
            let Some((book, prices)) = book.zip(prices) else {
                return Ok(false);
            };
            let prices = Prices::read(&prices, run.ldt, &layout_of(&run.settings.price_layout)?);
            for event in run.events.iter().filter(|event| event.close.is_some()) {
                if prices
                    .as_ref()
                    .ok()
                    .and_then(|it| it.close(event.share()).ok())
                    != event.close
                {
                    return differs(&format!(
                        "its prices file gives another close for {}",
                        event.share()
                    ));
                }
            }
            standing = run.rework(&book, register, |adjusted| Ok(encode(adjusted.bookings())))?;
            if sha256(&standing) != kept.standing {
                return differs("its book and terms give other bookings than it made");
            }
        }
        if run.kind != RunKind::Apply {
            let same_evening = earlier.iter().copied().filter(|it| it.ldt == run.ldt);
            let replaced = Ledger::new(same_evening).standing_on(run.ldt, run.book());
            let booked = match self.booked(&replaced, None, register) {
                Err(DeskError::Request(_)) => return Ok(false),
                booked => booked?,
            };
            if sha256(&encode(difference(&booked.bookings, &decode(&standing)?))) != kept.posted {
                return differs("its entries are not the difference from what was booked before");
            }
        }
        Ok(posted.is_some())
    }
}

fn difference_from(stored: &Record, fresh: &Record) -> Option<String> {
    let (id, path, changes) = (
        stored.id()?,
        &stored.source.path,
        changes(stored, fresh).join("; "),
    );
    (!changes.is_empty()).then(|| {
        format!("the record of {id} is not what {path} gives ({changes}); ingest it again")
    })
}

/// For each confirmed notice whose record has gone: that in words, and the LDTs that it had.
fn lost_records(
    contents: &StoreContents,
    register: &Register<'_>,
) -> impl Iterator<Item = (String, Vec<NaiveDate>)> {
    let lost = contents
        .confirmations
        .iter()
        .filter(|it| register.numbered(it.notice()).next().is_none());
    lost.map(|it| {
        let ldts = it
            .as_read
            .terms
            .iter()
            .chain([&it.terms])
            .filter_map(|terms| terms.ldt);
        (
            format!(
                "{} was confirmed, and its record is missing; ingest it again",
                it.notice()
            ),
            ldts.collect(),
        )
    })
}
