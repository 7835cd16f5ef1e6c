//! Where a notice was read from.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A file that a notice came from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Source {
    /// The path as it was given.
    pub path: String,
    /// The SHA-256 of the file, in hex. Absent if it could not be opened.
    pub sha256: Option<String>,
    /// The kind of file, told by its content.
    pub kind: Option<SourceKind>,
    /// Which of the file's notices this is, from 1, where there are several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<u32>,
}

super::macros::named_enum! {
    /// A kind of file that can hold a notice.
    SourceKind {
        /// Plain text or Markdown.
        Text = "text",
        /// A PDF.
        Pdf = "pdf",
        /// A Word document.
        Docx = "docx",
        /// A saved web page.
        Html = "html",
        /// A saved mail, or a mailbox.
        Mail = "mail",
        /// A ZIP archive.
        Zip = "zip",
    }
}
