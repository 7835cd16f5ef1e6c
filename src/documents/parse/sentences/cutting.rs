//! Cuts a text into sentences. The layout proposes where each ends, and the grammar has the last word.

use super::sentence::Sentence;
use crate::documents::parse::phrase::Rule;
use crate::text::formats::Clean;
use crate::text::sentences::breaks::{self, Boundary};
use crate::text::sentences::tables::TableRow;
use crate::text::token::Token;

/// No sentence that can be read is longer.
const MAX_READ_LENGTH: usize = 120;
/// How often to try another end for a sentence, in one text. Past this, the layout alone decides.
const MAX_TRIALS: usize = 20_000;

/// Every token is in exactly one sentence.
pub(in crate::documents::parse) fn cut<'t>(
    clean: &Clean,
    tokens: &'t [Token],
    rows: &'t [TableRow],
) -> Vec<Sentence<'t>> {
    let mut breaks = breaks::find(tokens);
    for row in rows {
        (breaks[row.tokens.start], breaks[row.tokens.end]) = (Boundary::Certain, Boundary::Certain);
    }
    let mut cutter = Cutter {
        clean,
        tokens,
        breaks,
        trials: 0,
    };
    let (mut sentences, mut rows, mut start) = (Vec::new(), rows.iter().peekable(), 0);
    while start < tokens.len() {
        start = match rows.next_if(|row| row.tokens.start == start) {
            Some(row) => {
                sentences.push(Sentence::row(&tokens[row.tokens.clone()], &row.sentences));
                row.tokens.end
            }
            None => cutter.add_passage(&mut sentences, start),
        };
    }
    sentences
}

struct Cutter<'c, 't> {
    clean: &'c Clean,
    tokens: &'t [Token],
    breaks: Vec<Boundary>,
    trials: usize,
}

impl<'t> Cutter<'_, 't> {
    /// Adds the sentences from `start` to a likely break, and returns where they end.
    ///
    /// Unless all of them are understood, they are one unread one.
    fn add_passage(&mut self, sentences: &mut Vec<Sentence<'t>>, start: usize) -> usize {
        let (earlier, mut at) = (sentences.len(), start);
        while let Some(sentence) = self.understood(at) {
            at += sentence.tokens.len();
            sentences.push(sentence);
            if self.breaks[at] >= Boundary::Likely {
                return at;
            }
        }
        let end = self.next(start, Boundary::Likely);
        sentences.truncate(earlier);
        sentences.push(Sentence::unread(&self.tokens[start..end]));
        end
    }

    fn next(&self, start: usize, least: Boundary) -> usize {
        (start + 1..self.tokens.len())
            .find(|&at| self.breaks[at] >= least)
            .unwrap_or(self.tokens.len())
    }

    /// Tries the likely end, then later ones up to the full stop, then earlier ones.
    fn understood(&mut self, start: usize) -> Option<Sentence<'t>> {
        let likely = self.next(start, Boundary::Likely);
        if let Some(sentence) = self.between(start, likely) {
            return Some(sentence);
        }
        let furthest = self.tokens.len().min(start + MAX_READ_LENGTH);
        let stop = (likely..furthest)
            .find(|&at| self.breaks[at] == Boundary::Certain)
            .unwrap_or(furthest);
        let ends = (likely + 1..=stop).chain((start + 1..likely.min(furthest)).rev());
        let ends: Vec<usize> = ends
            .filter(|&end| self.breaks[end] > Boundary::None)
            .take(MAX_TRIALS - self.trials)
            .collect();
        ends.into_iter().find_map(|end| {
            self.trials += 1;
            self.between(start, end)
        })
    }

    fn between(&self, start: usize, end: usize) -> Option<Sentence<'t>> {
        let sentence = Sentence::understood(self.clean, &self.tokens[start..end])?;
        // Otherwise any word that can stand alone could be slipped in beside a figure.
        let is = |rules: &[Rule]| sentence.all().any(|phrase| rules.contains(&phrase.rule));
        let is_on_its_own = self.breaks[start].min(self.breaks[end]) >= Boundary::Possible;
        (is_on_its_own || !is(&[Rule::heading, Rule::courtesy])).then_some(sentence)
    }
}
