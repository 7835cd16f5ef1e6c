//! Reading and naming one file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{MAIN_SEPARATOR, Path};

use super::exit::Error;
use crate::desk::evening::Input;
use crate::text::formats::limits::FILE_BYTES;
use crate::text::formats::{SourceError, decode};

pub(super) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| {
        endings
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    })
}

/// A path as records hold it: with forward slashes, so that a store is the same on every system.
pub(super) fn display(path: &Path) -> String {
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

pub(super) fn read_text(path: &Path) -> Result<String, Error> {
    Ok(read_input(path)?.0)
}

/// A file's text, and its hash for the record of a run.
pub(super) fn read_input(path: &Path) -> Result<(String, Input), Error> {
    let bytes = read_file(path, FILE_BYTES).map_err(Error::file(path))?;
    if bytes.len() > FILE_BYTES {
        return Err(Error::file(path)(SourceError::FileTooLarge));
    }
    Ok((decode(&bytes), Input::new(display(path), &bytes)))
}
