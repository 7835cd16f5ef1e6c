//! The contract list, whether its cells are parted by tabs, spaces, pipes or line ends.

pub(super) mod code;
mod labels;
mod legacy;

use super::scan::{Scan, has_digit, is_alphanumeric};
use super::{Row, ShareMention, Stated, Unread};
use crate::model::Span;
use crate::pattern::pattern;
use crate::source::Gap;
use code::{ATTRIBUTES, read_folded};
use labels::{is_label_word, label_after};

/// More words than this between two rows are prose between two lists.
const GARBLED_ROW_WORDS: usize = 8;
/// What may stand between rows: a repeated table header, bullets and conjunctions.
#[rustfmt::skip]
fn is_filler(word: &str) -> bool {
    matches!(word,
        "contract" | "contracts" | "code" | "jse" | "instrument" | "type" | "and" | "cfds" | "continued"
        | "description" | "name" | "")
}

pattern!(SETTLEMENT = r" (?:phy|csh)\b");

pub(super) fn rows(scan: &mut Scan<'_>, shares: &[ShareMention]) -> Vec<Row> {
    let rows = dated_rows(scan, shares);
    if rows.is_empty() {
        legacy::rows(scan, shares)
    } else {
        rows
    }
}

fn dated_rows(scan: &mut Scan<'_>, shares: &[ShareMention]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut previous_end = None;
    for start in row_starts(scan, shares.first().map(|share| scan.at(share.span))) {
        if previous_end.is_some_and(|end| start < end) {
            continue;
        }
        if let Some(end) = previous_end {
            report_strays(scan, Span::new(end, start));
        }
        let span = code_extent(scan, start);
        let label = label_after(scan, span.end);
        match read_folded(scan.at(span)).filter(|code| code.contract.expiry.is_some()) {
            Some(code) => {
                if code.looks_garbled {
                    scan.give_up(Unread::Contract, span);
                }
                // South African shares have codes of three characters, and funds of six.
                let share = &code.contract.underlying;
                let is_local = matches!(share.len(), 3 | 6)
                    && !share.bytes().all(|byte| byte.is_ascii_digit());
                let label = label.map(|span| Stated { value: None, span });
                rows.push(Row {
                    is_standard: code.is_plain && is_local,
                    contract: code.contract,
                    span,
                    label,
                });
            }
            None => scan.give_up(Unread::Contract, span),
        }
        scan.claim(span);
        previous_end = Some(label.unwrap_or(span).end);
    }
    labels::settle(scan, &mut rows);
    rows
}

/// A row shows by its expiry, its share or its settlement, so that a slip or two does not hide it.
fn row_starts(scan: &Scan<'_>, share: Option<&str>) -> Vec<usize> {
    let by_expiry = scan.numerals_from(scan.body.start).filter(|&word| {
        let (text, next) = (scan.at(word), scan.word_after(word.end));
        let is_like_expiry = (6..=8).contains(&text.len())
            && text.bytes().filter(u8::is_ascii_alphabetic).count() >= 2;
        if !is_like_expiry || next.start == word.end {
            return false;
        }
        let is_cased_alike = || scan.is_capitals(next) || !scan.is_capitals(word);
        let is_named = Some(scan.at(next)) == share
            && text.bytes().rev().take(2).any(|byte| byte.is_ascii_digit());
        (is_expiry(text) && is_alphanumeric(scan.at(next)) && is_cased_alike())
            || (is_named && !text.contains('/'))
    });
    let mut starts: Vec<usize> = by_expiry.map(|word| word.start).collect();
    let whole = starts.len();
    for settlement in scan.find_all(&SETTLEMENT, scan.body) {
        let mut words = scan
            .words_before(settlement.start)
            .map(|word| scan.bare(word));
        let words: [Span; 3] = std::array::from_fn(|_| words.next().unwrap_or_default());
        if !words
            .iter()
            .any(|word| starts[..whole].binary_search(&word.start).is_ok())
        {
            let expiry = words[1..]
                .iter()
                .find(|word| has_digit(scan.at(**word)) && word.len() >= 4);
            let bare_share =
                Some(&words[0]).filter(|share| scan.stands_out(**share) && share.len() >= 3);
            starts.extend(expiry.or(bare_share).map(|word| word.start));
        }
    }
    starts.sort_unstable();
    starts
}

