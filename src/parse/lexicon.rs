//! The one table from words to their class. The words are in `grammar/lexicon.txt`.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::{FxBuildHasher, FxHashMap};

const WORDS: &str = include_str!("../../grammar/lexicon.txt");
/// Opens the part that is only for issuers' announcements.
const ANNOUNCEMENTS: &str = "[announcements]";

static LEXICON: LazyLock<Lexicon> =
    LazyLock::new(|| Lexicon::read(WORDS.lines().take_while(|&line| line != ANNOUNCEMENTS)));
static FOR_ANNOUNCEMENTS: LazyLock<Lexicon> =
    LazyLock::new(|| Lexicon::read(WORDS.lines().skip_while(|&line| line != ANNOUNCEMENTS)));

/// What a word does in a sentence, whatever it means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// More of the sentence must follow it.
    Linking,
    /// It denies, limits or qualifies, so it is never filler or part of a name.
    Weighty,
    Plain,
}

/// A word, or several that go together, as it was found in a text.
#[derive(Debug, Clone, Copy)]
pub(super) struct Word {
    pub class: &'static str,
    pub role: Role,
    pub is_abbreviation: bool,
    pub length: usize,
}

struct Entry {
    spelling: Cow<'static, str>,
    class: usize,
    role: Role,
    is_abbreviation: bool,
}

struct Lexicon {
    classes: Vec<String>,
    /// The entries that open with each word, the longest first.
    by_first_word: FxHashMap<Cow<'static, str>, Vec<Entry>>,
}

/// The longest entry that the folded `text` opens with.
pub(super) fn word_at(text: &str) -> Option<Word> {
    entry_at(&LEXICON, text)
}

/// The same, among the further words of announcements.
pub(super) fn announcement_word_at(text: &str) -> Option<Word> {
    entry_at(&FOR_ANNOUNCEMENTS, text)
}

fn entry_at(lexicon: &'static Lexicon, text: &str) -> Option<Word> {
    let fits = |entry: &&Entry| {
        let (spelling, text) = (entry.spelling.as_bytes(), text.as_bytes());
        let is_in_a_word = |at: usize| text.get(at).is_some_and(|&byte| is_word_byte(byte));
        // The last letter tells most entries apart at once.
        let last = spelling.len() - 1;
        text.get(last) == spelling.last()
            && !(is_in_a_word(last) && is_in_a_word(last + 1))
            && text.starts_with(spelling)
    };
    let entry = lexicon
        .by_first_word
        .get(first_word(text))?
        .iter()
        .find(fits)?;
    Some(Word {
        class: &lexicon.classes[entry.class],
        role: entry.role,
        is_abbreviation: entry.is_abbreviation,
        length: entry.spelling.len(),
    })
}

/// The class of exactly these words.
pub(super) fn class_of(words: &str) -> Option<&'static str> {
    let word = word_at(words).filter(|word| word.length == words.len())?;
    Some(word.class)
}

/// Folded text has "_" for every byte of a letter outside ASCII.
pub(super) const fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The same by table, for the loops that see every byte.
pub(super) fn is_word_byte(byte: u8) -> bool {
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

/// The opening letters and digits, or else the opening sign.
fn first_word(text: &str) -> &str {
    let length = text.bytes().take_while(|&byte| is_word_byte(byte)).count();
    text.get(..length.max(1)).unwrap_or_default()
}

impl Lexicon {
    fn read(lines: impl Iterator<Item = &'static str>) -> Self {
        let mut lexicon = Self {
            classes: Vec::new(),
            by_first_word: FxHashMap::with_capacity_and_hasher(2048, FxBuildHasher),
        };
        let mut role = Role::Plain;
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match line {
                "[linking]" => role = Role::Linking,
                "[weighty]" => role = Role::Weighty,
                "[plain]" | ANNOUNCEMENTS => role = Role::Plain,
                synonyms => lexicon.add_class(synonyms, role),
            }
        }
        for entries in lexicon.by_first_word.values_mut() {
            entries.sort_by_key(|entry| std::cmp::Reverse(entry.spelling.len()));
        }
        lexicon
    }

    fn add_class(&mut self, synonyms: &'static str, role: Role) {
        let class = self.classes.len();
        let name = synonyms.split(", ").next().unwrap_or_default();
        self.classes
            .push(name.to_ascii_lowercase().replace([' ', '-'], "_"));
        for written in synonyms.split(", ") {
            let is_abbreviation = written.contains(|c: char| c.is_ascii_uppercase());
            let mut add = |spelling| {
                self.add(Entry {
                    spelling,
                    class,
                    role,
                    is_abbreviation,
                })
            };
            let spelling: Cow<'static, str> = if is_abbreviation {
                written.to_ascii_lowercase().into()
            } else {
                written.into()
            };
            if spelling.contains('-') && !spelling.contains(" - ") {
                add(spelling.replace('-', " ").into());
                add(spelling.replace('-', "").into());
            }
            add(spelling);
        }
    }

    fn add(&mut self, entry: Entry) {
        let key = match &entry.spelling {
            Cow::Borrowed(spelling) => Cow::Borrowed(first_word(spelling)),
            Cow::Owned(spelling) => Cow::Owned(first_word(spelling).to_owned()),
        };
        self.by_first_word.entry(key).or_default().push(entry);
    }
}

#[cfg(test)]
pub(super) fn is_class(name: &str) -> bool {
    let mut classes = LEXICON.classes.iter().chain(&FOR_ANNOUNCEMENTS.classes);
    classes.any(|class| class == name)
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
            assert_eq!((word.class, &text[..word.length]), (class, taken));
        }
        assert!(word_at("growsome").is_none());
    }

    #[test]
    fn a_notice_knows_no_word_of_announcements() {
        assert_eq!(announcement_word_at("headline").unwrap().class, "measure");
        assert!(word_at("headline").is_none());
    }

    #[test]
    fn no_spelling_is_in_two_classes() {
        let mut twice = Vec::new();
        let parts = [&LEXICON, &FOR_ANNOUNCEMENTS];
        for entries in parts.iter().flat_map(|part| part.by_first_word.values()) {
            for entry in entries {
                let is_rival =
                    |other: &Entry| other.spelling == entry.spelling && other.class != entry.class;
                twice.extend(entries.iter().any(is_rival).then_some(&*entry.spelling));
            }
        }
        assert_eq!(twice, [""; 0]);
    }
}
