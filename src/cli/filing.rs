//! One pass of `ingest`: files the readings, and prints the table.

use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};

use super::batch;
use super::console::{Stdout, complain};
use super::exit::Exit;
use crate::desk::inbox::InboxFile;
use crate::desk::ingest::Arrival;
use crate::desk::store::{Filed, RecordChange};
use crate::desk::waivers::Waivers;
use crate::desk::{Desk, DeskError};
use crate::documents::read::Reading;
use crate::domain::model::{Record, Rule, Severity};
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
pub(super) struct Pass {
    tally: Tally,
    /// By [`RecordChange`].
    changes: [usize; 4],
    /// Notices whose stored record could not be used.
    refused: usize,
    needing_attention: BTreeSet<String>,
}

pub(super) fn ingest(
    desk: &Desk,
    files: Vec<InboxFile>,
    out: &mut Stdout,
) -> Result<Pass, DeskError> {
    let progress = progress_bar(files.len());
    let (mut pass, mut has_heading) = (Pass::default(), false);
    let is_on_screen = std::io::stdout().is_terminal();
    let no_waivers = Waivers::default();
    let unread = |reading: &Reading| {
        human::unread_sentences(reading, &no_waivers.review(&reading.record), false)
    };
    let show = |Arrival { record, filed }, unread| {
        pass.tally += Tally::unwaived(&record);
        progress.inc(record.source.part.is_none_or(|part| part == 1).into());
        if let Some(failure) = batch::failure(&record) {
            progress.suspend(|| complain("error", failure));
            pass.needing_attention.insert(record.source.path);
            return Ok(());
        }
        let mut text = pass.note(&record, filed.as_ref(), unread);
        if !std::mem::replace(&mut has_heading, true) {
            let heading = events::table_heading();
            text = format!("{:9}  {}\n{text}", "STATUS", heading.trim_end());
        }
        if is_on_screen {
            progress.suspend(|| out.write_all(text.as_bytes()).and_then(|()| out.flush()))?;
        } else {
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    };
    let ingested = desk.ingest_each(files.into_iter(), unread, show)?;
    progress.finish_and_clear();
    (pass.tally.skipped, pass.refused) = (ingested.skipped, ingested.refused);
    for change in ingested.status_changes {
        writeln!(out, "{:9}  {change}", "follow-up")?;
        pass.needing_attention.insert(change.notice.to_string());
    }
    for (notice, lapse) in ingested.lapses {
        writeln!(out, "{:9}  {notice}: {}", "lapsed", printable(&lapse))?;
        pass.needing_attention.insert(notice.to_string());
    }
    for unsorted in ingested.unsorted {
        writeln!(
            out,
            "{:9}  {}",
            "unsorted",
            printable(&format!("{}: {}", unsorted.file.path, unsorted.why))
        )?;
        pass.needing_attention.insert(unsorted.file.path);
    }
    for change in &ingested.booked_changes {
        writeln!(out, "{:9}  {}", "TO AMEND", printable(change))?;
        complain(
            "warning",
            format_args!("{change}; `jse-notices today` has the command that amends it"),
        );
    }
    if has_heading {
        writeln!(out)?;
    }
    writeln!(out, "{}", pass.summary())?;
    out.flush()?;
    Ok(pass)
}

fn progress_bar(files: usize) -> ProgressBar {
    match ProgressStyle::with_template("{bar:40} {pos}/{len} files, {eta} left") {
        Ok(style) if files >= LONG_RUN => ProgressBar::new(files as u64).with_style(style),
        _ => ProgressBar::hidden(),
    }
}

impl Pass {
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
            Some(RecordChange::New) => "new",
            Some(RecordChange::Changed) => "changed",
            Some(RecordChange::Unchanged) => "unchanged",
            Some(RecordChange::Refused) | None => "not kept",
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