fn is_expiry(word: &str) -> bool {
    let bytes = word.as_bytes();
    let (digit, letter) = (u8::is_ascii_digit, u8::is_ascii_alphabetic);
    matches!(bytes, [day @ .., a, b, c, y, z]
        if matches!(day.len(), 1 | 2) && day.iter().all(digit) && [a, b, c].into_iter().all(letter) && digit(y) && digit(z))
}

/// From the expiry to the code's last token.
fn code_extent(scan: &Scan<'_>, start: usize) -> Span {
    let next = |word: Span| scan.bare(scan.word_after(word.end));
    let is_settlement = |word: &Span| matches!(scan.at(*word), "phy" | "csh");
    let (expiry, share) = (scan.word_after(start), next(scan.word_after(start)));
    let third = next(share);
    let mut last = [expiry, share, third]
        .into_iter()
        .find(is_settlement)
        .or_else(|| Some(next(third)).filter(is_settlement))
        .unwrap_or(third);
    for _ in 0..6 {
        let word = next(last);
        let text = scan.at(word);
        let belongs = match text {
            _ if word.start != last.end + 1 => false,
            // With no base rate or second CFD after it, it is the label.
            "cfd" => {
                matches!(scan.at(next(word)), "rodi" | "sabor" | "cfd")
                    || is_unknown_token(scan, next(word))
            }
            "any" => scan.is_capitals(word) == scan.is_capitals(last),
            _ => ATTRIBUTES.contains(&text) || is_strike(text) || is_unknown_token(scan, word),
        };
        if !belongs {
            break;
        }
        last = word;
    }
    Span::new(start, last.end.max(start))
}

fn is_strike(word: &str) -> bool {
    let figure = word.strip_suffix(['c', 'p']).unwrap_or_default();
    has_digit(figure)
        && figure
            .bytes()
            .all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b','))
}

/// Whether `word` is a token of the code that the grammar does not know, rather than the start of what follows.
fn is_unknown_token(scan: &Scan<'_>, word: Span) -> bool {
    let text = scan.at(word);
    let is_known = is_label_word(text) || is_filler(text) || is_expiry(text);
    let is_numbering =
        text.len() <= 2 && (text.parse::<u8>().is_ok() || scan.after(word.end, 1) != " ");
    if is_known
        || is_numbering
        || text.len() > 8
        || !is_alphanumeric(text)
        || scan.after(word.start - 1, 1) != " "
    {
        return false;
    }
    let (next, gap) = (scan.word_after(word.end), scan.clean.gap(word.start - 1));
    let starts_next_row =
        matches!(scan.at(scan.word_after(next.end)), "phy" | "csh") && !is_expiry(scan.at(next));
    let is_cased_like_code =
        scan.is_capitals(word) || !scan.is_capitals(scan.word_before(word.start));
    let row_goes_on = is_expiry(scan.at(next))
        || ATTRIBUTES[..4].contains(&scan.at(next))
        || label_after(scan, word.end).is_some();
    let ends_its_line =
        gap == Gap::Word && scan.clean.gap(word.end) >= Gap::Cell && scan.stands_out(word);
    let is_own_row = starts_next_row || matches!(scan.at(next), "phy" | "csh");
    gap != Gap::Cell && is_cased_like_code && !is_own_row && (row_goes_on || ends_its_line)
}

/// Reports the few odd words between two rows, which are what is left of a row or a label.
fn report_strays(scan: &mut Scan<'_>, between: Span) {
    if between.len() <= 1 {
        return;
    }
    let words = scan.words_from(between.start);
    let words: Vec<Span> = words
        .take_while(|word| word.end <= between.end && word.len() > 0)
        .take(GARBLED_ROW_WORDS + 1)
        .collect();
    let is_odd = |word: &&Span| {
        let text = scan.at(scan.bare(**word));
        let is_numbering =
            text.len() <= 2 && (text.len() < word.len() || text.parse::<u8>().is_ok());
        !is_numbering && !is_filler(text) && !is_label_word(text)
    };
    let is_lead_in = words
        .last()
        .is_some_and(|word| scan.at(*word).ends_with(':'));
    if let (Some(first), Some(last)) = (words.iter().find(is_odd), words.iter().rfind(is_odd))
        && words.len() <= GARBLED_ROW_WORDS
        && !is_lead_in
    {
        scan.give_up(Unread::Contract, first.to(*last));
    }
}
