//! Raised text, which is mostly a footnote's mark and may be the cents of a figure.

use super::{Document, HIDDEN, Omission, Omitted};

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// How far to look for the figure before a raised mark, over any hidden markup.
const MAX_MARKUP_LENGTH: usize = 1000;

/// Whether raised `words` mark a footnote. The letters of "11th" and "96c" do not.
pub(super) fn is_footnote_mark(words: &str) -> bool {
    let is_sign = |c: char| c.is_ascii_digit() || "()[],*†‡ ".contains(c);
    matches!(words, "a" | "b" | "d" | "e")
        || ((1..=5).contains(&words.chars().count()) && words.chars().all(is_sign))
}

/// The length of the footnote mark, such as `<sup>1</sup>`, that `text` opens with.
pub(super) fn tagged_mark(text: &str) -> Option<usize> {
    let mark = text.strip_prefix("<sup>")?;
    let after = mark.trim_start_matches(|c: char| c.is_ascii_digit() || "[](),*".contains(c));
    Some(text.len() - after.strip_prefix("</sup>")?.len())
}

/// The omission for a raised `mark`, if it could be the cents of the figure that `before` ends with.
pub(super) fn raised_cents(before: &str, mark: &str) -> Option<Omission> {
    let cents = mark.trim_matches([' ', ',']);
    if cents.len() < 2 || !cents.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let start = before.floor_char_boundary(before.len().saturating_sub(MAX_MARKUP_LENGTH));
    let seen = before[start..].replace(HIDDEN, "");
    let seen = seen.trim_end_matches([' ', '\u{a0}', '*', '_']);
    let seen = seen.strip_suffix(['.', ',']).unwrap_or(seen);
    let lead = seen.trim_end_matches(|c: char| c.is_ascii_digit());
    let figure = &seen[lead.len()..];
    let has_decimals = lead.ends_with('.') || (lead.ends_with(',') && figure.len() != 3);
    let is_year = figure.len() == 4 && figure.starts_with("20") && !lead.trim_end().ends_with('R');
    (!figure.is_empty() && !has_decimals && !is_year).then(|| Omission {
        at: before.len(),
        what: Omitted::Raised(format!("{figure}^{cents}")),
    })
}

/// Notes such omissions for the marks that are still in the text, which the normaliser drops.
pub(super) fn with_raised_cents(document: Document) -> Document {
    let text = document.readable();
    // The first bytes of a tag and of the raised digits.
    let starts = memchr::memchr3_iter(b'<', 0xc2, 0xe2, text.as_bytes());
    let doubt_at = |at| {
        let (before, rest) = text.split_at(at);
        if let Some(length) = tagged_mark(rest) {
            return raised_cents(before, &rest["<sup>".len()..length - "</sup>".len()]);
        }
        if before.ends_with(RAISED_DIGITS) {
            return None;
        }
        let digits = rest
            .chars()
            .map_while(|c| RAISED_DIGITS.iter().position(|&digit| digit == c));
        raised_cents(
            before,
            &digits.map(|digit| digit.to_string()).collect::<String>(),
        )
    };
    let doubts: Vec<Omission> = starts.filter_map(doubt_at).collect();
    document.with_omissions(doubts)
}
