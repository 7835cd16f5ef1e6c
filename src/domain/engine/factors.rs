//! What multiplies positions and strikes, whether it comes from prices or from a person.

use std::fmt;
use std::str::FromStr;

use rust_decimal::Decimal;

use super::adjustment::{Adjustment, MAX_FACTOR, on_one_scale};
#[cfg(feature = "desk")]
use super::adjustment::{AdjustmentError, StrikeRounding, scale_strike};
use super::ratio::Ratio;
use crate::domain::model::{Rand, stored_as_text};

/// An exact positive fraction, which prints as it was given: `1.5` or `3/2`.
#[derive(Debug, Clone, Copy)]
pub struct Factor {
    ratio: Ratio,
    over: Decimal,
    under: Decimal,
}

/// The two factors of one event.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Factors {
    pub positions: Factor,
    pub strikes: Factor,
}

impl Factor {
    pub(crate) const ONE: Self = Self {
        ratio: Ratio::ONE,
        over: Decimal::ONE,
        under: Decimal::ONE,
    };

    fn new(over: Decimal, under: Decimal) -> Option<Self> {
        let is_in_range = |a: Decimal, b| a.checked_div(b).is_some_and(|c| c < MAX_FACTOR.into());
        let (numerator, denominator, _) = on_one_scale(over, under)?;
        let ratio = Ratio::new(numerator.try_into().ok()?, denominator.try_into().ok()?)?;
        (is_in_range(over, under) && is_in_range(under, over)).then_some(Self {
            ratio,
            over,
            under,
        })
    }

    #[cfg(feature = "desk")]
    pub(crate) const fn ratio(self) -> Ratio {
        self.ratio
    }

    /// Right to at least 20 decimals.
    pub fn to_decimal(self) -> Decimal {
        self.over / self.under
    }
}

impl PartialEq for Factor {
    fn eq(&self, other: &Self) -> bool {
        self.ratio.in_lowest_terms() == other.ratio.in_lowest_terms()
    }
}

impl Eq for Factor {}

impl FromStr for Factor {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (over, under) = text.split_once('/').unwrap_or((text, "1"));
        let number = |part: &str| part.trim().parse().ok().map(Rand::to_decimal);
        number(over)
            .zip(number(under))
            .and_then(|(over, under)| Self::new(over, under))
            .ok_or_else(|| {
                format!("expected a factor above zero, such as 1.5 or 3/2, but found {text:?}")
            })
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.under == Decimal::ONE {
            write!(f, "{}", self.over)
        } else {
            write!(f, "{}/{}", self.over, self.under)
        }
    }
}

stored_as_text!(Factor);

#[cfg(feature = "desk")]
impl Factors {
    pub fn new_strike(&self, old: Rand, rounding: StrikeRounding) -> Result<Rand, AdjustmentError> {
        scale_strike(old, self.strikes.ratio, rounding)
    }
}

impl From<Adjustment> for Factors {
    fn from(adjustment: Adjustment) -> Self {
        let (spot, adjusted) = (
            adjustment.spot_price().to_decimal(),
            adjustment.adjusted_price().to_decimal(),
        );
        Self {
            positions: Factor {
                ratio: adjustment.ratio,
                over: spot,
                under: adjusted,
            },
            strikes: Factor {
                ratio: adjustment.ratio.inverse(),
                over: adjusted,
                under: spot,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_factor_is_a_decimal_or_a_ratio() {
        let factor = |text: &str| text.parse::<Factor>();
        assert_eq!(factor("3/2"), factor("1.50"));
        assert_ne!(factor("1/3"), factor("0.3333333333"));
        assert_eq!(factor("2 / 3").unwrap().to_string(), "2/3");
        for text in ["", "0", "-1", "-3/-2", "1/0", "1/2/3", "1,5", "99999999"] {
            assert!(factor(text).is_err(), "{text}");
        }
    }
}
