//! Puts a page's own text in reading order.

mod bands;
mod cells;
mod fractions;

use super::budget::Budget;
use super::canvas::{Stroke, StrokeKind};
use super::lines::{self, TextLine};
use super::runs::TextRun;
use bands::Band;

/// A taller cell is read as a column of its own.
const MAX_CELL_LINES: usize = 5;
/// Columns within columns.
const MAX_DEPTH: usize = 4;
/// A space of so many ems from the top of a row to its bottom parts two cells.
const CELL_GAP: f64 = 1.0;

/// The lines of level `runs`, which are in the order of drawing.
pub(super) fn in_reading_order(
    mut runs: Vec<TextRun>,
    mut strokes: Vec<Stroke>,
    budget: &Budget,
) -> Vec<TextLine> {
    fractions::unstack(&mut runs, &strokes, budget);
    lines::lower_superscripts(&mut runs, budget);
    let runs = cells::part(runs, &strokes, budget);
    strokes.retain(|stroke| stroke.is_level() && stroke.kind != StrokeKind::Strike);
    let rules = &strokes;
    PageLayout { rules, budget }.read(&runs.iter().collect::<Vec<_>>(), 0)
}

struct PageLayout<'p> {
    /// The level lines on the page.
    rules: &'p [Stroke],
    budget: &'p Budget,
}

/// What showed that a band is there, from the outermost kind to the least sure.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BandSource {
    Columns,
    Rules,
    Cells,
    Gutter,
}

impl BandSource {
    const ALL: [Self; 4] = [Self::Columns, Self::Rules, Self::Cells, Self::Gutter];
}

impl PageLayout<'_> {
    fn read(&self, runs: &[&TextRun], depth: usize) -> Vec<TextLine> {
        let mut rest = runs.to_vec();
        let mut blocks: Vec<(f64, Vec<TextLine>)> = Vec::new();
        let (left, right) = (bands::left_edge(runs), bands::right_edge(runs));
        let is_among_runs = |rule: &&Stroke| rule.bounds().x0 < right && left < rule.bounds().x1;
        let rules: Vec<Stroke> = self.rules.iter().filter(is_among_runs).copied().collect();
        for evidence in BandSource::ALL {
            let found = match evidence {
                _ if depth == MAX_DEPTH => break,
                BandSource::Columns => bands::by_columns(&rest, self.budget),
                BandSource::Rules => bands::by_rules(&rest, &rules, self.budget),
                BandSource::Cells => bands::by_cells(&rest, &rules, self.budget),
                BandSource::Gutter => Vec::from_iter(bands::by_gutter(&rest, self.budget)),
            };
            for band in found {
                self.budget.check_time();
                let inside: Vec<&TextRun> =
                    rest.iter().copied().filter(|run| band.holds(run)).collect();
                if let Some(lines) = self.read_band(&inside, &band, evidence, depth) {
                    blocks.push((band.top, lines));
                    rest.retain(|run| !band.holds(run));
                }
            }
        }
        let lines = plain_lines(&rest).into_iter();
        blocks.extend(lines.map(|line| (line.baseline, vec![line])));
        blocks.sort_by(|a, b| a.0.total_cmp(&b.0));
        blocks.into_iter().flat_map(|(_, lines)| lines).collect()
    }

    /// None if the band is better read a line at a time.
    fn read_band(
        &self,
        runs: &[&TextRun],
        band: &Band,
        evidence: BandSource,
        depth: usize,
    ) -> Option<Vec<TextLine>> {
        let columns = split(runs, band.gutters.clone());
        let texts: Vec<Vec<TextLine>> = columns.iter().map(|column| plain_lines(column)).collect();
        let height = texts.iter().map(Vec::len).max()?;
        if columns.len() < 2 {
            return None;
        }
        if height <= MAX_CELL_LINES && evidence != BandSource::Gutter {
            let cells = split(
                runs,
                [band.gutters.clone(), bands::gutters(runs, CELL_GAP)].concat(),
            );
            let cells: Vec<Vec<TextLine>> = cells.iter().map(|cell| plain_lines(cell)).collect();
            let is_working = cells.iter().flatten().any(|line| line.text.contains('='));
            if !is_working && !cells.iter().any(|cell| is_list(cell)) {
                return Some(vec![row(&cells, band)]);
            }
        }
        let prose = texts.iter().filter(|column| is_prose(column)).count();
        let is_columns = match evidence {
            BandSource::Columns | BandSource::Cells => {
                !are_rows(&texts) || (prose > 0 && !texts.iter().any(|column| is_list(column)))
            }
            BandSource::Rules => false,
            BandSource::Gutter => prose == texts.len(),
        };
        let read = |column: &Vec<&TextRun>| self.read(column, depth + 1);
        is_columns.then(|| columns.iter().flat_map(read).collect())
    }
}

