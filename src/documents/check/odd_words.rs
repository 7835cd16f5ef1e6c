//! The words that keep a sentence from being read, for an output to point at.

use std::ops::Range;

use crate::documents::parse::SentenceCoverage;
use crate::domain::model::{Place, Span};
use crate::text::formats::Clean;

#[derive(Clone)]
pub(crate) struct OddWords {
    /// The same as their finding's.
    pub place: Place,
    /// Within the sentence, as the finding quotes it.
    pub bytes: Range<usize>,
}

impl OddWords {
    /// Absent where they are not known, or are the whole sentence.
    pub fn of(clean: &Clean, passage: &SentenceCoverage) -> Option<Self> {
        let words = passage.odd_words.filter(|&words| words != passage.span)?;
        let before = Span::new(passage.span.start, words.start);
        Some(Self {
            place: clean.place(words),
            bytes: before.len()..before.len() + words.len(),
        })
    }

    /// Where they are in the `sentence` that their finding quotes.
    #[cfg(feature = "desk")]
    pub fn in_sentence(&self, sentence: &str) -> Option<Range<usize>> {
        sentence.get(self.bytes.clone()).map(|_| self.bytes.clone())
    }
}
