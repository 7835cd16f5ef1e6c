//! Findings that were reviewed and accepted. A published notice cannot be corrected.

#[cfg(feature = "cli")]
mod draft;
#[cfg(feature = "cli")]
mod file;
mod list;
mod quotes;
mod waiver;

#[cfg(feature = "cli")]
pub(crate) use draft::Draft;
#[cfg(feature = "cli")]
pub(crate) use file::to_yaml;
#[cfg(feature = "cli")]
pub(crate) use list::Reviewed;
pub use list::{WaiverError, Waivers};
pub use waiver::Waiver;
