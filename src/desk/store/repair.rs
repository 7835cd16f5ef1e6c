//! Makes one sound journal out of all that is left of a damaged one. Nothing is deleted: it goes to `history/`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::chain::{self, Chain, ChainLink, HEAD, Head, JOURNAL, read_if_present};
use super::contents::StoreContents;
use super::copies;
use super::folder::{HISTORY, StoreError};
use super::lock::Lock;
use crate::desk::files::short_hash;
use crate::desk::journal::{Deed, Journal, JournalEntry};

/// Entries, each with the text that it was stored as.
#[derive(Default)]
struct Salvage(Vec<(JournalEntry, String)>);

impl Salvage {
    /// An entry from elsewhere goes in by its time.
    fn add(&mut self, entry: JournalEntry, body: String, is_in_order: bool) {
        let is_later = |(known, _): &(JournalEntry, _)| !is_in_order && known.time > entry.time;
        let later = self.0.iter().rev().take_while(|it| is_later(it)).count();
        self.0.insert(self.0.len() - later, (entry, body));
    }

    fn add_journal(&mut self, bytes: &[u8]) {
        let is_first = self.0.is_empty();
        let mut known: BTreeSet<String> = self.0.iter().map(|it| it.0.id.clone()).collect();
        for (link, entry) in bytes
            .split(|&byte| byte == b'\n')
            .filter_map(ChainLink::read)
        {
            if known.insert(entry.id.clone()) {
                self.add(entry, link.body.to_owned(), is_first);
            }
        }
    }
}

impl Lock {
    /// Rebuilds the journal and its copies, and ends the journal with `repair`, which then says what was done.
    pub fn repair(
        &self,
        contents: &StoreContents,
        mut repair: JournalEntry,
    ) -> Result<JournalEntry, StoreError> {
        let store = self.folder();
        let rivals = chain::rivals(store)?;
        let mut salvage = Salvage::default();
        for name in std::iter::once(JOURNAL).chain(rivals.iter().map(String::as_str)) {
            salvage.add_journal(&read_if_present(&store.join(name))?.unwrap_or_default());
        }
        let found = copies::paths(store)?.into_iter();
        for mut entry in found
            .filter_map(|path| copies::read(store, &path).ok())
            .flat_map(|it| it.entries)
        {
            let is_known = |(known, _): &(JournalEntry, _)| {
                (entry.run().is_some() && known.id == entry.id)
                    || copies::is_same_deed(known, &entry)
            };
            if !salvage.0.iter().any(is_known) {
                entry.needs_approval = repair.needs_approval;
                salvage.add(entry, String::new(), false);
            }
        }

        let lost = contents.chain.settled.saturating_sub(salvage.0.len());
        let failures = contents.failures.iter().filter(|it| it.is_repairable());
        let faults = failures.clone().map(ToString::to_string);
        let loss = (lost > 0)
            .then(|| format!("at least {lost} of the journal's entries could not be recovered"));
        repair.deed = Deed::Repair(Vec::from_iter(faults.chain(loss)).join("; "));
        salvage.0.push((repair, String::new()));

        let damaged: Vec<&Path> = failures.map(StoreError::path).collect();
        for path in damaged.iter().filter(|path| path.is_file()) {
            self.keep_damaged(path)?;
        }
        let journal = self.write_journal(salvage)?;
        let mut copied = BTreeSet::new();
        for entry in journal.entries() {
            if let Some(path) = copies::path_of(entry).map(|path| store.join(path))
                && (damaged.contains(&&*path) || !path.exists() || entry.confirmation().is_some())
                && copied.insert(path.clone())
            {
                // With no confirmation that counts, there is no copy to take its place.
                let _ = fs::remove_file(&path);
                self.write_copy(entry, &journal)?;
            }
        }
        let is_spent = |path: &Path| {
            !copied.contains(path) && !path.ends_with(JOURNAL) && !path.ends_with(HEAD)
        };
        for path in damaged
            .into_iter()
            .filter(|path| is_spent(path) && path.is_file())
        {
            fs::remove_file(path).map_err(StoreError::io("remove", path))?;
        }
        Ok(journal.entries()[journal.entries().len() - 1].clone())
    }

    fn write_journal(&self, salvage: Salvage) -> Result<Journal, StoreError> {
        let path = self.folder().join(JOURNAL);
        let (mut journal, mut end, mut lines) =
            (Journal::default(), Head::default(), String::new());
        let write = || {
            for (entry, mut body) in salvage.0 {
                journal.push(entry);
                if body.is_empty() {
                    body = serde_json::to_string(&journal.entries().last())?;
                }
                lines += &end.link(&body);
            }
            self.write_shared(&path, lines.as_bytes())
        };
        write().map_err(StoreError::io("write", &path))?;
        let mut chain = Chain::default();
        chain.end = end;
        chain.settle(self)?;
        Ok(journal)
    }

    fn keep_damaged(&self, path: &Path) -> Result<(), StoreError> {
        let bytes = fs::read(path).map_err(StoreError::io("read", path))?;
        let name = path.file_name().unwrap_or_default().display();
        let copy = self
            .subfolder(HISTORY)?
            .join(format!("{name}.{}.damaged", short_hash(&bytes)));
        (self.write_shared(&copy, &bytes)).map_err(StoreError::io("write", &copy))
    }
}
