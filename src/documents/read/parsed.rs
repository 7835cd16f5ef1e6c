//! A file's documents, each with the notices in it.

use crate::documents::parse::{self, Statements};
use crate::text::formats::{Clean, Document, Mail, SourceError, limits};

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

/// A mail may be the notice itself, with the number only in its subject. Its text is then read again with that.
pub(super) fn read_under_subjects(documents: &mut [Result<Parsed, SourceError>], mails: &[Mail]) {
    let is_numbered = |parsed: &Parsed| parsed.notices.iter().any(|it| it.header.id.is_some());
    for mail in mails.iter().filter(|it| !it.head.subject.is_empty()) {
        let mut carried = documents[mail.documents.clone()].iter();
        if carried.any(|it| it.as_ref().map_or(true, is_numbered)) {
            continue;
        }
        for &body in &mail.bodies {
            let titled = documents[body]
                .iter()
                .map(|it| it.clean.document.under_subject(&mail.head.subject));
            let again = all(titled.collect())
                .into_iter()
                .flatten()
                .find(is_numbered);
            if let Some(parsed) = again.filter(|it| it.notices.len() == 1) {
                documents[body] = Ok(parsed);
            }
        }
    }
}
