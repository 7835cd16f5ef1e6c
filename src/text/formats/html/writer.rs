//! Follows a page's elements, and writes what a browser would show at the offsets where it stands.

use std::ops::Range;

use super::sheet::StyleSheet;
use super::style::{ComputedStyle, ElementStyle, declarations};
use super::tags::{self, Markup, Syntax, Tag};
use super::{elements, entities, hide_markup, insets, math};
use crate::text::formats::limits::HTML_NESTING;
use crate::text::formats::transcript::{Transcript, is_ink};
use crate::text::formats::{HIDDEN, Omission, Omitted, SourceError};

pub(super) struct HtmlWriter<'a> {
    source: &'a str,
    syntax: Syntax,
    sheet: StyleSheet,
    /// Where the last markup ended.
    read: usize,
    /// Outermost first.
    open: Vec<OpenElement>,
    transcript: Transcript,
}

struct OpenElement {
    tag: Tag,
    layout: BoxKind,
    region: Region,
    appearance: ComputedStyle,
    children: usize,
    /// Where its content starts in the transcript.
    start: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BoxKind {
    Inline,
    /// Set apart by spaces, as the parts of a formula are.
    Spaced,
    Block,
    Row,
    Cell,
    Fraction,
    Bracketed,
}

/// Which part of the page an element is in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Region {
    Content,
    Sidebar,
    Menu,
    Code,
}

impl<'a> HtmlWriter<'a> {
    pub fn new(source: &'a str, syntax: Syntax, sheet: StyleSheet) -> Self {
        Self {
            source,
            syntax,
            sheet,
            read: 0,
            open: Vec::new(),
            transcript: Transcript::default(),
        }
    }

    /// Takes in the text up to `bytes`, and the markup there.
    pub fn add(&mut self, bytes: Range<usize>, markup: Markup) -> Result<(), SourceError> {
        self.text_up_to(bytes.start);
        self.read = bytes.end;
        match markup {
            Markup::Start(tag) => self.start(tag)?,
            Markup::End(name) => self.end(&name),
            // Markdown is often read unrendered, where a comment shows.
            Markup::Comment(words) if self.syntax == Syntax::Markdown => {
                self.transcript.omit(Omitted::Hidden(words));
            }
            Markup::Comment(_) => self.comment(bytes)?,
            Markup::Declaration => {}
        }
        Ok(())
    }

    /// Writes what Outlook shows of a comment. It is read apart, so that it hides nothing that a browser shows.
    fn comment(&mut self, bytes: Range<usize>) -> Result<(), SourceError> {
        let comment = &self.source[bytes.clone()];
        let Some(markup) = tags::shown_by_outlook(comment) else {
            return Ok(());
        };
        let mut at = bytes.start + markup.start;
        let (text, omissions) = hide_markup(&comment[markup], Syntax::Page)?;
        if text.contains(is_ink) {
            self.transcript.space();
            for piece in text.split(HIDDEN) {
                self.transcript.skip_to(at);
                self.transcript.write(piece);
                at += piece.len() + 1;
            }
            self.transcript.space();
        }
        omissions
            .into_iter()
            .for_each(|omission| self.transcript.omit(omission.what));
        Ok(())
    }

    pub fn finish(mut self) -> (String, Vec<Omission>) {
        self.text_up_to(self.source.len());
        self.close_down_to(0);
        let (mut text, omissions) = self.transcript.finish();
        // The ends of elements that were never closed have no room.
        text.truncate(text.floor_char_boundary(self.source.len()));
        text.extend(std::iter::repeat_n(HIDDEN, self.source.len() - text.len()));
        (text, omissions)
    }

    fn context(&self) -> (Region, ComputedStyle) {
        let mut page = ComputedStyle::default();
        page.keeps_spaces = self.syntax == Syntax::Markdown;
        let inner = self.open.last();
        inner.map_or((Region::Content, page), |inner| {
            (inner.region, inner.appearance)
        })
    }

