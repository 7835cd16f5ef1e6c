//! The evening of an LDT: which notices are due, what stops them, and the record of the run that applies them.

mod applied;
mod due;
mod plan;
mod remarks;
pub(crate) mod run;

pub(crate) use due::{Evening, is_due};
pub(crate) use plan::{Cause, Plan, RunInputs, Stop};
pub(crate) use run::{Input, Inputs, Run, Settings};
