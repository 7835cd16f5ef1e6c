//! A file's text as its reader would count it, by line, column and page.

use std::ops::Range;

use super::{Omission, Omitted, SourceError, limits};
use crate::domain::model::Place;

/// Stands in for markup byte for byte, so that hiding it moves no offset.
pub(crate) const HIDDEN: char = '\u{7f}';
/// Characters are counted ahead in blocks of this many bytes, so that columns stay cheap on a very long line.
const BLOCK: usize = 128;
/// A document with a picture and no more letters than this is the picture.
const MAX_CAPTION_LENGTH: usize = 60;
/// What a message calls the body of a mail.
pub(super) const MAIL_TEXT: &str = "the mail's text";

/// The original text of a text file or web page, or the text extracted from any other kind.
#[derive(Debug, Default)]
pub(crate) struct Document {
    text: String,
    /// The same length as `text`, with a web page's markup hidden.
    pub(super) readable: Option<String>,
    line_starts: Vec<usize>,
    chars_before_block: Vec<usize>,
    /// Empty except for a PDF.
    pub(super) page_starts: Vec<usize>,
    /// The PDF pages that hold a picture and no text.
    pub scanned_pages: Vec<u32>,
    /// What it is called in the mail or the archive that it came in.
    pub name: Option<String>,
    /// It is text under the name of a PDF or the like, as when a virus scanner has taken the file's place.
    pub(super) is_misnamed: bool,
    /// It is a mail's own text, so whatever stands above a notice in it is a covering note.
    pub is_mail_text: bool,
    /// A copy of a Word file's page headers and footers, which stand on the pages of all its notices.
    pub page_margins: String,
    /// In the order of the text.
    omissions: Vec<Omission>,
}

