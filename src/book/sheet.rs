//! A table of text cells, packed so that a million rows fit in little memory.

use super::error::BookError;
use crate::source::limits::MEGABYTE;

/// A positions file on disk. Some four million rows.
pub(crate) const FILE_BYTES: usize = 256 * MEGABYTE;
/// How far down a title can push the header.
pub(super) const HEADER_ROWS: usize = 50;
/// Cells in one sheet.
const MOST_CELLS: usize = 50_000_000;

#[derive(Default)]
pub(super) struct Sheet {
    /// Absent for a workbook, whose cells cannot slip into the wrong column.
    pub delimiter: Option<u8>,
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's number as a spreadsheet shows it, and the index after its last cell.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    sheet: &'a Sheet,
    first_cell: usize,
    pub width: usize,
    pub number: u32,
}

impl Sheet {
    /// Adds a row, unless it is empty.
    pub fn push<'a>(
        &mut self,
        number: u32,
        cells: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), BookError> {
        if cells.clone().all(|cell| cell.trim().is_empty()) {
            return Ok(());
        }
        for cell in cells {
            self.text.push_str(cell);
            if self.text.len() > 2 * FILE_BYTES || self.cell_ends.len() >= MOST_CELLS {
                return Err(BookError::Row {
                    row: number,
                    problem: "the sheet is too large; split it by member".to_owned(),
                });
            }
            self.cell_ends.push(self.text.len() as u32);
        }
        self.rows.push((number, self.cell_ends.len() as u32));
        Ok(())
    }

    pub const fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let first_cell = index
            .checked_sub(1)
            .map_or(0, |previous| self.rows[previous].1 as usize);
        let (number, end) = self.rows[index];
        Row {
            sheet: self,
            first_cell,
            width: end as usize - first_cell,
            number,
        }
    }

    pub fn rows_after(&self, index: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (index + 1..self.len()).map(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
    /// The cell as written. A short row ends in empty cells.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let (index, ends) = (self.first_cell + column, &self.sheet.cell_ends);
        &self.sheet.text[index
            .checked_sub(1)
            .map_or(0, |previous| ends[previous] as usize)
            ..ends[index] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width).map(move |column| self.cell(column))
    }
}
