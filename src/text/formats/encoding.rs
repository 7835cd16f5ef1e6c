//! Text in the encodings that people save it in.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> String {
    decode_as(bytes, None)
}

/// Decodes text that names its encoding. A file that was saved again often keeps the old name, so Unicode wins.
pub(super) fn decode_as(bytes: &[u8], label: Option<&str>) -> String {
    let named = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    let named = named.filter(|&named| named.is_ascii_compatible() && named != UTF_8);
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match guess(bytes) {
        guessed if guessed == WINDOWS_1252 => (named.unwrap_or(guessed), 0),
        unicode => (unicode, 0),
    });
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // A program that writes Windows line ends to a Windows text file doubles each return.
    text.replace("\r\r\n", "\r\n")
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Latin text in UTF-16 has a zero in every other byte.
    let head = &bytes[..bytes.len().min(128)];
    let mostly_zero = |start| {
        let every_other = head.iter().skip(start).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() * 3 > head.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if Encoding::utf8_valid_up_to(bytes) == bytes.len() || is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// A stray byte, or a cut in the middle of a character, does not make a file Windows-1252.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut wide, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    wide > invalid
}

/// The character that `text` opens with, if its UTF-8 was once taken for Windows-1252, and the bytes that it now takes.
pub(super) fn misread(text: &str) -> Option<(usize, char)> {
    let count = match text.chars().next()? {
        'Â' | 'Ã' => 2,
        'â' | 'ï' => 3,
        _ => return None,
    };
    let length = text.chars().take(count).map(char::len_utf8).sum();
    let (bytes, _, has_others) = WINDOWS_1252.encode(&text[..length]);
    let meant = str::from_utf8(&bytes).ok()?.chars().next()?;
    (!has_others).then_some((length, meant))
}

/// Random bytes are one-ninth control characters; text has a few at most.
pub(super) fn is_binary(text: &str) -> bool {
    let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    text.bytes().filter(is_control).count() * 20 > text.len()
}
