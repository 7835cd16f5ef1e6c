//! The text that the parser reads, and the way back from it to the original.

mod characters;
mod furniture;
mod gap;
#[cfg(feature = "desk")]
mod legible;
mod normalise;
mod offsets;
mod signs;
mod stationery;
mod wrapping;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::{Document, HIDDEN};
use crate::domain::model::{Place, Span};
pub(crate) use gap::Gap;
#[cfg(feature = "desk")]
pub(crate) use legible::Legible;
use normalise::Normalised;
use offsets::OffsetMap;

/// A document as one line of words, without markup or page furniture.
pub(crate) struct Clean {
    pub document: Arc<Document>,
    normalised: Normalised,
    folded: String,
    /// From the text without its hidden markup to the original.
    to_original: OffsetMap,
}

impl Clean {
    pub fn new(document: Document) -> Self {
        let readable = wrapping::rejoin_cut_lines(document.readable());
        let (visible, to_original) = without_hidden(&readable);
        let normalised = normalise::normalise(&furniture::blank_out(&visible));
        let fold = |byte: u8| match byte {
            0x80.. => b'_',
            _ => byte.to_ascii_lowercase(),
        };
        let folded = normalised.text.bytes().map(fold).collect();
        Self {
            document: Arc::new(document),
            normalised,
            folded: String::from_utf8(folded).unwrap_or_default(),
            to_original,
        }
    }

    /// The text in lower-case ASCII, with `_` for every other byte. Any offset in it is safe to slice at.
    pub fn folded(&self) -> &str {
        &self.folded
    }

    pub fn folded_at(&self, span: Span) -> &str {
        self.folded.get(span.range()).unwrap_or_default()
    }

    /// The words at `span`, in their own case.
    pub fn words(&self, span: Span) -> &str {
        let text = &self.normalised.text;
        let start = text.floor_char_boundary(span.start);
        &text[start..text.ceil_char_boundary(span.end).max(start)]
    }

    /// The same as bytes, which may start or end within a character.
    pub fn bytes(&self, span: Span) -> &[u8] {
        let text = self.normalised.text.as_bytes();
        text.get(span.range()).unwrap_or_default()
    }

    pub fn place(&self, span: Span) -> Place {
        self.document.place(self.original(span))
    }

    pub fn original(&self, span: Span) -> Range<usize> {
        let text = self.document.text();
        let start = text.floor_char_boundary(self.locate(span.start));
        let end = if span.len() == 0 {
            start
        } else {
            text.ceil_char_boundary(self.locate(span.end - 1) + 1)
        };
        start..end.max(start)
    }

    /// What the space at `offset` stood for. The end of the text counts as a space.
    pub fn gap(&self, offset: usize) -> Gap {
        let gap = self.normalised.gaps.get(offset);
        gap.copied().unwrap_or(Gap::Word)
    }

    /// The offsets of the spaces within `span` that stood for the end of a line.
    pub fn line_breaks(&self, span: Span) -> &[usize] {
        let breaks = &self.normalised.line_breaks;
        let before = |offset| breaks.partition_point(|&at| at < offset);
        &breaks[before(span.start)..before(span.end.max(span.start))]
    }

    fn locate(&self, offset: usize) -> usize {
        self.to_original
            .original(self.normalised.map.original(offset))
    }
}

fn without_hidden(text: &str) -> (Cow<'_, str>, OffsetMap) {
    let mut map = OffsetMap::default();
    if memchr::memchr(HIDDEN as u8, text.as_bytes()).is_none() {
        return (text.into(), map);
    }
    let (mut visible, mut offset) = (String::with_capacity(text.len()), 0);
    for piece in text.split(HIDDEN) {
        if !piece.is_empty() {
            map.link(visible.len(), offset);
            visible.push_str(piece);
        }
        offset += piece.len() + 1;
    }
    (visible.into(), map)
}

/// A short `text` as the parser would see it.
#[cfg(feature = "pdf")]
pub(super) fn plain(text: &str) -> String {
    normalise::normalise(text).text
}
