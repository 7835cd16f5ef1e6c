//! A table of text cells, packed so that a million rows fit in little memory.

use std::collections::{HashMap, HashSet};

use crate::desk::book::error::{BookError, quoted};
use crate::text::csv;
use crate::text::formats::limits::MEGABYTE;

/// A file of positions or prices on disk. Some four million rows.
pub(crate) const FILE_BYTES: usize = 256 * MEGABYTE;
/// How far down a title can push the header.
pub(crate) const HEADER_ROWS: usize = 50;
/// Excel's own last column.
pub(crate) const MAX_COLUMNS: usize = 16_384;
/// A spreadsheet keeps no more digits of a number.
pub(crate) const EXACT_DIGITS: usize = 15;
/// Cells in one sheet.
pub(crate) const MAX_CELLS: usize = 50_000_000;

/// How many of the needed columns a row names.
pub(crate) type HeaderScore<'a> = &'a dyn Fn(Row<'_>) -> usize;
/// A row and a column, from zero.
pub(crate) type Address = (u32, u32);

/// What a workbook's cell held before it became text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CellOrigin {
    #[default]
    Text,
    Number,
    /// A number that a formula adds up from other cells.
    Sum,
    /// It is merged with the cell above, and repeats it.
    Merged,
    /// A formula with no result.
    BareFormula,
    /// A formula whose result is zero or empty, which is also what a program writes in place of calculating it.
    NilFormula,
}

#[derive(Default)]
pub(crate) struct Sheet {
    /// Absent for CSV.
    pub name: Option<String>,
    pub is_hidden: bool,
    /// Absent for a workbook, whose cells cannot slip into the wrong column.
    pub delimiter: Option<u8>,
    /// The file's number formats could not be read, so there are no labels.
    pub lacks_formats: bool,
    pub(crate) is_calculated: bool,
    /// Whole numbers as their formats show them, such as `000123`.
    pub(crate) labels: HashMap<Address, String>,
    /// The cells that are struck through.
    pub(crate) struck: HashSet<Address>,
    /// Something is struck through by a means that does not tell which cells.
    pub(crate) may_be_struck: bool,
    /// One for each cell of a workbook.
    pub(crate) origins: Vec<CellOrigin>,
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's number as a spreadsheet shows it, and the index after its last cell.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    sheet: &'a Sheet,
    first_cell: u32,
    pub width: usize,
    pub number: u32,
}

impl Sheet {
    pub(crate) fn push(
        &mut self,
        number: u32,
        cells: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<(), BookError> {
        for cell in cells {
            self.text.push_str(cell.as_ref());
            if self.text.len() > 2 * FILE_BYTES || self.cell_ends.len() >= MAX_CELLS {
                return Err(BookError::new(format!(
                    "row {number}: the sheet is too large; split it by member"
                )));
            }
            self.cell_ends.push(self.text.len() as u32);
        }
        self.rows.push((number, self.cell_ends.len() as u32));
        Ok(())
    }

    /// CSV that this program wrote, without the apostrophes that kept formulas from running.
    pub fn unguarded(self) -> Result<Self, BookError> {
        if self.delimiter.is_none() || !self.text.contains('\'') {
            return Ok(self);
        }
        let mut plain = Self {
            delimiter: self.delimiter,
            ..Self::default()
        };
        for row in self.rows_from(0) {
            plain.push(row.number, row.cells().map(csv::unguarded))?;
        }
        Ok(plain)
    }

    pub const fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let first_cell = index
            .checked_sub(1)
            .map_or(0, |previous| self.rows[previous].1);
        let (number, end) = self.rows[index];
        Row {
            sheet: self,
            first_cell,
            width: (end - first_cell) as usize,
            number,
        }
    }

    pub fn rows_from(&self, index: usize) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (index..self.len()).map(|index| self.row(index))
    }

    /// The index of the first row near the top that scores best. A lone cell is more likely a title.
    pub fn likeliest_header(&self, score: HeaderScore<'_>) -> Option<usize> {
        (0..self.len().min(HEADER_ROWS)).rev().max_by_key(|&index| {
            let row = self.row(index);
            (row.filled().count() > 1, score(row))
        })
    }

    /// The text of each row above the header, the nearest first, and then the sheet's name.
    pub fn titles(&self, header: usize) -> Vec<String> {
        let text = |index| Vec::from_iter(self.row(index).filled().map(|(_, cell)| cell)).join(" ");
        (0..header)
            .rev()
            .map(text)
            .chain(self.name.clone())
            .collect()
    }

    /// The name in a message.
    pub fn title(&self) -> String {
        quoted(self.name.as_deref().unwrap_or_default())
    }
}

impl<'a> Row<'a> {
    /// The cell as written. A short row ends in empty cells.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let (index, ends) = (self.first_cell as usize + column, &self.sheet.cell_ends);
        let start = index.checked_sub(1).map_or(0, |previous| ends[previous]);
        &self.sheet.text[start as usize..ends[index] as usize]
    }

    /// The cell as a name: a number has the zeros and letters that its format gives it.
    pub fn label(self, column: usize) -> &'a str {
        let label = self.sheet.labels.get(&(self.number - 1, column as u32));
        label.map_or_else(|| self.cell(column), String::as_str)
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width).map(move |column| self.cell(column))
    }

    /// The cells that are not empty, trimmed, with their columns.
    pub fn filled(self) -> impl Iterator<Item = (usize, &'a str)> {
        let cells = self.cells().map(str::trim).enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    /// The only cell that is filled, as in a title or a remark.
    pub fn lone_cell(self) -> Option<&'a str> {
        let mut cells = self.filled();
        Some(cells.next().filter(|_| cells.next().is_none())?.1)
    }

    /// Absent in CSV, where text and numbers look alike.
    pub fn origin(self, column: usize) -> Option<CellOrigin> {
        let origin = self.sheet.origins.get(self.first_cell as usize + column);
        origin.copied().filter(|_| column < self.width)
    }

    pub fn is_struck(self, column: usize) -> bool {
        self.sheet
            .struck
            .contains(&(self.number - 1, column as u32))
    }

    pub fn is_uncalculated(self, column: usize) -> bool {
        match self.origin(column) {
            Some(CellOrigin::BareFormula) => true,
            Some(CellOrigin::NilFormula) => !self.sheet.is_calculated,
            _ => false,
        }
    }

    /// `row 4`, with the sheet if it is in a workbook.
    pub fn place(self) -> String {
        match &self.sheet.name {
            Some(_) => format!("sheet {}, row {}", self.sheet.title(), self.number),
            None => format!("row {}", self.number),
        }
    }
}
