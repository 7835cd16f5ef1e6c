//! Finds the parts of a page that are read strip by strip: columns, and rows of a table whose cells wrap.
//!
//! The order of drawing is the best evidence, since nearly every producer finishes a cell or a column before it starts
//! the next. Where it says nothing, a table's rules and the gutter between two columns of prose do.

use std::ops::Range;

use crate::text::formats::pdf::budget::Budget;
use crate::text::formats::pdf::canvas::Stroke;
use crate::text::formats::pdf::lines::{self, SAME_BASELINE};
use crate::text::formats::pdf::runs::{TextRun, extent};

/// The narrowest space between two strips, in ems.
const MIN_GUTTER: f64 = 0.3;
/// The most that the lines of one cell are apart, in ems.
const CELL_LEADING: f64 = 1.65;
/// The most that the first and last lines of one cell are apart, in ems.
const MAX_CELL_HEIGHT: f64 = 5.0;
/// The most that the lines of one column are apart, in ems.
const COLUMN_LEADING: f64 = 6.0;
/// A wider gap across the page parts columns from a header or a footer.
const MARGIN_GAP: f64 = 3.2;
const MIN_COLUMN_LINES: usize = 6;
const MIN_RULED_ROWS: usize = 3;

/// A stretch of the page's height, by the baselines of its first and last lines.
#[derive(Debug, Clone)]
pub(super) struct Band {
    pub top: f64,
    pub bottom: f64,
    /// Where each strip but the first starts.
    pub gutters: Vec<f64>,
}

impl Band {
    pub fn holds(&self, run: &TextRun) -> bool {
        let slack = SAME_BASELINE / 2.0 * run.style.em;
        (self.top - slack..=self.bottom + slack).contains(&run.baseline())
    }

    fn around(runs: &[&TextRun], gutters: Vec<f64>) -> Self {
        let (top, bottom) = extent(runs.iter().map(|run| run.baseline()));
        Self {
            top,
            bottom,
            gutters,
        }
    }
}

fn crosses(run: &TextRun, gutter: f64) -> bool {
    run.bounds.x0 < gutter && run.bounds.x1 > gutter - MIN_GUTTER * run.style.em
}

pub(super) fn right_edge(runs: &[&TextRun]) -> f64 {
    extent(runs.iter().map(|run| run.bounds.x1)).1
}

pub(super) fn left_edge(runs: &[&TextRun]) -> f64 {
    extent(runs.iter().map(|run| run.bounds.x0)).0
}

/// Where the drawing goes back up the page to start a strip on the right, and by how many ems.
fn climbs<'r>(runs: &'r [&TextRun]) -> impl Iterator<Item = (usize, f64)> + 'r {
    (1..runs.len()).filter_map(|at| {
        let (last, first) = (runs[at - 1], runs[at]);
        let ems = climb(last, first);
        (ems > SAME_BASELINE && first.bounds.x0 > last.bounds.x1).then_some((at, ems))
    })
}

/// How many ems `next` is above `run`.
fn climb(run: &TextRun, next: &TextRun) -> f64 {
    (run.baseline() - next.baseline()) / run.style.em.max(next.style.em)
}

/// The bands in which one column was drawn after another. Each has one gutter, and may hold more columns.
pub(super) fn by_columns(runs: &[&TextRun], budget: &Budget) -> Vec<Band> {
    let mut found: Vec<Band> = climbs(runs)
        .filter(|&(_, ems)| ems > MAX_CELL_HEIGHT)
        .inspect(|_| budget.check_time())
        .filter_map(|(at, _)| columns_at(runs, at))
        .collect();
    found.sort_by(|a, b| (b.bottom - b.top).total_cmp(&(a.bottom - a.top)));
    let mut outermost: Vec<Band> = Vec::new();
    for band in found {
        let is_apart = |other: &Band| band.top > other.bottom || other.top > band.bottom;
        if outermost.iter().all(is_apart) {
            outermost.push(band);
        }
    }
    outermost
}

