//! All that a store holds, and the one way to add to its journal.

use std::path::Path;

use super::chain::Chain;
use super::folder::{self, Horizon, StoreError};
use super::lock::Lock;
use super::{copies, notes};
use crate::desk::clearance::recheck_dates;
use crate::desk::decisions::Confirmation;
use crate::desk::evening::Ledger;
use crate::desk::journal::{Journal, JournalEntry};
use crate::desk::register::{NoticeEntry, Register};
use crate::desk::unsorted::FileNote;
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::Record;

#[derive(Default)]
pub(crate) struct StoreContents {
    pub records: Vec<Record>,
    /// The files that gave no event, or not all of whose text was understood.
    pub notes: Vec<FileNote>,
    /// With whatever is still to be taken in from release 0.2.0's files.
    pub journal: Journal,
    /// Those of the journal that count.
    pub confirmations: Vec<Confirmation>,
    /// What is wrong with each file that cannot be used.
    pub failures: Vec<StoreError>,
    pub(super) chain: Chain,
}

impl StoreContents {
    /// The records' dates are held against `calendar`, which may know closures that their reading did not.
    pub fn load(
        store: &Path,
        calendar: &Calendar,
        four_eyes: bool,
        horizon: Horizon,
    ) -> Result<Self, StoreError> {
        let (stored, mut failures) = folder::load(store, horizon)?;
        let mut records: Vec<Record> = stored.into_iter().map(|stored| stored.record).collect();
        for record in &mut records {
            recheck_dates(record, calendar);
        }
        let notes = notes::load(store, &mut failures)?;
        let (chain, entries) = Chain::load(store, &mut failures)?;
        let mut journal = Journal::default();
        entries.into_iter().for_each(|entry| journal.push(entry));

        let (adopted, faults) = copies::compare(store, &journal, chain.settled, horizon)?;
        failures.extend(faults);
        // A file must be no way round a second person, but what has been booked on stays as it was.
        let booked: Vec<Confirmation> = (adopted.iter().filter_map(JournalEntry::run))
            .flat_map(|run| &run.events)
            .flat_map(|event| event.confirmations.clone())
            .collect();
        for mut entry in adopted {
            entry.needs_approval =
                four_eyes && entry.confirmation().is_some_and(|it| !booked.contains(it));
            journal.push(entry);
        }
        Ok(Self {
            confirmations: journal.confirmations().cloned().collect(),
            records,
            notes,
            journal,
            failures,
            chain,
        })
    }

    /// Holds each notice's terms against the issuer's, taking a person's in place of the notice's own.
    pub fn hold_against(&mut self, announcements: &Announcements) {
        for record in &mut self.records {
            let events = NoticeEntry::alone(record, &self.confirmations).events();
            announcements.check_events(&events, record);
        }
    }

    pub fn register(&self) -> Register<'_> {
        Register::new(&self.records, &self.confirmations)
    }

    pub fn ledger(&self) -> Ledger<'_> {
        Ledger::new(self.journal.runs())
    }

    /// Adds the entry to the journal. From this instant it counts; after an error it does not.
    /// [`settle`](Self::settle) must follow.
    pub fn append(&mut self, lock: &Lock, entry: JournalEntry) -> Result<JournalEntry, StoreError> {
        self.journal.push(entry);
        let unwritten = &self.journal.entries()[self.chain.end.entries..];
        self.chain.append(lock, unwritten)?;
        Ok(unwritten[unwritten.len() - 1].clone())
    }

    /// Writes the copies and the head that the last entries still lack.
    pub fn settle(&mut self, lock: &Lock) -> Result<(), StoreError> {
        let (journal, chain) = (&self.journal, &mut self.chain);
        if chain.settled >= chain.end.entries {
            return Ok(());
        }
        let unsettled = &journal.entries()[chain.settled..chain.end.entries];
        for entry in unsettled.iter().filter(|entry| !entry.is_adopted) {
            lock.write_copy(journal.subject(entry), journal)?;
        }
        chain.settle(lock)
    }
}

/// Only the journal, for work that needs no record.
pub(crate) fn load_journal(store: &Path) -> Result<(Journal, Vec<StoreError>), StoreError> {
    let (mut journal, mut failures) = (Journal::default(), Vec::new());
    let (_, entries) = Chain::load(store, &mut failures)?;
    entries.into_iter().for_each(|entry| journal.push(entry));
    Ok((journal, failures))
}
