//! What may be booked, what was booked, and who said so. Nothing here prints or reads arguments.

pub(crate) mod clearance;
pub(crate) mod confirmations;
pub(crate) mod versions;
pub(crate) mod waivers;

#[cfg(feature = "desk")]
pub(crate) mod book;
#[cfg(feature = "desk")]
pub(crate) mod evening;
#[cfg(feature = "desk")]
pub(crate) mod reconcile;
#[cfg(feature = "desk")]
pub(crate) mod store;
#[cfg(feature = "desk")]
pub(crate) mod yaml;
