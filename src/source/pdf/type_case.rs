//! Remembers what glyphs say and how wide they are. A page uses few, and its fonts are slow to ask.

use hayro_interpret::font::{Glyph, GlyphIdentifier};
use hayro_interpret::hayro_cmap::BfString;

use super::letters;

const SLOTS: usize = 256;

pub(super) struct TypeCase {
    /// The last glyph that was drawn with each code, as far as the slots tell codes apart.
    slots: Vec<Option<Sort>>,
    /// Counts the runs. Each is in one font.
    run: usize,
}

struct Sort {
    code: u32,
    shape: GlyphIdentifier,
    letters: BfString,
    /// Fonts may share their shapes and not their widths, so this holds only for the `run`.
    advance: Option<f32>,
    run: usize,
}

impl TypeCase {
    pub fn new() -> Self {
        Self {
            slots: (0..SLOTS).map(|_| None).collect(),
            run: 0,
        }
    }

    pub fn start_run(&mut self) {
        self.run += 1;
    }

    /// The letters of `glyph`, and its width in thousandths of an em.
    pub fn look_up(&mut self, glyph: &Glyph<'_>) -> (BfString, Option<f32>) {
        let outline = match glyph {
            Glyph::Outline(outline) => outline,
            Glyph::Type3(drawn) => return (letters::of(glyph, None), drawn.advance_width()),
        };
        let (code, run) = (outline.char_code(), self.run);
        let slot = &mut self.slots[code as usize % SLOTS];
        // Any letter that a font lacks is drawn as its first glyph.
        let has_shape = outline.glyph_id() != Default::default();
        let sort = match slot {
            Some(sort) if (sort.code, sort.run) == (code, run) => sort,
            Some(sort) if sort.code == code && has_shape && sort.shape == outline.identifier() => {
                (sort.advance, sort.run) = (outline.advance_width(), run);
                sort
            }
            _ => {
                let advance = outline.advance_width();
                slot.insert(Sort {
                    code,
                    shape: outline.identifier(),
                    letters: letters::of(glyph, advance),
                    advance,
                    run,
                })
            }
        };
        (sort.letters.clone(), sort.advance)
    }
}
