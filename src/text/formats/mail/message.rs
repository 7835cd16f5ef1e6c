//! One mail, whatever program saved it.

use crate::text::formats::SourceError;

/// Pictures that are smaller hold no page of text.
const MIN_SCAN_BYTES: usize = 10 << 10;
/// Files with these endings travel with notices and are none.
const HARMLESS_ENDINGS: [&str; 9] = [
    "p7s", "sig", "asc", "xls", "xlsx", "xlsm", "xlsb", "ods", "ico",
];
const HARMLESS_TYPES: [&str; 5] = [
    "signature",
    "font",
    "pgp-keys",
    "pgp-encrypted",
    "applefile",
];
const PICTURE_ENDINGS: [&str; 11] = [
    "png", "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "heic", "emz", "wmz",
];

pub struct Message {
    pub head: MailHead,
    pub items: Vec<Item>,
}

pub struct MailHead {
    pub subject: String,
    pub id: Option<String>,
    /// The id of an earlier mail of its thread.
    pub in_reply_to: Option<String>,
}

pub enum Item {
    Text(String),
    Html(String),
    Attachment(Attachment),
    Forwarded(Message),
    Unreadable(SourceError),
}

/// A file in a mail or in an archive.
#[derive(Default)]
pub struct Attachment {
    pub name: Option<String>,
    /// Its MIME type in lower case, if the mail gives one.
    pub media_type: String,
    /// It is shown within the mail's text.
    pub is_inline: bool,
    pub bytes: Vec<u8>,
}

impl Attachment {
    pub fn named(name: String, bytes: Vec<u8>) -> Self {
        Self {
            name: Some(name),
            bytes,
            ..Self::default()
        }
    }

    /// What to call it in a message.
    pub fn label(&self) -> String {
        match (&self.name, self.media_type.as_str()) {
            (Some(name), _) => name.clone(),
            (None, "") => "an attachment with no name".to_owned(),
            (None, media_type) => format!("an attachment of type {media_type}"),
        }
    }

    pub fn has_ending(&self, endings: &[&str]) -> bool {
        let own = self.name.as_deref().and_then(|name| name.rsplit_once('.'));
        own.is_some_and(|(_, own)| endings.contains(&own.to_lowercase().as_str()))
    }

    /// For a file of a kind that is not read: whether it must be reported. Logos and signatures need not be.
    pub fn might_be_notice(&self) -> bool {
        let name = self
            .name
            .as_deref()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if !self.media_type.starts_with("image/") && !self.has_ending(&PICTURE_ENDINGS) {
            return !self.has_ending(&HARMLESS_ENDINGS)
                && !HARMLESS_TYPES
                    .iter()
                    .any(|word| self.media_type.contains(word));
        }
        let is_page_like = !self.is_inline && self.bytes.len() >= MIN_SCAN_BYTES;
        !says(&["logo", "signature", "banner", "icon"])
            && (is_page_like || self.has_ending(&["tif", "tiff"]) || says(&["notice", "scan"]))
    }
}
