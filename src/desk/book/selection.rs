//! Which sheets of a file are the book. Positions are never left out of it in silence.

use super::error::{BookError, Remedy};
use super::layout::{ColumnRole, Layout};
use super::sheets::{self, Row, Sheet};
use super::table::{NEEDED, Stage, Table, count_needed};
use super::{mentions, numbers};
use crate::domain::model::Underlying;

/// The tables of a file, and warnings about them and about the sheets that are left.
pub(super) fn read_tables(
    bytes: &[u8],
    shares: &[Underlying],
    layout: &Layout,
    stage: Stage,
) -> Result<(Vec<Table>, Vec<String>), BookError> {
    let sheets = sheets::read(bytes, &|row| count_needed(row, layout))?;
    let (sheets, hidden) = select(sheets, &layout.sheets)?;
    let (mut tables, mut warnings) = (Vec::new(), Vec::new());
    let left = |kind: &str, sheet: &Sheet| {
        let title = sheet.title();
        format!("the {kind} {title} was not read; any positions on it are not adjusted")
    };
    // Why the sheet that is most like a table is none.
    let mut closest = (
        None,
        BookError::new(sheets::ONLY_HIDDEN).settled_by(Remedy::NameSheet),
    );
    for sheet in sheets {
        let sheet = match stage {
            Stage::Before => sheet,
            Stage::Adjusted => sheet.unguarded()?,
        };
        match Table::new(sheet, layout, stage).map_err(|it| *it) {
            Ok(table) => tables.push(table),
            Err((_, error, score)) if score == NEEDED || !layout.sheets.is_empty() => {
                return Err(error);
            }
            Err((sheet, error, _))
                if sheet.rows_from(0).any(|it| looks_like_position(it, shares)) =>
            {
                let remedy = sheet.name.map(|_| Remedy::NameEither).or(error.remedy);
                return Err(error.settled_by(remedy));
            }
            Err((sheet, error, score)) => {
                warnings.push(left("sheet", &sheet));
                if Some(score) > closest.0 {
                    closest = (Some(score), error);
                }
            }
        }
    }
    if tables.is_empty() {
        return Err(closest.1);
    }
    if stage == Stage::Before {
        let (mut error, headers) = (BookError::default(), tables.iter().map(|it| &it.header));
        error.extend(layout.misfits(headers, ColumnRole::is_of_books));
        error.into_result()?;
    }
    warnings.extend(hidden.iter().map(|sheet| left("hidden sheet", sheet)));
    for table in &tables {
        warnings.extend(check_above_header(table, shares)?);
        warnings.extend(table.warnings());
    }
    Ok((tables, warnings))
}

/// The sheets to read, and the hidden ones that nobody asked about.
pub(super) fn select(
    sheets: Vec<Sheet>,
    names: &[String],
) -> Result<(Vec<Sheet>, Vec<Sheet>), BookError> {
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

/// Whether the row has a contract on one of the shares, a whole number, and a third cell that could be an account.
fn looks_like_position(row: Row<'_>, shares: &[Underlying]) -> bool {
    let is_whole = |cell: &str| numbers::quantity(cell, Some('.')).is_ok();
    let could_name = |cell: &str| is_whole(cell) || cell.contains(char::is_alphabetic);
    let cells = || row.filled().map(|(_, cell)| cell);
    cells().any(is_whole)
        && cells().filter(|cell| could_name(cell)).count() >= NEEDED
        && cells().any(|cell| is_code_on_any(cell, shares))
}

fn is_code_on_any(cell: &str, shares: &[Underlying]) -> bool {
    shares.iter().any(|share| mentions::is_code_on(cell, share))
}

/// Sorting a file can put positions above its header, where they would pass for titles. A row that fits the columns is
/// refused. One that does not may be a summary, and gets a warning.
fn check_above_header(table: &Table, shares: &[Underlying]) -> Result<Option<String>, BookError> {
    let columns = &table.columns;
    let (mut error, mut warning) = (BookError::default(), None);
    for row in table.rows_above_header() {
        let has_number = |column| numbers::is_number(row.cell(column));
        if is_code_on_any(row.cell(columns.contract), shares)
            && columns.quantities().any(has_number)
        {
            error.add(format!(
                "{}: this position stands above the header; move the header to the top",
                row.place()
            ));
        } else if warning.is_none() && looks_like_position(row, shares) {
            warning = Some(format!(
                "{} stands above the header, and was not read; any positions there are not adjusted",
                row.place()
            ));
        }
    }
    error.into_result().map(|()| warning)
}
