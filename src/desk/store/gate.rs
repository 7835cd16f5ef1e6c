//! Holds new readings of an archive against its store.

use std::collections::{HashMap, HashSet};

use super::diff::{differences, new_holds};
use super::folder::Stored;
use super::sources::{is_same_content, sources};
use crate::desk::register::compare::{has_same_terms, is_worse_copy};
use crate::domain::model::{NoticeId, Record, Source};

/// What the readings came to.
pub(crate) struct GateResult {
    /// Each file that differs, with a line for each difference.
    pub differing: Vec<(String, Vec<String>)>,
    /// Records that had no source to be compared with.
    pub unsourced: usize,
    /// Unread sentences in notices that were stored with no account.
    pub newly_unread: usize,
}

/// What a file is known by: its SHA-256 and its name.
fn keys(source: &Source) -> impl Iterator<Item = &str> {
    source
        .sha256
        .as_deref()
        .into_iter()
        .chain(source.path.rsplit('/').next())
}

/// Sources are matched to records by content, so a moved archive compares the same.
pub(crate) struct Gate<'a> {
    stored: &'a [Stored],
    by_content: HashMap<&'a str, Vec<usize>>,
    by_id: HashMap<NoticeId, Vec<usize>>,
    compared: HashSet<usize>,
    /// Records whose own bytes were among the files.
    confirmed: HashSet<usize>,
    /// The path of each file that was read, under its SHA-256 and under its name.
    read: HashMap<String, String>,
    differing: Vec<Differing>,
    newly_unread: usize,
}

/// A file that does not give what is stored.
struct Differing {
    path: String,
    lines: Vec<String>,
    /// The record that excuses it, if that is confirmed.
    excuse: Option<usize>,
}

impl<'a> Gate<'a> {
    pub fn new(stored: &'a [Stored]) -> Self {
        let (mut by_content, mut by_id) =
            (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, Stored { record, .. }) in stored.iter().enumerate() {
            sources(record)
                .filter_map(|source| source.sha256.as_deref())
                .for_each(|hash| by_content.entry(hash).or_default().push(index));
            if let Some(id) = record.id() {
                by_id.entry(id).or_default().push(index);
            }
        }
        Self {
            stored,
            by_content,
            by_id,
            compared: HashSet::new(),
            confirmed: HashSet::new(),
            read: HashMap::new(),
            differing: Vec::new(),
            newly_unread: 0,
        }
    }

    pub fn compare(&mut self, new: Record) {
        let known = new
            .source
            .sha256
            .as_deref()
            .and_then(|hash| self.by_content.get(hash));
        self.read
            .extend(keys(&new.source).map(|key| (key.to_owned(), new.source.path.clone())));
        let is_from_it = |index: &&usize| {
            sources(&self.stored[**index].record).any(|source| is_same_content(source, &new.source))
        };
        let own = known
            .and_then(|records| records.iter().find(is_from_it))
            .copied();
        let numbered = new
            .id()
            .and_then(|id| self.by_id.get(&id))
            .map_or(&[][..], Vec::as_slice);
        let closest = numbered
            .iter()
            .copied()
            .min_by_key(|&index| !has_same_terms(&self.stored[index].record, &new));

        self.confirmed.extend(own);
        let (lines, excuse) = match own.or(closest) {
            Some(index) => {
                self.compared.insert(index);
                let old = &self.stored[index].record;
                // `ingest` keeps no worse copy, so one that lies beside the good source is no difference.
                let is_excused = own.is_none()
                    && is_worse_copy(&new, old)
                    && new_holds(old, &new).next().is_none();
                let found = differences(old, &new);
                self.newly_unread += found.newly_unread;
                (found.lines, is_excused.then_some(index))
            }
            None => {
                let line = new
                    .id()
                    .map(|id| format!("notice {id} is not in the store"));
                (Vec::from_iter(line), None)
            }
        };
        if !lines.is_empty() {
            let path = new.source.path;
            self.differing.push(Differing {
                path,
                lines,
                excuse,
            });
        }
    }

    pub fn finish(self) -> GateResult {
        let mut differing = Vec::new();
        for file in self.differing {
            if !file.excuse.is_some_and(|it| self.confirmed.contains(&it)) {
                differing.push((file.path, file.lines));
            }
        }
        let mut unsourced = 0;
        for (index, Stored { path, record }) in self.stored.iter().enumerate() {
            if self.compared.contains(&index) {
                continue;
            }
            let mut known_by = sources(record).flat_map(keys);
            match known_by.find_map(|key| self.read.get(key)) {
                Some(source) => {
                    let line = format!("it no longer gives the record {}", path.display());
                    differing.push((source.clone(), vec![line]));
                }
                None => unsourced += 1,
            }
        }
        GateResult {
            differing,
            unsourced,
            newly_unread: self.newly_unread,
        }
    }
}
