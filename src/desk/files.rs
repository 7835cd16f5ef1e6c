//! Reading and naming one file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{MAIN_SEPARATOR, Path};

use serde::{Deserialize, Serialize};

use super::book::{self, Book, Layout};
use super::error::DeskError;
use crate::documents::read::sha256;
use crate::domain::model::Underlying;
use crate::text::formats::limits::FILE_BYTES;
use crate::text::formats::{SourceError, decode};

/// Hex digits in the id of a run or a decision.
pub(super) const ID_LENGTH: usize = 12;

/// A file, known by its bytes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InputFile {
    /// As it was given.
    pub path: String,
    /// Of the bytes that were used, in hex.
    pub sha256: String,
}

impl InputFile {
    pub(crate) fn new(path: &Path, bytes: &[u8]) -> Self {
        Self {
            path: display(path),
            sha256: sha256(bytes),
        }
    }

    pub(crate) fn as_path(&self) -> &Path {
        Path::new(&self.path)
    }
}

/// Twelve hex digits that stand for the value.
pub(super) fn short_hash(value: &impl Serialize) -> String {
    let json = serde_json::to_vec(value).expect("plain data can be written");
    sha256(&json)[..ID_LENGTH].to_owned()
}

pub(crate) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    (path.extension()).is_some_and(|own| endings.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// A path as records hold it: with forward slashes, so that a store is the same on every system.
pub(crate) fn display(path: &Path) -> String {
    path.strip_prefix(".")
        .unwrap_or(path)
        .to_string_lossy()
        .replace(MAIN_SEPARATOR, "/")
}

/// Reads a file or `-`, up to one byte past `limit`.
pub(super) fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(1 << 14);
    let limit = limit as u64 + 1;
    if path == Path::new("-") {
        io::stdin().take(limit).read_to_end(&mut bytes)?;
    } else {
        File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

pub(super) fn read_text(path: &Path) -> Result<(String, InputFile), DeskError> {
    let bytes = read_file(path, FILE_BYTES).map_err(DeskError::file(path))?;
    if bytes.len() > FILE_BYTES {
        return Err(DeskError::file(path)(SourceError::FileTooLarge));
    }
    Ok((decode(&bytes), InputFile::new(path, &bytes)))
}

/// The bytes of a book or of a prices file.
pub(super) fn read_table(path: &Path) -> Result<Vec<u8>, DeskError> {
    read_file(path, book::FILE_BYTES).map_err(DeskError::file(path))
}

pub(super) fn read_book(
    path: &Path,
    shares: &[Underlying],
    layout: &Layout,
) -> Result<Book, DeskError> {
    Book::read(&read_table(path)?, shares, layout).map_err(DeskError::book(path))
}
