//! One mail, whatever program saved it.

use super::pictures;
use crate::text::formats::SourceError;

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

impl Message {
    pub(super) fn new(head: MailHead, mut items: Vec<Item>) -> Self {
        let (mut text, mut attachments) = (String::new(), Vec::new());
        for item in &mut items {
            match item {
                Item::Text(body) | Item::Html(body) => text.push_str(body),
                Item::Attachment(attachment) => attachments.push(attachment),
                Item::Forwarded(_) | Item::Unreadable(_) => {}
            }
        }
        for attachment in attachments {
            let id = attachment
                .content_id
                .as_deref()
                .unwrap_or_default()
                .trim_matches(['<', '>', ' ']);
            let is_named = |lead: &&str| text.contains(&format!("{lead}{id}"));
            attachment.is_inline = !id.is_empty() && ["cid:", "src=\""].iter().any(is_named);
        }
        Self { head, items }
    }
}

#[derive(Default)]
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
    /// What the mail's text would call it by. Outlook gives one to files that are only attached, too.
    pub content_id: Option<String>,
    /// The mail's text shows it.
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
        if self.media_type.starts_with("image/") || self.has_ending(&PICTURE_ENDINGS) {
            return pictures::may_hold_words(self);
        }
        let is_harmless = |word: &&str| self.media_type.contains(word);
        !self.has_ending(&HARMLESS_ENDINGS) && !HARMLESS_TYPES.iter().any(is_harmless)
    }
}
