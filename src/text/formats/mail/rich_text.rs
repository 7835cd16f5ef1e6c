//! The web page that Outlook wraps in Rich Text, which is how it saves most mail (MS-OXRTFEX).

use encoding_rs::WINDOWS_1252;

#[derive(Clone, Copy)]
enum RtfToken<'a> {
    Open,
    Close,
    Command(&'a [u8], Option<i32>),
    Byte(u8),
}

/// What holds within a pair of braces.
#[derive(Clone, Copy)]
struct RtfGroup {
    /// A table of fonts, a picture or the like.
    is_data: bool,
    /// What stands here is only for readers of Rich Text.
    is_muted: bool,
    /// How many bytes stand in for each Unicode character.
    stand_ins: i32,
}

/// Whether it strikes out or hides anything, which the plain copy of the text would not show.
pub(super) fn leaves_text_out(rich: &[u8]) -> bool {
    tokens(rich).any(|token| {
        matches!(
            token,
            RtfToken::Command(b"strike" | b"striked" | b"v" | b"deleted", None | Some(1))
        )
    })
}

/// Whether it holds a formula or an embedded file, which the plain copy lacks.
pub(super) fn has_objects(rich: &[u8]) -> bool {
    tokens(rich).any(|token| matches!(token, RtfToken::Command(b"object" | b"mmath", _)))
}

/// The page in `rich`, if it was made from one.
pub(super) fn page(rich: &[u8]) -> Option<String> {
    tokens(rich)
        .take(20)
        .find(|token| matches!(token, RtfToken::Command(b"fromhtml", _)))?;
    Some(text(rich))
}

pub(super) fn has_words(rich: &[u8]) -> bool {
    text(rich).contains(char::is_alphanumeric)
}

/// Its characters, with the tags of any page that it wraps.
fn text(rich: &[u8]) -> String {
    let mut group = RtfGroup {
        is_data: false,
        is_muted: false,
        stand_ins: 1,
    };
    let (mut text, mut outer) = (String::new(), Vec::new());
    let (mut skipped, mut is_optional) = (0, false);
    // A character may take several bytes, so a run of them is decoded at once.
    let (mut encoding, mut bytes) = (WINDOWS_1252, Vec::new());
    for token in tokens(rich).chain([RtfToken::Close]) {
        if !matches!(token, RtfToken::Byte(_)) {
            text.push_str(&encoding.decode_without_bom_handling(&bytes).0);
            bytes.clear();
        }
        let is_read = !group.is_data && !group.is_muted;
        let follows_star = std::mem::take(&mut is_optional);
        match token {
            RtfToken::Open => outer.push(group),
            RtfToken::Close => (group, skipped) = (outer.pop().unwrap_or(group), 0),
            RtfToken::Command(b"*", _) => is_optional = true,
            RtfToken::Command(b"htmltag", _) => group.is_muted = false,
            RtfToken::Command(
                b"fonttbl" | b"colortbl" | b"stylesheet" | b"info" | b"pntext" | b"pict",
                _,
            ) => group.is_data = true,
            RtfToken::Command(..) if follows_star => group.is_data = true,
            RtfToken::Command(b"htmlrtf", switch) => group.is_muted = switch != Some(0),
            RtfToken::Command(b"ansicpg", Some(page)) => {
                let named = u16::try_from(page).ok().and_then(codepage::to_encoding);
                encoding = named
                    .filter(|named| named.is_ascii_compatible())
                    .unwrap_or(encoding);
            }
            RtfToken::Command(b"uc", Some(count)) => group.stand_ins = count,
            RtfToken::Command(b"u", Some(code)) => {
                // The code is a signed 16-bit number.
                let character = char::from_u32((code as u16).into());
                text.extend(is_read.then_some(character.unwrap_or(char::REPLACEMENT_CHARACTER)));
                skipped = group.stand_ins;
            }
            RtfToken::Byte(_) if skipped > 0 => skipped -= 1,
            RtfToken::Byte(byte) if is_read => bytes.push(byte),
            RtfToken::Command(name, _) if is_read => text.push_str(sign(name)),
            RtfToken::Byte(_) | RtfToken::Command(..) => {}
        }
    }
    text
}

fn sign(command: &[u8]) -> &'static str {
    match command {
        b"par" | b"line" => "\n",
        b"tab" => "\t",
        b"~" => "\u{a0}",
        b"_" | b"endash" | b"emdash" => "-",
        b"lquote" | b"rquote" => "'",
        b"ldblquote" | b"rdblquote" => "\"",
        b"bullet" => "•",
        _ => "",
    }
}

fn tokens(mut rich: &[u8]) -> impl Iterator<Item = RtfToken<'_>> {
    std::iter::from_fn(move || {
        while let [b'\r' | b'\n' | 0, rest @ ..] = rich {
            rich = rest;
        }
        let (token, rest) = match rich {
            [] => return None,
            [b'{', rest @ ..] => (RtfToken::Open, rest),
            [b'}', rest @ ..] => (RtfToken::Close, rest),
            [b'\\', byte @ (b'\\' | b'{' | b'}'), rest @ ..] => (RtfToken::Byte(*byte), rest),
            [b'\\', b'\'', high, low, rest @ ..] => {
                let byte = u8::from_str_radix(&String::from_utf8_lossy(&[*high, *low]), 16);
                (RtfToken::Byte(byte.unwrap_or(b'?')), rest)
            }
            [b'\\', rest @ ..] if !rest.is_empty() => command(rest),
            [byte, rest @ ..] => (RtfToken::Byte(*byte), rest),
        };
        rich = rest;
        Some(token)
    })
}

/// The command after a backslash, and what follows it.
fn command(text: &[u8]) -> (RtfToken<'_>, &[u8]) {
    let letters = text
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    if letters == 0 {
        return (RtfToken::Command(&text[..1], None), &text[1..]);
    }
    let (name, rest) = text.split_at(letters);
    let minus = usize::from(matches!(rest, [b'-', b'0'..=b'9', ..]));
    let digits = rest[minus..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit());
    let (number, rest) = rest.split_at(minus + digits.count());
    let token = RtfToken::Command(name, String::from_utf8_lossy(number).parse().ok());
    (token, rest.strip_prefix(b" ").unwrap_or(rest))
}
