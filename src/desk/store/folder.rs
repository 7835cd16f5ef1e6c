//! Finds and loads the records in a store.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use chrono::{Datelike, NaiveDate};
use rayon::prelude::*;
use serde::de::DeserializeOwned;

use super::atomic::folder_of;
use crate::desk::inbox::is_clutter;
use crate::desk::yaml::{self, FormatError};
use crate::domain::model::{NoticeId, Record};
use crate::text::formats;

pub(super) const HISTORY: &str = "history";
pub(super) const CONFIRMATIONS: &str = "confirmations";
pub(super) const RUNS: &str = "runs";
pub(super) const FILES: &str = "files";
pub(super) const KEPT: &str = "kept";
pub(super) const SUBFOLDERS: [&str; 4] = [HISTORY, CONFIRMATIONS, RUNS, FILES];

/// Older years are left out of [`Horizon::recent`] once it has this many records.
const MAX_RECENT: usize = 1500;

/// Why a file of the store cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The system refused.
    #[error("cannot {action} {}: {cause}", path.display())]
    Io {
        /// What was tried.
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// It is damaged, or from a later release.
    #[error("cannot use the record {}: {cause}", path.display())]
    Record {
        /// The file.
        path: PathBuf,
        /// Which of the two.
        cause: FormatError,
    },
    /// The journal, or a file that must agree with it, is not as it was written.
    #[error("{} {fault}", path.display())]
    Damaged {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        fault: String,
    },
    /// A run's kept book, prices or bookings do not have their hash.
    #[error("{} has been changed since it was kept; restore it from a backup, or remove it", .0.display())]
    Kept(PathBuf),
}

/// The first year whose notices and runs are loaded.
#[derive(Clone, Copy)]
pub(crate) struct Horizon(i32);

impl Horizon {
    pub const ALL: Self = Self(0);
    pub const NO_RECORDS: Self = Self(i32::MAX);

    /// From the year before `day`, and further back in a store that is small enough to load quickly.
    pub fn recent(store: &Path, day: NaiveDate) -> Self {
        let names = file_names(store).unwrap_or_default();
        let mut years = names
            .iter()
            .rev()
            .filter(|it| is_record(it))
            .filter_map(|it| year_of(it));
        let full_year = years.nth(MAX_RECENT).map_or(0, |year| year + 1);
        Self(full_year.min(day.year() - 1))
    }

    pub(super) fn has_file(self, path: &Path) -> bool {
        let year = path.file_name().and_then(|name| year_of(name.to_str()?));
        year.is_none_or(|year| self.0 <= year)
    }
}

fn year_of(name: &str) -> Option<i32> {
    name.get(..4)?.parse().ok()
}

impl StoreError {
    /// The file or folder that it is about.
    pub fn path(&self) -> &Path {
        match self {
            Self::Io { path, .. }
            | Self::Record { path, .. }
            | Self::Damaged { path, .. }
            | Self::Kept(path) => path,
        }
    }

    /// Whether [`repair`](crate::desk::Desk::repair) can settle it. A notice's own record is made again by `ingest`.
    pub fn is_repairable(&self) -> bool {
        let folder = folder_of(self.path());
        match self {
            Self::Damaged { .. } => true,
            Self::Record {
                cause: FormatError::Damaged(_),
                ..
            } => folder.ends_with(RUNS) || folder.ends_with(CONFIRMATIONS),
            _ => false,
        }
    }

    pub(super) fn damaged(path: &Path, fault: impl Into<String>) -> Self {
        Self::Damaged {
            path: path.to_owned(),
            fault: fault.into(),
        }
    }

    pub(super) fn newer(path: &Path, version: u32) -> Self {
        Self::Record {
            path: path.to_owned(),
            cause: FormatError::Newer(version.into()),
        }
    }

    pub(super) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io {
            action,
            path: path.to_owned(),
            cause,
        }
    }
}

/// A record, and the file that holds it.
#[derive(Clone)]
pub(crate) struct Stored {
    pub path: PathBuf,
    pub record: Record,
}

/// Where the store in `folder` keeps this notice's record.
pub(crate) fn path_of(folder: &Path, id: NoticeId) -> PathBuf {
    folder.join(format!("{id}.yaml"))
}

