//! Turns runs into lines of text. Distances are in ems.

use hayro_interpret::hayro_cmap::BfString;

use super::budget::Budget;
use super::canvas::Glyph;
use super::runs::TextRun;

pub(super) const SAME_BASELINE: f64 = 0.4;
const WORD_GAP: f64 = 0.15;
const CELL_GAP: f64 = 1.5;
/// This is enough, unless it is a space that was stretched to fill the line.
const NARROW_CELL_GAP: f64 = 0.8;
/// Some producers make bold by drawing a glyph again, this close by.
const OVERSTRIKE: f64 = 0.12;
/// How far a footnote's mark is raised.
const RAISED: std::ops::Range<f64> = 0.18..0.7;

/// A line of the page, or a row of a table.
pub(super) struct TextLine {
    pub text: String,
    pub baseline: f64,
    pub em: f64,
}

/// `runs` from the top down, a line at a time.
pub(super) fn group<'r>(runs: &[&'r TextRun]) -> Vec<Vec<&'r TextRun>> {
    let mut runs = runs.to_vec();
    runs.sort_by(|a, b| a.baseline().total_cmp(&b.baseline()));
    let mut lines: Vec<Vec<&TextRun>> = Vec::new();
    for run in runs {
        match lines.last_mut() {
            Some(line) if share_a_line(line[0], run) => line.push(run),
            _ => lines.push(vec![run]),
        }
    }
    lines
}

pub(super) fn share_a_line(a: &TextRun, b: &TextRun) -> bool {
    // Large letters reach far, and must not draw in a line that they only stand over.
    let (smaller, larger) = a.sizes(b);
    (a.baseline() - b.baseline()).abs() <= SAME_BASELINE * larger.min(1.2 * smaller)
}

pub(super) fn write(runs: &[&TextRun]) -> TextLine {
    let mut glyphs: Vec<&Glyph> = runs.iter().flat_map(|run| &run.glyphs).collect();
    glyphs.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
    let longest = runs.iter().max_by_key(|run| run.glyphs.len());
    let (baseline, em) = longest.map_or((0.0, 0.0), |run| (run.baseline(), run.style.em));
    TextLine {
        text: spell(glyphs),
        baseline,
        em,
    }
}

/// The words of glyphs that are in reading order, at any slant, with a tab between cells.
pub(super) fn spell<'g>(glyphs: impl IntoIterator<Item = &'g Glyph>) -> String {
    let mut text = String::new();
    let mut previous: Option<&Glyph> = None;
    let mut spaces = 0;
    for glyph in glyphs {
        if glyph.is_space() {
            spaces += 1;
            continue;
        }
        if let Some(previous) = previous {
            let (step, em) = (glyph.origin - previous.origin, glyph.em.max(previous.em));
            if step.length_squared() < (OVERSTRIKE * em).powi(2)
                && glyph.letters == previous.letters
            {
                continue;
            }
            let gap = (step.dot(previous.along) - previous.width) / em;
            if step.cross(previous.along).abs() > 0.8 * em {
                text.push('\n');
            } else if gap > CELL_GAP
                || glyph.starts_cell
                || (gap > NARROW_CELL_GAP && !(1..=2).contains(&spaces))
            {
                text.push('\t');
            } else if gap > WORD_GAP || (spaces > 0 && gap > WORD_GAP / 3.0) {
                text.push(' ');
            }
        }
        match &glyph.letters {
            BfString::Char(letter) => text.push(*letter),
            // A form feed would start a page.
            BfString::String(letters) => text.push_str(&letters.replace('\x0c', " ")),
        }
        (previous, spaces) = (Some(glyph), 0);
    }
    text
}

/// Sets small raised runs down on their lines. Their digits become superscripts, which no figure takes in.
pub(super) fn lower_superscripts(runs: &mut [TextRun], budget: &Budget) {
    for index in 0..runs.len() {
        let mark = &runs[index];
        if mark.inked().count() > 5 {
            continue;
        }
        budget.check_time();
        let carries = |host: &&TextRun| {
            let em = host.style.em;
            mark.style.em < 0.87 * em
                && RAISED.contains(&((host.baseline() - mark.baseline()) / em))
                && mark.distance(host) < 0.6 * em
        };
        let Some(baseline) = runs.iter().find(carries).map(TextRun::baseline) else {
            continue;
        };
        let mark = &mut runs[index];
        let raised: Option<Vec<char>> = mark.glyphs.iter().map(superscript).collect();
        // "11th" and "96c" keep their letters.
        let is_suffix =
            mark.chars().filter(char::is_ascii_alphabetic).count() > 1 || mark.chars().eq(['c']);
        for (at, glyph) in mark.glyphs.iter_mut().enumerate() {
            glyph.origin.y = baseline;
            if let Some(raised) = raised.as_ref().filter(|_| !is_suffix) {
                glyph.letters = BfString::Char(raised[at]);
            }
        }
        mark.measure();
    }
}

fn superscript(glyph: &Glyph) -> Option<char> {
    const PLAIN: &str = "0123456789()[],*abde ";
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁽⁾ ﹡ᵃᵇᵈᵉ ";
    match glyph.letters {
        BfString::Char(c) => RAISED.chars().nth(PLAIN.find(c)?),
        BfString::String(_) => None,
    }
}
