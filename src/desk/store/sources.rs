//! Tells whether two sources are one file, and follows a file that has moved.

use std::fs;
use std::path::Path;

use super::atomic::{folder_of, is_same_file};
use crate::documents::read::sha256;
use crate::domain::model::{Record, Source};
use crate::text::formats::limits::FILE_BYTES;

pub(super) fn sources(record: &Record) -> impl Iterator<Item = &Source> {
    std::iter::once(&record.source).chain(&record.other_sources)
}

/// What sources are sorted by.
pub(super) fn place(source: &Source) -> (&str, Option<u32>) {
    (&source.path, source.part)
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

/// Gives the record the path of `new`, if it has those bytes under a path where they no longer are. Returns that path.
pub(super) fn follow(record: &mut Record, new: &Source, store: &Path) -> Option<String> {
    let known = std::iter::once(&mut record.source)
        .chain(&mut record.other_sources)
        .find(|known| is_same_content(known, new))?;
    if new.path == "-" || known.path == new.path || original(known, store).is_some() {
        return None;
    }
    let from = std::mem::replace(&mut known.path, new.path.clone());
    record.other_sources.sort_by(|a, b| place(a).cmp(&place(b)));
    for copy in record
        .findings
        .iter_mut()
        .flat_map(|finding| &mut finding.source)
    {
        if is_same_content(copy, new) {
            copy.path.clone_from(&new.path);
        }
    }
    Some(from)
}

/// The file's bytes, if it is still as it was read.
///
/// Its path was given from some working folder: most likely this one, or the one that has the store.
pub(crate) fn original(source: &Source, store: &Path) -> Option<Vec<u8>> {
    [Path::new("."), folder_of(store)].iter().find_map(|base| {
        let path = base.join(&source.path);
        let file = fs::metadata(&path).ok()?;
        let bytes =
            (file.is_file() && file.len() <= FILE_BYTES as u64).then(|| fs::read(&path).ok())??;
        (Some(sha256(&bytes)) == source.sha256).then_some(bytes)
    })
}
