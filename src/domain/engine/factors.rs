//! What multiplies positions and strikes, whether it comes from prices or from a person.

use std::fmt;
use std::str::FromStr;

use rust_decimal::Decimal;

use super::adjustment::{Adjustment, on_one_scale};
use super::fraction::Fraction;
use crate::domain::model::{Rand, Ratio, stored_as_text};

/// A [`Decimal`] has 28 digits, so below this a factor keeps at least 20 decimals.
const MAX_FACTOR: u32 = 10_000_000;

/// An exact positive fraction, which prints as it was given: `1.5` or `3/2`.
#[derive(Debug, Clone, Copy)]
pub struct Factor {
    ratio: Fraction,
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
        ratio: Fraction::ONE,
        over: Decimal::ONE,
        under: Decimal::ONE,
    };

    pub(super) fn new(over: Decimal, under: Decimal) -> Option<Self> {
        let is_in_range = |a: Decimal, b| a.checked_div(b).is_some_and(|c| c < MAX_FACTOR.into());
        let (numerator, denominator, _) = on_one_scale(over, under)?;
        let ratio = Fraction::new(numerator.try_into().ok()?, denominator.try_into().ok()?)?;
        (is_in_range(over, under) && is_in_range(under, over)).then_some(Self {
            ratio,
            over,
            under,
        })
    }

    pub(crate) const fn inverse(mut self) -> Self {
        (self.ratio, self.over, self.under) = (self.ratio.inverse(), self.under, self.over);
        self
    }

    pub(crate) const fn ratio(self) -> Fraction {
        self.ratio
    }

    /// `value` times the factor. It divides last, so a result that has an end is exact.
    pub(crate) fn scale(self, value: Decimal) -> Option<Decimal> {
        value.checked_mul(self.over)?.checked_div(self.under)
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

impl Factors {
    /// Absent if either factor is too large to compute with.
    pub fn of_ratio(ratio: Ratio) -> Option<Self> {
        Some(Self {
            positions: Factor::new(ratio.new, ratio.old)?,
            strikes: Factor::new(ratio.old, ratio.new)?,
        })
    }
}

impl From<Adjustment> for Factors {
    fn from(adjustment: Adjustment) -> Self {
        adjustment.factors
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

    /// Strikes that Eurex published, which it rounds to the nearest cent.
    #[test]
    #[cfg(feature = "desk")]
    fn a_ratio_gives_the_published_strikes() {
        for case in [
            "10:11 62.34 56.67",
            "10:11 97.40 88.55",
            "1:3 50.50 16.83",
            "1:3 950.00 316.67",
            "1:10 770.00 77.00",
            "5:1 0.74 3.70",
        ] {
            let words: Vec<&str> = case.split(' ').collect();
            let factors = Factors::of_ratio(words[0].parse().unwrap()).unwrap();
            let strike = factors.new_strike(
                words[1].parse().unwrap(),
                crate::domain::engine::StrikeRounding::Nearest,
            );
            assert_eq!(strike.unwrap().to_string(), words[2]);
        }
    }
}
