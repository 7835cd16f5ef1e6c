//! Cuts a text into sentences by its layout alone, for a document whose sentences need not all be read.

use super::sentence::Sentence;
use crate::text::class::{self, Class, sign, word};
use crate::text::sentences::breaks::{self, Boundary, MAX_TOKENS};
use crate::text::sentences::tables::TableRow;
use crate::text::token::{Case, Token};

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

pub(in crate::documents::parse) fn cut_by_layout<'t>(
    tokens: &'t [Token],
    rows: &'t [TableRow],
) -> Vec<Sentence<'t>> {
    let breaks = breaks::find(tokens);
    let (mut sentences, mut rows, mut start) = (Vec::new(), rows.iter().peekable(), 0);
    while start < tokens.len() {
        let (end, cells) = match rows.next_if(|row| row.tokens.start == start) {
            Some(row) => (row.tokens.end, &row.sentences[..]),
            None => {
                let next_row = rows.peek().map_or(tokens.len(), |row| row.tokens.start);
                let furthest = next_row.min(start + MAX_TOKENS);
                let is_end = |&at: &usize| ends_sentence(breaks[at], &tokens[at - 1], &tokens[at]);
                let end = (start + 1..furthest).find(is_end);
                (end.unwrap_or(furthest), &[][..])
            }
        };
        sentences.push(Sentence::bare(&tokens[start..end], cells));
        start = end;
    }
    sentences
}

fn ends_sentence(proposed: Boundary, previous: &Token, next: &Token) -> bool {
    let is_capitalised = matches!(next.case, Case::Capitalised | Case::Capitals);
    let opens = next.is(sign::DASH) || (is_capitalised && !next.is_value());
    match proposed {
        Boundary::Certain => true,
        Boundary::Likely => opens && !previous.is_any(&OPENS_A_NAME),
        _ => opens && next.starts_line() && previous.is(class::DATE),
    }
}
