//! The workbook's first sheet: what was done, by which terms, and what to look at.

use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use super::value::CellValue;
use super::worksheet::{A4, CellFormats};
use crate::desk::book::{Adjusted, Allocation, Step, Totals};
use crate::domain::engine::StrikeRounding;

const LABEL_WIDTH: u16 = 30;
const VALUE_WIDTH: u16 = 90;
/// A line of text, in points.
const LINE_HEIGHT: f64 = 15.0;
/// Excel's tallest row holds no more.
const MAX_LINES: usize = 27;

/// What only the caller knows.
#[derive(Default)]
pub(crate) struct Summary {
    pub title: String,
    pub(super) run: Vec<Fact>,
    /// One list for each step.
    pub(super) steps: Vec<Vec<Fact>>,
}

/// A label and its value.
pub(super) type Fact = (String, CellValue<'static>);

pub(super) fn text(label: &str, value: impl ToString) -> Fact {
    (label.to_owned(), CellValue::Text(value.to_string().into()))
}

pub(super) fn write(
    sheet: &mut Worksheet,
    adjusted: &Adjusted<'_>,
    summary: &Summary,
    left_out: &[String],
    styles: &CellFormats,
) -> Result<(), XlsxError> {
    let title = Format::new().set_bold().set_font_size(15);
    sheet
        .set_column_width(0, LABEL_WIDTH)?
        .set_column_width(1, VALUE_WIDTH)?
        .write_string_with_format(0, 0, &summary.title, &title)?
        .set_screen_gridlines(false)
        .set_paper_size(A4)
        .set_print_fit_to_pages(1, 0);
    let mut page = SummaryPage {
        sheet,
        styles,
        row: 1,
    };
    page.alerts("Left out", left_out)?;
    page.alerts("Warning", adjusted.book.warnings())?;
    for (index, (step, totals)) in adjusted.steps.iter().zip(&adjusted.totals).enumerate() {
        page.heading(&format!("{}, notice {}", step.share, step.notice))?;
        page.facts(&step_facts(step, totals))?;
        page.alerts("To review", &totals.to_review())?;
        page.facts(summary.steps.get(index).map_or(&[], Vec::as_slice))?;
    }
    page.heading("The book")?;
    page.facts(&book_facts(adjusted))?;
    page.heading("The run")?;
    page.facts(&summary.run)
}

fn step_facts(step: &Step, totals: &Totals) -> Vec<Fact> {
    let count = |it: u128| i64::try_from(it).ok().map(CellValue::Count);
    let (factors, new_share) = (step.effect.factors(), step.effect.new_share());
    let facts = [
        ("Ex-date", step.ex_date.map(CellValue::Date)),
        ("Position factor", factors.map(|it| it.positions.into())),
        ("Strike factor", factors.map(|it| it.strikes.into())),
        (
            "New code",
            new_share.map(|it| CellValue::Text(it.to_owned().into())),
        ),
        (
            "Close-out price",
            step.effect.price().map(CellValue::Amount),
        ),
        ("Rows adjusted", count(totals.adjusted as u128)),
        ("Long contracts before", count(totals.long.0)),
        ("Long contracts after", count(totals.long.1)),
        ("Short contracts before", count(totals.short.0)),
        ("Short contracts after", count(totals.short.1)),
    ];
    let fact = |(label, value): (&str, Option<_>)| Some((label.to_owned(), value?));
    facts.into_iter().filter_map(fact).collect()
}

fn book_facts(adjusted: &Adjusted<'_>) -> Vec<Fact> {
    let allocation = match adjusted.method.allocation {
        Allocation::Pooled => "By pool, with the extra contracts to the highest fractions",
        Allocation::Each => "Each row rounded on its own",
    };
    let rounding = match adjusted.method.rounding {
        StrikeRounding::Nearest => "To the nearest cent. The exchange states no rule.",
        StrikeRounding::Down => "Down to the cent. The exchange states no rule.",
    };
    let book = adjusted.book;
    let mut facts = vec![text("Book", book.row_counts())];
    facts.extend(book.columns_used().iter().map(|it| text("Columns", it)));
    facts.extend(book.passed_over().iter().map(|it| text("Passed over", it)));
    facts.push(text("Allocation", allocation));
    facts.push(text("Strike rounding", rounding));
    facts
}

struct SummaryPage<'a> {
    sheet: &'a mut Worksheet,
    styles: &'a CellFormats,
    row: u32,
}

impl SummaryPage<'_> {
    fn heading(&mut self, text: &str) -> Result<(), XlsxError> {
        self.sheet
            .write_string_with_format(self.row + 1, 0, text, &self.styles.heading)?
            .write_blank(self.row + 1, 1, &self.styles.heading)?;
        self.row += 2;
        Ok(())
    }

    fn facts(&mut self, facts: &[Fact]) -> Result<(), XlsxError> {
        facts.iter().try_for_each(|it| self.line(it, Format::new()))
    }

    fn alerts(&mut self, label: &str, lines: &[String]) -> Result<(), XlsxError> {
        let mut facts = lines.iter().map(|line| text(label, line));
        facts.try_for_each(|it| self.line(&it, self.styles.alert.clone()))
    }

    fn line(&mut self, (label, value): &Fact, style: Format) -> Result<(), XlsxError> {
        let placed = |format: Format| {
            let format = format.set_align(FormatAlign::Left).set_text_wrap();
            format.set_align(FormatAlign::Top).set_indent(0)
        };
        let (cell, format) = self.styles.cell(value);
        cell.write(self.sheet, self.row, 1, &placed(format.clone()))?;
        let lines = |text: &str, width: u16| text.chars().count().div_ceil(width.into());
        let lines = lines(&value.text(), VALUE_WIDTH).max(lines(label, LABEL_WIDTH));
        self.sheet
            .write_string_with_format(self.row, 0, label, &placed(style))?
            .set_row_height(self.row, LINE_HEIGHT * lines.clamp(1, MAX_LINES) as f64)?;
        self.row += 1;
        Ok(())
    }
}
