//! From a close and the dividends to prices, factors and strikes.

use rust_decimal::Decimal;

use super::factors::{Factor, Factors};
use super::fraction::Fraction;
use crate::domain::model::{Dividends, Rand};

/// The adjustment for one special dividend at one closing price.
///
/// ```
/// use jse_notices::{Adjustment, Dividends, StrikeRounding};
///
/// let dividends = Dividends::special("0.40".parse()?).with_cash("0.60".parse()?);
/// let adjustment = Adjustment::new("26.50".parse()?, dividends)?;
///
/// assert_eq!(adjustment.adjusted_price().to_string(), "25.50");
/// assert_eq!(adjustment.new_strike("124.42".parse()?, StrikeRounding::Nearest)?.to_string(), "122.50");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Adjustment {
    spot: Rand,
    adjusted: Rand,
    futures_factor: Decimal,
    options_factor: Decimal,
    pub(super) factors: Factors,
}

/// How a new strike comes to a whole cent. The exchange states no rule.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StrikeRounding {
    /// To the nearest cent, halves up.
    #[default]
    Nearest,
    /// Down to the cent.
    Down,
}

impl StrikeRounding {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Nearest, Self::Down];

    /// The spelling in a run's record and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Nearest => "nearest",
            Self::Down => "down",
        }
    }
}

/// Amounts that give no adjustment.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AdjustmentError {
    /// An amount is under zero.
    #[error("the {name} is {amount}, and cannot be negative")]
    Negative {
        /// Which amount.
        name: &'static str,
        /// Its value.
        amount: Rand,
    },
    /// The dividends take up the whole price.
    #[error(
        "a close of {close} leaves an adjusted price of {adjusted}, which must be above zero; \
         are the close and the dividends all in rand?"
    )]
    NothingLeft {
        /// The closing price.
        close: Rand,
        /// The close less both dividends.
        adjusted: Rand,
    },
    /// The amounts are too large, or have too many digits, for exact arithmetic.
    #[error(
        "overflow: the amounts are too large, or have too many digits, to compute with exactly"
    )]
    Overflow,
}

impl Adjustment {
    /// The adjustment for `dividends`, given the official close on the LDT.
    ///
    /// # Errors
    /// Fails on a negative amount, an adjusted price at or under zero, or an overflow.
    pub fn new(close: Rand, dividends: Dividends) -> Result<Self, AdjustmentError> {
        not_negative("close", close)?;
        not_negative("special dividend", dividends.special)?;
        not_negative("cash dividend", dividends.cash)?;
        let spot = subtract(close, dividends.cash).ok_or(AdjustmentError::Overflow)?;
        let adjusted = subtract(spot, dividends.special).ok_or(AdjustmentError::Overflow)?;
        if adjusted <= Rand::ZERO {
            return Err(AdjustmentError::NothingLeft { close, adjusted });
        }
        let positions = Factor::new(spot.to_decimal(), adjusted.to_decimal());
        let positions = positions.ok_or(AdjustmentError::Overflow)?;
        let strikes = positions.inverse();
        Ok(Self {
            spot,
            adjusted,
            futures_factor: positions.to_decimal(),
            options_factor: strikes.to_decimal(),
            factors: Factors { positions, strikes },
        })
    }

    /// The close less the cash dividend.
    pub const fn spot_price(&self) -> Rand {
        self.spot
    }

    /// The spot price less the special dividend.
    pub const fn adjusted_price(&self) -> Rand {
        self.adjusted
    }

    /// Spot price over adjusted price, which multiplies positions. Right to at least 20 decimals.
    pub const fn futures_factor(&self) -> Decimal {
        self.futures_factor
    }

    /// Adjusted price over spot price, which multiplies strikes. Right to at least 20 decimals.
    pub const fn options_factor(&self) -> Decimal {
        self.options_factor
    }

    /// The strike that replaces `old`, in whole cents, from the exact ratio of the prices.
    ///
    /// # Errors
    /// Fails on a negative strike or an overflow.
    pub fn new_strike(&self, old: Rand, rounding: StrikeRounding) -> Result<Rand, AdjustmentError> {
        self.factors.new_strike(old, rounding)
    }
}

impl Factors {
    pub fn new_strike(&self, old: Rand, rounding: StrikeRounding) -> Result<Rand, AdjustmentError> {
        not_negative("strike", old)?;
        strike_in_cents(old.to_decimal(), self.strikes.ratio(), rounding)
            .and_then(|cents| Decimal::try_from_i128_with_scale(cents.try_into().ok()?, 2).ok())
            .map(Rand::new)
            .ok_or(AdjustmentError::Overflow)
    }
}

fn strike_in_cents(old: Decimal, factor: Fraction, rounding: StrikeRounding) -> Option<u128> {
    let (old, cent, _) = on_one_scale(old, Decimal::new(1, 2))?;
    let cents = factor
        .over(cent.unsigned_abs())?
        .times(old.unsigned_abs())?;
    Some(match rounding {
        StrikeRounding::Nearest => cents.nearest(),
        StrikeRounding::Down => cents.whole,
    })
}

fn not_negative(name: &'static str, amount: Rand) -> Result<(), AdjustmentError> {
    if amount < Rand::ZERO {
        Err(AdjustmentError::Negative { name, amount })
    } else {
        Ok(())
    }
}

/// `Decimal::checked_sub` rounds when the difference needs too many digits; this fails instead.
fn subtract(from: Rand, amount: Rand) -> Option<Rand> {
    let (from, amount, scale) = on_one_scale(from.to_decimal(), amount.to_decimal())?;
    Decimal::try_from_i128_with_scale(from.checked_sub(amount)?, scale)
        .ok()
        .map(Rand::new)
}

/// Two decimals as whole numbers of the same small unit, and that unit's decimals.
pub(super) fn on_one_scale(a: Decimal, b: Decimal) -> Option<(i128, i128, u32)> {
    let (a, b) = (a.normalize(), b.normalize());
    let scale = a.scale().max(b.scale());
    let units = |value: Decimal| {
        value
            .mantissa()
            .checked_mul(10_i128.pow(scale - value.scale()))
    };
    Some((units(a)?, units(b)?, scale))
}
