//! Comments, stamps and form fields. Many have no drawing of their own, and leave it to the viewer to show them.

use hayro_interpret::hayro_syntax::object::{Array, Dict, Name};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, Line, Point, Rect};

use super::budget::Budget;
use super::canvas::{Canvas, Stroke, StrokeKind, unread};
use super::letters;
use crate::text::pattern::pattern;

/// The flags for "hidden" and "not shown on screen".
const UNSEEN: u32 = 1 << 1 | 1 << 5;

pattern!(TAG = r"<[^>]*>");

/// Completes a `canvas` on which the annotations drew the glyphs from `first_glyph` on.
pub(super) fn add(
    page: &Page<'_>,
    to_canvas: Affine,
    canvas: &mut Canvas,
    first_glyph: usize,
    budget: &mut Budget,
) {
    for glyph in &mut canvas.glyphs[first_glyph..] {
        glyph.is_remark = true;
    }
    let Some(annotations) = page.raw().get::<Array<'_>>("Annots") else {
        return;
    };
    // The reader stops at the first entry that it cannot make out.
    if annotations.iter::<Dict<'_>>().count() < annotations.raw_iter().count() {
        canvas.doubts.push(unread("a broken comment or stamp"));
    }
    for entries in annotations.iter::<Dict<'_>>() {
        budget.count_drawing();
        let [x0, y0, x1, y1] = entries.get::<[f64; 4]>("Rect").unwrap_or_default();
        let bounds = to_canvas.transform_rect_bbox(Rect::new(x0, y0, x1, y1));
        if entries.get::<u32>("F").unwrap_or(0) & UNSEEN != 0 || !bounds.overlaps(canvas.bounds) {
            continue;
        }
        let annotation = Annotation {
            entries,
            bounds,
            to_canvas,
        };
        let texts = annotation.read(canvas, first_glyph, budget);
        let texts = texts.into_iter().flatten();
        for text in texts.filter(|text| !text.trim().is_empty()) {
            budget.count_glyphs(text.len());
            canvas.comments.push((bounds.center(), text));
        }
    }
}

struct Annotation<'a> {
    entries: Dict<'a>,
    bounds: Rect,
    to_canvas: Affine,
}

impl Annotation<'_> {
    /// Adds its marks to the canvas, and gives the words that it does not draw.
    fn read(
        &self,
        canvas: &mut Canvas,
        first_glyph: usize,
        budget: &mut Budget,
    ) -> [Option<String>; 2] {
        let kind = self.entries.get::<Name<'_>>("Subtype");
        let kind = kind.as_ref().map_or("", Name::as_str);
        let mut drawn = String::new();
        for glyph in canvas.glyphs[first_glyph..]
            .iter_mut()
            .filter(|glyph| self.bounds.contains(glyph.centre()))
        {
            drawn.extend(glyph.chars());
            // A field's value belongs to the line that it fills in.
            glyph.is_remark &= kind != "Widget";
        }
        let is_drawn = self.entries.contains_key("AP");
        let (mut label, mut missed) = (None, None);
        match kind {
            "Link" | "Popup" => return [None, None],
            "Widget" => return [self.field_value().filter(|_| drawn.is_empty()), None],
            "Stamp" if drawn.is_empty() => {
                let name = self.entries.get::<Name<'_>>("Name");
                label = name.map(|name| words_of(name.as_str()));
                missed = (is_drawn || label.is_none()).then_some("a stamp with no text in it");
            }
            "StrikeOut" => {
                let strikes = self.strikes();
                budget.count_points(strikes.len());
                canvas.strokes.extend(strikes);
            }
            "Square" if !is_drawn && self.entries.contains_key("IC") => {
                missed = Some("a filled box that was drawn on it")
            }
            "Ink" => missed = Some("handwriting"),
            "Line" | "PolyLine" if !is_drawn => missed = Some("a line that was drawn on it"),
            "FileAttachment" => missed = Some("an attached file"),
            _ => {}
        }
        canvas.doubts.extend(missed.map(unread));
        let inked = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
        let is_shown = |comment: &String| {
            (kind == "FreeText" && !drawn.is_empty()) || inked(&drawn).contains(&inked(comment))
        };
        [label, self.comment().filter(|comment| !is_shown(comment))]
    }

    fn comment(&self) -> Option<String> {
        let untagged = |rich: String| {
            String::from_utf8_lossy(&TAG.replace_all(rich.as_bytes(), b" ")).into_owned()
        };
        text(&self.entries, "Contents")
            .filter(|plain| !plain.trim().is_empty())
            .or_else(|| text(&self.entries, "RC").map(untagged))
    }

    fn field_value(&self) -> Option<String> {
        let inherited = || text(&self.entries.get("Parent")?, "V");
        text(&self.entries, "V").or_else(inherited)
    }

    /// A line through each of the boxes that it marks.
    fn strikes(&self) -> Vec<Stroke> {
        let figures: Vec<f64> = self
            .entries
            .get::<Array<'_>>("QuadPoints")
            .map_or_else(Vec::new, |all| all.iter().collect());
        let around = |quad: &[f64; 8]| {
            let corner = |at: usize| self.to_canvas * Point::new(quad[at], quad[at + 1]);
            Rect::from_points(corner(0), corner(2))
                .union_pt(corner(4))
                .union_pt(corner(6))
        };
        let mut boxes: Vec<Rect> = figures.as_chunks().0.iter().map(around).collect();
        if boxes.is_empty() {
            boxes.push(self.bounds);
        }
        // The box's diagonal stands for all of it, whichever way the page is turned.
        let strike = |area: Rect| Stroke {
            line: Line::new((area.x0, area.y0), (area.x1, area.y1)),
            width: 0.0,
            kind: StrokeKind::Strike,
        };
        boxes.into_iter().map(strike).collect()
    }
}

fn text(entries: &Dict<'_>, key: &str) -> Option<String> {
    entries.get(key).map(|text| letters::decode(&text))
}

/// The words of a stamp's name, such as `NotApproved` or Acrobat's `SBVoid`.
fn words_of(name: &str) -> String {
    let name = name.strip_prefix("SB").unwrap_or(name);
    let mut words = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && words.ends_with(char::is_lowercase) {
            words.push(' ');
        }
        words.push(letter);
    }
    words.to_uppercase()
}
