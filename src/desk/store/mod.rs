//! The folder of events: one YAML record per notice, one journal, and nothing ever lost.
//!
//! ```text
//! 2019-016.yaml                      the record
//! 2019-016.conflict-1a2b3c4d.yaml    another file's different terms under the same number
//! history/2019-016.5e6f7a8b.yaml     an earlier version
//! files/SHA256.yaml                  a file that was not wholly understood
//! journal.jsonl, journal.head        every decision and run
//! confirmations/2019-016.yaml        a copy of the terms that people gave for it
//! runs/2019-01-29.9c0d1e2f3a4b.yaml  a copy of a run's record
//! kept/2019-01-29/SHA256             a run's book, prices or bookings
//! inbox/                             files that were dropped on `serve`, unless the settings name a folder
//! ```

pub(crate) mod atomic;
mod chain;
mod contents;
mod copies;
pub(crate) mod delivery;
mod diff;
mod folder;
mod gate;
pub(crate) mod kept;
mod lock;
mod merge;
mod notes;
mod repair;
mod sources;
#[cfg(feature = "web")]
mod versions;
mod writer;

pub(crate) use contents::{StoreContents, load_journal};
pub use folder::StoreError;
pub(crate) use folder::{Horizon, holding, is_in_history, load, parse, path_of};
pub(crate) use gate::{Gate, GateResult};
pub(crate) use lock::Lock;
pub(crate) use sources::original;
#[cfg(feature = "web")]
pub(crate) use versions::{has_records, versions};
pub(crate) use writer::StoreWriter;
pub use writer::{Filed, RecordChange};
