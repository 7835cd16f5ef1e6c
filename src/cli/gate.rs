//! `ingest --check`: the regression gate for an archive and its store.

use std::io::Write;
use std::path::Path;

use super::batch::{self, Batch};
use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::inputs::Paths;
use crate::desk::store::{self, Comparison, Gate};
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::text::display::{count, printable};

pub(super) fn run(
    paths: &Paths,
    store: &Path,
    calendar: &Calendar,
    out: &mut Stdout,
) -> Result<Exit, Error> {
    let (stored, failures) = store::load(store)?;
    failures
        .iter()
        .for_each(|failure| complain("error", failure));
    let mut gate = Gate::new(&stored);
    let tally = Batch::new(calendar, &Waivers::default()).run(
        paths.inputs(Some(store)),
        |reading, _| reading.record.clone(),
        |record| {
            gate.compare(record);
            Ok(())
        },
    )?;

    let Comparison {
        differing,
        unsourced,
        newly_unread,
    } = gate.finish();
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
    if newly_unread > 0 {
        write!(
            out,
            " {} in notices that an earlier release stored; `check` shows them.",
            count(newly_unread, "unread sentence")
        )?;
    }
    writeln!(out)?;
    let damaged = Exit::bad_input_if(!failures.is_empty());
    // A parser that no longer finds any notice has regressed, which is a difference and not bad usage.
    let files = if differing.is_empty() || tally.unreadable > 0 {
        batch::exit(&tally)
    } else {
        Exit::Flagged
    };
    Ok(files.max(damaged))
}
