//! The terms of the method, and the words that name them.

use crate::model::{Dividend, Quantity};

/// A term's name in a regex. `grammar/equation.pest` has the same names as operands.
pub(super) const NAMES: &str = concat!(
    r"(?:spot(?: price)?|adjusted (?:spot |share )?price|(?:official )?(?:closing price|close)",
    r"|(?:(?:future|position|option|strike|adjustment)s?(?: ?/ ?| )){0,3}(?:factor|ratio|multiplier)(?: for \w+)?",
    r"|(?:(?:new|adjusted|revised|old|current|original|existing) )?(?:strike(?: price)?|exercise price)",
    r"|(?:(?:special|cash|ordinary|interim|final) ){1,2}dividend)"
);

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
}

impl Term {
    pub const ALL: [Self; 9] = [
        Self::Cash,
        Self::Special,
        Self::Close,
        Self::Spot,
        Self::Adjusted,
        Self::FuturesFactor,
        Self::OptionsFactor,
        Self::OldStrike,
        Self::NewStrike,
    ];

    /// The term that `words` name. A factor that does not say which it is becomes `factor`.
    pub(super) fn named(words: &str, factor: Self) -> Option<Self> {
        let words = words.trim_start_matches('(').trim_start_matches("the ");
        let starts = |stems: &[&str]| stems.iter().any(|stem| words.starts_with(stem));
        let has = |stems: &[&str]| stems.iter().any(|stem| words.contains(stem));
        Some(if starts(&["official", "clos", "share", "jse's", "ldt clos", "ldt official"]) {
            Self::Close
        } else if has(&["factor", "ratio", "multiplier"]) {
            if has(&["option", "strike"]) {
                Self::OptionsFactor
            } else if has(&["future", "position"]) {
                Self::FuturesFactor
            } else {
                factor
            }
        } else if has(&["strike", "exercise"]) {
            if starts(&["new", "adjusted", "revised"]) { Self::NewStrike } else { Self::OldStrike }
        } else if starts(&["adjusted"]) {
            Self::Adjusted
        } else if starts(&["spot"]) {
            Self::Spot
        } else if has(&["special", "capital"]) {
            Self::Special
        } else if starts(&["cash", "ordinary", "interim", "final", "normal", "regular"]) {
            Self::Cash
        } else {
            return None;
        })
    }

    /// What a worked figure for this term is. Absent for the terms that an example takes as given.
    pub const fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Cash | Self::Special | Self::Close | Self::OldStrike => None,
            Self::Spot => Some(Quantity::SpotPrice),
            Self::Adjusted => Some(Quantity::AdjustedPrice),
            Self::FuturesFactor => Some(Quantity::FuturesFactor),
            Self::OptionsFactor => Some(Quantity::OptionsFactor),
            Self::NewStrike => Some(Quantity::NewStrike),
        }
    }

    pub const fn dividend(self) -> Option<Dividend> {
        match self {
            Self::Cash => Some(Dividend::Cash),
            Self::Special => Some(Dividend::Special),
            _ => None,
        }
    }

    /// The decimals that a shortened figure must keep.
    pub const fn least_decimals(self) -> u32 {
        match self {
            Self::Cash | Self::Special | Self::FuturesFactor | Self::OptionsFactor => 4,
            Self::Close | Self::Spot | Self::Adjusted | Self::OldStrike | Self::NewStrike => 2,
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
