//! Plain text and Markdown. What is struck out is hidden in place, so that lines and columns still point into the file.

use super::document::Document;
use super::error::SourceError;
use super::offsets::HIDDEN;
use super::omission::{Omission, Omitted};
use crate::pattern::pattern;

// A longer run of tildes is a fence or a rule, and a strike-through ends with its paragraph.
pattern!(STRUCK = r"~{3,}|~~[^~\s](?:[^~\n]|~[^~\n]|\n[ \t]*[^~\s])*~~");

pub(super) fn document(text: String) -> Result<Document, SourceError> {
    let document = Document::new(text)?;
    if memchr::memchr(b'~', document.text().as_bytes()).is_none() {
        return Ok(document);
    }
    let (mut readable, mut omissions) = (document.text().to_owned(), Vec::new());
    for found in STRUCK.find_iter(document.text().as_bytes()) {
        let words = document.text()[found.range()].trim_matches('~');
        if !words.is_empty() {
            omissions.push(Omission {
                at: found.start(),
                what: Omitted::Struck(words.to_owned()),
            });
            hide(&mut readable, found.range());
        }
    }
    Ok(document.with_readable(readable).with_omissions(omissions))
}

/// Takes one of the spaces around `bytes` too, since two would part cells.
fn hide(text: &mut String, mut bytes: std::ops::Range<usize>) {
    if text[..bytes.start].ends_with(' ') && text[bytes.end..].starts_with(' ') {
        bytes.end += 1;
    }
    let hidden = HIDDEN.to_string().repeat(bytes.len());
    text.replace_range(bytes, &hidden);
}
