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
pub(crate) use summary::{Fact, Summary};
pub(crate) use value::Form;
use value::{Rows, Value};
use worksheet::{MAX_ROWS, Styles};

impl Adjusted<'_> {
    /// The input's rows and columns, and then the outcome of each.
    pub fn write_book(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&positions::Positions::new(self, form), out)
    }

    /// Extra contracts for futures and CFDs, and a close-out and a reopening for each option, all at zero.
    pub fn write_bookings(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&bookings::Bookings::new(self, form), out)
    }

    /// A summary, the book and the bookings, on a sheet each.
    pub fn write_workbook(&self, summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.workbook(summary, MAX_ROWS).map_err(io::Error::other)?)
    }

    fn workbook(&self, summary: &Summary, most_rows: u32) -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, styles) = (Workbook::new(), Styles::new());
        workbook.add_worksheet().set_name("Summary")?;
        let sheet = workbook
            .add_worksheet_with_constant_memory()?
            .set_name("Adjusted")?;
        let book = positions::Positions::new(self, Form::Traced);
        let mut left_out = worksheet::write(sheet, &book, &styles, most_rows)?;
        let sheet = workbook
            .add_worksheet_with_constant_memory()?
            .set_name("Bookings")?;
        let bookings = bookings::Bookings::new(self, Form::Traced);
        left_out.extend(worksheet::write(sheet, &bookings, &styles, most_rows)?);
        summary::write(
            workbook.worksheet_from_index(0)?,
            self,
            summary,
            &left_out,
            &styles,
        )?;
        workbook.save_to_buffer()
    }
}

fn write_csv(rows: &impl Rows, out: &mut dyn Write) -> io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(rows.headings())?;
    rows.each(|row| csv.row(row.iter().map(Value::text)))?;
    csv.finish()
}

#[cfg(test)]
mod tests;
