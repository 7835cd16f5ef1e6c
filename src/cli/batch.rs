//! Reads many files on every core, and hands the results on in path order without holding them all.

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::console::{complain, say};
use super::exit::{Error, Exit};
use super::inputs::Input;
use super::issuers::Issuers;
use crate::desk::waivers::{Reviewed, Waivers};
use crate::documents::check::Detail;
use crate::documents::read::Reading;
use crate::domain::calendar::Calendar;
use crate::domain::model::Outcome;
use crate::output::tally::Tally;

/// Files in hand at one time.
const CHUNK: usize = 1024;

pub(super) struct Batch<'a> {
    pub calendar: &'a Calendar,
    pub waivers: &'a Waivers,
    pub issuers: Option<&'a Issuers>,
    pub detail: Detail,
    pub progress: ProgressBar,
}

impl<'a> Batch<'a> {
    pub fn new(calendar: &'a Calendar, waivers: &'a Waivers) -> Self {
        Self {
            calendar,
            waivers,
            issuers: None,
            detail: Detail::Whole,
            progress: ProgressBar::hidden(),
        }
    }

    /// Runs `prepare` on each reading in parallel, and `consume` on its results in order.
    pub fn run<T: Send>(
        &self,
        mut inputs: impl Iterator<Item = Input>,
        prepare: impl Fn(&Reading, &[Reviewed<'_>]) -> T + Sync,
        mut consume: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<Tally, Error> {
        // A finding against the issuer stands at the term's place, which only a whole record has.
        let detail = self.issuers.map_or(self.detail, |_| Detail::Whole);
        let process = |mut reading: Reading| {
            if let Some(issuers) = self.issuers {
                issuers.announcements.check(&mut reading.record);
            }
            let (record, reviewed) = (&reading.record, self.waivers.review(&reading.record));
            let failure = record
                .findings
                .first()
                .filter(|_| record.outcome == Outcome::Unreadable);
            let failure =
                failure.map(|finding| format!("{}: {}", record.source.path, finding.message));
            (
                Tally::of(record, &reviewed),
                failure,
                prepare(&reading, &reviewed),
            )
        };
        let mut total = Tally::default();
        loop {
            let chunk: Vec<Input> = inputs.by_ref().take(CHUNK).collect();
            if chunk.is_empty() {
                self.progress.finish_and_clear();
                return Ok(total);
            }
            let files: Vec<Vec<_>> = chunk
                .par_iter()
                .with_max_len(1)
                .map(|input| input.read(self.calendar, detail))
                .map(|readings| readings.into_iter().map(process).collect())
                .collect();
            for results in files {
                total.skipped += usize::from(results.is_empty());
                for (tally, failure, result) in results {
                    total += tally;
                    if let Some(failure) = failure {
                        self.progress.suspend(|| complain("error", failure));
                    }
                    consume(result)?;
                }
                self.progress.inc(1);
            }
        }
    }

    /// The exit code that the notices' files and the announcements' call for.
    pub fn exit(&self, tally: &Tally) -> Exit {
        exit(tally).max(self.issuers.map_or(Exit::Done, Issuers::exit))
    }

    pub fn report_unused_waivers(&self) {
        for waiver in self.waivers.unused() {
            complain(
                "warning",
                format_args!("the waiver for {} matches no finding", waiver.subject()),
            );
        }
    }
}

/// The exit code that the files themselves call for.
pub(super) fn exit(tally: &Tally) -> Exit {
    if tally.notices == 0 && tally.unreadable == 0 {
        complain("error", "no notice was found");
    }
    if tally.notices == 0 || tally.unreadable > 0 {
        Exit::BadInput
    } else {
        Exit::Done
    }
}

/// For formats with no summary of their own.
pub(super) fn mention_skipped(tally: &Tally) {
    if tally.skipped > 0 {
        say(tally.files().trim_start());
    }
}
