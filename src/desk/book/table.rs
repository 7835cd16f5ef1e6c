//! A sheet that holds positions, with its header and columns.

use super::columns::{ColumnSearch, Columns};
use super::error::{BookError, quoted};
use super::header::{HeaderRow, is_same_heading};
use super::layout::{ColumnRole, Layout};
use super::readback::AddedColumns;
use super::sheets::{CellOrigin, Row, Sheet};
use super::vocabulary::Topic;
use super::words::{CellTerms, has_digit};

/// How many columns a book must have.
pub(super) const NEEDED: usize = 3;
/// The first column that an adjustment adds.
pub(super) const NEW_QUANTITY: &str = "newquantity";

/// Whether a book is read before its adjustment or after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Before,
    Adjusted,
}

pub(crate) struct Table {
    pub sheet: Sheet,
    pub header: HeaderRow,
    pub columns: Columns,
    /// Only in an adjusted book.
    pub(super) added: Option<AddedColumns>,
    header_row: usize,
    first_row: usize,
}

/// How many of the needed columns the row names.
pub(super) fn count_needed(row: Row<'_>, layout: &Layout) -> usize {
    let header = HeaderRow::of(row);
    let names = |role, topic| header.names(topic) || layout.chosen(&header, role).is_some();
    let has_sides = names(ColumnRole::Long, Topic::Long) && names(ColumnRole::Short, Topic::Short);
    usize::from(names(ColumnRole::Account, Topic::Account))
        + usize::from(names(ColumnRole::Contract, Topic::Contract))
        + usize::from(names(ColumnRole::Quantity, Topic::Quantity) || has_sides)
}

/// Whether the row under a header is more of the header.
fn is_subheader(row: Row<'_>) -> bool {
    let header = HeaderRow::of(row);
    let has_sides = header.names(Topic::Long) && header.names(Topic::Short);
    !row.cells().any(has_digit) && (has_sides || count_needed(row, &Layout::default()) > 1)
}

impl Table {
    /// A sheet that is no table comes back, with why and with how many of the needed columns its header names.
    pub fn new(
        sheet: Sheet,
        layout: &Layout,
        stage: Stage,
    ) -> Result<Self, Box<(Sheet, BookError, usize)>> {
        let score = |row: Row<'_>| count_needed(row, layout);
        let header_row = sheet.likeliest_header(&score).unwrap_or_default();
        let (mut header, mut first_row) = (HeaderRow::of(sheet.row(header_row)), header_row + 1);
        if first_row < sheet.len() && is_subheader(sheet.row(first_row)) {
            (header, first_row) = (header.over(sheet.row(first_row)), first_row + 1);
        }
        let added = header.columns_where(|it| it.letters == NEW_QUANTITY).last();
        let search = ColumnSearch {
            sheet: &sheet,
            first_row,
            header: &header,
            layout,
            free: (0..added.unwrap_or(header.headings.len())).collect(),
        };
        let columns = match (stage, added) {
            (Stage::Before, Some(_)) => Err(header
                .refuse("there is a new_quantity column, so this book has been adjusted already")),
            (Stage::Adjusted, None) => {
                Err(header
                    .refuse("there is no new_quantity column, so this is not an adjusted book"))
            }
            _ => search.run(added),
        };
        let score = score(sheet.row(first_row - 1));
        match columns {
            Ok(columns) => Ok(Self {
                added: AddedColumns::of(&header),
                sheet,
                header,
                columns,
                header_row,
                first_row,
            }),
            Err(error) => Err(Box::new((sheet, error, score))),
        }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.sheet.rows_from(self.first_row)
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        self.sheet.row(self.first_row + index)
    }

    pub fn rows_above_header(&self) -> impl Iterator<Item = Row<'_>> {
        self.sheet.rows_from(0).take(self.header_row)
    }

    pub fn titles(&self) -> Vec<String> {
        self.sheet.titles(self.header_row)
    }

    /// Whether the row repeats the header, as one does after a page break.
    pub(super) fn is_header_again(&self, row: Row<'_>) -> bool {
        let is_repeated = |(column, cell)| is_same_heading(self.header.text(column), cell);
        row.lone_cell().is_none() && row.filled().all(is_repeated)
    }

    /// The columns to pass through. In a workbook, one can have no heading.
    pub fn width(&self) -> usize {
        let headed = self.header.headings.len();
        match self.sheet.delimiter {
            Some(_) => headed,
            None => self.rows().map(|row| row.width).fold(headed, usize::max),
        }
    }

    /// `account = "Client", ...`
    pub fn describe(&self) -> String {
        let heading = |column| quoted(self.header.text(column).trim());
        let used = self.columns.used();
        let used = used.map(|(role, column)| format!("{role} = {}", heading(column)));
        let used = used.collect::<Vec<_>>().join(", ");
        match self.sheet.name {
            Some(_) => format!("sheet {}: {used}", self.sheet.title()),
            None => used,
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let is_number = |row: Row<'_>| {
            let mut holders = self.columns.holders();
            holders.any(|column| row.origin(column) == Some(CellOrigin::Number))
        };
        let zeros = (self.sheet.lacks_formats && self.rows().any(is_number)).then(|| {
            format!(
                "accounts on the sheet {} are numbers, and any leading zeros that it shows cannot be read from \
                 this kind of file; save it as XLSX to keep them",
                self.sheet.title()
            )
        });

        zeros.into_iter().chain(self.section_warning())
    }

    /// What the row's call/put and type columns say that it is.
    pub(super) fn terms(&self, row: Row<'_>) -> CellTerms {
        let of = |column: Option<usize>| column.map(|it| CellTerms::of(row.cell(it)));
        CellTerms {
            side: None,
            right: of(self.columns.right).and_then(|terms| terms.right),
            kind: of(self.columns.kind).and_then(|terms| terms.kind),
        }
    }
}
