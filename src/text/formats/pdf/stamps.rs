//! Tells stamps, watermarks and notes in the margin from the page's own text.

use hayro_interpret::kurbo::Rect;

use super::budget::Budget;
use super::canvas::{Glyph, is_in_margin, quoted};
use super::runs::{TextRun, TextStyle};
use crate::text::formats::visibility::Colour;

/// Text that is so many times the usual size is meant to stand out.
const LARGER: f64 = 1.25;
const MUCH_LARGER: f64 = 1.8;
/// Fewer letters that stand out are a mark or an initial, and no stamp.
const MIN_LETTERS: usize = 4;

#[derive(Default)]
pub(super) struct Separated {
    pub body: Vec<TextRun>,
    /// In the order of drawing.
    pub stamps: Vec<TextRun>,
    /// A doubt for words that are printed over others of their own size, so that neither can be trusted.
    pub overprints: Vec<String>,
}

/// Parts `runs`, which are in the order of drawing, on an upright `page` whose own text, if any, has the `usual` style.
pub(super) fn part(
    runs: Vec<TextRun>,
    usual: Option<TextStyle>,
    page: Rect,
    budget: &Budget,
) -> Separated {
    let Some(usual) = usual else {
        return Separated {
            stamps: runs,
            ..Separated::default()
        };
    };
    let mut is_stamp: Vec<bool> = runs
        .iter()
        .map(|run| !run.is_level() || run.glyphs[0].is_remark)
        .collect();
    let mut parted = Separated::default();

    let mut start = 0;
    for passage in runs.chunk_by(|a, b| a.style.is_like(b.style) && is_next(a, b)) {
        budget.check_time();
        let range = start..start + passage.len();
        start = range.end;
        if passage[0].style.is_like(usual) {
            continue;
        }
        let (before, after) = (&runs[..range.start], &runs[range.end..]);
        let others = before.iter().chain(after);
        let others = others.filter(|other| !is_stamp[other.order]);
        let (first, last) = (&passage[0], &passage[passage.len() - 1]);
        let is_in_turn = before.last().is_some_and(|run| is_next(run, first))
            || after.first().is_some_and(|next| is_next(last, next));
        let is_in_margin = is_in_margin(page, passage[0].bounds.center());
        if (is_watermark(passage[0].style, usual) && !is_in_margin)
            || passage.iter().any(|run| {
                budget.check_time();
                others
                    .clone()
                    .any(|other| run.style.em > LARGER * other.style.em && collide(run, other))
            })
            || (!is_in_turn && intrudes(passage, usual, others, budget))
        {
            is_stamp[range].fill(true);
        }
    }

    for (index, run) in runs.iter().enumerate() {
        budget.check_time();
        for other in &runs[..index] {
            if run.is_beside(other)
                && !is_stamp[index]
                && !is_stamp[other.order]
                && collide(run, other)
            {
                let is_under = run.style.is_like(usual) && !other.style.is_like(usual);
                let intruder = if is_under { other } else { run };
                is_stamp[intruder.order] = true;
                let words = quoted(&intruder.chars().collect::<String>());
                parted
                    .overprints
                    .push(format!("has {words} printed over other text"));
            }
        }
    }
    (parted.stamps, parted.body) = runs.into_iter().partition(|run| is_stamp[run.order]);
    parted
}

fn is_watermark(style: TextStyle, usual: TextStyle) -> bool {
    let seen = style.ink.on(Some(Colour::WHITE));
    let is_pale = seen.is_some_and(|seen| (0.01..0.45).contains(&seen.contrast(Colour::WHITE)));
    style.em > MUCH_LARGER * usual.em && (is_pale || !style.ink.is_opaque())
}

/// Whether a reader would come to `next` straight after `run`.
fn is_next(run: &TextRun, next: &TextRun) -> bool {
    let (smaller, larger) = run.sizes(next);
    let drop = next.baseline() - run.baseline();
    let is_on_line = drop.abs() < 0.6 * smaller && next.bounds.x0 > run.bounds.x0;
    is_on_line || ((0.6 * smaller..3.0 * larger).contains(&drop) && next.bounds.x0 < run.bounds.x1)
}

/// Whether words that stand out are level with a line to which they do not belong.
fn intrudes<'r>(
    passage: &[TextRun],
    usual: TextStyle,
    others: impl Iterator<Item = &'r TextRun>,
    budget: &Budget,
) -> bool {
    let style = passage[0].style;
    let is_coloured = style.ink.colour.is_some_and(|Colour([red, green, blue])| {
        (red - green).abs().max((green - blue).abs()) > 0.3
    });
    let stands_out = style.em > LARGER * usual.em
        || (is_coloured && style.ink != usual.ink && style.em >= usual.em);
    let letters = passage.iter().flat_map(TextRun::chars);
    if !stands_out || letters.filter(|c| c.is_alphabetic()).count() < MIN_LETTERS {
        return false;
    }
    let mut is_beside = false;
    for other in others {
        budget.check_time();
        for run in passage.iter().filter(|run| run.is_beside(other)) {
            let is_level = (run.baseline() - other.baseline()).abs() < 0.1 * usual.em;
            if is_level && run.distance(other) < usual.em && style.em < MUCH_LARGER * usual.em {
                return false;
            }
            is_beside = true;
        }
    }
    is_beside
}

/// Whether a letter of one lies on a different letter of the other. Accents, ticks and false bold do not count.
fn collide(run: &TextRun, other: &TextRun) -> bool {
    if !run.is_beside(other) || run.distance(other) >= 0.0 {
        return false;
    }
    let (small, large) = if run.style.em < other.style.em {
        (run, other)
    } else {
        (other, run)
    };
    let is_letter = |glyph: &&Glyph| glyph.chars().any(char::is_alphanumeric);
    let shared = small.bounds.y1.min(large.bounds.y1) - small.bounds.y0.max(large.bounds.y0);
    shared > 0.3 * small.bounds.height()
        && small.glyphs.iter().filter(is_letter).any(|glyph| {
            let middle = glyph.centre().x;
            let started = large
                .glyphs
                .partition_point(|under| under.origin.x <= middle);
            let under = large.glyphs[..started].last();
            under.filter(is_letter).is_some_and(|under| {
                middle < under.origin.x + under.width && under.letters != glyph.letters
            })
        })
}
