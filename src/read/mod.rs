//! The one way through: bytes, source, parse, check, record.

mod repeats;

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::calendar::Calendar;
use crate::check::{Detail, Examined};
use crate::model::{Place, Record, Source, Understanding};
use crate::parse::Statements;
use crate::source::{self, Clean, Document, SourceError};
use crate::{check, parse};

/// Reads and checks every notice in one file's `bytes`. `path` is only a name for the records.
///
/// The file may be text, PDF, DOCX, a web page or a mail, told by its content. There is always at least one record:
/// a file that cannot be read, or holds no notice, gives one whose [`Outcome`](crate::Outcome) says so.
pub fn read(path: &str, bytes: &[u8], calendar: &Calendar) -> Vec<Record> {
    readings(path, bytes, calendar, Detail::Whole)
        .into_iter()
        .map(|reading| reading.record)
        .collect()
}

/// A record with the text that its places refer to.
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "only the command line shows the text")
)]
#[derive(Clone)]
pub(crate) struct Reading {
    pub record: Record,
    pub text: Option<Excerpt>,
    /// Why there is no text.
    pub failure: Option<SourceError>,
}

/// One notice's part of a document.
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "only the command line shows the text")
)]
#[derive(Clone)]
pub(crate) struct Excerpt {
    pub document: Arc<Document>,
    pub bytes: std::ops::Range<usize>,
    /// Each sentence, heading and row, in order, with how it was understood.
    pub account: Vec<(Place, Understanding)>,
}

impl From<Record> for Reading {
    fn from(record: Record) -> Self {
        Self {
            record,
            text: None,
            failure: None,
        }
    }
}

/// The file's readings, numbered where there are several, and never none.
pub(crate) fn readings(
    path: &str,
    bytes: &[u8],
    calendar: &Calendar,
    detail: Detail,
) -> Vec<Reading> {
    let (kind, documents) = source::open(bytes);
    // Past the limit, the caller may have read only the start of the file.
    let is_hashed = detail == Detail::Whole && bytes.len() <= source::limits::FILE_BYTES;
    let parse = |document: Document| {
        let clean = Clean::new(document);
        parse::notices(&clean).map(|notices| (clean, notices))
    };
    let file = File {
        source: Source {
            path: path.to_owned(),
            sha256: is_hashed.then(|| sha256(bytes)),
            kind,
            part: None,
        },
        documents: documents
            .into_iter()
            .map(|document| document.and_then(parse))
            .collect(),
        detail,
        is_blank: bytes.trim_ascii().is_empty(),
    };
    file.check(calendar)
}

struct File {
    source: Source,
    documents: Vec<Result<(Clean, Vec<Statements>), SourceError>>,
    detail: Detail,
    is_blank: bool,
}

impl File {
    fn check(self, calendar: &Calendar) -> Vec<Reading> {
        let all = self
            .documents
            .iter()
            .flatten()
            .flat_map(|(_, notices)| notices);
        let quotes = repeats::quotes(&all.collect::<Vec<_>>());
        let mut readings: Vec<Reading> = Vec::new();
        for document in &self.documents {
            let mut found = match document {
                Ok((clean, notices)) => self.examine(clean, notices, &quotes, calendar),
                Err(error) => vec![Reading::failed(&self.source, error.clone())],
            };
            found.retain(|new| {
                !readings
                    .iter()
                    .any(|known| repeats::is_same_notice(&known.record, &new.record))
            });
            readings.append(&mut found);
        }

        match readings.len() {
            0 => readings.push(check::not_a_notice(self.source, self.is_blank).into()),
            1 => {}
            _ => (1..)
                .zip(&mut readings)
                .for_each(|(part, reading)| reading.record.source.part = Some(part)),
        }
        readings
    }

    fn examine(
        &self,
        clean: &Clean,
        notices: &[Statements],
        quotes: &[&Statements],
        calendar: &Calendar,
    ) -> Vec<Reading> {
        // Each excerpt runs on to the next header, and the first takes in the letterhead.
        let edge = |index: usize| match notices.get(index) {
            Some(_) if index == 0 => 0,
            Some(notice) => clean.original(notice.header.anchor).start,
            None => clean.document.text().len(),
        };
        let reading = |(index, notice)| {
            let Examined {
                mut record,
                account,
            } = check::examine(clean, notice, calendar, self.source.clone(), self.detail);
            let (document, bytes) = (Arc::clone(&clean.document), edge(index)..edge(index + 1));
            record
                .findings
                .extend(check::omissions(&document, bytes.clone()));
            record.findings.sort_by_key(|finding| finding.place);
            Reading {
                text: Some(Excerpt {
                    document,
                    bytes,
                    account,
                }),
                ..record.into()
            }
        };
        let is_kept = |(_, notice): &(usize, &Statements)| {
            !quotes.iter().any(|quote| std::ptr::eq(*quote, *notice))
        };
        notices
            .iter()
            .enumerate()
            .filter(is_kept)
            .map(reading)
            .collect()
    }
}

impl Reading {
    fn failed(source: &Source, error: SourceError) -> Self {
        Self {
            record: check::unreadable(source.clone(), &error),
            text: None,
            failure: Some(error),
        }
    }
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    let digits = Sha256::digest(bytes)
        .into_iter()
        .flat_map(|byte| [byte >> 4, byte & 0xf]);
    digits
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