fn plain_lines(runs: &[&TextRun]) -> Vec<TextLine> {
    lines::group(runs)
        .iter()
        .map(|line| lines::write(line))
        .collect()
}

/// The runs of each strip that has any, from left to right.
fn split<'r>(runs: &[&'r TextRun], mut gutters: Vec<f64>) -> Vec<Vec<&'r TextRun>> {
    gutters.sort_by(f64::total_cmp);
    let mut strips = vec![Vec::new(); gutters.len() + 1];
    for &run in runs {
        strips[gutters.partition_point(|&gutter| gutter < run.bounds.x0)].push(run);
    }
    strips.retain(|strip| !strip.is_empty());
    strips
}

/// One line, with a tab between the cells.
fn row(cells: &[Vec<TextLine>], band: &Band) -> TextLine {
    let mut text = String::new();
    for cell in cells {
        for (index, line) in cell.iter().enumerate() {
            let is_split_word = text
                .strip_suffix('-')
                .is_some_and(|word| word.ends_with(char::is_alphabetic));
            match index {
                0 if text.is_empty() => {}
                0 => text.push('\t'),
                _ if is_split_word => {}
                _ => text.push(' '),
            }
            text.push_str(&line.text);
        }
    }
    TextLine {
        text,
        baseline: band.bottom,
        em: cells[0][0].em,
    }
}

/// Whether the lines are items of one kind, such as labels, codes or dates, rather than one text that wraps.
fn is_list(lines: &[TextLine]) -> bool {
    let digits = |word: &str| word.bytes().filter(u8::is_ascii_digit).count();
    let shape = |word: &str| (word.contains(char::is_alphabetic), digits(word).div_ceil(3));
    let shapes = |text: &str| text.split_whitespace().map(shape).collect::<Vec<_>>();
    let is_code = |text: &str| matches!(shapes(text)[..], [(true, 1..), ..]);
    let is_item = |text: &str| text.starts_with(|c: char| !c.is_alphanumeric() && c != '(');
    let has_twin = |text: &str| shapes(text) == shapes(&lines[0].text) && digits(text) > 0;
    let most = |test: &dyn Fn(&str) -> bool| {
        let alike = lines.iter().filter(|line| test(&line.text)).count();
        alike >= 2 && 2 * alike > lines.len()
    };
    most(&is_code) || most(&is_item) || most(&|text| text.ends_with(':')) || most(&has_twin)
}

/// Whether sentences run on from line to line.
fn is_prose(lines: &[TextLine]) -> bool {
    let runs_on = |pair: &&[TextLine]| {
        pair[0].text.split(' ').count() >= 5 && pair[1].text.starts_with(char::is_lowercase)
    };
    lines.windows(2).filter(runs_on).count() >= 2
}

/// Whether nearly every line of the first strip has one beside it in the second, as in a table drawn column by column.
fn are_rows(strips: &[Vec<TextLine>]) -> bool {
    let (left, right) = (&strips[0], &strips[1]);
    let has_partner = |line: &&TextLine| {
        let slack = lines::SAME_BASELINE * line.em;
        let nearest =
            right.get(right.partition_point(|other| other.baseline < line.baseline - slack));
        nearest.is_some_and(|other| other.baseline <= line.baseline + slack)
    };
    left.len() > 1 && left.iter().filter(has_partner).count() * 10 >= left.len() * 9
}
