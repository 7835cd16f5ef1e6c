//! What may be booked, what was booked, and who said so. Nothing here prints or reads arguments.
//!
//! [`Desk`] is the way in. Each of its operations stands in the module that it is named after.

pub(crate) mod clearance;
pub(crate) mod decisions;
pub(crate) mod register;
pub(crate) mod waivers;

#[cfg(feature = "desk")]
mod access;
#[cfg(feature = "desk")]
pub(crate) mod book;
#[cfg(feature = "desk")]
pub(crate) mod clock;
#[cfg(feature = "desk")]
mod error;
#[cfg(feature = "desk")]
pub(crate) mod evening;
#[cfg(feature = "desk")]
pub(crate) mod files;
#[cfg(feature = "desk")]
mod handle;
#[cfg(feature = "desk")]
pub(crate) mod inbox;
#[cfg(feature = "desk")]
pub(crate) mod ingest;
#[cfg(feature = "desk")]
pub(crate) mod issuers;
#[cfg(feature = "desk")]
pub(crate) mod journal;
#[cfg(feature = "desk")]
pub(crate) mod listing;
#[cfg(feature = "desk")]
pub(crate) mod one_notice;
#[cfg(feature = "desk")]
pub(crate) mod reconcile;
#[cfg(feature = "desk")]
pub(crate) mod review;
#[cfg(feature = "desk")]
pub(crate) mod settings;
#[cfg(feature = "desk")]
pub(crate) mod store;
#[cfg(feature = "desk")]
pub(crate) mod today;
#[cfg(feature = "desk")]
pub(crate) mod unsorted;
#[cfg(feature = "desk")]
pub(crate) mod yaml;

#[cfg(feature = "web")]
pub(crate) mod dossier;
#[cfg(feature = "web")]
pub(crate) mod uploads;

#[cfg(feature = "desk")]
pub use error::DeskError;
#[cfg(feature = "desk")]
pub use handle::{Desk, Message};
