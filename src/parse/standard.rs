//! The exchange's standard passages, known word for word by the fingerprints in `grammar/standard.txt`.

use std::sync::LazyLock;

use sha2::{Digest, Sha256};

use super::lexicon::is_word_byte;
use crate::model::Span;
use crate::source::{Clean, Gap};

/// A shorter passage is a heading, which only its sentence's bounds can tell.
const LEAST_LETTERS: usize = 40;

static PASSAGES: LazyLock<Vec<Passage>> = LazyLock::new(|| {
    include_str!("../../grammar/standard.txt")
        .lines()
        .filter_map(Passage::read)
        .collect()
});

struct Passage {
    letters: usize,
    fingerprint: u64,
    what: &'static str,
}

impl Passage {
    fn read(line: &'static str) -> Option<Self> {
        let (letters, rest) = line.split_once(' ')?;
        let (fingerprint, what) = rest.split_once(' ')?;
        Some(Self {
            letters: letters.parse().ok()?,
            fingerprint: u64::from_str_radix(fingerprint, 16).ok()?,
            what,
        })
    }
}

/// What the folded `sentence` is, if it is standard text. Spacing, wrapping and punctuation make no difference.
pub(super) fn passage(sentence: &str) -> Option<&'static str> {
    let letters = || sentence.bytes().filter(|&byte| is_word_byte(byte));
    let count = letters().count();
    let is_alike = |passage: &Passage| passage.letters == count;
    PASSAGES
        .iter()
        .any(is_alike)
        .then(|| known(&letters().collect::<Vec<u8>>()))?
}

/// The standard sentences that stand between stops, in order. They are half of a notice, and need no more reading.
pub(super) fn find(clean: &Clean, bounds: Span) -> Vec<(Span, &'static str)> {
    let text = clean.folded_at(bounds).as_bytes();
    let mut letters: Vec<u8> = Vec::with_capacity(text.len());
    // Where a sentence may start: after how many letters, and at which offset.
    let mut starts: Vec<(usize, usize)> = Vec::new();
    let (mut found, mut at, mut may_start) = (Vec::new(), 0, true);
    while at < text.len() {
        let length = text[at..]
            .iter()
            .take_while(|&&byte| is_word_byte(byte))
            .count();
        if length == 0 {
            may_start |= clean.gap(bounds.start + at) >= Gap::Line;
            at += 1;
            continue;
        }
        if may_start {
            starts.push((letters.len(), bounds.start + at));
        }
        letters.extend_from_slice(&text[at..at + length]);
        at += length;
        may_start = matches!(text[at..], [b'.' | b':'] | [b'.' | b':', b' ' | b'"', ..]);
        if may_start && let Some((start, what)) = ending(&letters, &starts) {
            found.push((Span::new(start, bounds.start + at), what));
            starts.clear();
        }
    }
    found
}

/// The standard sentence that `letters` end with, and the offset of its start.
fn ending(letters: &[u8], starts: &[(usize, usize)]) -> Option<(usize, &'static str)> {
    let long = PASSAGES
        .iter()
        .filter(|passage| passage.letters >= LEAST_LETTERS);
    long.filter_map(|passage| letters.len().checked_sub(passage.letters))
        .find_map(|before| {
            let start = starts
                .binary_search_by_key(&before, |&(before, _)| before)
                .ok()?;
            Some((starts[start].1, known(&letters[before..])?))
        })
}

fn known(letters: &[u8]) -> Option<&'static str> {
    let fingerprint = u64::from_be_bytes(*Sha256::digest(letters).first_chunk()?);
    let is_it =
        |passage: &&Passage| (passage.letters, passage.fingerprint) == (letters.len(), fingerprint);
    PASSAGES.iter().find(is_it).map(|passage| passage.what)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_read() {
        let lines = include_str!("../../grammar/standard.txt").lines();
        assert_eq!(
            lines
                .filter(|line| !line.is_empty() && !line.starts_with('#'))
                .count(),
            PASSAGES.len()
        );
    }

    #[test]
    fn one_changed_letter_is_another_passage() {
        let sentence =
            "this notice and its company are made up, as a sample of a flawless notice in pdf.";
        assert!(passage(&sentence.replace("flawless", "flaw- less")).is_some());
        assert_eq!(passage(&sentence.replace("made up", "made of")), None);
    }
}
