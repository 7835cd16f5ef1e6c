//! The terms of the method.

use crate::domain::model::{Dividend, Quantity};

/// In the order of the calculation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Term {
    Cash,
    Special,
    Close,
    Spot,
    Adjusted,
    FuturesFactor,
    OptionsFactor,
    OldStrike,
    NewStrike,
    NewPosition,
}

impl Term {
    pub const ALL: [Self; 10] = [
        Self::Cash,
        Self::Special,
        Self::Close,
        Self::Spot,
        Self::Adjusted,
        Self::FuturesFactor,
        Self::OptionsFactor,
        Self::OldStrike,
        Self::NewStrike,
        Self::NewPosition,
    ];

    /// What a worked figure for this term is. Absent for the terms that an example takes as given.
    pub const fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Cash | Self::Special | Self::Close | Self::OldStrike => None,
            Self::Spot => Some(Quantity::SpotPrice),
            Self::Adjusted => Some(Quantity::AdjustedPrice),
            Self::FuturesFactor => Some(Quantity::FuturesFactor),
            Self::OptionsFactor => Some(Quantity::OptionsFactor),
            Self::NewStrike => Some(Quantity::NewStrike),
            Self::NewPosition => Some(Quantity::NewPosition),
        }
    }

    pub const fn dividend(self) -> Option<Dividend> {
        match self {
            Self::Cash => Some(Dividend::Cash),
            Self::Special => Some(Dividend::Special),
            _ => None,
        }
    }

    pub const fn is_factor(self) -> bool {
        matches!(self, Self::FuturesFactor | Self::OptionsFactor)
    }

    /// The options factor if `is_for_strikes`, and otherwise the futures factor.
    pub const fn factor(is_for_strikes: bool) -> Self {
        if is_for_strikes {
            Self::OptionsFactor
        } else {
            Self::FuturesFactor
        }
    }

    /// The decimals that a shortened figure must keep.
    pub const fn min_decimals(self) -> u32 {
        match self {
            Self::Cash | Self::Special | Self::FuturesFactor | Self::OptionsFactor => 4,
            Self::Close | Self::Spot | Self::Adjusted | Self::OldStrike | Self::NewStrike => 2,
            Self::NewPosition => 0,
        }
    }

    /// The name in a sentence.
    pub const fn words(self) -> &'static str {
        match self {
            Self::Cash => Dividend::Cash.words(),
            Self::Special => Dividend::Special.words(),
            Self::Close => "closing price",
            Self::Spot => "spot price",
            Self::Adjusted => "adjusted price",
            Self::FuturesFactor => "futures factor",
            Self::OptionsFactor => "options factor",
            Self::OldStrike => "old strike",
            Self::NewStrike => "new strike",
            Self::NewPosition => "new position",
        }
    }
}

impl From<Dividend> for Term {
    fn from(dividend: Dividend) -> Self {
        match dividend {
            Dividend::Special => Self::Special,
            Dividend::Cash => Self::Cash,
        }
    }
}
