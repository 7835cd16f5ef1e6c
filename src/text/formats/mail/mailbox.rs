//! Tells a mail from other text, and cuts a mailbox (mbox) into its mails.

use std::borrow::Cow;

use memchr::memmem;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// Headers that only a mail program writes. Pasted "From:" lines have no MIME parts under them.
const TELLING_HEADERS: [&str; 5] = [
    "mime-version",
    "content-type",
    "content-transfer-encoding",
    "received",
    "message-id",
];

pub fn has_headers(bytes: &[u8]) -> bool {
    let bytes = without_padding(bytes);
    after_separator(bytes).is_some() || has_header(bytes, &TELLING_HEADERS)
}

/// Whether `bytes` open with the head that Outlook shows, and writes when a mail is saved as text.
pub fn is_saved_as_text(bytes: &[u8]) -> bool {
    let bytes = without_padding(bytes);
    has_header(bytes, &["from"]) && has_header(bytes, &["sent"])
}

/// Each mail in the file. A file that is no mailbox is one mail.
pub fn messages(bytes: &[u8]) -> Vec<&[u8]> {
    let bytes = without_padding(bytes);
    let Some(mut rest) = after_separator(bytes) else {
        return vec![bytes];
    };
    let mut mails = Vec::new();
    while let Some((end, next)) = memmem::find_iter(rest, b"\nFrom ")
        .find_map(|at| Some((at, after_separator(&rest[at + 1..])?)))
    {
        mails.push(&rest[..=end]);
        rest = next;
    }
    mails.push(rest);
    mails
}

/// The mail with usual line ends, where it was saved with returns alone or with doubled ones.
pub fn with_line_feeds(bytes: &[u8]) -> Cow<'_, [u8]> {
    match memchr::memchr(b'\n', bytes) {
        Some(end) if bytes[..end].ends_with(b"\r\r") => {
            let is_kept = |&at: &usize| !bytes[at..].starts_with(b"\r\r\n");
            (0..bytes.len())
                .filter(is_kept)
                .map(|at| bytes[at])
                .collect()
        }
        Some(_) => bytes.into(),
        None => bytes
            .iter()
            .map(|&byte| if byte == b'\r' { b'\n' } else { byte })
            .collect(),
    }
}

fn without_padding(bytes: &[u8]) -> &[u8] {
    bytes
        .strip_prefix(BYTE_ORDER_MARK)
        .unwrap_or(bytes)
        .trim_ascii_start()
}

/// What follows the `From ` line that `bytes` open with. A sentence that starts with that word is no such line.
fn after_separator(bytes: &[u8]) -> Option<&[u8]> {
    let rest = bytes.strip_prefix(b"From ")?;
    let rest = &rest[memchr::memchr(b'\n', rest)? + 1..];
    (has_header(rest, &TELLING_HEADERS) || has_header(rest, &["from"])).then_some(rest)
}

/// Whether `bytes` open with a run of headers that has one of `names`.
fn has_header(bytes: &[u8], names: &[&str]) -> bool {
    let lines = bytes.split(|&byte| byte == b'\n');
    let unfolded = lines.filter(|line| !matches!(line, [b' ' | b'\t', ..]));
    let mut own = unfolded.map_while(header_name);
    own.any(|own| names.contains(&own.as_str()))
}

/// In lower case.
fn header_name(line: &[u8]) -> Option<String> {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
    let end = line.iter().position(|byte| !is_in_name(byte))?;
    (end > 0 && line[end] == b':').then(|| String::from_utf8_lossy(&line[..end]).to_lowercase())
}
