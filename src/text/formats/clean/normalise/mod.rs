//! Removes Markdown and LaTeX, joins lines, and folds dashes, spaces and ligatures.

mod latex;

use std::ops::Range;

use super::characters::{fold, plain_run};
use super::gap::Gap;
use super::offsets::OffsetMap;
use super::signs;
use crate::text::formats::document::LINE_ENDS;
use crate::text::formats::encoding::misread;
use crate::text::formats::{fractions, superscripts};
use latex::Brace;

/// As in "the official closing price".
const MAX_OPERAND_WORDS: usize = 4;
/// HTML that turns up inside Markdown.
const INLINE_HTML: [(&str, &str); 7] = [
    ("<br>", " "),
    ("<br/>", " "),
    ("<br />", " "),
    ("<sup>", ""),
    ("</sup>", ""),
    ("&nbsp;", " "),
    ("&amp;", "&"),
];

#[derive(Default)]
pub(super) struct Normalised {
    pub text: String,
    /// What each space stood for, by its offset. The end of the text counts as a space.
    pub gaps: Vec<Gap>,
    /// The offsets of the spaces that stood for the end of a line.
    pub line_breaks: Vec<usize>,
    pub map: OffsetMap,
}

pub(super) fn normalise(source: &str) -> Normalised {
    trace(source, |_, _| {})
}

/// Normalises, and tells `watch` of each step: the bytes that it read, and what it wrote for them.
pub(super) fn trace(source: &str, mut watch: impl FnMut(Range<usize>, &str)) -> Normalised {
    let mut normaliser = Normaliser {
        source,
        ..Normaliser::default()
    };
    normaliser.out.text.reserve(source.len());
    normaliser.out.gaps.reserve(source.len());
    while normaliser.at < source.len() {
        let (read, written) = (normaliser.at, normaliser.out.text.len());
        normaliser.step();
        watch(read..normaliser.at, &normaliser.out.text[written..]);
    }
    normaliser.note_gap();
    normaliser.out
}

#[derive(Default)]
struct Normaliser<'a> {
    source: &'a str,
    at: usize,
    out: Normalised,
    /// Where in the source the last words that were written end.
    written_to: usize,
    space_pending: bool,
    groups: Vec<Brace>,
    inline_math_end: Option<usize>,
}

