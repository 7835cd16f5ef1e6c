//! One notice's text, and which parts of it the passes have understood so far.

use std::cell::OnceCell;
use std::rc::Rc;

use chrono::{NaiveDate, Weekday};
use regex::bytes::Regex;

use super::{Stated, Unread};
use crate::model::Span;
use crate::source::Clean;

/// No cue is looked for further than this from the value that it explains.
const SENTENCE_REACH: usize = 400;
/// A full stop after one of these ends no sentence.
const ABBREVIATIONS: [&str; 12] = [
    "ltd", "inv", "corp", "co", "inc", "no", "ex", "i.e", "e.g", "u.s", "n.v", "approx",
];

pub(super) struct Scan<'a> {
    pub clean: &'a Clean,
    /// The whole folded text, of which this notice is `bounds`.
    pub text: &'a str,
    pub bounds: Span,
    pub subject: Span,
    pub body: Span,
    pub unread: Vec<Stated<Unread>>,
    pub weekdays: Vec<(Stated<Weekday>, Stated<NaiveDate>)>,
    pub has_decimal_commas: OnceCell<bool>,
    numerals: Rc<[Span]>,
    claimed: Vec<bool>,
}

impl<'a> Scan<'a> {
    pub fn new(clean: &'a Clean, bounds: Span) -> Self {
        let text = clean.folded();
        Self {
            clean,
            text,
            bounds,
            subject: Span::new(bounds.start, bounds.start),
            body: bounds,
            unread: Vec::new(),
            weekdays: Vec::new(),
            has_decimal_commas: OnceCell::new(),
            numerals: numerals(text, bounds).into(),
            claimed: vec![false; bounds.len()],
        }
    }

    /// The words with a digit in them, from `start` on. Nearly every statement hangs on one.
    pub fn numerals_from(&self, start: usize) -> impl Iterator<Item = Span> + use<> {
        let numerals = Rc::clone(&self.numerals);
        (numerals.partition_point(|numeral| numeral.start < start)..numerals.len())
            .map(move |index| numerals[index])
    }

    /// Runs `read` as if the notice ended at `end`, for a value with the next label glued to it.
    pub fn up_to<T>(&mut self, end: usize, read: impl FnOnce(&mut Self) -> T) -> T {
        let whole = std::mem::replace(&mut self.bounds.end, end);
        let value = read(self);
        self.bounds.end = whole;
        value
    }

    pub fn claim(&mut self, span: Span) {
        let (start, end) = (
            span.start.max(self.bounds.start),
            span.end.min(self.bounds.end),
        );
        if start < end {
            self.claimed[start - self.bounds.start..end - self.bounds.start].fill(true);
        }
    }

    pub fn is_claimed(&self, offset: usize) -> bool {
        self.bounds.contains(offset) && self.claimed[offset - self.bounds.start]
    }

    /// Notes that `span` should have been understood, and keeps later passes off it.
    pub fn give_up(&mut self, what: Unread, span: Span) {
        self.claim(span);
        self.unread.push(Stated { value: what, span });
    }

    pub fn at(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// Up to `reach` bytes of this notice before `offset`.
    pub fn before(&self, offset: usize, reach: usize) -> &'a str {
        self.at(Span::new(
            offset.saturating_sub(reach).max(self.bounds.start),
            offset,
        ))
    }

