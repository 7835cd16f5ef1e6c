//! Reads the cells of one row into a position.

use super::entry::Position;
use super::error::quoted;
use super::instruments::Instrument;
use super::layout::ColumnRole;
use super::numbers;
use super::sheets::{CellOrigin, EXACT_DIGITS, Row};
use super::table::Table;
use super::words::{AssetKind, CellTerms, Direction, Right, is_blank, is_error_value};
use crate::domain::model::ContractKind::{Cfd, DividendNeutral};
use crate::domain::model::Rand;

/// A column, and what is wrong in it.
pub(super) type CellFault = (usize, String);

pub(super) struct PositionReader<'a> {
    table: &'a Table,
    /// The decimal mark, if the figures show one and only one.
    mark: Option<char>,
    /// Some row says that it is an option, so a row that says "future" means that it is none.
    marks_options: bool,
}

/// Why a cell has no value to go by, if it has none.
pub(super) fn unusable(row: Row<'_>, column: usize) -> Option<String> {
    let cell = row.cell(column).trim();
    if row.is_struck(column) && !cell.is_empty() {
        Some("it is struck through; delete the row, or take the line off if it stands".to_owned())
    } else if row.is_uncalculated(column) {
        let advice = "recalculate the workbook and save it, or paste the values";
        Some(format!("its formula was never calculated; {advice}"))
    } else {
        is_error_value(cell).then(|| format!("{} is a spreadsheet's error", quoted(cell)))
    }
}

