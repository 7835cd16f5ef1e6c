//! A desk's positions and prices: read from a spreadsheet, adjusted, and written back.
//!
//! ```text
//! bytes -> sheets -> tables, with their columns -> entries -> outcomes -> bookings
//! ```

pub(crate) mod adjust;
mod banners;
mod bookings;
mod cells;
mod columns;
mod dating;
pub(crate) mod entry;
mod error;
mod header;
mod instruments;
mod layout;
mod mentions;
mod numbers;
mod pools;
pub(crate) mod positions;

mod prices;
mod question;
mod readback;
mod repeats;
mod rows;
mod sections;
mod selection;
pub(crate) mod sheets;
pub(crate) mod step;
mod subtotals;
mod summary;
mod sums;
pub(crate) mod table;
mod title_dates;
pub(crate) mod totals;
mod unmarked;
pub(crate) mod vocabulary;
pub(crate) mod words;

pub(crate) use adjust::Adjusted;
pub use bookings::{Booking, BookingKind};
pub use error::BookError;
pub(crate) use error::Remedy;

pub use layout::{ColumnChoice, ColumnRole, Layout};
pub(crate) use positions::Book;
pub use positions::RowCounts;
pub(crate) use prices::Prices;
pub use question::{ColumnAnswer, ColumnQuestion};
pub(crate) use sheets::FILE_BYTES;
pub use step::Allocation;
pub(crate) use step::{Effect, Method, Step};
pub use summary::BookSummary;
pub use totals::Totals;
pub(crate) use words::Right;
