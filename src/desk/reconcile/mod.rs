//! The next morning: an adjusted book against the clearing house's positions.

pub(crate) mod compare;

pub(crate) use compare::reconcile;
