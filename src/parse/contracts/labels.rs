//! The type column of the contract list: where each row's label is, and what it says.

use crate::model::{ContractKind, Span};
use crate::parse::scan::Scan;
use crate::parse::{Row, Stated, Unread};
use crate::source::Gap;

/// What one word of a label says about the kind. The greatest in a label decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sense {
    Nothing,
    Future,
    /// A dividend future or an international one, which no code tells from the others.
    Unclear,
    Neutral,
    Cfd,
    Option,
}

fn sense(word: &str) -> Option<Sense> {
    Some(match word {
        "single" | "equity" | "quanto" | "cash" | "physical" | "settled" => Sense::Nothing,
        "stock" | "single-stock" | "future" | "futures" | "ssf" => Sense::Future,
        "dividend" | "anyday" | "international" | "idx" => Sense::Unclear,
        "neutral" | "dividend-neutral" => Sense::Neutral,
        "cfd" | "ecfd" => Sense::Cfd,
        "option" | "options" | "call" | "put" => Sense::Option,
        _ => return None,
    })
}

pub(super) fn is_label_word(word: &str) -> bool {
    sense(word).is_some()
}

/// After one of the label words, these make it the start of a heading or a sentence.
fn makes_a_heading(word: &str) -> bool {
    matches!(
        word,
        "contracts" | "position" | "positions" | "factor" | "strikes" | "example"
    )
}

/// Gives each row its own label, and reads it.
pub(super) fn settle(scan: &mut Scan<'_>, rows: &mut [Row]) {
    settle_last_label(scan, rows);
    shift_leading_labels(scan, rows);
    for row in rows {
        let Some(label) = &mut row.label else {
            continue;
        };
        let mut greatest = None;
        for word in scan
            .words_from(label.span.start)
            .take_while(|word| word.start < label.span.end)
        {
            let word = scan.at(scan.bare(word));
            row.is_standard &= !matches!(word, "anyday" | "international" | "idx" | "quanto");
            greatest = greatest.max(if word == "difference" {
                Some(Sense::Cfd)
            } else {
                sense(word)
            });
        }
        label.value = greatest.and_then(|sense| match sense {
            Sense::Nothing | Sense::Unclear => None,
            Sense::Future => Some(ContractKind::Future),
            Sense::Neutral => Some(ContractKind::DividendNeutral),
            Sense::Cfd => Some(ContractKind::Cfd),
            Sense::Option => Some(ContractKind::Option),
        });
        row.contract.label = Some(scan.clean.words(label.span).to_owned());
    }
}

pub(super) fn label_after(scan: &Scan<'_>, offset: usize) -> Option<Span> {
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
    let Some((last, others)) = rows.split_last_mut() else {
        return;
    };
    let unlabelled = others
        .iter()
        .rev()
        .take_while(|row| row.label.is_none())
        .count();
    if unlabelled == 0 {
        let is_labelled = last.label.is_some_and(|label| label.span.len() > 0);
        let next = scan.word_after(last.label.map_or(last.span, |label| label.span).end);
        let is_on_its_line = next.len() > 0 && scan.clean.gap(next.start - 1) <= Gap::Cell;
        if !others.is_empty()
            && !is_labelled
            && is_on_its_line
            && scan.clean.gap(next.start - 1) == Gap::Cell
        {
            scan.give_up(Unread::Contract, last.span.to(next));
        }
        return;
    }
    let column_header = " jse instrument type";
    let skipped = if scan.after(last.span.end, column_header.len()) == column_header {
        column_header.len()
    } else {
        0
    };
    let Some(column) = label_after(scan, last.span.end + skipped) else {
        return;
    };
    let breaks = column
        .range()
        .filter(|&at| scan.after(at, 1) == " " && scan.clean.gap(at) >= Gap::Line);
    let ends: Vec<usize> = breaks.chain([column.end]).collect();
    if ends.len() == unlabelled + 1 {
        let starts = [column.start]
            .into_iter()
            .chain(ends.iter().map(|end| end + 1));
        let first = rows.len() - ends.len();
        for (row, (start, &end)) in rows[first..].iter_mut().zip(starts.zip(&ends)) {
            row.label = Some(Stated {
                value: None,
                span: Span::new(start, end),
            });
        }
    } else if ends.len() > 1 || scan.clean.gap(last.span.end) >= Gap::Line {
        last.label = None;
    }
}

/// Where the type column comes first, each label that was read belongs to the row after it.
fn shift_leading_labels(scan: &Scan<'_>, rows: &mut [Row]) {
    let (Some(first), Some(Row { label: None, .. })) = (rows.first(), rows.last()) else {
        return;
    };
    let words = scan.words_before(first.span.start);
    let start = words
        .take(6)
        .take_while(|word| is_label_word(scan.at(*word)))
        .last();
    if let Some(start) =
        start.filter(|_| rows[..rows.len() - 1].iter().all(|row| row.label.is_some()))
    {
        let mut label = Some(Stated {
            value: None,
            span: start.to(scan.word_before(first.span.start)),
        });
        rows.iter_mut()
            .for_each(|row| std::mem::swap(&mut row.label, &mut label));
    }
}
