//! The adjustment, in exact arithmetic. Knows nothing of text or files.

mod adjustment;
#[cfg(feature = "desk")]
pub(crate) mod allocation;
mod cents;
mod factors;
mod fraction;
mod precision;

pub use adjustment::{Adjustment, AdjustmentError, StrikeRounding};
pub(crate) use cents::looks_like_cents;
pub use factors::Factor;
pub(crate) use factors::Factors;
#[cfg(feature = "desk")]
pub(crate) use fraction::Fraction;
pub(crate) use precision::judge;
