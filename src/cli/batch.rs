//! What the commands that read many files share: the count of what they found, and the exit code.

use super::console::{complain, say};
use super::exit::Exit;
use super::options::{ConsultedStore, GlobalOptions, Paths, ReviewOptions};
use crate::desk::DeskError;
use crate::desk::review::Review;
use crate::desk::waivers::Reviewed;
use crate::documents::check::Detail;
use crate::documents::read::Reading;
use crate::domain::model::{Outcome, Record};
use crate::output::tally::Tally;

impl ReviewOptions {
    pub fn start(
        &self,
        store: &ConsultedStore,
        global: &GlobalOptions,
    ) -> Result<Review, DeskError> {
        (global.consult(store.store.as_deref())?)
            .review(self.waivers.as_deref(), &self.announcements)
    }
}

/// Runs `prepare` on each reading in parallel, and `consume` on its results in path order.
pub(super) fn run<T: Send>(
    review: &Review,
    paths: &Paths,
    detail: Detail,
    prepare: impl Fn(&Reading, &[Reviewed<'_>]) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), DeskError>,
) -> Result<Tally, DeskError> {
    let prepare = |reading: &Reading, findings: &[Reviewed<'_>]| {
        let record = &reading.record;
        (
            Tally::of(record, findings),
            failure(record),
            prepare(reading, findings),
        )
    };
    let mut total = Tally::default();
    for results in review.read(&paths.paths, detail, prepare) {
        total.skipped += usize::from(results.is_empty());
        for (tally, failure, result) in results {
            total += tally;
            failure.inspect(|failure| complain("error", failure));
            consume(result)?;
        }
    }
    Ok(total)
}

/// Why the file could not be read, if it could not.
pub(super) fn failure(record: &Record) -> Option<String> {
    let cause = (record.findings.first()).filter(|_| record.outcome == Outcome::Unreadable)?;
    Some(format!("{}: {}", record.source.path, cause.message))
}

/// The exit code that the files themselves call for.
pub(super) fn exit(tally: &Tally) -> Exit {
    if tally.notices == 0 && tally.unreadable == 0 {
        complain("error", "no notice was found");
    }
    Exit::bad_input_if(tally.notices == 0 || tally.unreadable > 0)
}

/// The same, with the announcements: one that could not be read may be the one that differs.
pub(super) fn exit_with(review: &Review, tally: &Tally) -> Exit {
    exit(tally).max(Exit::bad_input_if(
        !review.unread_announcements().is_empty(),
    ))
}

/// For formats with no summary of their own.
pub(super) fn mention_skipped(tally: &Tally) {
    if tally.skipped > 0 {
        say(tally.files().trim_start());
    }
}
