//! How much of a notice's text was understood.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A notice's sentences, headings and rows, counted by how they were understood.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Sentences {
    /// Those of which every word was understood.
    pub read: u32,
    /// Those that are, word for word, the exchange's standard text.
    pub standard: u32,
    /// Those that a person must read.
    pub unread: u32,
}

/// How one sentence, heading or row was understood.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Understanding {
    Read,
    /// With a line on what the passage is.
    Standard(&'static str),
    Unread,
}

impl FromIterator<Understanding> for Sentences {
    fn from_iter<I: IntoIterator<Item = Understanding>>(all: I) -> Self {
        let mut counts = Self::default();
        for understanding in all {
            match understanding {
                Understanding::Read => counts.read += 1,
                Understanding::Standard(_) => counts.standard += 1,
                Understanding::Unread => counts.unread += 1,
            }
        }
        counts
    }
}
