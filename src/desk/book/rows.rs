//! Decides what each row of a table is. Only a row that might be adjusted has to be flawless.

use std::collections::BTreeSet;

use super::cells::{CellFault, PositionReader, unusable};

use super::entry::{BookEntry, PassReason};
use super::error::{BookError, quoted};
use super::instruments::Instruments;
use super::layout::Layout;
use super::positions::Book;
use super::sheets::Row;
use super::subtotals::{self, TotalClaim, TotalLabel, TotalLabels};
use super::table::{NEEDED, Table, count_needed};
use super::words::{AssetKind, has_figure, is_blank};
use super::{mentions, numbers};
use crate::domain::model::Underlying;
use crate::text::display::count;

impl Book {
    pub(super) fn from_tables(
        tables: Vec<Table>,
        shares: &[Underlying],
        mut warnings: Vec<String>,
    ) -> Result<Self, BookError> {
        let (mut instruments, mut error) = (Instruments::new(shares), BookError::default());
        let mut entries = Vec::with_capacity(tables.iter().map(|it| it.rows().len()).sum());
        for table in &tables {
            let last_needed = table.columns.contract.max(table.columns.quantity);
            let widths = table.rows().map(|row| row.width);
            let mut reader = RowReader {
                table,
                shares,
                instruments: &mut instruments,
                cells: PositionReader::new(table),
                labels: TotalLabels::new(table, shares),
                narrowest: widths.filter(|&it| it > last_needed).min().unwrap_or(0),
                claims: Vec::new(),
                faulty: None,
            };
            let start = entries.len();
            for (index, row) in table.rows().enumerate() {
                entries.push(reader.read(index, row).unwrap_or_else(|problems| {
                    error.extend(problems);
                    reader.pass(row, PassReason::Faulty)
                }));
            }
            error.extend(reader.contradictions(&entries[start..]));
            warnings.extend(reader.warnings());
        }
        error.into_result()?;
        Ok(Self {
            instruments: instruments.all,
            entries,
            warnings,
            tables,
        })
    }
}

struct RowReader<'a, 'r> {
    shares: &'a [Underlying],
    instruments: &'r mut Instruments<'a>,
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
        let found = self.instruments.find(row.cell(table.columns.contract));
        if let Some(problem) = self.width_problem(row, found) {
            return Err(vec![problem]);
        }
        if label == Some(TotalLabel::Sure) {
            return Ok(BookEntry::Total);
        }
        let Some(found) = found else {
            return self
                .without_code(index, row, label)
                .map_err(|it| vec![place(it)]);
        };
        let instrument = &self.instruments.all[found];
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
        let shares = self.shares;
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

    fn is_another_header(&self, row: Row<'_>) -> bool {
        !row.cells().any(numbers::is_number)
            && count_needed(row, &Layout::default()) == NEEDED
            && !self.table.is_header_again(row)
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
    fn width_problem(&self, row: Row<'_>, instrument: Option<usize>) -> Option<String> {
        let delimiter = self.table.sheet.delimiter?;
        let headed = self.table.header.headings.len();
        let is_digits = |column, lengths: std::ops::RangeInclusive<usize>| {
            let cell = row.cell(column).trim_start_matches('-');
            lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        let may_be_split = |quantity| {
            let instrument = instrument.map(|index| &self.instruments.all[index]);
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
            return None;
        };
        Some(format!(
            "{}: it has {} cells, and {expected}; is a comma in a number unquoted, or a cell missing?",
            row.place(),
            row.width
        ))
    }

    fn account(&self, claim: &TotalClaim) -> String {
        let row = self.table.row(claim.index);
        quoted(row.label(self.table.columns.account).trim())
    }

    /// A problem for each row whose label and figures disagree on whether it is a total.
    fn contradictions(&self, entries: &[BookEntry]) -> impl Iterator<Item = String> {
        let series_of = |index: usize| self.instruments.all[index].series_number;
        let claims = subtotals::contradicted(entries, &self.claims, series_of);
        claims.into_iter().map(|claim| {
            let (account, quantity) = (self.account(&claim), claim.quantity);
            let problem = match (claim.label, claim.series) {
                (TotalLabel::Partial, _) => format!(
                    "{account} could be a client, yet {quantity} is the sum of the rows above"
                ),
                (_, Some(_)) => format!(
                    "it is marked as a total, yet {quantity} is no sum of the contract's rows"
                ),
                (_, None) => {
                    format!("it has no account or contract, and {quantity} is no sum of other rows")
                }
            };
            let place = self.table.row(claim.index).place();
            format!(
                "{place}: {problem}; delete the row if it is a total, or give its account plainly"
            )
        })
    }

    fn warnings(self) -> impl Iterator<Item = String> {
        let clients = (self.claims.iter()).filter(|it| it.label == TotalLabel::Partial);
        let clients = BTreeSet::from_iter(clients.map(|it| self.account(it))).into_iter();
        let faulty = self.faulty.map(|(first, rows)| {
            let rows = count(rows, "row");
            format!(
                "{rows} on other shares could not be read, and passed through; the first is {first}"
            )
        });
        let clients = clients.map(|it| format!("{it} is taken for a client, and not for a total"));
        clients.chain(faulty)
    }
}
