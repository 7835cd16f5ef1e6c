//! Which dividend some words name, in a declaration or in a formula.

use crate::documents::parse::statements::Declaration;
use crate::domain::model::Dividend;
use crate::text::class::{Class, word};
use crate::text::token::Token;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct DividendName {
    /// Absent where it is only called a dividend.
    pub dividend: Option<Dividend>,
    pub is_capital: bool,
}

impl DividendName {
    pub fn by<'t>(words: impl Iterator<Item = &'t Token> + Clone) -> Self {
        let has = |classes: &[Class]| words.clone().any(|token| token.is_any(classes));
        let is_capital = has(&[word::CAPITAL_REDUCTION]);
        let cash = has(&[word::CASH, word::ORDINARY, word::INTERIM, word::FINAL])
            .then_some(Dividend::Cash);
        Self {
            dividend: if is_capital || has(&[word::SPECIAL, word::ONCE_OFF]) {
                Some(Dividend::Special)
            } else {
                cash
            },
            is_capital,
        }
    }

    pub const fn like(declaration: &Declaration) -> Self {
        Self {
            dividend: declaration.dividend,
            is_capital: declaration.is_capital,
        }
    }
}
