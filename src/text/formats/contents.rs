//! The documents in a file, however deep in mails and archives.

use std::ops::Range;
use std::time::Instant;

use super::archive::Archive;
use super::encoding::decode;
use super::format::FileFormat;
use super::limits::{Allowance, DOCUMENTS, FILE_BYTES, NESTING, UNPACKING_TIME};
use super::mail::{self, Attachment, Item, MailHead, Message};
use super::{Document, SourceError, html, markdown, superscripts, word};
use crate::domain::model::SourceKind;

/// No notice is shorter.
const STUB_BYTES: usize = 500;
/// A file with one of these endings is never text.
const BINARY_ENDINGS: [&str; 5] = ["pdf", "doc", "docx", "zip", "msg"];

#[derive(Default)]
pub(crate) struct FileContents {
    /// Absent for a kind of file that is not read.
    pub kind: Option<SourceKind>,
    /// Only a mail or an archive has more than one.
    pub documents: Vec<Result<Document, SourceError>>,
    pub mails: Vec<Mail>,
}

/// What a mail says, and which documents it says it of. Indices count in [`FileContents::documents`].
pub(crate) struct Mail {
    pub head: MailHead,
    pub bodies: Vec<usize>,
    /// Its bodies and all that it carries.
    pub documents: Range<usize>,
}

pub(crate) fn open(bytes: &[u8]) -> FileContents {
    let mut unpacker = Unpacker {
        contents: FileContents::default(),
        allowance: Allowance::new(),
        started: None,
    };
    let opened = FileFormat::of(bytes).and_then(|format| {
        unpacker.contents.kind = Some(format.kind());
        unpacker.file(bytes, format, 0)
    });
    unpacker.contents.documents.extend(opened.err().map(Err));
    unpacker.contents
}

struct Unpacker {
    contents: FileContents,
    allowance: Allowance,
    /// When the first enclosed file was taken up.
    started: Option<Instant>,
}

impl Unpacker {
    fn file(&mut self, bytes: &[u8], format: FileFormat, depth: usize) -> Result<(), SourceError> {
        let document = match format {
            _ if bytes.len() > FILE_BYTES => return Err(SourceError::FileTooLarge),
            FileFormat::Text if mail::is_saved_as_text(bytes) => {
                let (head, items) = (MailHead::default(), vec![Item::Text(decode(bytes))]);
                return self.message(Message { head, items }, depth);
            }
            FileFormat::Text => markdown::document(decode(bytes))?,
            FileFormat::Html => html::document(html::decode(bytes, None))?,
            FileFormat::Word => word::document(bytes, &mut self.allowance)?,
            #[cfg(feature = "pdf")]
            FileFormat::Pdf => super::pdf::document(bytes, &mut self.allowance)?,
            #[cfg(not(feature = "pdf"))]
            FileFormat::Pdf => return Err(SourceError::NoPdfSupport),
            FileFormat::Mail => return self.mailbox(bytes, depth),
            FileFormat::Zip => return self.archive(bytes, depth),
            FileFormat::Outlook => {
                let message = mail::outlook::read(bytes, &mut self.allowance)?;
                return self.message(message, depth);
            }
        };
        let mut document = superscripts::with_raised_cents(document);
        // An enclosed page has no file of its own for lines and columns to point into.
        if depth > 0 {
            document = document.without_markup()?;
        }
        self.contents.documents.push(Ok(document));
        Ok(())
    }

    fn mailbox(&mut self, bytes: &[u8], depth: usize) -> Result<(), SourceError> {
        for bytes in mail::messages(&mail::with_line_feeds(bytes)) {
            self.check_limits(depth)?;
            match mail::read(bytes) {
                Ok(message) => self.message(message, depth)?,
                Err(error) => self.contents.documents.push(Err(error)),
            }
        }
        Ok(())
    }

    fn message(&mut self, message: Message, depth: usize) -> Result<(), SourceError> {
        let Message { head, items } = message;
        let (start, mut bodies) = (self.contents.documents.len(), Vec::new());
        // Whatever was read before a limit was met stays under its mail.
        let outcome = items
            .into_iter()
            .try_for_each(|item| self.item(item, &mut bodies, depth));
        let documents = start..self.contents.documents.len();
        let mail = Mail {
            head,
            bodies,
            documents,
        };
        self.contents.mails.push(mail);
        outcome
    }

