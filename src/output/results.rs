//! The desk's operations that write files, each given the formats to write them in.

use std::io::{self, Write};
use std::path::Path;

use super::book::{BookingList, Form};
use crate::desk::book::{Booking, ColumnRole};
use crate::desk::decisions::Signature;
use crate::desk::evening::{Applied, ApplyRequest, Booked, Results, Run, VoidRequest};
use crate::desk::one_notice::{AdjustRequest, AdjustedBook};
use crate::desk::store::delivery::{ADJUSTED, BOOKINGS, WORKBOOK};
use crate::desk::{Desk, DeskError, yaml};

impl Desk {
    /// Adjusts a book for every stored event of one evening, or for none, and keeps a record of the run.
    ///
    /// The output folder gets `adjusted.csv`, `bookings.csv`, `adjustment.xlsx` and `run.yaml`.
    ///
    /// # Errors
    /// Gives [`DeskError::Stopped`] with all that must be cleared first, and fails if a file cannot be used.
    pub fn apply(&self, request: &ApplyRequest) -> Result<Applied, DeskError> {
        self.apply_with(request, write_result)
    }

    /// Reverses all that stands booked for an evening and book. Its events are then due again.
    ///
    /// The output folder gets `bookings.csv` and `run.yaml`.
    ///
    /// # Errors
    /// Refuses an evening on which nothing stands booked, and fails if the store is damaged.
    pub fn void(
        &self,
        request: &VoidRequest,
        signature: Signature<'_>,
    ) -> Result<Booked, DeskError> {
        self.void_with(request, signature, write_result)
    }

    /// Writes the results of the run with this id again. It books nothing, and the booking ids are the same.
    ///
    /// # Errors
    /// Fails if the run's kept files have been removed.
    pub fn reissue(&self, id: &str, output: impl AsRef<Path>) -> Result<Run, DeskError> {
        self.reissue_with(id, output.as_ref(), write_result)
    }

    /// Adjusts a book for one notice, and keeps no record. The adjusted book goes to `out`, as CSV, unless the
    /// request names a file for it.
    ///
    /// # Errors
    /// As [`clear`](Self::clear), and fails if the book cannot be read or a file cannot be written.
    pub fn adjust(
        &self,
        request: &AdjustRequest,
        out: &mut dyn Write,
    ) -> Result<AdjustedBook, DeskError> {
        self.adjust_with(
            request,
            out,
            [
                |adjusted, out| adjusted.write_book(Form::Plain, out),
                |adjusted, out| adjusted.write_bookings(Form::Plain, out),
            ],
        )
    }
}

fn write_result(name: &str, results: &Results<'_>, out: &mut dyn Write) -> io::Result<()> {
    let run = results.run;
    let bookings = BookingList {
        source: Box::new(|| match (results.corrections, results.adjusted) {
            (None, Some(adjusted)) => Box::new(adjusted.bookings()),
            (corrections, _) => Box::new(
                corrections
                    .into_iter()
                    .flatten()
                    .map(|it| it.clone() as Booking<'_>),
            ),
        }),
        roles: results.roles.clone(),
        form: Form::Traced,
        run: Some(&run.id),
    };
    match (name, results.adjusted) {
        (BOOKINGS, _) => bookings.write_csv(out),
        (ADJUSTED, Some(adjusted)) => adjusted.write_book(Form::Traced, out),
        (WORKBOOK, Some(adjusted)) => adjusted.write_workbook(&run.summary(), &bookings, out),
        _ => out.write_all(yaml::to_string(run)?.as_bytes()),
    }
}

/// The entries that a run would post, as its `bookings.csv` would have them.
pub(crate) fn write_preview(booked: &Booked, out: &mut dyn Write) -> io::Result<()> {
    let kept = booked.run.kept.as_ref();
    let results = Results {
        run: &booked.run,
        adjusted: None,
        roles: kept.map_or_else(|| vec![ColumnRole::Account], |it| it.columns.clone()),
        corrections: Some(&booked.corrections),
    };
    write_result(BOOKINGS, &results, out)
}
