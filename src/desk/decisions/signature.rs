//! Who decides, and why.

use crate::desk::DeskError;

/// The name and the reason that a decision is recorded with.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Signature<'a> {
    /// Who answers for it.
    pub by: &'a str,
    /// Why.
    pub reason: &'a str,
}

impl<'a> Signature<'a> {
    /// A decision refuses a name or a reason that is blank.
    pub fn new(by: &'a str, reason: &'a str) -> Self {
        Self {
            by: by.trim(),
            reason: reason.trim(),
        }
    }

    pub(crate) fn check(self) -> Result<(), DeskError> {
        let is_given = |text: &str| text.contains(char::is_alphanumeric);
        let is_whole = is_given(self.by) && !self.reason.is_empty();
        is_whole.then_some(()).ok_or(DeskError::Unsigned)
    }
}
