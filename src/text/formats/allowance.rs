//! What one file may still unpack.

use super::error::SourceError;
use super::limits::UNPACKED_BYTES;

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
}
