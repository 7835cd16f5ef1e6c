//! A book whose every row has been understood.

use std::collections::HashMap;

use super::columns::{self, Columns, Right};
use super::error::BookError;
use super::sheet::{FILE_BYTES, Row, Sheet};
use super::{delimited, numbers, workbook};
use crate::model::{ContractKind, Event, Rand};
use crate::parse::{Code, read_code};
use crate::source::{decode, limits::MEGABYTE};

/// The letters seen in legacy codes. On another share, any other letter makes it just a word.
const LEGACY_LETTERS: [char; 4] = ['Q', 'S', 'F', 'C'];

pub(crate) struct Book {
    sheet: Sheet,
    header: usize,
    pub(super) columns: Columns,
    /// Each contract once, however it is spelt.
    pub(super) codes: Vec<Code>,
    /// One for each row under the header.
    pub(super) positions: Vec<Position>,
    /// The workbook's other sheets that have anything in them.
    pub unread_sheets: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    pub code: usize,
    pub quantity: i64,
    pub is_short: bool,
    pub strike: Option<Rand>,
    pub right: Option<Right>,
}

impl Book {
    /// Reads CSV or XLSX, told by content. `events` are the shares to be adjusted.
    pub fn read(bytes: &[u8], events: &[Event]) -> Result<Self, BookError> {
        let refuse = |problem: &str| Err(BookError::File(problem.to_owned()));
        let (sheet, unread_sheets) = match bytes {
            _ if bytes.len() > FILE_BYTES => {
                return refuse(&format!(
                    "it is too large: the limit is {} MB",
                    FILE_BYTES / MEGABYTE
                ));
            }
            [b'P', b'K', 3, 4, ..] => workbook::read(bytes)?,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return refuse(
                    "it is an old or password-protected workbook; save it as plain XLSX or CSV",
                );
            }
            _ => (delimited::read(&decode(bytes))?, Vec::new()),
        };
        let Some((header, _)) = sheet.likeliest_header() else {
            return refuse("it is empty");
        };
        let columns = Columns::find(sheet.row(header), sheet.rows_after(header))?;
        let mut book = Self {
            sheet,
            header,
            columns,
            codes: Vec::new(),
            positions: Vec::new(),
            unread_sheets,
        };

        let mut reader = RowReader::new(&book, events);
        let positions = book
            .rows()
            .map(|row| reader.read(row))
            .collect::<Result<_, _>>()?;
        (book.codes, book.positions) = (reader.codes, positions);
        Ok(book)
    }

    pub(super) fn header(&self) -> Row<'_> {
        self.sheet.row(self.header)
    }

    /// The row of the position at `index`.
    pub(super) fn row(&self, index: usize) -> Row<'_> {
        self.sheet.row(self.header + 1 + index)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.sheet.rows_after(self.header)
    }

    /// The columns to pass through. In a workbook, one can have no heading.
    pub(super) fn width(&self) -> usize {
        let widest = self
            .sheet
            .delimiter
            .is_none()
            .then(|| self.rows().map(|row| row.width).max())
            .flatten();
        self.header().width.max(widest.unwrap_or(0))
    }

    pub(super) fn fault(&self, row: Row<'_>, column: usize, problem: String) -> BookError {
        BookError::Cell {
            row: row.number,
            column: column + 1,
            heading: self.header().cell(column).trim().to_owned(),
            problem,
        }
    }
}

struct RowReader<'a> {
    book: &'a Book,
    events: &'a [Event],
    /// The decimal mark, if the figures show one and only one.
    mark: Option<char>,
    narrowest: usize,
    codes: Vec<Code>,
    by_spelling: HashMap<&'a str, usize>,
    by_code: HashMap<String, usize>,
}

impl<'a> RowReader<'a> {
    fn new(book: &'a Book, events: &'a [Event]) -> Self {
        let numeric = [Some(book.columns.quantity), book.columns.strike];
        let figures = book.rows().flat_map(|row| {
            numeric
                .into_iter()
                .flatten()
                .map(move |column| row.cell(column))
        });
        // A workbook's own numbers come with a point.
        let mut shown = figures
            .filter_map(numbers::mark_shown_by)
            .chain(book.sheet.delimiter.is_none().then_some('.'));
        Self {
            book,
            events,
            mark: shown
                .next()
                .filter(|&first| shown.all(|mark| mark == first)),
            narrowest: book.rows().map(|row| row.width).min().unwrap_or_default(),
            codes: Vec::new(),
            by_spelling: HashMap::new(),
            by_code: HashMap::new(),
        }
    }

