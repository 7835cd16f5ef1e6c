//! The sheets that hold positions, each with its header and columns.

use super::columns::{self, Columns, NEEDED, NEW_QUANTITY};
use super::error::{BookError, Remedy, quoted};
use super::headings::Header;
use super::layout::Layout;
use super::sheets::{self, Origin, Row, Sheet};
use super::words::{Terms, is_one_of, words};
use super::{mentions, numbers};
use crate::model::Underlying;

/// Whether a book is read before its adjustment or after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Before,
    Adjusted,
}

pub(super) struct Table {
    pub sheet: Sheet,
    pub header: Header,
    pub columns: Columns,
    header_row: usize,
    first_row: usize,
}

/// A sheet's header, its index, and the index of the row after it.
fn find_header(sheet: &Sheet, layout: &Layout) -> (Header, usize, usize) {
    let score = |row: Row<'_>| columns::count_needed(row, &layout.columns);
    let index = sheet.likeliest_header(&score).unwrap_or_default();
    let header = Header::of(sheet.row(index));
    match sheet.rows_from(index + 1).next() {
        Some(lower) if columns::is_subheader(lower) => (header.over(lower), index, index + 2),
        _ => (header, index, index + 1),
    }
}

/// A sheet that is no table, and why.
struct Unread {
    sheet: Sheet,
    error: BookError,
    /// How many of the needed columns its header names.
    score: usize,
}

