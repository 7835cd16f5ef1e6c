//! What an event is, and what it does to a position. Nothing here knows of text or files.

pub(crate) mod calendar;
pub(crate) mod engine;
pub(crate) mod model;
pub(crate) mod share_terms;
