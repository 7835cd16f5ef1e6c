//! The clauses of the sentences that are read, and what each is about.

use crate::documents::parse::{Phrase, Rule, Sentence};
use crate::domain::model::Understanding;

/// What a clause is about, and so how it is checked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ClauseKind {
    /// It says what is paid, or what is adjusted, when or how. Its terms and its claims are checked.
    Event,
    /// It supposes a close or a strike.
    Premise,
    /// A formula or a figure, which is recomputed.
    Working,
    /// A row of the contract list.
    Row,
    /// It only says what comes next.
    Heading,
    /// Whom to ask, or where to read more.
    Aside,
}

pub(super) struct Clause<'s, 't> {
    pub kind: ClauseKind,
    pub phrase: &'s Phrase<'t>,
    pub sentence: &'s Sentence<'t>,
}

impl ClauseKind {
    /// Absent for a rule that nothing here accounts for, which leaves its sentence unread.
    pub const fn of(rule: Rule) -> Option<Self> {
        Some(match rule {
            Rule::declaration | Rule::scope | Rule::timing | Rule::dated_step | Rule::method => {
                Self::Event
            }
            Rule::premise => Self::Premise,
            Rule::working => Self::Working,
            Rule::row => Self::Row,
            Rule::heading | Rule::lead_on | Rule::opener | Rule::proviso => Self::Heading,
            Rule::amending | Rule::reference | Rule::courtesy => Self::Aside,
            _ => return None,
        })
    }

    /// Whether it can give a term or a figure.
    pub const fn has_terms(self) -> bool {
        !matches!(self, Self::Heading | Self::Aside)
    }
}

/// The phrases that make up a sentence, if it is read.
pub(super) fn parts<'s, 't>(sentence: &'s Sentence<'t>) -> impl Iterator<Item = &'s Phrase<'t>> {
    let wholes = sentence.parts(Rule::sentence);
    let read = wholes.filter(|_| sentence.understanding == Understanding::Read);
    read.flat_map(|whole| &whole.parts)
}

pub(super) fn of<'s, 't>(sentences: impl Iterator<Item = &'s Sentence<'t>>) -> Vec<Clause<'s, 't>> {
    let clauses = sentences.flat_map(|sentence| {
        parts(sentence).filter_map(move |phrase| {
            Some(Clause {
                kind: ClauseKind::of(phrase.rule)?,
                phrase,
                sentence,
            })
        })
    });
    clauses.collect()
}
