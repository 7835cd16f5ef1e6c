//! The pest parser over token classes, and the phrases that it finds.

use std::cell::RefCell;
use std::ops::Range;

use pest::Parser;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::domain::model::Span;
use crate::text::class::Class;
use crate::text::token::{Token, extent};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/phrases/sentence.pest"]
#[grammar = "grammar/phrases/headings.pest"]
#[grammar = "grammar/phrases/declaration.pest"]
#[grammar = "grammar/phrases/timing.pest"]
#[grammar = "grammar/phrases/scope.pest"]
#[grammar = "grammar/phrases/method.pest"]
#[grammar = "grammar/phrases/equation.pest"]
#[grammar = "grammar/phrases/actions.pest"]
#[grammar = "grammar/phrases/action_terms.pest"]
#[grammar = "grammar/phrases/holds.pest"]
#[grammar = "grammar/phrases/follow_up.pest"]
#[grammar = "grammar/phrases/courtesy.pest"]
#[grammar = "grammar/phrases/announcement.pest"]
struct Grammar;

/// The tokens that a named rule matched, and the phrases within them.
pub(super) struct Phrase<'t> {
    pub rule: Rule,
    pub tokens: &'t [Token],
    pub parts: Vec<Phrase<'t>>,
}

/// Shapes remembered by one thread. Past this, it starts afresh.
const MAX_SHAPES: usize = 4096;

/// The entry rules, and the class of each token.
type SentenceShape = (SmallVec<[Rule; 12]>, SmallVec<[Class; 48]>);

thread_local! {
    /// Notices differ in their figures and names, and hardly in their sentences' shapes. So each is parsed once.
    static PARSED: RefCell<FxHashMap<SentenceShape, Vec<Match>>> = RefCell::default();
}

/// A phrase, by the indices of its tokens.
struct Match {
    rule: Rule,
    tokens: Range<usize>,
    parts: Vec<Match>,
}

/// The phrases that an entry rule finds in `tokens`.
pub(super) fn parse(entry: Rule, tokens: &[Token]) -> Vec<Phrase<'_>> {
    search(&[entry], tokens)
}

/// The phrases that each entry rule finds in turn.
pub(super) fn search<'t>(entries: &[Rule], tokens: &'t [Token]) -> Vec<Phrase<'t>> {
    let classes = tokens.iter().map(|token| token.class).collect();
    PARSED.with_borrow_mut(|parsed| {
        if parsed.len() == MAX_SHAPES {
            parsed.clear();
        }
        let matches = parsed
            .entry((entries.into(), classes))
            .or_insert_with(|| matches(entries, tokens));
        Phrase::each(matches, tokens)
    })
}

fn matches(entries: &[Rule], tokens: &[Token]) -> Vec<Match> {
    let (mut names, mut ends) = (String::new(), Vec::new());
    for token in tokens {
        names.push_str(token.class.name());
        ends.push(names.len());
        names.push(' ');
    }
    let pairs = entries
        .iter()
        .flat_map(|&entry| Grammar::parse(entry, &names))
        .flatten();
    pairs.map(|pair| Match::new(pair, &ends)).collect()
}

impl Match {
    fn new(pair: pest::iterators::Pair<'_, Rule>, token_ends: &[usize]) -> Self {
        let index = |offset: usize| token_ends.partition_point(|&end| end < offset);
        Self {
            rule: pair.as_rule(),
            tokens: index(pair.as_span().start())..index(pair.as_span().end()),
            parts: pair
                .into_inner()
                .map(|part| Self::new(part, token_ends))
                .collect(),
        }
    }
}

impl<'t> Phrase<'t> {
    fn each(found: &[Match], tokens: &'t [Token]) -> Vec<Self> {
        let phrase = |found: &Match| Self {
            rule: found.rule,
            tokens: &tokens[found.tokens.clone()],
            parts: Self::each(&found.parts, tokens),
        };
        found.iter().map(phrase).collect()
    }

    pub fn span(&self) -> Span {
        extent(self.tokens)
    }

    /// How many of `words`, which it was found in, stand before it.
    pub fn offset_in(&self, words: &[Token]) -> usize {
        let offset = self
            .tokens
            .first()
            .and_then(|first| words.element_offset(first));
        offset.unwrap_or_default()
    }

    /// Its first direct part with this rule.
    pub fn part(&self, rule: Rule) -> Option<&Self> {
        self.parts.iter().find(|part| part.rule == rule)
    }

    pub fn parts(&self, rule: Rule) -> impl Iterator<Item = &Self> {
        self.parts.iter().filter(move |part| part.rule == rule)
    }

    pub fn has(&self, class: Class) -> bool {
        self.tokens.iter().any(|token| token.is(class))
    }
}

/// Each of `phrases` and everything within it, in the order of the text.
pub(super) fn all<'p, 't>(phrases: &'p [Phrase<'t>]) -> impl Iterator<Item = &'p Phrase<'t>> {
    let mut level = phrases.iter();
    let mut above: SmallVec<[std::slice::Iter<'p, Phrase<'t>>; 8]> = smallvec![];
    std::iter::from_fn(move || {
        loop {
            if let Some(phrase) = level.next() {
                if !phrase.parts.is_empty() {
                    above.push(std::mem::replace(&mut level, phrase.parts.iter()));
                }
                return Some(phrase);
            }
            level = above.pop()?;
        }
    })
}
