//! From `PATH...` to the files in it, in path order.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::files::{display, has_ending, read_file};
use crate::documents::check::{self, Detail};
use crate::documents::read::{Reading, readings};
use crate::domain::calendar::Calendar;
use crate::domain::model::Source;
use crate::text::formats::{SourceError, limits::FILE_BYTES};

/// A file with one of these endings was meant as a notice, so it is never passed over as being of another kind.
const NOTICE_ENDINGS: [&str; 9] = [
    "txt", "md", "pdf", "docx", "htm", "html", "eml", "msg", "mbox",
];

#[derive(clap::Args)]
pub(super) struct Paths {
    /// Files, folders to search, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

#[derive(Clone)]
pub(super) struct Input {
    pub path: PathBuf,
    access: Access,
}

#[derive(Clone)]
enum Access {
    /// Given on the command line.
    Named,
    Found,
    /// A pipe or a device in a folder. Opening it might never return.
    Special,
    Failed(String),
}

impl Paths {
    /// Every file, leaving out hidden ones, Office's lock files and whatever is under `store`.
    pub fn inputs(&self, store: Option<&Path>) -> impl Iterator<Item = Input> + Send + use<> {
        let mut roots: Vec<PathBuf> = self.paths.clone();
        roots.sort();
        roots.dedup_by(|inner, outer| {
            inner
                .strip_prefix(&*outer)
                .is_ok_and(|rest| rest.iter().all(|name| !is_hidden(name)))
        });
        let store = store.and_then(|store| store.canonicalize().ok());
        roots.into_iter().flat_map(move |root| {
            let is_folder = root.is_dir() && root != Path::new("-");
            let found = is_folder.then(|| search(&root, store.clone()));
            found
                .into_iter()
                .flatten()
                .chain((!is_folder).then(|| Input::named(root)))
        })
    }
}

/// Unfinished downloads count as hidden too.
fn is_hidden(name: &std::ffi::OsStr) -> bool {
    matches!(name.as_encoded_bytes(), [b'.', ..] | [b'~', b'$', ..])
        || has_ending(Path::new(name), &["crdownload", "part"])
}

fn search(root: &Path, store: Option<PathBuf>) -> impl Iterator<Item = Input> + Send + use<> {
    let is_store = move |entry: &DirEntry| {
        entry.file_type().is_dir() && store.is_some() && entry.path().canonicalize().ok() == store
    };
    // Siblings differ only in their names, so whole paths sort alike, and need no taking apart.
    let entries = WalkDir::new(root)
        .follow_links(true)
        .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
    let entries = entries.into_iter().filter_entry(move |entry| {
        entry.depth() == 0 || !(is_hidden(entry.file_name()) || is_store(entry))
    });
    let root = root.to_owned();
    entries.filter_map(move |entry| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) => {
            let access = if entry.file_type().is_file() {
                Access::Found
            } else {
                Access::Special
            };
            Some(Input {
                path: entry.into_path(),
                access,
            })
        }
        Err(error)
            if error.depth() > 0
                && error
                    .path()
                    .and_then(Path::file_name)
                    .is_some_and(is_hidden) =>
        {
            None
        }
        Err(error) => {
            let cause = match (error.loop_ancestor(), error.io_error()) {
                (Some(ancestor), _) => format!(
                    "it is a symbolic link that loops back to {}",
                    ancestor.display()
                ),
                (_, Some(cause)) => cause.to_string(),
                _ => error.to_string(),
            };
            Some(Input {
                path: error.path().unwrap_or(&root).to_owned(),
                access: Access::Failed(cause),
            })
        }
    })
}

impl Input {
    pub const fn named(path: PathBuf) -> Self {
        Self {
            path,
            access: Access::Named,
        }
    }

    /// The file's readings. There are none for a file of another kind that was only found in a folder.
    pub fn read(&self, calendar: &Calendar, detail: Detail) -> Vec<Reading> {
        let path = display(&self.path);
        let found = self.with_bytes(|bytes| readings(&path, bytes, calendar, detail));
        let mut found = found.unwrap_or_else(|cause| vec![unopened(path, &cause)]);
        found.retain(|reading| !self.is_skipped(reading.failure.as_ref()));
        found
    }

    /// Should a file ever cause a panic, the run goes on without it.
    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> Result<T, String> {
        let bytes = self.bytes()?;
        catch_unwind(AssertUnwindSafe(|| read(&bytes)))
            .map_err(|_| "a fault in jse-notices stopped it; please report this file".to_owned())
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        match &self.access {
            Access::Special => Err("it is a pipe or a device".to_owned()),
            Access::Failed(cause) => Err(cause.clone()),
            Access::Named | Access::Found => {
                read_file(&self.path, FILE_BYTES).map_err(|cause| cause.to_string())
            }
        }
    }

    pub fn is_skipped(&self, failure: Option<&SourceError>) -> bool {
        match (&self.access, failure) {
            (Access::Found, Some(SourceError::OtherKind(_))) => {
                !has_ending(&self.path, &NOTICE_ENDINGS)
            }
            (Access::Found, Some(SourceError::OwnOutput)) | (Access::Special, _) => true,
            _ => false,
        }
    }
}

fn unopened(path: String, cause: &str) -> Reading {
    let source = Source {
        path,
        sha256: None,
        kind: None,
        part: None,
    };
    check::unreadable(source, format_args!("the file cannot be opened: {cause}")).into()
}
