//! The adjusted book and the entries to post, as CSV and as a workbook.

mod bookings;
mod positions;
mod run_summary;
mod summary;
mod value;
mod worksheet;

use std::io::{self, Write};

use rust_xlsxwriter::{Workbook, XlsxError};

use crate::desk::book::adjust::Adjusted;
use crate::text::csv::Csv;
pub(crate) use bookings::BookingList;
pub(crate) use summary::Summary;
pub(crate) use value::Form;
use value::{CellValue, Rows};
use worksheet::{CellFormats, MAX_ROWS};

impl Adjusted<'_> {
    /// The input's rows and columns, and then the outcome of each.
    pub fn write_book(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&positions::Positions::new(self, form), out)
    }

    /// Extra contracts for futures and CFDs, and a close-out and a reopening for each option, all at zero.
    pub fn write_bookings(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        BookingList::of(self, form).write_csv(out)
    }

    /// A summary, the book and the bookings, on a sheet each.
    pub fn write_workbook(
        &self,
        summary: &Summary,
        bookings: &BookingList<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        out.write_all(
            &self
                .workbook(summary, bookings, MAX_ROWS)
                .map_err(io::Error::other)?,
        )
    }

    fn workbook(
        &self,
        summary: &Summary,
        bookings: &BookingList<'_>,
        max_rows: u32,
    ) -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, styles) = (Workbook::new(), CellFormats::new());
        workbook.add_worksheet().set_name("Summary")?;
        let book = positions::Positions::new(self, Form::Traced);
        let mut left_out = worksheet::add(&mut workbook, "Adjusted", &book, &styles, max_rows)?;
        left_out.extend(worksheet::add(
            &mut workbook,
            "Bookings",
            bookings,
            &styles,
            max_rows,
        )?);
        let first = workbook.worksheet_from_index(0)?;
        summary::write(first, self, summary, &left_out, &styles)?;
        workbook.save_to_buffer()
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
