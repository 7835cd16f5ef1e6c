//! The adjustment, in exact arithmetic. Knows nothing of text or files.

mod adjustment;
#[cfg(feature = "desk")]
pub(crate) mod allocation;
mod cents;
mod factors;
mod precision;
mod ratio;

pub use adjustment::{Adjustment, AdjustmentError, StrikeRounding};
pub(crate) use cents::looks_like_cents;
pub use factors::Factor;
pub(crate) use factors::Factors;
pub(crate) use precision::judge;
#[cfg(feature = "desk")]
pub(crate) use ratio::Ratio;
