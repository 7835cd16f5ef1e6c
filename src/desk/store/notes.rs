//! The store's memory of files that were not wholly understood, in `files/`.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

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
        let by_hash: BTreeMap<&str, &FileNote> =
            known.iter().map(|it| (&*it.file.sha256, it)).collect();
        let mut hashes = BTreeSet::new();
        for note in notes.iter().filter(|note| hashes.insert(&note.file.sha256)) {
            // A second copy of the bytes takes the note only once the first has gone.
            let is_current = |old: &&FileNote| {
                *old == note || (old.file.path != note.file.path && old.file.as_path().exists())
            };
            if !by_hash.get(&*note.file.sha256).is_some_and(is_current) {
                self.subfolder(FILES)?;
                self.write_yaml(&path_of(store, note), note)?;
            }
        }
        // A folder that could not be opened has a note too, which goes once a file in it is read.
        let whole = |path: &Path| path.canonicalize().ok();
        let others = Vec::from_iter(
            known
                .iter()
                .filter(|old| !hashes.contains(&old.file.sha256)),
        );
        let read = read
            .iter()
            .filter(|_| !others.is_empty())
            .filter_map(|path| whole(path));
        let read: HashSet<PathBuf> = read
            .flat_map(|path| Vec::from_iter(path.ancestors().map(Path::to_owned)))
            .collect();
        for old in others {
            if whole(old.file.as_path()).is_some_and(|path| read.contains(&path)) {
                let path = path_of(store, old);
                fs::remove_file(&path).map_err(StoreError::io("remove", &path))?;
            }
        }
        Ok(())
    }
}
