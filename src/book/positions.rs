//! A book whose every row has been understood.

use std::collections::HashMap;

use super::columns::Columns;
use super::sheet::{Row, Sheet};
use super::{BookError, FILE_BYTES, delimited, numbers, workbook};
use crate::model::{Contract, ContractKind, Event, Rand};
use crate::parse::{Code, read_code};
use crate::source::{decode, limits::MEGABYTE};

/// The letters seen in legacy codes. On another share, any other letter makes it just a word.
const LEGACY_LETTERS: [char; 4] = ['Q', 'S', 'F', 'C'];

pub(crate) struct Book {
    sheet: Sheet,
    header: usize,
    pub(super) columns: Columns,
    /// Each contract once.
    pub(super) contracts: Vec<Contract>,
    /// One for each row under the header.
    pub(super) positions: Vec<Position>,
}

#[derive(Clone, Copy)]
pub(super) struct Position {
    pub contract: usize,
    pub quantity: i64,
    pub strike: Option<Rand>,
}

impl Book {
    /// Reads CSV or XLSX, told by content. `events` are the shares to be adjusted.
    pub fn read(bytes: &[u8], events: &[Event]) -> Result<Self, BookError> {
        let (sheet, usual_mark) = match bytes {
            _ if bytes.len() > FILE_BYTES => {
                return Err(BookError::File(format!("it is too large: the limit is {} MB", FILE_BYTES / MEGABYTE)));
            }
            [b'P', b'K', 3, 4, ..] => (workbook::read(bytes)?, Some('.')),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(BookError::File(
                    "it is an old or password-protected workbook; save it as plain XLSX or CSV".to_owned(),
                ));
            }
            _ => (delimited::read(&decode(bytes))?, None),
        };
        let (header, _) = sheet.likeliest_header().ok_or_else(|| BookError::File("it is empty".to_owned()))?;
        let columns = Columns::find(sheet.row(header))?;
        let mut book = Self { sheet, header, columns, contracts: Vec::new(), positions: Vec::new() };
        (book.contracts, book.positions) = book.read_rows(events, book.decimal_mark(usual_mark))?;
        Ok(book)
    }

    pub(super) fn header(&self) -> Row<'_> {
        self.sheet.row(self.header)
    }

    /// The row of the position at `index`.
    pub(super) fn row(&self, index: usize) -> Row<'_> {
        self.sheet.row(self.header + 1 + index)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (self.header + 1..self.sheet.len()).map(|index| self.sheet.row(index))
    }

    /// The decimal mark, if the figures show one and only one.
    fn decimal_mark(&self, usual: Option<char>) -> Option<char> {
        let figures = self.rows().flat_map(|row| {
            [Some(self.columns.quantity), self.columns.strike].into_iter().flatten().map(move |column| row.cell(column))
        });
        let mut shown = figures.filter_map(numbers::mark_shown_by).chain(usual);
        shown.next().filter(|&first| shown.all(|mark| mark == first))
    }

    pub(super) fn fault(&self, row: Row<'_>, column: usize, problem: String) -> BookError {
        BookError::Cell {
            row: row.number,
            column: column + 1,
            heading: self.header().cell(column).trim().to_owned(),
            problem,
        }
    }

    fn read_rows(&self, events: &[Event], mark: Option<char>) -> Result<(Vec<Contract>, Vec<Position>), BookError> {
        let Columns { account, contract, quantity, strike, .. } = self.columns;
        let (mut codes, mut positions) = (Vec::<Code>::new(), Vec::with_capacity(self.sheet.len()));
        let (mut by_spelling, mut by_code) = (HashMap::new(), HashMap::new());
        let narrowest = self.rows().map(|row| row.width).min().unwrap_or_default();
        for row in self.rows() {
            self.check_width(row, narrowest)?;
            if row.cell(account).trim().is_empty() {
                return Err(self.fault(row, account, "it is empty".to_owned()));
            }
            let index = match by_spelling.get(row.cell(contract)) {
                Some(&index) => index,
                None => {
                    let code =
                        code_in(row.cell(contract), events).map_err(|problem| self.fault(row, contract, problem))?;
                    let index = *by_code.entry(code.contract.code.clone()).or_insert(codes.len());
                    codes.extend((index == codes.len()).then_some(code));
                    *by_spelling.entry(row.cell(contract)).or_insert(index)
                }
            };
            let strike = match strike {
                Some(column) => strike_of(&codes[index], row.cell(column), mark)
                    .map_err(|problem| self.fault(row, column, problem))?,
                None => codes[index].strike,
            };
            let quantity =
                numbers::quantity(row.cell(quantity), mark).map_err(|problem| self.fault(row, quantity, problem))?;
            positions.push(Position { contract: index, quantity, strike });
        }
        Ok((codes.into_iter().map(|code| code.contract).collect(), positions))
    }

    /// An unquoted `1,250` pushes its row's cells along. A delimiter at the end of every row does not.
    fn check_width(&self, row: Row<'_>, narrowest: usize) -> Result<(), BookError> {
        let headed = self.header().width;
        if row.width > headed.max(narrowest) || row.cells().skip(headed).any(|cell| !cell.trim().is_empty()) {
            let problem = format!(
                "it has {} cells, and the header has {headed}; is a comma in a number unquoted, or a heading missing?",
                row.width
            );
            return Err(BookError::Row { row: row.number, problem });
        }
        Ok(())
    }
}

fn code_in(cell: &str, events: &[Event]) -> Result<Code, String> {
    let is_credible = |code: &Code| {
        let contract = &code.contract;
        let is_usual_legacy = contract.code.len() == 4 && contract.code.ends_with(LEGACY_LETTERS);
        let is_adjusted = events.iter().any(|event| event.underlying.code == contract.underlying);
        !code.looks_garbled && (contract.expiry.is_some() || is_usual_legacy || is_adjusted)
    };
    read_code(cell)
        .filter(is_credible)
        .ok_or_else(|| format!("{cell:?} is not a contract code such as 18JUN20 JSE PHY or NTCQ"))
}

/// Option codes are unconfirmed, so a strike in its own column also makes a position an option.
fn strike_of(code: &Code, cell: &str, mark: Option<char>) -> Result<Option<Rand>, String> {
    match (numbers::strike(cell, mark)?, code.strike, code.contract.kind) {
        (Some(given), Some(coded), _) if given != coded => {
            Err(format!("{cell:?} is not the strike in the code {}", code.contract.code))
        }
        (Some(_), _, Some(ContractKind::Cfd | ContractKind::DividendNeutral)) => {
            Err(format!("{} is no option, and cannot have the strike {cell:?}", code.contract.code))
        }
        (given, coded, _) => Ok(given.or(coded)),
    }
}
