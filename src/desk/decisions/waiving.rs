//! Accepts findings, and files that change nothing.

use std::path::{Path, PathBuf};

use super::signature::Signature;
use crate::desk::files::{InputFile, display, read_text};
use crate::desk::inbox::InboxFile;
use crate::desk::journal::{Deed, JournalEntry};
use crate::desk::waivers::{Waiver, Waivers};
use crate::desk::{Desk, DeskError, clock};
use crate::domain::model::{NoticeId, Record};

/// Findings to [`waive`](Desk::waive).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct WaiveRequest {
    /// A stored notice.
    pub notice: NoticeId,
    /// The ids of its findings, or of those in the later notices that refer to it.
    pub findings: Vec<String>,
    /// Accept each of these unread sentences in every notice.
    pub is_for_any_notice: bool,
    /// The announcements that a finding against the issuer comes from, unless they are those of the settings.
    pub announcements: Vec<PathBuf>,
}

impl WaiveRequest {
    /// These findings, in this notice alone.
    pub fn new(notice: NoticeId, findings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            notice,
            findings: findings.into_iter().map(Into::into).collect(),
            is_for_any_notice: false,
            announcements: Vec::new(),
        }
    }
}

impl Desk {
    /// Closes exactly the findings that the request names.
    ///
    /// # Errors
    /// Refuses an id that the notice lacks, and then waives nothing. Fails if the store is damaged.
    pub fn waive(
        &self,
        request: &WaiveRequest,
        signature: Signature<'_>,
    ) -> Result<JournalEntry, DeskError> {
        signature.check()?;
        let (lock, mut contents) = self.lock()?;
        if let Some(issuers) = self.issuers(&request.announcements) {
            contents.hold_against(&issuers.announcements);
        }
        let refusal = |cause: &dyn ToString| {
            DeskError::Request(format!("{}: {}", request.notice, cause.to_string()))
        };
        let (register, (waived, _)) = (contents.register(), self.waivers(None, &contents.journal)?);
        let copies: Vec<_> = register.numbered(request.notice).collect();
        let later = copies.iter().flat_map(|copy| register.later(copy));
        let records: Vec<_> = copies
            .iter()
            .copied()
            .chain(later)
            .map(|entry| entry.record)
            .collect();
        let first = (records.first())
            .ok_or_else(|| refusal(&"the store has no such notice; ingest it first"))?;
        if request.findings.is_empty() {
            return Err(refusal(&"no finding was named"));
        }
        let waiver = |id: &String| {
            // A sentence that stands in two notices may have one id in both.
            let is_open_in =
                |record: &&_| waived.open(record).any(|it| it.id.eq_ignore_ascii_case(id));
            let record = records.iter().copied().find(is_open_in).unwrap_or(first);
            let waiver = Waiver::of_finding(record, id, request.is_for_any_notice)
                .map_err(|cause| refusal(&cause))?;
            Ok(waiver.signed(signature.reason, signature.by, clock::now().date_naive()))
        };
        let waivers = request
            .findings
            .iter()
            .map(waiver)
            .collect::<Result<_, DeskError>>()?;
        self.record(
            &lock,
            &mut contents,
            JournalEntry::new(Deed::Waive(waivers), signature),
        )
    }

    /// Takes a waiver file into the journal.
    ///
    /// # Errors
    /// Refuses a file that has no waivers, or one that is not signed. Fails if the store is damaged.
    pub fn waive_from(
        &self,
        file: impl AsRef<Path>,
        signature: Signature<'_>,
    ) -> Result<JournalEntry, DeskError> {
        signature.check()?;
        let path = file.as_ref();
        let waivers = Waivers::parse(&read_text(path)?.0).map_err(DeskError::file(path))?;
        let entries: Vec<Waiver> = waivers.entries().cloned().collect();
        if entries.is_empty() {
            return Err(DeskError::file(path)("it has no waivers"));
        }
        let (lock, mut contents) = self.lock()?;
        let reviewed = contents
            .records
            .iter()
            .map(|record| waivers.open(record).count());
        reviewed.for_each(drop);
        waivers.warnings().for_each(|warning| self.warn(warning));
        self.record(
            &lock,
            &mut contents,
            JournalEntry::new(Deed::Waive(entries), signature),
        )
    }

    /// Says that a file changes no position. That holds for its bytes, wherever they are found.
    ///
    /// A file that has since been removed is given by the path that `ingest` listed.
    ///
    /// # Errors
    /// Refuses a file that has changed since it was ingested, or that is unknown. Fails if the store is damaged.
    pub fn dismiss(
        &self,
        file: impl AsRef<Path>,
        signature: Signature<'_>,
    ) -> Result<JournalEntry, DeskError> {
        signature.check()?;
        let (path, (lock, mut contents)) = (file.as_ref(), self.lock()?);
        let now: Option<InputFile> = (path.symlink_metadata().is_ok() && !path.is_dir())
            .then(|| InboxFile::named(path.to_owned()).identity());
        let dismissed: Vec<&str> = contents.journal.dismissed().collect();
        let notes = || contents.notes.iter().map(|note| &note.file);
        let noted =
            notes().find(|it| it.path == display(path) && !dismissed.contains(&&*it.sha256));
        let file = match (now, noted) {
            (Some(now), Some(_)) if notes().all(|it| it.sha256 != now.sha256) => {
                return Err(DeskError::file(path)(
                    "it has changed since it was ingested; ingest it again",
                ));
            }
            (Some(file), _) => file,
            (None, Some(file)) => file.clone(),
            (None, None) => {
                return Err(DeskError::file(path)(
                    "there is no such file, and the store remembers none",
                ));
            }
        };
        let is_its_source = |record: &&Record| {
            record.source.sha256.as_ref() == Some(&file.sha256) && !record.events.is_empty()
        };
        if let Some(id) = contents
            .records
            .iter()
            .filter(is_its_source)
            .find_map(|it| it.id())
        {
            self.warn(format_args!(
                "the notice {id} in it still counts; `confirm {id} --no-adjustment` sets that aside"
            ));
        }
        self.record(
            &lock,
            &mut contents,
            JournalEntry::new(Deed::Dismiss(file), signature),
        )
    }
}
