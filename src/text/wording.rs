//! Compares passages by their words, whatever file format each came through.

use super::class::word;
use super::lexicon::class_of;

/// Where release 0.1.0 cut a quote off, in characters.
const MAX_QUOTE_LENGTH: usize = 80;
/// How far from a sign its digits may stand, in bytes.
const MAX_CURRENCY_LENGTH: usize = 40;

/// A passage without its case, spacing, wrapping or typography.
pub(crate) struct Wording(Vec<Letter>);

#[derive(Clone, Copy)]
struct Letter {
    gap: Separator,
    character: char,
}

/// What stands before a character.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    None,
    Space,
    /// At a line's end it may be lost, or may split a word, so it passes for either of the others.
    Hyphen,
}

impl Wording {
    pub fn of(text: &str) -> Self {
        let mut letters: Vec<Letter> = Vec::new();
        let mut gap = Separator::None;
        let text: String = text
            .chars()
            .flat_map(char::to_lowercase)
            .map(untypeset)
            .collect();
        for (at, character) in text.char_indices() {
            if character.is_whitespace() {
                gap = Separator::Space;
                continue;
            }
            // Before a figure or an amount it is a sign or a range, and counts.
            let is_hyphen =
                |last: &mut Letter| last.character == '-' && !opens_with_amount(&text[at..]);
            if character.is_alphabetic() && letters.pop_if(is_hyphen).is_some() {
                gap = Separator::Hyphen;
            }
            letters.push(Letter { gap, character });
            gap = Separator::None;
        }
        Self(letters)
    }

    pub fn is_same(&self, other: &Self) -> bool {
        are_alike(&self.0, &other.0)
    }

    /// How often `quote` stands here as whole words. A quote that was cut off may end anywhere.
    pub fn count(&self, quote: &str) -> usize {
        let cut = quote
            .strip_suffix("...")
            .filter(|start| start.chars().count() >= MAX_QUOTE_LENGTH);
        let Self(quote) = Self::of(cut.unwrap_or(quote));
        if quote.is_empty() {
            return 0;
        }
        let is_match = |&(start, window): &(usize, &[Letter])| {
            are_alike(window, &quote)
                && self.is_edge(start)
                && (cut.is_some() || self.is_edge(start + quote.len()))
        };
        self.0
            .windows(quote.len())
            .enumerate()
            .filter(is_match)
            .count()
    }

    /// Whether a word or figure may start at `index`.
    fn is_edge(&self, index: usize) -> bool {
        let is_joined = |index: usize| {
            self.0
                .get(index)
                .is_some_and(|letter| letter.gap == Separator::None)
        };
        if index == 0 || !is_joined(index) {
            return true;
        }
        let is_in_word = |index: usize| {
            let is_digit = |index: usize| self.0[index].character.is_numeric();
            let is_decimal_mark = matches!(self.0[index].character, '.' | ',')
                && index > 0
                && is_joined(index + 1)
                && is_digit(index - 1)
                && is_digit(index + 1);
            self.0[index].character.is_alphanumeric() || is_decimal_mark
        };
        !(is_in_word(index - 1) && is_in_word(index))
    }
}

/// Whether digits come next, after any currency, spaces, bold marks or equals sign.
pub(super) fn opens_with_amount(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(MAX_CURRENCY_LENGTH)];
    text.find(char::is_numeric).is_some_and(|digits| {
        let lead = text[..digits].trim_matches(|c: char| c.is_whitespace() || "*_=".contains(c));
        lead.is_empty()
            || matches!(
                class_of(&lead.to_ascii_lowercase()),
                Some(word::R | word::RAND | word::CENTS | word::FOREIGN)
            )
    })
}

/// The first `longest` characters of `words`, and dots if there were more.
pub(crate) fn shortened(words: &str, longest: usize) -> String {
    match words.char_indices().nth(longest) {
        Some((end, _)) => format!("{}...", &words[..end]),
        None => words.to_owned(),
    }
}

fn are_alike(a: &[Letter], b: &[Letter]) -> bool {
    let is_same_at = |index: usize| {
        let (this, that) = (a[index], b[index]);
        // A space counts only inside a word or a figure: "not able" is not "notable", nor is "1 5" "15".
        let is_inside = index.checked_sub(1).is_some_and(|before| {
            let pair = [a[before].character, this.character];
            pair.iter().all(|c| c.is_alphabetic()) || pair.iter().all(|c| c.is_numeric())
        });
        this.character == that.character
            && (!is_inside
                || this.gap == that.gap
                || [this.gap, that.gap].contains(&Separator::Hyphen))
    };
    a.len() == b.len() && (0..a.len()).all(is_same_at)
}

const fn untypeset(character: char) -> char {
    match character {
        '"' | '`' | '\u{b4}' | '\u{2018}'..='\u{201f}' => '\'',
        '\u{ad}' | '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::Wording;

    #[test]
    fn layout_makes_no_difference_and_a_word_or_figure_does() {
        let text = "The member's \"ex-date\" fee - R15 at T-1 - is not able to rise.";
        let is_same = |from: &str, to: &str| {
            assert!(text.contains(from));
            Wording::of(text).is_same(&Wording::of(&text.replace(from, to)))
        };
        for (from, to) in [
            ("The member", "THE  MEM-\nBER"),
            ("ex-date", "exdate"),
            ("ex-date", "ex-\n date"),
            ("'s \"ex-date\"", "\u{2019}s \u{201c}ex\u{2011}date\u{201d}"),
            (" - ", "\u{2014}"),
            ("R15", "R\u{a0}15"),
        ] {
            assert!(is_same(from, to), "{to}");
        }
        for (from, to) in [
            ("not ", ""),
            ("not able", "notable"),
            ("R15", "R1.5"),
            ("R15", "R1 5"),
            ("T-1", "T1"),
            ("T-1", "T+1"),
            ("rise.", "rise. Or fall."),
        ] {
            assert!(!is_same(from, to), "{to}");
        }
    }

    #[test]
    fn a_sign_before_a_currency_counts() {
        for (a, b, is_same) in [
            ("of -R5", "of R5", false),
            ("of \u{2212}ZAR 5", "of ZAR 5", false),
            ("R5-R10", "R5 R10", false),
            ("of -R5", "of \u{2013} r 5", true),
            ("re-rated 5", "rerated 5", true),
        ] {
            assert_eq!(Wording::of(a).is_same(&Wording::of(b)), is_same, "{a}");
        }
    }

    #[test]
    fn a_quote_is_found_only_as_whole_words() {
        let text = Wording::of("Options, at 112.50 or 12.5, are not adjusted (12.5).");
        for (quote, times) in [
            ("options", 1),
            ("ARE not adjusted", 1),
            ("12.5", 2),
            ("option", 0),
            ("12.50", 0),
            ("112", 0),
            ("50", 0),
            ("are not adj...", 0),
            (" ", 0),
        ] {
            assert_eq!(text.count(quote), times, "{quote}");
        }
    }
}
