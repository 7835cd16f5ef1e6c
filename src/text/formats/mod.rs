//! From bytes to clean text, with a map back to the original. Nothing after this knows what the file looked like.
//!
//! [`open`] tells a file's `format` and unpacks its `contents`. The reader for each format (`markdown`, `html`, `word`,
//! `pdf`) gives a [`Document`] with its [`Omission`]s. [`Clean`] makes that one line of words for the parser.

mod archive;
mod clean;
mod contents;
mod document;
mod encoding;
mod error;
mod format;
mod fractions;
mod html;
pub(crate) mod limits;
mod mail;
mod markdown;
mod omission;
#[cfg(feature = "pdf")]
mod pdf;
mod superscripts;
mod transcript;
mod visibility;
mod word;

#[cfg(feature = "desk")]
pub(crate) use clean::Legible;
pub(crate) use clean::{Clean, Gap};
pub(crate) use contents::{FileContents, Mail, open};
pub(crate) use document::{Document, HIDDEN};
pub(crate) use encoding::decode;
pub(crate) use error::SourceError;
#[cfg(feature = "desk")]
pub(crate) use format::is_record;
pub(crate) use omission::{Inset, Omission, Omitted};
