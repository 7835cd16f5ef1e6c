//! Saved mail: every body and attachment that could hold a notice.

use mail_parser::{Message, MessageParser, MimeHeaders, PartType};

use super::allowance::Allowance;
use super::limits::{MAIL_PARTS, NESTING};
use super::{Document, Documents, HIDDEN, SourceError, html, open_nested};
use crate::pattern::pattern;

// A run of header lines that reaches one which only a mail program writes. Pasted "From:" lines are plain text.
pattern!(
    HEADERS = r"^(?:\xef\xbb\xbf)?(?:From [^\n]*\n)?(?:[\w-]+:[^\n]*\n(?:[ \t][^\n]*\n)*)*",
    r"(?i:mime-version|content-type|content-transfer-encoding|received|message-id):"
);
pattern!(ENCLOSED_MAIL = r"(?i)message/(?:rfc822|global)|multipart/digest");

const TOO_DEEP: SourceError = SourceError::TooComplex {
    what: "mails nested in mails",
    limit: NESTING,
};

pub(super) fn has_headers(bytes: &[u8]) -> bool {
    HEADERS.is_match(bytes)
}

pub(super) fn documents(bytes: &[u8], allowance: &mut Allowance, depth: usize) -> Documents {
    // Counted before parsing, since even dropping a deeply nested message overflows the stack.
    let may_nest =
        |found: &regex::bytes::Match<'_>| found.as_bytes()[1].eq_ignore_ascii_case(&b'e');
    let (enclosed, digests): (Vec<_>, Vec<_>) = ENCLOSED_MAIL.find_iter(bytes).partition(may_nest);
    if depth > NESTING || enclosed.len().max(digests.len()) > MAIL_PARTS / 4 {
        return vec![Err(TOO_DEEP)];
    }
    let mut documents = Vec::new();
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let collected = match MessageParser::default().parse(bytes) {
        Some(message) => collect(&message, allowance, depth, &mut documents),
        None => Err(SourceError::damaged("mail", "it has no headers")),
    };
    documents.extend(collected.err().map(Err));
    documents
}

fn collect(
    message: &Message<'_>,
    allowance: &mut Allowance,
    depth: usize,
    into: &mut Documents,
) -> Result<(), SourceError> {
    if depth > NESTING {
        return Err(TOO_DEEP);
    }
    if into.len() + message.parts.len() > MAIL_PARTS {
        return Err(SourceError::TooComplex {
            what: "parts",
            limit: MAIL_PARTS,
        });
    }
    for part in &message.parts {
        match &part.body {
            PartType::Multipart(_) => {}
            PartType::Message(enclosed) => collect(enclosed, allowance, depth + 1, into)?,
            PartType::Html(page) => into.push(Document::new(html::extract(page))),
            PartType::Text(text)
                if part
                    .content_type()
                    .is_some_and(|kind| kind.has_attribute("charset")) =>
            {
                into.push(Document::new(text.to_string()));
            }
            PartType::Text(text) if !text.contains(['\0', '\u{fffd}']) => {
                into.push(Document::new(text.to_string()))
            }
            // Text in an undeclared encoding, which the mail parser has taken for UTF-8.
            PartType::Text(_) => {
                let raw = message
                    .raw_message
                    .get(part.offset_body as usize..part.offset_end as usize)
                    .unwrap_or_default();
                let bytes = match part.encoding {
                    mail_parser::Encoding::Base64 => {
                        mail_parser::decoders::base64::base64_decode(raw)
                    }
                    mail_parser::Encoding::QuotedPrintable => {
                        mail_parser::decoders::quoted_printable::quoted_printable_decode(raw)
                    }
                    mail_parser::Encoding::None => None,
                };
                into.push(Document::new(super::decode(
                    bytes.as_deref().unwrap_or(raw),
                )));
            }
            PartType::Binary(bytes) | PartType::InlineBinary(bytes) => {
                allowance.spend(bytes.len())?;
                let (_, attached) = open_nested(bytes, allowance, depth + 1);
                // Logos and workbooks travel with notices and are none.
                let readable = attached.into_iter().filter(|document| {
                    !matches!(
                        document,
                        Err(SourceError::OtherKind(_) | SourceError::OwnOutput)
                    )
                });
                into.extend(readable.map(|document| document.and_then(without_markup)));
            }
        }
    }
    Ok(())
}

/// An attached web page has no file of its own for lines and columns to point into.
fn without_markup(document: Document) -> Result<Document, SourceError> {
    if document.readable() == document.text() {
        Ok(document)
    } else {
        Document::new(document.readable().replace(HIDDEN, ""))
    }
}
