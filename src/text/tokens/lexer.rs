//! Cuts a stretch of text into tokens, each by its own letters. What depends on neighbours is settled afterwards.

use chrono::NaiveDate;

use super::shapes::{Lexeme, Shapes, sign_of};
use super::text::Text;
use super::{amounts, dates};
use crate::domain::model::Span;
use crate::text::class::{self, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::{is_word_byte, word_at};
use crate::text::standard;
use crate::text::token::{Case, Token, TokenValue};

/// Fewer than an average token takes, so that the list seldom grows.
const TOKEN_BYTES: usize = 4;

/// The tokens in `bounds`. A date with no year is the one nearest to `published`.
pub(crate) fn lex(clean: &Clean, bounds: Span, published: Option<NaiveDate>) -> Vec<Token> {
    let mut lexer = Lexer::new(clean, bounds, published);
    lexer.add_lines(bounds);
    lexer.tokens
}

/// The same, with each of the exchange's standard passages as one token.
pub(super) fn lex_body(clean: &Clean, bounds: Span, published: Option<NaiveDate>) -> Vec<Token> {
    let mut lexer = Lexer::new(clean, bounds, published);
    let mut start = bounds.start;
    for (span, what) in standard::find(clean, bounds) {
        lexer.add_lines(Span::new(start, span.start));
        let gap = Text::new(clean, bounds).gap_before(span.start);
        lexer.tokens.push(Token {
            value: Some(Box::new(TokenValue::Standard(what))),
            ..Token::new(class::STANDARD, span, gap, Case::None)
        });
        start = span.end;
    }
    lexer.add_lines(Span::new(start, bounds.end));
    lexer.tokens
}

struct Lexer<'c> {
    clean: &'c Clean,
    published: Option<NaiveDate>,
    tokens: Vec<Token>,
}

impl<'c> Lexer<'c> {
    fn new(clean: &'c Clean, bounds: Span, published: Option<NaiveDate>) -> Self {
        Self {
            clean,
            published,
            tokens: Vec::with_capacity(bounds.len() / TOKEN_BYTES),
        }
    }

    fn add_lines(&mut self, bounds: Span) {
        let mut start = bounds.start;
        for end in glued_lines(self.clean, bounds).chain([bounds.end]) {
            self.add_tokens(Text::new(self.clean, Span::new(start, end)));
            start = end;
        }
    }

    fn add_tokens(&mut self, text: Text<'_>) {
        let (mut at, mut gap) = (text.bounds.start, text.gap_before(text.bounds.start));
        loop {
            match text.bytes_from(at) {
                [] => return,
                [b' ', ..] => (at, gap) = (at + 1, gap.max(self.clean.gap(at))),
                [b'"' | b'\'', ..] => at += 1,
                // A row of dots leads from a label to its value.
                dots @ [b'.', b'.', b'.', b'.', ..] => {
                    at += dots.iter().take_while(|&&byte| byte == b'.').count();
                    gap = gap.max(Gap::Cell);
                }
                _ => {
                    let end = self.add_token(text, at, gap);
                    (at, gap) = (end + possessive(text.bytes_from(end)), Gap::Word);
                }
            }
        }
    }

    /// Returns where it ends.
    fn add_token(&mut self, text: Text<'_>, start: usize, gap: Gap) -> usize {
        if let Some(lexeme) = plain(text, start) {
            return self.push(text, start, gap, lexeme);
        }
        let shapes = Shapes {
            text,
            start,
            previous: self.tokens.last(),
            published: self.published,
        };
        self.push(text, start, gap, shapes.lexeme())
    }

    #[inline(always)]
    fn push(&mut self, text: Text<'_>, start: usize, gap: Gap, lexeme: Lexeme) -> usize {
        let span = Span::new(start, lexeme.end);
        self.tokens.push(Token {
            class: lexeme.class,
            role: lexeme.role,
            span,
            gap,
            case: text.case(span),
            is_abbreviation: lexeme.is_abbreviation,
            value: lexeme.value,
        });
        span.end
    }
}

/// The fast path: a word or a sign that cannot start a date, an amount or a code. Most tokens are such.
#[inline(always)]
fn plain(text: Text<'_>, start: usize) -> Option<Lexeme> {
    let bytes = text.bytes_from(start);
    let letters = bytes
        .iter()
        .take_while(|byte| byte.is_ascii_lowercase())
        .count();
    let (letters, after) = bytes.split_at(letters);
    if letters.is_empty() {
        // These two may open a telephone number.
        let may_dial = matches!(after, [b'+', b'2', ..] | [b'(', b'0', ..]);
        let class = sign_of(after[0])?;
        let is_alone = !may_dial && word_at(text.from(start)).is_none();
        return is_alone.then(|| Lexeme::new(class, start + 1));
    }
    let is_alone = match after {
        [b' ', b'p', b'h', b'y', ..] | [b' ', b'c', b's', b'h', ..] => false,
        [b' ' | b')', ..] | [b'.' | b',' | b':', b' ', ..] => true,
        _ => false,
    };
    if !is_alone
        || dates::may_open_with(&text.from(start)[..letters.len()])
        || matches!(letters, [b'x', ..] | b"www")
    {
        return None;
    }
    let Some(word) = word_at(text.from(start)) else {
        return Some(Lexeme::new(class::UNKNOWN, start + letters.len()));
    };
    let may_end_sentence = bytes[word.length - 1] == b'.';
    (!may_end_sentence && !amounts::may_open_with(word.class)).then(|| Lexeme::of(word, start))
}

/// Where a conversion has run the lines of the letterhead together, as in `NOTICEJohannesburg`.
fn glued_lines(clean: &Clean, bounds: Span) -> impl Iterator<Item = usize> {
    let words = clean.words(bounds).as_bytes();
    let capitals = memchr::memchr2_iter(b'J', b'T', words).filter(|&at| {
        at > 0
            && words[at - 1].is_ascii_alphabetic()
            && words.get(at + 1).is_some_and(u8::is_ascii_lowercase)
    });
    capitals
        .map(move |at| bounds.start + at)
        .filter(move |&at| {
            let word = word_at(clean.folded_at(Span::new(at, bounds.end)));
            word.is_some_and(|word| {
                matches!(word.class, word::JOHANNESBURG | word::JSE | word::TEL)
            })
        })
}

/// The length of the `'s` that `rest` opens with.
fn possessive(rest: &[u8]) -> usize {
    match rest {
        [b'\'', b's', next, ..] if is_word_byte(*next) => 0,
        [b'\'', b's', ..] => 2,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::text::formats::Document;

    const PIECES: &str = "the|special dividend|Ltd.|no.|R|rand|cents|US$|x|xx|www|www.|http://|a@b.za|May|Tuesday|sep|\
        17JUN21|ZED|PHY|CSH|zebra|Café|1|29.76|011 520 7000|+27 11 520 7000|177/2021|17:00|(|)|[|]|[x]|.|,|:|-|+|=|/|'s| | | | |\n";

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(2000))]

        #[test]
        fn a_plain_token_is_what_the_shapes_would_find(
            pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 1..8),
        ) {
            let clean = Clean::new(Document::new(pieces.concat()).unwrap());
            let text = Text::new(&clean, Span::new(0, clean.folded().len()));
            let tokens = lex(&clean, text.bounds, None);
            for (at, token) in tokens.iter().enumerate() {
                let start = token.span.start;
                if let Some(quick) = plain(text, start) {
                    let slow = Shapes { text, start, previous: tokens[..at].last(), published: None }.lexeme();
                    prop_assert_eq!((quick.class, quick.end), (slow.class, slow.end));
                }
            }
        }
    }
}
