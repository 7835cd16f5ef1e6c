//! The one way through: bytes, source, parse, check, record.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::calendar::Calendar;
use crate::model::{Outcome, Record, Source};
use crate::source::{self, Clean, Document, SourceError};
use crate::{check, parse};

/// Reads and checks every notice in one file's `bytes`. `path` is only a name for the records.
///
/// The file may be text, PDF, DOCX, a web page or a mail, told by its content. There is always at least one record:
/// a file that cannot be read, or holds no notice, gives one whose [`Outcome`] says so.
pub fn read(path: &str, bytes: &[u8], calendar: &Calendar) -> Vec<Record> {
    readings(path, bytes, calendar).into_iter().map(|reading| reading.record).collect()
}

/// A record with the text that its places refer to.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command line shows the text"))]
#[derive(Clone)]
pub(crate) struct Reading {
    pub record: Record,
    pub text: Option<Excerpt>,
    /// Why there is no text.
    pub failure: Option<SourceError>,
}

/// One notice's part of a document.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command line shows the text"))]
#[derive(Clone)]
pub(crate) struct Excerpt {
    pub document: Arc<Document>,
    pub bytes: std::ops::Range<usize>,
}

impl From<Record> for Reading {
    fn from(record: Record) -> Self {
        Self { record, text: None, failure: None }
    }
}

pub(crate) fn readings(path: &str, bytes: &[u8], calendar: &Calendar) -> Vec<Reading> {
    let opened = source::open(bytes);
    // Past the limit, the caller may have read only the start of the file.
    let sha256 = (bytes.len() <= source::limits::FILE_BYTES).then(|| sha256(bytes));
    let source = Source { path: path.to_owned(), sha256, kind: opened.kind, part: None };

    let mut readings: Vec<Reading> = Vec::new();
    let mut is_empty = true;
    for document in opened.documents {
        is_empty &= document.as_ref().is_ok_and(|document| document.text().trim().is_empty());
        let found = document.and_then(|document| notices_in(document, &source, calendar)).unwrap_or_else(|error| {
            let record = check::unreadable(source.clone(), &error);
            vec![Reading { failure: Some(error), ..record.into() }]
        });
        // A mail often carries one notice twice: as text and as a web page, or in its body and attached.
        let earlier = readings.len();
        for reading in found {
            if !readings[..earlier].iter().any(|other| is_same_notice(&other.record, &reading.record)) {
                readings.push(reading);
            }
        }
    }
    // A covering note can quote enough of a notice to pass for a broken one.
    if readings.iter().any(|reading| reading.record.id().is_some()) {
        readings.retain(|reading| reading.record.id().is_some() || reading.is_more_than_a_quote());
    }
    if readings.len() > 1 {
        (1..).zip(&mut readings).for_each(|(part, reading)| reading.record.source.part = Some(part));
    }
    if readings.is_empty() {
        readings.push(check::not_a_notice(source, is_empty).into());
    }
    readings
}

impl Reading {
    fn is_more_than_a_quote(&self) -> bool {
        self.record.outcome == Outcome::Unreadable
            || !self.record.formulas.is_empty()
            || !self.record.examples.is_empty()
    }
}

fn notices_in(document: Document, source: &Source, calendar: &Calendar) -> Result<Vec<Reading>, SourceError> {
    let document = Arc::new(document);
    let clean = Clean::new(&document);
    let mut readings: Vec<Reading> = Vec::new();
    for statements in parse::notices(&clean)? {
        // Each excerpt runs on to the next header, and the first takes in the letterhead.
        let mut bytes = 0..document.text().len();
        if let Some(previous) = readings.last_mut().and_then(|reading| reading.text.as_mut()) {
            bytes.start = clean.original(statements.header.anchor).start;
            previous.bytes.end = bytes.start;
        }
        let record = check::examine(&clean, &statements, calendar, source.clone());
        readings.push(Reading { text: Some(Excerpt { document: Arc::clone(&document), bytes }), ..record.into() });
    }
    Ok(readings)
}

fn is_same_notice(a: &Record, b: &Record) -> bool {
    let flaws = |record: &Record| {
        record.findings.iter().map(|finding| (finding.rule, finding.found.clone())).collect::<Vec<_>>()
    };
    a.id().is_some() && a.id() == b.id() && a.events == b.events && flaws(a) == flaws(b)
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    let digits = Sha256::digest(bytes).into_iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
