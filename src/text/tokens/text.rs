//! A stretch of clean text, as the lexer moves through it.

use crate::domain::model::Span;
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::is_word_byte;
use crate::text::token::Case;

#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub clean: &'a Clean,
    pub bounds: Span,
    /// The folded text, up to the end of `bounds`.
    folded: &'a str,
}

impl<'a> Text<'a> {
    pub fn new(clean: &'a Clean, bounds: Span) -> Self {
        let folded = clean.folded_at(Span::new(0, bounds.end));
        Self {
            clean,
            bounds,
            folded,
        }
    }

    pub fn at(self, span: Span) -> &'a str {
        self.folded.get(span.range()).unwrap_or_default()
    }

    pub fn from(self, offset: usize) -> &'a str {
        self.folded.get(offset..).unwrap_or_default()
    }

    pub fn bytes_from(self, offset: usize) -> &'a [u8] {
        self.folded.as_bytes().get(offset..).unwrap_or_default()
    }

    /// What parts the word at `offset` from the one before.
    pub fn gap_before(self, offset: usize) -> Gap {
        offset
            .checked_sub(1)
            .map_or(Gap::Paragraph, |space| self.clean.gap(space))
    }

    /// The letters and digits at `offset`, with any point or comma that stands before a digit.
    pub fn run_at(self, offset: usize) -> Span {
        let bytes = self.bytes_from(offset);
        let mut length = 0;
        while let Some(&byte) = bytes.get(length) {
            let is_mark = || {
                matches!(byte, b'.' | b',')
                    && length > 0
                    && bytes.get(length + 1).is_some_and(u8::is_ascii_digit)
            };
            if !is_word_byte(byte) && !is_mark() {
                break;
            }
            length += 1;
        }
        Span::new(offset, offset + length)
    }

    /// The run that a single space parts from `offset`. Empty if anything else follows.
    pub fn run_after(self, offset: usize) -> Span {
        if self.from(offset).starts_with(' ') {
            self.run_at(offset + 1)
        } else {
            Span::new(offset, offset)
        }
    }

    #[inline]
    pub fn case(self, span: Span) -> Case {
        // Most words show their case in their first two letters.
        match self.clean.bytes(span) {
            [b'a'..=b'z', ..] => Case::Lower,
            [b'A'..=b'Z', b'a'..=b'z', ..] => Case::Capitalised,
            [..=b'@', ..] => Case::None,
            _ => self.case_in_any_alphabet(span),
        }
    }

    fn case_in_any_alphabet(self, span: Span) -> Case {
        let words = self.clean.words(span);
        match words.chars().next() {
            Some(first) if first.is_lowercase() => Case::Lower,
            Some(first) if first.is_uppercase() && words.contains(char::is_lowercase) => {
                Case::Capitalised
            }
            Some(first) if first.is_uppercase() => Case::Capitals,
            _ => Case::None,
        }
    }

    /// Whether `span` was written without a lower-case letter.
    pub fn is_capitals(self, span: Span) -> bool {
        !self.clean.words(span).contains(char::is_lowercase)
    }
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}
