//! What a space in the clean text stood for.

use super::document::LINE_ENDS;

/// Wrapping and page breaks change this, so it is only ever a hint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    Word,
    Cell,
    Line,
    Paragraph,
}

impl Gap {
    /// The gap that the spaces and markup `between` two words make.
    pub(super) fn of(between: &str) -> Self {
        if between.len() <= 1 && !between.starts_with(['\n', '\r', '\t', '|']) {
            return Self::Word;
        }
        match between.matches(LINE_ENDS).count() - between.matches("\r\n").count() {
            0 if between.contains(['\t', '|']) || between.contains("  ") => Self::Cell,
            0 => Self::Word,
            1 => Self::Line,
            _ => Self::Paragraph,
        }
    }
}