/// Whether the file is an earlier version. One with the plain name of a record is in a store that is called `history`.
pub(crate) fn is_in_history(record: &Path) -> bool {
    let folder = folder_of(record);
    let is_history = |folder: &Path| folder.ends_with(HISTORY);
    let stem = record.file_stem().unwrap_or_default().to_string_lossy();
    // The path as given does not name the working folder.
    (is_history(folder) || folder.canonicalize().is_ok_and(|whole| is_history(&whole)))
        && stem.parse::<NoticeId>().is_err()
}

/// The store that a record's file belongs to.
pub(crate) fn holding(record: &Path) -> &Path {
    match folder_of(record) {
        folder if !is_in_history(record) => folder,
        folder if folder == Path::new(".") => Path::new(".."),
        folder => folder_of(folder),
    }
}

/// Every current record in the order of its name, and what is wrong with each that cannot be used.
pub(crate) fn load(
    folder: &Path,
    horizon: Horizon,
) -> Result<(Vec<Stored>, Vec<StoreError>), StoreError> {
    let (mut names, mut failures) = (file_names(folder)?, Vec::new());
    for name in names.iter().filter(|name| is_renamed_record(name)) {
        failures.push(StoreError::Record {
            path: folder.join(name),
            cause: FormatError::Damaged(
                "it is not named as a record is, so rename it or move it out of the store"
                    .to_owned(),
            ),
        });
    }
    names.retain(|name| is_record(name) && horizon.has_file(Path::new(name)));
    let records = load_all(&names, &mut failures, |name| load_file(&folder.join(name)));
    Ok((records, failures))
}

/// Loads files on every core. What cannot be used joins `failures`.
pub(super) fn load_all<T: Send>(
    names: &[String],
    failures: &mut Vec<StoreError>,
    load: impl Fn(&String) -> Result<T, StoreError> + Sync + Send,
) -> Vec<T> {
    let loaded: Vec<_> = names.par_iter().map(load).collect();
    let usable = |result: Result<T, _>| result.map_err(|failure| failures.push(failure)).ok();
    loaded.into_iter().filter_map(usable).collect()
}

pub(super) fn load_file(path: &Path) -> Result<Stored, StoreError> {
    Ok(Stored {
        path: path.to_owned(),
        record: load_yaml(path)?,
    })
}

pub(super) fn load_yaml<T: DeserializeOwned>(path: &Path) -> Result<T, StoreError> {
    let bytes = fs::read(path).map_err(StoreError::io("read", path))?;
    yaml::from_str(&formats::decode(&bytes)).map_err(|cause| StoreError::Record {
        path: path.to_owned(),
        cause,
    })
}

/// The files in one of the store's subfolders, which need not exist.
pub(super) fn names_in(folder: &Path) -> Result<Vec<String>, StoreError> {
    if !folder.exists() {
        return Ok(Vec::new());
    }
    let mut names = file_names(folder)?;
    names.retain(|name| !is_clutter(name.as_ref()));
    Ok(names)
}

/// Reads a record in YAML or JSON.
pub(crate) fn parse(bytes: &[u8]) -> Result<Record, FormatError> {
    yaml::from_str(&formats::decode(bytes))
}

pub(super) fn file_names(folder: &Path) -> Result<Vec<String>, StoreError> {
    let names = fs::read_dir(folder).and_then(|entries| {
        entries
            .map(|entry| Ok(entry?.file_name()))
            .collect::<io::Result<Vec<_>>>()
    });
    let names = names.map_err(StoreError::io("open the store", folder))?;
    let mut names: Vec<String> = names
        .into_iter()
        .filter_map(|name| name.into_string().ok())
        .collect();
    names.sort_unstable();
    Ok(names)
}

/// Such as `2019-016.yaml.conflict1`, from a synced drive. An editor's backup ends in `~` or `.bak`.
fn is_renamed_record(name: &str) -> bool {
    let is_backup = name.ends_with('~') || name.ends_with(".bak");
    year_of(name).is_some() && name.contains(".yaml") && !is_record(name) && !is_backup
}

/// Records are named after their year, so a waiver file can share the folder.
pub(super) fn is_record(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit()) && name.ends_with(".yaml")
}
