//! The folder of events: one YAML record per notice, and nothing ever lost.
//!
//! ```text
//! 2019-016.yaml                      the record
//! 2019-016.conflict-1a2b3c4d.yaml    another file's different terms under the same number
//! history/2019-016.5e6f7a8b.yaml     an earlier version
//! ```

pub(crate) mod atomic;
pub(crate) mod compare;
pub(crate) mod diff;
pub(crate) mod standing;
mod writer;
pub(crate) mod yaml;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::model::Record;
use crate::source;
pub(crate) use writer::{Change, Filed, Writer};
use yaml::YamlError;

pub(crate) const HISTORY: &str = "history";

#[derive(Debug, thiserror::Error)]
pub(crate) enum StoreError {
    #[error("cannot {action} {}: {cause}", path.display())]
    Io {
        action: &'static str,
        path: PathBuf,
        cause: io::Error,
    },
    #[error("cannot use the record {}: {cause}", path.display())]
    Record { path: PathBuf, cause: YamlError },
}

impl StoreError {
    fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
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

fn load_file(path: &Path) -> Result<Stored, StoreError> {
    let bytes = fs::read(path).map_err(StoreError::io("read", path))?;
    let record = parse(&bytes).map_err(|cause| StoreError::Record {
        path: path.to_owned(),
        cause,
    })?;
    Ok(Stored {
        path: path.to_owned(),
        record,
    })
}

/// Reads a record in YAML or JSON.
pub(crate) fn parse(bytes: &[u8]) -> Result<Record, YamlError> {
    yaml::from_str(&source::decode(bytes))
}

fn file_names(folder: &Path) -> Result<Vec<String>, StoreError> {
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
fn is_record(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit()) && name.ends_with(".yaml")
}
