//! Characters in fonts that have an encoding of their own.

use encoding_rs::WINDOWS_1252;

/// Word keeps such a font's codes from here up, in Unicode's private area.
const PRIVATE: u32 = 0xf000;

/// The character that `code` draws in `font`. One that is not known stays private, so that it is not understood.
pub(super) fn character(font: &str, code: u32) -> char {
    let byte = u8::try_from(code.checked_sub(PRIVATE).unwrap_or(code));
    let known = match (font, byte) {
        (_, Err(_)) => char::from_u32(code),
        ("Symbol", Ok(byte)) => symbol(byte),
        ("Wingdings 2", Ok(b'P' | b'R' | b'S' | b'T' | b'Q')) => Some('☒'),
        ("Wingdings 2", Ok(0xa3)) => Some('☐'),
        ("Wingdings", Ok(0xfc)) => Some('☒'),
        (_, Ok(byte)) if code < PRIVATE && !font.contains("dings") => WINDOWS_1252
            .decode_without_bom_handling(&[byte])
            .0
            .chars()
            .next(),
        _ => None,
    };
    known
        .or(char::from_u32(PRIVATE | code))
        .unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The Symbol font has the signs of arithmetic, and Greek where other fonts have letters.
fn symbol(byte: u8) -> Option<char> {
    Some(match byte {
        b'0'..=b'9' => byte.into(),
        _ if b" !#%&()*+,-./:;<=>?[]_{|}".contains(&byte) => byte.into(),
        b'~' | b'@' => '~',
        0xa3 => '≤',
        0xa4 | 0xb8 => '/',
        0xb1 => '±',
        0xb3 => '≥',
        0xb4 | 0xd7 => '×',
        0xb7 => '•',
        0xb9 => '≠',
        0xbb => '≈',
        0xbe => '—',
        _ => return None,
    })
}
