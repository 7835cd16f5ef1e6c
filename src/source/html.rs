//! Saved web pages. Markup is hidden in place, so that lines and columns still point into the file.

use quick_xml::escape::resolve_html5_entity;

use super::{Document, HIDDEN, SourceError};
use crate::pattern::pattern;

pattern!(
    PAGE = r"(?i)^<(?:!doctype\s+html|!--|\?xml|html|head|body|meta|title|style|div|p|table|h[1-6]|span|pre)\b|^<!--"
);
pattern!(
    MARKUP = r"(?is)<!--.*?(?:-->|\z)|<(?:script|style|title|annotation|del|nav|aside)\b.*?(?:</(?:script|style|title|annotation|del|nav|aside)\s*>|\z)",
    r#"|<[!?/]?[a-z\[](?:[^<>"']|"[^"<]*"|'[^'<]*')*>|&\#?\w{1,32};"#
);
pattern!(PREFORMATTED = r"(?i)<pre\b|white-space:\s*pre");
pattern!(TICKED = r"(?i)\schecked\b");

pub(super) fn is_page(head: &str) -> bool {
    PAGE.is_match(head.as_bytes())
}

pub(super) fn document(page: String) -> Result<Document, SourceError> {
    let document = Document::new(page)?;
    let readable = hide_markup(document.text());
    Ok(document.with_readable(readable))
}

/// The words of a page that has no file of its own to point into.
pub(super) fn extract(page: &str) -> String {
    hide_markup(page).replace(HIDDEN, "")
}

fn hide_markup(page: &str) -> String {
    let keeps_lines = PREFORMATTED.is_match(page.as_bytes());
    let mut readable = String::with_capacity(page.len());
    let copy_up_to = |readable: &mut String, end: usize| {
        let text = page[readable.len()..end].chars();
        readable.extend(text.map(|c| {
            if !keeps_lines && matches!(c, '\n' | '\r' | '\t') {
                ' '
            } else {
                c
            }
        }));
    };
    for found in MARKUP.find_iter(page.as_bytes()) {
        copy_up_to(&mut readable, found.start());
        let markup = &page[found.range()];
        let meaning = if markup.starts_with('&') {
            entity(markup)
        } else {
            Some(tag(markup).to_owned())
        };
        readable.push_str(
            meaning
                .as_deref()
                .filter(|meaning| meaning.len() <= markup.len())
                .unwrap_or(markup),
        );
        readable.extend(std::iter::repeat_n(HIDDEN, found.end() - readable.len()));
    }
    copy_up_to(&mut readable, page.len());
    readable
}

/// The layout that a tag stands for.
fn tag(markup: &str) -> &'static str {
    let name = markup
        .trim_start_matches(['<', '/'])
        .split(|c: char| !c.is_ascii_alphanumeric())
        .next();
    let closes = markup.starts_with("</");
    match name.unwrap_or_default().to_ascii_lowercase().as_str() {
        "td" | "th" | "dt" | "mn" | "mi" | "mo" | "mtext" => "\t",
        "br" | "hr" => "\n",
        "p" | "div" | "tr" | "li" | "dd" | "pre" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
        | "table" | "ul" | "ol" | "header" | "footer" | "section" | "blockquote" | "caption" => {
            if closes {
                "\n"
            } else {
                " "
            }
        }
        "input" if TICKED.is_match(markup.as_bytes()) => "☒",
        "input" if markup.contains("checkbox") => "☐",
        _ => "",
    }
}

fn entity(markup: &str) -> Option<String> {
    let name = &markup[1..markup.len() - 1];
    let Some(number) = name.strip_prefix('#') else {
        return resolve_html5_entity(name).map(str::to_owned);
    };
    let code = number
        .strip_prefix(['x', 'X'])
        .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
        .ok()?;
    match u8::try_from(code) {
        // As in a browser, `&#150;` is the Windows dash.
        Ok(byte) => Some(encoding_rs::WINDOWS_1252.decode(&[byte]).0.into_owned()),
        Err(_) => char::from_u32(code).map(String::from),
    }
}
