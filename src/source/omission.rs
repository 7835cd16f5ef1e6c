//! What a reader left out of a document's text. Each omission becomes a finding on the notice that it stands in.

/// Something that is in the file and not in its text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Omission {
    /// Where in the document's text it would have stood.
    pub at: usize,
    pub what: Omitted,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(dead_code, reason = "not every reader reports its omissions yet")]
pub(crate) enum Omitted {
    /// Words that a person would not see.
    Hidden(String),
    /// Words that are struck out, or deleted in a tracked change.
    Struck(String),
    /// A part that a person would see and that cannot be read, with a message that names it.
    Unreadable(String),
}
