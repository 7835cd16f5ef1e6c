//! Signs that are markup in one place and part of an amount in another. Each is judged by the text `before` and
//! `after` it.

use super::document::{Document, LINE_ENDS};
use super::offsets::HIDDEN;
use super::omission::{Omission, Omitted};

/// How far to look for the start of a line.
const MAX_LINE_LENGTH: usize = 1000;
/// A sign after one of these words qualifies an amount, and cannot be an equals sign.
const LEAD_INS: [&str; 8] = ["of", "is", "be", "at", "to", "for", "and", "dividend"];
/// What may stand between a sign and its digits.
const CURRENCIES: [&str; 4] = ["=", "R", "ZAR", "ZAc"];
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// How far to look for the figure before a raised mark, over any hidden markup.
const MAX_MARKUP_LENGTH: usize = 1000;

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
            || LEAD_INS.iter().any(|lead| word.eq_ignore_ascii_case(lead))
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

/// The length of the footnote mark, such as `<sup>1</sup>`, that `text` opens with.
pub(super) fn footnote_mark(text: &str) -> Option<usize> {
    let mark = text.strip_prefix("<sup>")?;
    let after = mark.trim_start_matches(|c: char| c.is_ascii_digit() || "[](),*".contains(c));
    Some(text.len() - after.strip_prefix("</sup>")?.len())
}

/// A doubt about a raised `mark` that could be the cents of the figure that `before` ends with.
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

/// Notes each such doubt about the marks that stay in the text for the normaliser to drop.
pub(super) fn with_raised_cents(document: Document) -> Document {
    let text = document.readable();
    // The first bytes of a tag and of the raised digits.
    let starts = memchr::memchr3_iter(b'<', 0xc2, 0xe2, text.as_bytes());
    let doubt_at = |at| {
        let (before, rest) = text.split_at(at);
        if let Some(length) = footnote_mark(rest) {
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

fn opens_with_amount(text: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || matches!(c, '*' | '_');
    let text = text[..text.floor_char_boundary(40)].trim_start_matches(is_filler);
    let digits = CURRENCIES.iter().fold(text, |text, currency| {
        let rest = text.strip_prefix(currency).unwrap_or(text);
        rest.trim_start_matches(is_filler)
    });
    digits.starts_with(|c: char| c.is_ascii_digit())
}
