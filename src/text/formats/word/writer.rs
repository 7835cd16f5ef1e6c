//! Follows the elements of a Word file, and writes what its pages would show.

use std::collections::HashMap;

use super::fields::{self, FieldDisplay};
use super::pictures::picture;
use super::styles::{NamedStyles, RunFormat};
use super::symbols;
use super::xml::Element;
use crate::text::formats::Omitted;
use crate::text::formats::limits::NESTING;
use crate::text::formats::transcript::Transcript;

/// Footnotes, endnotes and comments, by the name of their element and their id.
pub(super) type Notes<'a> = HashMap<(&'a str, String), &'a Element>;

pub(super) struct WordWriter<'a> {
    styles: &'a NamedStyles,
    /// Those that have not been referred to yet.
    notes: Notes<'a>,
    /// Text boxes, which follow the paragraph or the table that they are anchored in.
    boxes: Vec<(&'a Element, Inherited)>,
    /// Notes, which follow the page that refers to them.
    due: Vec<&'a Element>,
    has_page_ended: bool,
    /// Outermost first.
    fields: Vec<OpenField>,
    pub transcript: Transcript,
}

struct OpenField {
    code: String,
    /// That of its code.
    context: Inherited,
    /// Where its result starts in the transcript.
    start: usize,
}

/// What an element takes over from those around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Inherited {
    format: RunFormat,
    /// Nothing can be drawn behind the words.
    is_paper_white: bool,
    is_deleted: bool,
    is_unshown: bool,
    /// In a page header or footer.
    is_margin: bool,
    /// What the table's cell puts behind its paragraphs.
    cell: RunFormat,
    /// In a table, a text box or a note, which nothing may interrupt.
    is_enclosed: bool,
}

impl Inherited {
    pub fn body(is_paper_white: bool) -> Self {
        Self {
            is_paper_white,
            ..Self::default()
        }
    }

    /// For a page header or footer.
    pub fn margin(is_shown: bool) -> Self {
        Self {
            is_unshown: !is_shown,
            is_margin: true,
            ..Self::default()
        }
    }

    const fn enclosed(self) -> Self {
        Self {
            is_paper_white: false,
            is_enclosed: true,
            ..self
        }
    }

    /// Why its words are left out, if they are.
    fn omission(self) -> Option<fn(String) -> Omitted> {
        if self.is_unshown || self.format.is_hidden(self.is_paper_white) {
            Some(Omitted::Hidden)
        } else if self.is_deleted || self.format.is_struck() {
            Some(Omitted::Struck)
        } else {
            None
        }
    }
}

impl<'a> WordWriter<'a> {
    pub fn new(styles: &'a NamedStyles, notes: Notes<'a>) -> Self {
        Self {
            styles,
            notes,
            boxes: Vec::new(),
            due: Vec::new(),
            has_page_ended: false,
            fields: Vec::new(),
            transcript: Transcript::default(),
        }
    }

    /// Writes a body, a page header or a page footer, with its notes.
    pub fn part(&mut self, root: &'a Element, context: Inherited) {
        self.children(root, context);
        while !self.fields.is_empty() {
            self.end_field();
        }
        self.has_page_ended = true;
        self.end_block(context);
    }

    fn children(&mut self, element: &'a Element, context: Inherited) {
        for child in &element.children {
            self.element(child, context);
        }
    }

    fn element(&mut self, element: &'a Element, mut context: Inherited) {
        match element.name() {
            // Moved text is read where it went to.
            "moveFrom" => {}
            name if name.ends_with("Pr") => {}
            "p" => self.paragraph(element, context),
            "r" => {
                context.format = self.styles.run(element, context.format);
                self.children(element, context);
            }
            "del" => {
                context.is_deleted = true;
                self.children(element, context);
            }
            "tbl" => {
                self.children(element, context.enclosed());
                self.end_block(context);
            }
            "tr" => self.row(element, context),
            "tc" => {
                self.transcript.start_cell();
                let cell = element
                    .child("tcPr")
                    .map(RunFormat::behind)
                    .unwrap_or_default();
                self.children(element, Inherited { cell, ..context });
            }
            "AlternateContent" => self.alternatives(&element.children, context),
            "fldSimple" => {
                self.start_field(element.attribute("instr").unwrap_or_default(), context);
                self.children(element, context);
                self.end_field();
            }
            "object" if context.omission().is_none() => {
                let mut programs = element
                    .descendants()
                    .filter_map(|inner| inner.attribute("ProgID").or(inner.attribute("progId")));
                let program = programs
                    .next()
                    .unwrap_or_else(|| "of no known kind".to_owned());
                self.transcript
                    .cannot_read(&format!("an embedded object ({program})"));
            }
            "eqArr" => {
                for line in &element.children {
                    self.element(line, context);
                    self.transcript.end_line();
                }
            }
            "txbxContent" | "textpath" => {
                context.cell = RunFormat::default();
                self.boxes.push((element, context.enclosed()));
            }
            "oMath" | "oMathPara" | "f" | "num" | "den" | "d" | "rad" | "sup" | "nary" => {
                self.mathematics(element, context)
            }
            _ => {
                self.content(element, context);
                self.children(element, context);
            }
        }
    }

