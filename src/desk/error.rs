//! Why the desk did not do what it was asked.

use std::io;
use std::path::{Path, PathBuf};

use super::book::BookError;
use super::decisions::ConfirmError;
use super::evening::Stopped;
use super::one_notice::Refused;
use super::store::StoreError;
use crate::domain::engine::AdjustmentError;
use crate::domain::model::NoticeId;

/// Why an operation of a [`Desk`](super::Desk) failed. Nothing was changed, unless the variant says so.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DeskError {
    /// A file cannot be read, written or used.
    #[error("{}: {cause}", path.display())]
    File {
        /// As it was given.
        path: PathBuf,
        /// What is wrong, and what to do.
        cause: String,
    },
    /// A book cannot be read or adjusted.
    #[error("{}: {error}", path.display())]
    Book {
        /// As it was given.
        path: PathBuf,
        /// Each problem, with its row and column.
        error: BookError,
    },
    /// The store cannot be opened or written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// These files of the store cannot be used, and may bear on the operation.
    #[error("nothing was done, as the store is damaged; {}", how_to_settle(.0))]
    Damaged(Vec<StoreError>),
    /// An announcement cannot be read, and may bear on the operation.
    #[error(
        "nothing was done, as an announcement that cannot be read may bear on it; save it again, or take it out"
    )]
    UnreadAnnouncement,
    /// The notice's terms may not be used.
    #[error("{}: {}", .0.path.display(), .0.refusal)]
    Refused(Box<Refused>),
    /// The terms that a person gave make no sense for the notice.
    #[error("{notice}: {cause}")]
    Confirm {
        /// The notice.
        notice: NoticeId,
        /// What is wrong with them.
        cause: ConfirmError,
    },
    /// The close and the amounts give no factor.
    #[error(transparent)]
    Adjustment(#[from] AdjustmentError),
    /// The evening cannot be applied until these things are cleared.
    #[error("{0}")]
    Stopped(Box<Stopped>),
    /// The request contradicts itself or the store.
    #[error("{0}")]
    Request(String),
    /// The caller's writer failed.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    /// The journal could not be written, so the decision or run does not count.
    #[error("{0}; nothing was recorded")]
    Unrecorded(StoreError),
    /// A decision lacks a name or a reason.
    #[error("a decision needs a name and a reason")]
    Unsigned,
    /// The store or a file has changed since the preview, so this would book something else.
    #[error("something has changed since the preview, so nothing was booked; preview it again")]
    Changed,
    /// The run counts, but its results could not all be put in place.
    #[error(
        "the run {run} is booked, but {cause}; `jse-notices reissue {run} --output DIR` writes its results"
    )]
    Undelivered {
        /// Its id.
        run: String,
        /// What went wrong.
        cause: StoreError,
    },
}

impl DeskError {
    pub(crate) fn file<E: ToString>(path: &Path) -> impl FnOnce(E) -> Self {
        move |cause| Self::File {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }

    pub(crate) fn book(path: &Path) -> impl FnOnce(BookError) -> Self {
        move |error| Self::Book {
            path: path.to_owned(),
            error,
        }
    }
}

fn how_to_settle(failures: &[StoreError]) -> &'static str {
    if failures.iter().any(StoreError::is_repairable) {
        "restore those files from a backup, or run `jse-notices repair --by NAME --reason TEXT` to join up all that is left"
    } else {
        "restore those files from a backup, or ingest their notices again"
    }
}
