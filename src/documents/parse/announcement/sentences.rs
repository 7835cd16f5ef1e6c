//! Cuts an announcement into sentences, headings and rows. With no account to give, the layout alone decides.

use super::statements::Named;
use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::sentences::breaks::{self, Break, MAX_TOKENS};
use crate::text::sentences::tables::{self, Row};
use crate::text::token::{Case, Token, extent, has};

/// A dividend's name goes on after these, whatever the layout says.
const OPENS_A_NAME: [Class; 8] = [
    word::SPECIAL,
    word::INTERIM,
    word::FINAL,
    word::GROSS,
    word::NET,
    word::TOTAL,
    word::CASH,
    word::PREFERENCE,
];

pub(super) struct Sentence<'t> {
    pub tokens: &'t [Token],
    /// In a row of several values, each of them after the row's label and its column's heading.
    pub cells: &'t [Vec<Token>],
}

/// The rows that have several values.
pub(super) fn rows(tokens: &[Token]) -> Vec<Row> {
    let mut rows = tables::rows(tokens);
    rows.retain(|row| row.sentences.len() > 1);
    rows
}

pub(super) fn cut<'t>(tokens: &'t [Token], rows: &'t [Row]) -> Vec<Sentence<'t>> {
    let breaks = breaks::find(tokens);
    let (mut sentences, mut rows, mut start) = (Vec::new(), rows.iter().peekable(), 0);
    while start < tokens.len() {
        let (end, cells) = match rows.next_if(|row| row.tokens.start == start) {
            Some(row) => (row.tokens.end, &row.sentences[..]),
            None => {
                let next_row = rows.peek().map_or(tokens.len(), |row| row.tokens.start);
                let furthest = next_row.min(start + MAX_TOKENS);
                let is_end = |&at: &usize| parts(breaks[at], &tokens[at - 1], &tokens[at]);
                let end = (start + 1..furthest).find(is_end);
                (end.unwrap_or(furthest), &[][..])
            }
        };
        sentences.push(Sentence {
            tokens: &tokens[start..end],
            cells,
        });
        start = end;
    }
    sentences
}

fn parts(proposed: Break, previous: &Token, next: &Token) -> bool {
    let is_capitalised = matches!(next.case, Case::Capitalised | Case::Capitals);
    let opens = next.is(sign::DASH) || (is_capitalised && !next.is_value());
    match proposed {
        Break::Certain => true,
        Break::Likely => opens && !previous.is_any(&OPENS_A_NAME),
        _ => opens && next.starts_line() && previous.is(class::DATE),
    }
}

impl<'t> Sentence<'t> {
    pub fn span(&self) -> Span {
        extent(self.tokens)
    }

    pub fn has(&self, classes: &[Class]) -> bool {
        has(self.tokens, classes)
    }

    pub fn ends_with(&self, class: Class) -> bool {
        self.tokens.last().is_some_and(|last| last.is(class))
    }

    /// What to search: a row's cells, or else the whole of it.
    pub fn readings(&self) -> impl Iterator<Item = &'t [Token]> + use<'t> {
        let whole = self.cells.is_empty().then_some(self.tokens);
        self.cells.iter().map(Vec::as_slice).chain(whole)
    }
}

/// Whether `words` call a dividend ordinary. An "ordinary share" may have a special one.
fn name_ordinary(words: &[Token]) -> bool {
    (0..words.len()).any(|at| {
        let is_of_shares = words
            .get(at + 1)
            .is_some_and(|next| next.is_any(&[word::SHARE, word::SHAREHOLDER, class::SYMBOL]));
        words[at].is_any(&[word::INTERIM, word::FINAL])
            || (words[at].is(word::ORDINARY) && !is_of_shares)
    })
}

/// The dividend that a name stands for. A "final special dividend" is a special one.
pub(super) fn named_by(name: &[Token]) -> Named {
    if has(name, &[word::SPECIAL, word::ONCE_OFF]) {
        Named::Special
    } else {
        only_named(name)
    }
}

/// The one dividend that `words` name, if they do not name both.
pub(super) fn only_named(words: &[Token]) -> Named {
    match (has(words, &[word::SPECIAL]), name_ordinary(words)) {
        (true, false) => Named::Special,
        (false, true) => Named::Ordinary,
        _ => Named::Unsaid,
    }
}
