//! One sentence, heading or row, with its phrases and how far it was understood.

use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::domain::model::{Span, Understanding};
use crate::text::class::{self, Class};
use crate::text::formats::Clean;
use crate::text::standard;
use crate::text::token::{Token, extent};

/// Phrases that help to find a term, and keep their sentence from being read.
const DOUBTS: [Rule; 11] = [
    Rule::unclear,
    Rule::debris,
    Rule::other_name,
    Rule::net,
    Rule::abroad,
    Rule::hedge,
    Rule::strange_unit,
    Rule::per_unit,
    Rule::in_bulk,
    Rule::past,
    Rule::combined,
];

/// What is looked for in a sentence that cannot be read as a whole.
const SEARCHES: [Rule; 12] = [
    Rule::find_rows,
    Rule::find_shares,
    Rule::find_dates,
    Rule::find_figures,
    Rule::find_symbols,
    Rule::find_tax_rates,
    Rule::find_directions,
    Rule::find_actions,
    Rule::find_references,
    Rule::find_holds,
    Rule::find_events,
    Rule::find_stance,
];

/// Longer sentences are not searched for the one word that spoils them.
const MAX_PROBED_LENGTH: usize = 60;

pub(in crate::documents::parse) struct Sentence<'t> {
    pub tokens: &'t [Token],
    /// In a table's row, each value after the row's label and its column's heading.
    pub cells: &'t [Vec<Token>],
    pub understanding: Understanding,
    pub phrases: Vec<Phrase<'t>>,
}

impl<'t> Sentence<'t> {
    /// The sentence as it stands, with no phrase looked for.
    pub(super) const fn bare(tokens: &'t [Token], cells: &'t [Vec<Token>]) -> Self {
        Self {
            tokens,
            cells,
            understanding: Understanding::Unread,
            phrases: Vec::new(),
        }
    }

    /// The sentence, if it is standard text or every word of it is understood.
    pub(super) fn understood(clean: &Clean, tokens: &'t [Token]) -> Option<Self> {
        let what = match tokens {
            [words, _stop] if words.is(class::STANDARD) => words.standard(),
            _ => standard::sentence(clean, tokens),
        };
        let (understanding, phrases) = match what {
            Some(what) => (Understanding::Standard(what), Vec::new()),
            None => (Understanding::Read, vouch(Rule::vouch, tokens)?),
        };
        Some(Self {
            understanding,
            phrases,
            ..Self::bare(tokens, &[])
        })
    }

    /// The sentence with whatever terms can be found in it.
    pub(super) fn unread(tokens: &'t [Token]) -> Self {
        Self {
            phrases: phrase::search(&SEARCHES, tokens),
            ..Self::bare(tokens, &[])
        }
    }

    pub fn subject(tokens: &'t [Token]) -> Self {
        if let Some(phrases) = vouch(Rule::vouch_subject, tokens) {
            return Self {
                understanding: Understanding::Read,
                phrases,
                ..Self::bare(tokens, &[])
            };
        }
        let searches = [
            Rule::find_dates,
            Rule::find_in_subject,
            Rule::find_figures,
            Rule::find_references,
            Rule::find_holds,
            Rule::find_events,
            Rule::find_stance,
        ];
        Self {
            phrases: phrase::search(&searches, tokens),
            ..Self::bare(tokens, &[])
        }
    }

    /// A row of a table, from the sentences that its values make.
    pub(super) fn row(tokens: &'t [Token], values: &'t [Vec<Token>]) -> Self {
        let mut row = Self {
            understanding: Understanding::Read,
            ..Self::bare(tokens, values)
        };
        for value in values {
            let phrases = vouch(Rule::vouch, value).unwrap_or_else(|| {
                row.understanding = Understanding::Unread;
                let amount = phrase::parse(Rule::find_in_cell, value);
                if amount.is_empty() {
                    phrase::search(&SEARCHES, value)
                } else {
                    amount
                }
            });
            row.phrases.extend(phrases);
        }
        row
    }

    pub fn span(&self) -> Span {
        extent(self.tokens)
    }

    /// Its outermost phrases with this rule.
    pub fn parts(&self, rule: Rule) -> impl Iterator<Item = &Phrase<'t>> + Clone {
        self.phrases.iter().filter(move |part| part.rule == rule)
    }

    /// Every phrase, however deep.
    pub fn all(&self) -> impl Iterator<Item = &Phrase<'t>> {
        phrase::all(&self.phrases)
    }

    pub fn has(&self, class: Class) -> bool {
        self.tokens.iter().any(|token| token.is(class))
    }

    pub fn has_any(&self, classes: &[Class]) -> bool {
        self.tokens.iter().any(|token| token.is_any(classes))
    }

    pub fn ends_with(&self, class: Class) -> bool {
        self.tokens.last().is_some_and(|last| last.is(class))
    }

    /// What to search: a row's cells, or else the whole of it.
    pub fn readings(&self) -> impl Iterator<Item = &'t [Token]> + use<'t> {
        let whole = self.cells.is_empty().then_some(self.tokens);
        self.cells.iter().map(Vec::as_slice).chain(whole)
    }

    /// The words that keep it from being read: those that are unknown, or else one without which it is read.
    pub fn odd_words(&self) -> Option<Span> {
        let mut unknown = self.tokens.iter().filter(|token| is_unknown(token));
        if let Some(first) = unknown.next() {
            return Some(first.span.to(unknown.next_back().unwrap_or(first).span));
        }
        let is_read_without = |&at: &usize| {
            let rest = [&self.tokens[..at], &self.tokens[at + 1..]].concat();
            [Rule::vouch, Rule::vouch_subject]
                .into_iter()
                .any(|entry| vouch(entry, &rest).is_some())
        };
        let words = (0..self.tokens.len()).filter(|_| self.tokens.len() <= MAX_PROBED_LENGTH);
        words
            .filter(|&at| !self.tokens[at].is_value())
            .find(is_read_without)
            .map(|at| self.tokens[at].span)
    }
}

pub(super) fn is_unknown(token: &Token) -> bool {
    token.is_any(&[
        class::UNKNOWN,
        class::GARBLED,
        class::GARBLED_CONTRACT,
        class::OTHER_NAME,
    ])
}

fn vouch(entry: Rule, tokens: &[Token]) -> Option<Vec<Phrase<'_>>> {
    if tokens
        .iter()
        .any(|token| is_unknown(token) || token.is(class::FOREIGN))
    {
        return None;
    }
    let phrases = phrase::parse(entry, tokens);
    let is_sure =
        !phrases.is_empty() && phrase::all(&phrases).all(|phrase| !DOUBTS.contains(&phrase.rule));
    is_sure.then_some(phrases)
}
