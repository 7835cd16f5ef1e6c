//! The one way through: bytes, formats, parse, check, record.

mod covers;
mod parsed;
mod repeats;
mod threads;

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::documents::check::{self, Detail, Examined, OddWords};
use crate::documents::parse::Statements;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Place, Record, Source, SourceKind, Span, Understanding};
use crate::text::formats::{self, Clean, Document, FileContents, SourceError};
use covers::Cover;
use parsed::Parsed;

/// Reads and checks every notice in one file's `bytes`. `path` is only a name for the records.
///
/// The file may be text, PDF, DOCX, a web page, a mail or a ZIP archive, told by its content. There is always at least one record:
/// a file that cannot be read, or holds no notice, gives one whose [`Outcome`](crate::Outcome) says so.
pub fn read(path: &str, bytes: &[u8], calendar: &Calendar) -> Vec<Record> {
    readings(path, bytes, calendar, Detail::Whole)
        .into_iter()
        .map(|reading| reading.record)
        .collect()
}

/// A record with the text that its places refer to.
#[derive(Clone)]
pub(crate) struct Reading {
    pub record: Record,
    pub text: Option<Excerpt>,
    /// Why there is no text.
    pub failure: Option<SourceError>,
}

/// One notice's part of a document.
#[derive(Clone)]
pub(crate) struct Excerpt {
    pub document: Arc<Document>,
    pub bytes: std::ops::Range<usize>,
    /// Each sentence, heading and row, in order, with how it was understood.
    pub coverage: Vec<(Place, Understanding)>,
    pub odd_words: Vec<OddWords>,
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
    let FileContents {
        kind,
        documents,
        mails,
    } = formats::open(bytes);
    // Past the limit, the caller may have read only the start of the file.
    let is_hashed = detail == Detail::Whole && bytes.len() <= formats::limits::FILE_BYTES;
    let source = Source {
        path: path.to_owned(),
        sha256: is_hashed.then(|| sha256(bytes)),
        kind,
        part: None,
    };
    let mut documents = parsed::all(documents);
    parsed::read_under_subjects(&mut documents, &mails);
    let notices = documents
        .iter()
        .flatten()
        .flat_map(|parsed| &parsed.notices);
    let quotes = repeats::quotes(&notices.collect::<Vec<_>>());
    let covers = covers::find(&mails, &documents, &quotes);
    let file = FileContext {
        source,
        quotes,
        covers,
        calendar,
        detail,
    };

    let mut readings = Vec::new();
    for (index, document) in documents.iter().enumerate() {
        match document {
            Ok(parsed) if parsed.notices.is_empty() => {
                let error = parsed.clean.document.unread_part();
                readings.extend(error.map(|error| Reading::failed(&file.source, error)));
            }
            Ok(parsed) => add_new(&mut readings, file.examine(index, parsed)),
            Err(error) => readings.push(Reading::failed(&file.source, error.clone())),
        }
    }
    match readings.len() {
        0 if kind == Some(SourceKind::Zip) => {
            let error = SourceError::OtherKind("an archive with no notice in it");
            readings.push(Reading::failed(&file.source, error));
        }
        0 => {
            let mut record = check::not_a_notice(file.source, bytes.trim_ascii().is_empty());
            // The notice may be the very thing that was left out.
            for Parsed { clean, .. } in documents.iter().flatten() {
                let whole = 0..clean.document.text().len();
                record
                    .findings
                    .extend(check::omissions(&clean.document, whole, &[]));
            }
            readings.push(record.into());
        }
        1 => {}
        _ => (1..)
            .zip(&mut readings)
            .for_each(|(part, reading)| reading.record.source.part = Some(part)),
    }
    for reading in &mut readings {
        reading.record.identify_findings();
    }
    readings
}

