//! What a reader left out of a document's text. Each omission becomes a finding on the notice that it stands in.

use super::inset::Inset;

/// Something that is in the file and not in its text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Omission {
    /// Where in the document's text it would have stood.
    pub at: usize,
    pub what: Omitted,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Omitted {
    /// Words that a person would not see.
    Hidden(String),
    /// Words that are struck out, or deleted in a tracked change.
    Struck(String),
    /// A web page's words beside the notice. They give no term, and can put it on hold.
    Sidebar(String),
    /// A web page's links to other pages. Only a whole sentence among them can put the notice on hold.
    Menu(String),
    Inset(Inset),
    /// Raised digits after a whole figure, written as `26^50`. They may be its cents, or a footnote's mark.
    Raised(String),
    /// A part that a person would see and that cannot be read, with a message that names it.
    Unreadable(String),
}

impl Omitted {
    pub(super) const fn words_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Hidden(words)
            | Self::Struck(words)
            | Self::Sidebar(words)
            | Self::Menu(words) => Some(words),
            Self::Inset(_) | Self::Raised(_) | Self::Unreadable(_) => None,
        }
    }
}
