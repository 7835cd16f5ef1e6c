//! How records relate: as copies of one notice, and as notices that amend each other.

pub(crate) mod compare;
mod index;
pub(crate) mod links;
pub(crate) mod outline;
pub(crate) mod standing;
