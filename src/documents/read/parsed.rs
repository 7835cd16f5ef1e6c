//! A file's documents, each with the notices in it.

use crate::documents::parse::{self, Statements};
use crate::text::formats::{Clean, Document, SourceError, limits};

pub(super) struct Parsed {
    pub clean: Clean,
    pub notices: Vec<Statements>,
}

/// The limit on notices holds for all the documents together.
pub(super) fn all(
    documents: Vec<Result<Document, SourceError>>,
) -> Vec<Result<Parsed, SourceError>> {
    let mut total = 0;
    let mut parse = |document: Document| {
        if total > limits::NOTICES {
            return Err(SourceError::TooManyNotices);
        }
        let clean = Clean::new(document);
        let notices = parse::notices(&clean)?;
        total += notices.len();
        if total > limits::NOTICES {
            return Err(SourceError::TooManyNotices);
        }
        Ok(Parsed { clean, notices })
    };
    documents
        .into_iter()
        .map(|document| document.and_then(&mut parse))
        .collect()
}
