//! Builds a sheet from a workbook's cells, which come in reading order.

use std::collections::{HashMap, HashSet};

use calamine::{Data, Dimensions};

use super::sheet::{Address, CellOrigin, MAX_COLUMNS, Sheet};
use crate::desk::book::error::BookError;

/// How a sheet shows its cells.
#[derive(Default)]
pub(crate) struct Appearance {
    pub merged: Vec<Dimensions>,
    pub labels: HashMap<Address, String>,
    pub struck: HashSet<Address>,
    /// The formats cannot be read, so there are no labels, and no cell is known to be struck through.
    pub lacks_formats: bool,
}

pub(crate) struct Grid {
    sheet: Sheet,
    row: u32,
    cells: Vec<(String, CellOrigin)>,
    /// The last row of each merged area, by its first cell.
    merged: HashMap<Address, u32>,
    /// For each column, the rows that a merged cell above covers, and its text.
    covered: HashMap<usize, (std::ops::RangeInclusive<u32>, String)>,
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> BookError {
    BookError::new(format!(
        "the workbook is damaged, has a password or is no workbook ({cause}); save it again as plain XLSX or CSV"
    ))
}

impl Grid {
    pub fn new(appearance: Appearance) -> Self {
        let mut sheet = Sheet::default();
        sheet.lacks_formats = appearance.lacks_formats;
        (sheet.labels, sheet.struck) = (appearance.labels, appearance.struck);
        let areas = appearance.merged.iter();
        Self {
            sheet,
            row: 0,
            cells: Vec::new(),
            merged: areas.map(|area| (area.start, area.end.0)).collect(),
            covered: HashMap::new(),
        }
    }

    pub fn add(
        &mut self,
        address: Address,
        value: &Data,
        formula: Option<&str>,
    ) -> Result<(), BookError> {
        let (row, column) = (address.0, address.1 as usize);
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        let text = text_of(value);
        let (text, origin) = match (formula, value) {
            (Some(formula), Data::Empty) => (format!("={formula}"), CellOrigin::BareFormula),
            (Some(_), _) if text.is_empty() || text == "0" => (text, CellOrigin::NilFormula),
            _ if text.is_empty() => return Ok(()),
            (Some(formula), _)
                if formula.starts_with("SUM(") || formula.starts_with("SUBTOTAL(") =>
            {
                (text, CellOrigin::Sum)
            }
            (_, Data::Int(_) | Data::Float(_)) => (text, CellOrigin::Number),
            _ => (text, CellOrigin::Text),
        };
        // One formula with a result that is not nil shows that the sheet was calculated.
        self.sheet.is_calculated |= formula.is_some()
            && !matches!(origin, CellOrigin::BareFormula | CellOrigin::NilFormula);
        if !(self.cells.len()..MAX_COLUMNS).contains(&column) || row == u32::MAX {
            return Err(damaged("a cell is out of place"));
        }
        if let Some(&last) = self.merged.get(&address) {
            let shown = self.sheet.labels.get(&address).unwrap_or(&text);
            self.covered.insert(column, (row + 1..=last, shown.clone()));
        }
        self.cells.resize(column, Default::default());
        self.cells.push((text, origin));
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), BookError> {
        if self.cells.iter().any(|(text, _)| !text.trim().is_empty()) {
            self.covered.retain(|_, (rows, _)| *rows.end() >= self.row);
            for (&column, (rows, text)) in &self.covered {
                if rows.contains(&self.row) {
                    let width = self.cells.len().max(column + 1);
                    self.cells.resize(width, Default::default());
                    self.cells[column] = (text.clone(), CellOrigin::Merged);
                }
            }
            let cells = self.cells.iter();
            self.sheet.origins.extend(cells.clone().map(|cell| cell.1));
            self.sheet.push(self.row + 1, cells.map(|cell| &cell.0))?;
        }
        self.cells.clear();
        Ok(())
    }

    pub fn finish(mut self) -> Result<Sheet, BookError> {
        self.end_row()?;
        Ok(self.sheet)
    }
}

fn text_of(value: &Data) -> String {
    match value {
        Data::Empty => String::new(),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => text.clone(),
        Data::Int(number) => number.to_string(),
        // The file holds a float. Its first 15 digits are what was typed and what Excel shows; it is text from here on.
        Data::Float(number) => format!("{number:.14e}")
            .parse()
            .unwrap_or(*number)
            .to_string(),
        Data::Bool(flag) => flag.to_string().to_uppercase(),
        Data::Error(error) => error.to_string(),
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (..1900, _, _, hour, minute, second, _) => format!("{hour:02}:{minute:02}:{second:02}"),
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}
