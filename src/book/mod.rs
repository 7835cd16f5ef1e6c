//! A desk's positions and prices: read from a spreadsheet, adjusted, and written back.
//!
//! ```text
//! bytes -> sheets -> tables, with their columns -> entries -> outcomes -> output
//! ```

mod adjust;
mod cells;
mod columns;
mod dates;
mod dating;
mod entry;
mod error;
mod headings;
mod holdings;
mod instruments;
mod layout;
mod mentions;
mod numbers;
mod output;
mod pools;
mod positions;
mod prices;
mod rows;
mod sections;
mod selection;
mod sheets;
mod step;
mod subtotals;
mod table;
mod totals;
mod unmarked;
mod words;

pub(crate) use adjust::Adjusted;
pub(crate) use error::{BookError, Remedy};
pub(crate) use holdings::Holding;
pub(crate) use layout::{ColumnChoice, Layout};
pub(crate) use output::{Fact, Form, Summary};
pub(crate) use positions::Book;
pub(crate) use prices::Prices;
pub(crate) use sheets::FILE_BYTES;
pub(crate) use step::{Allocation, Method, Step};
pub(crate) use totals::Totals;
pub(crate) use words::Right;