/// The band in which `runs[at]` starts a column. Either column may hold a table, whose cells climb a little.
fn columns_at(runs: &[&TextRun], at: usize) -> Option<Band> {
    let first = runs[at];
    let is_left = |pair: &&[&TextRun]| {
        climb(first, pair[0]) < SAME_BASELINE && climb(pair[0], pair[1]) < MAX_CELL_HEIGHT
    };
    let start = at - 1 - runs[..at].windows(2).rev().take_while(is_left).count();
    let edge = right_edge(&runs[start..at]) + MIN_GUTTER * first.style.em;
    let mut lowest = runs[at - 1];
    let right = runs[at..].iter().take_while(|&&run| {
        let drop = climb(run, lowest);
        if drop > 0.0 {
            lowest = run;
        }
        run.bounds.x0 > edge && drop < COLUMN_LEADING && climb(first, run) < CELL_LEADING
    });
    let end = at + right.count();
    strips(runs, start..at, at..end)
}

/// The bands in which one cell of a row was drawn after another.
pub(super) fn by_cells(runs: &[&TextRun], rules: &[Stroke], budget: &Budget) -> Vec<Band> {
    let mut bands: Vec<Band> = climbs(runs)
        .filter(|&(_, ems)| ems <= MAX_CELL_HEIGHT)
        .inspect(|_| budget.check_time())
        .filter_map(|(at, _)| cells_at(runs, at, rules))
        .collect();
    bands.sort_by(|a, b| a.top.total_cmp(&b.top));
    bands.dedup_by(|next, band| {
        let overlaps = next.top <= band.bottom + 1.0;
        if overlaps {
            band.bottom = band.bottom.max(next.bottom);
            band.gutters.append(&mut next.gutters);
        }
        overlaps
    });
    bands
}

/// The band in which `runs[at]` starts a cell, if the runs before it make the cell on its left.
fn cells_at(runs: &[&TextRun], at: usize, rules: &[Stroke]) -> Option<Band> {
    let (first, last_left, em) = (runs[at], runs[at - 1], runs[at].style.em);
    let goes_down = |upper: &TextRun, lower: &TextRun, max_drop: f64| {
        (-SAME_BASELINE..max_drop).contains(&climb(lower, upper))
    };
    let is_left = |pair: &&[&TextRun]| {
        climb(first, pair[0]) < SAME_BASELINE && goes_down(pair[0], pair[1], f64::INFINITY)
    };
    let mut start = at - 1 - runs[..at].windows(2).rev().take_while(is_left).count();
    let edge = right_edge(&runs[start..at]) + MIN_GUTTER * em;
    if first.bounds.x0 <= edge {
        return None;
    }
    let is_right = |pair: &&[&TextRun]| {
        // While it is level with the cell on its left, any step down will do.
        let is_close = climb(pair[1], last_left) < 1.0 || goes_down(pair[0], pair[1], CELL_LEADING);
        pair[1].bounds.x0 > edge && goes_down(pair[0], pair[1], f64::INFINITY) && is_close
    };
    let end = at + 1 + runs[at..].windows(2).take_while(is_right).count();
    let gutter = left_edge(&runs[at..end]);

    // A cell that is taller than its neighbour may start above it. Cells that are centred on each other end unevenly too.
    let overhang = last_left.baseline() - runs[end - 1].baseline();
    while start > 0 {
        let (upper, lower) = (runs[start - 1], runs[start]);
        let below = runs[start..at]
            .iter()
            .find(|run| !lines::share_a_line(run, lower));
        let step = below.map_or(1.3, |below| 1.05 * climb(below, lower));
        let is_aligned = (upper.bounds.x0 - lower.bounds.x0).abs() < 1.0
            || (upper.bounds.center().x - lower.bounds.center().x).abs() < 2.0;
        let is_centred = first.baseline() - upper.baseline() < overhang + 0.2 * em;
        if !(is_aligned && is_centred && upper.bounds.x1 < gutter && goes_down(upper, lower, step))
            || rules.iter().any(|rule| parts(rule, upper, lower))
        {
            break;
        }
        start -= 1;
    }
    strips(runs, start..at, at..end)
}

/// Whether a level `rule` runs between two lines of a strip.
fn parts(rule: &Stroke, upper: &TextRun, lower: &TextRun) -> bool {
    let (rule, em) = (rule.bounds(), lower.style.em);
    (upper.baseline() + 0.2 * em..lower.baseline() - 0.5 * em).contains(&rule.y0)
        && rule.x0 < lower.bounds.x0
        && lower.bounds.x1 < rule.x1 + em
}

