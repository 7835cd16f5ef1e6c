//! A page's tags and comments, each with its bytes. Whatever lies between them is text.

use std::ops::Range;

use html5gum::{DefaultEmitter, Span, State, Token, Tokenizer};

use super::elements;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Page,
    /// Line ends count, and angle brackets are text unless they hold a known element.
    Markdown,
}

pub(super) enum Markup {
    Start(Tag),
    End(String),
    Comment(String),
    /// A document type or a processing instruction.
    Declaration,
}

#[derive(Default)]
pub(super) struct Tag {
    pub name: String,
    attributes: Vec<(String, String)>,
    pub closes_itself: bool,
}

impl Tag {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(own, _)| own == name);
        found.map(|(_, value)| value.as_str())
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class")
            .unwrap_or_default()
            .split_ascii_whitespace()
    }
}

/// The markup in `text`, in order. No two ranges overlap.
pub(super) fn scan(text: &str, syntax: Syntax) -> impl Iterator<Item = (Range<usize>, Markup)> {
    let mut tokenizer = Tokenizer::new_with_emitter(text, DefaultEmitter::<usize>::new_with_span());
    let mut read = 0;
    std::iter::from_fn(move || {
        loop {
            let Ok(token) = tokenizer.next()?;
            let Some((span, markup)) = markup(token) else {
                continue;
            };
            let start = text.floor_char_boundary(span.start).max(read);
            let bytes = start..text.ceil_char_boundary(span.end).max(start);
            if syntax == Syntax::Markdown && !is_meant_as_markup(&text[bytes.clone()], &markup) {
                continue;
            }
            if let Markup::Start(tag) = &markup
                && let Some(state) = content_state(tag)
            {
                tokenizer.set_state(state);
            }
            read = bytes.end;
            return Some((bytes, markup));
        }
    })
}

fn markup(token: Token<usize>) -> Option<(Span, Markup)> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    // Word and some converters give MathML a prefix.
    let name = |bytes: &[u8]| text(bytes.strip_prefix(b"mml:").unwrap_or(bytes));
    Some(match token {
        Token::StartTag(tag) => {
            let attributes = tag
                .attributes
                .iter()
                .map(|(name, value)| (text(name), text(value)));
            let start = Tag {
                name: name(&tag.name),
                attributes: attributes.collect(),
                closes_itself: tag.self_closing,
            };
            (tag.span, Markup::Start(start))
        }
        Token::EndTag(tag) => (tag.span, Markup::End(name(&tag.name))),
        Token::Comment(comment) => (comment.span, Markup::Comment(text(&comment))),
        Token::Doctype(doctype) => (doctype.span, Markup::Declaration),
        Token::ProcessingInstruction(instruction) => (instruction.span, Markup::Declaration),
        Token::String(_) | Token::Error(_) => return None,
    })
}

/// The bytes of the markup in a comment such as `<!--[if mso]>...<![endif]-->`, if Outlook shows it.
pub(super) fn shown_by_outlook(comment: &str) -> Option<Range<usize>> {
    let inside = comment.strip_prefix("<!--")?.strip_suffix("-->")?;
    let (condition, markup) = inside.split_once("]>")?;
    let condition = condition.trim_start().to_ascii_lowercase();
    let is_met =
        |clause: &str| !clause.contains('!') && (clause.contains("mso") || clause.contains("vml"));
    let end = comment.len() - "-->".len();
    // Outlook is no Internet Explorer, so it meets `!IE` as well.
    let is_shown =
        condition.strip_prefix("[if")?.split(['|', '&']).any(is_met) || condition.contains("!ie");
    is_shown.then_some(end - markup.len()..end)
}

/// A stray `<` in prose must not swallow the words up to the next `>`.
fn is_meant_as_markup(source: &str, markup: &Markup) -> bool {
    match markup {
        Markup::Start(tag) => {
            let is_word = |(name, value): &(String, String)| value.is_empty() && name != "hidden";
            elements::is_read_in_markdown(&tag.name) && !tag.attributes.iter().any(is_word)
        }
        Markup::End(name) => {
            elements::is_read_in_markdown(name) && source.len() == name.len() + "</>".len()
        }
        Markup::Comment(_) => source.starts_with("<!--") && source.ends_with("-->"),
        Markup::Declaration => false,
    }
}

/// How to read an element whose content is not markup.
fn content_state(tag: &Tag) -> Option<State> {
    match tag.name.as_str() {
        _ if tag.closes_itself => None,
        "script" => Some(State::ScriptData),
        "title" | "textarea" => Some(State::RcData),
        "style" | "xmp" | "iframe" | "noembed" | "noframes" => Some(State::RawText),
        _ => None,
    }
}
