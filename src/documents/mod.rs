//! What a notice, an announcement or a covering mail claims, and whether it holds. Nothing here touches the disk.

pub(crate) mod announcement;
pub(crate) mod check;
#[cfg(feature = "desk")]
pub(crate) mod mentions;
pub(crate) mod parse;
pub(crate) mod read;
