//! Findings that were reviewed and accepted. A published notice cannot be corrected.

#[cfg(feature = "desk")]
mod draft;
#[cfg(feature = "desk")]
mod file;
mod list;
mod quotes;
mod waiver;

#[cfg(feature = "desk")]
pub(crate) use draft::WaiverDraft;
#[cfg(feature = "desk")]
pub(crate) use file::to_yaml;
#[cfg(feature = "desk")]
pub(crate) use list::Reviewed;
pub use list::{WaiverError, Waivers};
#[cfg(feature = "desk")]
pub(crate) use waiver::NoticeScope;
pub use waiver::Waiver;
