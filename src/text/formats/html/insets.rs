//! What a page shows besides its text: pictures, filled-in fields, and words that a style adds.

use super::style::ElementStyle;
use super::tags::Tag;
use crate::text::formats::Inset;
use crate::text::formats::visibility::points;

/// Bytes of added words that are kept. One rule may add them to every element.
const MAX_ADDITION_LENGTH: usize = 200;
/// The types of `input` whose value may be a part of the notice.
const TEXT_FIELDS: [&str; 3] = ["text", "number", "date"];

pub(super) fn of(tag: &Tag, style: &ElementStyle) -> impl Iterator<Item = Inset> + use<> {
    [picture(tag, style), field(tag), added_words(tag, style)]
        .into_iter()
        .flatten()
}

fn picture(tag: &Tag, style: &ElementStyle) -> Option<Inset> {
    if !matches!(tag.name.as_str(), "img" | "svg" | "canvas") {
        return None;
    }
    let side = |name| points(style.value(name).or(tag.attribute(name))?);
    let (width, height, description) = (side("width"), side("height"), tag.attribute("alt"));
    // An empty description is how a page marks an ornament, and a drawing with no size is an icon.
    if (description == Some("") || tag.name != "img") && width.or(height).is_none() {
        return None;
    }
    let mut inset = Inset::picture(width, height)?;
    description.unwrap_or_default().clone_into(&mut inset.words);
    inset.is_line &= !inset.words.to_ascii_lowercase().contains("logo");
    Some(inset)
}

fn field(tag: &Tag) -> Option<Inset> {
    let kind = tag.attribute("type").unwrap_or("text");
    let shows_value = tag.name == "input"
        && TEXT_FIELDS
            .iter()
            .any(|known| kind.eq_ignore_ascii_case(known));
    let value = tag.attribute("value").filter(|_| shows_value)?;
    value
        .contains(char::is_alphanumeric)
        .then(|| Inset::named("a form field", value))
}

fn added_words(tag: &Tag, style: &ElementStyle) -> Option<Inset> {
    let mut words = String::new();
    for content in style
        .values("content")
        .filter(|content| !content.contains("url("))
    {
        let quoted = content.split(['"', '\'']).skip(1).step_by(2);
        let names = content.split("attr(").skip(1);
        let attributes = names.filter_map(|rest| tag.attribute(rest.split(')').next()?.trim()));
        for piece in quoted.chain(attributes) {
            let room = MAX_ADDITION_LENGTH.saturating_sub(words.len());
            words.extend(without_escapes(&piece[..piece.floor_char_boundary(room)]));
        }
    }
    let name = format!("text that a style adds (\"{}\")", words.trim());
    words
        .contains(char::is_alphanumeric)
        .then(|| Inset::named(&name, &words))
}

/// Escapes such as `\f101` stand for icons and punctuation.
fn without_escapes(text: &str) -> impl Iterator<Item = &str> {
    let mut pieces = text.split('\\');
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.trim_start_matches(|c: char| c.is_ascii_hexdigit()));
    first.into_iter().chain(rest).chain([" "])
}