impl<'a> Normaliser<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn previous(&self) -> Option<char> {
        self.source[..self.at].chars().next_back()
    }

    /// Reads `length` bytes and writes `replacement`.
    fn replace(&mut self, length: usize, replacement: &str) {
        let words = replacement.trim_ascii();
        self.space_pending |= replacement.starts_with(' ');
        if !words.is_empty() {
            self.write(words);
            self.written_to = self.at + length;
        }
        self.space_pending |= replacement.ends_with(' ');
        self.at += length;
    }

    /// Reads `length` bytes as a space, and any spaces and line ends after them.
    fn blank(&mut self, length: usize) {
        self.space_pending = true;
        self.at += length;
        self.at += self.source.as_bytes()[self.at..]
            .iter()
            .take_while(|byte| byte.is_ascii_whitespace())
            .count();
    }

    /// Spaces collapse, and none stays inside a bracket or before a comma, unless it splits a figure.
    fn write(&mut self, words: &str) {
        let ends = (self.out.text.as_bytes().last(), words.as_bytes().first());
        let hugs = match ends {
            (Some(b'0'..=b'9'), Some(b',')) => {
                !words[1..].starts_with(|c: char| c.is_ascii_digit())
            }
            (None | Some(b'('), _) | (_, Some(b')' | b',' | b';' | b':')) => true,
            _ => false,
        };
        if std::mem::take(&mut self.space_pending) && !hugs {
            self.note_gap();
            self.out.text.push(' ');
        }
        self.out.map.link(self.out.text.len(), self.at);
        self.out.text.push_str(words);
    }

    fn note_gap(&mut self) {
        let gap = Gap::of(&self.source[self.written_to..self.at]);
        self.out.gaps.resize(self.out.text.len(), Gap::Word);
        self.out.gaps.push(gap);
        if gap >= Gap::Line {
            self.out.line_breaks.push(self.out.text.len());
        }
    }

    fn step(&mut self) {
        let rest = self.rest();
        let plain = plain_run(rest.as_bytes());
        if plain > 0 {
            self.write(&rest[..plain]);
            self.at += plain;
            self.written_to = self.at;
            return;
        }
        let Some(c) = rest.chars().next() else { return };
        let length = c.len_utf8();
        match c {
            ' ' | '\t' | '\r' | '\n' => self.blank(1),
            '-' | '_' | '─' | '—' if self.is_fraction_bar(c) => {
                self.replace(run_of(rest, c), " / ")
            }
            '*' | '_' => self.emphasis(c),
            '\\' => self.latex_command(),
            '{' | '}' => self.brace(c),
            '$' => self.dollar(),
            '-' | '\u{2010}' | '\u{2011}' => self.hyphen(length),
            '\u{ad}' => self.replace(length + line_break(&rest[length..]), ""),
            '|' => self.blank(rule_row(rest).max(1)),
            '<' | '&' => self.html_or_alignment(c),
            '=' if rest.starts_with("===") => self.blank(run_of(rest, '=')),
            '~' | '>' | '≈' => self.sign(c),
            // Word's Calibri gives its "ft" ligature as this letter.
            'Ō' if self.previous().is_some_and(char::is_alphabetic) => self.replace(length, "ft"),
            _ => match misread(rest).and_then(|(length, meant)| Some((length, fold(meant)?))) {
                Some((length, plain)) => self.replace(length, plain),
                None => self.replace(length, fold(c).unwrap_or(&rest[..length])),
            },
        }
    }

    /// Whether a line of `dash`es starts here, between two parts that need no brackets.
    fn is_fraction_bar(&self, dash: char) -> bool {
        let (before, rest) = self.source.split_at(self.at);
        let Some(before) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
            return false;
        };
        let mut lines = rest.lines().map(str::trim);
        let is_bar = |line: &str| line.chars().count() >= 3 && run_of(line, dash) == line.len();
        let is_simple = |part: &&str| {
            !part.contains(['-', '–', '−', '+', '*', '×', '/'])
                && part.split_whitespace().count() <= MAX_OPERAND_WORDS
        };
        let is_bar = lines.next().is_some_and(is_bar);
        let parts = [before.rsplit('\n').next(), lines.next()].map(|part| part.filter(is_simple));
        matches!(parts, [Some(above), Some(below)] if is_bar && fractions::are_operands(above, below))
    }

    /// Keeps a sign that qualifies an amount.
    fn sign(&mut self, sign: char) {
        let (before, after) = (&self.source[..self.at], &self.rest()[sign.len_utf8()..]);
        let is_in_latex = self.inline_math_end.is_some() || !self.groups.is_empty();
        match sign {
            '>' if signs::is_more_than(before, after) => {
                self.replace(1 + usize::from(after.starts_with('=')), ">");
            }
            '~' if signs::is_about(before, after, is_in_latex) => self.replace(1, "~"),
            '≈' if signs::is_estimate(before, after) => self.replace(sign.len_utf8(), "~"),
            '≈' => self.replace(sign.len_utf8(), "="),
            _ => self.replace(1, " "),
        }
    }

    /// Bold marks become a space, which parts glued fields. A lone `*` between operands is a multiplication.
    fn emphasis(&mut self, mark: char) {
        let rest = self.rest();
        let run = run_of(rest, mark);
        let (before, after) = (self.previous(), rest[run..].chars().next());
        let is_gap = |c: Option<char>| c.is_none_or(char::is_whitespace);
        let follows_operand = self
            .out
            .text
            .ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let between_digits = self.out.text.ends_with(|c: char| c.is_ascii_digit())
            && rest[run..]
                .trim_start()
                .starts_with(|c: char| c.is_ascii_digit())
            && !self.closes_emphasis();
        let between_operands =
            is_gap(before) == is_gap(after) && !rest[run..].starts_with([')', ',', ':', '.']);
        let multiplies =
            mark == '*' && run == 1 && follows_operand && (between_operands || between_digits);
        self.replace(run, if multiplies { "*" } else { " " });
    }

    /// Whether the word before this `*` opened with one.
    fn closes_emphasis(&self) -> bool {
        let before =
            &self.source[self.source.floor_char_boundary(self.at.saturating_sub(32))..self.at];
        before
            .rsplit(char::is_whitespace)
            .next()
            .is_some_and(|word| word.starts_with('*'))
    }

    fn hyphen(&mut self, length: usize) {
        let rest = self.rest();
        if rest.starts_with("---") {
            return self.blank(run_of(rest, '-'));
        }
        let wrap = line_break(&rest[length..]);
        let (before, after) = (
            self.previous().unwrap_or(' '),
            rest[length + wrap..].chars().next().unwrap_or(' '),
        );
        if wrap > 0 && before.is_lowercase() && after.is_lowercase() {
            self.replace(length + wrap, "");
        } else if wrap > 0 && before.is_alphabetic() && after.is_alphanumeric() {
            self.replace(length + wrap, "-");
        } else {
            self.replace(if rest.starts_with("--") { 2 } else { length }, "-");
        }
    }

    fn html_or_alignment(&mut self, c: char) {
        let rest = self.rest();
        if let Some(length) = superscripts::tagged_mark(rest) {
            return self.replace(length, " ");
        }
        let mut known = INLINE_HTML.iter();
        match known.find(|(markup, _)| rest.starts_with(markup)) {
            Some((markup, replacement)) => self.replace(markup.len(), replacement),
            None if c == '<' => self.replace(1 + usize::from(rest.starts_with("<=")), "<"),
            None if self.out.text.ends_with('=') || rest[1..].trim_start().starts_with('=') => {
                self.blank(1)
            }
            None => self.replace(1, "&"),
        }
    }
}

