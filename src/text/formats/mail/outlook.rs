//! Outlook's `.msg`: a compound file with a stream for each property of the mail (MS-OXMSG).

use std::io::Cursor;
use std::path::{Path, PathBuf};

use cfb::CompoundFile;
use encoding_rs::UTF_16LE;

use super::message::{Attachment, Item, MailHead, Message};
use super::{lzfu, rich_text};
use crate::text::formats::document::MAIL_TEXT;
use crate::text::formats::encoding::decode_as;
use crate::text::formats::limits::{Allowance, FILE_BYTES, NESTING, PARTS};
use crate::text::formats::{SourceError, html};

/// Every mail and every attachment has a stream of this name.
pub const PROPERTIES: &str = "__properties_version1.0";
const ATTACHMENT: &str = "__attach_version1.0_";
const KIND: &str = "Outlook mail";

// The ids of properties.
const SUBJECT: u16 = 0x0037;
const BODY: u16 = 0x1000;
const RICH_BODY: u16 = 0x1009;
const HTML_BODY: u16 = 0x1013;
const MESSAGE_ID: u16 = 0x1035;
const IN_REPLY_TO: u16 = 0x1042;
const DISPLAY_NAME: u16 = 0x3001;
const DATA: u16 = 0x3701;
const SHORT_NAME: u16 = 0x3704;
const LONG_NAME: u16 = 0x3707;
const MEDIA_TYPE: u16 = 0x370e;
const CONTENT_ID: u16 = 0x3712;
const INTERNET_CODE_PAGE: u16 = 0x3fde;
const MESSAGE_CODE_PAGE: u16 = 0x3ffd;

// The types of their values.
const INTEGER: u16 = 0x0003;
const OBJECT: u16 = 0x000d;
const NARROW_TEXT: u16 = 0x001e;
const WIDE_TEXT: u16 = 0x001f;
const BINARY: u16 = 0x0102;

fn damaged(cause: impl ToString) -> SourceError {
    SourceError::damaged(KIND, cause)
}

pub fn read(bytes: &[u8], allowance: &mut Allowance) -> Result<Message, SourceError> {
    let file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    MsgReader {
        file,
        allowance,
        attachments: 0,
        encoding: None,
    }
    .message(Path::new("/"), 0)
}

struct MsgReader<'a> {
    file: CompoundFile<Cursor<&'a [u8]>>,
    allowance: &'a mut Allowance,
    attachments: usize,
    /// The label of the encoding of narrow text, in the mail that is being read.
    encoding: Option<&'static str>,
}

