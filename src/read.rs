//! The one way through: bytes, source, parse, check, record.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::calendar::Calendar;
use crate::check::Detail;
use crate::model::{Record, Source};
use crate::parse::Statements;
use crate::source::{self, Clean, Document, SourceError};
use crate::{check, parse};

/// Reads and checks every notice in one file's `bytes`. `path` is only a name for the records.
///
/// The file may be text, PDF, DOCX, a web page or a mail, told by its content. There is always at least one record:
/// a file that cannot be read, or holds no notice, gives one whose [`Outcome`](crate::Outcome) says so.
pub fn read(path: &str, bytes: &[u8], calendar: &Calendar) -> Vec<Record> {
    readings(&[(path, bytes)], calendar, Detail::Whole).into_iter().flatten().map(|reading| reading.record).collect()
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

/// The readings of each file, which is a name and its bytes.
///
/// All the files go through one stage before any goes on. Together the stages outgrow the processor's cache, and a
/// few files at a time keep each one warm.
pub(crate) fn readings(files: &[(&str, &[u8])], calendar: &Calendar, detail: Detail) -> Vec<Vec<Reading>> {
    let mut sources = Vec::with_capacity(files.len());
    let mut documents: Vec<(usize, Result<Arc<Document>, SourceError>)> = Vec::with_capacity(files.len());
    for (file, &(path, bytes)) in files.iter().enumerate() {
        let opened = source::open(bytes);
        // Past the limit, the caller may have read only the start of the file.
        let sha256 = (detail == Detail::Whole && bytes.len() <= source::limits::FILE_BYTES).then(|| sha256(bytes));
        sources.push(Source { path: path.to_owned(), sha256, kind: opened.kind, part: None });
        documents.extend(opened.documents.into_iter().map(|document| (file, document.map(Arc::new))));
    }
    let texts: Vec<_> = documents
        .iter()
        .map(|(_, document)| document.as_ref().map(|document| (document, Clean::new(document))))
        .collect();
    let parsed: Vec<_> =
        texts.iter().map(|text| parse::notices(&text.as_ref().map_err(|&error| error.clone())?.1)).collect();

    let mut found: Vec<Vec<Reading>> = files.iter().map(|_| Vec::new()).collect();
    for ((&(file, _), text), notices) in documents.iter().zip(&texts).zip(parsed) {
        let new = match (text, notices) {
            (Ok((document, clean)), Ok(notices)) => {
                let examine = |notice| check::examine(clean, notice, calendar, sources[file].clone(), detail);
                with_excerpts(document, clean, &notices, examine)
            }
            (_, notices) => notices.err().into_iter().map(|error| Reading::failed(&sources[file], error)).collect(),
        };
        // A mail often carries one notice twice: as text and as a web page, or in its body and attached.
        let is_repeat =
            |reading: &Reading| found[file].iter().any(|other| is_same_notice(&other.record, &reading.record));
        let new: Vec<_> = new.into_iter().filter(|reading| !is_repeat(reading)).collect();
        found[file].extend(new);
    }
    let is_blank = files.iter().map(|(_, bytes)| bytes.trim_ascii().is_empty());
    found
        .into_iter()
        .zip(sources)
        .zip(is_blank)
        .map(|((readings, source), is_blank)| settle(readings, source, is_blank))
        .collect()
}

fn with_excerpts<'a>(
    document: &Arc<Document>,
    clean: &Clean<'_>,
    notices: &'a [Statements],
    examine: impl Fn(&'a Statements) -> Record,
) -> Vec<Reading> {
    // Each excerpt runs on to the next header, and the first takes in the letterhead.
    let edge = |index: usize| match notices.get(index) {
        Some(_) if index == 0 => 0,
        Some(notice) => clean.original(notice.header.anchor).start,
        None => document.text().len(),
    };
    let reading = |(index, notice)| Reading {
        text: Some(Excerpt { document: Arc::clone(document), bytes: edge(index)..edge(index + 1) }),
        ..examine(notice).into()
    };
    notices.iter().enumerate().map(reading).collect()
}

/// One file's readings, numbered, and never none.
fn settle(mut readings: Vec<Reading>, source: Source, is_blank: bool) -> Vec<Reading> {
    // A covering note can quote enough of a notice to pass for a broken one.
    if readings.iter().any(|reading| reading.record.id().is_some()) {
        readings.retain(|reading| reading.record.id().is_some() || reading.is_more_than_a_quote());
    }
    match readings.len() {
        0 => readings.push(check::not_a_notice(source, is_blank).into()),
        1 => {}
        _ => (1..).zip(&mut readings).for_each(|(part, reading)| reading.record.source.part = Some(part)),
    }
    readings
}

impl Reading {
    fn failed(source: &Source, error: SourceError) -> Self {
        Self { record: check::unreadable(source.clone(), &error), text: None, failure: Some(error) }
    }

    fn is_more_than_a_quote(&self) -> bool {
        self.failure.is_some() || !self.record.examples.is_empty()
    }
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