    /// Up to `reach` bytes of this notice from `offset`.
    pub fn after(&self, offset: usize, reach: usize) -> &'a str {
        self.at(Span::new(offset, (offset + reach).min(self.bounds.end)))
    }

    pub fn has(&self, pattern: &Regex, within: Span) -> bool {
        pattern.is_match(self.at(within).as_bytes())
    }

    pub fn find(&self, pattern: &Regex, within: Span) -> Option<Span> {
        let found = pattern.find(self.at(within).as_bytes())?;
        Some(Span::new(
            within.start + found.start(),
            within.start + found.end(),
        ))
    }

    pub fn find_all<'r>(
        &self,
        pattern: &'r Regex,
        within: Span,
    ) -> impl Iterator<Item = Span> + use<'a, 'r> {
        let found = pattern.find_iter(self.at(within).as_bytes());
        found.map(move |found| Span::new(within.start + found.start(), within.start + found.end()))
    }

    /// Matches a pattern that ends in `$` just before `offset`.
    pub fn behind(&self, pattern: &Regex, offset: usize, reach: usize) -> Option<Span> {
        self.find(
            pattern,
            Span::new(offset - self.before(offset, reach).len(), offset),
        )
    }

    /// Matches a pattern that starts with `^` at `offset`.
    pub fn ahead(&self, pattern: &Regex, offset: usize) -> Option<Span> {
        self.find(pattern, Span::new(offset, self.bounds.end))
    }

    /// The text between spaces that ends at or before `offset`. Empty at the start of the notice.
    pub fn word_before(&self, offset: usize) -> Span {
        let before = self.before(offset, SENTENCE_REACH);
        let trimmed = before.strip_suffix(' ').unwrap_or(before);
        let end = offset - (before.len() - trimmed.len());
        Span::new(
            end - trimmed
                .bytes()
                .rev()
                .take_while(|&byte| byte != b' ')
                .count(),
            end,
        )
    }

    /// The text between spaces that starts at or after `offset`. Empty at the end of the notice.
    pub fn word_after(&self, offset: usize) -> Span {
        let ahead = self
            .text
            .as_bytes()
            .get(offset..self.bounds.end)
            .unwrap_or_default();
        let space = usize::from(ahead.first() == Some(&b' '));
        let length = ahead[space..]
            .iter()
            .take(SENTENCE_REACH)
            .take_while(|&&byte| byte != b' ')
            .count();
        Span::new(offset + space, offset + space + length)
    }

    /// The words from `offset` on, and then empty ones without end.
    pub fn words_from(&self, offset: usize) -> impl Iterator<Item = Span> {
        let mut end = offset;
        std::iter::repeat_with(move || {
            let word = self.word_after(end);
            end = word.end;
            word
        })
    }

    /// The words before `offset`, nearest first, and then empty ones without end.
    pub fn words_before(&self, offset: usize) -> impl Iterator<Item = Span> {
        let mut start = offset;
        std::iter::repeat_with(move || {
            let word = self.word_before(start);
            start = word.start;
            word
        })
    }

    /// `word` without the punctuation around it.
    pub fn bare(&self, word: Span) -> Span {
        bare(self.text, word)
    }

    pub fn sentence(&self, offset: usize) -> Span {
        let is_end = |stop: &usize| {
            self.after(stop + 1, 1) == " "
                && !ABBREVIATIONS.contains(&self.at(self.bare(self.word_before(*stop))))
        };
        let (before, after) = (
            self.before(offset, SENTENCE_REACH),
            self.after(offset, SENTENCE_REACH),
        );
        let earliest = offset - before.len();
        let start = memchr::memrchr_iter(b'.', before.as_bytes())
            .map(|at| earliest + at)
            .find(is_end);
        let end = memchr::memchr_iter(b'.', after.as_bytes())
            .map(|at| offset + at)
            .find(is_end);
        let start = start.map_or(earliest, |stop| (stop + 2).min(offset));
        let start = if offset >= self.body.start {
            start.max(self.body.start)
        } else {
            start
        };
        Span::new(start, end.unwrap_or(offset + after.len()))
    }

    /// Whether `span` was written without a lower-case letter.
    pub fn is_capitals(&self, span: Span) -> bool {
        !self.clean.words(span).chars().any(char::is_lowercase)
    }

    /// Whether `span` is in capitals among words that are not, as a code is in a sentence.
    pub fn stands_out(&self, span: Span) -> bool {
        let around = Span::new(
            span.start.saturating_sub(120),
            (span.end + 120).min(self.bounds.end),
        );
        self.is_capitals(span) && !self.is_capitals(around)
    }
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

pub(super) fn is_alphanumeric(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Whether changing, adding or dropping one character makes `a` into `b`.
pub(super) fn is_one_slip_apart(a: &str, b: &str) -> bool {
    let head = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let tail = a[head..]
        .bytes()
        .rev()
        .zip(b[head..].bytes().rev())
        .take_while(|(a, b)| a == b)
        .count();
    a.len().max(b.len()) == head + tail + 1
}

fn bare(text: &str, word: Span) -> Span {
    let whole = text.as_bytes().get(word.range()).unwrap_or_default();
    let opening = whole
        .iter()
        .take_while(|byte| matches!(byte, b'(' | b'[' | b'"' | b'\'' | b'-' | b'*' | b'='))
        .count();
    let closing = whole[opening..]
        .iter()
        .rev()
        .take_while(|byte| matches!(byte, b')' | b']' | b'"' | b'\'' | b'.' | b',' | b';' | b':'))
        .count();
    Span::new(word.start + opening, word.start + whole.len() - closing)
}

/// Most of a notice has no digit in it, and the compiler tests a whole block at once.
fn first_digit(bytes: &[u8]) -> Option<usize> {
    const BLOCK: usize = 32;
    let has_none = |block: &&[u8; BLOCK]| {
        block
            .iter()
            .fold(true, |none, byte| none & !byte.is_ascii_digit())
    };
    let skipped = BLOCK * bytes.as_chunks().0.iter().take_while(has_none).count();
    bytes[skipped..]
        .iter()
        .position(u8::is_ascii_digit)
        .map(|at| skipped + at)
}

fn numerals(text: &str, bounds: Span) -> Vec<Span> {
    let bytes = &text.as_bytes()[..bounds.end];
    let parts_words = |byte: &u8| matches!(byte, b' ' | b'(' | b':' | b';' | b'=');
    let (mut found, mut from) = (Vec::with_capacity(128), bounds.start);
    while let Some(ahead) = first_digit(&bytes[from..]) {
        let digit = from + ahead;
        let start = bytes[from..digit]
            .iter()
            .rposition(parts_words)
            .map_or(from, |before| from + before + 1);
        from = bytes[digit..]
            .iter()
            .position(parts_words)
            .map_or(bytes.len(), |length| digit + length);
        found.push(bare(text, Span::new(start, from)));
    }
    found
}
