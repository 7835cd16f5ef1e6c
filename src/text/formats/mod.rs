//! From bytes to clean text, with a map back to the original. Nothing after this knows what the file looked like.

mod allowance;
mod archive;
mod characters;
mod clean;
mod contents;
mod document;
mod encoding;
mod error;
mod format;
mod furniture;
mod gap;
mod html;
mod inset;
#[cfg(feature = "desk")]
mod legible;
pub(crate) mod limits;
mod mail;
mod markdown;
mod normalise;
mod offsets;
mod omission;
#[cfg(feature = "pdf")]
mod pdf;
mod signs;
mod transcript;
mod word;
mod wrapping;

pub(crate) use clean::Clean;
pub(crate) use contents::{Contents, Mail, open};
pub(crate) use document::Document;
#[cfg(feature = "desk")]
pub(crate) use encoding::decode;
pub(crate) use error::SourceError;
#[cfg(feature = "desk")]
pub(crate) use format::is_record;
pub(crate) use gap::Gap;
#[cfg(feature = "desk")]
pub(crate) use legible::Legible;
#[cfg(feature = "desk")]
pub(crate) use offsets::HIDDEN;
pub(crate) use omission::{Omission, Omitted};
