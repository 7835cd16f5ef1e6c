//! The adjusted book and the entries to post, as CSV and as a workbook.

mod advices;
mod bookings;
mod positions;
mod run_summary;
mod summary;
mod value;
mod worksheet;

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use rust_xlsxwriter::XlsxError;

use crate::desk::book::adjust::Adjusted;
use crate::text::csv::Csv;
pub(crate) use bookings::BookingList;
pub(crate) use summary::Summary;
pub(crate) use value::Form;
use value::{CellValue, Rows};
use worksheet::{MAX_ROWS, TableWriter};

impl Adjusted<'_> {
    /// The input's rows and columns, and then the outcome of each.
    pub fn write_book(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&positions::Positions::new(self, form), out)
    }

    /// The entries to post.
    pub fn write_bookings(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        BookingList::of(self, form).write_csv(out)
    }

    /// A summary, the book, the bookings and the advices, on a sheet each.
    pub fn write_workbook(
        &self,
        summary: &Summary,
        bookings: &BookingList<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        // The workbook's writer keeps its rows in temporary files, and panics if it cannot write them.
        let built = catch_unwind(AssertUnwindSafe(|| {
            self.workbook(summary, bookings, MAX_ROWS)
        }));
        let no_room = || {
            let folder = std::env::temp_dir();
            format!(
                "the workbook's rows cannot be written to {}; is the disk full?",
                folder.display()
            )
        };
        let built = built.map_err(|_| io::Error::other(no_room()))?;
        out.write_all(&built.map_err(io::Error::other)?)
    }

    fn workbook(
        &self,
        summary: &Summary,
        bookings: &BookingList<'_>,
        max_rows: u32,
    ) -> Result<Vec<u8>, XlsxError> {
        let mut writer = TableWriter::new(max_rows);
        writer.workbook.add_worksheet().set_name("Summary")?;
        writer.add("Adjusted", &positions::Positions::new(self, Form::Traced))?;
        writer.add("Bookings", bookings)?;
        writer.add("Advices", &advices::Advices::new(self))?;
        let first = writer.workbook.worksheet_from_index(0)?;
        summary::write(first, self, summary, &writer.left_out, &writer.styles)?;
        writer.workbook.save_to_buffer()
    }
}

fn write_csv(rows: &impl Rows, out: &mut dyn Write) -> io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(rows.headings())?;
    rows.each(|row| csv.row(row.iter().map(CellValue::text)))?;
    csv.finish()
}

#[cfg(test)]
mod tests;
