//! A notice's text, cut into lines, cells and pieces around the places that are highlighted.

use std::ops::Range;

use super::passages::{PassageKind, passages};
use super::sweep::Sweep;
use crate::documents::read::Excerpt;
use crate::domain::model::Place;
use crate::text::display::is_unprintable;
use crate::text::formats::{HIDDEN, Legible};

/// Where two overlap, the greater shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Value,
    Related,
    Waived,
    Note,
    Warning,
    Error,
}

impl Style {
    pub const fn class(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Related => "related",
            Self::Waived => "waived",
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

pub(super) struct Mark {
    pub place: Place,
    pub style: Style,
    pub title: String,
    /// The id that links go to.
    pub anchor: String,
    /// For a flaw: its label, and the id of the finding to link back to.
    pub flag: Option<(String, String)>,
}

/// Gathers the highlights, and hands out their ids.
pub(super) struct Marker {
    pub notice: String,
    pub marks: Vec<Mark>,
}

impl Marker {
    pub fn mark(&mut self, place: Place, style: Style, title: &str) -> String {
        let anchor = format!("{}-{}", self.notice, self.marks.len());
        self.marks.push(Mark {
            place,
            style,
            title: title.to_owned(),
            anchor: anchor.clone(),
            flag: None,
        });
        anchor
    }
}

pub(crate) struct MarkedLine {
    /// Absent where it carries on the file's line above.
    pub number: Option<u32>,
    pub follows_blank: bool,
    /// More than one in a table's row.
    pub cells: Vec<Vec<Piece>>,
}

/// Text with one look throughout.
#[derive(Default)]
pub(crate) struct Piece {
    pub passage: Option<PassageKind>,
    /// What the standard passage that starts here is.
    pub caption: Option<&'static str>,
    /// The class and title of its highlight.
    pub highlight: Option<(&'static str, String)>,
    /// The text, in parts, each with the ids of the places that start with it.
    pub parts: Vec<(Vec<String>, String)>,
    pub flags: Vec<(String, String)>,
}

impl MarkedLine {
    fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.cells.iter().flatten()
    }

    pub fn has_unread(&self) -> bool {
        self.pieces()
            .any(|piece| piece.passage == Some(PassageKind::Unread))
    }

    fn is_blank(&self) -> bool {
        let is_blank =
            |(anchors, text): &(Vec<String>, String)| anchors.is_empty() && text.trim().is_empty();
        self.pieces()
            .all(|piece| piece.flags.is_empty() && piece.parts.iter().all(is_blank))
    }
}

/// The text's lines. `waived` has the places of the unread sentences that a waiver accepts.
pub(super) fn lines(excerpt: &Excerpt, marks: &[Mark], waived: &[Place]) -> Vec<MarkedLine> {
    let (document, readable) = (&excerpt.document, excerpt.document.readable());
    let legible = Legible::new(document, excerpt.bytes.clone());
    // Places count in the file, where a web page's entity is several characters. In the readable text it is one.
    let edge =
        |at: usize| readable.ceil_char_boundary(at.clamp(excerpt.bytes.start, excerpt.bytes.end));
    let clamp = |bytes: Range<usize>| edge(bytes.start)..edge(bytes.end);
    let mut marks = Sweep::new(
        marks
            .iter()
            .map(|mark| (clamp(document.bytes(mark.place)), mark)),
    );
    let mut passages = Sweep::new(
        passages(excerpt, &legible, waived).map(|(bytes, passage)| (clamp(bytes), passage)),
    );

    let (mut writer, whole) = (LineWriter::default(), document.place(excerpt.bytes.clone()));
    for number in whole.line..=whole.end_line {
        let line = clamp(document.line(number));
        // In a web page a line's end is only a space, and a row's cells often have a line each.
        if !(writer.is_in_row() && readable[..line.start].ends_with([' ', HIDDEN])) {
            writer.start_line(Some(number));
        }
        let mut start = line.start;
        while start < line.end {
            let anchors = marks.open(start).map(|mark| mark.anchor.clone()).collect();
            passages.open(start).for_each(drop);
            let end = marks.edge(start).min(passages.edge(start)).min(line.end);
            let highlight = marks.over(start).max_by_key(|mark| mark.style);
            writer.write(
                &legible.show(start..end),
                anchors,
                passages.over(start).max(),
                highlight,
            );
            writer.flag(marks.close(end).filter_map(|mark| mark.flag.clone()));
            passages.close(end).for_each(drop);
            start = end;
        }
    }
    writer.lines.retain(|line| !line.is_blank());
    writer.lines
}

/// The lines so far.
#[derive(Default)]
struct LineWriter {
    lines: Vec<MarkedLine>,
    /// What the last words belonged to, so that a standard passage has one caption and not one for each sentence.
    last_passage: Option<PassageKind>,
}

impl LineWriter {
    fn start_line(&mut self, number: Option<u32>) {
        let unused = self.lines.pop_if(|line| line.is_blank());
        self.lines.push(MarkedLine {
            follows_blank: unused.is_some(),
            number: number.or(unused.and_then(|line| line.number)),
            cells: vec![Vec::new()],
        });
    }

    fn is_in_row(&self) -> bool {
        self.lines.last().is_some_and(|line| line.cells.len() > 1)
    }

    fn cell(&mut self) -> Option<&mut Vec<Piece>> {
        self.lines.last_mut()?.cells.last_mut()
    }

    fn write(
        &mut self,
        text: &str,
        mut anchors: Vec<String>,
        passage: Option<PassageKind>,
        highlight: Option<&Mark>,
    ) {
        for part in text.split_inclusive(['\t', '\n']) {
            let words: String = part.chars().filter_map(displayed).collect();
            if !words.is_empty() {
                self.add(words, std::mem::take(&mut anchors), passage, highlight);
            }
            match (part.chars().next_back(), self.lines.last_mut()) {
                (Some('\t'), Some(line)) => line.cells.push(Vec::new()),
                (Some('\n'), _) => self.start_line(None),
                _ => {}
            }
        }
        if !anchors.is_empty() {
            self.add(String::new(), anchors, passage, highlight);
        }
    }

    fn add(
        &mut self,
        text: String,
        anchors: Vec<String>,
        passage: Option<PassageKind>,
        highlight: Option<&Mark>,
    ) {
        let has_words = !text.trim().is_empty() && passage != Some(PassageKind::Furniture);
        let is_new = has_words && std::mem::replace(&mut self.last_passage, passage) != passage;
        let caption = passage.and_then(PassageKind::caption).filter(|_| is_new);
        let highlight = highlight.map(|mark| (mark.style.class(), mark.title.clone()));
        let Some(cell) = self.cell() else { return };
        let alike = cell.last_mut().filter(|last| {
            (last.passage, &last.highlight) == (passage, &highlight)
                && last.flags.is_empty()
                && caption.is_none()
        });
        match alike {
            Some(last) => last.parts.push((anchors, text)),
            None => cell.push(Piece {
                passage,
                caption,
                highlight,
                parts: vec![(anchors, text)],
                flags: Vec::new(),
            }),
        }
    }

    fn flag(&mut self, flags: impl Iterator<Item = (String, String)>) {
        let flags: Vec<_> = flags.collect();
        let Some(cell) = self.cell().filter(|_| !flags.is_empty()) else {
            return;
        };
        match cell.last_mut() {
            Some(last) => last.flags.extend(flags),
            None => cell.push(Piece {
                flags,
                ..Piece::default()
            }),
        }
    }
}

fn displayed(c: char) -> Option<char> {
    match c {
        HIDDEN | '\x0c' | '\t' | '\n' => None,
        _ => Some(if is_unprintable(c) { '\u{fffd}' } else { c }),
    }
}
