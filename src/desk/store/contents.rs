//! All that a store holds.

use std::path::Path;

use super::folder::{self, StoreError};
use super::{confirmations, runs};
use crate::desk::clearance::recheck_dates;
use crate::desk::decisions::Confirmation;
use crate::desk::evening::Run;
use crate::desk::register::{NoticeEntry, Register};
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::Record;

#[derive(Default)]
pub(crate) struct StoreContents {
    pub records: Vec<Record>,
    pub confirmations: Vec<Confirmation>,
    /// From the earliest to the latest.
    pub runs: Vec<Run>,
    /// What is wrong with each file that cannot be used.
    pub failures: Vec<StoreError>,
}

impl StoreContents {
    /// The records' dates are held against `calendar`, which may know closures that their reading did not.
    pub fn load(store: &Path, calendar: &Calendar) -> Result<Self, StoreError> {
        let (stored, mut failures) = folder::load(store)?;
        let mut records: Vec<Record> = stored.into_iter().map(|stored| stored.record).collect();
        for record in &mut records {
            recheck_dates(record, calendar);
        }
        Ok(Self {
            records,
            confirmations: confirmations::load(store, &mut failures),
            runs: runs::load(store, &mut failures),
            failures,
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
}
