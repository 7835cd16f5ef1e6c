//! Reads notices without storing them, each with its waivers and against its issuer's announcements.

use std::path::{Path, PathBuf};

use super::error::DeskError;
use super::files::InputFile;
use super::handle::Desk;
use super::inbox;
use super::issuers::Issuers;
use super::store::load_journal;
use super::waivers::{Reviewed, Waivers};
use crate::documents::check::Detail;
use crate::documents::read::Reading;

pub(crate) struct Review {
    pub desk: Desk,
    pub waivers: Waivers,
    waiver_file: Option<InputFile>,
    issuers: Option<Issuers>,
}

impl Desk {
    pub(crate) fn review(
        self,
        waivers: Option<&Path>,
        announcements: &[PathBuf],
    ) -> Result<Review, DeskError> {
        let (journal, failures) = if self.has_store() {
            load_journal(self.store())?
        } else {
            Default::default()
        };
        for failure in failures {
            self.warn(format_args!(
                "{failure}; a waiver in it may not be known here"
            ));
        }
        let (waivers, waiver_file) = self.waivers(waivers, &journal)?;
        Ok(Review {
            issuers: self.issuers(announcements),
            desk: self,
            waivers,
            waiver_file,
        })
    }

    /// For work that wants the notices' records as they are, with nothing waived or added.
    pub(crate) fn plain_review(self) -> Review {
        Review {
            desk: self,
            waivers: Waivers::default(),
            waiver_file: None,
            issuers: None,
        }
    }
}

impl Review {
    /// What `prepare` makes of each notice, file by file. A file of another kind gives nothing.
    pub fn read<T: Send>(
        &self,
        paths: &[PathBuf],
        detail: Detail,
        prepare: impl Fn(&Reading, &[Reviewed<'_>]) -> T + Sync,
    ) -> impl Iterator<Item = Vec<T>> {
        // A finding against the issuer stands at the term's place, which only a whole record has.
        let detail = self.issuers.as_ref().map_or(detail, |_| Detail::Whole);
        let review = move |mut reading: Reading| {
            if let Some(issuers) = &self.issuers {
                issuers.announcements.check(&mut reading.record);
            }
            prepare(&reading, &self.waivers.review(&reading.record))
        };
        let files = inbox::files(paths, Some(self.desk.store()));
        inbox::read_all(files, move |file| {
            file.read(&self.desk.calendar, detail)
                .into_iter()
                .map(&review)
                .collect()
        })
    }

    /// Each file of announcements that could not be read, with the cause.
    pub fn unread_announcements(&self) -> &[String] {
        self.issuers.as_ref().map_or(&[], |it| &it.failures)
    }

    /// The files that it was set up with.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let announcements = self.issuers.iter().flat_map(|issuers| &issuers.files);
        (announcements
            .chain(&self.waiver_file)
            .chain(&self.desk.closures))
        .map(InputFile::as_path)
    }

    pub fn warn_of_unused_waivers(&self) {
        for warning in self.waivers.warnings() {
            self.desk.warn(format_args!("{warning}"));
        }
        for waiver in self.waivers.unused() {
            let subject = waiver.subject();
            (self.desk).warn(format_args!("the waiver for {subject} matches no finding"));
        }
    }
}
