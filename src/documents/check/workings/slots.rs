//! Names for the figures that the examples take as given, and a table that holds something for each.

use std::ops::{Index, IndexMut};

use rust_decimal::Decimal;

use crate::domain::model::{Dividends, Rand};

/// One given figure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    Cash,
    Special,
    /// An example's close or old strike.
    Price(PriceId),
}

/// Only [`BySlot`] makes one, so it always names a price that exists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct PriceId(usize);

#[derive(Clone)]
pub(super) struct BySlot<T> {
    cash: T,
    special: T,
    prices: Vec<T>,
}

/// A value for each given figure.
pub(super) type GivenValues = BySlot<Option<Decimal>>;

impl Slot {
    pub const fn is_dividend(self) -> bool {
        matches!(self, Self::Cash | Self::Special)
    }
}

impl<T> BySlot<T> {
    pub const fn new(cash: T, special: T) -> Self {
        Self {
            cash,
            special,
            prices: Vec::new(),
        }
    }

    pub fn add_price(&mut self, value: T) -> Slot {
        self.prices.push(value);
        Slot::Price(PriceId(self.prices.len() - 1))
    }

    /// The dividends, and then the prices in the order that they were added.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + use<T> {
        let prices = (0..self.prices.len()).map(|index| Slot::Price(PriceId(index)));
        [Slot::Cash, Slot::Special].into_iter().chain(prices)
    }

    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> BySlot<U> {
        BySlot {
            cash: change(&self.cash),
            special: change(&self.special),
            prices: self.prices.iter().map(change).collect(),
        }
    }
}

impl<T> Index<Slot> for BySlot<T> {
    type Output = T;

    fn index(&self, slot: Slot) -> &T {
        match slot {
            Slot::Cash => &self.cash,
            Slot::Special => &self.special,
            Slot::Price(PriceId(index)) => &self.prices[index],
        }
    }
}

impl<T> IndexMut<Slot> for BySlot<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        match slot {
            Slot::Cash => &mut self.cash,
            Slot::Special => &mut self.special,
            Slot::Price(PriceId(index)) => &mut self.prices[index],
        }
    }
}

impl GivenValues {
    pub fn with(&self, slot: Slot, value: Decimal) -> Self {
        let mut changed = self.clone();
        changed[slot] = Some(value);
        changed
    }

    pub fn dividends(&self) -> Dividends {
        let rand = |amount: Option<Decimal>| Rand::new(amount.unwrap_or_default());
        Dividends::special(rand(self.special)).with_cash(rand(self.cash))
    }
}
