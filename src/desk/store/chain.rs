//! The journal on disk: a line for each entry, each with the hash of the one before.
//!
//! A chain shows a change within it, but not the loss of its end. So a second file, the head, says how long it is.
//! An entry counts once its whole line is there. The head follows, and may lag after a kill.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::folder::{StoreError, file_names};
use super::lock::Lock;
use crate::desk::journal::JournalEntry;
use crate::documents::read::sha256;
use crate::domain::model::FORMAT_VERSION;

pub(super) const JOURNAL: &str = "journal.jsonl";
pub(super) const HEAD: &str = "journal.head";
/// What the first entry has for the hash of the one before.
const START: &str = "0000000000000000000000000000000000000000000000000000000000000000";

/// How far the journal reaches.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Head {
    format_version: u32,
    pub entries: usize,
    /// Of the last entry.
    hash: String,
}

/// The state of the two files.
#[derive(Default)]
pub(super) struct Chain {
    /// As the journal itself has it.
    pub end: Head,
    /// The length of its whole lines.
    bytes: u64,
    /// How many entries the head knows of. Their copies have been written.
    pub settled: usize,
}

/// One line, taken apart.
pub(super) struct ChainLink<'a> {
    previous: &'a str,
    hash: &'a str,
    /// The entry, in JSON.
    pub body: &'a str,
}

impl Default for Head {
    fn default() -> Self {
        Self {
            format_version: FORMAT_VERSION,
            entries: 0,
            hash: START.to_owned(),
        }
    }
}

impl Head {
    pub fn read(store: &Path) -> Result<Option<Self>, StoreError> {
        let path = store.join(HEAD);
        let Some(bytes) = read_if_present(&path)? else {
            return Ok(None);
        };
        match serde_json::from_slice::<Self>(&bytes) {
            Ok(head) if head.format_version > FORMAT_VERSION => {
                Err(StoreError::newer(&path, head.format_version))
            }
            Ok(head) => Ok(Some(head)),
            Err(_) => Err(StoreError::damaged(&path, "cannot be read")),
        }
    }

    /// Moves on past one more entry, and gives its line.
    pub fn link(&mut self, body: &str) -> String {
        let hash = sha256([&self.hash, body].concat().as_bytes());
        let previous = std::mem::replace(&mut self.hash, hash);
        self.entries += 1;
        format!(
            "{{\"previous\":\"{previous}\",\"hash\":\"{}\",\"entry\":{body}}}\n",
            self.hash
        )
    }
}

