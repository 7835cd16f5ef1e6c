//! What can be wrong with a book, and where.

/// Past this many, the problems of one file are only counted.
const MAX_LISTED: usize = 1000;

/// Everything that stops a file from being used.
#[derive(Debug, Default, thiserror::Error)]
#[error("{}", self.problems().join("\n"))]
pub struct BookError {
    listed: Vec<String>,
    unlisted: usize,
    pub(crate) remedy: Option<Remedy>,
}

/// What the caller can say to settle a problem, with the file left as it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Remedy {
    NameColumn,
    NameSheet,
    /// A sheet has no header that is known, and may or may not be part of the book.
    NameEither,
    /// The column of dates may tell something other than the day of the positions.
    NoDate,
}

impl BookError {
    pub(super) fn new(problem: impl Into<String>) -> Self {
        Self {
            listed: vec![problem.into()],
            ..Self::default()
        }
    }

    pub(super) fn settled_by(mut self, remedy: impl Into<Option<Remedy>>) -> Self {
        self.remedy = remedy.into();
        self
    }

    pub(super) fn add(&mut self, problem: String) {
        if self.listed.len() < MAX_LISTED {
            self.listed.push(problem);
        } else {
            self.unlisted += 1;
        }
    }

    pub(super) fn extend(&mut self, problems: impl IntoIterator<Item = String>) {
        problems.into_iter().for_each(|problem| self.add(problem));
    }

    /// An error if any problem was added.
    pub(super) fn into_result(self) -> Result<(), Self> {
        if self.listed.is_empty() {
            Ok(())
        } else {
            Err(self)
        }
    }

    /// A line for each.
    pub fn problems(&self) -> Vec<String> {
        let rest = (self.unlisted > 0).then(|| format!("and {} more", self.unlisted));
        self.listed.iter().cloned().chain(rest).collect()
    }
}

/// A cell in a message: quoted, and cut if it is long.
pub(super) fn quoted(cell: &str) -> String {
    match cell.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &cell[..end]),
        None => format!("{cell:?}"),
    }
}
