//! Tells an amount that was typed in cents where rand were meant.

use crate::domain::model::Rand;

/// An amount this many times what was expected is more likely to be in cents than to be right.
const MIN_CENTS_MULTIPLE: u32 = 20;

pub(crate) fn looks_like_cents(amount: Rand, expected: Rand) -> bool {
    amount.to_decimal()
        >= expected
            .to_decimal()
            .saturating_mul(MIN_CENTS_MULTIPLE.into())
}
