//! Text that is safe and easy to show.

use std::borrow::Cow;

/// `text` on one line, with a visible mark for whatever could steer a terminal or reorder what it shows.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_plain = text.bytes().fold(true, |is_plain, byte| {
        is_plain & matches!(byte, b' '..=b'~')
    });
    if !is_plain && text.contains(is_unprintable) {
        text.replace(is_unprintable, "\u{fffd}").into()
    } else {
        text.into()
    }
}

pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// `1 error`, `2 errors`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A path or a heading as a shell needs it, in a command to paste. Double quotes work in every shell, unless
/// something in them would be expanded.
#[cfg(feature = "desk")]
pub(crate) fn shell_word(text: &str) -> String {
    if !text.is_empty() && (text.chars()).all(|c| c.is_alphanumeric() || "/._-:=".contains(c)) {
        text.to_owned()
    } else if text.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        format!("\"{text}\"")
    }
}
