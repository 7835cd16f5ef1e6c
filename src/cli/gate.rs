//! `ingest --check`: the regression gate for an archive and its store.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use super::batch::{self, Batch};
use super::console::{Stdout, complain};
use super::ingest::Args;
use super::{Error, Exit};
use crate::calendar::Calendar;
use crate::model::{NoticeId, Record, Source};
use crate::render::{count, printable};
use crate::store::compare::{has_same_terms, is_worse_copy, sources};
use crate::store::diff::differences;
use crate::store::{self, Stored};
use crate::waivers::Waivers;

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let (stored, failures) = store::load(&args.store)?;
    failures
        .iter()
        .for_each(|failure| complain("error", failure));
    let mut gate = Gate::new(&stored);
    let tally = Batch::new(calendar, &Waivers::default()).run(
        args.paths.inputs(Some(&args.store)),
        |reading, _| reading.record.clone(),
        |record| {
            gate.compare(record);
            Ok(())
        },
    )?;

    let (differing, unsourced) = gate.finish();
    for (path, lines) in &differing {
        writeln!(out, "{}", printable(path))?;
        lines
            .iter()
            .try_for_each(|line| writeln!(out, "  {}", printable(line)))?;
    }
    write!(
        out,
        "Compared {} with the store: {} different.{}",
        count(tally.notices, "notice"),
        differing.len(),
        tally.files()
    )?;
    if unsourced > 0 {
        write!(
            out,
            " {} had no source among these files.",
            count(unsourced, "stored record")
        )?;
    }
    writeln!(out)?;
    let damaged = if failures.is_empty() {
        Exit::Done
    } else {
        Exit::BadInput
    };
    // A parser that no longer finds any notice has regressed, which is a difference and not bad usage.
    let files = if differing.is_empty() || tally.unreadable > 0 {
        batch::exit(&tally)
    } else {
        Exit::Flagged
    };
    Ok(files.max(damaged))
}

fn keys(source: &Source) -> impl Iterator<Item = &str> {
    source
        .sha256
        .as_deref()
        .into_iter()
        .chain(source.path.rsplit('/').next())
}

/// Sources are matched to records by content, so a moved archive compares the same.
struct Gate<'a> {
    stored: &'a [Stored],
    by_content: HashMap<&'a str, Vec<usize>>,
    by_id: HashMap<NoticeId, Vec<usize>>,
    compared: HashSet<usize>,
    /// Records whose own bytes were among the files.
    confirmed: HashSet<usize>,
    /// The path of each file that was read, under its SHA-256 and under its name.
    read: HashMap<String, String>,
    /// The path, the differences, and the record that would excuse them if it is confirmed.
    differing: Vec<(String, Vec<String>, Option<usize>)>,
}

impl<'a> Gate<'a> {
    fn new(stored: &'a [Stored]) -> Self {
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
        }
    }

    fn compare(&mut self, new: Record) {
        let known = new
            .source
            .sha256
            .as_deref()
            .and_then(|hash| self.by_content.get(hash));
        self.read
            .extend(keys(&new.source).map(|key| (key.to_owned(), new.source.path.clone())));
        let is_from_it = |index: &&usize| {
            sources(&self.stored[**index].record)
                .any(|source| store::compare::is_same_content(source, &new.source))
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
                (
                    differences(old, &new),
                    Some(index).filter(|_| own.is_none() && is_worse_copy(&new, old)),
                )
            }
            None => (
                new.id()
                    .map(|id| format!("notice {id} is not in the store"))
                    .into_iter()
                    .collect(),
                None,
            ),
        };
        if !lines.is_empty() {
            self.differing.push((new.source.path, lines, excuse));
        }
    }

    /// The differences by path, and how many records had no source to be compared with.
    fn finish(self) -> (Vec<(String, Vec<String>)>, usize) {
        let open = self
            .differing
            .into_iter()
            .filter(|(.., excuse)| !excuse.is_some_and(|index| self.confirmed.contains(&index)));
        let mut differing: Vec<_> = open.map(|(path, lines, _)| (path, lines)).collect();
        let mut unsourced = 0;
        for (_, Stored { path, record }) in self
            .stored
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.compared.contains(index))
        {
            match sources(record)
                .flat_map(keys)
                .find_map(|key| self.read.get(key))
            {
                Some(source) => differing.push((
                    source.clone(),
                    vec![format!("it no longer gives the record {}", path.display())],
                )),
                None => unsourced += 1,
            }
        }
        (differing, unsourced)
    }
}
