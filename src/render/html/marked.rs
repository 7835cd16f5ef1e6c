//! A notice's text, cut into lines and pieces around the places that are highlighted.

use std::ops::Range;

use crate::model::Place;
use crate::read::Excerpt;
use crate::render::is_unprintable;
use crate::source::HIDDEN;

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
    pub anchor: Option<String>,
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
            anchor: Some(anchor.clone()),
            flag: None,
        });
        anchor
    }
}

pub(super) struct Line {
    pub number: u32,
    pub pieces: Vec<Piece>,
}

#[derive(Default)]
pub(super) struct Piece {
    pub text: String,
    /// The class and title of its highlight.
    pub highlight: Option<(&'static str, String)>,
    pub anchors: Vec<String>,
    pub flags: Vec<(String, String)>,
}

pub(super) fn lines(excerpt: &Excerpt, marks: &[Mark]) -> Vec<Line> {
    let document = &excerpt.document;
    let whole = document.place(excerpt.bytes.clone());
    // Places count in the file, where a web page's entity is several characters. In the readable text it is one.
    let edge = |at: usize| {
        document
            .readable()
            .ceil_char_boundary(at.clamp(excerpt.bytes.start, excerpt.bytes.end))
    };
    let clamp = |bytes: Range<usize>| edge(bytes.start)..edge(bytes.end);
    let mut waiting: Vec<(Range<usize>, &Mark)> = marks
        .iter()
        .map(|mark| (clamp(document.bytes(mark.place)), mark))
        .collect();
    waiting.sort_by_key(|(bytes, _)| std::cmp::Reverse(bytes.start));
    let mut open: Vec<(Range<usize>, &Mark)> = Vec::new();

    let mut lines = Vec::new();
    for number in whole.line..=whole.end_line {
        let line = clamp(document.line(number));
        let (mut pieces, mut start) = (Vec::new(), line.start);
        while start < line.end {
            let mut piece = Piece::default();
            while let Some((bytes, mark)) = waiting.pop_if(|(bytes, _)| bytes.start <= start) {
                piece.anchors.extend(mark.anchor.clone());
                open.push((bytes, mark));
            }
            let edges = open
                .iter()
                .map(|(bytes, _)| bytes.end)
                .chain(waiting.last().map(|(bytes, _)| bytes.start));
            let end = edges
                .filter(|&edge| edge > start)
                .min()
                .unwrap_or(line.end)
                .min(line.end);
            let shown = open
                .iter()
                .filter(|(bytes, _)| bytes.end > start)
                .map(|(_, mark)| mark)
                .max_by_key(|mark| mark.style);
            piece.highlight = shown.map(|mark| (mark.style.class(), mark.title.clone()));
            piece.text = document.readable()[start..end]
                .chars()
                .filter_map(displayed)
                .collect();
            piece.flags = open
                .extract_if(.., |(bytes, _)| bytes.end <= end)
                .filter_map(|(_, mark)| mark.flag.clone())
                .collect();
            pieces.push(piece);
            start = end;
        }
        if pieces
            .iter()
            .any(|piece| !piece.text.trim().is_empty() || !piece.anchors.is_empty())
        {
            lines.push(Line { number, pieces });
        }
    }
    lines
}

fn displayed(c: char) -> Option<char> {
    match c {
        HIDDEN | '\x0c' => None,
        '\t' | '\n' => Some(c),
        _ => Some(if is_unprintable(c) { '\u{fffd}' } else { c }),
    }
}
