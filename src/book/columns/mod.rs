//! What each column of a book is for.

mod names;
mod roles;
mod search;
mod values;

pub(super) use roles::{Columns, Quantity};
pub(super) use search::{NEEDED, NEW_QUANTITY, count_needed, is_identifier, is_subheader};
