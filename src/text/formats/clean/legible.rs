//! A notice as a person should see it: markup goes, and its own characters, lines and cells stay.
//!
//! The normaliser says what is markup. This only chooses what to show in its place.

use std::ops::Range;

use super::{furniture, normalise, without_hidden, wrapping};
use crate::text::formats::document::{Document, LINE_ENDS};

/// How far ahead the mark that ends italics may stand.
const ITALIC_BYTES: usize = 1000;

/// Part of a document, with what to show for its markup. Every range is in the document's bytes.
pub(crate) struct Legible<'a> {
    readable: &'a str,
    /// In order, and apart.
    edits: Vec<Edit>,
    /// The page headers and footers that the parser leaves out, in order.
    pub furniture: Vec<Range<usize>>,
}

struct Edit {
    bytes: Range<usize>,
    shown: String,
}

impl<'a> Legible<'a> {
    pub fn new(document: &'a Document, bytes: Range<usize>) -> Self {
        let readable = document.readable();
        let start = readable.ceil_char_boundary(bytes.start);
        let part = &readable[start..readable.ceil_char_boundary(bytes.end).max(start)];
        let joined = wrapping::rejoin_cut_lines(part);
        let (visible, map) = without_hidden(&joined);
        let original = |range: Range<usize>| {
            start + map.original(range.start)..start + map.original(range.end - 1) + 1
        };

        let mut editor = Editor::new(&visible);
        normalise::trace(&visible, |read, written| editor.step(read, written));
        let edits = editor.edits.into_iter().map(|edit| Edit {
            bytes: original(edit.bytes),
            shown: edit.shown,
        });
        let blanked = differences(&visible, &furniture::blank_out(&visible));
        Self {
            readable,
            edits: edits.collect(),
            furniture: blanked.into_iter().map(original).collect(),
        }
    }

    /// What to show for `bytes`. A tab parts two cells.
    pub fn show(&self, bytes: Range<usize>) -> String {
        let first = self
            .edits
            .partition_point(|edit| edit.bytes.end <= bytes.start);
        let edits = self.edits[first..]
            .iter()
            .take_while(|edit| edit.bytes.start < bytes.end);
        let (mut shown, mut at) = (String::new(), bytes.start);
        for edit in edits {
            if edit.bytes.start >= at {
                shown.push_str(&self.readable[at..edit.bytes.start]);
                shown.push_str(&edit.shown);
            }
            at = edit.bytes.end.min(bytes.end);
        }
        shown + &self.readable[at..bytes.end]
    }
}

/// The stretches of `text` that were overwritten with spaces.
fn differences(text: &str, blanked: &str) -> Vec<Range<usize>> {
    let mut stretches: Vec<Range<usize>> = Vec::new();
    let pairs = text.bytes().zip(blanked.bytes()).enumerate();
    for (at, _) in pairs.filter(|(_, (before, after))| before != after) {
        let continued = stretches
            .last_mut()
            .filter(|last| text.as_bytes()[last.end..at].trim_ascii().is_empty());
        match continued {
            Some(last) => last.end = at + 1,
            None => stretches.push(at..at + 1),
        }
    }
    stretches
}

/// A `\frac` that is not yet closed, by the indices of its edits.
struct Fraction {
    opening: usize,
    bar: Option<usize>,
    /// After an equals sign, it needs no brackets around the whole.
    stands_alone: bool,
}

/// Follows the normaliser's steps, and notes each place where something other than the source is to be shown.
#[derive(Default)]
struct Editor<'a> {
    source: &'a str,
    edits: Vec<Edit>,
    /// The last character shown, and the last one on this line that is no space.
    last: char,
    last_on_line: Option<char>,
    follows_markup: bool,
    italics_end: Option<usize>,
    rule_row_end: usize,
    fractions: Vec<Fraction>,
}

impl<'a> Editor<'a> {
    fn new(source: &'a str) -> Self {
        Self {
            source,
            last: '\n',
            ..Self::default()
        }
    }

