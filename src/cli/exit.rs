//! How a command ends.

use std::io;
use std::path::{Path, PathBuf};

use crate::desk::book::{BookError, Remedy};
use crate::desk::store::StoreError;
use crate::text::display::count;

/// How a command ended. The worse outranks the better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Done = 0,
    Flagged = 1,
    BadInput = 2,
}

impl Exit {
    pub const fn flagged_if(is_flagged: bool) -> Self {
        if is_flagged {
            Self::Flagged
        } else {
            Self::Done
        }
    }

    pub const fn bad_input_if(is_bad: bool) -> Self {
        if is_bad { Self::BadInput } else { Self::Done }
    }
}

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
pub(super) enum Error {
    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: String },
    #[error("{}: {error}", path.display())]
    Book { path: PathBuf, error: BookError },
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Adjustment(#[from] crate::domain::engine::AdjustmentError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("{0}")]
    Usage(String),
    #[error("nothing was written: {} to clear", count(*.0, "thing"))]
    Stopped(usize),
    /// It came before any result was written.
    #[error("nothing was written")]
    Unwritten(Box<Self>),
    /// It came while results were being put in place, so some may be there.
    #[error(transparent)]
    Delivery(StoreError),
}

impl Error {
    pub fn book(path: &Path) -> impl FnOnce(BookError) -> Self {
        move |error| Self::Book {
            path: path.to_owned(),
            error,
        }
    }

    /// What to print, a line for each problem.
    pub fn lines(&self) -> Vec<String> {
        let (path, error) = match self {
            Self::Book { path, error } => (path, error),
            Self::Unwritten(cause) => return [cause.lines(), vec![self.to_string()]].concat(),
            _ => return vec![self.to_string()],
        };
        let remedy = match error.remedy {
            Some(Remedy::NameColumn) => "; say which is which with --column ROLE=HEADING",
            Some(Remedy::NameSheet) => "; name each sheet to read with --sheet",
            Some(Remedy::NameEither) => {
                "; name its columns with --column ROLE=HEADING, or each sheet to read with --sheet"
            }
            Some(Remedy::NoDate) => {
                ", or give --column date= if that is not the day of the positions"
            }
            None => "",
        };
        let line = |problem| format!("{}: {problem}{remedy}", path.display());
        error.problems().into_iter().map(line).collect()
    }

    pub fn file<E: ToString>(path: &Path) -> impl FnOnce(E) -> Self {
        move |cause| Self::File {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }
}
