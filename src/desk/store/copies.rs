//! The files in `runs/` and `confirmations/`. They are copies of what the journal holds, for people and programs to read.
//!
//! Release 0.2.0 had no journal and wrote only these. So one that the journal lacks is taken in if that release
//! wrote it, and otherwise shows that the journal has lost an entry.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::folder::{CONFIRMATIONS, Horizon, RUNS, StoreError, load_yaml, names_in};
use super::lock::Lock;
use crate::desk::decisions::Confirmation;
use crate::desk::evening::Run;
use crate::desk::journal::{Approval, Journal, JournalEntry};
use crate::domain::model::FORMAT_VERSION;

/// One notice's confirmations that count.
#[derive(Serialize, Deserialize)]
struct ConfirmationFile {
    format_version: u32,
    /// False in a file that release 0.2.0 wrote.
    #[serde(default)]
    is_in_journal: bool,
    confirmations: Vec<Confirmation>,
}

/// What one of the files holds.
pub(super) struct CopyContents {
    pub entries: Vec<JournalEntry>,
    is_in_journal: bool,
}

/// The file that has a copy of the entry, from the store.
pub(super) fn path_of(entry: &JournalEntry) -> Option<PathBuf> {
    let of_run = |run: &Run| Path::new(RUNS).join(format!("{}.{}.yaml", run.ldt, run.id));
    let of_terms =
        |it: &Confirmation| Path::new(CONFIRMATIONS).join(format!("{}.yaml", it.notice()));
    (entry.run().map(of_run)).or_else(|| entry.confirmation().map(of_terms))
}

/// The files that are there, from the store.
pub(super) fn paths(store: &Path) -> Result<BTreeSet<PathBuf>, StoreError> {
    let mut paths = BTreeSet::new();
    for folder in [CONFIRMATIONS, RUNS] {
        let names = names_in(&store.join(folder))?;
        paths.extend(names.into_iter().map(|name| Path::new(folder).join(name)));
    }
    Ok(paths)
}

pub(super) fn read(store: &Path, path: &Path) -> Result<CopyContents, StoreError> {
    let whole = store.join(path);
    if path.starts_with(CONFIRMATIONS) {
        let file: ConfirmationFile = load_yaml(&whole)?;
        let is_complete = |it: &Confirmation| {
            it.corrections
                .iter()
                .chain([&it.as_read])
                .all(|seen| seen.is_complete())
        };
        if !file.confirmations.iter().all(is_complete) {
            return Err(StoreError::damaged(&whole, "has been cut or changed"));
        }
        let entries = file.confirmations.into_iter().map(JournalEntry::adopting);
        return Ok(CopyContents {
            entries: entries.collect(),
            is_in_journal: file.is_in_journal,
        });
    }
    #[derive(Deserialize)]
    struct Unfinished {
        run: Run,
    }
    // Release 0.2.0 left this when it was killed. Only a person can tell whether its results appeared.
    let run = if path.extension().is_some_and(|ending| ending == "pending") {
        load_yaml::<Unfinished>(&whole)?.run
    } else {
        load_yaml(&whole)?
    };
    if !run.has_its_own_id() {
        return Err(StoreError::damaged(&whole, "has been cut or changed"));
    }
    Ok(CopyContents {
        is_in_journal: run.book.is_some(),
        entries: vec![JournalEntry::of_run(run)],
    })
}

pub(super) fn is_same_deed(a: &JournalEntry, b: &JournalEntry) -> bool {
    let json = |entry: &JournalEntry| serde_json::to_string(&entry.deed).ok();
    a.time == b.time && json(a) == json(b)
}

/// Holds the files against the journal, whose first `settled` entries must have their copies.
/// Gives the entries to take in, and a failure for each file that is wrong.
pub(super) fn compare(
    store: &Path,
    journal: &Journal,
    settled: usize,
    horizon: Horizon,
) -> Result<(Vec<JournalEntry>, Vec<StoreError>), StoreError> {
    let mut expected: BTreeMap<PathBuf, Vec<&JournalEntry>> = BTreeMap::new();
    for entry in journal.entries() {
        if let Some(path) = path_of(entry) {
            expected.entry(path).or_default().push(entry);
        }
    }
    let unsettled = journal.entries().iter().skip(settled);
    let unsettled: BTreeSet<&str> = unsettled.map(|it| &*journal.subject(it).id).collect();
    let is_owed = |entry: &JournalEntry| {
        let counts = matches!(
            journal.approval(entry),
            Approval::NotNeeded | Approval::Approved
        );
        (counts || entry.run().is_some()) && !unsettled.contains(&*entry.id)
    };
    let found = paths(store)?;
    let compare_one = |path: &PathBuf| {
        let damaged = |fault| Err(StoreError::damaged(&store.join(path), fault));
        let known = expected.get(path).map_or(&[][..], Vec::as_slice);
        if !found.contains(path) {
            let is_missing = known.iter().any(|entry| is_owed(entry));
            return if is_missing {
                damaged("is missing")
            } else {
                Ok(Vec::new())
            };
        }
        let CopyContents {
            mut entries,
            is_in_journal,
        } = read(store, path)?;
        if entries.is_empty() || entries.iter().any(|it| path_of(it).as_ref() != Some(path)) {
            return damaged(
                "is not a file that the store keeps; it may be a conflict copy, or a run that was killed",
            );
        }
        let is_there = |entry: &JournalEntry| entries.iter().any(|it| is_same_deed(it, entry));
        if known.iter().any(|entry| is_owed(entry) && !is_there(entry)) {
            return damaged("differs from the journal");
        }
        entries.retain(|it| !known.iter().any(|entry| is_same_deed(it, entry)));
        if is_in_journal && !entries.is_empty() {
            return damaged("has an entry that the journal has lost");
        }
        Ok(entries)
    };
    let mut all: BTreeSet<&PathBuf> = found.iter().chain(expected.keys()).collect();
    all.retain(|path| !expected.contains_key(*path) || horizon.has_file(path));
    let results: Vec<_> = all.into_par_iter().map(compare_one).collect();
    let (mut adopted, mut failures) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(entries) => adopted.extend(entries),
            Err(failure) => failures.push(failure),
        }
    }
    adopted.sort_by_key(|entry| entry.time);
    Ok((adopted, failures))
}

impl Lock {
    /// Writes the file that has a copy of the entry, if there is one.
    pub(super) fn write_copy(
        &self,
        entry: &JournalEntry,
        journal: &Journal,
    ) -> Result<(), StoreError> {
        let Some(path) = path_of(entry).map(|path| self.folder().join(path)) else {
            return Ok(());
        };
        if let Some(run) = entry.run() {
            self.subfolder(RUNS)?;
            return self.write_yaml(&path, run);
        }
        let notices = entry.notices();
        let its_own = journal
            .confirmations()
            .filter(|it| notices.contains(&it.notice()));
        let file = ConfirmationFile {
            format_version: FORMAT_VERSION,
            is_in_journal: true,
            confirmations: its_own.cloned().collect(),
        };
        if file.confirmations.is_empty() {
            return Ok(());
        }
        self.subfolder(CONFIRMATIONS)?;
        self.write_yaml(&path, &file)
    }
}
