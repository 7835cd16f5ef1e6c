//! Files a new reading among the stored versions of its notice.
//!
//! Every step leaves a usable store: an old version is copied to the history before anything replaces it, and files
//! are removed last. So a run that is killed at any moment is completed by the next.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::atomic;
use super::folder::{HISTORY, StoreError, Stored, file_names, is_record, load_file, path_of};
use super::lock::Lock;
use super::merge::{
    carry_findings, holds, is_replaced, loses_findings, merge, with_findings_of, would_spoil,
};
use super::sources::{follow, sources};
use crate::desk::register::compare::{changes, has_same_terms};
use crate::desk::yaml::{self, FormatError};
use crate::documents::read::sha256;
use crate::domain::model::{NoticeId, Record};

/// The store, for as long as this run has it to itself.
pub(crate) struct StoreWriter {
    pub lock: Lock,
    names: BTreeSet<String>,
}

/// What a reading did to the stored record of its notice.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum RecordChange {
    /// There was none.
    New,
    /// It was replaced or added to.
    Changed,
    /// It said the same.
    Unchanged,
    /// A better reading is stored already.
    Refused,
}

/// What filing a reading did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Filed {
    /// In a word.
    pub change: RecordChange,
    /// Where the file was before, and how the terms differ from the version that this one replaced.
    pub changes: Vec<String>,
    /// What a person should look into.
    pub concerns: Vec<String>,
}

impl StoreWriter {
    /// Creates the store if need be, and waits for any other run to finish with it.
    pub fn open(folder: &Path, on_wait: impl FnOnce()) -> Result<Self, StoreError> {
        fs::create_dir_all(folder).map_err(StoreError::io("create the store", folder))?;
        let lock = Lock::take(folder, on_wait)?;
        let names = file_names(folder)?
            .into_iter()
            .filter(|name| is_record(name))
            .collect();
        Ok(Self { lock, names })
    }

    pub fn file(&mut self, id: NoticeId, new: &Record) -> Result<Filed, StoreError> {
        let mut filed = Filed {
            change: RecordChange::Unchanged,
            changes: Vec::new(),
            concerns: Vec::new(),
        };
        let mut versions = self.versions(id, &mut filed)?;
        self.follow_moves(&mut versions, new, &mut filed)?;
        let is_better = |version: &&Stored| would_spoil(new, &version.record);
        match versions.iter().find(is_better) {
            Some(better) => self.refuse(better, new, &mut filed)?,
            None => self.accept(id, versions, new, &mut filed)?,
        }
        Ok(filed)
    }

    /// Keeps the better reading, with any holds and unread text that the worse one adds.
    fn refuse(
        &mut self,
        better: &Stored,
        new: &Record,
        filed: &mut Filed,
    ) -> Result<(), StoreError> {
        filed.change = RecordChange::Refused;
        filed.concerns.push(format!(
            "this is a worse reading than {}, which is kept",
            better.path.display()
        ));
        let held = with_findings_of(&better.record, new);
        if held != better.record {
            self.write(&better.path, &held)?;
        }
        Ok(())
    }

    /// Merges the reading with the version that has its terms. Each other version is retired, or stays as a rival.
    fn accept(
        &mut self,
        id: NoticeId,
        mut versions: Vec<Stored>,
        new: &Record,
        filed: &mut Filed,
    ) -> Result<(), StoreError> {
        let same = versions
            .iter()
            .position(|version| has_same_terms(&version.record, new))
            .map(|at| versions.remove(at));
        let mut record = same
            .as_ref()
            .map_or_else(|| new.clone(), |same| merge(&same.record, new));
        let (retired, rivals): (Vec<_>, Vec<_>) = versions
            .into_iter()
            .partition(|old| is_replaced(&old.record, &record, &new.source));
        let earlier = || same.iter().chain(&retired).map(|old| &old.record);
        carry_findings(&mut record, earlier(), new);
        let was_held = earlier().flat_map(holds).next().is_some();
        filed
            .concerns
            .extend(remark_on_holds(&record, new, was_held));

        let main = path_of(self.lock.folder(), id);
        let path = match &same {
            _ if rivals.iter().all(|rival| rival.path != main) => main,
            Some(same) => same.path.clone(),
            None => self.lock.folder().join(format!(
                "{id}.conflict-{}.yaml",
                fingerprint(format!("{record:?}").as_bytes())
            )),
        };
        for old in &retired {
            self.keep_in_history(id, &old.path, "yaml")?;
            filed.changes.extend(changes(&old.record, &record));
        }
        if let Some(edited) = &same
            && loses_findings(&edited.record, &record)
        {
            self.keep_in_history(id, &edited.path, "yaml")?;
        }
        if same
            .as_ref()
            .is_none_or(|same| same.record != record || same.path != path)
        {
            self.write(&path, &record)?;
            filed.change = if same.is_none() && retired.is_empty() {
                RecordChange::New
            } else {
                RecordChange::Changed
            };
        }
        for old in retired.iter().chain(&same).filter(|old| old.path != path) {
            self.remove(&old.path)?;
        }
        for rival in &rivals {
            let remark = remark_on_conflict(&rival.record, &record, new, &path);
            filed.concerns.push(remark);
        }
        Ok(())
    }

