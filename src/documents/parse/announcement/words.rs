//! An announcement's tokens: a notice's, with the lexicon's further words for announcements.

use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::announcement_word_at;
use crate::text::token::{Case, Number, Token, Unit};
use crate::text::tokens::{DecimalMarks, lex};

pub(in crate::documents::parse) fn tokens(clean: &Clean) -> Vec<Token> {
    let lexed = lex(clean, Span::new(0, clean.folded().len()), None);
    let mut tokens: Vec<Token> = Vec::with_capacity(lexed.len());
    let (mut rest, mut gap) = (&lexed[..], Gap::Word);
    while let [first, ..] = rest {
        gap = gap.max(first.gap);
        // A bullet that was lost in a change of encoding.
        if first.is(sign::QUESTION) {
            rest = &rest[1..];
            continue;
        }
        let (class, length) = by_place(clean, &tokens, rest)
            .map(|class| (class, 1))
            .or_else(|| by_lexicon(clean, rest))
            .unwrap_or_else(|| (by_shape(clean, first), 1));
        let token = if class == first.class && length == 1 {
            first.clone()
        } else {
            first.joined(&rest[length - 1], class)
        };
        tokens.push(Token { gap, ..token });
        (rest, gap) = (&rest[length..], Gap::Word);
    }
    undo_double_spacing(&mut tokens);
    settle_amounts(clean, &mut tokens);
    tokens
}

/// An announcement has no formula to tell what a doubtful figure is.
fn settle_amounts(clean: &Clean, tokens: &mut [Token]) {
    let has_decimal_commas = DecimalMarks::count(clean, tokens).commas > 0;
    for token in tokens {
        let names_currency = clean.folded_at(token.span).starts_with("zar");
        let Some(amount) = token.amount_mut() else {
            continue;
        };
        // "ZAR 40 cents" names the currency, where "R0.40 cents" is a slip for either.
        if amount.unit == Unit::RandOrCents && names_currency {
            amount.unit = Unit::SouthAfricanCents;
        }
        if !has_decimal_commas && amount.unit != Unit::Rand {
            amount.number = Number::Plain(amount.number.value());
        }
    }
}

/// The class of the entry that `tokens` open with, and how many of them it takes.
fn by_lexicon(clean: &Clean, tokens: &[Token]) -> Option<(Class, usize)> {
    let start = tokens[0].span.start;
    let word = announcement_word_at(&clean.folded()[start..])?;
    let end = start + word.length;
    let length = tokens
        .iter()
        .take_while(|token| token.span.end <= end)
        .count();
    (tokens[..length].last()?.span.end == end).then_some((word.class, length))
}

/// A share code or a class's letter may be spelt like any word, so its neighbours must tell.
fn by_place(clean: &Clean, before: &[Token], rest: &[Token]) -> Option<Class> {
    let token = &rest[0];
    let is_followed_by = |classes: &[Class]| rest.get(1).is_some_and(|next| next.is_any(classes));
    let follows_label = matches!(before, [.., label, colon]
        if colon.is(sign::COLON) && label.is_any(&[word::SHARE_CODE, word::JSE_CODE, word::CODE]));
    if follows_label
        && has_shape_of_code(clean, token)
        && !is_followed_by(&[sign::COLON, sign::DASH, sign::SLASH])
    {
        return Some(class::CODE);
    }
    let is_letter = token.span.len() == 1 && token.case == Case::Capitals;
    let is_article = token.is(word::A)
        && !before.last().is_some_and(|word| {
            word.is_any(&[
                word::PER,
                word::ORDINARY,
                word::LISTED,
                word::UNLISTED,
                word::TYPE,
            ])
        });
    (is_letter && !is_article && is_followed_by(&[word::ORDINARY, word::PREFERENCE, word::SHARE]))
        .then_some(class::SYMBOL)
}

fn by_shape(clean: &Clean, token: &Token) -> Class {
    let is_year = || {
        let year = clean.folded_at(token.span).parse::<u16>();
        year.is_ok_and(|year| (1990..2100).contains(&year))
    };
    match token.class {
        class::FIGURE if is_year() => class::YEAR,
        class::UNKNOWN | class::GARBLED if has_shape_of_code(clean, token) => class::CODE,
        class => class,
    }
}

fn has_shape_of_code(clean: &Clean, token: &Token) -> bool {
    let word = clean.words(token.span);
    (3..=6).contains(&word.len())
        && word.contains(|c: char| c.is_ascii_uppercase())
        && word.chars().all(|c| matches!(c, 'A'..='Z' | '0'..='9'))
}

/// Many saved copies have an empty line after every line, which then says nothing about paragraphs.
fn undo_double_spacing(tokens: &mut [Token]) {
    let wraps = |gap: Gap| {
        let is_wrap = |token: &&Token| token.gap == gap && token.case == Case::Lower;
        tokens.iter().filter(is_wrap).count()
    };
    if wraps(Gap::Paragraph) > wraps(Gap::Line) {
        for token in tokens {
            token.gap = token.gap.min(Gap::Line);
        }
    }
}
