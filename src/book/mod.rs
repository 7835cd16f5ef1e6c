//! A desk's positions: read from a spreadsheet, adjusted, and written back.

mod adjust;
mod columns;
mod delimited;
mod numbers;
mod output;
mod positions;
mod sheet;
mod workbook;

pub(crate) use adjust::{Adjusted, Allocation, Method, Totals};
pub(crate) use positions::Book;

use crate::source::limits::MEGABYTE;

/// A positions file on disk. Some four million rows.
pub(crate) const FILE_BYTES: usize = 256 * MEGABYTE;

#[derive(Debug, thiserror::Error)]
pub(crate) enum BookError {
    #[error("row {row}, column {column} ({heading}): {problem}")]
    Cell {
        row: u32,
        column: usize,
        heading: String,
        problem: String,
    },
    #[error("row {row}: {problem}")]
    Row { row: u32, problem: String },
    #[error("{0}")]
    File(String),
}
