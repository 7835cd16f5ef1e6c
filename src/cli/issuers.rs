//! Reading files of issuers' announcements, and the `--announcements` option.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::console::complain;
use super::exit::{Error, Exit};
use super::files::display;
use super::inputs::{Input, Paths};
use crate::desk::evening;
use crate::documents::announcement::read_announcements;
use crate::documents::check::Announcements;
use crate::domain::calendar::Calendar;
use crate::domain::model::Announcement;

#[derive(clap::Args)]
pub(super) struct AnnouncementPaths {
    /// Also hold each notice against the issuers' announcements in this file or folder; may be repeated
    #[arg(long, value_name = "PATH")]
    pub announcements: Vec<PathBuf>,
}

/// What some files of announcements gave.
#[derive(Default)]
pub(super) struct Issuers {
    pub announcements: Announcements,
    /// Every file that was read.
    pub files: Vec<evening::Input>,
    /// Those in which no dividend was found.
    pub silent: Vec<String>,
    failures: usize,
}

impl AnnouncementPaths {
    /// Nothing, if the option was not given.
    pub fn load(&self, calendar: &Calendar) -> Option<Issuers> {
        let paths = Paths {
            paths: self.announcements.clone(),
        };
        let issuers = (!paths.paths.is_empty()).then(|| Issuers::read(&paths, None, calendar))?;
        if issuers.announcements.all().is_empty() && issuers.failures == 0 {
            complain(
                "warning",
                "no declared dividend was found in the announcements",
            );
        }
        Some(issuers)
    }

    /// The same, for a command that must have all of them.
    pub fn load_all(&self, calendar: &Calendar) -> Result<Option<Issuers>, Error> {
        match self.load(calendar) {
            Some(issuers) if issuers.failures > 0 => Err(Error::Usage(
                "nothing was done, as an announcement that cannot be read may bear on it; save it again, or take it out".to_owned(),
            )),
            issuers => Ok(issuers),
        }
    }
}

impl Issuers {
    /// Names each file that cannot be read, and goes on.
    pub fn read(paths: &Paths, store: Option<&Path>, calendar: &Calendar) -> Self {
        let inputs: Vec<Input> = paths.inputs(store).collect();
        let results: Vec<_> = inputs
            .par_iter()
            .map(|input| read_file(input, calendar))
            .collect();
        let (mut issuers, mut all) = (Self::default(), Vec::new());
        for (input, result) in inputs.iter().zip(results) {
            match result {
                Ok(Some(File { input, found })) => {
                    issuers
                        .silent
                        .extend(found.is_empty().then(|| input.path.clone()));
                    if let Some(remark) = found.iter().find_map(Announcement::unread_remark) {
                        complain("warning", remark);
                    }
                    issuers.files.push(input);
                    all.extend(found);
                }
                Ok(None) => {}
                Err(cause) => {
                    complain("error", format_args!("{}: {cause}", display(&input.path)));
                    issuers.failures += 1;
                }
            }
        }
        issuers.announcements = Announcements::new(all);
        issuers
    }

    /// An announcement that could not be read may be the one that differs.
    pub const fn exit(&self) -> Exit {
        Exit::bad_input_if(self.failures > 0)
    }
}

struct File {
    input: evening::Input,
    found: Vec<Announcement>,
}

/// Nothing for a file of another kind that was only found in a folder.
fn read_file(input: &Input, calendar: &Calendar) -> Result<Option<File>, String> {
    let read = |bytes: &[u8]| {
        let path = display(&input.path);
        read_announcements(&path, bytes, calendar).map(|found| File {
            input: evening::Input::new(path, bytes),
            found,
        })
    };
    match input.with_bytes(read) {
        Ok(Ok(file)) => Ok(Some(file)),
        Ok(Err(error)) if !input.is_skipped(Some(&error.0)) => Err(error.to_string()),
        Err(cause) if !input.is_skipped(None) => Err(format!("the file cannot be opened: {cause}")),
        _ => Ok(None),
    }
}