    fn start(&mut self, tag: Tag) -> Result<(), SourceError> {
        let ended = elements::ended_by(&tag.name);
        while let Some(depth) = self.find_open(&tag.name, ended) {
            self.close_down_to(depth);
        }
        if self.open.len() == HTML_NESTING {
            return Err(SourceError::TooComplex {
                what: "nested elements",
                limit: HTML_NESTING,
            });
        }
        let around = self.open.iter().rev().map(|element| &element.tag);
        let mut declared = self.sheet.cascade(&tag, &around)?;
        declared.extend(declarations(tag.attribute("style").unwrap_or_default()));
        declared.sort_by_key(|declaration| declaration.is_important);
        let style = ElementStyle(declared);

        let (outer_region, mut inherited) = self.context();
        inherited.keeps_spaces &= tag.name != "table";
        // A superscript that was never closed must not turn the page's figures into footnote marks.
        inherited.is_raised &= !elements::is_block(&tag.name);
        // A sheet that is not fetched may show what an outer element hides.
        if self.sheet.has_linked_sheets && tag.attribute("class").or(tag.attribute("id")).is_some()
        {
            inherited.reset();
        }
        let appearance = style.appearance(&tag, inherited);
        let region = match (outer_region, tag.name.as_str()) {
            (_, "script")
                if tag
                    .attribute("type")
                    .is_some_and(|kind| kind.starts_with("math/")) =>
            {
                outer_region
            }
            (_, name) if elements::is_code(name) => Region::Code,
            (Region::Content, "aside") => Region::Sidebar,
            (Region::Content, "nav") => Region::Menu,
            _ => outer_region,
        };
        let is_shown = outer_region == Region::Content && !appearance.is_gone;
        let layout = if is_shown {
            layout(&tag, &style, &self.source[self.read..])
        } else {
            BoxKind::Inline
        };
        if is_shown {
            self.draw(&tag, layout, &style);
            if !appearance.is_hidden(false) {
                insets::of(&tag, &style).for_each(|inset| self.transcript.inset(inset));
            }
        } else if tag.name == "br" || elements::is_block(&tag.name) {
            self.transcript.end_omitted_line();
        }
        let is_whole = tag.closes_itself || elements::is_empty(&tag.name);
        self.open.push(OpenElement {
            tag,
            layout,
            region,
            appearance,
            children: 0,
            start: self.read,
        });
        if is_whole {
            self.close_down_to(self.open.len() - 1);
        }
        Ok(())
    }

    /// Writes what a start tag stands for.
    fn draw(&mut self, tag: &Tag, layout: BoxKind, style: &ElementStyle) {
        let transcript = &mut self.transcript;
        if let Some(outer) = self.open.last_mut() {
            outer.children += 1;
            if outer.layout == BoxKind::Fraction && outer.children == 2 {
                transcript.write(")/(");
                // A shorter tag has no room for more.
                if tag.name.len() < "mfrac".len() {
                    return;
                }
            }
        }
        match (layout, tag.name.as_str()) {
            (_, name) if elements::is_frame(name) => {
                let file = tag
                    .attribute("src")
                    .or(tag.attribute("data"))
                    .unwrap_or_default();
                let file = &file[..file.floor_char_boundary(80)];
                let message = format!("the page shows another file, which was not read: {file}");
                transcript.omit(Omitted::Unreadable(message));
            }
            (_, "br") => transcript.write("\n"),
            (_, "msqrt" | "mroot") => transcript.write("√"),
            (_, "msup") => transcript.write("^"),
            (_, "input") => transcript.write(tick(tag)),
            _ if style.value("mso-tab-count").is_some() => transcript.write("\t"),
            (BoxKind::Inline, _) => {}
            (BoxKind::Spaced, _) => transcript.space(),
            (BoxKind::Block, _) => transcript.end_line(),
            (BoxKind::Row, _) => transcript.start_row(),
            (BoxKind::Cell, _) => transcript.start_cell(),
            (BoxKind::Fraction, _) => {
                transcript.space();
                transcript.write("((");
            }
            (BoxKind::Bracketed, _) => transcript.write("("),
        }
    }

    fn end(&mut self, name: &str) {
        match self.find_open(name, &[name]) {
            Some(depth) => self.close_down_to(depth),
            None if matches!(name, "p" | "br") => self.transcript.end_line(),
            None => {}
        }
    }

    /// The depth of the innermost of `names` that a `tag` can reach.
    fn find_open(&self, tag: &str, names: &[&str]) -> Option<usize> {
        if names.is_empty() {
            return None;
        }
        let is_wanted = |element: &OpenElement| names.contains(&element.tag.name.as_str());
        let depth = self
            .open
            .iter()
            .rposition(|element| is_wanted(element) || elements::shields(&element.tag.name, tag))?;
        is_wanted(&self.open[depth]).then_some(depth)
    }

