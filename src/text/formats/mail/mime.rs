//! Internet mail (`.eml`).

use mail_parser::decoders::base64::base64_decode;
use mail_parser::decoders::quoted_printable::quoted_printable_decode;
use mail_parser::{Encoding, MessageParser, MessagePart, MimeHeaders, PartType};
use memchr::memmem;
use regex::bytes::Regex;

use super::flowed;
use super::message::{Attachment, Item, MailHead, Message};
use crate::text::formats::encoding::decode_as;
use crate::text::formats::limits::{ENCLOSED_MAILS, NESTING, PARTS};
use crate::text::formats::{SourceError, html};
use crate::text::pattern::pattern;

pattern!(ENCLOSED_MAIL = "(?i)/(?:rfc822|global)");
pattern!(DIGEST = "(?i)/digest");

pub fn read(bytes: &[u8]) -> Result<Message, SourceError> {
    // Counted before parsing, since even dropping a deeply nested message overflows the stack.
    let count = |pattern: &Regex| pattern.find_iter(bytes).count();
    if count(&ENCLOSED_MAIL).max(count(&DIGEST)) > ENCLOSED_MAILS {
        return Err(SourceError::TOO_DEEP);
    }
    let parsed = MessageParser::default().parse(bytes);
    let parsed = parsed.ok_or_else(|| SourceError::damaged("mail", "it has no headers"))?;
    let mut message = take_apart(&parsed, 0)?;
    if is_cut_off(&parsed, bytes) {
        let cause = SourceError::damaged("mail", "it stops early");
        message.items.push(Item::Unreadable(cause));
    }
    Ok(message)
}

/// Whether the line that closes its parts is missing.
fn is_cut_off(mail: &mail_parser::Message<'_>, bytes: &[u8]) -> bool {
    let root = mail.parts.first();
    let boundary = root.and_then(|root| parameter(root, "boundary"));
    boundary.is_some_and(|name| memmem::rfind(bytes, format!("--{name}--").as_bytes()).is_none())
}

fn take_apart(mail: &mail_parser::Message<'_>, depth: usize) -> Result<Message, SourceError> {
    if depth > NESTING {
        return Err(SourceError::TOO_DEEP);
    }
    if mail.parts.len() > PARTS {
        return Err(SourceError::TOO_MANY_PARTS);
    }
    let mut items = Vec::new();
    for part in &mail.parts {
        let attachment = |bytes: &[u8]| Attachment {
            name: part.attachment_name().map(str::to_owned),
            media_type: media_type(part),
            content_id: part
                .content_id()
                .or(part.content_location())
                .map(str::to_owned),
            is_inline: false,
            bytes: bytes.to_vec(),
        };
        items.push(match &part.body {
            PartType::Multipart(_) => continue,
            PartType::Message(forwarded) => Item::Forwarded(take_apart(forwarded, depth + 1)?),
            // The mail parser hands such a part on as text, undecoded.
            _ if part.is_encoding_problem && is_encoded(part) => {
                let cause = SourceError::damaged("mail", "this part is cut off or wrongly encoded");
                Item::Unreadable(cause.within(&attachment(&[]).label()))
            }
            PartType::Binary(bytes) | PartType::InlineBinary(bytes) => {
                Item::Attachment(attachment(bytes))
            }
            PartType::Text(text) | PartType::Html(text) => {
                let bytes = text_bytes(mail, part, text);
                match media_type(part).as_str() {
                    "text/html" if part.attachment_name().is_none() => {
                        Item::Html(html::decode(&bytes, None))
                    }
                    "text/plain" | "" if part.attachment_name().is_none() => {
                        Item::Text(plain_text(part, &bytes))
                    }
                    _ => Item::Attachment(attachment(&bytes)),
                }
            }
        });
    }
    let earlier = [mail.in_reply_to(), mail.references()];
    let head = MailHead {
        id: mail.message_id().map(str::to_owned),
        in_reply_to: earlier
            .iter()
            .find_map(|ids| ids.as_text())
            .map(str::to_owned),
        subject: mail.subject().unwrap_or_default().to_owned(),
    };
    Ok(Message::new(head, items))
}

fn parameter<'a>(part: &'a MessagePart<'_>, name: &str) -> Option<&'a str> {
    part.content_type()?.attribute(name)
}

fn media_type(part: &MessagePart<'_>) -> String {
    let named = part
        .content_type()
        .map(|kind| format!("{}/{}", kind.ctype(), kind.subtype().unwrap_or_default()));
    named.unwrap_or_default().to_ascii_lowercase()
}

fn is_encoded(part: &MessagePart<'_>) -> bool {
    let encoding = part.content_transfer_encoding().unwrap_or_default();
    encoding.eq_ignore_ascii_case("base64") || encoding.eq_ignore_ascii_case("quoted-printable")
}

/// The mail parser takes an encoding that it does not know for UTF-8. Such a part is decoded again.
fn text_bytes(mail: &mail_parser::Message<'_>, part: &MessagePart<'_>, text: &str) -> Vec<u8> {
    let raw = mail
        .raw_message
        .get(part.offset_body as usize..part.offset_end as usize);
    let raw = raw.filter(|_| text.contains(['\0', '\u{fffd}']));
    let bytes = raw.and_then(|raw| match part.encoding {
        Encoding::Base64 => base64_decode(raw),
        Encoding::QuotedPrintable => quoted_printable_decode(raw),
        Encoding::None => Some(raw.to_vec()),
    });
    bytes.unwrap_or_else(|| text.into())
}

fn plain_text(part: &MessagePart<'_>, bytes: &[u8]) -> String {
    let says = |name, value: &str| {
        parameter(part, name).is_some_and(|own| own.eq_ignore_ascii_case(value))
    };
    let text = decode_as(bytes, parameter(part, "charset"));
    if says("format", "flowed") {
        flowed::unwrap(&text, says("delsp", "yes"))
    } else {
        text
    }
}
