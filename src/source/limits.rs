//! Bounds on input, far above real use. docs/inputs.md lists them.

pub(crate) const MEGABYTE: usize = 1 << 20;

/// A file on disk.
pub(crate) const FILE_BYTES: usize = 32 * MEGABYTE;
/// Everything that is unpacked from one file.
pub(crate) const UNPACKED_BYTES: usize = 64 * MEGABYTE;
/// The text of one document.
pub(crate) const TEXT_BYTES: usize = 8 * MEGABYTE;
/// The text of one notice.
pub(crate) const NOTICE_BYTES: usize = MEGABYTE;
/// Notices in one document.
pub(crate) const NOTICES: usize = 2000;
/// Pages in a PDF.
pub(crate) const PAGES: usize = 500;
/// Mails within mails, LaTeX groups and brackets in an equation.
pub(crate) const NESTING: usize = 32;
/// Elements within elements in a Word file.
pub(crate) const XML_NESTING: usize = 256;
/// Parts of one mail.
pub(crate) const MAIL_PARTS: usize = 1000;
