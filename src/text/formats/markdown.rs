//! Plain text and Markdown. What is struck out is hidden in place, so that lines and columns still point into the file.

use std::ops::Range;

use super::{Document, HIDDEN, Omission, Omitted, SourceError, html};

pub(super) fn document(text: String) -> Result<Document, SourceError> {
    let mut document = Document::new(text)?;
    let (mut readable, mut omissions) = match html::in_markdown(document.text())? {
        Some(hidden) => hidden,
        None if struck(document.text()).is_empty() => return Ok(document),
        None => (document.text().to_owned(), Vec::new()),
    };
    for bytes in struck(&readable) {
        let words = readable[bytes.clone()]
            .trim_matches('~')
            .replace(HIDDEN, "");
        omissions.push(Omission {
            at: bytes.start,
            what: Omitted::Struck(words),
        });
        hide(&mut readable, bytes);
    }
    document.readable = Some(readable);
    Ok(document.with_omissions(omissions))
}

/// Each stretch between two pairs of tildes. A longer run of tildes is a fence or a rule.
fn struck(text: &str) -> Vec<Range<usize>> {
    let (mut stretches, mut opened) = (Vec::new(), None);
    for at in memchr::memmem::find_iter(text.as_bytes(), "~~") {
        let (before, after) = (&text[..at], &text[at + 2..]);
        if before.ends_with('~') || after.starts_with('~') {
            continue;
        }
        let is_one_paragraph =
            |&start: &usize| text[start..at].lines().all(|line| !line.trim().is_empty());
        if let Some(start) = opened.take().filter(is_one_paragraph) {
            stretches.push(start..at + 2);
        } else if after.starts_with(|c: char| !c.is_whitespace()) {
            opened = Some(at);
        }
    }
    stretches
}

/// Takes one of the spaces around `bytes` too, since two would part cells.
fn hide(text: &mut String, mut bytes: Range<usize>) {
    if text[..bytes.start].ends_with(' ') && text[bytes.end..].starts_with(' ') {
        bytes.end += 1;
    }
    let hidden = HIDDEN.to_string().repeat(bytes.len());
    text.replace_range(bytes, &hidden);
}