    fn close_down_to(&mut self, depth: usize) {
        for element in self.open.drain(depth..).rev() {
            let is_formula = element.tag.name == "math" && element.layout != BoxKind::Inline;
            if is_formula && !self.transcript.since(element.start).contains(is_ink) {
                self.transcript.cannot_read("a formula");
            }
            match element.layout {
                BoxKind::Inline if elements::is_block(&element.tag.name) => {
                    self.transcript.end_omitted_line()
                }
                BoxKind::Inline if element.region == Region::Menu && element.tag.name == "a" => {
                    self.transcript.end_omitted_line();
                }
                BoxKind::Inline | BoxKind::Cell => {}
                BoxKind::Spaced => self.transcript.space(),
                BoxKind::Block => self.transcript.end_line(),
                BoxKind::Row => self.transcript.end_row(),
                BoxKind::Fraction => self.transcript.write("))"),
                BoxKind::Bracketed => self.transcript.write(")"),
            }
        }
    }

    fn text_up_to(&mut self, end: usize) {
        let (region, appearance) = self.context();
        let omitted: Option<fn(String) -> Omitted> = match region {
            Region::Code => return self.transcript.skip_to(end),
            _ if appearance.is_hidden(!self.sheet.has_backgrounds) => Some(Omitted::Hidden),
            _ if appearance.is_struck => Some(Omitted::Struck),
            Region::Sidebar => Some(Omitted::Sidebar),
            Region::Menu => Some(Omitted::Menu),
            Region::Content => None,
        };
        let is_in_formula = self
            .open
            .last()
            .is_some_and(|inner| math::ignores_spaces(&inner.tag.name));
        if is_in_formula && self.source[self.read..end].trim_ascii().is_empty() {
            return self.transcript.skip_to(end);
        }
        let may_be_mark = appearance.is_raised
            && self.source[self.read..end]
                .split_whitespace()
                .nth(2)
                .is_none();
        let mut at = self.read;
        while at < end {
            let rest = &self.source[at..end];
            let reference = entities::at_start(rest);
            let (length, words) = match &reference {
                Some((length, meaning)) => (*length, meaning.as_str()),
                None => (piece(rest).len(), piece(rest)),
            };
            self.transcript.skip_to(at);
            match omitted {
                Some(omitted) => self.transcript.omit(omitted(words.to_owned())),
                None if appearance.keeps_spaces && !may_be_mark => self.transcript.write(words),
                None if words.trim_ascii().is_empty() => self.transcript.space(),
                None if may_be_mark => self.transcript.write_raised(words),
                None => self.transcript.write(words),
            }
            at += length;
        }
        self.transcript.skip_to(end);
    }
}

/// The word or the run of spaces that `text` opens with, up to any further reference.
fn piece(text: &str) -> &str {
    let is_space = text.starts_with(|c: char| c.is_ascii_whitespace());
    let ends = |byte: u8| byte == b'&' || byte.is_ascii_whitespace() != is_space;
    let followers = text.bytes().skip(1).position(ends);
    &text[..followers.map_or(text.len(), |count| count + 1)]
}

/// `after` is the source after the start tag.
fn layout(tag: &Tag, style: &ElementStyle, after: &str) -> BoxKind {
    match (tag.name.as_str(), style.value("display")) {
        ("tr", _) | (_, Some("table-row")) => BoxKind::Row,
        ("td" | "th", _) | (_, Some("table-cell")) => BoxKind::Cell,
        ("mfrac", _) => BoxKind::Fraction,
        ("mfenced", _) => BoxKind::Bracketed,
        ("mtr", _) => BoxKind::Block,
        ("math", _) if tag.attribute("display") == Some("block") => BoxKind::Block,
        (name @ ("mi" | "mn" | "mo" | "mtext"), _) if math::is_joined(name, after) => {
            BoxKind::Inline
        }
        ("math" | "mi" | "mo" | "mtext" | "mspace" | "mtd" | "option" | "button" | "text", _) => {
            BoxKind::Spaced
        }
        (_, Some("inline")) => BoxKind::Inline,
        (_, Some("block")) => BoxKind::Block,
        (name, _) if elements::is_block(name) => BoxKind::Block,
        _ => BoxKind::Inline,
    }
}

fn tick(input: &Tag) -> &'static str {
    let kind = input
        .attribute("type")
        .unwrap_or_default()
        .to_ascii_lowercase();
    match (kind.as_str(), input.attribute("checked")) {
        ("checkbox" | "radio", Some(_)) => "☒",
        ("checkbox" | "radio", None) => "☐",
        _ => "",
    }
}