    fn item(
        &mut self,
        item: Item,
        bodies: &mut Vec<usize>,
        depth: usize,
    ) -> Result<(), SourceError> {
        self.check_limits(depth)?;
        let body = match item {
            Item::Text(text) => self.text_body(text).and_then(Document::without_markup),
            Item::Html(page) => {
                let labels = html::picture_labels(&page);
                let page = html::document(page).and_then(Document::without_markup);
                let last = bodies
                    .last()
                    .map(|&last| &mut self.contents.documents[last]);
                if let (Some(Ok(last)), Ok(page)) = (last, &page)
                    && mail::is_plain_copy(last.text(), page, &labels)
                {
                    *last = Document::new(String::new())?;
                }
                page
            }
            Item::Unreadable(error) => Err(error),
            Item::Forwarded(message) => return self.message(message, depth + 1),
            Item::Attachment(attachment) => {
                self.allowance.spend(attachment.bytes.len())?;
                self.attachment(&attachment, depth + 1);
                return Ok(());
            }
        };
        let mut body = body.map(superscripts::with_raised_cents);
        body.iter_mut().for_each(|body| body.is_mail_text = true);
        bodies.push(self.contents.documents.len());
        self.contents.documents.push(body);
        Ok(())
    }

    /// Older programs put files and encrypted text among the lines of the mail.
    fn text_body(&mut self, text: String) -> Result<Document, SourceError> {
        let enclosed = text.lines().filter_map(|line| {
            match line.trim_end().splitn(3, ' ').collect::<Vec<_>>()[..] {
                ["-----BEGIN", "PGP", "MESSAGE-----"] => Some(SourceError::Encrypted),
                ["begin", "600" | "644" | "664" | "666" | "755", name] => {
                    Some(SourceError::OtherKind("a uuencoded file").within(name))
                }
                _ => None,
            }
        });
        self.contents
            .documents
            .extend(enclosed.take(DOCUMENTS).map(Err));
        if html::is_page(text.trim_start()) {
            html::document(text)
        } else {
            markdown::document(text)
        }
    }

    fn archive(&mut self, bytes: &[u8], depth: usize) -> Result<(), SourceError> {
        let mut archive = Archive::open(bytes, "ZIP archive")?;
        for (index, name) in archive.files() {
            self.check_limits(depth)?;
            match archive.unpack(index, &mut self.allowance) {
                Ok(bytes) => self.attachment(&Attachment::named(name, bytes), depth + 1),
                Err(error @ SourceError::UnpacksTooLarge) => return Err(error),
                Err(error) => self.contents.documents.push(Err(error.within(&name))),
            }
        }
        Ok(())
    }

    /// Names the attachment in whatever goes wrong with it.
    fn attachment(&mut self, attachment: &Attachment, depth: usize) {
        let start = self.contents.documents.len();
        let format = attachment_format(attachment);
        let is_misnamed = matches!(format, Ok(FileFormat::Text | FileFormat::Html))
            && attachment.has_ending(&BINARY_ENDINGS);
        match format {
            Err(error) if error == SourceError::OwnOutput || error == SourceError::WORKBOOK => {}
            Err(SourceError::OtherKind(_)) if !attachment.might_be_notice() => {}
            format => {
                let opened = format.and_then(|format| self.file(&attachment.bytes, format, depth));
                self.contents.documents.extend(opened.err().map(Err));
            }
        }
        let label = attachment.label();
        for document in &mut self.contents.documents[start..] {
            match document {
                Ok(document) if document.name.is_some() => {}
                Ok(document) => {
                    document.name = Some(label.clone());
                    document.is_misnamed = is_misnamed;
                }
                Err(error) => *error = error.clone().within(&label),
            }
        }
    }

    fn check_limits(&mut self, depth: usize) -> Result<(), SourceError> {
        if depth > NESTING {
            Err(SourceError::TOO_DEEP)
        } else if self.contents.documents.len().max(self.contents.mails.len()) >= DOCUMENTS {
            Err(SourceError::TooComplex {
                what: "mails and enclosed files",
                limit: DOCUMENTS,
            })
        } else if self.started.get_or_insert_with(Instant::now).elapsed() > UNPACKING_TIME {
            Err(SourceError::TooSlow)
        } else {
            Ok(())
        }
    }
}

fn attachment_format(attachment: &Attachment) -> Result<FileFormat, SourceError> {
    let is_sealed = attachment.media_type.contains("pkcs7-mime")
        || attachment.has_ending(&["p7m", "rpmsg", "pgp", "gpg"])
        || attachment
            .bytes
            .trim_ascii_start()
            .starts_with(b"-----BEGIN PGP MESSAGE");
    match FileFormat::of(&attachment.bytes) {
        // Outlook keeps a mail that is only signed under the same name as an encrypted one.
        Ok(FileFormat::Mail) => Ok(FileFormat::Mail),
        _ if is_sealed => Err(SourceError::Encrypted),
        // An empty file, or what a virus scanner left in its place.
        Ok(FileFormat::Text)
            if attachment.has_ending(&BINARY_ENDINGS) && attachment.bytes.len() < STUB_BYTES =>
        {
            Err(SourceError::damaged("file", "it is not what its name says"))
        }
        format => format,
    }
}
