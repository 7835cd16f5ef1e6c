//! A notice's header: where it is, and what its fields hold.

mod fields;
mod labels;

pub(super) use fields::read;
pub(super) use labels::{HeaderLabels, find};
