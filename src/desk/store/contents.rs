//! All that a store holds.

use std::path::Path;

use super::folder::{self, StoreError};
use super::{confirmations, runs};
use crate::desk::clearance::recheck_dates;
use crate::desk::confirmations::{Confirmation, EffectiveTerms, Entry, Register};
use crate::desk::evening::Run;
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::{NoticeId, Record};

#[derive(Default)]
pub(crate) struct Contents {
    pub records: Vec<Record>,
    pub confirmations: Vec<Confirmation>,
    /// From the earliest to the latest.
    pub runs: Vec<Run>,
    /// What is wrong with each file that cannot be used.
    pub failures: Vec<StoreError>,
}

impl Contents {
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
            let events = EffectiveTerms::new(record, &self.confirmations).events();
            announcements.check_events(&events, record);
        }
    }

    /// For each announcement, the last notice in force that is about its special dividend.
    pub fn notices_on(&self, announcements: &Announcements) -> Vec<Option<NoticeId>> {
        let mut notices = vec![None; announcements.all().len()];
        for Entry { settled, standing } in self.register().entries {
            if standing.is_in_force() {
                for index in announcements.about(&settled.events(), settled.record) {
                    notices[index] = notices[index].max(settled.record.id());
                }
            }
        }
        notices
    }

    pub fn register(&self) -> Register<'_> {
        let records: Vec<&Record> = self.records.iter().collect();
        Register::new(&records, &self.confirmations)
    }
}
