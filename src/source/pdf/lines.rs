//! Turns a page's positioned glyphs into lines of text. Distances are in ems.

use hayro_interpret::hayro_cmap::BfString;

use super::glyphs::Placed;

const SAME_BASELINE: f64 = 0.4;
const WORD_GAP: f64 = 0.15;
const CELL_GAP: f64 = 1.5;
/// Some producers make bold by drawing a glyph again, this close by.
const OVERSTRIKE: f64 = 0.1;

pub(super) fn assemble(mut glyphs: Vec<Placed>, text: &mut String) {
    glyphs.sort_by(|a, b| a.origin.y.total_cmp(&b.origin.y));
    let mut rest = glyphs.as_mut_slice();
    while let Some(first) = rest.first() {
        let on_line = |glyph: &&Placed| {
            glyph.origin.y - first.origin.y <= SAME_BASELINE * first.em.max(glyph.em)
        };
        let (line, below) = rest.split_at_mut(rest.iter().take_while(on_line).count().max(1));
        line.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
        write_line(line, text);
        rest = below;
    }
}

fn write_line(line: &[Placed], text: &mut String) {
    let mut previous: Option<&Placed> = None;
    let mut after_space = false;
    for glyph in line {
        if matches!(glyph.letters, BfString::Char(c) if c.is_whitespace()) {
            after_space = true;
            continue;
        }
        if let Some(previous) = previous {
            let step = glyph.origin.x - previous.origin.x;
            if step < OVERSTRIKE * glyph.em && glyph.letters == previous.letters {
                continue;
            }
            let gap = (step - previous.width) / glyph.em.max(previous.em);
            if gap > CELL_GAP {
                text.push('\t');
            } else if gap > WORD_GAP || (after_space && gap > WORD_GAP / 3.0) {
                text.push(' ');
            }
        }
        match &glyph.letters {
            BfString::Char(c) => text.push(*c),
            BfString::String(letters) => text.push_str(letters),
        }
        (previous, after_space) = (Some(glyph), false);
    }
    text.push('\n');
}