/// Adds one document's readings, but for those that an earlier document gave too.
fn add_new(readings: &mut Vec<Reading>, found: Vec<Reading>) {
    let earlier = readings.len();
    'found: for mut new in found {
        for known in &mut readings[..earlier] {
            // The copy with more findings says what it left out, or has a line added.
            let is_fuller = new.record.findings.len() > known.record.findings.len();
            if is_fuller && new.absorb(known) {
                *known = new;
                continue 'found;
            } else if known.absorb(&new) {
                continue 'found;
            }
        }
        readings.push(new);
    }
}

/// What all the notices of one file are checked with.
struct FileContext<'a> {
    source: Source,
    /// These give no record.
    quotes: Vec<&'a Statements>,
    covers: Vec<Cover>,
    calendar: &'a Calendar,
    detail: Detail,
}

impl FileContext<'_> {
    /// The readings of the file's document with this `index`.
    fn examine(&self, index: usize, Parsed { clean, notices }: &Parsed) -> Vec<Reading> {
        // Each excerpt runs on to the next header, and the first takes in the letterhead.
        let edge = |number: usize| match notices.get(number) {
            Some(_) if number == 0 => 0,
            Some(notice) => clean.original(notice.header.anchor).start,
            None => clean.document.text().len(),
        };
        let reading = |(number, notice): (usize, &Statements)| {
            let Examined {
                mut record,
                coverage,
            } = check::examine(
                clean,
                notice,
                self.calendar,
                self.source.clone(),
                self.detail,
            );
            let (document, bytes) = (Arc::clone(&clean.document), edge(number)..edge(number + 1));
            for cover in &self.covers {
                let remarks = cover.remarks_on(index, notice.header.id);
                check::cover::apply(
                    cover.origin,
                    cover.bearing,
                    &remarks,
                    clean.place(notice.header.anchor),
                    &mut record,
                );
            }
            record.findings.extend(check::omissions(
                &document,
                bytes.clone(),
                &text_only(clean, notice),
            ));
            record.findings.sort_by_key(|finding| finding.place);
            let passages = notice.coverage.iter();
            let odd_words = passages.filter_map(|passage| OddWords::of(clean, passage));
            Reading {
                text: Some(Excerpt {
                    document,
                    bytes,
                    coverage,
                    odd_words: odd_words.collect(),
                }),
                ..record.into()
            }
        };
        let numbered = notices.iter().enumerate();
        let kept = numbered.filter(|(_, notice)| !repeats::is_quote(notice, &self.quotes));
        kept.map(reading).collect()
    }
}

/// The bytes of a notice that have no place for a logo or a signature.
///
/// They are its header down to the subject, and its body down to the last equation, or else the last full stop.
fn text_only(clean: &Clean, notice: &Statements) -> [std::ops::Range<usize>; 2] {
    let anchor = notice.header.anchor;
    let subject = notice.header.subject.unwrap_or(anchor);
    let header = Span::new(anchor.start, subject.start.max(anchor.start));
    let whole = notice.layout.body;
    let words = clean.folded_at(whole);
    let start = whole.end - words.trim_start().len();
    let last_stop = || {
        let stop = if words.trim_end().ends_with('.') {
            words.rfind('.')
        } else {
            words.rfind(". ")
        };
        stop.map_or(start, |at| whole.start + at)
    };
    let last_equation = notice.equations.last();
    let end = last_equation.map_or_else(last_stop, |equation| equation.span.end);
    [header, Span::new(start, end.max(start))].map(|part| clean.original(part))
}

impl Reading {
    /// Takes in a `copy` of its notice. Returns whether that is one.
    fn absorb(&mut self, copy: &Self) -> bool {
        self.text.as_ref().is_some_and(|text| {
            let start = text.document.place(text.bytes.start..text.bytes.start);
            repeats::absorb(&mut self.record, &copy.record, start)
        })
    }

    fn failed(source: &Source, error: SourceError) -> Self {
        Self {
            record: check::unreadable(source.clone(), &error),
            text: None,
            failure: Some(error),
        }
    }
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    let digest = Sha256::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}