impl Table {
    fn new(sheet: Sheet, layout: &Layout, stage: Stage) -> Result<Self, Box<Unread>> {
        let (header, header_row, first_row) = find_header(&sheet, layout);
        let added = header.columns_where(|it| it.letters == NEW_QUANTITY).last();
        let columns = match (stage, added) {
            (Stage::Before, Some(_)) => Err(header
                .refuse("there is a new_quantity column, so this book has been adjusted already")),
            (Stage::Adjusted, None) => {
                Err(header
                    .refuse("there is no new_quantity column, so this is not an adjusted book"))
            }
            _ => Columns::find(&sheet, first_row, &header, &layout.columns, added),
        };
        match columns {
            Ok(columns) => Ok(Self {
                sheet,
                header,
                columns,
                header_row,
                first_row,
            }),
            Err(error) => Err(Box::new(Unread {
                score: columns::count_needed(sheet.row(first_row - 1), &layout.columns),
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
        let used = self.columns.used().map(|(role, column)| {
            format!(
                "{} = {}",
                role.name(),
                quoted(self.header.text(column).trim())
            )
        });
        let used = used.collect::<Vec<_>>().join(", ");
        match self.sheet.name {
            Some(_) => format!("sheet {}: {used}", self.sheet.title()),
            None => used,
        }
    }

    fn warnings(&self) -> impl Iterator<Item = String> {
        let is_number = |row: Row<'_>| {
            let mut holders = self.columns.holders();
            holders.any(|column| row.origin(column) == Some(Origin::Number))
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
        let section = self.section().map(|title| {
            format!(
                "{} heads some of the rows, and does not count in pooling them; put it in a column",
                quoted(title)
            )
        });
        zeros.into_iter().chain(member).chain(section)
    }

    /// A sheet's name or a lone cell, such as `Puts` or `Member M01`, that says what no column does.
    fn section(&self) -> Option<&str> {
        let columns = &self.columns;
        let says_more = |title: &&str| {
            let terms = Terms::of(title);
            let is_member = words(title)
                .next()
                .is_some_and(|it| is_one_of(it, "member tm broker"));
            (terms.side.is_some() && columns.side.is_none())
                || (terms.right.is_some() && columns.right.is_none())
                || (is_member && columns.member.is_none())
        };
        let lone_cells = self.rows().filter_map(Row::lone_cell);
        self.sheet
            .name
            .as_deref()
            .into_iter()
            .chain(lone_cells)
            .filter(|title| title.len() > 1)
            .find(says_more)
    }
}

/// The tables of a file, and warnings about them and about the sheets that are left.
pub(super) fn read(
    bytes: &[u8],
    shares: &[Underlying],
    layout: &Layout,
    stage: Stage,
) -> Result<(Vec<Table>, Vec<String>), BookError> {
    let sheets = sheets::read(bytes, &|row| columns::count_needed(row, &layout.columns))?;
    let (sheets, hidden) = select(sheets, &layout.sheets)?;
    let (mut tables, mut unread) = (Vec::new(), Vec::new());
    for sheet in sheets {
        let sheet = match stage {
            Stage::Before => sheet,
            Stage::Adjusted => sheet.unguarded()?,
        };
        match Table::new(sheet, layout, stage) {
            Ok(table) => tables.push(table),
            Err(other) if other.score == NEEDED || !layout.sheets.is_empty() => {
                return Err(other.error);
            }
            Err(other) if has_positions(&other.sheet, shares) => return Err(other.refusal()),
            Err(other) => unread.push(other),
        }
    }
    if tables.is_empty() {
        let closest = unread.into_iter().rev().max_by_key(|other| other.score);
        return Err(closest.map_or_else(
            || {
                BookError::new("only hidden sheets have anything in them")
                    .settled_by(Remedy::NameSheet)
            },
            |other| other.error,
        ));
    }
    if stage == Stage::Before {
        check_choices(&tables, layout)?;
    }
    let left = unread.iter().map(|other| ("sheet", &other.sheet));
    let left = left.chain(hidden.iter().map(|sheet| ("hidden sheet", sheet)));
    let left = left.map(|(kind, sheet)| {
        let title = sheet.title();
        format!("the {kind} {title} was not read; any positions on it are not adjusted")
    });
    let warnings = left
        .chain(tables.iter().flat_map(Table::warnings))
        .collect();
    Ok((tables, warnings))
}

impl Unread {
    fn refusal(self) -> BookError {
        match self.sheet.name {
            Some(_) => self.error.settled_by(Remedy::NameEither),
            None => self.error,
        }
    }
}

/// The sheets to read, and the hidden ones that nobody asked about.
fn select(sheets: Vec<Sheet>, names: &[String]) -> Result<(Vec<Sheet>, Vec<Sheet>), BookError> {
    let is_csv = sheets.iter().all(|sheet| sheet.name.is_none());
    if names.is_empty() || is_csv {
        return Ok(sheets.into_iter().partition(|sheet| !sheet.is_hidden));
    }
    let has_name = |sheet: &Sheet, name: &str| {
        let own = sheet.name.as_deref().unwrap_or_default();
        own.trim().to_lowercase() == name.trim().to_lowercase()
    };
    if let Some(name) = names
        .iter()
        .find(|name| !sheets.iter().any(|it| has_name(it, name)))
    {
        let titles: Vec<String> = sheets.iter().map(Sheet::title).collect();
        return Err(BookError::new(format!(
            "no sheet named {name:?} has anything in it; there are {}",
            titles.join(", ")
        )));
    }
    let is_named = |sheet: &Sheet| names.iter().any(|name| has_name(sheet, name));
    Ok((sheets.into_iter().filter(is_named).collect(), Vec::new()))
}

/// Whether a row has a contract on one of the shares, a whole number, and a third cell that could be an account.
fn has_positions(sheet: &Sheet, shares: &[Underlying]) -> bool {
    sheet.rows_from(0).any(|row| {
        let is_whole = |cell: &str| numbers::quantity(cell, Some('.')).is_ok();
        let could_name = |cell: &str| is_whole(cell) || cell.contains(char::is_alphabetic);
        let cells = || row.filled().map(|(_, cell)| cell);
        cells().any(is_whole)
            && cells().filter(|cell| could_name(cell)).count() >= NEEDED
            && cells().any(|cell| shares.iter().any(|it| mentions::is_code_on(cell, it)))
    })
}

/// A choice that matches nothing is a slip of the finger, and must not be passed over.
fn check_choices(tables: &[Table], layout: &Layout) -> Result<(), BookError> {
    let mut error = BookError::default();
    for choice in layout.columns.iter().filter(|it| !it.heading.is_empty()) {
        let mut headings = tables.iter().flat_map(|table| &table.header.headings);
        if !headings.any(|heading| heading.is(&choice.heading)) {
            error.add(format!(
                "no column is headed {:?}, which was given for the {}",
                choice.heading,
                choice.role.name()
            ));
        }
    }
    error.into_result()
}
