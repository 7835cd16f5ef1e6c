//! A sheet that holds positions, with its header and columns.

use super::columns::{self, Columns, NEW_QUANTITY};
use super::error::{BookError, quoted};
use super::header::HeaderRow;
use super::layout::Layout;
use super::readback::AddedColumns;
use super::sheets::{CellOrigin, Row, Sheet};
use super::words::CellTerms;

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

/// A sheet's header, its index, and the index of the row after it.
fn find_header(sheet: &Sheet, layout: &Layout) -> (HeaderRow, usize, usize) {
    let score = |row: Row<'_>| columns::count_needed(row, layout);
    let index = sheet.likeliest_header(&score).unwrap_or_default();
    let header = HeaderRow::of(sheet.row(index));
    match sheet.rows_from(index + 1).next() {
        Some(lower) if columns::is_subheader(lower) => (header.over(lower), index, index + 2),
        _ => (header, index, index + 1),
    }
}

/// A sheet that is no table, and why.
pub(crate) struct UnreadSheet {
    pub sheet: Sheet,
    pub error: BookError,
    /// How many of the needed columns its header names.
    pub score: usize,
}

impl Table {
    pub fn new(sheet: Sheet, layout: &Layout, stage: Stage) -> Result<Self, Box<UnreadSheet>> {
        let (header, header_row, first_row) = find_header(&sheet, layout);
        let added = header.columns_where(|it| it.letters == NEW_QUANTITY).last();
        let columns = match (stage, added) {
            (Stage::Before, Some(_)) => Err(header
                .refuse("there is a new_quantity column, so this book has been adjusted already")),
            (Stage::Adjusted, None) => {
                Err(header
                    .refuse("there is no new_quantity column, so this is not an adjusted book"))
            }
            _ => Columns::find(&sheet, first_row, &header, layout, added),
        };
        match columns {
            Ok(columns) => Ok(Self {
                added: AddedColumns::of(&header),
                sheet,
                header,
                columns,
                header_row,
                first_row,
            }),
            Err(error) => Err(Box::new(UnreadSheet {
                score: columns::count_needed(sheet.row(first_row - 1), layout),
                sheet,
                error,
            })),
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
        let member = self.columns.possible_member.map(|column| {
            format!(
                "an account holds one contract under more than one {}, and these are pooled; \
                 if that is the member, name it as the member column",
                quoted(self.header.text(column).trim())
            )
        });
        zeros
            .into_iter()
            .chain(member)
            .chain(self.section_warning())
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