/// The length of the line that `text` starts with, if it only draws a rule, as `|---|:-:|` does. Otherwise 0.
pub(super) fn rule_row(text: &str) -> usize {
    let drawn = text
        .bytes()
        .take(1000)
        .take_while(|byte| b"|-=:+ ".contains(byte));
    let (row, rest) = text.split_at(drawn.count());
    let is_whole_line = rest.is_empty() || rest.starts_with(LINE_ENDS);
    let draws = ["--", "==", ":-", "-:"]
        .iter()
        .any(|dashes| row.contains(dashes));
    if is_whole_line && draws { row.len() } else { 0 }
}

fn run_of(text: &str, mark: char) -> usize {
    text.len() - text.trim_start_matches(mark).len()
}

/// The length of the line break at the start of `text`, with the blanks after it.
fn line_break(text: &str) -> usize {
    if text.starts_with(LINE_ENDS) {
        text.len() - text.trim_start().len()
    } else {
        0
    }
}

#[cfg(test)]
mod tests {
    use crate::domain::model::Span;
    use crate::text::formats::{Clean, Document};

    #[test]
    fn markup_and_layout_go() {
        for (source, clean) in [
            (
                "za**Number:** 55**Date:**\r\n3 May (**LDT**), or",
                "za Number: 55 Date: 3 May (LDT), or",
            ),
            (
                r"$$\begin{aligned} \text{A} &= 1 \times 2 \\ &= \mathbf{2} \end{aligned}$$",
                "A = 1 * 2 = 2",
            ),
            (
                r"$x = \frac{1{,}5}{2}$ and US$ 3 or $4",
                "x = ((1,5) / (2)) and US$ 3 or $4",
            ),
            (
                "*If so:* 2 * 3, 2*3, 2 *3 = *6* 7",
                "If so: 2 * 3, 2*3, 2 *3 = 6 7",
            ),
            (
                "divi\u{ad}\ndend, divi-\ndend, Ex-\nDate, 5 -\n3",
                "dividend, dividend, Ex-Date, 5 - 3",
            ),
            (
                "o\u{fb03}cial\u{a0}1 – 2 − 3 × 4 ÷ 5",
                "official 1 - 2 - 3 * 4 / 5",
            ),
            ("| a | b |\n|---|---|\n> M&R\u{1b}", "a b M&R"),
            (r"\sqrt{4}", r"\sqrt 4"),
            (
                "of ~4, ≈ R4, >=4, ≤4, ±4 or\n> 4",
                "of ~4, = R4, >4, <4, ~4 or > 4",
            ),
            ("> a\n> 4\n>> 4 -> 4 <a@b> 4 ~~~ 4", "a 4 4 - 4 <a@b 4 4"),
            (r"$\text{R}~4 = x~4$ ≈ 4, of ≈4", "R 4 = x 4 = 4, of ~4"),
            (
                "96¹ c, 96<sup>2</sup>c, 11<sup>th</sup>",
                "96 c, 96 c, 11th",
            ),
            ("11 ,50 and 11 , 50", "11 ,50 and 11, 50"),
            ("opƟon aŌer seƩled", "option after settled"),
        ] {
            assert_eq!(super::normalise(source).text, clean);
        }
    }

    #[test]
    fn a_span_points_back_into_the_original() {
        let document = Document::new("é\r\n– is **124.42** \u{fb01}ne".into()).unwrap();
        let clean = Clean::new(document);
        let start = clean.folded().find("124.42").unwrap();
        let place = clean.place(Span::new(start, start + 6));
        assert_eq!((place.line, place.column, place.end_column), (2, 8, 14));
    }

    #[test]
    fn a_misread_full_width_digit_is_the_digit_in_its_place() {
        let text = crate::text::formats::encoding::decode(b"of \xef\xbc\x98 caf\xe9");
        let clean = Clean::new(Document::new(text).unwrap());
        let digit = Span::new(3, 4);
        assert_eq!((clean.words(digit), clean.place(digit).column), ("8", 4));
    }
}
