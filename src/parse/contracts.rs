//! The contract list, whether its cells are parted by tabs, spaces, pipes or line ends.

use super::contract_code::{ATTRIBUTES, read_folded};
use super::scan::{Scan, has_digit, is_alphanumeric};
use super::{Row, ShareMention, Stated, Unread};
use crate::model::{ContractKind, Span};
use crate::pattern::pattern;
use crate::source::Gap;

/// More words than this between two rows are prose between two lists.
const GARBLED_ROW_WORDS: usize = 8;
#[rustfmt::skip]
fn is_label_word(word: &str) -> bool {
    matches!(word,
        "single" | "stock" | "dividend" | "neutral" | "dividend-neutral" | "single-stock" | "future"
        | "futures" | "option" | "options" | "cfd" | "ecfd" | "ssf" | "call" | "put" | "anyday"
        | "international" | "idx" | "equity" | "quanto" | "cash" | "physical" | "settled")
}

/// What may stand between rows: a repeated table header, bullets and conjunctions.
#[rustfmt::skip]
fn is_filler(word: &str) -> bool {
    matches!(word,
        "contract" | "contracts" | "code" | "jse" | "instrument" | "type" | "and" | "cfds" | "continued"
        | "description" | "name" | "")
}

/// After one of the label words, these make it the start of a heading or a sentence.
fn makes_a_heading(word: &str) -> bool {
    matches!(word, "contracts" | "position" | "positions" | "factor" | "strikes" | "example")
}

pattern!(SETTLEMENT = r" (?:phy|csh)\b");

pub(super) fn rows(scan: &mut Scan<'_>, shares: &[ShareMention]) -> Vec<Row> {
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
                let is_local = matches!(share.len(), 3 | 6) && !share.bytes().all(|byte| byte.is_ascii_digit());
                let label = label.map(|span| Stated { value: None, span });
                rows.push(Row { is_standard: code.is_plain && is_local, contract: code.contract, span, label });
            }
            None => scan.give_up(Unread::Contract, span),
        }
        scan.claim(span);
        previous_end = Some(label.unwrap_or(span).end);
    }
    settle_last_label(scan, &mut rows);
    shift_leading_labels(scan, &mut rows);
    for row in &mut rows {
        let Some(label) = &mut row.label else { continue };
        let words = scan.at(label.span);
        row.is_standard &= !["anyday", "international", "idx", "quanto"].iter().any(|word| words.contains(word));
        label.value = labelled_kind(words);
        row.contract.label = Some(scan.clean.words(label.span).to_owned());
    }
    rows
}

