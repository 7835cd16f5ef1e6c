//! What each column of a book is for.

mod names;
mod roles;
mod search;
mod values;

pub(crate) use roles::{Columns, Quantity};
pub(crate) use search::{NEEDED, NEW_QUANTITY, count_needed, is_identifier, is_subheader};
