//! Figures, with their currency and unit.

use super::text::Text;
use crate::domain::model::Span;
use crate::text::class::{self, Class, word};
use crate::text::formats::Gap;
use crate::text::lexicon::{class_of, is_word_character, word_at};
use crate::text::token::{Amount, Case, Unit};
use crate::text::values::numbers::{self, Number};

/// The amount that starts at `start` with its currency or its digits, and where it ends.
///
/// A space groups thousands only within a line, unless the line is known to be `wrapped`.
pub(super) fn at(text: Text<'_>, start: usize, is_wrapped: bool) -> Option<(Amount, usize)> {
    let (before, from) = currency_before(text, start)?;
    let digits = digits_at(text, from, is_wrapped)?;
    let number = Number::read(text.at(digits))?;
    let (unit, end) = unit_after(text, digits.end, before);
    let rest = text.from(end);
    let is_multiplied = rest
        .strip_prefix('x')
        .is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    (is_multiplied || !rest.starts_with(is_word_character)).then_some((
        Amount {
            number,
            unit,
            digits,
            is_ambiguous: false,
        },
        end,
    ))
}

impl Amount {
    pub(super) fn class(&self) -> Class {
        match (self.unit, self.number) {
            (Unit::Percent, _) => class::PERCENT,
            (Unit::Foreign, _) => class::FOREIGN,
            (_, Number::Plain(value)) if value.is_zero() => class::ZERO,
            (Unit::None, _) => class::FIGURE,
            _ => class::MONEY,
        }
    }
}

/// Whether a word of this class can stand before an amount's digits.
pub(super) fn may_open_with(class: Class) -> bool {
    matches!(class, word::FOREIGN | word::R | word::RAND | word::CENTS)
}

/// What the words before the digits say, and where the digits start.
fn currency_before(text: Text<'_>, start: usize) -> Option<(Unit, usize)> {
    let (mut unit, mut at) = (Unit::None, start);
    // "US $ 3" has two.
    for _ in 0..3 {
        let rest = text.from(at);
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Some((unit, at));
        }
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let word = word_at(rest).or_else(|| word_at(&rest[..letters]))?;
        // Only a sign or an abbreviation goes before its figure: "in rand 40" is two things.
        let is_sign = word.is_abbreviation || !rest[..word.length].ends_with(is_word_character);
        unit = match (word.class, unit) {
            (word::FOREIGN, _) if is_sign => Unit::Foreign,
            (word::R, Unit::None) => Unit::Rand,
            (word::RAND, Unit::None) if is_sign => Unit::Rand,
            (word::CENTS, Unit::None) if is_sign => Unit::SouthAfricanCents,
            _ => return None,
        };
        at += word.length;
        if text.from(at).starts_with(' ') {
            at += 1;
            if text.gap_before(at) > Gap::Word && word.class == word::CENTS {
                return None;
            }
        }
    }
    None
}

fn digits_at(text: Text<'_>, start: usize, is_wrapped: bool) -> Option<Span> {
    let digits = &text.from(start)[..numbers::length_at(text.from(start))?];
    let parts_figures = |&(at, _): &(usize, &str)| match text.clean.gap(start + at) {
        Gap::Word => false,
        Gap::Cell => true,
        Gap::Line | Gap::Paragraph => !is_wrapped || ends_short_line(text, start + at),
    };
    let length = digits
        .match_indices(' ')
        .find(parts_figures)
        .map_or(digits.len(), |(at, _)| at);
    Some(Span::new(start, start + length))
}

/// Whether the line that ends at `offset` had room for the three digits after it, which then start a figure of their own.
fn ends_short_line(text: Text<'_>, offset: usize) -> bool {
    let line_ends = |start, end| text.clean.line_breaks(Span::new(start, end));
    let start = line_ends(0, offset).last().copied().unwrap_or_default();
    let next_end = line_ends(offset + 1, text.bounds.end).first().copied();
    let next_width = next_end.unwrap_or(text.bounds.end) - offset;
    (offset - start + " 000".len()) * 10 < next_width * 8 && !text.from(offset).starts_with(" 0")
}

/// The unit, given what stood before the digits, and where it ends.
fn unit_after(text: Text<'_>, digits_end: usize, before: Unit) -> (Unit, usize) {
    let rest = text.from(digits_end);
    if let Some(sign) = ["%", " %"].into_iter().find(|sign| rest.starts_with(sign)) {
        return (Unit::Percent, digits_end + sign.len());
    }
    let (mut unit, mut end) = (before, digits_end);
    let (mut at, mut is_local) = (digits_end, false);
    while let Some((class, next)) = unit_word(text, at) {
        at = next;
        unit = match (class, unit) {
            (word::SOUTH_AFRICAN, _) => {
                is_local = true;
                continue;
            }
            (word::GROSS, _) => continue,
            (word::FOREIGN, _) | (_, Unit::Foreign) => Unit::Foreign,
            (word::RAND, Unit::None) => {
                is_local = true;
                Unit::Rand
            }
            (word::RAND, unit) => unit,
            (_, Unit::Rand) if before == Unit::Rand => Unit::RandOrCents,
            _ if is_local || before == Unit::SouthAfricanCents => Unit::SouthAfricanCents,
            _ => Unit::Cents,
        };
        end = at;
        if matches!(class, word::C | word::CENTS) {
            break;
        }
    }
    (unit, end)
}

/// The class and the end of the word after `offset`, if it can be part of a unit.
fn unit_word(text: Text<'_>, offset: usize) -> Option<(Class, usize)> {
    let is_glued = !text.from(offset).starts_with(' ');
    let start = offset + usize::from(!is_glued);
    let word = word_at(text.from(start))?;
    let span = Span::new(start, start + word.length);
    let is_next_figures = || {
        text.from(span.end)
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let is_apart = || match text.gap_before(start) {
        Gap::Word => false,
        Gap::Cell => true,
        Gap::Line | Gap::Paragraph => text.case(span) == Case::Capitalised,
    };
    let belongs = match word.class {
        word::CENTS => true,
        word::C => is_glued || text.gap_before(start) == Gap::Word,
        word::FOREIGN | word::RAND | word::SOUTH_AFRICAN | word::GROSS => {
            !is_next_figures() && !is_apart()
        }
        _ => false,
    };
    belongs.then_some((word.class, span.end))
}

/// Whether `word` is digits with a unit glued on, or the other way round, and so no code.
pub(super) fn is_amount(word: &str) -> bool {
    let unit = word.trim_matches(|c: char| c.is_ascii_digit());
    unit.len() < word.len() && matches!(class_of(unit), Some(word::C | word::CENTS))
}
