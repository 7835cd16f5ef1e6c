//! The exchange's standard passages, known word for word by the fingerprints in `grammar/standard.txt`.

use std::sync::LazyLock;

use sha2::{Digest, Sha256};

static PASSAGES: LazyLock<Vec<Passage>> = LazyLock::new(|| {
    include_str!("../../../grammar/standard.txt")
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
    let letters = || {
        sentence
            .bytes()
            .filter(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let count = letters().count();
    let mut alike = PASSAGES
        .iter()
        .filter(|passage| passage.letters == count)
        .peekable();
    alike.peek()?;
    let digest = Sha256::digest(letters().collect::<Vec<u8>>());
    let fingerprint = u64::from_be_bytes(*digest.first_chunk()?);
    alike
        .find(|passage| passage.fingerprint == fingerprint)
        .map(|passage| passage.what)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_read() {
        let lines = include_str!("../../../grammar/standard.txt").lines();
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
