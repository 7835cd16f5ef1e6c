//! A table on a sheet of a workbook. Nothing here writes a formula, so text stays text.

use chrono::Datelike;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{
    Color, ExcelDateTime, Format, FormatAlign, IgnoreError, Workbook, Worksheet, XlsxError,
};

use super::value::{CellValue, Rows};
use crate::desk::book::sheets::{EXACT_DIGITS, MAX_COLUMNS};
use crate::text::csv::harmless;

/// Excel's limits.
pub(super) const MAX_ROWS: u32 = 1_048_576;
const MAX_CHARACTERS: usize = 32_767;

/// The rows that decide the widths of the columns.
const MEASURED_ROWS: usize = 2000;
const MAX_WIDTH: usize = 60;
/// Excel's number for that paper size.
pub(super) const A4: u8 = 9;

pub(super) struct CellFormats {
    pub heading: Format,
    pub alert: Format,
    text: Format,
    count: Format,
    date: Format,
    /// By the number of decimals.
    decimals: Vec<Format>,
}

impl CellFormats {
    pub fn new() -> Self {
        let format = |code: &str| Format::new().set_num_format(code);
        // Each `_)` is a space. They keep figures under a heading that is indented to clear its filter's button.
        let figure = |code: &str| format(&format!("{code}_)_)_)_)"));
        let decimals = (0..=EXACT_DIGITS).map(|places| figure(&format!("{:.places$}", 0.0)));
        Self {
            heading: Format::new()
                .set_bold()
                .set_font_color(Color::White)
                .set_background_color(0x001f_3864),
            alert: Format::new().set_bold().set_font_color(0x00c0_0000),
            text: format("@").set_indent(1),
            count: figure("#,##0"),
            date: format("yyyy-mm-dd")
                .set_align(FormatAlign::Left)
                .set_indent(1),
            decimals: decimals.collect(),
        }
    }

    /// What a value is in a workbook, and its format.
    pub fn cell<'a>(&self, value: &'a CellValue<'_>) -> (Cell<'a>, &Format) {
        let decimal = |number: Decimal, places: u32| {
            let format = &self.decimals[EXACT_DIGITS.min(places as usize)];
            Some((Cell::Number(number.to_f64()?), format))
        };
        let typed = match *value {
            CellValue::Text(_) => None,
            CellValue::Given(text) => plain_number(text).and_then(|it| decimal(it, it.scale())),
            CellValue::Read(_, number) if number.scale() > 0 => {
                decimal(number, number.scale().max(2))
            }
            CellValue::Read(_, number) => number.to_f64().map(|it| (Cell::Number(it), &self.count)),
            CellValue::Count(count) => Some((Cell::Number(count as f64), &self.count)),
            CellValue::Amount(amount) => {
                let number = amount.to_decimal().normalize();
                decimal(number, number.scale().max(2))
            }
            CellValue::Date(date) => {
                let (year, month, day) = (date.year() as u16, date.month() as u8, date.day() as u8);
                let date = ExcelDateTime::from_ymd(year, month, day).ok();
                date.map(|it| (Cell::Date(it), &self.date))
            }
        };
        typed.unwrap_or_else(|| (Cell::Text(value.text()), &self.text))
    }
}

/// A workbook has only floats. They are for a person to look at, and the CSV files have the exact figures.
pub(super) enum Cell<'a> {
    Text(std::borrow::Cow<'a, str>),
    Number(f64),
    Date(ExcelDateTime),
}

impl Cell<'_> {
    pub fn write(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        format: &Format,
    ) -> Result<(), XlsxError> {
        match self {
            Self::Text(text) if text.is_empty() => return Ok(()),
            Self::Text(text) => sheet.write_string_with_format(row, column, fitted(text), format),
            Self::Number(number) => sheet.write_number_with_format(row, column, *number, format),
            Self::Date(date) => sheet.write_datetime_with_format(row, column, date, format),
        }
        .map(drop)
    }
}

