//! The one table from words to their class. The words are in `grammar/lexicon.txt`, which `build.rs` compiles.

use yada::DoubleArray;

use super::class::{Class, word};

/// From each spelling to its index in [`ENTRIES`].
type Trie = DoubleArray<&'static [u8]>;

static FOR_NOTICES: Trie = DoubleArray(include_bytes!(concat!(env!("OUT_DIR"), "/notices.trie")));
static FOR_ANNOUNCEMENTS: Trie = DoubleArray(include_bytes!(concat!(
    env!("OUT_DIR"),
    "/announcements.trie"
)));
static ENTRIES: &[Word] = &include!(concat!(env!("OUT_DIR"), "/entries.rs"));

/// The lexicon's lists, which are looked up by spelling and not by class.
#[allow(dead_code, reason = "some are used only with the `desk` feature")]
pub(crate) mod list {
    include!(concat!(env!("OUT_DIR"), "/lists.rs"));
}

/// What a word does in a sentence, whatever it means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// More of the sentence must follow it.
    Linking,
    /// It denies, limits or qualifies, so it is never filler or part of a name.
    Weighty,
    Plain,
}

/// A word, or several that go together, as it was found in a text.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Word {
    pub class: Class,
    pub role: Role,
    pub is_abbreviation: bool,
    pub length: usize,
}

/// The longest entry that the folded `text` opens with.
#[inline]
pub(crate) fn word_at(text: &str) -> Option<Word> {
    entry_at(&FOR_NOTICES, text.as_bytes())
}

/// The same, among the further words of announcements.
pub(crate) fn announcement_word_at(text: &str) -> Option<Word> {
    entry_at(&FOR_ANNOUNCEMENTS, text.as_bytes())
}

#[inline]
fn entry_at(trie: &Trie, text: &[u8]) -> Option<Word> {
    let is_in_a_word = |at: usize| text.get(at).is_some_and(|&byte| is_word_byte(byte));
    let (index, length) = trie
        .common_prefix_search(text)
        .filter(|&(_, length)| !(is_in_a_word(length) && is_in_a_word(length - 1)))
        .last()?;
    Some(Word {
        length,
        ..ENTRIES[index as usize]
    })
}

/// The entry for exactly these words, in any case.
pub(crate) fn look_up(words: &str) -> Option<Word> {
    let word = if words.contains(|c: char| c.is_ascii_uppercase()) {
        word_at(&words.to_ascii_lowercase())
    } else {
        word_at(words)
    };
    word.filter(|word| word.length == words.len())
}

/// The class of exactly these words, in any case.
pub(crate) fn class_of(words: &str) -> Option<Class> {
    Some(look_up(words)?.class)
}

/// Folded text has "_" for every byte of a letter outside ASCII.
pub(crate) const fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The same by table, for the loops that see every byte.
pub(crate) fn is_word_byte(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = is_word_character(byte as char);
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_entry_is_taken_and_only_whole_words() {
        for (text, class, taken) in [
            ("last day to trade is", "ldt", "last day to trade"),
            ("last day to tradeable", "last", "last"),
            ("ex date:", "ex_date", "ex date"),
            ("share out of profits", "share", "share"),
            ("exdate", "ex_date", "exdate"),
            ("us$0.07", "foreign", "us$"),
            ("grows.", "increase", "grows"),
        ] {
            let word = word_at(text).unwrap();
            assert_eq!((word.class.name(), &text[..word.length]), (class, taken));
        }
        assert!(word_at("growsome").is_none());
    }

    #[test]
    fn a_notice_knows_no_word_of_announcements() {
        assert_eq!(
            announcement_word_at("headline").unwrap().class,
            word::MEASURE
        );
        assert!(word_at("headline").is_none());
    }
}
