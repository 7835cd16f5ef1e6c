//! The text that a reader of marked-up files writes: a line for each paragraph or row, and a tab between cells.

use std::iter::repeat_n;
use std::mem::discriminant;
use std::ops::Range;

use super::superscripts::{is_footnote_mark, raised_cents};
use super::{HIDDEN, Inset, Omission, Omitted};

/// A cell with more lines than this lays out the page, and is no entry in a table.
const CELL_LINES: usize = 3;

#[derive(Default)]
pub(super) struct Transcript {
    text: String,
    omissions: Vec<Omission>,
    /// The last character that a person would see.
    last: Option<char>,
    /// Something was left out after that character.
    follows_omission: bool,
    /// The raised mark that was left out after that character, with its offset. Word may split one into runs.
    mark: Option<(usize, String)>,
    /// The rows that are open, outermost first.
    rows: Vec<OpenRow>,
}

#[derive(Default)]
struct OpenRow {
    cell_starts: Vec<usize>,
    holds_table: bool,
}

impl Transcript {
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// What was written from `offset` on.
    pub fn since(&self, offset: usize) -> &str {
        self.text.get(offset..).unwrap_or_default()
    }

    pub const fn follows_omission(&self) -> bool {
        self.follows_omission
    }

    /// Hides whatever lies before `offset` and was not written, for a text that keeps its file's offsets.
    pub fn skip_to(&mut self, offset: usize) {
        let skipped = offset.saturating_sub(self.text.len());
        self.text.extend(repeat_n(HIDDEN, skipped));
    }

    pub fn write(&mut self, mut words: &str) {
        // The spaces on both sides of an omission would together part two cells.
        if self.follows_omission && self.last == Some(' ') && words.starts_with(' ') {
            self.text.push(HIDDEN);
            words = &words[1..];
        }
        if let Some(last) = words.chars().next_back() {
            self.end_mark();
            self.text.push_str(words);
            (self.last, self.follows_omission) = (Some(last), false);
        }
    }

    /// A space, unless the words are parted already.
    pub fn space(&mut self) {
        if !matches!(self.last, None | Some(' ' | '\t' | '\n')) {
            self.write(" ");
        }
    }

    /// A new line, unless one has just started.
    pub fn end_line(&mut self) {
        if !matches!(self.last, None | Some('\n')) {
            self.write("\n");
        }
    }

    /// Writes a superscript. A footnote's mark becomes a space, so that no figure takes it in.
    pub fn write_raised(&mut self, words: &str) {
        if is_footnote_mark(words.trim()) {
            let (at, earlier) = self.mark.take().unwrap_or((self.text.len(), String::new()));
            self.space();
            self.mark = Some((at, earlier + words));
            self.follows_omission = true;
        } else {
            self.write(words);
        }
    }

    fn end_mark(&mut self) {
        if let Some((at, mark)) = self.mark.take() {
            let doubt = self
                .text
                .get(..at)
                .and_then(|before| raised_cents(before, &mark));
            // Whatever was left out since the mark stays after it.
            let index = self.omissions.partition_point(|other| other.at <= at);
            self.omissions.splice(index..index, doubt);
        }
    }

    /// Notes an omission here. Words that go on from the last omission join it.
    pub fn omit(&mut self, mut what: Omitted) {
        let open = self.omissions.last_mut().filter(|last| {
            self.follows_omission && discriminant(&last.what) == discriminant(&what)
        });
        match (
            open.and_then(|open| open.what.words_mut()),
            what.words_mut(),
        ) {
            (Some(earlier), Some(words)) => earlier.push_str(words),
            (None, Some(words)) if words.trim().is_empty() => return,
            _ => self.omissions.push(Omission {
                at: self.text.len(),
                what,
            }),
        }
        self.follows_omission = true;
    }

    /// Notes an inset here. It changes nothing in the text around it.
    pub fn inset(&mut self, inset: Inset) {
        if inset.is_large {
            return self.cannot_read("a large picture");
        }
        self.omissions.push(Omission {
            at: self.text.len(),
            what: Omitted::Inset(inset),
        });
    }

    pub fn cannot_read(&mut self, what: &str) {
        self.omit(Omitted::Unreadable(format!("{what} was not read")));
    }

    /// Parts the words that were just left out from any that follow.
    pub fn end_omitted_line(&mut self) {
        let open = self.omissions.last_mut().filter(|_| self.follows_omission);
        if let Some(words) = open.and_then(|open| open.what.words_mut()) {
            words.push('\n');
        }
    }

    pub fn start_row(&mut self) {
        self.end_line();
        if let Some(outer) = self.rows.last_mut() {
            outer.holds_table = true;
        }
        self.rows.push(OpenRow::default());
    }

    pub fn start_cell(&mut self) {
        let row = self.rows.last();
        if row.is_none_or(|row| !row.cell_starts.is_empty()) {
            self.write("\t");
        }
        if let Some(row) = self.rows.last_mut() {
            row.cell_starts.push(self.text.len());
        }
    }

    /// Puts the row on one line, unless it only lays out the page. No offset moves.
    pub fn end_row(&mut self) {
        let row = self.rows.pop().filter(|row| !row.holds_table);
        let starts = row.map(|row| row.cell_starts).unwrap_or_default();
        let ends = starts.iter().copied().skip(1).chain([self.text.len()]);
        let cells: Vec<Range<usize>> = starts.iter().zip(ends).map(|(&a, b)| a..b).collect();
        let texts = || cells.iter().map(|cell| &self.text[cell.clone()]);
        let heights: Vec<usize> = texts()
            .map(count_lines)
            .filter(|&lines| lines > 0)
            .collect();
        if heights.len() > 1 && heights.iter().all(|&lines| lines <= CELL_LINES) {
            let joined: String = texts().map(on_one_line).collect();
            self.text.truncate(cells[0].start);
            self.text.push_str(&joined);
            self.last = joined.chars().rfind(|&c| c != HIDDEN);
        }
        self.end_line();
    }

    /// The text, with [`HIDDEN`] for whatever was skipped, and what was left out of it.
    pub fn finish(mut self) -> (String, Vec<Omission>) {
        self.end_mark();
        (self.text, self.omissions)
    }
}

pub(super) fn is_ink(c: char) -> bool {
    c != HIDDEN && !c.is_whitespace()
}

fn count_lines(cell: &str) -> usize {
    cell.lines().filter(|line| line.contains(is_ink)).count()
}

/// The same bytes, with a single space wherever a line ended between words.
fn on_one_line(cell: &str) -> String {
    let end = cell.rfind(is_ink).unwrap_or(0);
    let mut is_parted = true;
    let join = |(at, c): (usize, char)| {
        let joined = match c {
            '\n' | '\r' if is_parted || at > end => HIDDEN,
            '\n' | '\r' => ' ',
            _ => c,
        };
        if joined != HIDDEN {
            is_parted = joined.is_whitespace();
        }
        joined
    };
    cell.char_indices().map(join).collect()
}
