//! The next morning: an adjusted book against the clearing house's positions.

mod compare;
mod files;

pub use compare::{Break, BreakCause, Reconciliation};
