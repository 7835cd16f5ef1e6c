//! A unit that is stated once, as in "All prices in cents". It holds for the figures that have none of their own.

use super::text::NoticeText;
use crate::documents::parse::sentences::Sentence;
use crate::text::class::{self, Class, sign, word};
use crate::text::token::{Token, Unit, has};

const PRICES: [Class; 5] = [
    word::PRICE,
    word::CLOSING_PRICE,
    word::STRIKE,
    word::EXAMPLE,
    word::CALCULATION,
];
const ALL_FIGURES: [Class; 4] = [word::AMOUNT, word::VALUE, word::UNIT, word::WHATEVER];

/// What the whole notice is said to be in.
#[derive(Default, Clone, Copy)]
pub(super) struct StatedUnits {
    pub dividends: Option<Unit>,
    /// Those of the worked examples.
    pub prices: Option<Unit>,
}

impl StatedUnits {
    pub fn of(text: &NoticeText<'_>) -> Self {
        let (mut stated, mut general) = (Self::default(), None);
        for sentence in text.margins.iter().chain(text.subject_and_body()) {
            for (covered, unit) in statements(sentence) {
                let is_of_prices = has(covered, &PRICES);
                // "The amounts below" and "the example" reach only from there on.
                if has(
                    covered,
                    &[
                        word::BELOW,
                        word::FOLLOWING,
                        word::EXAMPLE,
                        word::CALCULATION,
                    ],
                ) {
                    continue;
                }
                if has(covered, &[word::DIVIDEND]) && !has(covered, &[word::SPECIAL, word::CASH]) {
                    stated.dividends.get_or_insert(unit);
                } else if !is_of_prices || has(covered, &[word::ALL]) {
                    general = general
                        .or(Some(unit).filter(|_| is_of_prices || has(covered, &ALL_FIGURES)));
                }
                if is_of_prices {
                    stated.prices.get_or_insert(unit);
                }
            }
        }
        Self {
            dividends: stated.dividends.or(general),
            prices: stated.prices.or(general),
        }
    }

    /// Whether the sentence says that what follows it is in cents, as "Worked example (cents)" does.
    pub fn opens_cents(sentence: &Sentence<'_>) -> bool {
        statements(sentence).any(|(covered, unit)| unit == Unit::Cents && has(covered, &PRICES))
    }
}

/// Each unit that the sentence states, with the words before it. Beside a figure, a unit is that figure's alone.
fn statements<'t>(sentence: &Sentence<'t>) -> impl Iterator<Item = (&'t [Token], Unit)> {
    let figures = [
        class::FIGURE,
        class::MONEY,
        class::FOREIGN,
        word::FOREIGN,
        word::NOT,
    ];
    let has_unit =
        has(sentence.tokens, &[word::CENTS, word::RAND]) && !has(sentence.tokens, &figures);
    let tokens = if has_unit { sentence.tokens } else { &[] };
    let parts = tokens.split_inclusive(|token| token.is_any(&[word::CENTS, word::RAND]));
    parts.filter_map(|part| {
        let mut backwards = part.iter().rev().filter(|it| !it.is(word::SOUTH_AFRICAN));
        let unit = match backwards.next()?.class {
            word::CENTS => Unit::Cents,
            word::RAND => Unit::Rand,
            _ => return None,
        };
        let is_stated = backwards
            .next()?
            .is_any(&[word::IN, sign::OPEN, sign::COLON, word::IS]);
        is_stated.then_some((part, unit))
    })
}
