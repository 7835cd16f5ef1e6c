//! How records relate: as copies of one notice, and as notices that amend each other.

pub(crate) mod compare;
pub(crate) mod standing;