impl MsgReader<'_> {
    fn message(&mut self, storage: &Path, depth: usize) -> Result<Message, SourceError> {
        if depth > NESTING {
            return Err(SourceError::TOO_DEEP);
        }
        let properties = self.stream(&storage.join(PROPERTIES))?.unwrap_or_default();
        let of_page = encoding(&properties, depth, INTERNET_CODE_PAGE);
        let outer = self.encoding;
        self.encoding = encoding(&properties, depth, MESSAGE_CODE_PAGE)
            .or(of_page)
            .or(outer);
        let mut items = self.bodies(storage, of_page)?;
        for attachment in self.attachments(storage, &properties)? {
            items.push(self.attachment(&attachment, depth)?);
        }
        let bare = |id: String| id.trim_matches(['<', '>', ' ']).to_owned();
        let head = MailHead {
            id: self.text(storage, MESSAGE_ID)?.map(bare),
            in_reply_to: self.text(storage, IN_REPLY_TO)?.map(bare),
            subject: self.text(storage, SUBJECT)?.unwrap_or_default(),
        };
        self.encoding = outer;
        Ok(Message::new(head, items))
    }

    /// The plain text, and the page if there is one.
    fn bodies(
        &mut self,
        storage: &Path,
        page_encoding: Option<&str>,
    ) -> Result<Vec<Item>, SourceError> {
        let plain = self.text(storage, BODY)?;
        let page = match self.stream(&property(storage, HTML_BODY, BINARY))? {
            Some(bytes) => Some(html::decode(&bytes, page_encoding)),
            None => self.text(storage, HTML_BODY)?,
        };
        let formatted = match page {
            Some(page) => Some(Item::Html(page)),
            None => self.rich_body(storage, plain.as_deref())?,
        };
        Ok(plain.map(Item::Text).into_iter().chain(formatted).collect())
    }

    /// The page that the Rich Text wraps. Other Rich Text is not read, and is reported unless `plain` stands for it.
    fn rich_body(
        &mut self,
        storage: &Path,
        plain: Option<&str>,
    ) -> Result<Option<Item>, SourceError> {
        let unreadable = |cause: SourceError| Item::Unreadable(cause.within(MAIL_TEXT));
        let Some(packed) = self.stream(&property(storage, RICH_BODY, BINARY))? else {
            return Ok(None);
        };
        let Some(rich) = lzfu::unpack(&packed, FILE_BYTES) else {
            return Ok(Some(unreadable(damaged("it cannot be unpacked"))));
        };
        self.allowance.spend(rich.len())?;
        if let Some(page) = rich_text::page(&rich) {
            return Ok(Some(Item::Html(page)));
        }
        let lacks_copy =
            plain.is_none_or(|plain| plain.trim().is_empty() && rich_text::has_words(&rich));
        let kind = if lacks_copy {
            "Rich Text"
        } else if rich_text::leaves_text_out(&rich) {
            "Rich Text with struck or hidden words"
        } else if rich_text::has_objects(&rich) {
            "Rich Text with a formula or another object in it"
        } else {
            return Ok(None);
        };
        Ok(Some(unreadable(SourceError::OtherKind(kind))))
    }

    fn attachments(
        &mut self,
        storage: &Path,
        properties: &[u8],
    ) -> Result<Vec<PathBuf>, SourceError> {
        let entries = self.file.read_storage(storage).map_err(damaged)?;
        let attached = entries.filter(|entry| entry.name().starts_with(ATTACHMENT));
        let paths: Vec<_> = attached.map(|entry| entry.path().to_owned()).collect();
        self.attachments += paths.len();
        if self.attachments > PARTS {
            return Err(SourceError::TOO_MANY_PARTS);
        }
        if paths.len() < declared_attachments(properties) {
            return Err(damaged("an attachment is missing"));
        }
        Ok(paths)
    }

    fn attachment(&mut self, storage: &Path, depth: usize) -> Result<Item, SourceError> {
        let object = property(storage, DATA, OBJECT);
        if self.file.exists(object.join(PROPERTIES)) {
            return self.message(&object, depth + 1).map(Item::Forwarded);
        }
        let names = [
            self.text(storage, LONG_NAME)?,
            self.text(storage, SHORT_NAME)?,
            self.text(storage, DISPLAY_NAME)?,
        ];
        let attachment = Attachment {
            name: names.into_iter().flatten().find(|name| !name.is_empty()),
            media_type: self
                .text(storage, MEDIA_TYPE)?
                .unwrap_or_default()
                .to_ascii_lowercase(),
            content_id: self.text(storage, CONTENT_ID)?,
            ..Attachment::default()
        };
        Ok(match self.stream(&property(storage, DATA, BINARY))? {
            Some(bytes) => Item::Attachment(Attachment {
                bytes,
                ..attachment
            }),
            None => Item::Unreadable(
                SourceError::OtherKind("a link or an embedded object").within(&attachment.label()),
            ),
        })
    }

    fn text(&mut self, storage: &Path, id: u16) -> Result<Option<String>, SourceError> {
        let text = match self.stream(&property(storage, id, WIDE_TEXT))? {
            Some(wide) => Some(UTF_16LE.decode_with_bom_removal(&wide).0.into_owned()),
            None => self
                .stream(&property(storage, id, NARROW_TEXT))?
                .map(|narrow| {
                    decode_as(narrow.strip_suffix(&[0]).unwrap_or(&narrow), self.encoding)
                }),
        };
        Ok(text.map(|text| text.trim_end_matches('\0').to_owned()))
    }

    fn stream(&mut self, path: &Path) -> Result<Option<Vec<u8>>, SourceError> {
        if !self.file.is_stream(path) {
            return Ok(None);
        }
        let stream = self.file.open_stream(path).map_err(damaged)?;
        let length = stream.len();
        let bytes = self.allowance.read(stream, KIND)?;
        if (bytes.len() as u64) < length {
            return Err(damaged("it stops early"));
        }
        Ok(Some(bytes))
    }
}

fn property(storage: &Path, id: u16, kind: u16) -> PathBuf {
    storage.join(format!("__substg1.0_{id:04X}{kind:04X}"))
}

/// The number in the header of a mail's `properties`. The file has no checksum, so this is all there is to go by.
fn declared_attachments(properties: &[u8]) -> usize {
    let count = properties.get(20..).and_then(<[u8]>::first_chunk);
    count.map_or(0, |&count| u32::from_le_bytes(count) as usize)
}

/// The label of the encoding whose code page is the property `id`, of a mail that is forwarded `depth` times.
fn encoding(properties: &[u8], depth: usize, id: u16) -> Option<&'static str> {
    let header = if depth == 0 { 32 } else { 24 };
    let tag = [INTEGER.to_le_bytes(), id.to_le_bytes()].concat();
    let (entries, _) = properties.get(header..)?.as_chunks::<16>();
    let entry = entries.iter().find(|entry| entry.starts_with(&tag))?;
    codepage::to_encoding(u16::from_le_bytes([entry[8], entry[9]])).map(|encoding| encoding.name())
}
