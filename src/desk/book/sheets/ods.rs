//! The merged cells and the shown numbers of ODS, which the workbook reader does not give.

use std::collections::HashMap;
use std::io::{BufReader, Read};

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
}

impl Walk {
    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), BookError> {
        let count = |name| attribute(tag, name).unwrap_or(1_u32).max(1);
        match tag.name().as_ref() {
            "table:table" => {
                self.row = 0;
                self.sheets.push(Appearance {
                    merged: Vec::new(),
                    labels: Some(HashMap::new()),
                });
            }
            "table:table-row" => {
                (self.column, self.rows) = (0, count("table:number-rows-repeated"))
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.columns = count("table:number-columns-repeated");
                self.number = attribute(tag, "office:value");
                self.shown.clear();
                if self.number.is_some() || attribute::<String>(tag, "office:value-type").is_some()
                {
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
                if let Some(label) = self.number.take().and_then(|n| label(n, &self.shown))
                    && let Some(labels) = self.sheets.last_mut().and_then(|s| s.labels.as_mut())
                {
                    for row in self.row..self.row.saturating_add(self.rows) {
                        let cells = (self.column..next).map(|column| (row, column));
                        labels.extend(cells.map(|address| (address, label.clone())));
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