impl Document {
    pub fn new(text: String) -> Result<Self, SourceError> {
        if text.len() > limits::TEXT_BYTES {
            return Err(SourceError::TextTooLong);
        }
        let blocks = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += count_chars(block);
            Some(*total)
        });
        let chars_before_block = std::iter::once(0).chain(blocks).collect();
        Ok(Self {
            line_starts: line_starts(&text),
            chars_before_block,
            text,
            ..Self::default()
        })
    }

    /// The words of a text that has no file of its own for lines and columns to point into.
    pub(super) fn extracted(
        marked: &str,
        mut omissions: Vec<Omission>,
    ) -> Result<Self, SourceError> {
        let (mut read, mut hidden) = (0, 0);
        for omission in &mut omissions {
            let at = marked.floor_char_boundary(omission.at).max(read);
            hidden += marked[read..at].matches(HIDDEN).count();
            (read, omission.at) = (at, at - hidden);
        }
        Ok(Self::new(marked.replace(HIDDEN, ""))?.with_omissions(omissions))
    }

    /// A mail's own text with its subject as the first line, as a person sees it.
    pub fn under_subject(&self, subject: &str) -> Result<Self, SourceError> {
        let head = format!("Subject: {subject}\n\n");
        let omissions = self.omissions.iter().map(|it| Omission {
            at: it.at + head.len(),
            what: it.what.clone(),
        });
        let mut document = Self::new(format!("{head}{}", self.text))?.with_omissions(omissions);
        (document.name, document.is_mail_text) = (self.name.clone(), true);
        Ok(document)
    }

    pub(super) fn without_markup(self) -> Result<Self, SourceError> {
        match &self.readable {
            Some(readable) => Self::extracted(readable, self.omissions),
            None => Ok(self),
        }
    }

    /// Notes what the reader left out. An offset past the end of the text counts as its end.
    pub(super) fn with_omissions(mut self, omissions: impl IntoIterator<Item = Omission>) -> Self {
        self.omissions.extend(omissions);
        for omission in &mut self.omissions {
            omission.at = self.text.floor_char_boundary(omission.at);
        }
        self.omissions.sort_by_key(|omission| omission.at);
        self
    }

    /// What was left out of `bytes`. Whatever followed the last word belongs to the last part of the text.
    pub fn omissions(&self, bytes: Range<usize>) -> &[Omission] {
        let before = |offset| {
            self.omissions
                .partition_point(|omission| omission.at < offset)
        };
        let end = bytes.end + usize::from(bytes.end == self.text.len());
        &self.omissions[before(bytes.start)..before(end.max(bytes.start))]
    }

    /// For a document in which no notice was found: a part of it that could not be read, and may be one.
    pub fn unread_part(&self) -> Option<SourceError> {
        let mut omitted = self.omissions.iter().map(|omission| &omission.what);
        let name = self
            .name
            .as_deref()
            .or(self.is_mail_text.then_some(MAIL_TEXT));
        // A file on its own has a record whose findings name these.
        let unreadable = omitted
            .clone()
            .filter(|_| name.is_some())
            .find_map(|what| match what {
                Omitted::Unreadable(message) => Some(message.clone()),
                _ => None,
            });
        let is_picture = || {
            let mut letters = self.readable().chars().filter(|c| c.is_alphanumeric());
            !self.is_mail_text && letters.nth(MAX_CAPTION_LENGTH).is_none()
        };
        let part = match (unreadable, self.scanned_pages.first()) {
            (Some(message), _) => message,
            (_, Some(page)) => format!("page {page} is a picture with no text"),
            _ if self.is_misnamed => "it is not what its name says".to_owned(),
            _ if omitted.any(|what| matches!(what, Omitted::Inset(_))) && is_picture() => {
                "it is a picture with next to no text".to_owned()
            }
            _ => return None,
        };
        let error = SourceError::PartUnread(part);
        Some(match name {
            Some(name) => error.within(name),
            None => error,
        })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text with any markup hidden, at the same offsets.
    pub fn readable(&self) -> &str {
        self.readable.as_deref().unwrap_or(&self.text)
    }

    pub fn place(&self, bytes: Range<usize>) -> Place {
        let ((line, column), (end_line, end_column)) =
            (self.position(bytes.start), self.position(bytes.end));
        let page = self
            .page_starts
            .partition_point(|&start| start <= bytes.start);
        Place {
            line,
            column,
            end_line,
            end_column,
            page: (page > 0).then_some(page as u32),
        }
    }

    fn position(&self, offset: usize) -> (u32, u32) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.chars_before(offset) - self.chars_before(self.line_starts[line - 1]) + 1;
        (line as u32, column as u32)
    }

    fn chars_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.chars_before_block[block] + count_chars(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

#[cfg(feature = "desk")]
impl Document {
    /// The bytes that `place` covers.
    pub fn bytes(&self, place: Place) -> Range<usize> {
        self.offset(place.line, place.column)..self.offset(place.end_line, place.end_column)
    }

    /// The bytes of a line, without its ending.
    pub fn line(&self, line: u32) -> Range<usize> {
        let start_of = |index: usize| *self.line_starts.get(index).unwrap_or(&self.text.len());
        let start = start_of((line as usize).saturating_sub(1));
        let words = self.text[start..start_of(line as usize)].trim_end_matches(LINE_ENDS);
        start..start + words.len()
    }

    fn offset(&self, line: u32, column: u32) -> usize {
        let wanted = self.chars_before(self.line(line).start) + (column as usize).saturating_sub(1);
        let block = self
            .chars_before_block
            .partition_point(|&chars| chars <= wanted)
            - 1;
        let start = self.text.ceil_char_boundary(block * BLOCK);
        let found = self.text[start..]
            .char_indices()
            .nth(wanted - self.chars_before_block[block]);
        found.map_or(self.text.len(), |(at, _)| start + at)
    }
}

pub(super) const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

fn line_starts(text: &str) -> Vec<usize> {
    let bytes = text.as_bytes();
    let usual = memchr::memchr2_iter(b'\n', b'\r', bytes);
    // The last bytes of the three line ends outside ASCII.
    let rare = memchr::memchr3_iter(0x85, 0xa8, 0xa9, bytes);
    let ends_line = |&at: &usize| {
        text.get(..=at)
            .is_some_and(|line| line.ends_with(LINE_ENDS))
            && !bytes[at..].starts_with(b"\r\n")
    };
    let ends = usual.chain(rare).filter(ends_line);
    let mut starts: Vec<usize> = ends.map(|at| at + 1).chain([0]).collect();
    starts.sort_unstable();
    starts
}

fn count_chars(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        bytes.len()
    } else {
        bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
    }
}
