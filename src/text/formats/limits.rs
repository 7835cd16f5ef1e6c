//! Bounds on input, far above real use. docs/inputs.md lists them.

use std::time::Duration;

pub(crate) const MEGABYTE: usize = 1 << 20;

/// A file on disk.
pub(crate) const FILE_BYTES: usize = 32 * MEGABYTE;
/// Everything that is unpacked from one file.
pub(crate) const UNPACKED_BYTES: usize = 64 * MEGABYTE;
/// The text of one document.
pub(crate) const TEXT_BYTES: usize = 8 * MEGABYTE;
/// The text of one notice.
pub(crate) const NOTICE_BYTES: usize = MEGABYTE;
/// Notices in one file.
pub(crate) const NOTICES: usize = 2000;
/// Pages in a PDF.
pub(crate) const PAGES: usize = 500;
/// Mails and archives within others, LaTeX groups and brackets in an equation.
pub(crate) const NESTING: usize = 32;
/// Elements within elements in a Word file.
pub(crate) const XML_NESTING: usize = 256;
/// Elements in a Word file.
pub(crate) const XML_ELEMENTS: usize = 1_000_000;
/// Elements within elements in a web page.
pub(crate) const HTML_NESTING: usize = 512;
/// Comparisons of a web page's elements with its style rules.
pub(crate) const STYLE_MATCHES: usize = 200_000_000;
/// Parts of one mail or archive.
pub(crate) const PARTS: usize = 1000;
/// Mails that one mail forwards.
pub(crate) const ENCLOSED_MAILS: usize = PARTS / 4;
/// Mails, bodies and enclosed files in one file.
pub(crate) const DOCUMENTS: usize = 5000;
/// After this, no further enclosed file is opened.
pub(crate) const UNPACKING_TIME: Duration = Duration::from_secs(30);