    fn read(&mut self, row: Row<'a>) -> Result<Position, BookError> {
        let (book, columns) = (self.book, &self.book.columns);
        let fault = |column| move |problem| book.fault(row, column, problem);
        if let Some(column) = [columns.account]
            .into_iter()
            .chain(columns.member)
            .find(|&column| row.cell(column).trim().is_empty())
        {
            return Err(fault(column)("it is empty".to_owned()));
        }
        let index = self
            .code_index(row.cell(columns.contract))
            .map_err(fault(columns.contract))?;
        let code = &self.codes[index];
        self.check_width(row, code)?;

        // A file with semicolons is as likely to have decimal commas as not.
        let cell = row.cell(columns.quantity);
        let is_doubtful = book.sheet.delimiter == Some(b';')
            && cell.trim_end_matches([' ', ')']).ends_with(",000");
        let mark = self
            .mark
            .or((cell.contains(',') && !is_doubtful).then_some('.'));
        let quantity = numbers::quantity(cell, mark).map_err(fault(columns.quantity))?;
        let is_short = match columns.side {
            Some(column) => is_short(row.cell(column), quantity).map_err(fault(column))?,
            None => quantity < 0,
        };
        let right = columns
            .right
            .and_then(|column| columns::right(row.cell(column)));
        let cell = columns.strike.map_or("", |column| row.cell(column));
        let strike = self
            .strike(code, cell, right.is_some())
            .map_err(fault(columns.strike.unwrap_or(columns.contract)))?;
        Ok(Position {
            code: index,
            quantity,
            is_short,
            strike,
            right,
        })
    }

    fn is_adjusted(&self, code: &Code) -> bool {
        self.events
            .iter()
            .any(|event| event.underlying.code == code.contract.underlying)
    }

    fn code_index(&mut self, cell: &'a str) -> Result<usize, String> {
        if let Some(&index) = self.by_spelling.get(cell) {
            return Ok(index);
        }
        let is_credible = |code: &Code| {
            let is_usual_legacy =
                code.contract.code.len() == 4 && code.contract.code.ends_with(LEGACY_LETTERS);
            !code.looks_garbled
                && (code.contract.expiry.is_some() || is_usual_legacy || self.is_adjusted(code))
        };
        let code = read_code(cell).filter(is_credible);
        let code = code.ok_or_else(|| {
            format!("{cell:?} is not a contract code such as 18JUN20 JSE PHY or NTCQ")
        })?;
        let spelling = code.strike.map_or_else(
            || code.contract.code.clone(),
            |strike| code.at_strike(strike),
        );
        let index = *self.by_code.entry(spelling).or_insert(self.codes.len());
        self.codes
            .extend((index == self.codes.len()).then_some(code));
        self.by_spelling.insert(cell, index);
        Ok(index)
    }

    /// An unquoted `1,250` pushes its row's cells along, or fills the room that short rows leave.
    fn check_width(&self, row: Row<'_>, code: &Code) -> Result<(), BookError> {
        let (headed, quantity) = (self.book.header().width, self.book.columns.quantity);
        let is_digits = |column, lengths: std::ops::RangeInclusive<usize>| {
            let cell = row.cell(column).trim_start_matches('-');
            lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        let may_be_split = || {
            code.strike.is_none()
                && row.width > self.narrowest
                && is_digits(quantity, 1..=3)
                && is_digits(quantity + 1, 3..=3)
        };
        let expected = match self.book.sheet.delimiter {
            None => return Ok(()),
            _ if row.width > headed.max(self.narrowest)
                || row.cells().skip(headed).any(|cell| !cell.trim().is_empty()) =>
            {
                format!("the header has {headed}")
            }
            Some(b',') if may_be_split() => format!("other rows have {}", self.narrowest),
            _ => return Ok(()),
        };
        let problem = format!(
            "it has {} cells, and {expected}; is a comma in a number unquoted, or a cell missing?",
            row.width
        );
        Err(BookError::Row {
            row: row.number,
            problem,
        })
    }

    /// Option codes are unconfirmed, so a strike in its own column also makes a position an option.
    fn strike(
        &self,
        code: &Code,
        cell: &str,
        is_call_or_put: bool,
    ) -> Result<Option<Rand>, String> {
        let (name, kind) = (&code.contract.code, code.contract.kind);
        match (numbers::strike(cell, self.mark)?, code.strike) {
            (Some(given), Some(coded)) if given != coded => {
                Err(format!("{cell:?} is not the strike in the code {name}"))
            }
            (Some(_), _)
                if matches!(
                    kind,
                    Some(ContractKind::Cfd | ContractKind::DividendNeutral)
                ) =>
            {
                Err(format!(
                    "{name} is no option, and cannot have the strike {cell:?}"
                ))
            }
            (None, None)
                if (is_call_or_put || kind == Some(ContractKind::Option))
                    && self.is_adjusted(code) =>
            {
                Err(format!(
                    "this option on {} has no strike",
                    code.contract.underlying
                ))
            }
            (given, coded) => Ok(given.or(coded)),
        }
    }
}

fn is_short(side: &str, quantity: i64) -> Result<bool, String> {
    match columns::says_short(side) {
        Some(false) if quantity < 0 => {
            Err(format!("{side:?} does not fit a quantity of {quantity}"))
        }
        None if quantity != 0 => Err(format!("{side:?} is neither long nor short")),
        said => Ok(said.unwrap_or(false)),
    }
}
