//! The merged cells, struck cells and shown numbers of ODS, which the workbook reader does not give.

use std::collections::HashSet;
use std::io::{BufReader, Read};
use std::ops::Range;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

use super::grid::{Appearance, damaged};
use super::labels::label;
use super::sheet::MAX_CELLS;
use crate::desk::book::error::BookError;

/// One for each sheet, in order.
pub(crate) fn appearances(content: impl Read) -> Result<Vec<Appearance>, BookError> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut walk, mut buffer) = (Walk::default(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => walk.open(&tag)?,
            Event::End(tag) => walk.close(tag.name().as_ref()),
            Event::Text(text) if walk.number.is_some() && !walk.is_in_comment => {
                walk.shown.push_str(&text.xml10_content());
            }
            Event::Eof => return Ok(walk.sheets),
            _ => {}
        }
        buffer.clear();
    }
}

/// A row or a cell can stand for many that are alike.
#[derive(Default)]
struct Walk {
    sheets: Vec<Appearance>,
    row: u32,
    rows: u32,
    column: u32,
    columns: u32,
    filled_cells: u64,
    number: Option<f64>,
    shown: String,
    is_in_comment: bool,
    /// The style that is being defined, or that the cell has.
    style: Option<String>,
    struck_styles: HashSet<String>,
    /// The style of the cells that have none of their own, for each run of columns.
    column_styles: Vec<(Range<u32>, Option<String>)>,
    is_filled: bool,
}

impl Walk {
    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), BookError> {
        let count = |name| attribute(tag, name).unwrap_or(1_u32).max(1);
        match tag.name().as_ref() {
            "style:style" => self.style = attribute(tag, "style:name"),
            "style:text-properties" => {
                let line = attribute::<String>(tag, "style:text-line-through-style");
                self.struck_styles.extend(
                    self.style
                        .take()
                        .filter(|_| line.is_some_and(|it| it != "none")),
                );
            }
            "table:table" => {
                (self.row, self.column_styles) = (0, Vec::new());
                self.sheets.push(Appearance::default());
            }
            "table:table-column" => {
                let first = self.column_styles.last().map_or(0, |it| it.0.end);
                let columns = first..first.saturating_add(count("table:number-columns-repeated"));
                self.column_styles
                    .push((columns, attribute(tag, "table:default-cell-style-name")));
            }
            "table:table-row" => {
                (self.column, self.rows) = (0, count("table:number-rows-repeated"))
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.columns = count("table:number-columns-repeated");
                self.number = attribute(tag, "office:value");
                self.shown.clear();
                self.style = attribute(tag, "table:style-name");
                self.is_filled = self.number.is_some()
                    || attribute::<String>(tag, "office:value-type").is_some();
                if self.is_filled {
                    self.filled_cells += u64::from(self.rows) * u64::from(self.columns);
                }
                if self.filled_cells > MAX_CELLS as u64 {
                    return Err(BookError::new("the workbook is too large; save it as CSV"));
                }
                let below = count("table:number-rows-spanned") - 1;
                if let Some(sheet) = self.sheets.last_mut().filter(|_| below > 0) {
                    let end = (self.row.saturating_add(below), self.column);
                    let area = Dimensions::new((self.row, self.column), end);
                    sheet.merged.push(area);
                }
            }
            "office:annotation" => self.is_in_comment = true,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        match name {
            "table:table-row" => self.row = self.row.saturating_add(self.rows),
            "table:table-cell" | "table:covered-table-cell" => {
                let next = self.column.saturating_add(self.columns);
                let label = self.number.take().and_then(|it| label(it, &self.shown));
                let of_column = self
                    .column_styles
                    .iter()
                    .find(|it| it.0.contains(&self.column));
                let style = self
                    .style
                    .as_ref()
                    .or(of_column.and_then(|it| it.1.as_ref()));
                let is_struck = style.is_some_and(|it| self.struck_styles.contains(it));
                if let Some(sheet) = self.sheets.last_mut().filter(|_| self.is_filled) {
                    let rows = self.row..self.row.saturating_add(self.rows);
                    for address in rows.flat_map(|row| (self.column..next).map(move |it| (row, it)))
                    {
                        sheet.labels.extend(label.clone().map(|it| (address, it)));
                        sheet.struck.extend(is_struck.then_some(address));
                    }
                }
                self.column = next;
            }
            "office:annotation" => self.is_in_comment = false,
            _ => {}
        }
    }
}

fn attribute<T: std::str::FromStr>(tag: &BytesStart<'_>, name: &str) -> Option<T> {
    tag.try_get_attribute(name).ok()??.value.parse().ok()
}
