//! A desk's positions: read from a spreadsheet, adjusted, and written back.

mod adjust;
mod columns;
mod delimited;
mod error;
mod numbers;
mod output;
mod positions;
mod sheet;
mod workbook;

pub(crate) use adjust::{Adjusted, Allocation, Method, Totals};
pub(crate) use positions::Book;
pub(crate) use sheet::FILE_BYTES;
