//! Web pages, and the HTML in Markdown. Markup is hidden in place, so that lines and columns still point into the file.

mod elements;
mod entities;
mod insets;
mod sheet;
mod style;
mod tags;
mod writer;

use super::encoding::decode_as;
use super::{Document, Omission, SourceError};
use sheet::StyleSheet;
use tags::{Markup, Syntax};
use writer::HtmlWriter;

/// How far into a page its encoding is looked for. Word puts much before it.
const HEAD_BYTES: usize = 16 << 10;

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

/// A page's text, in the encoding that it names.
pub(super) fn decode(bytes: &[u8]) -> String {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let named = tags::scan(&head, Syntax::Page).find_map(|(_, markup)| match markup {
        Markup::Start(tag) if tag.name == "meta" => {
            let content = tag
                .attribute("content")
                .unwrap_or_default()
                .to_ascii_lowercase();
            let in_content = content.split_once("charset=").map(|(_, label)| label);
            let label = tag.attribute("charset").or(in_content)?;
            Some(label.trim_matches(['"', '\'', ';', ' ']).to_owned())
        }
        _ => None,
    });
    decode_as(bytes, named.or_else(|| xml_encoding(&head)).as_deref())
}

fn xml_encoding(head: &str) -> Option<String> {
    let (declaration, _) = head.strip_prefix("<?xml")?.split_once("?>")?;
    let (_, quoted) = declaration.split_once("encoding=")?;
    quoted.split(['"', '\'']).nth(1).map(str::to_owned)
}

pub(super) fn document(page: String) -> Result<Document, SourceError> {
    let document = Document::new(page)?;
    let (readable, omissions) = hide_markup(document.text(), Syntax::Page)?;
    Ok(document.with_readable(readable).with_omissions(omissions))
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
