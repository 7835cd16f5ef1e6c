//! What HTML says of each element, by its name.

const BLOCKS: &[&str] = &[
    "address",
    "article",
    "aside",
    "blockquote",
    "body",
    "caption",
    "center",
    "dd",
    "details",
    "dialog",
    "div",
    "dl",
    "dt",
    "fieldset",
    "figcaption",
    "figure",
    "footer",
    "form",
    "header",
    "hr",
    "legend",
    "li",
    "main",
    "nav",
    "ol",
    "p",
    "pre",
    "section",
    "summary",
    "table",
    "ul",
];
const EMPTY: &[&str] = &[
    "area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "link", "meta", "param",
    "source", "track", "wbr",
];
const CODE: &[&str] = &[
    "script", "style", "title", "desc", "xml", "iframe", "noembed",
];
const STYLING: &[&str] = &[
    "s", "del", "strike", "ins", "span", "font", "div", "p", "b", "i", "u", "em", "strong", "style",
];
const TABLE_PARTS: &[&str] = &[
    "td", "th", "tr", "tbody", "thead", "tfoot", "caption", "table",
];

/// It stands on lines of its own.
pub(super) fn is_block(name: &str) -> bool {
    BLOCKS.contains(&name) || matches!(name.as_bytes(), [b'h', b'1'..=b'6'])
}

/// It has no content and no end tag.
pub(super) fn is_empty(name: &str) -> bool {
    EMPTY.contains(&name)
}

/// Its content is for the browser, and is no text of the page.
pub(super) fn is_code(name: &str) -> bool {
    CODE.contains(&name) || name.starts_with("annotation")
}

/// It shows another file.
pub(super) fn is_frame(name: &str) -> bool {
    matches!(name, "iframe" | "frame" | "embed" | "object")
}

pub(super) fn may_open_page(name: &str) -> bool {
    is_block(name)
        || matches!(
            name,
            "html" | "head" | "meta" | "link" | "title" | "style" | "script" | "span" | "font"
        )
}

/// Line breaks and superscripts are not among these: in Markdown, the normaliser reads them.
pub(super) fn is_read_in_markdown(name: &str) -> bool {
    TABLE_PARTS.contains(&name) || STYLING.contains(&name)
}

/// The open elements that a start tag ends, as a new cell ends the last one.
pub(super) fn ended_by(start: &str) -> &'static [&'static str] {
    match start {
        "td" | "th" => &["td", "th"],
        "tr" => &["td", "th", "tr", "caption"],
        "tbody" | "thead" | "tfoot" => &["td", "th", "tr", "caption", "tbody", "thead", "tfoot"],
        "li" => &["li", "p"],
        "dt" | "dd" => &["dt", "dd", "p"],
        "option" => &["option"],
        _ if is_block(start) => &["p"],
        _ => &[],
    }
}

/// Whether the element `open` keeps a tag from ending anything outside it.
pub(super) fn shields(open: &str, tag: &str) -> bool {
    match open {
        "table" => tag != "table",
        "td" | "th" | "caption" => !TABLE_PARTS.contains(&tag),
        "ul" | "ol" => tag == "li",
        "dl" => matches!(tag, "dt" | "dd"),
        _ => false,
    }
}
