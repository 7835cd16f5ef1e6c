//! The evening of an LDT: which notices are due, what stops them, and the run that applies them.

mod applied;
mod apply;
mod due;
mod plan;
mod run;
mod stop;

pub(crate) use applied::applied;
pub use apply::{Applied, ApplyRequest};
pub(crate) use due::is_due;
pub use run::{AppliedEvent, PassedOver, Run, RunFiles, RunSettings};
pub use stop::{Cause, Stop, Stopped};
