//! `ingest --check`: the regression gate for an archive and its store.

use std::io::Write;

use super::batch;
use super::console::{Stdout, complain};
use super::exit::{Ending, Exit};
use super::options::Paths;
use crate::desk::Desk;
use crate::desk::store::{self, Gate, GateResult, Horizon};
use crate::documents::check::Detail;
use crate::text::display::{count, printable};

pub(super) fn run(desk: Desk, paths: &Paths, out: &mut Stdout) -> Ending {
    let (stored, failures) = store::load(desk.store(), Horizon::ALL)?;
    failures
        .iter()
        .for_each(|failure| complain("error", failure));
    let mut gate = Gate::new(&stored);
    let tally = batch::run(
        &desk.plain_review(),
        paths,
        Detail::Whole,
        |reading, _| reading.record.clone(),
        |record| {
            gate.compare(record);
            Ok(())
        },
    )?;

    let GateResult {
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
