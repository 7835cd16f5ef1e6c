//! Remembers what glyphs say and how wide they are. A page uses few, and its fonts are slow to ask.

use hayro_interpret::font::{Glyph, GlyphIdentifier};
use hayro_interpret::hayro_cmap::BfString;

use super::letters;

const SLOTS: usize = 256;

pub(super) struct GlyphCache {
    /// The last glyph that was drawn with each code, as far as the slots tell codes apart.
    slots: Vec<Option<Known>>,
    /// Counts the runs. Each is in one font.
    run: usize,
}

struct Known {
    code: u32,
    shape: GlyphIdentifier,
    letters: BfString,
    /// Fonts may share their shapes and not their widths, so this holds only for the `run`.
    advance: Option<f32>,
    run: usize,
}

impl GlyphCache {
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
        let known = match slot {
            Some(known) if (known.code, known.run) == (code, run) => known,
            Some(known)
                if known.code == code && has_shape && known.shape == outline.identifier() =>
            {
                (known.advance, known.run) = (outline.advance_width(), run);
                known
            }
            _ => {
                let advance = outline.advance_width();
                slot.insert(Known {
                    code,
                    shape: outline.identifier(),
                    letters: letters::of(glyph, advance),
                    advance,
                    run,
                })
            }
        };
        (known.letters.clone(), known.advance)
    }
}
