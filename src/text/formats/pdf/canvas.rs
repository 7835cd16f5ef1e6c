//! What is drawn on a page. Lengths are in points, and y grows downwards.

use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::kurbo::{Affine, BezPath, Line, Point, Rect, Shape, Vec2};

use crate::text::formats::visibility::{Colour, MIN_CONTRAST};
use crate::text::wording::shortened;

/// Characters of a page's text that a message quotes.
const MAX_QUOTE_LENGTH: usize = 60;
/// The share of a page's height, at its head and at its foot, that is left to letterheads and footers.
const MARGIN: f64 = 0.14;

#[derive(Default)]
pub(super) struct Canvas {
    pub bounds: Rect,
    /// In the order of drawing.
    pub glyphs: Vec<Glyph>,
    /// In the order of drawing.
    pub patches: Vec<Patch>,
    /// Straight lines that can be seen: rules, borders, underlines and strikes.
    pub strokes: Vec<Stroke>,
    /// What annotations say and do not draw, and where.
    pub comments: Vec<(Point, String)>,
    /// What could not be read with confidence. Each ends a sentence that starts with the page, such as "page 2".
    pub doubts: Vec<String>,
}

/// The doubt about a thing that may hold words, as in "a picture".
pub(super) fn unread(what: &str) -> String {
    format!("has {what}, which was not read")
}

pub(super) fn quoted(words: &str) -> String {
    format!("\"{}\"", shortened(words.trim(), MAX_QUOTE_LENGTH))
}

#[derive(Clone)]
pub(super) struct Glyph {
    pub letters: BfString,
    /// The start of its baseline.
    pub origin: Point,
    /// The direction of writing, as a unit vector.
    pub along: Vec2,
    pub width: f64,
    pub em: f64,
    pub ink: Ink,
    /// The part of the page in which it can show.
    pub clip: Rect,
    /// How many patches were drawn before it.
    pub depth: usize,
    /// Whether it was added to the page by a comment or a stamp.
    pub is_remark: bool,
    /// Whether a table's rule stands before it.
    pub starts_cell: bool,
}

impl Glyph {
    /// The point that is a share of its width `across`, and `up` ems above its baseline.
    pub fn point(&self, across: f64, up: f64) -> Point {
        self.origin + self.along * (across * self.width) - self.along.turn_90() * (up * self.em)
    }

    pub fn centre(&self) -> Point {
        self.point(0.5, 0.33)
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        let (one, many) = match &self.letters {
            BfString::Char(c) => (Some(*c), ""),
            BfString::String(letters) => (None, letters.as_str()),
        };
        one.into_iter().chain(many.chars())
    }

    pub fn is_space(&self) -> bool {
        matches!(self.letters, BfString::Char(c) if c.is_whitespace())
    }

    pub fn turn(&mut self, turn: Affine) {
        self.origin = turn * self.origin;
        self.along = (turn * self.along.to_point()).to_vec2();
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Ink {
    /// Unknown for a picture or a pattern.
    pub colour: Option<Colour>,
    pub opacity: f32,
}

impl Ink {
    pub const NONE: Self = Self {
        colour: None,
        opacity: 0.0,
    };
    /// Ink that changes what is beneath it in a way that is not worked out.
    pub const SHEER: Self = Self {
        colour: None,
        opacity: 0.5,
    };

    pub fn shows_on_paper(self) -> bool {
        self.shows_on(Some(Colour::WHITE))
    }

    pub fn is_opaque(self) -> bool {
        self.opacity > 0.95
    }

    /// The colour that it gives on `ground`, if that can be known.
    pub fn on(self, ground: Option<Colour>) -> Option<Colour> {
        if self.opacity == 0.0 {
            return ground;
        }
        let ink = self.colour?;
        let ground = if self.is_opaque() {
            ground.unwrap_or(ink)
        } else {
            ground?
        };
        Some(Colour(std::array::from_fn(|at| {
            ink.0[at] * self.opacity + ground.0[at] * (1.0 - self.opacity)
        })))
    }

    /// Whether a person could tell it from `ground`. In doubt, they could.
    pub fn shows_on(self, ground: Option<Colour>) -> bool {
        match (self.on(ground), ground) {
            (Some(seen), Some(ground)) => seen.shows_on(ground),
            _ => self.opacity > MIN_CONTRAST,
        }
    }
}

/// A filled shape or a picture.
pub(super) struct Patch {
    /// The box around the part of it that shows.
    pub bounds: Rect,
    /// None if it fills its box.
    pub outline: Option<Contour>,
    pub ink: Ink,
    pub is_picture: bool,
}

pub(super) struct Contour {
    pub path: BezPath,
    pub is_even_odd: bool,
}

impl Patch {
    pub fn contains(&self, point: Point) -> bool {
        self.bounds.contains(point)
            && self.outline.as_ref().is_none_or(|outline| {
                let winding = outline.path.winding(point);
                if outline.is_even_odd {
                    winding % 2 != 0
                } else {
                    winding != 0
                }
            })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub line: Line,
    pub width: f64,
    pub kind: StrokeKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StrokeKind {
    /// The side of a box.
    Border,
    /// A line on its own, whose purpose only its place can tell.
    Unknown,
    /// The file says that it strikes text out.
    Strike,
}

impl Stroke {
    pub fn bounds(&self) -> Rect {
        self.line.bounding_box()
    }

    pub fn is_level(&self) -> bool {
        self.bounds().height() <= self.bounds().width() / 50.0
    }

    pub fn is_upright(&self) -> bool {
        self.bounds().width() <= self.bounds().height() / 50.0
    }
}

/// Whether `point` is where a `page` has its letterhead or its footer.
pub(super) fn is_in_margin(page: Rect, point: Point) -> bool {
    (point.y - page.y0).min(page.y1 - point.y) < MARGIN * page.height()
}
