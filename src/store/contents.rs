//! All that a store holds.

use std::path::Path;

use super::folder::{self, StoreError};
use super::{confirmations, runs};
use crate::calendar::Calendar;
use crate::clearance::recheck_dates;
use crate::confirmations::{Confirmation, Register};
use crate::evening::Run;
use crate::model::Record;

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

    pub fn register(&self) -> Register<'_> {
        let records: Vec<&Record> = self.records.iter().collect();
        Register::new(&records, &self.confirmations)
    }
}