/// A number that would be written back just as it is, so `007` and `1e5` are none.
fn plain_number(text: &str) -> Option<Decimal> {
    let number = Decimal::from_str_exact(text).ok()?;
    (text.len() <= EXACT_DIGITS && number.to_string() == text).then_some(number)
}

fn fitted(text: &str) -> String {
    const CUT: &str = "... (cut to fit a cell)";
    let text = harmless(text);
    if text.len() <= MAX_CHARACTERS {
        return text.into_owned();
    }
    let kept = text.floor_char_boundary(MAX_CHARACTERS - CUT.len());
    format!("{}{CUT}", &text[..kept])
}

pub(super) struct TableWriter {
    pub workbook: Workbook,
    pub styles: CellFormats,
    /// A sentence on each part of a table that its sheet has no room for.
    pub left_out: Vec<String>,
    max_rows: u32,
}

impl TableWriter {
    pub fn new(max_rows: u32) -> Self {
        Self {
            workbook: Workbook::new(),
            styles: CellFormats::new(),
            left_out: Vec::new(),
            max_rows,
        }
    }

    /// Adds a sheet with the table.
    pub fn add(&mut self, name: &str, rows: &impl Rows) -> Result<(), XlsxError> {
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        let (sheet, styles, mut headings) = (sheet.set_name(name)?, &self.styles, rows.headings());
        if headings.len() > MAX_COLUMNS {
            self.left_out.push(format!(
            "The sheet {name} leaves out the columns after Excel's last. The CSV files have them all."
        ));
            headings.truncate(MAX_COLUMNS);
        }
        let shapes = shapes(rows, &headings, styles);
        for ((column, heading), (width, has_figures)) in (0..).zip(&headings).zip(shapes) {
            let format = styles.heading.clone();
            let format = match has_figures {
                true => format.set_align(FormatAlign::Right).set_indent(2),
                false => format.set_indent(1),
            };
            // With room for the indent, and for the marks between thousands.
            sheet.set_column_width(column, width.min(MAX_WIDTH) as f64 * 1.1 + 5.0)?;
            Cell::Text((*heading).into()).write(sheet, 0, column, &format)?;
        }
        // The header takes one row, and the last is kept for saying what is left out.
        let (room, mut count) = (self.max_rows - 2, 0);
        rows.each(|values| {
            count += 1;
            let shown = if count <= room { headings.len() } else { 0 };
            (0..).zip(&values[..shown]).try_for_each(|(column, value)| {
                let (cell, format) = styles.cell(value);
                cell.write(sheet, count, column, format)
            })
        })?;
        if count > room {
            let sentence = format!(
                "The sheet {name} has the first {room} of {count} rows, and leaves out {} for want of room in Excel. \
             The CSV files have them all.",
                count - room
            );
            sheet.write_string_with_format(room + 1, 0, &sentence, &styles.alert)?;
            self.left_out.push(sentence);
        }
        let (last_row, last_column) = (count.min(room), headings.len() as u16 - 1);
        sheet
            .autofilter(0, 0, last_row, last_column)?
            .ignore_error_range(0, 0, last_row, last_column, IgnoreError::NumberStoredAsText)?
            .set_freeze_panes(1, 0)?
            .set_repeat_rows(0, 0)?
            .set_paper_size(A4)
            .set_landscape()
            .set_print_fit_to_pages(1, 0);
        Ok(())
    }
}

/// For each column, by its first rows: how many characters wide it is, and whether it has figures.
fn shapes(rows: &impl Rows, headings: &[&str], styles: &CellFormats) -> Vec<(usize, bool)> {
    let mut shapes = Vec::from_iter(headings.iter().map(|it| (it.chars().count(), false)));
    let mut measured = 0..MEASURED_ROWS;
    // The error only ends the walk.
    let _ = rows.each(|values| {
        for ((width, has_figures), value) in shapes.iter_mut().zip(values) {
            *width = value.text().chars().count().max(*width);
            *has_figures |= matches!(styles.cell(value).0, Cell::Number(_));
        }
        measured.next().map(drop).ok_or(())
    });
    shapes
}
