//! Takes files into the store.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

use super::error::DeskError;
use super::handle::{Desk, Message};
use super::inbox::{self, InboxFile};
use super::register::{NoticeEntry, Status};
use super::store::{Filed, RecordChange, StoreError, StoreWriter};
use crate::documents::check::Detail;
use crate::documents::read::Reading;
use crate::domain::model::{NoticeId, Outcome, Record};

/// What one [`ingest`](Desk::ingest) did.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Ingested {
    /// In the order of their paths.
    pub arrivals: Vec<Arrival>,
    /// The notices that are no longer simply current because of these.
    pub status_changes: Vec<StatusChange>,
    /// How many files were of a kind that holds no notice.
    pub skipped: usize,
    /// How many notices were not kept, as their stored record is from a later release.
    pub refused: usize,
}

/// One record that a file gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Arrival {
    /// As it was read.
    pub record: Record,
    /// Absent if it was not kept, as when it has no number.
    pub filed: Option<Filed>,
}

/// A notice that another has superseded, withdrawn or put in doubt.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct StatusChange {
    /// The earlier notice.
    pub notice: NoticeId,
    /// The later one.
    pub by: NoticeId,
    /// How the earlier one now stands.
    pub status: Status,
}

impl Desk {
    /// Keeps a record of each notice in these files and folders. Doing it again changes nothing.
    ///
    /// # Errors
    /// Fails if the store cannot be written. A file that cannot be read is no error: its record says so.
    pub fn ingest(&self, paths: &[impl AsRef<Path>]) -> Result<Ingested, DeskError> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| path.as_ref().into()).collect();
        let mut arrivals = Vec::new();
        let keep = |arrival, ()| {
            arrivals.push(arrival);
            Ok(())
        };
        let files = inbox::files(&paths, Some(self.store()));
        let ingested = self.ingest_each(files, |_| (), keep)?;
        Ok(Ingested {
            arrivals,
            ..ingested
        })
    }

    /// The same, but hands each arrival on at once, with what `describe` made of its text.
    pub(crate) fn ingest_each<T: Send>(
        &self,
        files: impl Iterator<Item = InboxFile>,
        describe: impl Fn(&Reading) -> T + Sync,
        mut report: impl FnMut(Arrival, T) -> Result<(), DeskError>,
    ) -> Result<Ingested, DeskError> {
        let (mut ingested, mut writer, mut news) = (Ingested::default(), None, BTreeSet::new());
        let prepare = |reading: Reading| (describe(&reading), reading.record);
        for records in inbox::read_all(files, &self.calendar, Detail::Whole, prepare) {
            ingested.skipped += usize::from(records.is_empty());
            for (description, record) in records {
                let filed = match self.file(&record, &mut writer) {
                    Err(error @ StoreError::Record { .. }) => {
                        self.tell(Message::Error(&error.to_string()));
                        ingested.refused += 1;
                        None
                    }
                    filed => filed?,
                };
                let change = filed.as_ref().map(|filed| filed.change);
                if matches!(change, Some(RecordChange::New | RecordChange::Changed)) {
                    news.extend(record.id());
                }
                report(Arrival { record, filed }, description)?;
            }
        }
        if !news.is_empty() {
            // A damaged record is reported by whatever comes to use it.
            let contents = self.contents()?;
            let register = contents.register();
            let changes = register.entries.iter().filter_map(StatusChange::of);
            let is_news = |it: &StatusChange| news.contains(&it.notice) || news.contains(&it.by);
            ingested.status_changes = changes.filter(is_news).collect();
            ingested.status_changes.dedup();
        }
        Ok(ingested)
    }

    /// The store is opened, and so created, only once there is something to keep.
    fn file(
        &self,
        record: &Record,
        writer: &mut Option<StoreWriter>,
    ) -> Result<Option<Filed>, StoreError> {
        let Some(id) = record
            .id()
            .filter(|_| record.outcome != Outcome::Unreadable)
        else {
            return Ok(None);
        };
        let writer = match writer {
            Some(writer) => writer,
            None => writer.insert(StoreWriter::open(self.store(), || {
                self.tell(Message::Waiting)
            })?),
        };
        writer.file(id, record).map(Some)
    }
}

impl StatusChange {
    fn of(
        NoticeEntry {
            record, standing, ..
        }: &NoticeEntry<'_>,
    ) -> Option<Self> {
        Some(Self {
            notice: record.id()?,
            by: (standing.superseded_by).or(standing.doubted_by.last().copied())?,
            status: standing.status,
        })
    }
}

impl fmt::Display for StatusChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { notice, by, status } = self;
        match status {
            Status::Withdrawn => write!(f, "{notice} is withdrawn by {by}. Do not adjust for it."),
            Status::Superseded => {
                write!(f, "{notice} is superseded by {by}. Adjust for {by} alone.")
            }
            _ => write!(f, "{notice} is in doubt: {by} may change it. Read both."),
        }
    }
}
