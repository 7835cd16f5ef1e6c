//! The workbook's first sheet: what was done, by which terms, and what to look at.

use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use super::value::CellValue;
use super::worksheet::{A4, CellFormats};
use crate::desk::book::adjust::Adjusted;
use crate::desk::book::step::{Allocation, Step};
use crate::desk::book::totals::Totals;
use crate::domain::engine::StrikeRounding;

const LABEL_WIDTH: u16 = 30;
const VALUE_WIDTH: u16 = 90;
/// A line of text, in points.
const LINE_HEIGHT: f64 = 15.0;
/// Excel's tallest row holds no more.
const MAX_LINES: usize = 27;

/// What only the caller knows, for the first sheet.
#[derive(Default)]
pub(crate) struct Summary {
    pub title: String,
    pub(super) run: Vec<Fact>,
    /// One list for each step.
    pub(super) steps: Vec<Vec<Fact>>,
}

/// A label and its value.
pub(super) type Fact = (String, CellValue<'static>);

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
        let facts = summary.steps.get(index).map_or(&[][..], Vec::as_slice);
        page.step(step, facts, totals)?;
    }
    page.heading("The book")?;
    page.book(adjusted)?;
    page.heading("The run")?;
    page.facts(&summary.run)
}

struct SummaryPage<'a> {
    sheet: &'a mut Worksheet,
    styles: &'a CellFormats,
    row: u32,
}

impl SummaryPage<'_> {
    fn step(&mut self, step: &Step, facts: &[Fact], totals: &Totals) -> Result<(), XlsxError> {
        if let Some(date) = step.ex_date {
            self.line("Ex-date", &CellValue::Date(date))?;
        }
        for (label, factor) in [
            ("Position factor", step.factors.positions),
            ("Strike factor", step.factors.strikes),
        ] {
            self.line(
                label,
                &CellValue::Read("", factor.to_decimal().round_dp(12).normalize()),
            )?;
        }
        for (label, count) in [
            ("Rows adjusted", totals.adjusted as u128),
            ("Long contracts before", totals.long.0),
            ("Long contracts after", totals.long.1),
            ("Short contracts before", totals.short.0),
            ("Short contracts after", totals.short.1),
        ] {
            let value = i64::try_from(count).map_or_else(
                |_| CellValue::Text(count.to_string().into()),
                CellValue::Count,
            );
            self.line(label, &value)?;
        }
        self.alerts("To review", &totals.to_review())?;
        self.facts(facts)
    }

    fn book(&mut self, adjusted: &Adjusted<'_>) -> Result<(), XlsxError> {
        let allocation = match adjusted.method.allocation {
            Allocation::Pooled => "By pool, with the extra contracts to the highest fractions",
            Allocation::Each => "Each row rounded on its own",
        };
        let rounding = match adjusted.method.rounding {
            StrikeRounding::Nearest => "To the nearest cent. The exchange states no rule.",
            StrikeRounding::Down => "Down to the cent. The exchange states no rule.",
        };
        let book = adjusted.book;
        self.line("Rows", &CellValue::Count(book.entries.len() as i64))?;
        self.lines("Columns", &Format::new(), &book.columns_used())?;
        self.lines("Passed over", &Format::new(), &book.passed_over())?;
        self.line("Allocation", &CellValue::of(allocation))?;
        self.line("Strike rounding", &CellValue::of(rounding))
    }

    fn heading(&mut self, text: &str) -> Result<(), XlsxError> {
        self.sheet
            .write_string_with_format(self.row + 1, 0, text, &self.styles.heading)?
            .write_blank(self.row + 1, 1, &self.styles.heading)?;
        self.row += 2;
        Ok(())
    }

    fn facts(&mut self, facts: &[Fact]) -> Result<(), XlsxError> {
        facts
            .iter()
            .try_for_each(|(label, value)| self.line(label, value))
    }

    fn alerts(&mut self, label: &str, lines: &[String]) -> Result<(), XlsxError> {
        self.lines(label, &self.styles.alert, lines)
    }

    fn lines(&mut self, label: &str, style: &Format, lines: &[String]) -> Result<(), XlsxError> {
        lines
            .iter()
            .try_for_each(|line| self.styled_line(label, style.clone(), &CellValue::of(line)))
    }

    fn line(&mut self, label: &str, value: &CellValue<'_>) -> Result<(), XlsxError> {
        self.styled_line(label, Format::new(), value)
    }

    fn styled_line(
        &mut self,
        label: &str,
        style: Format,
        value: &CellValue<'_>,
    ) -> Result<(), XlsxError> {
        let placed = |format: Format| {
            format
                .set_align(FormatAlign::Left)
                .set_align(FormatAlign::Top)
                .set_text_wrap()
        };
        let (cell, format) = self.styles.cell(value);
        cell.write(
            self.sheet,
            self.row,
            1,
            &placed(format.clone().set_indent(0)),
        )?;
        let lines = |text: &str, width: u16| text.chars().count().div_ceil(width.into());
        let lines = lines(&value.text(), VALUE_WIDTH).max(lines(label, LABEL_WIDTH));
        self.sheet
            .write_string_with_format(self.row, 0, label, &placed(style))?
            .set_row_height(self.row, LINE_HEIGHT * lines.clamp(1, MAX_LINES) as f64)?;
        self.row += 1;
        Ok(())
    }
}
