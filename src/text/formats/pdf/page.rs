//! One page, from what is drawn on it to the text that a person would read.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, Rect};
use hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, InterpreterWarning, RenderContent,
    TransformExt, interpret, interpret_page,
};

use super::budget::Budget;
use super::canvas::{Canvas, Glyph, unread};
use super::collector::Collector;
use super::page_text::PageText;
use super::pictures::{Picture, Scene};
use super::runs::{self, TextRun};
use super::{annotations, layout, lines, sight, stamps, strikes};
use crate::text::formats::Omitted;

pub(super) fn draw<'a>(
    page: &Page<'a>,
    content: &[u8],
    cache: &InterpreterCache<'a>,
    budget: &mut Budget,
) -> Canvas {
    let (width, height) = page.render_dimensions();
    let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
    let to_canvas: Affine = page.initial_transform(true).to_kurbo();
    let lacks_font = Arc::new(AtomicBool::new(false));
    let mut collector = Collector::new(bounds, budget);
    let context = || {
        let settings = settings(Arc::clone(&lacks_font));
        Context::new(to_canvas, bounds, cache, page.xref(), settings)
    };
    let instructions = TypedIter::new(content);
    interpret(
        instructions,
        page.resources(),
        &mut context(),
        &mut collector,
    );
    let own_glyphs = collector.canvas.glyphs.len();
    if page.raw().contains_key("Annots") {
        interpret_page(page, &mut context(), &mut collector);
    }
    let mut canvas = collector.canvas;
    annotations::add(page, to_canvas, &mut canvas, own_glyphs, budget);
    if lacks_font.load(Ordering::Relaxed) {
        canvas.doubts.push(unread("a broken font"));
    }
    canvas
}

fn settings(lacks_font: Arc<AtomicBool>) -> InterpreterSettings {
    InterpreterSettings {
        // A page's own content is given to the interpreter directly.
        render_content: RenderContent::ANNOTATIONS,
        // It goes on without a font that it cannot load, and drops or garbles its text.
        warning_sink: Arc::new(move |warning| {
            if matches!(warning, InterpreterWarning::UnsupportedFont) {
                lacks_font.store(true, Ordering::Relaxed);
            }
        }),
        ..InterpreterSettings::default()
    }
}

pub(super) fn read(mut canvas: Canvas, budget: &Budget) -> (PageText, Vec<Picture>) {
    let sight = sight::look(&mut canvas, budget);
    let mut runs = runs::gather(sight.seen);
    let typical = runs::typical(&runs);
    let usual = typical.map(|run| run.style);
    let upright = Affine::rotate(typical.map_or(0.0, |run| -run.glyphs[0].along.atan2()));
    let page = upright.transform_rect_bbox(canvas.bounds);

    let mut doubts = canvas.doubts;
    let scene = Scene {
        patches: &canvas.patches,
        seen: &runs,
        hidden: &sight.hidden,
        page: canvas.bounds,
        upright,
    };
    let is_scan = scene.is_scan();
    let mut pictures = Vec::new();
    if sight.is_recognised {
        doubts.push("is a scan, and only its OCR text was read".to_owned());
    } else if !is_scan {
        let (found, small) = scene.survey(budget);
        doubts.extend(found);
        pictures = small;
    }

    let (mut hidden, mut strokes) = (runs::gather(sight.hidden), canvas.strokes);
    runs::turn(&mut runs, upright);
    runs::turn(&mut hidden, upright);
    for stroke in &mut strokes {
        stroke.line = upright * stroke.line;
    }

    let mut parted = stamps::part(runs, usual, page, budget);
    let struck = strikes::remove(&mut parted.body, &strokes, budget);
    doubts.extend(parted.overprints);
    doubts.extend(struck.crossed);

    let comments = canvas.comments.into_iter();
    let comments = comments.map(|(point, text)| ((upright * point).y, text));
    let hidden = passages(hidden).into_iter();
    let hidden = hidden.map(|(height, text)| (height, Omitted::Hidden(text)));
    let struck = struck.passages.iter();
    let struck = struck.map(|glyphs| (glyphs[0].origin.y, Omitted::Struck(lines::spell(glyphs))));
    let text = PageText {
        lines: layout::in_reading_order(parted.body, strokes, budget),
        asides: passages(parted.stamps)
            .into_iter()
            .chain(comments)
            .collect(),
        omitted: hidden.chain(struck).collect(),
        doubts,
        is_scan,
    };
    (text, pictures)
}

/// The words of runs that lie outside the page's own text, each passage with its height on the page.
fn passages(mut runs: Vec<TextRun>) -> Vec<(f64, String)> {
    // Watermarks are tiled, and outlined letters are drawn twice.
    runs.dedup_by(|next, run| next.chars().eq(run.chars()) && run.glyphs.len() > 3);
    let goes_on = |run: &TextRun, next: &TextRun| {
        let (first, second): (&Glyph, &Glyph) = (&run.glyphs[0], &next.glyphs[0]);
        let apart = (second.origin - first.origin).cross(first.along).abs();
        first.along.dot(second.along) > 0.85
            && (0.7..1.4).contains(&(first.em / second.em))
            && apart < 1.8 * first.em
    };
    let words = |runs: &[TextRun]| lines::spell(runs.iter().flat_map(|run| &run.glyphs));
    let passages = runs.chunk_by(goes_on);
    passages
        .map(|runs| (runs[0].baseline(), words(runs)))
        .collect()
}
