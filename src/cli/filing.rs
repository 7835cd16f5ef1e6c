//! One pass of `ingest`: files the readings, and prints the table.

use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::batch::{self, Batch};
use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::inputs::Input;
use super::locked_store::say_waiting;
use crate::desk::store::{Arrivals, Change, Filed, StoreError, Writer};
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Outcome, Record, Rule, Severity};
use crate::output::tally::Tally;
use crate::output::{events, human};
use crate::text::display::{count, printable};

/// From this many files on, a terminal gets a progress bar.
const LONG_RUN: usize = 100;
/// Notices that the summary names.
const MAX_NAMED: usize = 12;
const INDENT: &str = "           ";

/// What one pass over some files came to.
#[derive(Default)]
pub(super) struct Run {
    tally: Tally,
    /// By [`Change`].
    changes: [usize; 4],
    /// Notices whose stored record could not be used.
    refused: usize,
    needing_attention: BTreeSet<String>,
}

pub(super) fn ingest(
    store: &Path,
    inputs: Vec<Input>,
    calendar: &Calendar,
    out: &mut Stdout,
) -> Result<Run, Error> {
    let waivers = Waivers::default();
    let batch = Batch {
        progress: progress_bar(inputs.len()),
        ..Batch::new(calendar, &waivers)
    };
    let (mut run, mut writer, mut has_heading) = (Run::default(), None, false);
    let mut arrivals = Arrivals::default();
    let is_on_screen = std::io::stdout().is_terminal();
    let consume = |(record, unread): (Record, Vec<String>)| {
        if record.outcome == Outcome::Unreadable {
            run.needing_attention.insert(record.source.path);
            return Ok(());
        }
        let filed = match (record.id(), &mut writer) {
            (None, _) => None,
            (Some(id), Some(writer)) => Some(Writer::file(writer, id, &record)),
            (Some(id), unopened) => {
                let opened = Writer::open(store, say_waiting)?;
                Some(unopened.insert(opened).file(id, &record))
            }
        };
        let filed = match filed.transpose() {
            Err(error @ StoreError::Record { .. }) => {
                batch.progress.suspend(|| complain("error", &error));
                run.refused += 1;
                None
            }
            filed => filed?,
        };
        if let Some(filed) = &filed {
            arrivals.add(&record, filed.change);
        }
        let mut text = run.note(&record, filed.as_ref(), unread);
        if !std::mem::replace(&mut has_heading, true) {
            let heading = events::table_heading();
            text = format!("{:9}  {}\n{text}", "STATUS", heading.trim_end());
        }
        if is_on_screen {
            batch
                .progress
                .suspend(|| out.write_all(text.as_bytes()).and_then(|()| out.flush()))?;
        } else {
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    };
    run.tally = batch.run(
        inputs.into_iter(),
        |reading, findings| {
            let unread = human::unread_sentences(reading, findings, false);
            (reading.record.clone(), unread)
        },
        consume,
    )?;
    for upset in arrivals.upsets(store)? {
        writeln!(out, "{:9}  {upset}", "follow-up")?;
        run.needing_attention.insert(upset.notice.to_string());
    }
    if has_heading {
        writeln!(out)?;
    }
    writeln!(out, "{}", run.summary())?;
    out.flush()?;
    Ok(run)
}

fn progress_bar(files: usize) -> ProgressBar {
    match ProgressStyle::with_template("{bar:40} {pos}/{len} files, {eta} left") {
        Ok(style) if files >= LONG_RUN => ProgressBar::new(files as u64).with_style(style),
        _ => ProgressBar::hidden(),
    }
}

impl Run {
    pub fn exit(&self) -> Exit {
        batch::exit(&self.tally)
            .max(Exit::flagged_if(self.tally.incomplete > 0))
            .max(Exit::bad_input_if(self.refused > 0))
    }

    /// Counts a record, and returns its rows of the table with the remarks under them.
    fn note(&mut self, record: &Record, filed: Option<&Filed>, unread: Vec<String>) -> String {
        let change = filed.map(|filed| filed.change);
        if let Some(change) = change {
            self.changes[change as usize] += 1;
        }
        let status = match change {
            Some(Change::New) => "new",
            Some(Change::Changed) => "changed",
            Some(Change::Unchanged) => "unchanged",
            Some(Change::Refused) | None => "not kept",
        };
        let concerns = filed.map_or(&[][..], |filed| &filed.concerns);
        if filed.is_none()
            || !concerns.is_empty()
            || Tally::unwaived(record).worst() > Some(Severity::Note)
        {
            self.needing_attention.insert(
                record
                    .id()
                    .map_or_else(|| record.source.path.clone(), |id| id.to_string()),
            );
        }
        let rows = events::rows(record)
            .map(|row| format!("{status:9}  {}\n", row.table_line().trim_end()));
        let changes = filed.iter().flat_map(|filed| &filed.changes).cloned();
        let concerns = concerns
            .iter()
            .map(|concern| format!("{}: {concern}", record.source.path));
        let findings = record
            .findings
            .iter()
            .filter(|finding| finding.rule != Rule::UnreadSentence)
            .map(|finding| human::brief(&record.source.path, finding))
            .chain(unread);
        let remarks = changes.chain(concerns).chain(findings);
        let remarks = remarks.map(|remark| format!("{INDENT}{}\n", printable(&remark)));
        rows.chain(remarks).collect()
    }

    fn summary(&self) -> String {
        let [new, changed, unchanged, _] = self.changes;
        let mut summary = format!(
            "{}: {new} new, {changed} changed, {unchanged} unchanged.",
            count(self.tally.notices, "notice")
        );
        summary += &self.tally.files();
        if !self.needing_attention.is_empty() {
            let named = self
                .needing_attention
                .iter()
                .take(MAX_NAMED)
                .cloned()
                .collect::<Vec<_>>()
                .join(", ");
            let more = if self.needing_attention.len() > MAX_NAMED {
                ", ..."
            } else {
                ""
            };
            summary += &format!(
                "\n{} needing attention: {}{more}",
                self.needing_attention.len(),
                printable(&named)
            );
        }
        summary
    }
}
