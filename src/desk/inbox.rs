//! Finds the files under some paths, and reads them on every core, in path order.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use walkdir::{DirEntry, WalkDir};

use super::files::{InputFile, display, has_ending, read_file};
use super::unsorted::FileNote;
use crate::documents::check::{self, Detail};
use crate::documents::read::{Reading, readings};
use crate::domain::calendar::Calendar;
use crate::domain::model::Source;
use crate::text::formats::SourceError;
use crate::text::formats::limits::{FILE_BYTES, MEGABYTE};

/// A file with one of these endings was meant as a notice, so it is never passed over as being of another kind.
const NOTICE_ENDINGS: [&str; 9] = [
    "txt", "md", "pdf", "docx", "htm", "html", "eml", "msg", "mbox",
];

/// Files in hand at one time.
const CHUNK: usize = 1024;
/// The PDF reader recurses into nested objects.
const STACK_BYTES: usize = 64 * MEGABYTE;

#[derive(Clone)]
pub(crate) struct InboxFile {
    pub path: PathBuf,
    access: Access,
}

#[derive(Clone)]
enum Access {
    /// Given by its own path.
    Named,
    Found,
    /// A pipe or a device in a folder. Opening it might never return.
    Special,
    Failed(String),
}

/// Every file, leaving out clutter and whatever is under `store`.
pub(crate) fn files(
    paths: &[PathBuf],
    store: Option<&Path>,
) -> impl Iterator<Item = InboxFile> + Send + use<> {
    let mut roots = paths.to_vec();
    roots.sort();
    roots.dedup_by(|inner, outer| {
        inner
            .strip_prefix(&*outer)
            .is_ok_and(|rest| rest.iter().all(|name| !is_clutter(name)))
    });
    let store = store.and_then(|store| store.canonicalize().ok());
    roots.into_iter().flat_map(move |root| {
        let is_folder = root.is_dir() && root != Path::new("-");
        let found = is_folder.then(|| search(&root, store.clone()));
        found
            .into_iter()
            .flatten()
            .chain((!is_folder).then(|| InboxFile::named(root)))
    })
}

/// What `read` makes of each file. Only a chunk of the files is held at a time.
pub(crate) fn read_all<T: Send>(
    mut files: impl Iterator<Item = InboxFile>,
    read: impl Fn(&InboxFile) -> T + Sync,
) -> impl Iterator<Item = T> {
    let next_chunk = move || {
        let chunk: Vec<InboxFile> = files.by_ref().take(CHUNK).collect();
        let read_chunk = || {
            chunk
                .par_iter()
                .with_max_len(1)
                .map(&read)
                .collect::<Vec<T>>()
        };
        (!chunk.is_empty()).then(|| on_workers(read_chunk))
    };
    std::iter::from_fn(next_chunk).flatten()
}

/// Runs `work` on threads whose stacks are large enough to read any file.
pub(super) fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
        ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build()
            .ok()
    });
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// Hidden files, unfinished downloads, and what Office and Windows leave in a shared folder.
pub(super) fn is_clutter(name: &std::ffi::OsStr) -> bool {
    const OF_WINDOWS: [&str; 5] = [
        "desktop.ini",
        "thumbs.db",
        "ehthumbs.db",
        "$recycle.bin",
        "system volume information",
    ];
    let path = Path::new(name);
    matches!(name.as_encoded_bytes(), [b'.', ..] | [b'~', b'$', ..])
        || (name.as_encoded_bytes().starts_with(b"~") && has_ending(path, &["tmp"]))
        || has_ending(path, &["crdownload", "part"])
        || OF_WINDOWS.iter().any(|it| name.eq_ignore_ascii_case(it))
}

fn search(root: &Path, store: Option<PathBuf>) -> impl Iterator<Item = InboxFile> + Send + use<> {
    let is_store = move |entry: &DirEntry| {
        entry.file_type().is_dir() && store.is_some() && entry.path().canonicalize().ok() == store
    };
    // Siblings differ only in their names, so whole paths sort alike, and need no taking apart.
    let entries = WalkDir::new(root)
        .follow_links(true)
        .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
    let entries = entries.into_iter().filter_entry(move |entry| {
        entry.depth() == 0 || !(is_clutter(entry.file_name()) || is_store(entry))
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
            Some(InboxFile {
                path: entry.into_path(),
                access,
            })
        }
        Err(error)
            if error.depth() > 0
                && error
                    .path()
                    .and_then(Path::file_name)
                    .is_some_and(is_clutter) =>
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
            Some(InboxFile {
                path: error.path().unwrap_or(&root).to_owned(),
                access: Access::Failed(cause),
            })
        }
    })
}

impl InboxFile {
    pub const fn named(path: PathBuf) -> Self {
        Self {
            path,
            access: Access::Named,
        }
    }

    /// The file's readings. There are none for a file of another kind that was only found in a folder.
    pub fn read(&self, calendar: &Calendar, detail: Detail) -> Vec<Reading> {
        let found =
            self.with_bytes(|bytes| readings(&display(&self.path), bytes, calendar, detail));
        self.unskipped(found.unwrap_or_else(|cause| vec![unopened(&self.path, &cause)]))
    }

    /// The same, with what the store must remember of a file that was not wholly understood.
    pub fn read_and_note(&self, calendar: &Calendar) -> (Vec<Reading>, Option<FileNote>) {
        let read = |bytes: &[u8]| {
            let found = readings(&display(&self.path), bytes, calendar, Detail::Whole);
            let note = FileNote::of(InputFile::new(&self.path, bytes), bytes, &found, calendar);
            (found, note)
        };
        let (found, note) = self.with_bytes(read).unwrap_or_else(|cause| {
            let found = vec![unopened(&self.path, &cause)];
            let note = FileNote::of(self.identity(), &[], &found, calendar);
            (
                found,
                note.filter(|_| !matches!(self.access, Access::Special)),
            )
        });
        (self.unskipped(found), note)
    }

    /// A file is known by its bytes. One that cannot be opened is known by its name, size and time.
    pub fn identity(&self) -> InputFile {
        let stamp = |_| {
            let metadata = self.path.metadata().ok();
            let (name, time) = (
                self.path.file_name(),
                metadata.as_ref().map(|it| it.modified().ok()),
            );
            format!("{name:?} {:?} {time:?}", metadata.map(|it| it.len())).into_bytes()
        };
        InputFile::new(&self.path, &self.bytes().unwrap_or_else(stamp))
    }

    fn unskipped(&self, mut readings: Vec<Reading>) -> Vec<Reading> {
        readings.retain(|reading| !self.is_skipped(reading.failure.as_ref()));
        readings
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

fn unopened(path: &Path, cause: &str) -> Reading {
    let source = Source {
        path: display(path),
        sha256: None,
        kind: None,
        part: None,
    };
    check::unreadable(source, format_args!("the file cannot be opened: {cause}")).into()
}
