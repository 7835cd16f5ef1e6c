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
        let (mut factor, mut is_new, mut term) = (factor, false, None);
        for word in words.split([' ', '/', '(', ')', ':']) {
            match word {
                "option" | "options" => factor = Self::OptionsFactor,
                "future" | "futures" | "position" | "positions" => factor = Self::FuturesFactor,
                "new" | "revised" => is_new = true,
                "factor" | "ratio" | "multiplier" => term = Some(Self::FuturesFactor),
                "strike" | "strikes" | "exercise" => {
                    factor = Self::OptionsFactor;
                    let strike = if is_new {
                        Self::NewStrike
                    } else {
                        Self::OldStrike
                    };
                    term = term
                        .filter(|&term| term == Self::FuturesFactor)
                        .or(Some(strike));
                }
                "adjusted" => (is_new, term) = (true, term.or(Some(Self::Adjusted))),
                "spot" => term = term.or(Some(Self::Spot)),
                // What follows is only a description: "of the underlying share on ...".
                "closing" | "close" | "share" if term.is_none() && !words.starts_with('(') => {
                    return Some(Self::Close);
                }
                "special" | "capital" => term = Some(Self::Special),
                "cash" | "ordinary" | "interim" | "final" | "normal" | "regular" => {
                    term = term.or(Some(Self::Cash))
                }
                _ => {}
            }
        }
        term.map(|term| {
            if term == Self::FuturesFactor {
                factor
            } else {
                term
            }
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
