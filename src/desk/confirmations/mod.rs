//! Terms that a named person has supplied or overruled. They are kept beside a record, which is never changed.

mod basis;
mod confirmation;
mod register;
mod settled;
#[cfg(feature = "cli")]
mod signing;
mod term_set;

pub use confirmation::Confirmation;
pub(crate) use register::{Entry, Register};
#[cfg(feature = "cli")]
pub(crate) use settled::Settled;
#[cfg(feature = "cli")]
pub(crate) use signing::{Signature, sign};
#[cfg(feature = "cli")]
pub(crate) use term_set::Term;
pub(crate) use term_set::TermSet;
