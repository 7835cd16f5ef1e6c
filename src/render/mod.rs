//! Output formats, a file for each. In all of them, users' text stays text.

pub(crate) mod announcements;
mod checks;
pub(crate) mod csv;
pub(crate) mod events;
pub(crate) mod github;
pub(crate) mod html;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod rules;
#[cfg(test)]
mod sample;
pub(crate) mod sarif;
pub(crate) mod tally;
mod unread;

use std::borrow::Cow;

use crate::waivers::Reviewed;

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

fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// `1 error`, `2 errors`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// All that there is to say about a finding, for formats that have one message.
fn full_message(Reviewed { finding, waiver }: Reviewed<'_>) -> String {
    let page = finding
        .place
        .page
        .map(|page| format!(" (page {page})"))
        .unwrap_or_default();
    let first = format!("{}{page}.", finding.message);
    let parts = [
        Some(first),
        finding.consequence.clone(),
        waiver.map(|waiver| waiver.justification()),
    ];
    printable(
        &parts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
            .replace('\n', " "),
    )
    .into_owned()
}
