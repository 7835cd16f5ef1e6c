//! Collects the glyphs that a page draws, and ignores the rest.

use std::panic::resume_unwind;
use std::time::{Duration, Instant};

use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::kurbo::{BezPath, Point, Rect};
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, SoftMask,
};

use crate::source::error::SourceError;

/// Glyph outlines and widths are in thousandths of an em.
const UNITS_PER_EM: f64 = 1000.0;
/// Glyphs in one file.
const MAX_GLYPHS: usize = 2_000_000;
/// Clipped or nested drawings in one file. Drawings that hold each other can ask for billions.
const MAX_DRAWINGS: usize = 200_000;
/// The last resort, for few but huge drawings.
const MAX_SECONDS: usize = 10;

/// A glyph on an upright page, with y growing downwards.
pub(super) struct Placed {
    pub letters: BfString,
    pub origin: Point,
    pub width: f64,
    pub em: f64,
}

#[derive(Default)]
pub(super) struct Drawn {
    pub glyphs: Vec<Placed>,
    pub has_picture: bool,
}

pub(super) struct Collector {
    page: Drawn,
    glyphs: usize,
    drawings: usize,
    started: Instant,
}

impl Collector {
    pub fn new() -> Self {
        Self {
            page: Drawn::default(),
            glyphs: 0,
            drawings: 0,
            started: Instant::now(),
        }
    }

    pub fn take_page(&mut self) -> Drawn {
        std::mem::take(&mut self.page)
    }

    fn count_drawing(&mut self) {
        self.drawings += 1;
        if self.drawings > MAX_DRAWINGS {
            give_up("nested drawings", MAX_DRAWINGS);
        }
        if self.started.elapsed() > Duration::from_secs(MAX_SECONDS as u64) {
            give_up("seconds' worth of drawing", MAX_SECONDS);
        }
    }
}

/// A device cannot return an error, so unwinding is the only way to stop the interpreter.
fn give_up(what: &'static str, limit: usize) -> ! {
    resume_unwind(Box::new(SourceError::TooComplex { what, limit }))
}

impl<'a> Device<'a> for Collector {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        self.glyphs += run.glyphs().len();
        if self.glyphs > MAX_GLYPHS {
            give_up("characters", MAX_GLYPHS);
        }
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let origin = transform * Point::ZERO;
            let across = transform * Point::new(UNITS_PER_EM, 0.0) - origin;
            // A watermark on a slant, or a note up the margin, would fall among the words.
            if across.y.abs() > across.x.abs() / 4.0 {
                continue;
            }
            let advance = match &**glyph {
                Glyph::Outline(outline) => outline.advance_width(),
                Glyph::Type3(drawn) => drawn.advance_width(),
            };
            self.page.glyphs.push(Placed {
                letters: glyph.as_unicode().unwrap_or(BfString::Char('\u{fffd}')),
                origin,
                width: advance.map_or(0.5, |advance| f64::from(advance) / UNITS_PER_EM)
                    * across.x.abs(),
                em: (transform * Point::new(0.0, UNITS_PER_EM) - origin).hypot(),
            });
        }
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {
        self.page.has_picture = true;
    }

    fn push_clip_path(&mut self, _: &ClipPath) {
        self.count_drawing();
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {
        self.count_drawing();
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}

    fn draw_rect(&mut self, _: &Rect, _: DrawProps<'a>, _: &DrawMode) {}

    fn pop_clip(&mut self) {}

    fn pop_transparency_group(&mut self) {}
}
