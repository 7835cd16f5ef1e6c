//! Text with a line through it.

use hayro_interpret::kurbo::{ParamCurveNearest, Point};

use super::budget::Budget;
use super::canvas::{Glyph, Stroke, StrokeKind};
use super::runs::TextRun;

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
    /// Words that a line crosses without clearly striking them out. They stay.
    pub crossed: Vec<String>,
}

/// Takes what is struck out from level `runs`.
pub(super) fn remove(runs: &mut Vec<TextRun>, strokes: &[Stroke], budget: &Budget) -> Struck {
    let mut struck = Struck::default();
    let mut doubtful = Vec::new();
    for stroke in strokes
        .iter()
        .filter(|stroke| stroke.kind != StrokeKind::Border && !stroke.is_upright())
    {
        budget.check_time();
        let hit: Vec<&Glyph> = touched(runs, stroke).collect();
        if hit.is_empty() {
            continue;
        }
        if !is_strike(stroke, &hit) {
            doubtful.push(stroke);
            continue;
        }
        let mut passage = Vec::new();
        for run in runs
            .iter_mut()
            .filter(|run| run.bounds.overlaps(stroke.bounds()))
        {
            passage.extend(run.glyphs.extract_if(.., |glyph| touches(stroke, glyph)));
            let spaces = run
                .glyphs
                .iter()
                .take_while(|glyph| glyph.is_space())
                .count();
            run.glyphs.drain(..spaces);
        }
        runs.retain(|run| !run.glyphs.is_empty());
        struck.passages.push(passage);
    }
    if !struck.passages.is_empty() {
        runs.iter_mut().for_each(TextRun::measure);
    }
    for stroke in doubtful {
        budget.check_time();
        let hit: Vec<&Glyph> = touched(runs, stroke)
            .filter(|glyph| glyph.chars().any(char::is_alphanumeric))
            .collect();
        if hit.len() >= MIN_CROSSED {
            let run = runs
                .iter()
                .find(|run| run.glyphs.iter().any(|glyph| std::ptr::eq(glyph, hit[0])));
            struck.crossed.extend(run.map(|run| run.chars().collect()));
        }
    }
    struck
}

fn touched<'r>(runs: &'r [TextRun], stroke: &Stroke) -> impl Iterator<Item = &'r Glyph> {
    let near = runs
        .iter()
        .filter(|run| run.bounds.overlaps(stroke.bounds()));
    near.flat_map(TextRun::inked)
        .filter(|glyph| touches(stroke, glyph))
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
    let start = hit
        .iter()
        .map(|glyph| glyph.origin.x)
        .fold(f64::INFINITY, f64::min);
    let end = hit
        .iter()
        .map(|glyph| glyph.origin.x + glyph.width)
        .fold(f64::NEG_INFINITY, f64::max);
    let overshoot = (start - stroke.bounds().x0).max(stroke.bounds().x1 - end);
    stroke.kind == StrokeKind::Strike || (stroke.is_level() && overshoot < OVERSHOOT * hit[0].em)
}
