//! All that the desk has on a notice or a file, for a person who is to decide on it.

use super::files::InputFile;
use super::inbox::on_workers;
use super::journal::Deed;
use super::listing::NoticeState;
use super::register::compare::changes;
use super::store::{Horizon, StoreContents, has_records, original, versions};
use super::waivers::Waivers;
use super::{Desk, DeskError, Message};
use crate::documents::check::Detail;
use crate::documents::read::{Excerpt, Reading, readings};
use crate::domain::model::{Announcement, NoticeId, Record, Source};

/// A stored record, held against the issuer's announcements, and how it stands.
pub(crate) struct StoredNotice {
    pub record: Record,
    pub state: NoticeState,
}

/// One notice in full.
pub(crate) struct Dossier {
    /// The stored record, with its text if the original is still in place.
    pub reading: Reading,
    pub state: NoticeState,
    pub waivers: Waivers,
    /// The ids of the findings that a waiver would close, were it approved.
    pub awaiting_waiver: Vec<String>,
    /// The files that give other terms under the same number.
    pub rivals: Vec<Source>,
    /// The file of each earlier version, with how its terms have since changed.
    pub versions: Vec<(Source, Vec<String>)>,
    /// Those on its special dividend, each with its file's hash.
    pub announcements: Vec<(Announcement, String)>,
    pub unread_announcements: Vec<String>,
}

impl Desk {
    pub(crate) fn has_notices(&self) -> bool {
        has_records(self.store())
    }

    /// Every notice in the order of its number, whatever it is about, and the waivers that count.
    pub(crate) fn stored_notices(&self) -> Result<(Vec<StoredNotice>, Waivers), DeskError> {
        let mut contents = self.contents_to_show()?;
        if let Some(issuers) = self.issuers(&[]) {
            contents.hold_against(&issuers.announcements);
        }
        let (register, ledger) = (contents.register(), contents.ledger());
        let notices = register.entries.iter().map(|entry| StoredNotice {
            record: entry.record.clone(),
            state: NoticeState::new(entry, &register, &ledger),
        });
        Ok((notices.collect(), self.waivers(None, &contents.journal)?.0))
    }

    /// In a conflict, `sha256` picks the file. Absent if the store has no such notice.
    pub(crate) fn dossier(&self, id: NoticeId, sha256: &str) -> Result<Option<Dossier>, DeskError> {
        let mut contents = self.contents_to_show()?;
        let issuers = self.issuers(&[]).unwrap_or_default();
        if issuers.is_given {
            contents.hold_against(&issuers.announcements);
        }
        let register = contents.register();
        let mut copies: Vec<_> = register.numbered(id).collect();
        copies.sort_by_key(|it| it.record.source.sha256.as_deref() != Some(sha256));
        let Some((entry, rivals)) = copies.split_first() else {
            return Ok(None);
        };
        let record = entry.record;
        let with_hash = |index: usize| {
            let announcement = &issuers.announcements.all()[index];
            let file = issuers
                .files
                .iter()
                .find(|it| it.path == announcement.path)?;
            Some((announcement.clone(), file.sha256.clone()))
        };
        let about = issuers.announcements.about(&entry.events(), record);
        let proposed =
            Waivers::default().with_stored(contents.journal.awaiting().flat_map(
                |it| match &it.deed {
                    Deed::Waive(waivers) => &waivers[..],
                    _ => &[],
                },
            ));
        let closed = proposed
            .review(record)
            .into_iter()
            .filter(|it| it.waiver.is_some());
        let version = |old: Record| (old.source.clone(), changes(&old, record));
        Ok(Some(Dossier {
            reading: Reading {
                text: self.text_of(record),
                ..record.clone().into()
            },
            state: NoticeState::new(entry, &register, &contents.ledger()),
            waivers: self.waivers(None, &contents.journal)?.0,
            awaiting_waiver: closed.map(|it| it.finding.id.clone()).collect(),
            rivals: rivals.iter().map(|it| it.record.source.clone()).collect(),
            versions: versions(self.store(), Some(id))
                .into_iter()
                .map(version)
                .collect(),
            announcements: about.into_iter().filter_map(with_hash).collect(),
            unread_announcements: issuers.failures.clone(),
        }))
    }

    /// The file at this path that may want sorting, unless it has been dismissed.
    pub(crate) fn noted_file(&self, path: &str) -> Result<Option<InputFile>, DeskError> {
        let contents = self.contents_to_show()?;
        let is_open = |file: &InputFile| contents.journal.dismissed().all(|it| it != file.sha256);
        let mut files = self.other_files(&contents);
        files.retain(|file| file.path == path && is_open(file));
        // Where a file has been replaced, the one that is there now comes first.
        files.sort_by_key(|file| original(&source_of(file), self.store()).is_none());
        Ok(files.into_iter().next())
    }

    /// The path and the bytes of a file that the desk has read, if it is still as it was.
    pub(crate) fn original_file(
        &self,
        sha256: &str,
    ) -> Result<Option<(String, Vec<u8>)>, DeskError> {
        let contents = self.contents_to_show()?;
        let earlier = std::iter::once_with(|| versions(self.store(), None)).flatten();
        let stored = contents
            .records
            .iter()
            .flat_map(|it| std::iter::once(&it.source).chain(&it.other_sources));
        let others = std::iter::once_with(|| self.other_files(&contents)).flatten();
        let mut sources = stored
            .cloned()
            .chain(others.map(|it| source_of(&it)))
            .chain(earlier.map(|it| it.source));
        Ok(sources.find_map(|source| {
            let bytes = (source.sha256.as_deref()? == sha256)
                .then(|| original(&source, self.store()))??;
            Some((source.path, bytes))
        }))
    }

    /// The files that gave no record of their own.
    fn other_files(&self, contents: &StoreContents) -> Vec<InputFile> {
        let noted = contents.notes.iter().map(|note| note.file.clone());
        noted
            .chain(self.issuers(&[]).unwrap_or_default().files)
            .collect()
    }

    /// A store that is still to be made is an empty one.
    pub(super) fn contents_to_show(&self) -> Result<StoreContents, DeskError> {
        if !self.store().is_dir() {
            return Ok(StoreContents::default());
        }
        let contents = self.contents_within(Horizon::ALL)?;
        for failure in &contents.failures {
            self.tell(Message::Error(&failure.to_string()));
        }
        Ok(contents)
    }

    fn text_of(&self, record: &Record) -> Option<Excerpt> {
        let (source, bytes) = (&record.source, original(&record.source, self.store())?);
        let found = on_workers(|| readings(&source.path, &bytes, &self.calendar, Detail::Whole));
        let is_same =
            |it: &Reading| (it.record.source.part, it.record.id()) == (source.part, record.id());
        found.into_iter().find(is_same)?.text
    }
}

fn source_of(file: &InputFile) -> Source {
    Source {
        path: file.path.clone(),
        sha256: Some(file.sha256.clone()),
        kind: None,
        part: None,
    }
}