/// A row shows by its expiry, its share or its settlement, so that a slip or two does not hide it.
fn row_starts(scan: &Scan<'_>, share: Option<&str>) -> Vec<usize> {
    let by_expiry = scan.numerals_from(scan.body.start).filter(|&word| {
        let (text, next) = (scan.at(word), scan.word_after(word.end));
        let is_like_expiry = (6..=8).contains(&text.len()) && text.bytes().filter(u8::is_ascii_alphabetic).count() >= 2;
        if !is_like_expiry || next.start == word.end {
            return false;
        }
        let is_cased_alike = || scan.is_capitals(next) || !scan.is_capitals(word);
        let is_named = Some(scan.at(next)) == share && text.bytes().rev().take(2).any(|byte| byte.is_ascii_digit());
        (is_expiry(text) && is_alphanumeric(scan.at(next)) && is_cased_alike()) || (is_named && !text.contains('/'))
    });
    let mut starts: Vec<usize> = by_expiry.map(|word| word.start).collect();
    let whole = starts.len();
    for settlement in scan.find_all(&SETTLEMENT, scan.body) {
        let words =
            std::iter::successors(Some(scan.word_before(settlement.start)), |word| Some(scan.word_before(word.start)));
        let words: Vec<Span> = words.take(3).map(|word| scan.bare(word)).collect();
        if !words.iter().any(|word| starts[..whole].binary_search(&word.start).is_ok()) {
            let expiry = words[1..].iter().find(|word| has_digit(scan.at(**word)) && word.len() >= 4);
            let bare_share = Some(&words[0]).filter(|share| scan.stands_out(**share) && share.len() >= 3);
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
    let head: Vec<Span> =
        std::iter::successors(Some(scan.word_after(start)), |&word| Some(next(word))).take(4).collect();
    let mut last = head.iter().copied().find(is_settlement).unwrap_or(head[2]);
    for _ in 0..6 {
        let word = next(last);
        let text = scan.at(word);
        let belongs = match text {
            _ if word.start != last.end + 1 => false,
            // With no base rate or second CFD after it, it is the label.
            "cfd" => matches!(scan.at(next(word)), "rodi" | "sabor" | "cfd") || is_unknown_token(scan, next(word)),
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
    has_digit(figure) && figure.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b','))
}

/// Whether `word` is a token of the code that the grammar does not know, rather than the start of what follows.
fn is_unknown_token(scan: &Scan<'_>, word: Span) -> bool {
    let text = scan.at(word);
    let is_known = is_label_word(text) || is_filler(text) || is_expiry(text);
    let is_numbering = text.len() <= 2 && (text.parse::<u8>().is_ok() || scan.after(word.end, 1) != " ");
    if is_known || is_numbering || text.len() > 8 || !is_alphanumeric(text) || scan.after(word.start - 1, 1) != " " {
        return false;
    }
    let (next, gap) = (scan.word_after(word.end), scan.clean.gap(word.start - 1));
    let starts_next_row = matches!(scan.at(scan.word_after(next.end)), "phy" | "csh") && !is_expiry(scan.at(next));
    let is_cased_like_code = scan.is_capitals(word) || !scan.is_capitals(scan.word_before(word.start));
    let row_goes_on =
        is_expiry(scan.at(next)) || ATTRIBUTES[..4].contains(&scan.at(next)) || label_after(scan, word.end).is_some();
    let ends_its_line = gap == Gap::Word && scan.clean.gap(word.end) >= Gap::Cell && scan.stands_out(word);
    let is_own_row = starts_next_row || matches!(scan.at(next), "phy" | "csh");
    gap != Gap::Cell && is_cased_like_code && !is_own_row && (row_goes_on || ends_its_line)
}

fn label_after(scan: &Scan<'_>, offset: usize) -> Option<Span> {
    let mut word = scan.word_after(offset);
    if scan.at(word) == "-" {
        word = scan.word_after(word.end);
    }
    let mut label: Option<Span> = None;
    loop {
        let (bare, next) = (scan.bare(word), scan.word_after(word.end));
        if scan.after(bare.start, 23) == "contract for difference" {
            return Some(Span::new(label.unwrap_or(bare).start, bare.start + 23));
        }
        let is_heading = scan.at(word).ends_with(':') || makes_a_heading(scan.at(scan.bare(next)));
        if is_heading || !is_label_word(scan.at(bare)) {
            return label;
        }
        label = Some(label.unwrap_or(bare).to(bare));
        if bare.end < word.end {
            return label;
        }
        word = next;
    }
}

/// What follows the last code may be its label, the start of the next sentence, or a whole column of labels.
fn settle_last_label(scan: &mut Scan<'_>, rows: &mut [Row]) {
    let Some((last, others)) = rows.split_last_mut() else { return };
    let unlabelled = others.iter().rev().take_while(|row| row.label.is_none()).count();
    if unlabelled == 0 {
        let is_labelled = last.label.is_some_and(|label| label.span.len() > 0);
        let next = scan.word_after(last.label.map_or(last.span, |label| label.span).end);
        let is_on_its_line = next.len() > 0 && scan.clean.gap(next.start - 1) <= Gap::Cell;
        if !others.is_empty() && !is_labelled && is_on_its_line && scan.clean.gap(next.start - 1) == Gap::Cell {
            scan.give_up(Unread::Contract, last.span.to(next));
        }
        return;
    }
    let column_header = " jse instrument type";
    let skipped = if scan.after(last.span.end, column_header.len()) == column_header { column_header.len() } else { 0 };
    let Some(column) = label_after(scan, last.span.end + skipped) else { return };
    let breaks = column.range().filter(|&at| scan.after(at, 1) == " " && scan.clean.gap(at) >= Gap::Line);
    let ends: Vec<usize> = breaks.chain([column.end]).collect();
    if ends.len() == unlabelled + 1 {
        let starts = [column.start].into_iter().chain(ends.iter().map(|end| end + 1));
        let first = rows.len() - ends.len();
        for (row, (start, &end)) in rows[first..].iter_mut().zip(starts.zip(&ends)) {
            row.label = Some(Stated { value: None, span: Span::new(start, end) });
        }
    } else if ends.len() > 1 || scan.clean.gap(last.span.end) >= Gap::Line {
        last.label = None;
    }
}

/// Where the type column comes first, each label that was read belongs to the row after it.
fn shift_leading_labels(scan: &Scan<'_>, rows: &mut [Row]) {
    let (Some(first), Some(Row { label: None, .. })) = (rows.first(), rows.last()) else { return };
    let words =
        std::iter::successors(Some(scan.word_before(first.span.start)), |word| Some(scan.word_before(word.start)));
    let start = words.take(6).take_while(|word| is_label_word(scan.at(*word))).last();
    if let Some(start) = start.filter(|_| rows[..rows.len() - 1].iter().all(|row| row.label.is_some())) {
        let mut label = Some(Stated { value: None, span: start.to(scan.word_before(first.span.start)) });
        rows.iter_mut().for_each(|row| std::mem::swap(&mut row.label, &mut label));
    }
}

/// Reports the few odd words between two rows, which are what is left of a row or a label.
fn report_strays(scan: &mut Scan<'_>, between: Span) {
    let words = std::iter::successors(Some(scan.word_after(between.start)), |word| Some(scan.word_after(word.end)));
    let words: Vec<Span> =
        words.take_while(|word| word.end <= between.end && word.len() > 0).take(GARBLED_ROW_WORDS + 1).collect();
    let is_odd = |word: &&Span| {
        let text = scan.at(scan.bare(**word));
        let is_numbering = text.len() <= 2 && (text.len() < word.len() || text.parse::<u8>().is_ok());
        !is_numbering && !is_filler(text) && !is_label_word(text)
    };
    let is_lead_in = words.last().is_some_and(|word| scan.at(*word).ends_with(':'));
    if let (Some(first), Some(last)) = (words.iter().find(is_odd), words.iter().rfind(is_odd))
        && words.len() <= GARBLED_ROW_WORDS
        && !is_lead_in
    {
        scan.give_up(Unread::Contract, first.to(*last));
    }
}

fn labelled_kind(label: &str) -> Option<ContractKind> {
    let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
    if has(&["option", "call", "put"]) {
        Some(ContractKind::Option)
    } else if has(&["cfd", "difference"]) {
        Some(ContractKind::Cfd)
    } else if has(&["neutral"]) {
        Some(ContractKind::DividendNeutral)
    } else if has(&["dividend", "anyday", "international", "idx"]) {
        None
    } else {
        has(&["stock", "future", "ssf"]).then_some(ContractKind::Future)
    }
}
