//! Which glyphs a person would see.

use hayro_interpret::kurbo::{Point, Rect};

use super::budget::Budget;
use super::canvas::{Canvas, Glyph, Patch};
use crate::text::formats::visibility::{Colour, is_too_small};

/// Two places within a glyph, as a share of its width and ems above its baseline. No mere line covers both.
const PROBES: [(f64, f64); 2] = [(0.4, 0.12), (0.6, 0.55)];
/// The shorter side of A4, in points. Letters are judged as if the page were printed on it.
const PAPER_WIDTH: f64 = 595.0;
/// Letters of this size are still made out when a table's shading hides some of them.
const WATERMARK_SIZE: f64 = 28.0;

/// Glyphs that are drawn in turn lie close together, so this many share one search for patches.
const BATCH: usize = 32;

pub(super) struct Sight {
    pub seen: Vec<Glyph>,
    pub hidden: Vec<Glyph>,
    /// Whether the page is a picture, and `seen` holds the text that OCR laid over it.
    pub is_recognised: bool,
}

/// Takes the glyphs off the canvas, and separates the seen from the hidden.
pub(super) fn look(canvas: &mut Canvas, budget: &Budget) -> Sight {
    let mut seen = std::mem::take(&mut canvas.glyphs);
    let mut shows = showing(&seen, canvas, budget);
    complete_watermarks(&seen, &mut shows);

    let is_scan =
        |patch: &&Patch| patch.is_picture && patch.bounds.area() > canvas.bounds.area() / 2.0;
    let scan = canvas.patches.iter().find(is_scan);
    let is_on_scan = |glyph: &Glyph| scan.is_some_and(|scan| scan.bounds.contains(glyph.centre()));
    let is_unseen = |&(glyph, &shows): &(&Glyph, &bool)| !shows && is_on_scan(glyph);
    let is_recognised = seen.iter().zip(&shows).filter(is_unseen).count() * 2 > seen.len();

    let mut shows = shows.into_iter();
    let is_hidden =
        |glyph: &mut Glyph| shows.next() == Some(false) && !(is_recognised && is_on_scan(glyph));
    let hidden = seen.extract_if(.., is_hidden).collect();
    Sight {
        seen,
        hidden,
        is_recognised,
    }
}

/// A watermark is read whole if any of it shows.
fn complete_watermarks(glyphs: &[Glyph], shows: &mut [bool]) {
    let mut start = 0;
    for word in
        glyphs.chunk_by(|a, b| (a.depth, a.ink) == (b.depth, b.ink) && (a.em - b.em).abs() < 0.1)
    {
        let shows = &mut shows[start..start + word.len()];
        let Glyph { em, ink, along, .. } = word[0];
        let is_slanted = (along.x * along.y).abs() > 0.1;
        let is_watermark = em >= WATERMARK_SIZE || (is_slanted && !ink.is_opaque());
        if is_watermark && shows.contains(&true) {
            shows.fill(true);
        }
        start += word.len();
    }
}

fn showing(glyphs: &[Glyph], canvas: &Canvas, budget: &Budget) -> Vec<bool> {
    let scale = PAPER_WIDTH / canvas.bounds.size().min_side();
    let mut shows = Vec::with_capacity(glyphs.len());
    for batch in glyphs.chunks(BATCH) {
        budget.check_time();
        let near = patches_near(batch, &canvas.patches);
        shows.extend(batch.iter().map(|glyph| {
            let mut points = PROBES.iter().map(|&(across, up)| glyph.point(across, up));
            !is_too_small(glyph.em * scale) && points.any(|point| shows_at(glyph, point, &near))
        }));
    }
    shows
}

/// The patches that may lie under or over `glyphs`, each with its place in the order of drawing.
fn patches_near<'p>(glyphs: &[Glyph], patches: &'p [Patch]) -> Vec<(usize, &'p Patch)> {
    if patches.is_empty() {
        return Vec::new();
    }
    let points = glyphs
        .iter()
        .flat_map(|glyph| PROBES.map(|(across, up)| glyph.point(across, up)));
    let start = glyphs[0].centre();
    let area = points.fold(Rect::from_points(start, start), |area, point| {
        area.union_pt(point)
    });
    patches
        .iter()
        .enumerate()
        .filter(|(_, patch)| patch.bounds.overlaps(area))
        .collect()
}

fn shows_at(glyph: &Glyph, point: Point, patches: &[(usize, &Patch)]) -> bool {
    let mut ground = Some(Colour::WHITE);
    for &(depth, patch) in patches.iter().filter(|(_, patch)| patch.contains(point)) {
        if depth < glyph.depth {
            ground = patch.ink.on(ground);
        } else if patch.ink.is_opaque() {
            return false;
        }
    }
    glyph.clip.contains(point) && glyph.ink.shows_on(ground)
}
