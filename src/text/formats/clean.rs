//! The text that the parser reads, and the way back from it to the original.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::document::Document;
use super::gap::Gap;
use super::normalise::Normalised;
use super::offsets::{HIDDEN, OffsetMap};
use super::{furniture, normalise, wrapping};
use crate::domain::model::{Place, Span};

/// A document as one line of words, without markup or page furniture.
pub(crate) struct Clean {
    pub document: Arc<Document>,
    text: String,
    folded: String,
    /// For each byte of the text, and for its end.
    gaps: Vec<Gap>,
    line_breaks: Vec<usize>,
    /// From the clean text to the visible text, and from that to the original.
    maps: [OffsetMap; 2],
}

impl Clean {
    pub fn new(document: Document) -> Self {
        let readable = wrapping::rejoin_cut_lines(document.readable());
        let (visible, to_original) = without_hidden(&readable);
        let Normalised {
            text,
            gaps,
            line_breaks,
            map: to_visible,
        } = normalise::normalise(&furniture::blank_out(&visible));
        let folded = text
            .bytes()
            .map(|byte| {
                if byte.is_ascii() {
                    byte.to_ascii_lowercase()
                } else {
                    b'_'
                }
            })
            .collect();
        let folded = String::from_utf8(folded).unwrap_or_default();
        Self {
            document: Arc::new(document),
            text,
            folded,
            gaps,
            line_breaks,
            maps: [to_visible, to_original],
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
        let (start, end) = (
            self.text.floor_char_boundary(span.start),
            self.text.ceil_char_boundary(span.end),
        );
        &self.text[start..end.max(start)]
    }

    /// The same as bytes, which may start or end within a character.
    pub fn bytes(&self, span: Span) -> &[u8] {
        self.text.as_bytes().get(span.range()).unwrap_or_default()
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
        self.gaps.get(offset).copied().unwrap_or(Gap::Word)
    }

    /// The offsets of the spaces within `span` that stood for the end of a line.
    pub fn line_breaks(&self, span: Span) -> &[usize] {
        let before = |offset| self.line_breaks.partition_point(|&at| at < offset);
        &self.line_breaks[before(span.start)..before(span.end.max(span.start))]
    }

    fn locate(&self, offset: usize) -> usize {
        self.maps
            .iter()
            .fold(offset, |offset, map| map.original(offset))
    }
}

pub(super) fn without_hidden(text: &str) -> (Cow<'_, str>, OffsetMap) {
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
