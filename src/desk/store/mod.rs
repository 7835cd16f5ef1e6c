//! The folder of events: one YAML record per notice, and nothing ever lost.
//!
//! ```text
//! 2019-016.yaml                      the record
//! 2019-016.conflict-1a2b3c4d.yaml    another file's different terms under the same number
//! history/2019-016.5e6f7a8b.yaml     an earlier version
//! confirmations/2019-016.yaml        the terms that people gave for it
//! runs/2019-01-29.9c0d1e2f3a4b.yaml  an evening that was applied
//! ```

pub(crate) mod atomic;
mod confirmations;
mod contents;
pub(crate) mod delivery;
mod diff;
mod folder;
mod gate;
mod lock;
mod merge;
mod runs;
mod sources;
mod writer;

pub(crate) use contents::StoreContents;
pub use folder::StoreError;
pub(crate) use folder::{holding, is_in_history, load, parse, path_of};
pub(crate) use gate::{Gate, GateResult};
pub(crate) use lock::Lock;
pub(crate) use writer::StoreWriter;
pub use writer::{Filed, RecordChange};
