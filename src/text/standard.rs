//! The exchange's standard passages, known word for word by the fingerprints in `grammar/standard.txt`.

use std::sync::LazyLock;

use chrono::Month;
use sha2::{Digest, Sha256};

use super::class;
use super::lexicon::{is_word_byte, is_word_character};
use super::token::{Token, extent, has};
use super::values::dates::month_named;
use crate::domain::model::Span;
use crate::text::formats::{Clean, Gap};

/// A shorter passage is a heading, which only its sentence's bounds can tell.
const MIN_LETTERS: usize = 40;

static PASSAGES: LazyLock<Vec<StandardPassage>> = LazyLock::new(|| {
    include_str!("../../grammar/standard.txt")
        .lines()
        .filter_map(StandardPassage::read)
        .collect()
});

struct StandardPassage {
    letters: usize,
    fingerprint: u64,
    what: &'static str,
}

impl StandardPassage {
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

/// What a sentence is, if it is standard text. A month may be cut short in it.
pub(crate) fn sentence(clean: &Clean, tokens: &[Token]) -> Option<&'static str> {
    let words = clean.folded_at(extent(tokens));
    if !has(tokens, &[class::MONTH]) {
        return passage(words);
    }
    let in_full = |word: &str| {
        let month = month_named(word.trim_end_matches(['.', ',']));
        let month = month.and_then(|number| Month::try_from(number as u8).ok());
        month.map_or_else(|| word.to_owned(), |month| month.name().to_lowercase())
    };
    passage(&words.split(' ').map(in_full).collect::<String>())
}

/// What the folded `sentence` is, if it is standard text. Spacing, wrapping and punctuation make no difference.
fn passage(sentence: &str) -> Option<&'static str> {
    let count = count_letters(sentence.as_bytes());
    let is_it = |known: &&StandardPassage| {
        known.letters == count && Some(known.fingerprint) == fingerprint(sentence)
    };
    PASSAGES.iter().find(is_it).map(|known| known.what)
}

/// The standard sentences that stand between stops, in order. They are half of a notice, and need no more reading.
pub(crate) fn find(clean: &Clean, bounds: Span) -> Vec<(Span, &'static str)> {
    let mut starts: Vec<Start> = Vec::new();
    let (mut found, mut letters, mut counted_to) = (Vec::new(), 0, bounds.start);
    for pause in pauses(clean, bounds) {
        let words = clean.folded_at(Span::new(counted_to, pause)).as_bytes();
        if let Some(first) = words.iter().position(|&byte| is_word_byte(byte)) {
            starts.push(Start {
                letters_before: letters,
                offset: counted_to + first,
            });
            letters += count_letters(words);
        }
        counted_to = pause;
        let is_stop = clean.gap(pause) < Gap::Line;
        if is_stop && let Some(sentence) = ending_at(clean, pause, letters, &starts) {
            found.push(sentence);
            starts.clear();
        }
    }
    found
}

/// Where a sentence may start.
struct Start {
    letters_before: usize,
    offset: usize,
}

/// The offsets of the stops and line breaks, in order.
fn pauses(clean: &Clean, bounds: Span) -> Vec<usize> {
    let text = clean.folded_at(bounds).as_bytes();
    let is_stop = |&at: &usize| {
        at > 0 && is_word_byte(text[at - 1]) && matches!(text[at + 1..], [] | [b' ' | b'"', ..])
    };
    let stops = memchr::memchr2_iter(b'.', b':', text).filter(is_stop);
    let mut pauses = clean.line_breaks(bounds).to_vec();
    pauses.extend(stops.map(|at| bounds.start + at));
    pauses.sort();
    pauses
}

/// The standard sentence that ends at `end`, where so many `letters` have been counted.
fn ending_at(
    clean: &Clean,
    end: usize,
    letters: usize,
    starts: &[Start],
) -> Option<(Span, &'static str)> {
    let mut long = PASSAGES.iter().filter(|known| known.letters >= MIN_LETTERS);
    long.find_map(|known| {
        let before = letters.checked_sub(known.letters)?;
        let index = starts
            .binary_search_by_key(&before, |start| start.letters_before)
            .ok()?;
        let span = Span::new(starts[index].offset, end);
        Some((span, passage(clean.folded_at(span))?))
    })
}

/// Summed in bytes, a block at a time, which the compiler does in a few wide instructions.
fn count_letters(folded: &[u8]) -> usize {
    let is_letter = |&byte: &u8| u8::from(is_word_character(byte.into()));
    let blocks = folded.chunks(u8::MAX.into());
    blocks
        .map(|block| usize::from(block.iter().map(is_letter).sum::<u8>()))
        .sum()
}

fn fingerprint(sentence: &str) -> Option<u64> {
    let mut letters = sentence.as_bytes().to_vec();
    letters.retain(|&byte| is_word_byte(byte));
    Some(u64::from_be_bytes(*Sha256::digest(letters).first_chunk()?))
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
        assert!(passage("13. corpo- rate events").is_some());
        assert_eq!(passage("13. corporate evenes"), None);
    }
}
