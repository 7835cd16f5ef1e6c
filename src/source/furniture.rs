//! Page headers and footers, which land in the middle of sentences, tables and equations.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::document::LINE_ENDS;
use crate::pattern::pattern;

/// How many lines on each side of a page break may be furniture.
const MARGIN_LINES: usize = 6;
/// No header or footer line is longer.
const LINE_BYTES: usize = 400;

pattern!(PAGE_BREAK = r"\x0c|(?i:\bpage\s+\d{1,3}\b(?:\s*(?:of|/)\s*\d{1,3}\b)?)");
// These two are known by their words alone, so they go even where the lines were joined.
pattern!(IMPRINT = r"(?i)(?:jse\s+(?:limited|ltd)[\s|,.-]+)?reg(?:istration|\.)?\s+(?:no|number)[.:\s]+2005/022939/06");
pattern!(TITLE_AFTER_BREAK = r"(?i)^\s*(?:jse\s+market\s+notice\b)?");
pattern!(
    STATIONERY = r"(?i)^\W*(?:(?:jse\s+)?market\s+notice[^a-z]*(?:no[^a-z]*)?(?:continued|cont)?|continued|(?:the\s+)?",
    r"(?:jse(?:\s+(?:limited|ltd|clear))?|johannesburg|(?:johannesburg\s+)?stock\s+exchange)|(?:strictly\s+)?confidential|public)\W*$",
    r"|www\.|jse\.co\.za|\btel:|\bcopyright\b|\xc2\xa9|exchange\s+square|private\s+bag|directors?:|company\s+secretary",
    r"|federation\s+of\s+exchanges|\breg(?:istration|\.)?\s+n|all\s+rights\s+reserved"
);
pattern!(BARE_PAGE_NUMBER = r"(?i)^\W*\d{1,3}(?:\s*(?:/|of)\s*\d{1,3}|\s*\|\s*p\s?a\s?g\s?e)?\W*$");
pattern!(
    CONTENT = r"(?i)=|\b(?:phy|csh|cfd|cents|ldt|queries|available)\b|\bprice\b|factor|neutral|single\s+stock|future",
    r"|\b(?:number|date|subject):\s*(?:$|\d{1,4}/\d{4}\b)|^\W*\d+[.,]\d"
);

/// Overwrites the furniture with spaces.
pub(super) fn blank_out(text: &str) -> Cow<'_, str> {
    let breaks: Vec<_> = PAGE_BREAK.find_iter(text.as_bytes()).map(|found| found.range()).collect();
    if breaks.is_empty() && !text.contains("022939") {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    let imprints = IMPRINT.find_iter(text.as_bytes()).map(|found| found.range());
    let titles = breaks.iter().filter_map(|page| {
        TITLE_AFTER_BREAK.find(&text.as_bytes()[page.end..]).map(|title| page.start..page.end + title.end())
    });
    for range in imprints.chain(titles).chain(margin_lines(text, &breaks)) {
        bytes[range].fill(b' ');
    }
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

/// The lines next to page breaks that are stationery, a page number, or the same from page to page.
fn margin_lines(text: &str, breaks: &[Range<usize>]) -> Vec<Range<usize>> {
    let edges = [0..0, text.len()..text.len()];
    let margins: Vec<Vec<Range<usize>>> = (breaks.iter().chain(&edges))
        .flat_map(|page| [lines_before(text, page.start), lines_after(text, page.end)])
        .collect();

    let key = |line: &Range<usize>| text[line.clone()].split_whitespace().collect::<Vec<_>>();
    let mut first_seen = HashMap::new();
    let mut repeats = |line: &Range<usize>| {
        let (start, repeated) = first_seen.entry(key(line)).or_insert((line.start, false));
        *repeated |= *start != line.start;
        *repeated
    };
    for line in margins.iter().flatten() {
        repeats(line);
    }

    let mut furniture = Vec::new();
    // The file's own edges only witness what repeats: nothing there interrupts the text.
    for (index, margin) in margins.iter().enumerate().take(breaks.len() * 2) {
        let is_form_feed = breaks[index / 2].len() == 1;
        furniture.extend(margin.iter().enumerate().map_while(|(distance, line)| {
            let words = text[line.clone()].trim().as_bytes();
            let is_page_number = is_form_feed && distance < 2 && BARE_PAGE_NUMBER.is_match(words);
            let is_furniture = is_page_number || STATIONERY.is_match(words) || (words.len() > 8 && repeats(line));
            (is_furniture && !CONTENT.is_match(words)).then(|| line.clone())
        }));
    }
    furniture
}

fn is_break(c: char) -> bool {
    c == '\x0c' || LINE_ENDS.contains(&c)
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
    let is_page_break = |line: &str| PAGE_BREAK.find(line.as_bytes()).is_some_and(|found| found.len() == line.len());
    lines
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