impl<'a> ChainLink<'a> {
    /// Absent unless the line has its own hash.
    pub fn read(line: &'a [u8]) -> Option<(Self, JournalEntry)> {
        let line = str::from_utf8(line).ok()?.trim_end();
        let (previous, rest) = line
            .strip_prefix(r#"{"previous":""#)?
            .split_once(r#"","hash":""#)?;
        let (hash, body) = rest.strip_suffix('}')?.split_once(r#"","entry":"#)?;
        let is_whole = sha256([previous, body].concat().as_bytes()) == hash;
        let entry = serde_json::from_str(body).ok().filter(|_| is_whole)?;
        Some((
            Self {
                previous,
                hash,
                body,
            },
            entry,
        ))
    }
}

impl Chain {
    /// The entries up to the first fault. Each fault joins `failures`.
    pub fn load(
        store: &Path,
        failures: &mut Vec<StoreError>,
    ) -> Result<(Self, Vec<JournalEntry>), StoreError> {
        // The head is read first, so that an entry which is added meanwhile cannot make it seem ahead.
        let head = Head::read(store).unwrap_or_else(|failure| {
            failures.push(failure);
            Some(Head::default())
        });
        let path = store.join(JOURNAL);
        let bytes = read_if_present(&path)?;
        if head.is_none() && bytes.is_some() {
            failures.push(StoreError::damaged(&store.join(HEAD), "is missing"));
        }
        let (chain, entries, fault) =
            Self::parse(&bytes.unwrap_or_default(), &head.unwrap_or_default());
        failures.extend(fault.map(|fault| StoreError::damaged(&path, fault)));
        for name in rivals(store)? {
            let fault = "may be a second journal, such as a synced drive makes when two people write at once";
            failures.push(StoreError::damaged(&store.join(name), fault));
        }
        Ok((chain, entries))
    }

    fn parse(bytes: &[u8], head: &Head) -> (Self, Vec<JournalEntry>, Option<String>) {
        // A last line without its end was being written when its run was killed.
        let lines: Vec<&[u8]> = (bytes.split_inclusive(|&byte| byte == b'\n'))
            .filter(|line| line.ends_with(b"\n"))
            .collect();
        let links: Vec<_> = lines.par_iter().map(|line| ChainLink::read(line)).collect();
        let mut chain = Self {
            settled: head.entries,
            ..Self::default()
        };
        let (mut entries, mut fault) = (Vec::new(), None);
        for (line, link) in lines.iter().zip(links) {
            let number = entries.len() + 1;
            match link {
                None => fault = Some(format!("has been changed at line {number}")),
                Some((link, _)) if link.previous != chain.end.hash => {
                    fault = Some(format!("has lost or gained an entry before line {number}"));
                }
                Some((link, _)) if number == head.entries && link.hash != head.hash => {
                    fault = Some(format!(
                        "has another entry at line {number} than {HEAD} knows"
                    ));
                }
                Some((link, entry)) => {
                    link.hash.clone_into(&mut chain.end.hash);
                    chain.end.entries = number;
                    chain.bytes += line.len() as u64;
                    entries.push(entry);
                    continue;
                }
            }
            break;
        }
        let (has, should_have) = (entries.len(), head.entries);
        let cut = || format!("has been cut: it has {has} of its {should_have} entries");
        let fault = fault.or_else(|| (has < should_have).then(cut));
        (chain, entries, fault)
    }

    /// Adds the entries, or else leaves the journal as it was.
    pub fn append(&mut self, lock: &Lock, entries: &[JournalEntry]) -> Result<(), StoreError> {
        if self.end.entries == 0 {
            self.settle(lock)?;
        }
        let path = lock.folder().join(JOURNAL);
        let mut end = self.end.clone();
        let mut write = || {
            let mut lines = String::new();
            for entry in entries {
                lines += &end.link(&serde_json::to_string(entry)?);
            }
            if !path.exists() {
                lock.write_shared(&path, b"")?;
            }
            let mut file = File::options().write(true).open(&path)?;
            file.set_len(self.bytes)?;
            io::Seek::seek(&mut file, io::SeekFrom::End(0))?;
            let written = file
                .write_all(lines.as_bytes())
                .and_then(|()| file.sync_all());
            written.inspect_err(|_| drop(file.set_len(self.bytes)))?;
            Ok(lines.len() as u64)
        };
        self.bytes += write().map_err(StoreError::io("add to", &path))?;
        self.end = end;
        Ok(())
    }

    /// Brings the head up to the end of the journal.
    pub fn settle(&mut self, lock: &Lock) -> Result<(), StoreError> {
        let path = lock.folder().join(HEAD);
        let write =
            || lock.write_shared(&path, (serde_json::to_string(&self.end)? + "\n").as_bytes());
        write().map_err(StoreError::io("write", &path))?;
        self.settled = self.end.entries;
        Ok(())
    }
}

/// The files that may be conflict copies of the journal or its head.
pub(super) fn rivals(store: &Path) -> Result<Vec<String>, StoreError> {
    let mut names = file_names(store)?;
    names.retain(|name| {
        name.to_lowercase().contains("journal")
            && ![JOURNAL, HEAD].contains(&&**name)
            && !name.starts_with('.')
    });
    Ok(names)
}

pub(super) fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, StoreError> {
    match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(StoreError::io("read", path)),
    }
}
