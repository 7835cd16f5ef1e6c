//! Page headers and footers, which land in the middle of sentences, tables and equations.
//!
//! Dropped text gives no finding, so a line is kept when in doubt.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use regex::bytes::Regex;

use super::stationery::{has_stationery, is_only_stationery, is_stamp, may_be_body};
use crate::text::formats::document::LINE_ENDS;
use crate::text::pattern::pattern;

/// How many lines on each side of a page break may be furniture.
const MARGIN_LINES: usize = 6;
/// Page breaks whose margins are searched: enough for the most notices that a file may hold.
const MAX_BREAKS: usize = 10 * crate::text::formats::limits::NOTICES;
/// No header or footer line is longer.
const LINE_BYTES: usize = 400;

pattern!(PAGE_NUMBER = r"(?:[Pp]age|PAGE)\s+\d{1,3}\b(?:\s*(?:of|OF|Of|/)\s*\d{1,3}\b)?");
pattern!(DASHED_PAGE_NUMBER = r"- ?\d{1,3} ?-");
// These two are known by their words alone, so they go even where the lines were joined.
pattern!(
    IMPRINT = r"(?i)(?:jse\s+(?:limited|ltd)[\s|,.-]+)?reg(?:istration|\.)?\s+(?:no|number)[.:\s]+2005/022939/06"
);
pattern!(TITLE_AFTER_BREAK = r"(?i)^\s*(?:jse\s+market\s+notice\b)?");
pattern!(
    TITLE = r"(?i)^[\s|*(-]*(?:(?:jse\s+)?market\s+notice(?:\s+no\.?)?(?:[\s:-]+\d+[a-z]?/\d{4})?|jse\s+(?:limited|ltd|clear)",
    r"|johannesburg|(?:johannesburg\s+)?stock\s+exchange|(?:strictly\s+)?confidential|public)?[\s|(-]*(?:continued)?[\s|*)-]*$"
);
// A browser heads the first page with the time of printing.
pattern!(PRINTED_AT = r"^\d+/\d+/\d+, \d+:\d\d(?:(?: |\xe2\x80\xaf)[AP]M)?");
pattern!(BARE_PAGE_NUMBER = r"(?i)^\d{1,3}(?:\s*(?:/|of)\s*\d{1,3}|\s*\|\s*p\s?a\s?g\s?e)?$");
pattern!(NOTICE_NUMBER = r"(?:^|[^/\d])\d{1,3}[A-Za-z]?/20\d\d\b");
pattern!(SUBJECT = r"(?i)subject\W{0,3}:");

/// Overwrites the furniture with spaces.
pub(super) fn blank_out(text: &str) -> Cow<'_, str> {
    let source = text.as_bytes();
    let find = |pattern: &'static Regex| pattern.find_iter(source).map(|found| found.range());
    let dashed = find(&DASHED_PAGE_NUMBER).filter(|found| is_whole_line(text, found));
    let form_feeds = memchr::memchr_iter(b'\x0c', source).map(|at| at..at + 1);
    let breaks = find(&PAGE_NUMBER).chain(dashed).chain(form_feeds);
    let breaks: Vec<_> = breaks.take(MAX_BREAKS).collect();
    if breaks.is_empty() && memchr::memmem::find(source, b"/022939").is_none() {
        return text.into();
    }
    let mut bytes = source.to_vec();
    let titles = breaks.iter().map(|page| {
        let ahead = &source[page.end..text.len().min(page.end + LINE_BYTES)];
        page.start..page.end + TITLE_AFTER_BREAK.find(ahead).map_or(0, |title| title.end())
    });
    let known = find(&IMPRINT).chain(find(&PRINTED_AT)).chain(titles);
    for range in known.chain(margin_lines(text, &breaks)) {
        bytes[range].fill(b' ');
    }
    // A footer that stays ends its paragraph, and so takes in no sentence from the next page.
    for page in &breaks {
        let last = lines_before(text, page.start).into_iter().next();
        let last = String::from_utf8_lossy(&bytes[last.unwrap_or_default()]);
        let ends_line = page.len() == 1 || text[page.end..].starts_with(is_break);
        if ends_line && (has_stationery(&last) || is_stamp(&last)) {
            bytes[page.start] = b'\n';
        }
    }
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

