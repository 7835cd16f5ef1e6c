//! What named people have decided. Decisions are kept in the journal, and the records are never changed.

#[cfg(feature = "desk")]
mod approving;
mod confirmation;
#[cfg(feature = "desk")]
mod confirming;
#[cfg(feature = "desk")]
mod signature;
mod snapshot;
#[cfg(feature = "desk")]
mod stated;
#[cfg(feature = "desk")]
mod waiving;

pub use confirmation::Confirmation;
#[cfg(feature = "desk")]
pub use {
    approving::{History, HistoryItem},
    confirming::{ConfirmError, Confirmed},
    signature::Signature,
    waiving::WaiveRequest,
};
