//! Decides what each row of a table is. Only a row that might be adjusted has to be flawless.

use std::collections::BTreeSet;

use super::cells::{CellFault, PositionReader, unusable};
use super::columns::{NEEDED, count_needed};
use super::entry::{BookEntry, PassReason};
use super::error::{BookError, quoted};
use super::instruments::Instruments;
use super::layout::Layout;
use super::sheets::Row;
use super::subtotals::{self, TotalClaim, TotalLabel, TotalLabels};
use super::table::Table;
use super::words::{AssetKind, has_figure, is_blank};
use super::{mentions, numbers};
use crate::domain::model::Underlying;
use crate::text::display::count;

/// What is gathered over all the tables of a book.
pub(super) struct BookReader<'a> {
    pub shares: &'a [Underlying],
    pub instruments: Instruments<'a>,
    pub entries: Vec<BookEntry>,
    pub error: BookError,
    pub warnings: Vec<String>,
}

impl<'a> BookReader<'a> {
    pub fn add(&mut self, table: &'a Table) {
        let start = self.entries.len();
        self.entries.reserve(table.rows().len());
        let (contract, quantity) = (table.columns.contract, table.columns.quantity);
        let full_rows = table
            .rows()
            .filter(|row| row.width > contract.max(quantity));
        let mut reader = RowReader {
            table,
            cells: PositionReader::new(table),
            labels: TotalLabels::new(table, self.shares),
            narrowest: full_rows.map(|row| row.width).min().unwrap_or_default(),
            claims: Vec::new(),
            faulty: None,
            book: self,
        };
        for (index, row) in table.rows().enumerate() {
            let entry = reader.read(index, row).unwrap_or_else(|problems| {
                reader.book.error.extend(problems);
                reader.pass(row, PassReason::Faulty)
            });
            reader.book.entries.push(entry);
        }
        reader.finish(start);
    }
}

struct RowReader<'a, 'r> {
    book: &'r mut BookReader<'a>,
    table: &'a Table,
    cells: PositionReader<'a>,
    labels: TotalLabels<'a>,
    /// The fewest cells in a row that reaches the contract and the quantity.
    narrowest: usize,
    claims: Vec<TotalClaim>,
    /// The first fault on another share, and how many rows have one.
    faulty: Option<(String, usize)>,
}

