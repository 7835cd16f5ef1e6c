//! Bounds on input, far above real use. docs/inputs.md lists them.

use std::io::Read;
use std::time::Duration;

use super::SourceError;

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

/// What is left of [`UNPACKED_BYTES`] for one file, attachments included.
pub(super) struct Allowance(usize);

impl Allowance {
    pub const fn new() -> Self {
        Self(UNPACKED_BYTES)
    }

    /// How much to read in order to learn whether a stream goes past the limit.
    pub const fn probe(&self) -> u64 {
        self.0 as u64 + 1
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), SourceError> {
        let left = self.0.checked_sub(bytes);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(SourceError::UnpacksTooLarge)
    }

    /// Reads a whole `stream` of a file of this `kind`.
    pub fn read(&mut self, stream: impl Read, kind: &'static str) -> Result<Vec<u8>, SourceError> {
        let mut bytes = Vec::new();
        let outcome = stream.take(self.probe()).read_to_end(&mut bytes);
        self.spend(bytes.len())?;
        outcome.map_err(|cause| SourceError::damaged(kind, cause))?;
        Ok(bytes)
    }
}
