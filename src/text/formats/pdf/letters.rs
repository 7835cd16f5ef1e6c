//! Which letters a glyph stands for, where its font does not say or says it wrongly.

use hayro_interpret::font::Glyph as FontGlyph;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object;

use super::canvas::{Glyph, quoted};

/// Stands for a glyph whose letters are unknown. No sentence that holds it is read.
pub(super) const UNKNOWN: char = '\u{fffd}';
/// The width of Calibri's "ti" in thousandths of an em, which none of its letters has.
const TI_WIDTH: f32 = 557.0;

pub(super) fn of(glyph: &FontGlyph<'_>, advance: Option<f32>) -> BfString {
    let letters = glyph
        .as_unicode()
        .filter(|letters| *letters != BfString::Char('\0'))
        .unwrap_or(BfString::Char(UNKNOWN));
    let FontGlyph::Outline(outline) = glyph else {
        return letters;
    };
    let is_calibri = || {
        let name = outline.font_data().and_then(|font| font.postscript_name);
        name.is_some_and(|name| name.ends_with("Calibri") || name.ends_with("Carlito"))
    };
    // Unicode has no such ligature, so each producer gives it a stray character of its own choosing.
    let is_stray = matches!(letters, BfString::Char(c) if c.is_ascii_graphic() || c == UNKNOWN);
    if is_stray && advance.is_some_and(|width| (width - TI_WIDTH).abs() < 0.6) && is_calibri() {
        BfString::String("ti".to_owned())
    } else if letters == BfString::Char(UNKNOWN)
        && outline.glyph_id() != Default::default()
        && outline.outline().is_empty()
    {
        BfString::Char(' ')
    } else {
        letters
    }
}

/// Gives `glyphs` the text that the file says they stand for (its `ActualText`).
pub(super) fn transcribe(glyphs: &mut [Glyph], transcript: String) -> Option<String> {
    let drawn: String = glyphs.iter().flat_map(Glyph::chars).collect();
    let only =
        |text: &str, wanted: fn(&char) -> bool| text.chars().filter(wanted).collect::<String>();
    let inked = |text| only(text, |c| !c.is_whitespace());
    // Words that are there to be seen are not to be explained away.
    let erases_words = inked(&transcript).is_empty() && drawn.contains(char::is_alphanumeric);
    if inked(&drawn) == inked(&transcript) || erases_words {
        return None;
    }
    let first = glyphs.iter().position(|glyph| !glyph.is_space())?;
    for glyph in &mut glyphs[first..] {
        glyph.letters = BfString::String(String::new());
    }
    glyphs[first].letters = BfString::String(transcript.replace(char::is_control, " "));
    let digits = |text| only(text, char::is_ascii_digit);
    let is_disputed = !digits(&drawn).is_empty()
        && !digits(&transcript).is_empty()
        && digits(&drawn) != digits(&transcript);
    let (drawn, text) = (quoted(&drawn), quoted(&transcript));
    is_disputed
        .then(|| format!("draws {drawn} where the file's own text has {text}, which was used"))
}

/// Decodes text that stands outside a page's content, as in a comment.
pub(super) fn decode(text: &object::String<'_>) -> String {
    let bytes = text.as_bytes();
    if encoding_rs::Encoding::for_bom(bytes).is_some() {
        return crate::text::formats::decode(bytes);
    }
    // PDF's own encoding is Latin-1 but for these.
    const FROM_0X80: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u{fffd}€";
    let letter = |&byte: &u8| {
        byte.checked_sub(0x80)
            .and_then(|at| FROM_0X80.chars().nth(at.into()))
            .unwrap_or(byte.into())
    };
    bytes.iter().map(letter).collect()
}
