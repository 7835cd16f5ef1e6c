//! The store's memory of files that were not wholly understood, in `files/`.

use std::fs;
use std::path::{Path, PathBuf};

use super::atomic::is_same_file;
use super::folder::{FILES, StoreError, load_all, load_yaml, names_in};
use super::lock::Lock;
use crate::desk::unsorted::FileNote;

/// In the order of their paths. What cannot be used joins `failures`.
pub(super) fn load(
    store: &Path,
    failures: &mut Vec<StoreError>,
) -> Result<Vec<FileNote>, StoreError> {
    let folder = store.join(FILES);
    let mut notes: Vec<FileNote> = load_all(&names_in(&folder)?, failures, |name| {
        load_yaml(&folder.join(name))
    });
    notes.sort_by(|a, b| a.file.path.cmp(&b.file.path));
    notes.dedup();
    Ok(notes)
}

fn path_of(store: &Path, note: &FileNote) -> PathBuf {
    store
        .join(FILES)
        .join(format!("{}.yaml", &note.file.sha256))
}

impl Lock {
    /// Brings the notes up to date with the files that were just `read`, of which these gave a note.
    pub fn update_notes(&self, read: &[PathBuf], notes: &[FileNote]) -> Result<(), StoreError> {
        let store = self.folder();
        let known = load(store, &mut Vec::new())?;
        for (at, note) in notes.iter().enumerate() {
            let is_same_bytes = |other: &&FileNote| other.file.sha256 == note.file.sha256;
            // A second copy of the bytes takes the note only once the first has gone.
            let is_current = |old: &FileNote| {
                old == note || (old.file.path != note.file.path && old.file.as_path().exists())
            };
            if notes[..at].iter().all(|other| !is_same_bytes(&other))
                && !known.iter().find(is_same_bytes).is_some_and(is_current)
            {
                self.subfolder(FILES)?;
                self.write_yaml(&path_of(store, note), note)?;
            }
        }
        for old in &known {
            let old_path = old.file.as_path();
            let is_its_path = |path: &PathBuf| {
                let is_same =
                    path.file_name() == old_path.file_name() && is_same_file(path, old_path);
                // A folder that could not be opened has a note too.
                path != Path::new("-") && (is_same || path.starts_with(old_path))
            };
            if notes.iter().all(|new| new.file.sha256 != old.file.sha256)
                && read.iter().any(is_its_path)
            {
                let path = path_of(store, old);
                fs::remove_file(&path).map_err(StoreError::io("remove", &path))?;
            }
        }
        Ok(())
    }
}
