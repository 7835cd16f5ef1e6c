//! Records what the interpreter draws.

use hayro_interpret::font::GlyphRun;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{self, Dict};
use hayro_interpret::kurbo::{Affine, BezPath, Line, PathEl, PathSeg, Point, Rect, Shape, Vec2};
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps, Paint,
    SoftMask,
};

use super::budget::Budget;
use super::canvas::{Canvas, Contour, Glyph, Ink, Patch, Stroke, StrokeKind};
use super::glyph_cache::GlyphCache;
use super::letters;
use crate::text::formats::visibility::Colour;

/// Glyph outlines and widths are in thousandths of an em.
const UNITS_PER_EM: f64 = 1000.0;
/// A filled box that is no thicker is a line, and a line that is thicker can hide text.
const MAX_LINE_WIDTH: f64 = 3.0;

pub(super) struct Collector<'e> {
    pub canvas: Canvas,
    budget: &'e mut Budget,
    glyph_cache: GlyphCache,
    clips: Vec<Clip>,
    /// The open transparency groups.
    groups: Vec<Transparency>,
    /// For each open stretch of marked content, its transcript if it has one.
    marked: Vec<Option<ActualText>>,
}

#[derive(Clone, Copy)]
struct Clip {
    bounds: Rect,
    /// Whether it is all of its bounds.
    is_box: bool,
}

#[derive(Clone, Copy)]
struct Transparency {
    opacity: f32,
    /// Whether a mask or a blend has a say in the colour.
    is_mixed: bool,
}

/// What the file says that the glyphs and patches from these on stand for.
struct ActualText {
    text: String,
    first_glyph: usize,
    first_patch: usize,
}

impl<'e> Collector<'e> {
    pub fn new(bounds: Rect, budget: &'e mut Budget) -> Self {
        let canvas = Canvas {
            bounds,
            ..Canvas::default()
        };
        Self {
            canvas,
            budget,
            glyph_cache: GlyphCache::new(),
            clips: Vec::new(),
            groups: Vec::new(),
            marked: Vec::new(),
        }
    }

    fn clip(&self) -> Clip {
        self.clips.last().copied().unwrap_or(Clip {
            bounds: self.canvas.bounds,
            is_box: true,
        })
    }

    fn narrow(&mut self, bounds: Rect, is_box: bool) {
        self.budget.count_drawing();
        let outer = self.clip();
        self.clips.push(Clip {
            bounds: outer.bounds.intersect(bounds),
            is_box: outer.is_box && is_box,
        });
    }

    fn transparency(
        &self,
        opacity: f32,
        mask: Option<&SoftMask<'_>>,
        blend: BlendMode,
    ) -> Transparency {
        let outer = self.groups.last();
        Transparency {
            opacity: opacity * outer.map_or(1.0, |outer| outer.opacity),
            is_mixed: mask.is_some()
                || blend != BlendMode::Normal
                || outer.is_some_and(|outer| outer.is_mixed),
        }
    }

    fn ink(&self, props: &DrawProps<'_>) -> Ink {
        let Paint::Color(colour) = &props.paint else {
            return Ink::SHEER;
        };
        let [red, green, blue, alpha] = colour.to_rgba().components();
        let transparency = self.transparency(alpha, props.soft_mask.as_ref(), props.blend_mode);
        if transparency.is_mixed && transparency.opacity > 0.0 {
            return Ink::SHEER;
        }
        Ink {
            colour: Some(Colour([red, green, blue])),
            opacity: transparency.opacity,
        }
    }

    fn add_patch(&mut self, bounds: Rect, outline: Option<Contour>, ink: Ink, is_picture: bool) {
        let clip = self.clip();
        let bounds = bounds.intersect(clip.bounds);
        if bounds.area() > 0.0 {
            let ink = if clip.is_box { ink } else { Ink::SHEER };
            self.canvas.patches.push(Patch {
                bounds,
                outline,
                ink,
                is_picture,
            });
        }
    }