impl<'a> RowReader<'a, '_> {
    fn read(&mut self, index: usize, row: Row<'a>) -> Result<BookEntry, Vec<String>> {
        let table = self.table;
        let place = |(column, problem): CellFault| table.header.fault(row, column, &problem);
        let label = self.labels.of(row);
        let found = self.book.instruments.find(row.cell(table.columns.contract));
        self.check_width(row, found)
            .map_err(|problem| vec![problem])?;
        if label == Some(TotalLabel::Sure) {
            return Ok(BookEntry::Total);
        }
        let Some(found) = found else {
            return self
                .without_code(index, row, label)
                .map_err(|it| vec![place(it)]);
        };
        let instrument = &self.book.instruments.all[found];
        // A share's code can look like a legacy contract's.
        if instrument.code.contract.expiry.is_none()
            && self.table.terms(row).kind == Some(AssetKind::Spot)
        {
            return Ok(self.pass(row, PassReason::NoContract));
        }
        // With no account it is no client's row, but a pivot table's sum of some other column.
        let is_pivot =
            is_blank(row.cell(table.columns.account)) && self.cells.quantity(row).is_ok();
        let label = label.map(|label| if is_pivot { TotalLabel::Bare } else { label });
        if let Some(label) = label.filter(|_| instrument.is_wanted)
            && let Ok(quantity) = self.cells.quantity(row)
            && quantity != 0
        {
            self.claims.push(TotalClaim {
                index,
                label,
                series: Some(instrument.series_number),
                quantity,
            });
        }
        if label == Some(TotalLabel::Bare) {
            return Ok(BookEntry::Total);
        }
        match self.cells.position(row, found, instrument) {
            Ok(position) => Ok(BookEntry::Position(position)),
            Err(faults) if instrument.is_wanted => Err(faults.into_iter().map(place).collect()),
            Err(faults) => {
                let first = || (faults.into_iter().take(1).map(place).collect(), 0);
                self.faulty.get_or_insert_with(first).1 += 1;
                Ok(self.pass(row, PassReason::Faulty))
            }
        }
    }

    fn pass(&self, row: Row<'_>, why: PassReason) -> BookEntry {
        BookEntry::Passed(why, self.cells.quantity(row).ok())
    }

    fn without_code(
        &mut self,
        index: usize,
        row: Row<'_>,
        label: Option<TotalLabel>,
    ) -> Result<BookEntry, CellFault> {
        let columns = &self.table.columns;
        let (cell, quantity) = (row.cell(columns.contract), self.cells.quantity(row).ok());
        let fault = |problem| Err((columns.contract, problem));
        if label == Some(TotalLabel::Bare) || (label.is_some() && is_blank(cell)) {
            return Ok(BookEntry::Total);
        }
        let is_uncalculated = columns.quantities().any(|it| row.is_uncalculated(it));
        let is_remark = quantity.is_none() && row.lone_cell().is_some();
        if is_remark || (quantity == Some(0) && !is_uncalculated) {
            return Ok(self.pass(row, PassReason::NoContract));
        }
        if quantity.is_none() && self.is_another_header(row) {
            return fault(
                "another table starts here, with other columns; give it a sheet of its own"
                    .to_owned(),
            );
        }
        if let Some(problem) = unusable(row, columns.contract) {
            return fault(problem);
        }
        let is_spot = self.table.terms(row).kind == Some(AssetKind::Spot);
        if let Some(quantity) = quantity.filter(|_| is_blank(cell) && !is_spot) {
            if !is_blank(row.cell(columns.account)) {
                return fault("it is empty".to_owned());
            }
            self.claims.push(TotalClaim {
                index,
                label: TotalLabel::Bare,
                series: None,
                quantity,
            });
            return Ok(BookEntry::Total);
        }
        let shares = self.book.shares;
        if let Some(share) = shares.iter().find(|share| self.might_be_on(row, share)) {
            return fault(format!(
                "{} is not a contract code such as 18JUN20 JSE PHY or NTCQ, and the row might be on {}",
                quoted(cell),
                share.code
            ));
        }
        let is_shares = shares.iter().any(|it| mentions::is_ticker(cell, &it.code));
        let why = if is_shares {
            PassReason::Shares
        } else {
            PassReason::NoContract
        };
        Ok(self.pass(row, why))
    }

    /// The same header again, as after a page break, does no harm.
    fn is_another_header(&self, row: Row<'_>) -> bool {
        let headings = &self.table.header.headings;
        let is_repeated =
            |(column, cell): (usize, &str)| headings.get(column).is_some_and(|it| it.is(cell));
        !row.cells().any(numbers::is_number)
            && count_needed(row, &Layout::default()) == NEEDED
            && !row.filled().all(is_repeated)
    }

    /// Whether a row with no contract code could be a derivative on the share.
    fn might_be_on(&self, row: Row<'_>, share: &Underlying) -> bool {
        let (columns, terms) = (&self.table.columns, self.table.terms(row));
        let cell = row.cell(columns.contract);
        let is_given = |column: Option<usize>| column.is_some_and(|it| has_figure(row.cell(it)));
        let is_derivative = mentions::sounds_derivative(cell)
            || terms.is_derivative()
            || (terms.kind.is_none() && (is_given(columns.strike) || is_given(columns.expiry)));
        let is_spot = terms.kind == Some(AssetKind::Spot) || mentions::is_ticker(cell, &share.code);
        let is_underlying = |&column: &usize| mentions::is_ticker(row.cell(column), &share.code);
        let has_code =
            mentions::has_code(cell, &share.code) || columns.underlyings.iter().any(is_underlying);
        // The row's cells may have slipped, or another column may describe it.
        let is_elsewhere = |(column, cell): (usize, &str)| {
            if columns.holders().any(|holder| holder == column) {
                mentions::is_code_on(cell, share)
            } else {
                mentions::has_code(cell, &share.code) && mentions::sounds_derivative(cell)
            }
        };
        (has_code && (is_derivative || !is_spot))
            || (is_derivative && mentions::has_name(cell, share))
            || mentions::lacks_share(cell)
            || row.filled().any(is_elsewhere)
    }

    /// An unquoted `1,250` pushes its row's cells along, or fills the room that short rows leave.
    fn check_width(&self, row: Row<'_>, instrument: Option<usize>) -> Result<(), String> {
        let Some(delimiter) = self.table.sheet.delimiter else {
            return Ok(());
        };
        let headed = self.table.header.headings.len();
        let is_digits = |column, lengths: std::ops::RangeInclusive<usize>| {
            let cell = row.cell(column).trim_start_matches('-');
            lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        let may_be_split = |quantity| {
            let instrument = instrument.map(|index| &self.book.instruments.all[index]);
            row.width > self.narrowest
                && instrument.is_some_and(|it| it.is_wanted && it.code.strike.is_none())
                && is_digits(quantity, 1..=3)
                && is_digits(quantity + 1, 3..=3)
        };
        let is_too_wide = row.width > headed.max(self.narrowest)
            || (headed..row.width).any(|column| !row.cell(column).trim().is_empty());
        let columns = &self.table.columns;
        let expected = if is_too_wide {
            format!("the header has {headed}")
        } else if delimiter == b',' && columns.short.is_none() && may_be_split(columns.quantity) {
            format!("other rows have {}", self.narrowest)
        } else {
            return Ok(());
        };
        Err(format!(
            "{}: it has {} cells, and {expected}; is a comma in a number unquoted, or a cell missing?",
            row.place(),
            row.width
        ))
    }

    /// Checks the totals against their sums, and adds the warnings. The table's first entry is at `start`.
    fn finish(self, start: usize) {
        let (book, table) = (self.book, self.table);
        let account =
            |claim: &TotalClaim| quoted(table.row(claim.index).label(table.columns.account).trim());
        if !self.claims.is_empty() {
            let series_of = |index: usize| book.instruments.all[index].series_number;
            for claim in subtotals::contradicted(&book.entries[start..], &self.claims, series_of) {
                let (place, quantity) = (table.row(claim.index).place(), claim.quantity);
                let problem = match (claim.label, claim.series) {
                    (TotalLabel::Partial, _) => format!(
                        "{} could be a client, yet {quantity} is the sum of the rows above",
                        account(&claim)
                    ),
                    (_, Some(_)) => format!(
                        "it is marked as a total, yet {quantity} is no sum of the contract's rows"
                    ),
                    (_, None) => format!(
                        "it has no account or contract, and {quantity} is no sum of other rows"
                    ),
                };
                book.error.add(format!(
                    "{place}: {problem}; delete the row if it is a total, or give its account plainly"
                ));
            }
        }
        let clients = self
            .claims
            .iter()
            .filter(|claim| claim.label == TotalLabel::Partial);
        for client in clients.map(account).collect::<BTreeSet<_>>() {
            let warning = format!("{client} is taken for a client, and not for a total");
            book.warnings.push(warning);
        }
        if let Some((first, rows)) = self.faulty {
            book.warnings.push(format!(
                "{} on other shares could not be read, and passed through; the first is {first}",
                count(rows, "row")
            ));
        }
    }
}
