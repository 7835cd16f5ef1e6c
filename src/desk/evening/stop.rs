//! What stops an evening.

use std::fmt;

use super::doubts::Doubt;
use crate::desk::DeskError;
use crate::desk::clearance::Refusal;
use crate::desk::register::Status;
use crate::desk::unsorted::UnsortedFile;
use crate::domain::engine::AdjustmentError;
use crate::domain::model::{Finding, NoticeId, Rand};
use crate::domain::share_terms::TermName;
use crate::text::display::count;

/// All that must be cleared before an evening can be applied.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stopped {
    /// What stands against the notices.
    pub stops: Vec<Stop>,
    /// The files that a person must look at.
    pub files: Vec<UnsortedFile>,
    /// Why the book cannot be read, if that is so too.
    pub book: Option<DeskError>,
}

/// One thing that stands against one share of a notice.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stop {
    /// The notice.
    pub notice: NoticeId,
    /// The share, if it is known.
    pub share: Option<String>,
    /// How the notice stands.
    pub status: Status,
    /// The path that the notice was read from.
    pub source: String,
    /// What is wrong.
    pub cause: Cause,
    /// The terms that a person would have to confirm.
    pub missing: Vec<TermName>,
    /// The later notices that have put it in doubt.
    pub doubts: Vec<Doubt>,
    /// Whether the notice gave a ratio, a new code or a close-out price that a person could accept.
    pub has_stated_terms: bool,
    /// The open findings behind it, each with the path of its file.
    pub findings: Vec<(String, Finding)>,
}

/// Why a notice cannot be applied.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// Its terms may not be used.
    #[error(transparent)]
    Refused(Refusal),
    /// The prices file does not give the share's close.
    #[error("{0}")]
    NoClose(String),
    /// The close and the amounts give no factor.
    #[error(transparent)]
    Arithmetic(AdjustmentError),
    /// This other notice adjusts the same share.
    #[error("{0} adjusts the same share this evening, and their order is not known")]
    SameShare(NoticeId),
    /// Another book of the evening has been booked on another close.
    #[error("its close is {close} here, and {booked} in the book {book}")]
    OtherClose {
        /// In this run's prices.
        close: Rand,
        /// The one that was booked on.
        booked: Rand,
        /// The other book.
        book: String,
    },
    /// A run has applied it. The text says whose, and when.
    #[error("it was {0}, with other inputs; applying it again would adjust positions twice")]
    Applied(String),
}

impl Stop {
    /// The cause in full, with what any later notice says.
    pub fn details(&self) -> String {
        self.with_doubts(&self.cause)
    }

    /// These words, and then what each later notice says.
    pub(crate) fn with_doubts(&self, words: impl fmt::Display) -> String {
        let doubts = self.doubts.iter().map(|doubt| format!("; {doubt}"));
        format!("{words}{}", String::from_iter(doubts))
    }

    /// The details, without the words of its findings.
    pub fn summary(&self) -> String {
        match &self.cause {
            Cause::Refused(refusal) if !self.findings.is_empty() => refusal.headline(),
            _ => self.details(),
        }
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let things = self.stops.len() + self.files.len() + usize::from(self.book.is_some());
        write!(
            f,
            "nothing was written: {} to clear",
            count(things, "thing")
        )
    }
}
