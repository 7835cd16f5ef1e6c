//! What a row of a book turned out to be.

use super::words::Right;
use crate::domain::model::Rand;

#[derive(Clone, Copy)]
pub(crate) enum BookEntry {
    Position(Position),
    /// A sum of other rows.
    Total,
    /// Nothing that an event adjusts, with its quantity if that is a whole number.
    Passed(PassReason, Option<i64>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PassReason {
    /// Cash, an index or foreign contract, another company's shares, a remark.
    NoContract,
    /// The shares themselves, in a company that has an event.
    Shares,
    /// A contract on another share, with a cell that cannot be read.
    Faulty,
}

#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub instrument: usize,
    /// With the book's own sign, so a short one can be above zero.
    pub quantity: i64,
    pub is_short: bool,
    /// The row has both a long and a short figure.
    pub is_netted: bool,
    pub strike: Option<Rand>,
    pub right: Option<Right>,
}

impl BookEntry {
    pub const fn position(&self) -> Option<&Position> {
        match self {
            Self::Position(position) => Some(position),
            _ => None,
        }
    }
}

impl Position {
    /// A quantity on this position's side, below zero if it is short.
    pub const fn signed(&self, quantity: i64) -> i64 {
        if self.is_short {
            -quantity.abs()
        } else {
            quantity
        }
    }
}
