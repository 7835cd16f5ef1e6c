//! The desk's operations that write files, each given the formats to write them in.

use std::io::{self, Write};

use super::book::{BookingList, Form};
use crate::desk::book::Adjusted;
use crate::desk::evening::{Applied, ApplyRequest, Run};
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

fn write_result(
    name: &str,
    run: &Run,
    adjusted: &Adjusted<'_>,
    out: &mut dyn Write,
) -> io::Result<()> {
    match name {
        ADJUSTED => adjusted.write_book(Form::Traced, out),
        BOOKINGS => adjusted.write_bookings(Form::Traced, out),
        WORKBOOK => adjusted.write_workbook(
            &run.summary(),
            &BookingList::of(adjusted, Form::Traced),
            out,
        ),
        _ => out.write_all(yaml::to_string(run)?.as_bytes()),
    }
}
