//! Character references, such as `&nbsp;`, each with the bytes that it takes up.

use html5gum::{Token, Tokenizer};

/// No reference has a longer name.
const MAX_NAME_LENGTH: usize = 32;

/// The length of the reference that `text` opens with, and the characters that it stands for.
pub(super) fn at_start(text: &str) -> Option<(usize, String)> {
    let name = text.strip_prefix('&')?.bytes().take(MAX_NAME_LENGTH);
    let end = 1 + name
        .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#')
        .count();
    let source = &text[..end + usize::from(text[end..].starts_with(';'))];
    let decoded = Tokenizer::new(source)
        .flatten()
        .find_map(|token| match token {
            Token::String(decoded) => Some(String::from_utf8_lossy(&decoded).into_owned()),
            _ => None,
        })?;
    // With no semicolon, a reference may end before the letters do, as in `&nbspMay`.
    let first = decoded.chars().next().filter(|_| decoded != source)?;
    let rest = &decoded[first.len_utf8()..];
    let (length, meaning) = match source.strip_suffix(rest) {
        Some(reference) => (reference.len(), first.to_string()),
        None => (source.len(), decoded),
    };
    (meaning.len() <= length).then_some((length, meaning))
}
