//! A notice as sentences.

use crate::model::Span;
use crate::parse::phrase::Phrase;
use crate::parse::sentences::Sentence;
use crate::parse::token::Token;

pub(in crate::parse) struct Text<'t> {
    /// What stands above and among the header's fields. It can put the notice on hold, and gives no term.
    pub margins: Vec<Sentence<'t>>,
    pub subject: Sentence<'t>,
    pub body: Vec<Sentence<'t>>,
    pub body_tokens: &'t [Token],
    pub body_span: Span,
}

impl<'t> Text<'t> {
    pub fn subject_and_body(&self) -> impl Iterator<Item = &Sentence<'t>> {
        std::iter::once(&self.subject).chain(&self.body)
    }

    pub fn body_phrases(&self) -> impl Iterator<Item = &Phrase<'t>> {
        self.body.iter().flat_map(Sentence::all)
    }
}
