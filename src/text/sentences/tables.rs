//! Tables of values. Each value is set after its row's label and its column's heading, and read as a sentence.

use std::ops::Range;

use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Gap;
use crate::text::token::{Token, has};

/// No table of terms has more columns, or more tokens in a row.
const MAX_CELLS: usize = 12;
const MAX_TOKENS: usize = 100;

/// What the heading of a column of amounts may say of them.
const UNITS: [Class; 7] = [
    word::CENTS,
    word::RAND,
    word::GROSS,
    word::NET,
    word::FOREIGN,
    word::TAX,
    word::OTHER_EXCHANGE,
];
const TERMS: [Class; 5] = [
    word::STRIKE,
    word::LDT,
    word::EX_DATE,
    word::DIVIDEND,
    word::POSITION,
];

/// A row that needs its table to be understood.
pub(crate) struct TableRow {
    pub tokens: Range<usize>,
    /// A sentence for each of its values.
    pub sentences: Vec<Vec<Token>>,
}

type RowCells<'t> = Vec<&'t [Token]>;

pub(crate) fn rows(tokens: &[Token]) -> Vec<TableRow> {
    let (mut rows, mut headings, mut start) = (Vec::new(), RowCells::new(), 0);
    let mut width = 0;
    for line in tokens.chunk_by(|_, next| !next.starts_line()) {
        let cells: RowCells<'_> = line.chunk_by(|_, next| next.gap != Gap::Cell).collect();
        let is_row = (2..=MAX_CELLS).contains(&cells.len()) && line.len() <= MAX_TOKENS;
        let width_above = std::mem::replace(&mut width, cells.len());
        if is_row && cells.last().is_some_and(|cell| is_value(cell)) {
            let sentences = sentences(&cells, &headings);
            rows.extend((!sentences.is_empty()).then_some(TableRow {
                tokens: start..start + line.len(),
                sentences,
            }));
        } else {
            // Among labels and their values, two cells of words are one more such row.
            let is_labelled = cells.len() == 2 && width_above == 2 && line[0].gap != Gap::Paragraph;
            headings = if is_row && !is_labelled && are_headings(&cells) {
                cells
            } else {
                RowCells::new()
            };
        }
        start += line.len();
    }
    rows
}

/// A figure, a date or a calculation.
fn is_value(cell: &[Token]) -> bool {
    let is_part = |token: &Token| {
        token.is_value()
            || token.is_operator()
            || token.is_any(&[sign::OPEN, sign::CLOSE, word::PER, word::SHARE])
            || token.is_any(&[class::SYMBOL, class::GARBLED])
    };
    cell.iter().all(is_part)
        && cell
            .iter()
            .any(|token| token.is_value() || token.is(class::GARBLED))
}

/// Two cells are more often a label and its value, so they are headings only if they give a unit or name two terms.
fn are_headings(cells: &[&[Token]]) -> bool {
    let has_figure = cells
        .iter()
        .flat_map(|cell| *cell)
        .any(|token| token.is_value() && !token.is(class::PERCENT));
    let gives_unit = || has(cells[1], &UNITS);
    let names_terms = || cells.iter().all(|cell| has(cell, &TERMS));
    !has_figure
        && !has(cells[0], &[class::CONTRACT])
        && (cells.len() > 2 || gives_unit() || names_terms())
}

fn sentences(cells: &[&[Token]], headings: &[&[Token]]) -> Vec<Vec<Token>> {
    let is_step =
        |cell: &[Token]| cell.len() <= 3 && cell.iter().all(|token| token.span.len() <= 3);
    let has_step = is_step(cells[0]) && !is_value(cells[1]);
    let (step, cells) = if has_step {
        (cells[0], &cells[1..])
    } else {
        (&[][..], cells)
    };
    let (label, values) = match cells {
        [label, values @ ..] if !is_value(label) => (*label, values),
        values => (&[][..], values),
    };
    let is_calculation = |cell: &&[Token]| cell[1..].iter().any(Token::is_operator);
    // "Adjusted price (A - B)".
    let has_formula = label.windows(2).any(|pair| {
        pair[0].is_any(&[class::SYMBOL, sign::CLOSE])
            && pair[1].is_any(&[sign::DASH, sign::SLASH, sign::STAR, word::X])
    }) && values.iter().all(|value| value[0].amount().is_some())
        && label
            .last()
            .is_some_and(|last| last.is_any(&[class::SYMBOL, sign::CLOSE]))
        && values.len() == 1;
    let is_worked = has_step || has_formula || values.iter().any(is_calculation);
    if label.iter().any(|token| token.is(class::CONTRACT))
        || (!is_worked && values.len() < 2 && headings.is_empty())
    {
        return Vec::new();
    }
    if is_worked {
        let is_amount = has(label, &[word::DIVIDEND, word::CAPITAL_REDUCTION]);
        let mut sentence = [step, label].concat();
        for (index, value) in values.iter().enumerate() {
            let is_label_end = is_amount && index == 0;
            let link = if is_label_end {
                sign::COLON
            } else {
                sign::EQUALS
            };
            sentence.push(sign(link, value));
            sentence.extend_from_slice(value);
        }
        return vec![sentence];
    }
    if !values.iter().all(|value| is_value(value)) {
        return Vec::new();
    }
    // An empty cell leaves no token, and is nearly always the first heading. So columns count from the right.
    let headings = headings
        .iter()
        .rev()
        .copied()
        .chain(std::iter::repeat(&[][..]));
    let columns: Vec<_> = values.iter().rev().zip(headings).collect();
    let sentence = |(value, heading): (&&[Token], &[Token])| {
        let named = [label, heading]
            .into_iter()
            .filter(|cell| !is_idle(cell))
            .flatten()
            .cloned();
        named
            .chain([sign(sign::COLON, value)])
            .chain(value.iter().cloned())
            .collect()
    };
    columns.into_iter().rev().map(sentence).collect()
}

/// Whether a heading or a label says nothing of what its values are.
fn is_idle(cell: &[Token]) -> bool {
    cell.iter().all(|token| {
        token.is_any(&[
            class::NAME,
            class::CODE,
            sign::OPEN,
            sign::CLOSE,
            word::DATE,
            word::VALUE,
            word::RESULT,
        ])
    })
}

/// The sign that the edge of `cell` stands for.
fn sign(class: Class, cell: &[Token]) -> Token {
    let start = cell[0].span.start;
    Token::new(class, Span::new(start, start), cell[0].gap, cell[0].case)
}
