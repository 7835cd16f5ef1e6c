//! Cuts a stretch of text into tokens, each by its own letters. What depends on neighbours is settled afterwards.

use chrono::NaiveDate;

use super::shapes::{Shapes, sign_of};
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
    let mut tokens = Vec::with_capacity(bounds.len() / TOKEN_BYTES);
    add_lines(&mut tokens, clean, bounds, published);
    tokens
}

/// The same, with each of the exchange's standard passages as one token.
pub(super) fn lex_body(clean: &Clean, bounds: Span, published: Option<NaiveDate>) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(bounds.len() / TOKEN_BYTES);
    let mut start = bounds.start;
    for (span, what) in standard::find(clean, bounds) {
        add_lines(&mut tokens, clean, Span::new(start, span.start), published);
        let gap = Text::new(clean, bounds).gap_before(span.start);
        tokens.push(
            Token::new(class::STANDARD, span, gap, Case::None).with(TokenValue::Standard(what)),
        );
        start = span.end;
    }
    add_lines(&mut tokens, clean, Span::new(start, bounds.end), published);
    tokens
}

fn add_lines(tokens: &mut Vec<Token>, clean: &Clean, bounds: Span, published: Option<NaiveDate>) {
    let mut start = bounds.start;
    for end in glued_lines(clean, bounds).chain([bounds.end]) {
        add_tokens(tokens, Text::new(clean, Span::new(start, end)), published);
        start = end;
    }
}

fn add_tokens(tokens: &mut Vec<Token>, text: Text<'_>, published: Option<NaiveDate>) {
    let (mut start, mut gap) = (text.bounds.start, text.gap_before(text.bounds.start));
    loop {
        match text.bytes_from(start) {
            [] => return,
            [b' ', ..] => (start, gap) = (start + 1, gap.max(text.clean.gap(start))),
            [b'"' | b'\'', ..] => start += 1,
            // A row of dots leads from a label to its value.
            dots @ [b'.', b'.', b'.', b'.', ..] => {
                start += dots.iter().take_while(|&&byte| byte == b'.').count();
                gap = gap.max(Gap::Cell);
            }
            _ => {
                let shapes = Shapes {
                    text,
                    start,
                    gap,
                    previous: tokens.last(),
                    published,
                };
                let token = plain(&shapes).unwrap_or_else(|| shapes.find());
                let end = tokens.push_mut(token).span.end;
                (start, gap) = (end + possessive(text.bytes_from(end)), Gap::Word);
            }
        }
    }
}

/// The fast path: a word or a sign that cannot start a date, an amount or a code. Most tokens are such.
#[inline(always)]
fn plain(shapes: &Shapes<'_>) -> Option<Token> {
    let Shapes { text, start, .. } = *shapes;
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
        return is_alone.then(|| shapes.token(class, start + 1));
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
        return Some(shapes.token(class::UNKNOWN, start + letters.len()));
    };
    let may_end_sentence = bytes[word.length - 1] == b'.';
    (!may_end_sentence && !amounts::may_open_with(word.class)).then(|| shapes.word_token(word))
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
                let previous = tokens[..at].last();
                let shapes = Shapes { text, start: token.span.start, gap: token.gap, previous, published: None };
                if let Some(quick) = plain(&shapes) {
                    let slow = shapes.find();
                    prop_assert_eq!((quick.class, quick.span), (slow.class, slow.span));
                }
            }
        }
    }
}
