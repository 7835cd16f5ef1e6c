//! Fractions that an equation editor stacks above and below a bar. Distances are in ems.

use std::ops::Range;

use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::kurbo::{Point, Rect};

use crate::text::formats::clean::plain;
use crate::text::formats::fractions::are_operands;
use crate::text::formats::pdf::budget::Budget;
use crate::text::formats::pdf::canvas::{Glyph, Stroke, StrokeKind};
use crate::text::formats::pdf::lines;
use crate::text::formats::pdf::runs::TextRun;

/// How far the bar is above the baseline of its equation.
const BAR_HEIGHT: Range<f64> = 0.1..0.6;
/// The most that a part or a sign is from the bar.
const REACH: f64 = 0.9;
const SIGNS: [char; 4] = ['=', '×', '*', '+'];

/// Sets each fraction among level `runs` down on its line, with brackets and a slash.
pub(super) fn unstack(runs: &mut Vec<TextRun>, strokes: &[Stroke], budget: &Budget) {
    let is_bar = |stroke: &&Stroke| stroke.is_level() && stroke.kind == StrokeKind::Unknown;
    for bar in strokes.iter().filter(is_bar).map(Stroke::bounds) {
        budget.check_time();
        let part = |is_part: fn(&TextRun, Rect) -> bool| {
            let part: Vec<&TextRun> = runs.iter().filter(|run| is_part(run, bar)).collect();
            Some((*part.first()?, lines::write(&part).text))
        };
        let (Some((top, above)), Some((bottom, below))) = (part(is_above), part(is_below)) else {
            continue;
        };
        let baseline = match runs.iter().find(|run| has_sign_beside(run, bar)) {
            Some(equation) => equation.baseline(),
            None if are_operands(&plain(&above), &plain(&below))
                && stands_alone(runs, bar, [top, bottom]) =>
            {
                let beside = runs.iter().find(|run| is_level_with(run, bar));
                beside.map_or(bar.y0 + BAR_HEIGHT.start * top.style.em, TextRun::baseline)
            }
            None => continue,
        };
        let fraction = Glyph {
            letters: BfString::String(format!("(({above}) / ({below}))")),
            origin: Point::new(bar.x0, baseline),
            width: bar.width(),
            ..top.glyphs[0].clone()
        };
        // It takes the place of its first part in the order of drawing.
        let is_part = |run: &TextRun| is_above(run, bar) || is_below(run, bar);
        let at = runs.iter().take_while(|run| !is_part(run)).count();
        let order = runs[at].order;
        runs.retain(|run| !is_part(run));
        runs.insert(at, TextRun::new(vec![fraction], order));
    }
}

/// Whether nothing else shares a line with the `parts`, as the other cells of a table's rows would.
fn stands_alone(runs: &[TextRun], bar: Rect, parts: [&TextRun; 2]) -> bool {
    let mut others = runs
        .iter()
        .filter(|run| !is_above(run, bar) && !is_below(run, bar));
    others.all(|other| !parts.iter().any(|part| lines::share_a_line(other, part)))
}

fn is_level_with(run: &TextRun, bar: Rect) -> bool {
    BAR_HEIGHT.contains(&((run.baseline() - bar.y0) / run.style.em))
}

/// A sign shows that the bar is no underline, and no rule of a table.
fn has_sign_beside(run: &TextRun, bar: Rect) -> bool {
    let em = run.style.em;
    let is_sign_at = |glyph: Option<&Glyph>, gap: f64| {
        (-0.1..REACH).contains(&(gap / em))
            && glyph.is_some_and(|glyph| glyph.chars().any(|c| SIGNS.contains(&c)))
    };
    is_level_with(run, bar)
        && (is_sign_at(run.inked().next_back(), bar.x0 - run.bounds.x1)
            || is_sign_at(run.inked().next(), run.bounds.x0 - bar.x1))
}

fn is_above(run: &TextRun, bar: Rect) -> bool {
    is_within(run, bar, bar.y0 - run.bounds.y1)
}

fn is_below(run: &TextRun, bar: Rect) -> bool {
    is_within(run, bar, run.bounds.y0 - bar.y0)
}

/// Whether `run`, which is `gap` points from the bar, is near it and no wider.
fn is_within(run: &TextRun, bar: Rect, gap: f64) -> bool {
    let slack = 0.2 * run.style.em;
    (0.0..REACH).contains(&(gap / run.style.em))
        && bar.x0 - slack < run.bounds.x0
        && run.bounds.x1 < bar.x1 + slack
}