impl<'a> PositionReader<'a> {
    pub fn new(table: &'a Table) -> Self {
        let columns = table.columns.quantities().chain(table.columns.strike);
        let rows = table.rows();
        let figures = rows.flat_map(|row| columns.clone().map(move |column| row.cell(column)));
        let is_option = |row: Row<'_>| {
            let terms = table.terms(row);
            terms.right.is_some() || terms.kind == Some(AssetKind::Option)
        };
        Self {
            table,
            marks_options: table.columns.kind.is_some() && table.rows().any(is_option),
            mark: numbers::mark_of(figures, table.sheet.delimiter.is_none()),
        }
    }

    /// The position, or every fault in its row.
    pub fn position(
        &self,
        row: Row<'_>,
        index: usize,
        instrument: &Instrument,
    ) -> Result<Position, Vec<CellFault>> {
        let columns = &self.table.columns;
        let used = columns.used().filter(|&(role, _)| role != ColumnRole::Date);
        let unusable = used.filter_map(|(_, it)| Some((it, unusable(row, it)?)));
        let holders = columns.holders();
        let nameless = holders.filter_map(|it| Some((it, nameless(row, it)?)));
        let mut faults: Vec<CellFault> = unusable.chain(nameless).collect();
        let held = self
            .quantity(row)
            .and_then(|quantity| Ok((quantity, self.is_short(row, quantity)?)));
        match (held, self.option_terms(row, instrument)) {
            (Ok((quantity, is_short)), Ok((strike, right))) if faults.is_empty() => Ok(Position {
                instrument: index,
                quantity,
                is_short,
                is_netted: self.is_netted(row),
                strike,
                right,
            }),
            (held, terms) => {
                faults.extend(held.err().into_iter().chain(terms.err()));
                faults.sort_by_key(|&(column, _)| column);
                faults.dedup_by_key(|&mut (column, _)| column);
                Err(faults)
            }
        }
    }

    /// Long less short, where the book has a column for each.
    pub fn quantity(&self, row: Row<'_>) -> Result<i64, CellFault> {
        let (long, Some(short)) = (self.table.columns.quantity, self.table.columns.short) else {
            return self.count(row, self.table.columns.quantity);
        };
        let is_empty = |column| row.cell(column).trim().is_empty();
        let side = |column, other| match is_empty(column) && !is_empty(other) {
            true => Ok(0),
            false => self.count(row, column),
        };
        match (side(long, short)?, side(short, long)?) {
            (..0, _) => Err((long, "a long position cannot be below zero".to_owned())),
            (long, short) => Ok(long - short.abs()),
        }
    }

    fn is_netted(&self, row: Row<'_>) -> bool {
        let columns = &self.table.columns;
        let is_held = |column| self.count(row, column).is_ok_and(|count| count != 0);
        columns.short.is_some() && columns.quantities().all(is_held)
    }

    fn count(&self, row: Row<'_>, column: usize) -> Result<i64, CellFault> {
        if row.origin(column) == Some(CellOrigin::Merged) {
            let problem =
                "it is merged with the row above, so it is not clear whose quantity it is";
            return Err((column, problem.to_owned()));
        }
        // A file with semicolons is as likely to have decimal commas as not.
        let cell = row.cell(column);
        let is_doubtful = self.table.sheet.delimiter == Some(b';')
            && cell.trim_end_matches([' ', ')']).ends_with(",000");
        let mark = self
            .mark
            .or((cell.contains(',') && !is_doubtful).then_some('.'));
        numbers::quantity(cell, mark).map_err(|problem| (column, problem))
    }

    fn is_short(&self, row: Row<'_>, quantity: i64) -> Result<bool, CellFault> {
        let Some(column) = self.table.columns.side else {
            return Ok(quantity < 0);
        };
        let cell = row.cell(column);
        let problem = match CellTerms::of(cell).side {
            Some(Direction::Long) if quantity < 0 => {
                format!("does not fit a quantity of {quantity}")
            }
            None if quantity > 0 => "is neither long nor short".to_owned(),
            side => return Ok(side == Some(Direction::Short) || quantity < 0),
        };
        Err((column, format!("{} {problem}", quoted(cell))))
    }

    /// Option codes are unconfirmed, so a strike in its own column also makes a position an option, unless the row
    /// says that it is a future. Exports put a future's price there.
    fn option_terms(
        &self,
        row: Row<'_>,
        instrument: &Instrument,
    ) -> Result<(Option<Rand>, Option<Right>), CellFault> {
        let (columns, terms) = (&self.table.columns, self.table.terms(row));
        let contract = &instrument.code.contract;
        let name = &contract.code;
        if let (Some(given), Some(coded), Some(column)) =
            (terms.right, instrument.right, columns.right)
            && given != coded
        {
            return Err((column, format!("it says {given}, and {name} is a {coded}")));
        }
        let right = terms.right.or(instrument.right);
        let is_option =
            right.is_some() || instrument.is_option || terms.kind == Some(AssetKind::Option);
        let is_future = terms.kind == Some(AssetKind::Future) && !is_option;
        if is_future && self.marks_options {
            return Ok((None, None));
        }
        let cell = columns.strike.map_or("", |column| row.cell(column));
        let column = columns.strike.unwrap_or(columns.contract);
        let given = numbers::strike(cell, self.mark).map_err(|problem| (column, problem))?;
        let has_no_options = matches!(contract.kind, Some(Cfd | DividendNeutral));
        let problem = match (given, instrument.code.strike) {
            (Some(given), Some(coded)) if given != coded => {
                format!("{cell:?} is not the strike in the code {name}")
            }
            (Some(_), _) if has_no_options => {
                format!("{name} is no option, and cannot have the strike {cell:?}")
            }
            (Some(_), _) if is_future => format!(
                "the row says that it is a future, yet it has the strike {cell:?}; say that the book has no strike column, or no type column"
            ),
            (None, None) if is_option && instrument.is_wanted => {
                format!("this option on {} has no strike", instrument.share())
            }
            (given, coded) => return Ok((given.or(coded), right)),
        };
        Err((column, problem))
    }
}

/// Why a cell cannot name an account or a member, if it cannot.
fn nameless(row: Row<'_>, column: usize) -> Option<String> {
    let cell = row.cell(column).trim();
    let is_long_number =
        row.origin(column) == Some(CellOrigin::Number) && cell.len() > EXACT_DIGITS;
    if cell.is_empty() {
        Some("it is empty".to_owned())
    } else if is_blank(cell) {
        Some(format!("{cell:?} names nobody"))
    } else if is_long_number || (cell.contains("E+") && numbers::is_number(cell)) {
        Some(format!(
            "{} is a long number that a spreadsheet has rounded; export the column as text",
            quoted(cell)
        ))
    } else {
        None
    }
}
