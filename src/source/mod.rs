//! From bytes to clean text, with a map back to the original. Nothing after this knows what the file looked like.

mod allowance;
mod characters;
mod clean;
mod document;
mod docx;
mod encoding;
mod error;
mod furniture;
mod gap;
mod html;
#[cfg(feature = "cli")]
mod legible;
pub(crate) mod limits;
mod mail;
mod markdown;
mod normalise;
mod offsets;
mod omission;
#[cfg(feature = "pdf")]
mod pdf;
mod wrapping;

use memchr::memmem;

use crate::model::SourceKind;
use allowance::Allowance;
pub(crate) use clean::Clean;
pub(crate) use document::Document;
pub(crate) use encoding::decode;
pub(crate) use error::SourceError;
pub(crate) use gap::Gap;
#[cfg(feature = "cli")]
pub(crate) use legible::{Legible, words};
pub(crate) use offsets::HIDDEN;
pub(crate) use omission::{Omission, Omitted};

type Documents = Vec<Result<Document, SourceError>>;

/// A file's kind, told by its content, and the documents in it. Only a mail has more than one.
pub(crate) fn open(bytes: &[u8]) -> (Option<SourceKind>, Documents) {
    open_nested(bytes, &mut Allowance::new(), 0)
}

fn open_nested(
    bytes: &[u8],
    allowance: &mut Allowance,
    depth: usize,
) -> (Option<SourceKind>, Documents) {
    let kind = match sniff(bytes) {
        Ok(kind) => kind,
        Err(error) => return (None, vec![Err(error)]),
    };
    let document = match kind {
        _ if bytes.len() > limits::FILE_BYTES => Err(SourceError::FileTooLarge),
        SourceKind::Mail => return (Some(kind), mail::documents(bytes, allowance, depth)),
        #[cfg(feature = "pdf")]
        SourceKind::Pdf => pdf::document(bytes, allowance),
        #[cfg(not(feature = "pdf"))]
        SourceKind::Pdf => Err(SourceError::NoPdfSupport),
        SourceKind::Docx => docx::text(bytes, allowance).and_then(Document::new),
        SourceKind::Html => html::document(decode(bytes)),
        SourceKind::Text => markdown::document(decode(bytes)),
    };
    (Some(kind), vec![document])
}

fn sniff(bytes: &[u8]) -> Result<SourceKind, SourceError> {
    let head = &bytes[..bytes.len().min(1024)];
    if head.starts_with(b"PK\x03\x04") {
        let is_word = memmem::find(bytes, b"word/").is_some();
        return if is_word {
            Ok(SourceKind::Docx)
        } else {
            Err(SourceError::OtherKind("a ZIP archive or workbook"))
        };
    }
    if head.starts_with(b"\xd0\xcf\x11\xe0") {
        let locked: Vec<u8> = "EncryptedPackage"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        return Err(match memmem::find(bytes, &locked) {
            Some(_) => SourceError::Password,
            None => SourceError::OtherKind("an old Office or Outlook file (.doc, .xls or .msg)"),
        });
    }
    if mail::has_headers(bytes) {
        return Ok(SourceKind::Mail);
    }
    // Downloads sometimes put a few bytes before the signature.
    if memmem::find(head, b"%PDF-")
        .is_some_and(|at| at == 0 || memmem::find(bytes, b"endobj").is_some())
    {
        return Ok(SourceKind::Pdf);
    }
    let text = decode(head);
    let text = text.trim_start();
    if encoding::is_binary(text) {
        Err(SourceError::OtherKind("a picture or other binary file"))
    } else if text.starts_with(r"{\rtf") {
        Err(SourceError::OtherKind("a Rich Text file"))
    } else if is_record(text)
        || (text.starts_with('<')
            && text.contains(r#"<meta name="generator" content="jse-notices">"#))
    {
        Err(SourceError::OwnOutput)
    } else if html::is_page(text) {
        Ok(SourceKind::Html)
    } else {
        Ok(SourceKind::Text)
    }
}

/// Whether `text` is our own YAML or JSON, which quotes enough of a notice to pass for one.
pub(crate) fn is_record(text: &str) -> bool {
    text.trim_start_matches(['-', '[', '{', '"', ' ', '\r', '\n'])
        .starts_with("format_version")
}
