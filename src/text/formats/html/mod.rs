//! Web pages, and the HTML in Markdown. Markup is hidden in place, so that lines and columns still point into the file.

mod elements;
mod entities;
mod insets;
mod math;
mod sheet;
mod style;
mod tags;
mod writer;

use super::encoding::decode_as;
use super::{Document, Omission, SourceError};
use crate::text::pattern::pattern;
use sheet::StyleSheet;
use tags::{Markup, Syntax};
use writer::HtmlWriter;

/// How far into a page its encoding is looked for. Word puts much before it.
const HEAD_BYTES: usize = 16 << 10;

pattern!(ENCODING = r#"(?i)<(?:meta\s[^>]*charset|\?xml\s[^>]*encoding)\s*=[\s"']*([\w:.-]+)"#);

/// Whether a text that opens with `head` is a page. Markdown may open with a comment too.
pub(super) fn is_page(mut head: &str) -> bool {
    while let Some(comment) = head.strip_prefix("<!--") {
        match comment.split_once("-->") {
            Some((_, rest)) => head = rest.trim_start(),
            None => return true,
        }
    }
    let Some(tag) = head.strip_prefix('<') else {
        return false;
    };
    let name = tag
        .split(|c: char| c.is_whitespace() || matches!(c, '>' | '/'))
        .next();
    let name = name.unwrap_or_default().to_ascii_lowercase();
    matches!(name.as_str(), "!doctype" | "?xml") || elements::may_open_page(&name)
}

/// A page's text, in the encoding that its mail gives as `label`, or else the one that it names.
pub(super) fn decode(bytes: &[u8], label: Option<&str>) -> String {
    let named = ENCODING.captures(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let named = named.and_then(|named| str::from_utf8(named.get(1)?.as_bytes()).ok());
    decode_as(bytes, label.or(named))
}

pub(super) fn document(page: String) -> Result<Document, SourceError> {
    let mut document = Document::new(page)?;
    let (readable, omissions) = hide_markup(document.text(), Syntax::Page)?;
    document.readable = Some(readable);
    Ok(document.with_omissions(omissions))
}

/// The descriptions of a page's pictures.
pub(super) fn picture_labels(page: &str) -> Vec<String> {
    let label = |(_, markup)| match markup {
        Markup::Start(tag) if tag.name == "img" => tag
            .attribute("alt")
            .or(tag.attribute("title"))
            .map(str::to_owned),
        _ => None,
    };
    tags::scan(page, Syntax::Page).filter_map(label).collect()
}

/// Markdown with its HTML hidden, or nothing if it has none that changes what is seen.
pub(super) fn in_markdown(text: &str) -> Result<Option<(String, Vec<Omission>)>, SourceError> {
    let opens_markup = |at: usize| {
        let name = text[at + 1..]
            .split(|c: char| !c.is_ascii_alphanumeric())
            .next();
        text[at..].starts_with("<!--")
            || elements::is_read_in_markdown(&name.unwrap_or_default().to_ascii_lowercase())
    };
    let has_markup = memchr::memchr_iter(b'<', text.as_bytes()).any(opens_markup);
    has_markup
        .then(|| hide_markup(text, Syntax::Markdown))
        .transpose()
}

fn hide_markup(text: &str, syntax: Syntax) -> Result<(String, Vec<Omission>), SourceError> {
    let mut writer = HtmlWriter::new(text, syntax, StyleSheet::of(text, syntax));
    for (bytes, markup) in tags::scan(text, syntax) {
        writer.add(bytes, markup)?;
    }
    Ok(writer.finish())
}
