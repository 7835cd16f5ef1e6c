//! A desk's positions and prices: read from a spreadsheet, adjusted, and written back.
//!
//! ```text
//! bytes -> sheets -> tables, with their columns -> entries -> outcomes -> output
//! ```

pub(crate) mod adjust;
mod cells;
pub(crate) mod columns;
mod dating;
pub(crate) mod entry;
mod error;
mod headings;
mod holdings;
mod instruments;
pub(crate) mod layout;
mod mentions;
mod numbers;
mod pools;
mod positions;
mod prices;
mod rows;
mod sections;
mod selection;
pub(crate) mod sheets;
pub(crate) mod step;
mod subtotals;
pub(crate) mod table;
mod title_dates;
pub(crate) mod totals;
mod unmarked;
pub(crate) mod words;

pub(crate) use adjust::Adjusted;
pub(crate) use error::{BookError, Remedy};
pub(crate) use holdings::Holding;
pub(crate) use layout::{ColumnChoice, Layout};
pub(crate) use positions::Book;
pub(crate) use prices::Prices;
pub(crate) use sheets::FILE_BYTES;
pub(crate) use step::{Allocation, Method, Step};
pub(crate) use totals::Totals;
pub(crate) use words::Right;
