//! Finds and loads the records in a store.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::de::DeserializeOwned;

use super::atomic::folder_of;
use crate::desk::yaml::{self, FormatError};
use crate::domain::model::{NoticeId, Record};
use crate::text::formats;

pub(super) const HISTORY: &str = "history";
pub(super) const CONFIRMATIONS: &str = "confirmations";
pub(super) const RUNS: &str = "runs";
pub(super) const SUBFOLDERS: [&str; 3] = [HISTORY, CONFIRMATIONS, RUNS];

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
}

impl StoreError {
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
pub(crate) fn load(folder: &Path) -> Result<(Vec<Stored>, Vec<StoreError>), StoreError> {
    let names = file_names(folder)?;
    let loaded: Vec<_> = names
        .par_iter()
        .filter(|name| is_record(name))
        .map(|name| load_file(&folder.join(name)))
        .collect();
    let (mut records, mut failures) = (Vec::new(), Vec::new());
    for result in loaded {
        match result {
            Ok(stored) => records.push(stored),
            Err(failure) => failures.push(failure),
        }
    }
    Ok((records, failures))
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

/// The store's own files of one kind in a subfolder, which need not exist. A failure to look joins `failures`.
pub(super) fn paths_in(
    folder: &Path,
    ending: &str,
    failures: &mut Vec<StoreError>,
) -> Vec<PathBuf> {
    let names = match file_names(folder) {
        Err(StoreError::Io { cause, .. }) if cause.kind() == io::ErrorKind::NotFound => Vec::new(),
        Err(failure) => {
            failures.push(failure);
            Vec::new()
        }
        Ok(names) => names,
    };
    (names.iter())
        .filter(|name| name.starts_with(|c: char| c.is_ascii_digit()))
        .map(|name| folder.join(name))
        .filter(|path| path.extension().is_some_and(|own| own == ending))
        .collect()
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

/// Records are named after their year, so a waiver file can share the folder.
pub(super) fn is_record(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit()) && name.ends_with(".yaml")
}
