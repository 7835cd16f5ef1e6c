//! The evening of an LDT: which notices are due, what stops them, the run that applies them, and its corrections.

mod apply;
mod corrections;
mod doubts;
mod due;
mod ledger;
mod plan;
mod request;
mod results;
#[cfg(feature = "web")]
mod review;
mod run;
mod stop;
mod verify;

pub use apply::{Applied, Booked};
pub use corrections::VoidRequest;
pub use doubts::Doubt;
pub(crate) use due::{Due, Evening, is_due};
pub(crate) use ledger::Ledger;
pub(crate) use plan::Readiness;
pub use request::ApplyRequest;
pub(crate) use results::Results;
pub(crate) use run::MAIN_BOOK;
pub use run::{AppliedEvent, PassedOver, Run, RunFiles, RunKind, RunSettings};
pub use stop::{Cause, Stop, Stopped};
pub use verify::Verified;
