//! Glyphs that were drawn one after another along a line. Distances are in ems.

use std::collections::{BTreeMap, HashSet};

use hayro_interpret::kurbo::{Affine, Point, Rect};

use super::canvas::{Glyph, Ink};

/// A wider gap may part two cells or columns.
const MAX_SPACE: f64 = 0.75;
/// The sine of the greatest slope that still counts as level: three degrees.
const LEVEL: f64 = 0.053;
/// How high letters stand.
const HEIGHT: f64 = 0.7;

/// Glyphs in one style, side by side. The first is never a space.
pub(super) struct TextRun {
    pub glyphs: Vec<Glyph>,
    /// Its place in the order of drawing.
    pub order: usize,
    /// From its baseline to the top of its letters, once it is level.
    pub bounds: Rect,
    pub style: TextStyle,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct TextStyle {
    pub em: f64,
    pub ink: Ink,
}

impl TextStyle {
    pub fn is_like(self, other: Self) -> bool {
        self.ink == other.ink && (self.em - other.em).abs() < 0.05 * self.em
    }
}

impl TextRun {
    pub fn new(glyphs: Vec<Glyph>, order: usize) -> Self {
        let style = TextStyle {
            em: glyphs[0].em,
            ink: glyphs[0].ink,
        };
        let mut run = Self {
            glyphs,
            order,
            bounds: Rect::ZERO,
            style,
        };
        run.measure();
        run
    }

    pub fn measure(&mut self) {
        let start = self.glyphs[0].origin;
        let end = self
            .inked()
            .next_back()
            .map_or(start, |last| last.point(1.0, 0.0));
        self.bounds = Rect::from_points(start, Point::new(end.x, start.y - HEIGHT * self.style.em));
    }

    pub fn inked(&self) -> impl DoubleEndedIterator<Item = &Glyph> {
        self.glyphs.iter().filter(|glyph| !glyph.is_space())
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.glyphs.iter().flat_map(Glyph::chars)
    }

    pub fn baseline(&self) -> f64 {
        self.bounds.y1
    }

    pub fn is_level(&self) -> bool {
        self.glyphs
            .iter()
            .all(|glyph| glyph.along.x > 0.0 && glyph.along.y.abs() < LEVEL)
    }

    /// The smaller and the larger of the two font sizes.
    pub fn sizes(&self, other: &Self) -> (f64, f64) {
        extent([self.style.em, other.style.em])
    }

    /// Whether the two share some of the page's height.
    pub fn is_beside(&self, other: &Self) -> bool {
        self.bounds.y0 < other.bounds.y1 && other.bounds.y0 < self.bounds.y1
    }

    /// The width of the space between the two, in points. It is negative if one is above the other.
    pub fn distance(&self, other: &Self) -> f64 {
        (other.bounds.x0 - self.bounds.x1).max(self.bounds.x0 - other.bounds.x1)
    }
}

/// The least and the greatest of the `values`.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(min, max): (f64, f64), value| (min.min(value), max.max(value));
    values
        .into_iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}

pub(super) fn gather(glyphs: Vec<Glyph>) -> Vec<TextRun> {
    let (mut runs, mut glyphs) = (Vec::new(), glyphs.into_iter());
    while let [first, rest @ ..] = glyphs.as_slice() {
        if first.is_space() {
            glyphs.next();
            continue;
        }
        let length = 1 + followers(first, rest);
        runs.push(TextRun::new(
            glyphs.by_ref().take(length).collect(),
            runs.len(),
        ));
    }
    runs
}

/// How many of the `rest` go on with the run that `first` starts.
fn followers(first: &Glyph, rest: &[Glyph]) -> usize {
    let mut inked = first;
    for (count, glyph) in rest.iter().enumerate() {
        if !follows(inked, glyph) {
            return count;
        }
        if !glyph.is_space() {
            inked = glyph;
        }
    }
    rest.len()
}

fn follows(previous: &Glyph, next: &Glyph) -> bool {
    let step = (next.origin - previous.origin) / previous.em;
    let (ahead, aside) = (step.dot(previous.along), step.cross(previous.along).abs());
    // Round a seal, each letter turns a little.
    let is_straight = previous.along.dot(next.along) > 0.9999;
    previous.along.dot(next.along) > 0.85
        && aside < if is_straight { 0.1 } else { 0.5 }
        && (-0.1..previous.width / previous.em + MAX_SPACE).contains(&ahead)
        && (previous.em - next.em).abs() < 0.05 * previous.em
        && (previous.ink, previous.is_remark) == (next.ink, next.is_remark)
}

/// The run that stands for the page's own text: its direction and its style are the commonest.
pub(super) fn typical(runs: &[TextRun]) -> Option<&TextRun> {
    let degrees =
        |run: &TextRun| (run.glyphs[0].along.atan2().to_degrees().round() as i64).rem_euclid(360);
    let colour = |run: &TextRun| run.style.ink.colour.map(|own| own.0.map(f32::to_bits));
    let style = |run: &TextRun| ((run.style.em * 2.0) as i64, colour(run));
    // A watermark that is repeated all over the page counts once.
    let mut texts = HashSet::with_capacity(runs.len());
    let opening = |run: &TextRun| (run.glyphs.len(), run.chars().take(8).collect::<String>());
    let is_own = |run: &&TextRun| !run.glyphs[0].is_remark && texts.insert(opening(run));
    let mut own: Vec<&TextRun> = runs.iter().filter(is_own).collect();
    let direction = degrees(commonest(&own, degrees)?);
    own.retain(|run| degrees(run) == direction);
    commonest(&own, style)
}

/// The first run of the kind that has the most glyphs.
fn commonest<'r, K: Ord>(
    runs: &[&'r TextRun],
    kind: impl Fn(&TextRun) -> K,
) -> Option<&'r TextRun> {
    let mut counts = BTreeMap::new();
    for &run in runs {
        counts.entry(kind(run)).or_insert((0, run)).0 += run.glyphs.len();
    }
    let (_, run) = counts.into_values().max_by_key(|&(count, _)| count)?;
    Some(run)
}

pub(super) fn turn(runs: &mut [TextRun], turn: Affine) {
    if turn == Affine::IDENTITY {
        return;
    }
    for run in runs {
        run.glyphs.iter_mut().for_each(|glyph| glyph.turn(turn));
        run.measure();
    }
}
