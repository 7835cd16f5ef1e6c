//! Terms that a named person has supplied or overruled. They are kept beside a record, which is never changed.

mod confirmation;
mod effective_terms;
mod register;
#[cfg(feature = "desk")]
mod signing;
mod snapshot;
mod term_set;

pub use confirmation::Confirmation;
#[cfg(feature = "desk")]
pub(crate) use effective_terms::EffectiveTerms;
pub(crate) use register::{Entry, Register};
#[cfg(feature = "desk")]
pub(crate) use signing::{Signature, sign};
#[cfg(feature = "desk")]
pub(crate) use term_set::Term;
pub(crate) use term_set::TermSet;