    fn paragraph(&mut self, paragraph: &'a Element, outer: Inherited) {
        let context = Inherited {
            format: self.styles.paragraph(paragraph).over(outer.cell),
            ..outer
        };
        let properties = paragraph.child("pPr");
        if properties.and_then(|own| own.switch("pageBreakBefore")) == Some(true) {
            self.has_page_ended = true;
            self.end_block(outer);
        }
        let start = self.transcript.len();
        self.children(paragraph, context);
        let is_mark_deleted = properties
            .and_then(|own| own.child("rPr")?.child("del"))
            .is_some();
        let is_left_out = self.transcript.len() == start && self.transcript.follows_omission();
        if is_mark_deleted || is_left_out || outer.is_unshown {
            self.transcript.end_omitted_line();
        } else {
            self.transcript.write("\n");
        }
        self.has_page_ended |= properties.is_some_and(|own| own.child("sectPr").is_some());
        self.end_block(outer);
    }

    fn row(&mut self, row: &'a Element, mut context: Inherited) {
        let properties = row.child("trPr");
        context.is_deleted |= properties.is_some_and(|own| own.child("del").is_some());
        self.transcript.start_row();
        self.children(row, context);
        self.transcript.end_row();
    }

    /// Writes whatever has waited for the end of a paragraph or a table.
    fn end_block(&mut self, context: Inherited) {
        if context.is_enclosed {
            return;
        }
        loop {
            if std::mem::take(&mut self.has_page_ended) {
                let notes = self
                    .due
                    .drain(..)
                    .map(|note| (note, Inherited::default().enclosed()));
                self.boxes.extend(notes);
            }
            if self.boxes.is_empty() {
                return;
            }
            for (apart, context) in std::mem::take(&mut self.boxes) {
                self.set_apart(apart, context);
            }
        }
    }

    fn set_apart(&mut self, element: &'a Element, context: Inherited) {
        self.transcript.end_line();
        self.write("\n", context);
        // A watermark has its words in an attribute.
        if let Some(watermark) = element.attribute("string") {
            self.write(&(watermark + "\n"), context);
        }
        self.children(element, context);
        self.write("\n", context);
    }

    /// The equation editor's fractions and brackets. Its other signs stay in the way of the grammar.
    fn mathematics(&mut self, element: &'a Element, context: Inherited) {
        let (before, after) = match element.name() {
            "oMath" => ("", " "),
            "oMathPara" => ("", "\n"),
            "num" => ("((", ""),
            "den" => (") / (", "))"),
            "d" => ("(", ")"),
            "rad" => ("√", ""),
            "sup" => ("^", ""),
            "nary" => ("∑", ""),
            _ => ("", ""),
        };
        self.write(before, context);
        self.children(element, context);
        self.write(after, context);
    }

