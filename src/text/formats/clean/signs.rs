//! Signs that are markup in one place and part of an amount in another. Each is judged by the text `before` and
//! `after` it.

use crate::text::class::{Class, word};
use crate::text::formats::document::LINE_ENDS;
use crate::text::lexicon::class_of;
use crate::text::wording::opens_with_amount;

/// How far to look for the start of a line.
const MAX_LINE_LENGTH: usize = 1000;
/// A sign after one of these words qualifies an amount, and cannot be an equals sign.
const LEAD_INS: [Class; 8] = [
    word::OF,
    word::IS,
    word::BE,
    word::AT,
    word::TO,
    word::FOR,
    word::AND,
    word::DIVIDEND,
];

/// Whether a `~` says "about". Otherwise it is a rule, a flourish or LaTeX's space.
pub(super) fn is_about(before: &str, after: &str, is_in_latex: bool) -> bool {
    let ties_words = before.ends_with(|c: char| {
        c.is_uppercase() || c.is_ascii_digit() || (is_in_latex && !c.is_whitespace())
    });
    !ties_words && !before.ends_with('~') && !after.starts_with('=') && opens_with_amount(after)
}

/// Whether a `≈` says "about". Otherwise it is the equals sign before a rounded result.
pub(super) fn is_estimate(before: &str, after: &str) -> bool {
    let word = before.trim_end().rsplit(char::is_whitespace).next();
    let leads_in = |word: &str| {
        word.ends_with([':', '(', '='])
            || class_of(&word.to_ascii_lowercase()).is_some_and(|class| LEAD_INS.contains(&class))
    };
    word.is_some_and(leads_in) && opens_with_amount(after)
}

/// Whether a `>` says "more than". Otherwise it quotes a line, or ends an arrow or an address.
pub(super) fn is_more_than(before: &str, after: &str) -> bool {
    if !opens_with_amount(after) {
        return false;
    }
    let before =
        &before[before.floor_char_boundary(before.len().saturating_sub(MAX_LINE_LENGTH))..];
    let (above, line) = before.rsplit_once(LINE_ENDS).unwrap_or(("", before));
    if line.contains(|c: char| c != '>' && !c.is_whitespace()) {
        let closes_bracket = line.contains('<') && !line.ends_with(' ');
        return !closes_bracket && !line.ends_with(['-', '=', '>']);
    }
    // A sentence may have been wrapped just before the sign.
    let above = above.strip_suffix('\r').unwrap_or(above);
    let previous = above.rsplit(LINE_ENDS).next().unwrap_or_default().trim();
    !line.contains('>') && !previous.starts_with('>') && previous.ends_with(char::is_lowercase)
}
