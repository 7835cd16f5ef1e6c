//! Text with a line through it.

use hayro_interpret::kurbo::{ParamCurveNearest, Point};

use super::budget::Budget;
use super::canvas::{Glyph, Stroke, StrokeKind, quoted};
use super::runs::{TextRun, extent};

/// How many ems above the baseline a strike runs. An underline is lower, and a table's rule higher.
const HEIGHTS: std::ops::Range<f64> = 0.12..0.55;
/// How many ems a strike may run on past its text. A longer line may be a rule that only happens to cross it.
const OVERSHOOT: f64 = 1.5;
/// A slanted line that touches fewer letters is a tick or a pointer.
const MIN_CROSSED: usize = 2;

#[derive(Default)]
pub(super) struct Struck {
    /// The glyphs that were taken out, a line at a time.
    pub passages: Vec<Vec<Glyph>>,
    /// A doubt for words that a line crosses without clearly striking them out. They stay.
    pub crossed: Vec<String>,
}

/// Takes what is struck out from level `runs`.
pub(super) fn remove(runs: &mut Vec<TextRun>, strokes: &[Stroke], budget: &Budget) -> Struck {
    let mut struck = Struck::default();
    let mut doubtful = Vec::new();
    let may_strike = |stroke: &&Stroke| stroke.kind != StrokeKind::Border && !stroke.is_upright();
    for stroke in strokes.iter().filter(may_strike) {
        budget.check_time();
        let hit: Vec<&Glyph> = touched(runs, stroke).map(|(_, glyph)| glyph).collect();
        if hit.is_empty() {
            continue;
        }
        if !is_strike(stroke, &hit) {
            doubtful.push(stroke);
            continue;
        }
        let mut passage = Vec::new();
        let is_near = |run: &&mut TextRun| run.bounds.overlaps(stroke.bounds());
        for run in runs.iter_mut().filter(is_near) {
            passage.extend(run.glyphs.extract_if(.., |glyph| touches(stroke, glyph)));
            let first = run.glyphs.iter().position(|glyph| !glyph.is_space());
            run.glyphs.drain(..first.unwrap_or(run.glyphs.len()));
        }
        runs.retain(|run| !run.glyphs.is_empty());
        struck.passages.push(passage);
    }
    if !struck.passages.is_empty() {
        runs.iter_mut().for_each(TextRun::measure);
    }
    for stroke in doubtful {
        budget.check_time();
        let is_letter = |(_, glyph): &(_, &Glyph)| glyph.chars().any(char::is_alphanumeric);
        let hit: Vec<_> = touched(runs, stroke).filter(is_letter).collect();
        if hit.len() >= MIN_CROSSED {
            let words = quoted(&hit[0].0.chars().collect::<String>());
            struck.crossed.push(format!(
                "has a line across {words}, which may be struck out"
            ));
        }
    }
    struck
}

/// Each glyph that the stroke touches, with its run.
fn touched<'r>(
    runs: &'r [TextRun],
    stroke: &Stroke,
) -> impl Iterator<Item = (&'r TextRun, &'r Glyph)> {
    let is_near = |run: &&TextRun| run.bounds.overlaps(stroke.bounds());
    let glyphs = runs
        .iter()
        .filter(is_near)
        .flat_map(|run| run.inked().map(move |glyph| (run, glyph)));
    glyphs.filter(|(_, glyph)| touches(stroke, glyph))
}

fn touches(stroke: &Stroke, glyph: &Glyph) -> bool {
    let (bounds, Point { x, y }) = (stroke.bounds(), glyph.centre());
    if stroke.kind == StrokeKind::Strike {
        bounds.contains((x, y))
    } else if stroke.is_level() {
        let height = (glyph.origin.y - bounds.center().y) / glyph.em;
        (bounds.x0..bounds.x1).contains(&x)
            && HEIGHTS.contains(&height)
            && stroke.width < 0.4 * glyph.em
    } else {
        stroke.line.nearest(glyph.centre(), 0.1).distance_sq.sqrt() < 0.3 * glyph.em
    }
}

fn is_strike(stroke: &Stroke, hit: &[&Glyph]) -> bool {
    let edges = hit
        .iter()
        .flat_map(|glyph| [glyph.origin.x, glyph.origin.x + glyph.width]);
    let (start, end) = extent(edges);
    let overshoot = (start - stroke.bounds().x0).max(stroke.bounds().x1 - end);
    stroke.kind == StrokeKind::Strike || (stroke.is_level() && overshoot < OVERSHOOT * hit[0].em)
}
