//! The tokens of a subject and its body, where each helps to tell the other's codes and names.

use chrono::NaiveDate;

use super::lexer::{lex, lex_body};
use super::{DecimalMarks, codes, names, numbering};
use crate::domain::model::Span;
use crate::text::class;
use crate::text::formats::Clean;
use crate::text::token::Token;

pub(crate) struct Tokens {
    pub subject: Vec<Token>,
    pub body: Vec<Token>,
}

impl Tokens {
    pub fn new(clean: &Clean, subject: Span, body: Span, published: Option<NaiveDate>) -> Self {
        let (mut subject, mut body) = (
            lex(clean, subject, published),
            lex_body(clean, body, published),
        );
        let mut shares = codes::mark_bracketed(clean, &mut subject);
        let in_body = codes::mark_bracketed(clean, &mut body);
        let listed = body.iter().find(|token| token.is(class::CONTRACT));
        let listed = listed.and_then(|token| clean.folded_at(token.span).split(' ').nth(1));
        if shares.is_empty() {
            shares.extend(in_body.first().copied().or(listed));
        }
        codes::mark_loose(clean, &mut body, &shares);
        if listed.is_none() {
            codes::mark_legacy(clean, &mut body, &[&shares[..], &in_body].concat());
        }
        // In a subject that is all capitals, only the body shows which words are codes.
        let used = body
            .iter()
            .filter(|token| token.is(class::CODE))
            .map(|token| clean.folded_at(token.span));
        let is_in_subject = |code: &&str| {
            subject
                .iter()
                .any(|token| clean.folded_at(token.span) == *code)
        };
        if !subject.iter().any(|token| token.is(class::CODE)) {
            shares.extend(used.filter(is_in_subject));
        }
        codes::mark_loose(clean, &mut subject, &shares);

        names::mark_in_subject(&mut subject);
        numbering::mark(clean, &mut body);
        names::mark_in_body(clean, &mut body, &mut subject, &shares);
        let marks = DecimalMarks::count(clean, &body);
        marks.settle(&mut subject);
        marks.settle(&mut body);
        Self { subject, body }
    }
}
