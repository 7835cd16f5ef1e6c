//! What a figure in an announcement is worth, given how the issuer writes numbers.

use super::statements::Worth;
use crate::documents::parse::gather::worth::Qualities;
use crate::documents::parse::statements::Declared;
use crate::text::class::word;
use crate::text::formats::Clean;
use crate::text::token::{Number, Token, Unit};

pub(super) struct Style<'c> {
    clean: &'c Clean,
    has_decimal_commas: bool,
}

impl<'c> Style<'c> {
    pub fn of(clean: &'c Clean, tokens: &[Token]) -> Self {
        let has_decimal_commas = tokens.iter().filter_map(Token::amount).any(|amount| {
            let decimals = clean.folded_at(amount.digits).rsplit_once(',');
            decimals.is_some_and(|(_, last)| last.len() != 3 && !last.contains('.'))
        });
        Self {
            clean,
            has_decimal_commas,
        }
    }

    pub fn is_plural_name(&self, word: &Token) -> bool {
        word.is(word::DIVIDEND) && self.clean.folded_at(word.span).ends_with('s')
    }

    /// The worth of `figure`, whose unit may be in the words `around` it.
    pub fn worth(&self, figure: &Token, around: &[Token]) -> Option<Worth> {
        let mut amount = figure.amount()?;
        // "ZAR 40 cents" names the currency, where "R0.40 cents" is a slip for either.
        if amount.unit == Unit::RandOrCents && self.clean.folded_at(figure.span).starts_with("zar")
        {
            amount.unit = Unit::SouthAfricanCents;
        }
        if let Number::Either { grouped, .. } = amount.number
            && !self.has_decimal_commas
            && amount.unit != Unit::Rand
        {
            amount.number = Number::Plain(grouped);
        }
        let unit = Qualities::of(around.iter()).unit;
        let is_local = matches!(amount.unit, Unit::Rand | Unit::SouthAfricanCents)
            || around
                .iter()
                .any(|word| word.is_any(&[word::SOUTH_AFRICAN, word::RAND, word::R]));
        match (Qualities { basis: None, unit }).worth(amount) {
            Declared::Gross(value) if value.to_decimal().is_zero() => None,
            Declared::Gross(value) if is_local => Some(Worth::Rand(value)),
            Declared::Gross(value) => Some(Worth::Cents(value)),
            Declared::Either(first, second) => Some(Worth::Either(first, second)),
            Declared::Foreign(printed) => printed.map(Worth::Foreign),
            _ => None,
        }
    }
}