    /// The normaliser made `written` of the bytes at `read`, which may end in spaces and line ends.
    fn step(&mut self, read: Range<usize>, written: &str) {
        let spaces = read.start + self.source[read.clone()].trim_ascii_end().len();
        if spaces > read.start {
            let head = read.start..spaces;
            match self.replacement(head.clone(), written.trim()) {
                Some(shown) => self.replace(head, shown),
                None => self.keep(head),
            }
        }
        // Markup that goes leaves no second space behind.
        let kept = if self.follows_markup && self.last.is_whitespace() {
            read.end - self.source[spaces..read.end].trim_start_matches(' ').len()
        } else {
            spaces
        };
        if kept > spaces {
            self.replace(spaces..kept, "");
        }
        if read.end > kept {
            self.keep(kept..read.end);
        }
    }

    /// What to show in place of the bytes at `read`, unless they are to stay.
    fn replacement<'w>(&mut self, read: Range<usize>, written: &'w str) -> Option<&'w str>
    where
        'a: 'w,
    {
        let (text, rest) = (&self.source[read.clone()], &self.source[read.start..]);
        let starts_line = self.last_on_line.is_none() && self.last != '\t';
        if starts_line && read.start >= self.rule_row_end {
            self.rule_row_end = read.start + normalise::rule_row(rest);
        }
        if read.start < self.rule_row_end {
            return Some("");
        }
        match (text.chars().next()?, written) {
            ('|', _) => Some("\t"),
            ('`', _) => Some(""),
            ('#' | '>', _) if starts_line => Some(""),
            ('*' | '_', "") if text.len() > 1 || self.is_italic_mark(read.start) => Some(""),
            ('\\', "((") | ('}', ") / (" | "))") => Some(self.fraction(read.start, written)),
            ('\\', _) => Some(match text {
                r"\\" => "\n",
                r"\times" | r"\cdot" => "×",
                r"\div" => "÷",
                r"\approx" => "≈",
                r"\_" | r"\#" | r"\|" => &text[1..],
                _ => written,
            }),
            ('{' | '}' | '$' | '&' | '<', _) => Some(written),
            _ => None,
        }
    }

    /// Whether the lone `*` or `_` at `at` is one of a pair. Any other is a bullet, a footnote's mark or part of a name.
    fn is_italic_mark(&mut self, at: usize) -> bool {
        if self.italics_end.take_if(|end| *end <= at) == Some(at) {
            return true;
        }
        let mark = &self.source[at..=at];
        let ahead = &self.source[at + 1..self.source.floor_char_boundary(at + ITALIC_BYTES)];
        if self.italics_end.is_some()
            || self.last.is_alphanumeric()
            || ahead.starts_with(char::is_whitespace)
        {
            return false;
        }
        let closes = |&end: &usize| {
            let is_mark = |c: char| mark.starts_with(c);
            !ahead[..end].ends_with(|c: char| c.is_whitespace() || is_mark(c))
                && !ahead[end + 1..].starts_with(|c: char| c.is_alphanumeric() || is_mark(c))
        };
        let mut marks = ahead.match_indices(mark).map(|(end, _)| end);
        self.italics_end = marks.find(closes).map(|end| at + 1 + end);
        self.italics_end.is_some()
    }

    /// The opening, bar or closing of a `\frac`, with only the brackets that it needs.
    fn fraction(&mut self, at: usize, written: &str) -> &'static str {
        let next = self.edits.len();
        let is_compound = |editor: &Self, after: usize| {
            let part = &editor.source[editor.edits[after].bytes.end..at];
            let words = normalise::normalise(part).text;
            words.contains(['+', '-', '*', '/']) || words.contains(" x ")
        };
        match (written, self.fractions.pop()) {
            ("((", outer) => {
                let stands_alone = self.last_on_line.is_none_or(|last| last == '=');
                self.fractions.extend(outer);
                self.fractions.push(Fraction {
                    opening: next,
                    bar: None,
                    stands_alone,
                });
                if stands_alone { "" } else { "(" }
            }
            (") / (", Some(fraction)) => {
                let is_bracketed = is_compound(self, fraction.opening);
                if is_bracketed {
                    self.edits[fraction.opening].shown.push('(');
                }
                self.fractions.push(Fraction {
                    bar: Some(next),
                    ..fraction
                });
                if is_bracketed { ") / " } else { " / " }
            }
            (_, Some(fraction)) => {
                let bracketed = fraction.bar.filter(|&bar| is_compound(self, bar));
                if let Some(bar) = bracketed {
                    self.edits[bar].shown.push('(');
                }
                &"))"[..usize::from(bracketed.is_some()) + usize::from(!fraction.stands_alone)]
            }
            (_, None) => "",
        }
    }

    fn replace(&mut self, bytes: Range<usize>, shown: &str) {
        // Markup may be all that parts two words.
        let parts_words = shown.is_empty()
            && (self.last.is_alphanumeric() || ".:×÷≈".contains(self.last))
            && self.source[bytes.end..].starts_with(char::is_alphanumeric);
        let shown = if parts_words { " " } else { shown };
        self.note(shown);
        self.follows_markup = true;
        self.edits.push(Edit {
            bytes,
            shown: shown.to_owned(),
        });
    }

    fn keep(&mut self, bytes: Range<usize>) {
        self.note(&self.source[bytes]);
        self.follows_markup = false;
    }

    fn note(&mut self, shown: &str) {
        for c in shown.chars() {
            self.last = c;
            if LINE_ENDS.contains(&c) {
                self.last_on_line = None;
            } else if !c.is_whitespace() {
                self.last_on_line = Some(c);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Document, Legible};

    fn shown(source: &str) -> String {
        let document = Document::new(source.to_owned()).unwrap();
        Legible::new(&document, 0..source.len()).show(0..source.len())
    }

    #[test]
    fn markup_goes() {
        for (source, legible) in [
            (
                "## Scope\n> of **40 cents** (**LDT**).",
                "Scope\nof 40 cents (LDT).",
            ),
            (
                "za**Number:** 55**Date:**3 May",
                "za Number: 55 Date: 3 May",
            ),
            ("*If so:* 2 * 3 = *6*, _or_ `7`", "If so: 2 * 3 = 6, or 7"),
            (
                r"$$\begin{aligned} \text{A} &= 1 \times 2 \\ &= \mathbf{2} \end{aligned}$$",
                "A = 1 × 2 \n= 2 ",
            ),
            ("| a | b |\n|:--|--:|\n| | 2 |", "\ta \tb \t\n\n\t\t2 \t"),
            (r"M&amp;R, 5\%, a\_b", "M&R, 5%, a_b"),
        ] {
            assert_eq!(shown(source), legible);
        }
    }

    #[test]
    fn a_fraction_reads_as_a_division() {
        for (source, legible) in [
            (r"F = \frac{12.39}{11.39} = 1", "F = 12.39 / 11.39 = 1"),
            (r"F = \frac{\text{Spot}}{9 - 1}", "F = Spot / (9 - 1)"),
            (r"6 / \frac{1 + 2}{3}", "6 / ((1 + 2) / 3)"),
            (r"\frac{1}{\frac{2}{3}}", "1 / ((2 / 3))"),
        ] {
            assert_eq!(shown(source), legible);
        }
    }

    #[test]
    fn what_only_looks_like_markup_stays() {
        for source in [
            "40 cents* a share\n* Subject to approval",
            "Current positions*Factor, 2 * 3 × 4 – 5",
            "if the price > R5, ~~40~~ 45, ref #7, US$ 3",
            "clear_ops_desk@example.com <https://example.com/a_b>",
            "☒ Equity   €3 • divi-\ndend",
            r"\sqrt 4",
        ] {
            assert_eq!(shown(source), source);
        }
    }

    #[test]
    fn furniture_is_shown_and_known() {
        let source = "a dividend of\nPage 1 of 2\n40 cents";
        let document = Document::new(source.to_owned()).unwrap();
        let legible = Legible::new(&document, 0..source.len());
        assert_eq!(legible.show(0..source.len()), source);
        assert_eq!(source[legible.furniture[0].clone()].trim(), "Page 1 of 2");
    }
}
