//! Page headers and footers, which land in the middle of sentences, tables and equations.
//!
//! Furniture that stays makes a finding. Content that goes makes none, so every doubt is settled for keeping.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::document::LINE_ENDS;
use crate::text::pattern::pattern;

/// How many lines on each side of a page break may be furniture.
const MARGIN_LINES: usize = 6;
/// Page breaks whose margins are searched: enough for the most notices that a file may hold.
const MAX_BREAKS: usize = 10 * super::limits::NOTICES;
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
pattern!(
    STATIONERY = r"(?i)www\.|^(?:file|https?)://|^\d+/\d+/\d+, \d+:\d\d|\btel:|\bcopyright\b|\xc2\xa9|exchange\s+square|private\s+bag|directors?:|company\s+secretary",
    r"|federation\s+of\s+exchanges|\breg(?:istration|\.)?\s+n|all\s+rights\s+reserved"
);
// A browser heads the first page with the time of printing.
pattern!(PRINTED_AT = r"^\d+/\d+/\d+, \d+:\d\d(?:(?: |\xe2\x80\xaf)[AP]M)?");
pattern!(BARE_PAGE_NUMBER = r"(?i)^\d{1,3}(?:\s*(?:/|of)\s*\d{1,3}|\s*\|\s*p\s?a\s?g\s?e)?$");
pattern!(
    CONTENT = r"(?i)=|\b(?:phy|csh|cfd|cents|ldt|queries|available|price)\b|factor|neutral|single\s+stock|future|underlying",
    r"|positions|strike|dividend\s+of|relates to|(?:number|date|subject):[\s*]*(?:$|\d{1,4}/\d{4}\b)|^\W*\d+[.,]\d"
);

// Words that change a notice wherever they stand, as in a stamp on every page.
pattern!(
    WEIGHTY = r"(?i)withdr[ae]w|cancel|retract|rescind|revoke|recall|\bvoid|draft|postpone|defer|suspend|\bhold\b|supersede",
    r"|replace|amend|correct|revise|provisional|preliminary|estimate|conditional|approv|disregard|ignore",
    r"|obsolete|expired|outdated|valid\b|no\s+longer"
);
// A line with an address in it may still be a sentence.
pattern!(
    SENTENCE =
        r"(?i)\b(?:is|are|was|has|have|will|shall|must|may|not|only|except|until|unless|subject)\b"
);

/// Overwrites the furniture with spaces.
pub(super) fn blank_out(text: &str) -> Cow<'_, str> {
    let numbers = PAGE_NUMBER
        .find_iter(text.as_bytes())
        .map(|found| found.range());
    let dashed = DASHED_PAGE_NUMBER
        .find_iter(text.as_bytes())
        .map(|found| found.range());
    let form_feeds = memchr::memchr_iter(b'\x0c', text.as_bytes())
        .take(MAX_BREAKS)
        .map(|at| at..at + 1);
    let breaks: Vec<_> = numbers
        .chain(dashed.filter(|found| is_whole_line(text, found)))
        .chain(form_feeds)
        .collect();
    if breaks.is_empty() && memchr::memmem::find(text.as_bytes(), b"/022939").is_none() {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    let imprints = IMPRINT
        .find_iter(text.as_bytes())
        .chain(PRINTED_AT.find(text.as_bytes()))
        .map(|found| found.range());
    let titles = breaks.iter().map(|page| {
        let ahead = &text.as_bytes()[page.end..text.len().min(page.end + LINE_BYTES)];
        page.start..page.end + TITLE_AFTER_BREAK.find(ahead).map_or(0, |title| title.end())
    });
    for range in imprints
        .chain(titles)
        .chain(margin_lines(text, &breaks[..breaks.len().min(MAX_BREAKS)]))
    {
        bytes[range].fill(b' ');
    }
    // A footer that stays ends its paragraph, and so takes in no sentence from the next page.
    for page in breaks.iter().take(MAX_BREAKS) {
        let is_footer = |line: &Range<usize>| {
            let words = &bytes[line.clone()];
            STATIONERY.is_match(words) || WEIGHTY.is_match(words)
        };
        let ends_line = page.len() == 1 || text[page.end..].starts_with(is_break);
        if ends_line
            && lines_before(text, page.start)
                .first()
                .is_some_and(is_footer)
        {
            bytes[page.start] = b'\n';
        }
    }
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

/// The lines next to page breaks that are stationery, a page number, or the same from page to page.
///
/// One copy of a line that is only known to repeat is left, so that its words are accounted for.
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
    // The file's own edges only witness what repeats: nothing there interrupts the text.
    let (at_breaks, at_edges) = margins.split_at(breaks.len() * 2);
    let harmless_copy = |starts: &BTreeSet<usize>| {
        let at_edge = at_edges
            .iter()
            .flatten()
            .map(|line| line.start)
            .find(|start| starts.contains(start));
        at_edge.or(starts.last().copied())
    };

    let mut furniture = Vec::new();
    for (index, margin) in at_breaks.iter().enumerate() {
        let is_form_feed = breaks[index / 2].len() == 1;
        for (distance, line) in margin.iter().enumerate() {
            let words = text[line.clone()].as_bytes();
            let is_page_number =
                is_form_feed && distance < 2 && index % 2 == 0 && BARE_PAGE_NUMBER.is_match(words);
            let is_title = words.len() > 2 && TITLE.is_match(words);
            let is_whole = is_whole_cell(text, line);
            let is_known = is_title
                || (is_whole
                    && (is_page_number
                        || (STATIONERY.is_match(words) && !SENTENCE.is_match(words))));
            let repeats = copies
                .get(&key(line))
                .filter(|starts| is_whole && words.len() > 8 && starts.len() > 1);
            if !(is_known || repeats.is_some()) || CONTENT.is_match(words) {
                break;
            }
            let is_spare = is_known || repeats.and_then(harmless_copy) != Some(line.start);
            if is_spare && (is_title || is_page_number || !WEIGHTY.is_match(words)) {
                furniture.push(line.clone());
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
    let words = &text[range.clone()];
    let is_parted = |beyond: &mut dyn Iterator<Item = char>| {
        beyond
            .take(2)
            .find(|&c| c != ' ')
            .is_none_or(char::is_whitespace)
    };
    (words.starts_with('|') || is_parted(&mut text[..range.start].chars().rev()))
        && (words.ends_with('|') || is_parted(&mut text[range.end..].chars()))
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
        let mut numbers = [&PAGE_NUMBER, &DASHED_PAGE_NUMBER]
            .into_iter()
            .filter_map(|form| form.find(line.as_bytes()));
        numbers.any(|found| found.len() == line.len())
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
