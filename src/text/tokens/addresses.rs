//! Mail and web addresses.

use super::text::Text;
use crate::domain::model::Span;
use crate::text::formats::Gap;
use crate::text::lexicon::{Role, is_word_character, word_at};
use crate::text::token::Case;

/// The most bytes that a mail address has before its `@`.
const MAX_MAILBOX: usize = 64;
const WEB_PREFIXES: [&str; 3] = ["http://", "https://", "www."];

/// Where the address that starts at `start` ends. A long web address may be wrapped over several lines.
pub(super) fn at(text: Text<'_>, start: usize) -> Option<usize> {
    let rest = text.from(start);
    let bare = rest.strip_prefix('<').unwrap_or(rest);
    let is_web = WEB_PREFIXES.iter().any(|prefix| bare.starts_with(prefix));
    if !is_web && !is_mail(bare) {
        return None;
    }
    let mut last = up_to_space(text, start);
    while is_web && text.clean.gap(last.end) >= Gap::Line {
        let next = up_to_space(text, last.end + 1);
        if !goes_on(text, Span::new(start, last.end), next) {
            break;
        }
        last = next;
    }
    Some(last.start + without_marks(text.at(last)).len())
}

fn is_mail(text: &str) -> bool {
    let is_in_mailbox = |byte: &u8| byte.is_ascii_alphanumeric() || b".-:".contains(byte);
    let mailbox = text.bytes().take(MAX_MAILBOX).take_while(is_in_mailbox);
    text.starts_with(is_word_character) && text[mailbox.count()..].starts_with('@')
}

fn up_to_space(text: Text<'_>, start: usize) -> Span {
    let rest = text.from(start);
    Span::new(start, start + rest.find(' ').unwrap_or(rest.len()))
}

fn without_marks(word: &str) -> &str {
    word.trim_end_matches(['.', ',', ';', ':', ')', ']', '"'])
}

/// Whether `next`, which opens a line, is more of the `address`. A word that could stand alone is never taken for that.
fn goes_on(text: Text<'_>, address: Span, next: Span) -> bool {
    let (so_far, piece) = (text.at(address), without_marks(text.at(next)));
    if so_far.ends_with('>') || piece.contains('@') || !piece.contains(is_word_character) {
        return piece == ">" && so_far.starts_with('<');
    }
    let is_cut = so_far.ends_with(['/', '-']) || piece.starts_with(['/', '-']);
    let is_prose = matches!(text.case(next), Case::Capitalised | Case::Capitals)
        || piece.starts_with(|c: char| c.is_ascii_digit());
    let has_extension = piece.rsplit_once('.').is_some_and(|(_, extension)| {
        extension.len() > 1 && extension.bytes().all(|byte| byte.is_ascii_alphabetic())
    });
    let is_path = piece.contains("%2")
        || piece.ends_with('>')
        || (has_extension && so_far.contains('/'))
        || (piece.contains('/') && so_far.contains('/') && !is_prose);
    // In "market-noti" and "ces", the word that was cut is a known one.
    let cut_word = so_far.rsplit(['/', '-', '.']).next().unwrap_or_default();
    let is_known = || {
        let words = format!("{cut_word}{piece}");
        let mut words = words.split('-').filter(|word| !word.is_empty());
        words.all(|word| {
            word_at(word)
                .is_some_and(|known| known.length == word.len() && known.role != Role::Weighty)
        })
    };
    is_path || (!is_prose && (is_cut || !cut_word.is_empty() || piece == "pdf") && is_known())
}
