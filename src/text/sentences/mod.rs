//! Where a run of tokens may be cut into sentences, headings and table rows.

pub(crate) mod breaks;
pub(crate) mod tables;
