//! What a figure in an announcement comes to.

use super::statements::DividendAmount;
use crate::documents::parse::Declared;
use crate::documents::parse::gather::worth::Qualities;
use crate::text::class::word;
use crate::text::token::{Token, Unit, has};

/// The amount of `figure`, whose unit may be in the words `around` it.
pub(super) fn read(figure: &Token, around: &[Token]) -> Option<DividendAmount> {
    let amount = figure.amount()?;
    let unit = Qualities::of(around.iter()).unit;
    let value = Qualities { basis: None, unit }.worth(amount);
    let is_called_local = matches!(amount.unit, Unit::Rand | Unit::SouthAfricanCents)
        || has(around, &[word::SOUTH_AFRICAN, word::RAND, word::R]);
    let is_local = is_called_local && matches!(value, Declared::Gross(_));
    match value {
        Declared::Gross(rand) if rand.to_decimal().is_zero() => None,
        Declared::Gross(_) | Declared::Either(..) | Declared::Foreign(_) => {
            Some(DividendAmount { value, is_local })
        }
        _ => None,
    }
}
