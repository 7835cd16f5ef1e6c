//! What kind of file some bytes are, told by their content.

use std::io::Cursor;

use cfb::CompoundFile;
use memchr::memmem;

use super::archive::Archive;
use super::encoding::{decode, is_binary};
use super::mail::{self, outlook};
use super::{SourceError, html};
use crate::domain::model::SourceKind;

#[derive(Clone, Copy)]
pub(super) enum FileFormat {
    Text,
    Html,
    Pdf,
    Word,
    /// One mail, or a mailbox.
    Mail,
    Outlook,
    Zip,
}

impl FileFormat {
    pub fn of(bytes: &[u8]) -> Result<Self, SourceError> {
        let head = &bytes[..bytes.len().min(1024)];
        // Downloads sometimes put a few bytes before the signature.
        let is_pdf =
            || memmem::find(head, b"%PDF-").is_some_and(|at| at == 0 || has(bytes, b"endobj"));
        match head {
            [b'P', b'K', 3, 4, ..] => Self::of_archive(bytes),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Self::of_compound_file(bytes),
            [0x78, 0x9f, 0x3e, 0x22, ..] => Err(SourceError::OtherKind(
                "Outlook's own wrapping of attachments",
            )),
            [b'R', b'a', b'r', b'!', ..] | [b'7', b'z', 0xbc, ..] | [0x1f, 0x8b, ..] => {
                Err(SourceError::OtherKind("an archive other than ZIP"))
            }
            // A picture may open with a long description, and so look like text.
            [0xff, 0xd8, 0xff, ..]
            | [0x89, b'P', b'N', b'G', ..]
            | [b'B', b'M', _, _, _, _, 0, 0, ..]
            | [b'I', b'I', b'*', 0, ..]
            | [b'M', b'M', 0, b'*', ..]
            | [b'G', b'I', b'F', b'8', ..] => Err(SourceError::BINARY),
            _ if mail::has_headers(&mail::with_line_feeds(bytes)) => Ok(Self::Mail),
            _ if is_pdf() => Ok(Self::Pdf),
            _ => Self::of_text(decode(head).trim_start()),
        }
    }

    fn of_archive(bytes: &[u8]) -> Result<Self, SourceError> {
        let names = Archive::open(bytes, "ZIP archive").map(|archive| archive.names);
        // A damaged file still has the names of its first parts.
        let has_part = |start: &str| match &names {
            Ok(names) => names.iter().any(|name| name.starts_with(start)),
            Err(_) => has(bytes, start.as_bytes()),
        };
        if has_part("xl/workbook") {
            Err(SourceError::WORKBOOK)
        } else if has_part("word/document") || (has_part("_rels/.rels") && !has_part("ppt/")) {
            Ok(Self::Word)
        } else if has_part("ppt/") || has_part("mimetype") {
            Err(SourceError::OtherKind(
                "a presentation or an OpenDocument file",
            ))
        } else {
            Ok(Self::Zip)
        }
    }

    fn of_compound_file(bytes: &[u8]) -> Result<Self, SourceError> {
        let file = CompoundFile::open(Cursor::new(bytes));
        let has_stream = |name: &str| {
            let wide: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
            file.as_ref()
                .map_or_else(|_| has(bytes, &wide), |file| file.exists(name))
        };
        if has_stream(outlook::PROPERTIES)
            || has_stream("__nameid_version1.0")
            || has_stream("__substg1.0_0037001F")
        {
            Ok(Self::Outlook)
        } else if has_stream("EncryptedPackage") {
            Err(SourceError::Password)
        } else if has_stream("Workbook") {
            Err(SourceError::WORKBOOK)
        } else if has_stream("WordDocument") {
            Err(SourceError::OtherKind("an old Word file (.doc)"))
        } else {
            Err(SourceError::OtherKind(
                "an old Office file or a damaged Outlook mail",
            ))
        }
    }

    fn of_text(head: &str) -> Result<Self, SourceError> {
        let is_report = head.starts_with('<')
            && head.contains(r#"<meta name="generator" content="jse-notices">"#);
        if is_binary(head) {
            Err(SourceError::BINARY)
        } else if head.starts_with(r"{\rtf") {
            Err(SourceError::OtherKind("a Rich Text file"))
        } else if is_record(head) || is_report {
            Err(SourceError::OwnOutput)
        } else if html::is_page(head) {
            Ok(Self::Html)
        } else {
            Ok(Self::Text)
        }
    }

    pub const fn kind(self) -> SourceKind {
        match self {
            Self::Text => SourceKind::Text,
            Self::Html => SourceKind::Html,
            Self::Pdf => SourceKind::Pdf,
            Self::Word => SourceKind::Docx,
            Self::Mail | Self::Outlook => SourceKind::Mail,
            Self::Zip => SourceKind::Zip,
        }
    }
}

fn has(bytes: &[u8], wanted: &[u8]) -> bool {
    memmem::find(bytes, wanted).is_some()
}

/// Whether `text` is our own YAML or JSON, which quotes enough of a notice to pass for one.
pub(crate) fn is_record(text: &str) -> bool {
    text.trim_start_matches(['-', '[', '{', '"', ' ', '\r', '\n'])
        .starts_with("format_version")
}
