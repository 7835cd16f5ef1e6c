//! What a space in the clean text stood for.

use crate::text::formats::document::LINE_ENDS;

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
        let (mut lines, mut parts_cells, mut previous) = (0, false, '\0');
        for c in between.chars() {
            lines += usize::from(LINE_ENDS.contains(&c) && (previous, c) != ('\r', '\n'));
            parts_cells |= matches!((previous, c), (_, '\t' | '|') | (' ', ' '));
            previous = c;
        }
        match lines {
            0 if parts_cells => Self::Cell,
            0 => Self::Word,
            1 => Self::Line,
            _ => Self::Paragraph,
        }
    }
}
