//! Takes files into the store.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

use super::error::DeskError;
use super::evening::{Due, Evening};
use super::handle::{Desk, Message};
use super::inbox::{self, InboxFile};
use super::issuers::Issuers;
use super::register::{NoticeEntry, Status};
use super::store::StoreContents;
use super::store::{Filed, RecordChange, StoreError, StoreWriter};
use super::unsorted::{FileNote, Sorter, UnsortedFile};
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
    /// Each confirmation that has lapsed, as its notice has changed.
    pub lapses: Vec<(NoticeId, String)>,
    /// What has been booked, and is changed by these. Each says which run, and how.
    pub booked_changes: Vec<String>,
    /// Those of these files that a person must look at. For some, that is so only if a book holds their share.
    pub unsorted: Vec<UnsortedFile>,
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
        let (mut paths, mut notes) = (Vec::new(), Vec::new());
        let read = |file: &InboxFile| {
            let (readings, note) = file.read_and_note(&self.calendar);
            let records = readings.into_iter().map(|it| (describe(&it), it.record));
            (file.path.clone(), records.collect::<Vec<_>>(), note)
        };
        for (path, records, note) in inbox::read_all(files, read) {
            // A file that was named and is not there has been reported, and is in nobody's inbox.
            notes.extend(note.filter(|_| {
                path == Path::new("-") || !path.try_exists().is_ok_and(|is_there| !is_there)
            }));
            paths.push(path);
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
        if !notes.is_empty() || self.store().is_dir() {
            self.writer(&mut writer)?
                .lock
                .update_notes(&paths, &notes)?;
        }
        drop(writer);
        if !news.is_empty() || !notes.is_empty() {
            // A damaged record is reported by whatever comes to use it.
            self.take_stock(&self.contents()?, &news, &notes, &mut ingested)?;
        }
        Ok(ingested)
    }

    /// Adds what the `news` and the noted files mean for the rest of the store.
    fn take_stock(
        &self,
        contents: &StoreContents,
        news: &BTreeSet<NoticeId>,
        notes: &[FileNote],
        ingested: &mut Ingested,
    ) -> Result<(), DeskError> {
        let (register, ledger) = (contents.register(), contents.ledger());
        let changes = register.entries.iter().filter_map(StatusChange::of);
        let is_news = |it: &StatusChange| news.contains(&it.notice) || news.contains(&it.by);
        ingested.status_changes = changes.filter(is_news).collect();
        ingested.status_changes.dedup();

        let (waivers, _) = self.waivers(None, &contents.journal)?;
        let families: BTreeSet<NoticeId> = news.iter().map(|&id| register.family(id)).collect();
        for run in ledger.all_standing() {
            let (ldt, book) = (run.ldt, run.book());
            for event in run
                .events
                .iter()
                .filter(|it| families.contains(&register.family(it.notice)))
            {
                let why = event.outdated(&register, &waivers).map(|(why, _)| why);
                let tell = |why| {
                    format!(
                        "{} was BOOKED for {ldt} on the book {book}, and is now {why}",
                        event.notice
                    )
                };
                ingested.booked_changes.extend(why.map(tell));
            }
        }
        let new = || news.iter().flat_map(|&id| register.numbered(id));
        for ldt in BTreeSet::from_iter(new().flat_map(|it| &it.shares).filter_map(|it| it.ldt)) {
            let standing = ledger.standing(ldt);
            for book in BTreeSet::from_iter(standing.iter().map(|run| run.book())) {
                let mut late = Evening::new(ldt, &register, &self.calendar).due;
                late.retain(|due| {
                    news.contains(&due.id)
                        && !standing
                            .iter()
                            .any(|run| run.book() == book && run.has_dealt_with(due))
                });
                let tell = |due: Due<'_>| {
                    format!(
                        "{} is due on {ldt}, which was BOOKED without it on the book {book}",
                        due.id
                    )
                };
                ingested.booked_changes.extend(late.into_iter().map(tell));
            }
        }
        for entry in new() {
            let (id, lapsed) = (entry.record.id(), entry.lapsed.iter());
            ingested
                .lapses
                .extend(lapsed.filter_map(|it| Some((id?, it.lapse()))));
        }

        let sorter = Sorter::new(contents, &register, &Issuers::default(), &self.calendar);
        let unsorted =
            sorter
                .unreadable()
                .chain(sorter.mentioning(&[], &ledger.held_shares(), None));
        let hashes: BTreeSet<&str> = notes.iter().map(|note| &*note.file.sha256).collect();
        ingested.unsorted = unsorted
            .filter(|it| hashes.contains(&*it.file.sha256))
            .collect();
        Ok(())
    }

    fn writer<'a>(
        &self,
        writer: &'a mut Option<StoreWriter>,
    ) -> Result<&'a mut StoreWriter, StoreError> {
        Ok(match writer {
            Some(writer) => writer,
            None => writer.insert(StoreWriter::open(self.store(), || {
                self.tell(Message::Waiting)
            })?),
        })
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
        self.writer(writer)?.file(id, record).map(Some)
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
