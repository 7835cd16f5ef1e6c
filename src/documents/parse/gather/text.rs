//! A notice as sentences.

use crate::documents::parse::phrase::Phrase;
use crate::documents::parse::sentences::Sentence;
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
        let mut body_phrases = Vec::with_capacity(body_tokens.len());
        for sentence in body {
            body_phrases.extend(sentence.all());
        }
        Self {
            margins,
            subject,
            body,
            body_tokens,
            body_span,
            body_phrases,
        }
    }

    pub fn subject_and_body(&self) -> impl Iterator<Item = &Sentence<'t>> {
        std::iter::once(self.subject).chain(self.body)
    }

    /// Every phrase of the subject and the body, however deep.
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase<'t>> {
        self.subject.all().chain(self.body_phrases())
    }

    pub fn body_phrases(&self) -> impl Iterator<Item = &Phrase<'t>> {
        self.body_phrases.iter().copied()
    }
}
