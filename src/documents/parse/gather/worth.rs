//! What a declared amount is worth. Cents are never rand, net is never gross, and foreign is neither.

use rust_decimal::Decimal;

use crate::documents::parse::statements::{Declared, TaxBasis};
use crate::domain::model::{Cents, Rand};
use crate::text::class::{Class, word};
use crate::text::token::{Amount, Number, Token, Unit};

/// What the words around an amount say about it.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::documents::parse) struct Qualities {
    pub basis: Option<TaxBasis>,
    pub unit: Option<Unit>,
}

impl Qualities {
    pub fn of<'t>(words: impl Iterator<Item = &'t Token> + Clone) -> Self {
        let has = |classes: &[Class]| words.clone().any(|token| token.is_any(classes));
        let basis = match has(&[word::TAX]) {
            _ if has(&[word::NET]) => Some(TaxBasis::Net),
            true if has(&[word::AFTER, word::EXCLUDE]) => Some(TaxBasis::Net),
            _ if has(&[word::GROSS]) => Some(TaxBasis::Gross),
            true if has(&[word::BEFORE, word::MINUS]) => Some(TaxBasis::Gross),
            true => Some(TaxBasis::Tax),
            false => None,
        };
        let unit = match has(&[word::CENTS, word::C]) {
            _ if has(&[word::FOREIGN, word::OTHER_EXCHANGE]) => Some(Unit::Foreign),
            true if has(&[word::SOUTH_AFRICAN, word::RAND]) => Some(Unit::SouthAfricanCents),
            true => Some(Unit::Cents),
            false => has(&[word::RAND, word::R]).then_some(Unit::Rand),
        };
        Self { basis, unit }
    }

    /// These, with `wider` ones for whatever they leave unsaid.
    pub fn or(self, wider: Self) -> Self {
        Self {
            basis: self.basis.or(wider.basis),
            unit: self.unit.or(wider.unit),
        }
    }

    pub fn worth(self, amount: Amount) -> Declared {
        let unit = match (amount.unit, self.unit) {
            (Unit::None, Some(unit)) | (Unit::Cents, Some(unit @ Unit::Foreign)) => unit,
            (unit, _) => unit,
        };
        let printed = amount.number.value();
        if unit == Unit::Foreign {
            return Declared::Foreign(
                Some(printed).filter(|_| self.basis.is_none_or(|basis| basis == TaxBasis::Gross)),
            );
        }
        match (
            self.basis,
            readings(amount.number, unit).unwrap_or(Declared::Garbled),
        ) {
            (Some(TaxBasis::Net), Declared::Gross(value)) => Declared::Net(Some(value)),
            (Some(TaxBasis::Tax), Declared::Gross(value)) => Declared::Tax(value),
            (Some(TaxBasis::Net | TaxBasis::Tax), _) => Declared::Net(None),
            (_, declared) => declared,
        }
    }
}

fn readings(number: Number, unit: Unit) -> Option<Declared> {
    let cents = |value: Decimal| Cents(value).to_rand();
    let in_unit = |value| match unit {
        Unit::Rand => Some(Rand::new(value)),
        _ => cents(value),
    };
    Some(match (number, unit) {
        (_, Unit::Percent | Unit::Foreign) => return None,
        (Number::Plain(value), Unit::None | Unit::RandOrCents) => {
            Declared::Either(cents(value)?, Rand::new(value))
        }
        (Number::Plain(value), _) => Declared::Gross(in_unit(value)?),
        (Number::Either { likely, other }, _) => {
            Declared::Either(in_unit(likely)?, in_unit(other)?)
        }
    })
}