    fn add_stroke(&mut self, line: Line, width: f64, ink: Ink, kind: StrokeKind) {
        if ink.shows_on_paper() && self.clip().bounds.overlaps(line.bounding_box()) {
            self.canvas.strokes.push(Stroke { line, width, kind });
        }
    }

    fn fill(&mut self, path: BezPath, rule: FillRule, ink: Ink) {
        let bounds = path.bounding_box();
        let (thickness, middle) = (bounds.size().min_side(), bounds.center());
        if thickness <= MAX_LINE_WIDTH && bounds.size().max_side() > 2.0 * thickness {
            let line = if bounds.width() > bounds.height() {
                Line::new((bounds.x0, middle.y), (bounds.x1, middle.y))
            } else {
                Line::new((middle.x, bounds.y0), (middle.x, bounds.y1))
            };
            self.add_stroke(line, thickness, ink, StrokeKind::Unknown);
        }
        let outline = (!is_box(&path)).then(|| Contour {
            path,
            is_even_odd: rule == FillRule::EvenOdd,
        });
        self.add_patch(bounds, outline, ink, false);
    }

    fn stroke(&mut self, path: &BezPath, width: f64, ink: Ink) {
        let is_closed = path.elements().contains(&PathEl::ClosePath);
        let kind = if is_closed {
            StrokeKind::Border
        } else {
            StrokeKind::Unknown
        };
        for segment in path.segments() {
            let PathSeg::Line(line) = segment else {
                continue;
            };
            self.add_stroke(line, width, ink, kind);
            if width > MAX_LINE_WIDTH && line.length() > 0.0 {
                let side = (line.p1 - line.p0).normalize().turn_90() * (width / 2.0);
                let mut band = BezPath::new();
                band.move_to(line.p0 + side);
                band.line_to(line.p1 + side);
                band.line_to(line.p1 - side);
                band.line_to(line.p0 - side);
                band.close_path();
                self.fill(band, FillRule::NonZero, ink);
            }
        }
    }

    /// Whether `run` was just filled and is now outlined, as for false bold. It then shows if either ink does.
    fn outlines_last_run(&mut self, run: &GlyphRun<'_, '_>, transform: Affine, ink: Ink) -> bool {
        let Some(start) = self.canvas.glyphs.len().checked_sub(run.glyphs().len()) else {
            return false;
        };
        let filled = &mut self.canvas.glyphs[start..];
        let origins = run
            .glyphs()
            .iter()
            .map(|glyph| transform * glyph.transform() * Point::ZERO);
        let is_same = origins.eq(filled.iter().map(|glyph| glyph.origin));
        let is_faint = |glyph: &&mut Glyph| is_same && !glyph.ink.shows_on_paper();
        for glyph in filled.iter_mut().filter(is_faint) {
            glyph.ink = ink;
        }
        is_same
    }

    /// Text that is drawn as shapes or as a picture becomes one glyph in their place.
    fn transcribe_patches(&mut self, transcript: ActualText) {
        let patches = self.canvas.patches.drain(transcript.first_patch..);
        let areas = patches.map(|patch| patch.bounds);
        let Some(bounds) = areas.reduce(|all, next| all.union(next)) else {
            return;
        };
        let last = self.canvas.glyphs.last();
        let beside = last.filter(|last| (last.origin.y - bounds.y1).abs() < last.em / 2.0);
        let (baseline, em) = beside.map_or((bounds.y1, bounds.height()), |last| {
            (last.origin.y, last.em)
        });
        self.canvas.glyphs.push(Glyph {
            letters: BfString::String(transcript.text.replace(char::is_control, " ")),
            origin: Point::new(bounds.x0, baseline),
            along: Vec2::new(1.0, 0.0),
            width: bounds.width(),
            em,
            ink: beside.map_or(Ink::SHEER, |last| last.ink),
            clip: self.canvas.bounds,
            depth: self.canvas.patches.len(),
            is_remark: false,
            starts_cell: false,
        });
    }
}

fn is_box(path: &BezPath) -> bool {
    path.elements().len() <= 6 && path.area().abs() > 0.99 * path.bounding_box().area()
}