/// The band around two strips of `runs`. Anything else in it was drawn out of turn, and must leave the gutter free.
fn strips(runs: &[&TextRun], left: Range<usize>, right: Range<usize>) -> Option<Band> {
    if right.is_empty() {
        return None;
    }
    let gutter = left_edge(&runs[right.clone()]) - 0.01;
    let band = Band::around(&runs[left.start..right.end], vec![gutter]);
    let mut strays = 0;
    for (index, run) in runs.iter().enumerate().filter(|(_, run)| band.holds(run)) {
        if crosses(run, gutter) {
            return None;
        }
        strays += usize::from((index < right.start) == (run.bounds.x0 > gutter));
    }
    (strays * 5 < left.len() + right.len()).then_some(band)
}

/// The bands between the rules of a table that has one for each row.
pub(super) fn by_rules(runs: &[&TextRun], rules: &[Stroke], budget: &Budget) -> Vec<Band> {
    let mut heights: Vec<f64> = rules.iter().map(|rule| rule.line.p0.y).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup_by(|next, height| *next - *height < 3.0);
    let row = |edges: &[f64]| {
        budget.check_time();
        let mut inside = runs.to_vec();
        inside.retain(|run| (edges[0]..edges[1]).contains(&run.bounds.center().y));
        let em = inside.first()?.style.em;
        let band = Band::around(&inside, gutters(&inside, 0.9));
        let is_snug = edges[1] - edges[0] < band.bottom - band.top + 3.5 * em;
        (is_snug && !band.gutters.is_empty()).then_some(band)
    };
    let rows: Vec<Option<Band>> = heights.windows(2).map(row).collect();
    let tables = rows.split(Option::is_none);
    let rows = tables
        .filter(|table| table.len() >= MIN_RULED_ROWS)
        .flatten()
        .flatten();
    rows.filter(|row| row.bottom - row.top > 3.0)
        .cloned()
        .collect()
}

/// Where the runs leave a space of `min_gap` ems from top to bottom.
pub(super) fn gutters(runs: &[&TextRun], min_gap: f64) -> Vec<f64> {
    let mut runs = runs.to_vec();
    runs.sort_by(|a, b| a.bounds.x0.total_cmp(&b.bounds.x0));
    let (mut gutters, mut edge) = (Vec::new(), None::<f64>);
    for run in runs {
        if edge.is_some_and(|edge| run.bounds.x0 - edge > min_gap * run.style.em) {
            gutters.push(run.bounds.x0 - 0.01);
        }
        edge = Some(edge.map_or(run.bounds.x1, |edge| edge.max(run.bounds.x1)));
    }
    gutters
}

/// The tallest band with a gutter near the middle of the page, at which many lines start.
pub(super) fn by_gutter(runs: &[&TextRun], budget: &Budget) -> Option<Band> {
    let left = left_edge(runs);
    let width = right_edge(runs) - left;
    let mut starts: Vec<f64> = runs.iter().map(|run| run.bounds.x0).collect();
    starts.retain(|start| (0.3..0.7).contains(&((start - left) / width)));
    starts.sort_by(f64::total_cmp);
    let shared = starts
        .chunk_by(|a, b| b - a < 0.5)
        .filter(|starts| starts.len() >= MIN_COLUMN_LINES);
    let gutter = shared.max_by_key(|starts| starts.len())?[0] - 0.01;

    budget.check_time();
    let lines = lines::group(runs);
    let stretches = lines.split(|line| line.iter().any(|run| crosses(run, gutter)));
    let tallest = stretches.max_by_key(|stretch| stretch.len())?;
    let is_near = |upper: &Vec<&TextRun>, lower: &Vec<&TextRun>| {
        lower[0].baseline() - upper[0].baseline() < MARGIN_GAP * lower[0].style.em
    };
    let mut blocks: Vec<_> = tallest.chunk_by(is_near).collect();
    let is_short = |block: &&[Vec<&TextRun>]| block.len() <= 2;
    blocks.pop_if(|block| is_short(block));
    let skipped = usize::from(blocks.first().is_some_and(is_short));
    let inside = blocks[skipped..].concat().concat();
    (!inside.is_empty()).then(|| Band::around(&inside, vec![gutter]))
}
