//! The web page that Outlook wraps in Rich Text, which is how it saves most mail (MS-OXRTFEX).

use encoding_rs::WINDOWS_1252;

#[derive(Clone, Copy)]
enum Token<'a> {
    Open,
    Close,
    Command(&'a [u8], Option<i32>),
    Byte(u8),
}

/// What holds within a pair of braces.
#[derive(Clone, Copy)]
struct Group {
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
            Token::Command(b"strike" | b"striked" | b"v" | b"deleted", None | Some(1))
        )
    })
}

/// The page in `rich`, if it was made from one.
pub(super) fn page(rich: &[u8]) -> Option<String> {
    tokens(rich)
        .take(20)
        .find(|token| matches!(token, Token::Command(b"fromhtml", _)))?;
    Some(text(rich))
}

pub(super) fn has_words(rich: &[u8]) -> bool {
    text(rich).contains(char::is_alphanumeric)
}

/// Its characters, with the tags of any page that it wraps.
fn text(rich: &[u8]) -> String {
    let mut group = Group {
        is_data: false,
        is_muted: false,
        stand_ins: 1,
    };
    let (mut text, mut outer) = (String::new(), Vec::new());
    let (mut skipped, mut is_optional) = (0, false);
    for token in tokens(rich) {
        let is_read = !group.is_data && !group.is_muted;
        let follows_star = std::mem::take(&mut is_optional);
        match token {
            Token::Open => outer.push(group),
            Token::Close => (group, skipped) = (outer.pop().unwrap_or(group), 0),
            Token::Command(b"*", _) => is_optional = true,
            Token::Command(b"htmltag", _) => group.is_muted = false,
            Token::Command(
                b"fonttbl" | b"colortbl" | b"stylesheet" | b"info" | b"pntext" | b"pict",
                _,
            ) => group.is_data = true,
            Token::Command(..) if follows_star => group.is_data = true,
            Token::Command(b"htmlrtf", switch) => group.is_muted = switch != Some(0),
            Token::Command(b"uc", Some(count)) => group.stand_ins = count,
            Token::Command(b"u", Some(code)) => {
                // The code is a signed 16-bit number.
                let character = char::from_u32((code as u16).into());
                text.extend(is_read.then_some(character.unwrap_or(char::REPLACEMENT_CHARACTER)));
                skipped = group.stand_ins;
            }
            Token::Byte(_) if skipped > 0 => skipped -= 1,
            Token::Byte(byte) if is_read => {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(&[byte]).0)
            }
            Token::Command(name, _) if is_read => text.push_str(sign(name)),
            Token::Byte(_) | Token::Command(..) => {}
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

fn tokens(mut rich: &[u8]) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        while let [b'\r' | b'\n' | 0, rest @ ..] = rich {
            rich = rest;
        }
        let (token, rest) = match rich {
            [] => return None,
            [b'{', rest @ ..] => (Token::Open, rest),
            [b'}', rest @ ..] => (Token::Close, rest),
            [b'\\', byte @ (b'\\' | b'{' | b'}'), rest @ ..] => (Token::Byte(*byte), rest),
            [b'\\', b'\'', high, low, rest @ ..] => {
                let byte = u8::from_str_radix(&String::from_utf8_lossy(&[*high, *low]), 16);
                (Token::Byte(byte.unwrap_or(b'?')), rest)
            }
            [b'\\', rest @ ..] if !rest.is_empty() => command(rest),
            [byte, rest @ ..] => (Token::Byte(*byte), rest),
        };
        rich = rest;
        Some(token)
    })
}

/// The command after a backslash, and what follows it.
fn command(text: &[u8]) -> (Token<'_>, &[u8]) {
    let letters = text
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    if letters == 0 {
        return (Token::Command(&text[..1], None), &text[1..]);
    }
    let (name, rest) = text.split_at(letters);
    let minus = usize::from(matches!(rest, [b'-', b'0'..=b'9', ..]));
    let digits = rest[minus..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit());
    let (number, rest) = rest.split_at(minus + digits.count());
    let token = Token::Command(name, String::from_utf8_lossy(number).parse().ok());
    (token, rest.strip_prefix(b" ").unwrap_or(rest))
}