/// Whether what lies beneath may show through.
fn is_masked(image: &Image<'_, '_>) -> bool {
    let Image::Raster(picture) = image else {
        return true;
    };
    let has = |key: &&str| picture.stream().dict().contains_key(key);
    ["SMask", "Mask", "SMaskInData"].iter().any(has)
}

impl<'a> Device<'a> for Collector<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        self.budget.count_glyphs(run.glyphs().len());
        let ink = match mode {
            DrawMode::Invisible => Ink::NONE,
            _ => self.ink(&props),
        };
        if matches!(mode, DrawMode::Stroke(_)) && self.outlines_last_run(run, props.transform, ink)
        {
            return;
        }
        let (clip, depth) = (self.clip().bounds, self.canvas.patches.len());
        self.glyph_cache.start_run();
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let [a, b, c, d, x, y] = transform.as_coeffs();
            let across = Vec2::new(a, b) * UNITS_PER_EM;
            let (origin, up) = (Point::new(x, y), Vec2::new(c, d) * UNITS_PER_EM);
            let scale = across.length_squared().sqrt();
            let along = across / scale;
            if along.is_finite() && origin.is_finite() && up.is_finite() {
                let (letters, advance) = self.glyph_cache.look_up(glyph);
                let width =
                    advance.map_or(0.5, |advance| f64::from(advance) / UNITS_PER_EM) * scale;
                let em = along.cross(up).abs();
                self.canvas.glyphs.push(Glyph {
                    letters,
                    origin,
                    along,
                    width,
                    em,
                    ink,
                    clip,
                    depth,
                    is_remark: false,
                    starts_cell: false,
                });
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        self.budget.count_points(path.elements().len());
        let (path, ink) = (props.transform * path, self.ink(&props));
        if !path.is_finite() {
            return;
        }
        if let DrawMode::Fill(rule) | DrawMode::FillAndStroke(rule, _) = mode {
            self.fill(path.clone(), *rule, ink);
        }
        if let DrawMode::Stroke(pen) | DrawMode::FillAndStroke(_, pen) = mode {
            let scale = props.transform.determinant().abs().sqrt();
            self.stroke(&path, f64::from(pen.line_width) * scale, ink);
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.budget.count_points(4);
        let pixels = Affine::scale_non_uniform(image.width().into(), image.height().into());
        let path = props.transform * pixels * Rect::new(0.0, 0.0, 1.0, 1.0).to_path(1.0);
        let transparency = self.transparency(1.0, props.soft_mask.as_ref(), props.blend_mode);
        let ink = if !is_masked(&image) && !transparency.is_mixed {
            Ink {
                colour: None,
                opacity: transparency.opacity,
            }
        } else {
            Ink::SHEER
        };
        let bounds = path.bounding_box();
        let outline = (!is_box(&path)).then_some(Contour {
            path,
            is_even_odd: false,
        });
        self.add_patch(bounds, outline, ink, true);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.narrow(clip.path.bounding_box(), is_box(&clip.path));
    }

    fn push_clip_rect(&mut self, rect: &Rect) {
        self.narrow(rect.abs(), true);
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
    ) {
        self.budget.count_drawing();
        self.groups
            .push(self.transparency(opacity, mask.as_ref(), blend));
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        self.budget.count_points(1);
        let text =
            properties.and_then(|properties| properties.get::<object::String<'_>>("ActualText"));
        let transcript = text.map(|text| ActualText {
            text: letters::decode(&text),
            first_glyph: self.canvas.glyphs.len(),
            first_patch: self.canvas.patches.len(),
        });
        if let Some(transcript) = &transcript {
            self.budget.count_glyphs(transcript.text.len());
        }
        self.marked.push(transcript);
    }

    fn end_marked_content(&mut self) {
        let Some(transcript) = self.marked.pop().flatten() else {
            return;
        };
        self.budget.check_time();
        match &mut self.canvas.glyphs[transcript.first_glyph..] {
            [] if transcript.text.trim().is_empty() => {}
            [] => self.transcribe_patches(transcript),
            glyphs => self
                .canvas
                .doubts
                .extend(letters::transcribe(glyphs, transcript.text)),
        }
    }
}