    /// What stands within a run.
    fn content(&mut self, element: &Element, context: Inherited) {
        let attribute = |name| element.attribute(name).unwrap_or_default();
        match element.name() {
            "t" | "delText" if context.format.is_symbol == Some(true) => {
                let signs = element
                    .text
                    .chars()
                    .map(|c| symbols::character("Symbol", c.into()));
                self.write(&signs.collect::<String>(), context);
            }
            "t" | "delText" => self.write(&element.text, context),
            "sym" => {
                let code = u32::from_str_radix(&attribute("char"), 16).unwrap_or(0xfffd);
                self.write(
                    &symbols::character(&attribute("font"), code).to_string(),
                    context,
                );
            }
            "tab" | "ptab" => self.write("\t", context),
            "br" | "cr" => {
                self.has_page_ended |= attribute("type") == "page";
                self.write("\n", context);
            }
            "fldChar" => match attribute("fldCharType").as_str() {
                "begin" => self.start_field(String::new(), context),
                "end" => self.end_field(),
                _ => {}
            },
            "instrText" | "delInstrText" => {
                if let Some(field) = self.fields.last_mut() {
                    field.code.push_str(&element.text);
                    field.context = context;
                }
            }
            "noBreakHyphen" => self.write("-", context),
            "checkBox" => self.write(tick(element), context),
            "ddList" => self.write(&chosen_entry(element).unwrap_or_default(), context),
            _ if context.omission().is_some() => {}
            "footnoteReference" => self.refer_to("footnote", attribute("id")),
            "endnoteReference" => self.refer_to("endnote", attribute("id")),
            "commentReference" => self.refer_to("comment", attribute("id")),
            "contentPart" => self.transcript.cannot_read("handwriting"),
            "altChunk" | "subDoc" => self.transcript.cannot_read("an inserted document"),
            "OLEObject" => self
                .transcript
                .cannot_read(&format!("an embedded object ({})", attribute("ProgID"))),
            "oleObj" => self.transcript.cannot_read("an embedded object"),
            "chart" | "relIds" => self.transcript.cannot_read("a chart or a diagram"),
            "inline" | "anchor" | "pict" => {
                if let Some(inset) =
                    picture(element).filter(|inset| inset.is_large || !context.is_margin)
                {
                    self.transcript.inset(inset);
                }
            }
            _ => {}
        }
    }

    fn refer_to(&mut self, kind: &'a str, id: String) {
        match self.notes.remove(&(kind, id)) {
            Some(note) => self.due.push(note),
            None => self
                .transcript
                .cannot_read("a note that is referred to here"),
        }
    }

    fn write(&mut self, words: &str, context: Inherited) {
        match context.omission() {
            Some(omitted) => self.transcript.omit(omitted(words.to_owned())),
            None if context.format.is_raised == Some(true) => self.transcript.write_raised(words),
            None => self.transcript.write(words),
        }
    }

    fn start_field(&mut self, code: String, context: Inherited) {
        if self.fields.len() == NESTING {
            self.end_field();
        }
        let start = self.transcript.len();
        self.fields.push(OpenField {
            code,
            context,
            start,
        });
    }

    fn end_field(&mut self) {
        let Some(OpenField {
            code,
            context,
            start,
        }) = self.fields.pop()
        else {
            return;
        };
        let result = self.transcript.since(start);
        match fields::display(&code, result, context.format.is_symbol == Some(true)) {
            FieldDisplay::Words(words) => self.write(&words, context),
            FieldDisplay::Unknown(name) if context.omission().is_none() => {
                self.transcript.cannot_read(&format!("a field ({name})"));
            }
            FieldDisplay::Unknown(_) | FieldDisplay::Nothing => {}
        }
    }

    /// Each program shows the first branch that it understands, so all are read but those that only copy the first.
    fn alternatives(&mut self, branches: &'a [Element], context: Inherited) {
        let Some((first, others)) = branches.split_first() else {
            return;
        };
        let words = first.words();
        let is_drawing = first
            .descendants()
            .any(|inner| matches!(inner.name(), "inline" | "anchor"));
        self.children(first, context);
        for branch in others {
            let own = branch.words();
            let is_copy = if own.is_empty() {
                is_drawing
            } else {
                own == words
            };
            if !is_copy {
                if !words.is_empty() {
                    self.transcript.space();
                }
                self.children(branch, context);
            }
        }
    }
}

fn tick(check_box: &Element) -> &'static str {
    match check_box.switch("checked").or(check_box.switch("default")) {
        Some(true) => "☒",
        _ => "☐",
    }
}

/// What a drop-down field shows. Word keeps no copy of it among the text.
fn chosen_entry(list: &Element) -> Option<String> {
    let choice = list.value("result").or_else(|| list.value("default"));
    let index = choice.and_then(|index| index.parse().ok()).unwrap_or(0);
    let mut entries = list
        .children
        .iter()
        .filter(|child| child.name() == "listEntry");
    entries.nth(index)?.attribute("val")
}
