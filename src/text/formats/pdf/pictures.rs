//! Pictures and drawings that may hold words. Logos, signatures and letterheads give no finding.

use hayro_interpret::kurbo::{Affine, PathSeg, Rect, Shape};

use super::budget::Budget;
use super::canvas::{Glyph, Patch, is_in_margin, unread};
use super::runs::TextRun;
use crate::text::formats::Inset;

/// The share of the page that a picture of a table or a formula takes, and a signature does not.
const MIN_PICTURE: f64 = 0.03;
/// A page with a picture and fewer glyphs than this is a scan with, at most, a stamp on it.
const MIN_PAGE_TEXT: usize = 60;
/// A shape that touches fewer glyphs does not lie across the text.
const MIN_TOUCHED: usize = 4;
/// About as many curves as a dozen letters have.
const MIN_LETTERING: usize = 200;

/// The share of the page's width that a decorative band takes, and a line of text does not.
const MIN_BAND: f64 = 0.9;

/// A small picture that is clear of the text.
pub(super) struct Picture {
    /// On the upright page.
    pub bounds: Rect,
    pub inset: Inset,
    pub zone: Zone,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    Head,
    Body,
    Foot,
}

impl Picture {
    /// Whether it is the letterhead, or stands in the same margin of another page. `page` counts in `pages`.
    pub fn is_stationery(&self, page: usize, pages: &[Vec<Self>]) -> bool {
        let is_twin = |other: &Self| {
            (other.bounds.origin() - self.bounds.origin()).hypot() < 2.0
                && (other.bounds.width() - self.bounds.width()).abs() < 2.0
        };
        let mut others = pages.iter().enumerate().filter(|&(other, _)| other != page);
        match self.zone {
            Zone::Body => false,
            Zone::Head if page == 0 => true,
            _ => !self.inset.is_line || others.any(|(_, pictures)| pictures.iter().any(is_twin)),
        }
    }
}

/// A page's patches, and the glyphs among them, before the page is turned upright.
pub(super) struct Scene<'p> {
    pub patches: &'p [Patch],
    pub seen: &'p [TextRun],
    pub hidden: &'p [Glyph],
    pub page: Rect,
    pub upright: Affine,
}

impl Scene<'_> {
    pub fn is_scan(&self) -> bool {
        let pictures = self.patches.iter().filter(|patch| patch.is_picture);
        let area: f64 = pictures.map(|patch| patch.bounds.area()).sum();
        let min_area = if self.seen.is_empty() {
            0.0
        } else {
            3.0 * MIN_PICTURE * self.page.area()
        };
        self.glyphs().count() < MIN_PAGE_TEXT && area > min_area
    }

    /// What is surely unread, and the pictures that only their place in the notice can tell from a logo.
    pub fn survey(&self, budget: &Budget) -> (Vec<String>, Vec<Picture>) {
        let mut pictures = Vec::new();
        let (mut found, mut curves, mut touched_by_lettering) = (Vec::new(), 0, 0);
        for (depth, patch) in self.patches.iter().enumerate() {
            budget.check_time();
            let is_in_body = self.zone(patch) == Zone::Body;
            let within = |glyph: &&Glyph| {
                patch.bounds.contains(glyph.centre()) && !glyph.is_space() && {
                    budget.check_time();
                    patch.contains(glyph.centre())
                }
            };
            // Letters that are filled with a gradient or a picture come as that, and as invisible text.
            let is_stencil = |glyph: &Glyph| glyph.ink.opacity == 0.0 && within(&glyph);
            if patch.ink.colour.is_none() && self.hidden.iter().any(is_stencil) {
                found.push(unread("a drawing that may be words"));
            }
            if patch.is_picture {
                let is_beneath = |glyph: &&Glyph| glyph.depth <= depth;
                let is_large = patch.bounds.area() > MIN_PICTURE * self.page.area();
                let mut hidden = self.hidden.iter().filter(is_beneath).filter(within);
                let (beneath, over): (Vec<_>, Vec<_>) =
                    self.glyphs().filter(within).partition(is_beneath);
                if (patch.ink.is_opaque() && hidden.next().is_some())
                    || (is_in_body && beneath.len() >= MIN_TOUCHED)
                {
                    found.push(unread("a picture over its text"));
                } else if is_in_body && is_large && beneath.is_empty() && over.is_empty() {
                    found.push(unread("a picture"));
                } else if over.is_empty() {
                    pictures.extend(self.picture(patch));
                }
            } else if is_in_body && let Some(count) = lettering(patch) {
                curves += count;
                touched_by_lettering += self.glyphs().filter(within).count();
            }
        }
        if curves >= MIN_LETTERING || touched_by_lettering >= 2 * MIN_TOUCHED {
            found.push(unread("a drawing that may be words"));
        }
        (found, pictures)
    }

    fn picture(&self, patch: &Patch) -> Option<Picture> {
        let page = self.upright.transform_rect_bbox(self.page);
        let (bounds, zone) = (
            self.upright.transform_rect_bbox(patch.bounds),
            self.zone(patch),
        );
        let inset = Inset::picture(Some(bounds.width()), Some(bounds.height()))?;
        (bounds.width() < MIN_BAND * page.width()).then_some(Picture {
            bounds,
            inset,
            zone,
        })
    }

    fn zone(&self, patch: &Patch) -> Zone {
        let page = self.upright.transform_rect_bbox(self.page);
        let centre = self.upright * patch.bounds.center();
        match is_in_margin(page, centre) {
            false => Zone::Body,
            true if centre.y < page.center().y => Zone::Head,
            true => Zone::Foot,
        }
    }

    fn glyphs(&self) -> impl Iterator<Item = &Glyph> {
        self.seen.iter().flat_map(|run| &run.glyphs)
    }
}

/// How many strokes a shape has, if it looks like the outline of letters rather than a box, a grid, a frame or a dot.
fn lettering(patch: &Patch) -> Option<usize> {
    let path = &patch.outline.as_ref()?.path;
    let is_square = |segment: PathSeg| matches!(segment, PathSeg::Line(line) if line.bounding_box().size().min_side() < 0.01);
    let filled = path.area().abs() / path.bounding_box().area();
    let strokes = path.segments().count();
    let is_lettering = strokes >= 8
        && (0.08..0.7).contains(&filled)
        && !path.segments().all(is_square)
        && patch.ink.shows_on_paper();
    is_lettering.then_some(strokes)
}
