//! What can be wrong with a book, and where.

use super::question::ColumnQuestion;

/// Past this many, the problems of one file are only counted.
const MAX_LISTED: usize = 1000;

/// How many rows or values a message names.
const MAX_NAMED: usize = 8;

/// Everything that stops a file from being used.
#[derive(Debug, Default, thiserror::Error)]
#[error("{}", self.problems().join("\n"))]
pub struct BookError {
    listed: Vec<String>,
    unlisted: usize,
    questions: Vec<ColumnQuestion>,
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
    /// Rows that look like copies or totals may be positions.
    RowsAddUp,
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

    pub(super) fn ask(&mut self, question: ColumnQuestion) {
        self.add(question.to_string());
        self.questions.push(question);
    }

    /// Those of its problems that a person can settle by saying what a column is.
    pub fn questions(&self) -> &[ColumnQuestion] {
        &self.questions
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

/// The first few different names, as a list in a message.
pub(super) fn first_few(names: impl IntoIterator<Item = String>) -> String {
    let mut shown = Vec::new();
    for name in names {
        if shown.contains(&name) {
            continue;
        }
        if shown.len() == MAX_NAMED {
            return format!("{}; and others", shown.join("; "));
        }
        shown.push(name);
    }
    shown.join("; ")
}
