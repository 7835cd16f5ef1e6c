//! Files of issuers' announcements.

use std::path::PathBuf;

use rayon::prelude::*;

use super::files::{InputFile, display};
use super::handle::{Desk, Message};
use super::inbox::{self, InboxFile};
use crate::documents::announcement::read_announcements;
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::Announcement;

/// What some files of announcements gave.
#[derive(Default)]
pub(crate) struct Issuers {
    pub announcements: Announcements,
    /// False only where no path was given or set.
    pub is_given: bool,
    /// Every file that was read.
    pub files: Vec<InputFile>,
    /// Those in which no dividend was found.
    pub silent: Vec<String>,
    /// Each file that could not be read, with the cause.
    pub failures: Vec<String>,
}

impl Desk {
    /// The announcements to hold notices against: those in `paths`, or else those that the settings name.
    pub(crate) fn issuers(&self, paths: &[PathBuf]) -> Option<Issuers> {
        let paths = if paths.is_empty() {
            self.settings().announcements.as_slice()
        } else {
            paths
        };
        let issuers = (!paths.is_empty()).then(|| self.read_issuers(paths))?;
        if issuers.announcements.all().is_empty() && issuers.failures.is_empty() {
            self.warn("no declared dividend was found in the announcements");
        }
        Some(issuers)
    }

    /// Names each file that cannot be read, and goes on.
    pub(crate) fn read_issuers(&self, paths: &[PathBuf]) -> Issuers {
        let files: Vec<InboxFile> = inbox::files(paths, Some(self.store())).collect();
        let read = |file| read_file(file, &self.calendar);
        let results: Vec<_> = inbox::on_workers(|| files.par_iter().map(read).collect());
        let (mut issuers, mut all) = (Issuers::default(), Vec::new());
        for (file, result) in files.iter().zip(results) {
            match result {
                Ok(Some((file, found))) => {
                    (issuers.silent).extend(found.is_empty().then(|| file.path.clone()));
                    if let Some(remark) = found.iter().find_map(Announcement::unread_remark) {
                        self.warn(remark);
                    }
                    issuers.files.push(file);
                    all.extend(found);
                }
                Ok(None) => {}
                Err(cause) => {
                    let failure = format!("{}: {cause}", display(&file.path));
                    self.tell(Message::Error(&failure));
                    issuers.failures.push(failure);
                }
            }
        }
        (issuers.announcements, issuers.is_given) = (Announcements::new(all), true);
        issuers
    }
}

/// Nothing for a file of another kind that was only found in a folder.
fn read_file(
    file: &InboxFile,
    calendar: &Calendar,
) -> Result<Option<(InputFile, Vec<Announcement>)>, String> {
    let read = |bytes: &[u8]| {
        let input = InputFile::new(&file.path, bytes);
        read_announcements(&input.path, bytes, calendar).map(|found| (input, found))
    };
    match file.with_bytes(read) {
        Ok(Ok(found)) => Ok(Some(found)),
        Ok(Err(error)) if !file.is_skipped(Some(&error.0)) => Err(error.to_string()),
        Err(cause) if !file.is_skipped(None) => Err(format!("the file cannot be opened: {cause}")),
        _ => Ok(None),
    }
}
