//! Money. Cents and rand are different types, so that one is never taken for the other.

use std::fmt;
use std::str::FromStr;

use rust_decimal::{Decimal, RoundingStrategy};

/// The most digits in any figure. It leaves a [`Decimal`] room to judge the last one.
pub(crate) const MAX_DIGITS: usize = 24;
/// Dividend tax since February 2017, and before.
const TAX_PERCENTAGES: [i64; 2] = [20, 15];
const MIN_DIVIDEND_DECIMALS: u32 = 4;

/// An exact amount in rand. It prints with at least two decimals.
///
/// ```
/// # use jse_notices::Rand;
/// let dividend: Rand = "0.4".parse()?;
/// assert_eq!(dividend.to_string(), "0.40");
/// # Ok::<(), jse_notices::AmountError>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rand(Decimal);

impl Rand {
    /// No money.
    pub const ZERO: Self = Self(Decimal::ZERO);

    /// That many rand.
    pub const fn new(rand: Decimal) -> Self {
        Self(rand)
    }

    /// The number of rand.
    pub const fn to_decimal(self) -> Decimal {
        self.0
    }

    /// Whether this is what dividend tax leaves of `gross`.
    pub(crate) fn is_net_of(self, gross: Self) -> bool {
        let rates = TAX_PERCENTAGES.into_iter();
        self != gross
            && rates
                .map(|rate| 100 - rate)
                .any(|left| self.is_percent_of(gross, left))
    }

    /// Whether this is the dividend tax on `gross`.
    pub(crate) fn is_tax_on(self, gross: Self) -> bool {
        TAX_PERCENTAGES
            .into_iter()
            .any(|rate| self.is_percent_of(gross, rate))
    }

    /// Whether this is `exact`, or is that rounded or cut off where a dividend may be: at four decimals or more.
    pub(crate) fn is_rounded_from(self, exact: Self) -> bool {
        let decimals = self.0.scale().max(MIN_DIVIDEND_DECIMALS);
        [
            RoundingStrategy::MidpointAwayFromZero,
            RoundingStrategy::ToZero,
        ]
        .into_iter()
        .any(|strategy| exact.0.round_dp_with_strategy(decimals, strategy) == self.0)
    }

    fn is_percent_of(self, whole: Self, percent: i64) -> bool {
        let exact = whole.0.checked_mul(Decimal::new(percent, 2));
        exact.is_some_and(|exact| self.is_rounded_from(Self(exact)))
    }
}

impl fmt::Display for Rand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = self.0.normalize();
        shown.rescale(shown.scale().max(2));
        f.pad(&shown.to_string())
    }
}

/// Text that is not an amount in rand.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AmountError {
    /// It is not digits with an optional sign and decimal point.
    #[error("expected an amount in rand with a decimal point, such as 26.50, but found {0:?}")]
    Malformed(String),
    /// It has more digits than exact arithmetic can hold.
    #[error("{0:?} has too many digits to compute with exactly")]
    TooLong(String),
}

impl FromStr for Rand {
    type Err = AmountError;

    fn from_str(text: &str) -> Result<Self, AmountError> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
        if digits.peek().is_none() || !digits.all(|byte| byte.is_ascii_digit()) {
            return Err(AmountError::Malformed(text.to_owned()));
        }
        Decimal::from_str_exact(text)
            .map(Self)
            .map_err(|_| AmountError::TooLong(text.to_owned()))
    }
}

super::macros::stored_as_text!(Rand, r"^-?[0-9]+\.[0-9]+$", "An exact amount in rand");

/// An amount in South African cents, the unit in which dividends are declared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cents(pub Decimal);

impl Cents {
    /// The same digits with the point moved, so that the printed precision survives.
    pub fn to_rand(self) -> Option<Rand> {
        Decimal::try_from_i128_with_scale(self.0.mantissa(), self.0.scale() + 2)
            .ok()
            .map(Rand)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cents_become_rand_without_rounding() {
        let rand = Cents("16.75672".parse().unwrap()).to_rand().unwrap();
        assert_eq!(rand.to_string(), "0.1675672");
    }

    #[test]
    fn only_plain_decimals_are_amounts() {
        for text in ["", ".", "-", "1_000", "26,50", "1e3", "+1", "1.2.3", "NaN"] {
            assert_eq!(
                text.parse::<Rand>(),
                Err(AmountError::Malformed(text.into()))
            );
        }
        let long = format!("0.{}", "1".repeat(40));
        assert_eq!(
            long.parse::<Rand>(),
            Err(AmountError::TooLong(long.clone()))
        );
    }
}
