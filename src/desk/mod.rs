//! What may be booked, what was booked, and who said so. Nothing here prints or reads arguments.

pub(crate) mod clearance;
pub(crate) mod confirmations;
pub(crate) mod versions;
pub(crate) mod waivers;

#[cfg(feature = "cli")]
pub(crate) mod book;
#[cfg(feature = "cli")]
pub(crate) mod evening;
#[cfg(feature = "cli")]
pub(crate) mod reconcile;
#[cfg(feature = "cli")]
pub(crate) mod store;
#[cfg(feature = "cli")]
pub(crate) mod yaml;
