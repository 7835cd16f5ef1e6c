//! Why a file cannot be read, and what to do about it.

use super::limits::{
    FILE_BYTES, MEGABYTE, NESTING, NOTICE_BYTES, NOTICES, PAGES, PARTS, TEXT_BYTES, UNPACKED_BYTES,
    UNPACKING_TIME,
};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(
    not(feature = "pdf"),
    allow(dead_code, reason = "several causes arise only in a PDF")
)]
pub(crate) enum SourceError {
    #[error("this is {0}, which is not read; save the notice as PDF, DOCX or text")]
    OtherKind(&'static str),
    #[error("this is a record or a report that this program wrote, not a notice")]
    OwnOutput,
    #[error(
        "the PDF is a scan, with no text in it; get the exchange's own PDF, or run OCR on it and proofread the result"
    )]
    Scan,
    #[error(
        "the file is password-protected; open it with its password and save a copy without one"
    )]
    Password,
    #[error("the PDF is cut off (truncated): its end marker is missing; download or copy it again")]
    CutOff,
    #[error("the {kind} is damaged ({cause}); download or copy it again")]
    Damaged { kind: &'static str, cause: String },
    #[error(
        "the PDF's fonts do not say which letters they draw; get another copy, or run OCR on it"
    )]
    NoLetters,
    #[cfg(not(feature = "pdf"))]
    #[error("this build reads no PDF; turn on the `pdf` feature")]
    NoPdfSupport,
    #[error("the file is too large: the limit is {} MB; save the notice on its own", FILE_BYTES / MEGABYTE)]
    FileTooLarge,
    #[error("the file is too large when unpacked: the limit is {} MB; save the notice on its own", UNPACKED_BYTES / MEGABYTE)]
    UnpacksTooLarge,
    #[error("the text is too large: the limit is {} MB; split the file", TEXT_BYTES / MEGABYTE)]
    TextTooLong,
    #[error("the notice is too large: the limit is {} MB of text; save it without its annexures", NOTICE_BYTES / MEGABYTE)]
    NoticeTooLong,
    #[error("the file holds too many notices: the limit is {NOTICES}; split it")]
    TooManyNotices,
    #[error(
        "the PDF has {0} pages, and the limit is {PAGES}; save the notice's pages on their own"
    )]
    TooManyPages(usize),
    #[error("the file has too many {what}: the limit is {limit}; save the notice on its own")]
    TooComplex { what: &'static str, limit: usize },
    #[error("the file takes too long to unpack: the limit is {} seconds; save the notice on its own", UNPACKING_TIME.as_secs())]
    TooSlow,
    #[error(
        "the mail is encrypted or sealed; open it in a mail program and save the notice on its own"
    )]
    Encrypted,
    #[error(
        "no notice was found in it, but {0}; look at it, and save any notice as PDF, DOCX or text"
    )]
    PartUnread(String),
    #[error(
        "no dividend was found in it, but {0}; look at it, and save its words as text or take it out"
    )]
    AnnouncementUnread(String),
    #[error(
        "it is packed with a compression that is not read; unpack the archive and give the files themselves"
    )]
    Compression,
    #[error("{name}: {cause}")]
    Enclosed { name: String, cause: Box<Self> },
}

/// Bytes of an enclosed file's name that are shown.
const MAX_NAME_LENGTH: usize = 120;

impl SourceError {
    pub(super) const BINARY: Self = Self::OtherKind("a picture or other binary file");
    pub(super) const WORKBOOK: Self = Self::OtherKind("a workbook");
    pub(super) const TOO_MANY_PARTS: Self = Self::TooComplex {
        what: "parts",
        limit: PARTS,
    };
    pub(super) const TOO_DEEP: Self = Self::TooComplex {
        what: "mails nested in mails, or archives in archives",
        limit: NESTING,
    };

    /// This error, as that of the enclosed file `name`.
    pub(crate) fn within(self, name: &str) -> Self {
        let start = name.ceil_char_boundary(name.len().saturating_sub(MAX_NAME_LENGTH));
        Self::Enclosed {
            name: name[start..].to_owned(),
            cause: Box::new(self),
        }
    }

    pub(super) fn damaged(kind: &'static str, cause: impl ToString) -> Self {
        Self::Damaged {
            kind,
            cause: cause.to_string(),
        }
    }
}
