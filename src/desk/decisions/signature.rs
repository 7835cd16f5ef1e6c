//! Who decides, and why.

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

    pub(super) const fn is_whole(self) -> bool {
        !self.by.is_empty() && !self.reason.is_empty()
    }
}
