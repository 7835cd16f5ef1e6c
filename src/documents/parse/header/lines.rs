//! A text as the lines that its writer meant, with wrapped ones joined.

use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::list;
use crate::text::sentences::breaks::MAX_TOKENS;
use crate::text::token::{Case, Token, extent, has};

/// Words that make a sentence of a line.
pub(super) const VERBS: [Class; 9] = [
    word::IS,
    word::WAS,
    word::HAS,
    word::WILL,
    word::SHOULD,
    word::MUST,
    word::CAN,
    word::WOULD,
    word::DO,
];
/// A line with no verb that we know is still a sentence if it has a full stop and this many words in lower case.
const MIN_SENTENCE_WORDS: usize = 4;
/// No title has more tokens.
const MAX_TITLE_LENGTH: usize = 48;

#[derive(Clone, Copy)]
pub(super) struct TextLine<'t> {
    /// Never empty.
    pub tokens: &'t [Token],
    pub field: Option<MemoField>,
}

/// A field at the top of a mail, a memo or a letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MemoField {
    From,
    To,
    Subject,
    Other,
}

pub(super) fn all<'t>(clean: &Clean, tokens: &'t [Token]) -> Vec<TextLine<'t>> {
    let mut lines: Vec<TextLine<'t>> = Vec::new();
    let (mut start, mut at, mut has_verb) = (0, 0, false);
    for printed in tokens.chunk_by(|_, next| !next.starts_line()) {
        let field = memo_field(clean, printed);
        let end = at + printed.len();
        match lines.last_mut() {
            Some(line) if field.is_none() && is_wrap(line, &printed[0], has_verb) => {
                line.tokens = &tokens[start..end]
            }
            _ => {
                (start, has_verb) = (at, false);
                lines.push(TextLine {
                    tokens: printed,
                    field,
                });
            }
        }
        has_verb |= has(printed, &VERBS);
        at = end;
    }
    lines
}

fn is_wrap(line: &TextLine<'_>, next: &Token, has_verb: bool) -> bool {
    let last = &line.tokens[line.tokens.len() - 1];
    // A rule of dashes or stars asks for no more.
    let wants_more = last.expects_more()
        && line
            .tokens
            .iter()
            .rev()
            .take(2)
            .any(|it| it.case != Case::None || it.is(sign::CLOSE));
    let is_open = has_verb
        && line.field.is_none()
        && !last.is_any(&[sign::STOP, sign::COLON, sign::QUESTION]);
    let goes_on = next.case == Case::Lower && !next.is(class::ADDRESS) && has_capital(line.tokens);
    next.gap == Gap::Line && (wants_more || is_open || goes_on)
}

/// In a text without capitals, a small letter at the start of a line says nothing.
fn has_capital(tokens: &[Token]) -> bool {
    let mut opening = tokens.iter().take(MAX_TITLE_LENGTH);
    opening.any(|it| it.case == Case::Capitalised)
}

fn memo_field(clean: &Clean, line: &[Token]) -> Option<MemoField> {
    let [label, next, ..] = line else { return None };
    let field = match clean.folded_at(label.span) {
        "from" => MemoField::From,
        "to" => MemoField::To,
        label if list::SUBJECT_LABELS.contains(&label) => MemoField::Subject,
        label if list::MEMO_LABELS.contains(&label) => MemoField::Other,
        _ => return None,
    };
    (next.is(sign::COLON) || next.gap == Gap::Cell).then_some(field)
}

impl<'t> TextLine<'t> {
    pub fn span(&self) -> Span {
        extent(self.tokens)
    }

    pub fn has(&self, classes: &[Class]) -> bool {
        has(self.tokens, classes)
    }

    pub fn is(&self, field: MemoField) -> bool {
        self.field == Some(field)
    }

    /// Whether it is running text, and so no title, letterhead or field.
    pub fn is_prose(&self) -> bool {
        let last = &self.tokens[self.tokens.len() - 1];
        // A title may have a verb too, but then it has no full stop.
        let is_sentence = || {
            last.is_any(&[sign::STOP, sign::COLON])
                && (self.has(&VERBS) || lower_case_words(self.tokens) >= MIN_SENTENCE_WORDS)
        };
        self.tokens.len() > MAX_TITLE_LENGTH || (self.field.is_none() && is_sentence())
    }

    pub fn sentences(&self) -> impl Iterator<Item = &'t [Token]> + use<'t> {
        let sentences = self.tokens.chunk_by(|last, next| {
            !(last.is_any(&[sign::STOP, sign::QUESTION]) && next.case != Case::None)
        });
        sentences.flat_map(|sentence| sentence.chunks(MAX_TOKENS))
    }
}

pub(super) fn lower_case_words(tokens: &[Token]) -> usize {
    tokens.iter().filter(|it| it.case == Case::Lower).count()
}

/// Whether the token parts the items of a line, as in `Notice 1/2021 - 4 January 2021 // Equity Derivatives`.
pub(super) fn is_separator(clean: &Clean, token: &Token) -> bool {
    let is_sign = token.is_any(&[
        sign::DASH,
        sign::SLASH,
        sign::COLON,
        sign::SEMICOLON,
        sign::COMMA,
        sign::STAR,
        sign::EQUALS,
        sign::STOP,
    ]);
    is_sign
        || (token.is(class::UNKNOWN) && !clean.words(token.span).contains(char::is_alphanumeric))
}
