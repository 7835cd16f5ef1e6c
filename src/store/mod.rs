//! The folder of events: one YAML record per notice, and nothing ever lost.
//!
//! ```text
//! 2019-016.yaml                      the record
//! 2019-016.conflict-1a2b3c4d.yaml    another file's different terms under the same number
//! history/2019-016.5e6f7a8b.yaml     an earlier version
//! ```

mod arrivals;
pub(crate) mod atomic;
mod diff;
mod folder;
mod gate;
mod lock;
mod merge;
mod sources;
mod writer;

pub(crate) use arrivals::Arrivals;
pub(crate) use folder::{StoreError, holding, is_in_history, load, parse, path_of};
pub(crate) use gate::{Comparison, Gate};
pub(crate) use writer::{Change, Filed, Writer};
