//! What named people have decided. Decisions are kept beside the records, which are never changed.

mod confirmation;
#[cfg(feature = "desk")]
mod confirming;
#[cfg(feature = "desk")]
mod signature;
mod snapshot;

pub use confirmation::Confirmation;
#[cfg(feature = "desk")]
pub use confirming::{ConfirmError, Confirmed};
#[cfg(feature = "desk")]
pub use signature::Signature;
