//! The upright rules of a table, which part its cells however close their words are.

use crate::text::formats::pdf::budget::Budget;
use crate::text::formats::pdf::canvas::Stroke;
use crate::text::formats::pdf::runs::TextRun;

/// How many ems from its rule a cell's text may start, and still need the rule to tell it from the last cell's.
const PADDING: f64 = 1.5;
/// How many ems a rule may reach into the letters beside it.
const SLACK: f64 = 0.05;

/// Cuts level `runs` at the rules, and marks the glyph that starts each cell.
pub(super) fn part(runs: Vec<TextRun>, strokes: &[Stroke], budget: &Budget) -> Vec<TextRun> {
    let upright = strokes.iter().filter(|stroke| stroke.is_upright());
    let rules: Vec<_> = upright.map(Stroke::bounds).collect();
    if rules.is_empty() {
        return runs;
    }
    let mut parted = Vec::with_capacity(runs.len());
    for mut run in runs {
        budget.check_time();
        let (bounds, em) = (run.bounds, run.style.em);
        let mut edge = bounds.x0 - PADDING * em;
        let beside = rules.iter().filter(|rule| {
            rule.y0 < bounds.y0 && bounds.y1 < rule.y1 && (edge..bounds.x1).contains(&rule.x0)
        });
        let places: Vec<f64> = beside.map(|rule| rule.x0).collect();
        if places.is_empty() {
            parted.push(run);
            continue;
        }
        for glyph in run.glyphs.iter_mut().filter(|glyph| !glyph.is_space()) {
            let gap = edge - SLACK * em..glyph.origin.x + SLACK * em;
            // A rule may also happen to cross a word, between two of its letters.
            glyph.starts_cell =
                glyph.origin.x - edge > 2.0 * SLACK * em && places.iter().any(|x| gap.contains(x));
            edge = glyph.origin.x + glyph.width;
        }
        let cells = run.glyphs.chunk_by(|_, next| !next.starts_cell);
        parted.extend(cells.map(|cell| TextRun::new(cell.to_vec(), run.order)));
    }
    parted
}
