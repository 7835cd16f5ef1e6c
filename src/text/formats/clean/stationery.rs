//! What a line in a page's margin says.
//!
//! A line is stationery only if every word of it is accounted for. Any other word could change the notice.

use crate::text::class::word;
use crate::text::lexicon::{class_of, list};
use crate::text::pattern::pattern;

/// A year, a postal code, or the number of a box, a company or a telephone.
const SERIAL: &str = r"(?:\s*\(c\))?(?:\W*x?\d{2,}(?:[ /()-]+\d+)*\b)?";

// What a browser prints, a web address, or a phrase of stationery with its number.
pattern!(
    STATIONERY = r"(?i)^\d+/\d+/\d+, \d+:\d\d(?:\W*[ap]m)?|\b(?:www\.|https?://|file://)[^\s|]*(?:\s+\d+/\d+$)?",
    &format!(r"|(?:\xc2\xa9|{}){SERIAL}", any_of(list::STATIONERY))
);
// These go only beside other stationery: a mail address, a telephone number, the notice's number.
pattern!(
    CONTACT =
        r"(?i)[\w.-]+@[\w.-]+|(?:\+|\b0)\d[\d ()-]{7,}\d|notice\W*(?:no\W*)?\d+[a-z]?/\d{4}\b"
);
pattern!(OFFICERS = "(?i)", &any_of(list::OFFICERS), ":");
// A working, a label of the notice's header, or a word of its rows and closing lines.
pattern!(
    BODY = r"(?i)=|^\W*\d+[.,]\d|(?:number|date|subject):[\s*]*(?:$|\d{1,4}/\d{4}\b)|",
    &any_of(list::NOTICE_BODY)
);

fn any_of(phrases: &[&str]) -> String {
    let forms = phrases
        .iter()
        .map(|phrase| regex::escape(phrase).replace(' ', r"[\s.]+"));
    format!(r"\b(?:{})\b", forms.collect::<Vec<_>>().join("|"))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Whether it calls a notice off or changes it wherever it stands, as a stamp on every page does.
pub(super) fn is_stamp(line: &str) -> bool {
    let stamps = [
        word::WITHDRAWN,
        word::POSTPONED,
        word::REPLACE,
        word::AMEND,
        word::DRAFT,
    ];
    words(line)
        .filter_map(class_of)
        .any(|class| stamps.contains(&class))
}

/// Whether it could be a part of the notice that repeats beside page breaks by chance.
pub(super) fn may_be_body(line: &str) -> bool {
    BODY.is_match(line.as_bytes())
}

/// Whether any part of it is what a header or a footer has.
pub(super) fn has_stationery(line: &str) -> bool {
    STATIONERY.is_match(line.as_bytes()) || OFFICERS.is_match(line.as_bytes())
}

pub(super) fn is_only_stationery(line: &str) -> bool {
    let rest = STATIONERY.replace_all(line.as_bytes(), b" ");
    let rest = CONTACT.replace_all(&rest, b" ");
    let is_accounted = |cell: &[u8]| {
        // Names follow "Directors:" to the end of the cell.
        let mut parts = OFFICERS.split(cell).map(String::from_utf8_lossy);
        let own = parts.next().unwrap_or_default().to_lowercase();
        words(&own).all(|word| list::PAGE_OWNER.contains(&word))
            && parts.all(|names| are_names(&names))
    };
    has_stationery(line) && rest.split(|byte| b"|\t".contains(byte)).all(is_accounted)
}

/// A word on its own is no person's name, though it has a capital.
fn are_names(list: &str) -> bool {
    let people = list
        .split([',', ';', '–', '•'])
        .flat_map(|part| part.split(" - "));
    words(list).all(is_name)
        && people
            .map(|name| words(name).count())
            .all(|count| count != 1)
}

/// Initials, a particle, or a word with a capital that the lexicon does not know.
fn is_name(word: &str) -> bool {
    let is_initials = word.len() <= 2 && !word.contains(char::is_lowercase);
    (word.starts_with(char::is_uppercase) && (is_initials || class_of(word).is_none()))
        || list::NAME_PARTICLES.contains(&word)
}