/// The lines next to page breaks that are stationery, a page number, or the same from page to page.
///
/// Of a line that is only known to repeat, one copy is left under each subject, so that every notice has its words read.
fn margin_lines(text: &str, breaks: &[Range<usize>]) -> Vec<Range<usize>> {
    let edges = [0..0, text.len()..text.len()];
    let margins = breaks
        .iter()
        .chain(&edges)
        .flat_map(|page| [lines_before(text, page.start), lines_after(text, page.end)]);
    let margins: Vec<Vec<Range<usize>>> = margins.collect();

    let key = |line: &Range<usize>| text[line.clone()].split_whitespace().collect::<Vec<_>>();
    let mut copies: HashMap<_, BTreeSet<usize>> = HashMap::new();
    for line in margins.iter().flatten() {
        copies.entry(key(line)).or_default().insert(line.start);
    }
    // Lines at the file's own edges only show what repeats. They interrupt nothing, so they are the best copies to keep.
    let (at_breaks, at_edges) = margins.split_at(breaks.len() * 2);
    let subjects: Vec<usize> = SUBJECT
        .find_iter(text.as_bytes())
        .skip(1)
        .map(|found| found.start())
        .collect();
    let kept_copy = |starts: &BTreeSet<usize>, start: usize| {
        let next = subjects.partition_point(|&subject| subject <= start);
        let part =
            *subjects[..next].last().unwrap_or(&0)..*subjects.get(next).unwrap_or(&text.len());
        let mut at_edge = at_edges.iter().flatten().map(|line| line.start);
        let at_edge = at_edge.find(|start| starts.contains(start) && part.contains(start));
        at_edge.or(starts.range(part).next_back().copied())
    };

    // A notice without the usual head may have its number only in a margin, so the first one is kept.
    let first_number = NOTICE_NUMBER
        .find(text.as_bytes())
        .map(|found| found.start());
    let first_number = first_number.filter(|_| !SUBJECT.is_match(text.as_bytes()));
    let mut furniture = Vec::new();
    for (index, margin) in at_breaks.iter().enumerate() {
        let is_before_form_feed = breaks[index / 2].len() == 1 && index % 2 == 0;
        for (distance, line) in margin.iter().enumerate() {
            let words = &text[line.clone()];
            let is_whole = is_whole_cell(text, line);
            let is_page_number = is_whole
                && is_before_form_feed
                && distance < 2
                && BARE_PAGE_NUMBER.is_match(words.as_bytes());
            if first_number.is_some_and(|at| line.contains(&at)) && TITLE.is_match(words.as_bytes())
            {
                continue;
            }
            if is_page_number || (words.len() > 2 && TITLE.is_match(words.as_bytes())) {
                furniture.push(line.clone());
                continue;
            }
            let starts = &copies[&key(line)];
            if is_whole && is_only_stationery(words) {
                furniture.push(line.clone());
            } else if may_be_body(words) || !is_whole {
                break;
            } else if words.len() > 8 && starts.len() > 1 {
                let is_kept = is_stamp(words) || kept_copy(starts, line.start) == Some(line.start);
                furniture.extend((!is_kept).then(|| line.clone()));
            } else if !has_stationery(words) {
                break;
            }
        }
    }
    furniture
}

fn is_break(c: char) -> bool {
    c == '\x0c' || LINE_ENDS.contains(&c)
}

fn is_whole_line(text: &str, range: &Range<usize>) -> bool {
    let is_blank = |c: &char| matches!(c, ' ' | '\t');
    let (mut before, mut after) = (text[..range.start].chars().rev(), text[range.end..].chars());
    before.find(|c| !is_blank(c)).is_none_or(is_break)
        && after.find(|c| !is_blank(c)).is_none_or(is_break)
}

/// Whether more than a single space parts `range` from a page number on the same line.
fn is_whole_cell(text: &str, range: &Range<usize>) -> bool {
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let before = before
        .strip_suffix(' ')
        .unwrap_or(before)
        .chars()
        .next_back();
    let after = after.strip_prefix(' ').unwrap_or(after).chars().next();
    (text[range.clone()].starts_with('|') || before.is_none_or(char::is_whitespace))
        && (text[range.clone()].ends_with('|') || after.is_none_or(char::is_whitespace))
}

fn lines_before(text: &str, end: usize) -> Vec<Range<usize>> {
    let start = text.ceil_char_boundary(end.saturating_sub(MARGIN_LINES * LINE_BYTES));
    margin(text, text[start..end].rsplit(is_break))
}

fn lines_after(text: &str, start: usize) -> Vec<Range<usize>> {
    let end = text.floor_char_boundary(start + MARGIN_LINES * LINE_BYTES);
    margin(text, text[start..end].split(is_break))
}

/// The ranges in `text` of the nearest lines that hold something other than a page break.
fn margin<'a>(text: &str, lines: impl Iterator<Item = &'a str>) -> Vec<Range<usize>> {
    let is_page_break = |line: &str| {
        let is_all = |form: &Regex| {
            form.find(line.as_bytes())
                .is_some_and(|found| found.len() == line.len())
        };
        is_all(&PAGE_NUMBER) || is_all(&DASHED_PAGE_NUMBER)
    };
    lines
        .take(4 * MARGIN_LINES)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !is_page_break(line))
        .take_while(|line| line.len() <= LINE_BYTES)
        .take(MARGIN_LINES)
        .map(|line| {
            let start = line.as_ptr().addr() - text.as_ptr().addr();
            start..start + line.len()
        })
        .collect()
}