    /// Points each version at the new place of its file, if that has been renamed or archived.
    fn follow_moves(
        &mut self,
        versions: &mut [Stored],
        new: &Record,
        filed: &mut Filed,
    ) -> Result<(), StoreError> {
        for Stored { path, record } in versions {
            if let Some(from) = follow(record, &new.source, self.lock.folder()) {
                self.write(path, record)?;
                filed
                    .changes
                    .push(format!("its file has moved: {from} -> {}", new.source.path));
            }
        }
        Ok(())
    }

    /// The stored versions of a notice, the main one first. A damaged one goes to the history, to be made again.
    fn versions(&mut self, id: NoticeId, filed: &mut Filed) -> Result<Vec<Stored>, StoreError> {
        let prefix = format!("{id}.");
        let names = self
            .names
            .range(prefix.clone()..)
            .take_while(|name| name.starts_with(&prefix));
        let mut paths: Vec<PathBuf> = names.map(|name| self.lock.folder().join(name)).collect();
        paths.reverse();
        let mut versions = Vec::new();
        for path in paths {
            match load_file(&path) {
                Err(StoreError::Record {
                    cause: FormatError::Damaged(_),
                    ..
                }) => {
                    let copy = self.keep_in_history(id, &path, "damaged")?;
                    self.remove(&path)?;
                    filed.concerns.push(format!(
                        "the stored record was damaged, and is kept as {}",
                        copy.display()
                    ));
                }
                loaded => versions.push(loaded?),
            }
        }
        Ok(versions)
    }

    fn keep_in_history(
        &self,
        id: NoticeId,
        path: &Path,
        extension: &str,
    ) -> Result<PathBuf, StoreError> {
        let bytes = fs::read(path).map_err(StoreError::io("read", path))?;
        let history = self.lock.subfolder(HISTORY)?;
        let copy = history.join(format!("{id}.{}.{extension}", fingerprint(&bytes)));
        atomic::write(&copy, &bytes).map_err(StoreError::io("write", &copy))?;
        Ok(copy)
    }

    fn write(&mut self, path: &Path, record: &Record) -> Result<(), StoreError> {
        let text = yaml::to_string(record).map_err(StoreError::io("write", path))?;
        atomic::write(path, text.as_bytes()).map_err(StoreError::io("write", path))?;
        self.names.extend(name_of(path));
        Ok(())
    }

    fn remove(&mut self, path: &Path) -> Result<(), StoreError> {
        if let Some(name) = name_of(path) {
            self.names.remove(&name);
        }
        fs::remove_file(path).map_err(StoreError::io("remove", path))
    }
}

/// What a reading with no hold of its own would leave unsaid about the record that it went into.
fn remark_on_holds(record: &Record, new: &Record, was_held: bool) -> Option<String> {
    match holds(record).next() {
        _ if holds(new).next().is_some() => None,
        Some((copy, hold)) => Some(format!(
            "its copy {} puts the notice on hold: {}",
            copy.path, hold.message
        )),
        None => {
            was_held.then(|| "the notice was on hold, and this reading lifts the hold".to_owned())
        }
    }
}

/// `record` is what the reading `new` went into, and is kept at `path`.
fn remark_on_conflict(rival: &Record, record: &Record, new: &Record, path: &Path) -> String {
    let mut differences = changes(rival, record).join("; ");
    if differences.is_empty() {
        differences.push_str("another subject");
    }
    let other_file = sources(rival).find(|source| source.path != new.source.path);
    format!(
        "conflict with {} ({differences}); both are kept, this one as {}",
        other_file.unwrap_or(&rival.source).path,
        path.display()
    )
}

fn name_of(path: &Path) -> Option<String> {
    Some(path.file_name()?.to_str()?.to_owned())
}

fn fingerprint(bytes: &[u8]) -> String {
    sha256(bytes)[..8].to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::model::{Outcome, Sentences};

    /// The released record has a second source, which is not read again here.
    #[test]
    fn todays_reading_of_the_same_bytes_replaces_an_earlier_releases() {
        let released = include_str!("../../../tests/fixtures/releases/0.1.0/events/2021-101.yaml");
        let readings: [fn(&mut Record); 2] = [
            |new| new.events[0].ldt = None,
            |new| (new.outcome, new.events) = (Outcome::Incomplete, Vec::new()),
        ];
        for read_differently in readings {
            let store = tempfile::tempdir().unwrap();
            let mut new: Record = yaml::from_str(released).unwrap();
            let id = new.id().unwrap();
            fs::write(path_of(store.path(), id), released).unwrap();
            new.other_sources.clear();
            new.sentences = Some(Sentences::default());
            read_differently(&mut new);

            let filed = StoreWriter::open(store.path(), || {})
                .unwrap()
                .file(id, &new)
                .unwrap();
            assert_eq!(
                (filed.change, filed.concerns),
                (RecordChange::Changed, vec![])
            );
            assert_eq!(load_file(&path_of(store.path(), id)).unwrap().record, new);
            assert_eq!(file_names(&store.path().join(HISTORY)).unwrap().len(), 1);
        }
    }
}
