//! The next morning: an adjusted book against the clearing house's positions.

mod compare;
mod output;

pub(crate) use compare::reconcile;
