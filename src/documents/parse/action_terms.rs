//! What a notice states of a ratio, a new code or a close-out.

use rust_decimal::Decimal;

use super::expression::Figure;
use crate::domain::model::{Field, Rand, Span, Stated};

#[derive(Default)]
pub(crate) struct ActionTerms {
    pub ratios: Vec<Stated<RatioWording>>,
    /// What shows that a ratio would not simply multiply positions.
    pub bars: Vec<Stated<RatioBar>>,
    pub factors: Vec<StatedFactor>,
    pub scalings: Vec<Stated<FactorUse>>,
    /// Each sentence that says whether positions or strikes grow.
    pub movements: Vec<Stated<(Scaled, bool)>>,
    pub changes: Vec<WorkedChange>,
    /// Every mention of a code that is called the new one.
    pub new_codes: Vec<Stated<String>>,
    pub close_out_prices: Vec<Stated<Rand>>,
    /// What shareholders are paid for each share.
    pub offer_prices: Vec<Stated<Rand>>,
    /// It says that contracts are closed out at the offer's price.
    pub closes_at_offer: bool,
    /// It speaks of something, such as a dividend, that may set the close-out price apart from the offer's.
    pub may_add_to_offer: bool,
    /// The sentences that say no more than one of the terms, in order.
    pub sentences: Vec<Stated<Field>>,
}

/// "`given` for every `held`". What that does to a holding depends on the action.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct RatioWording {
    pub given: Decimal,
    pub held: Decimal,
    pub form: RatioForm,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RatioForm {
    /// The shares given are all that the holder then has: "every 2 become 3".
    Total,
    /// They are said to be additional.
    Additional,
    /// They are said to be new, or to be received.
    New,
    /// "5 shares for every 100".
    Plain,
    /// "5 for 1".
    Short,
    /// "1:5", where either number may be the shares held.
    Unordered,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RatioBar {
    ContractSize,
    CashChoice,
}

/// What a factor is applied to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scaled {
    Positions,
    Strikes,
}

#[derive(Clone, Copy)]
pub(crate) struct StatedFactor {
    /// What its name says that it is for.
    pub name: Option<Scaled>,
    pub figure: Figure,
}

/// Positions or strikes are multiplied or divided by something.
#[derive(Clone, Copy)]
pub(crate) struct FactorUse {
    pub what: Scaled,
    /// Absent for "adjusted by", which may be either.
    pub divides: Option<bool>,
    /// The name of the factor, where it has one.
    pub name: Option<Scaled>,
    pub figure: Option<Figure>,
}

/// A position or a strike in an example, before and after.
pub(crate) struct WorkedChange {
    pub what: Scaled,
    /// A working's operands, of which one is the old value.
    pub before: Vec<Figure>,
    pub after: Figure,
    pub span: Span,
}

impl ActionTerms {
    pub const fn count(&self) -> usize {
        let prices = self.close_out_prices.len() + self.offer_prices.len();
        self.ratios.len() + self.factors.len() + self.scalings.len() + self.changes.len() + prices
    }

    pub const fn is_empty(&self) -> bool {
        self.ratios.is_empty()
            && self.new_codes.is_empty()
            && self.close_out_prices.is_empty()
            && !self.closes_at_offer
    }
}
