//! Tells whether two sources are one file.

use std::path::Path;

use super::atomic::is_same_file;
use crate::model::{Record, Source};

pub(super) fn sources(record: &Record) -> impl Iterator<Item = &Source> {
    std::iter::once(&record.source).chain(&record.other_sources)
}

/// The same notice in the same bytes, wherever the file now is.
pub(super) fn is_same_content(a: &Source, b: &Source) -> bool {
    a.sha256 == b.sha256 && a.part == b.part
}

/// The same content, or the same file after an edit.
pub(super) fn is_same_origin(a: &Source, b: &Source) -> bool {
    let is_same_place = a.part.unwrap_or(1) == b.part.unwrap_or(1) && a.path != "-";
    is_same_content(a, b) || (is_same_place && is_same_file(Path::new(&a.path), Path::new(&b.path)))
}
