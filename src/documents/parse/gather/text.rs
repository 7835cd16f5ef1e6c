//! A notice as sentences.

use crate::documents::parse::{Phrase, Rule, Sentence};
use crate::domain::model::Span;
use crate::text::token::Token;

pub(in crate::documents::parse) struct NoticeText<'t> {
    /// What stands above and among the header's fields. It can put the notice on hold, and gives no term.
    pub margins: &'t [Sentence<'t>],
    pub subject: &'t Sentence<'t>,
    pub body: &'t [Sentence<'t>],
    pub body_tokens: &'t [Token],
    pub body_span: Span,
    /// Listed once, since every topic looks through them.
    body_phrases: Vec<&'t Phrase<'t>>,
}

impl<'t> NoticeText<'t> {
    pub fn new(
        margins: &'t [Sentence<'t>],
        subject: &'t Sentence<'t>,
        body: &'t [Sentence<'t>],
        body_tokens: &'t [Token],
        body_span: Span,
    ) -> Self {
        Self {
            margins,
            subject,
            body,
            body_tokens,
            body_span,
            body_phrases: body.iter().flat_map(Sentence::all).collect(),
        }
    }

    pub fn subject_and_body(&self) -> impl Iterator<Item = &Sentence<'t>> {
        std::iter::once(self.subject).chain(self.body)
    }

    /// Every phrase of the subject and the body, however deep.
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase<'t>> {
        self.subject.all().chain(self.body_phrases())
    }

    /// The body's phrases that have one of these rules.
    pub fn find(&self, rules: &[Rule]) -> impl Iterator<Item = &Phrase<'t>> {
        self.body_phrases()
            .filter(|phrase| rules.contains(&phrase.rule))
    }

    pub fn body_phrases(&self) -> impl Iterator<Item = &Phrase<'t>> {
        self.body_phrases.iter().copied()
    }
}
