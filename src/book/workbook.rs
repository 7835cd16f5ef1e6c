//! Positions in XLSX: the one sheet that has a header.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::columns::NEEDED;
use super::error::BookError;
use super::sheet::{FILE_BYTES, Sheet};
use crate::source::limits::MEGABYTE;

const UNPACKED_BYTES: usize = 4 * FILE_BYTES;
/// Excel's own last column.
const MOST_COLUMNS: usize = 16_384;

fn damaged(cause: impl std::fmt::Display) -> BookError {
    BookError::File(format!(
        "the workbook is damaged or is no XLSX ({cause}); save it again as XLSX or CSV"
    ))
}

/// The sheet, and the names of the others that are not empty.
pub(super) fn read(bytes: &[u8]) -> Result<(Sheet, Vec<String>), BookError> {
    verify(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let tables = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = tables.map(|sheet| sheet.name.clone()).collect();
    let mut best: Option<(usize, &str, Sheet)> = None;
    let mut others = Vec::new();
    for name in &names {
        let sheet = cells(&mut workbook, name)?;
        let Some((header, named)) = sheet.likeliest_header() else {
            continue;
        };
        others.push(name.clone());
        let score = named + usize::from(named == NEEDED && header + 1 < sheet.len());
        match &best {
            Some((most, first, _)) if score > NEEDED && *most > NEEDED => {
                return Err(BookError::File(format!(
                    "the sheets {first:?} and {name:?} both hold positions; save each on its own"
                )));
            }
            Some((most, ..)) if *most >= score => {}
            _ => best = Some((score, name, sheet)),
        }
    }
    let (_, chosen, sheet) = best.unwrap_or_default();
    others.retain(|name| name != chosen);
    Ok((sheet, others))
}

/// Unpacks every part to the end, which bounds the size and tests the checksums. The reader does neither.
fn verify(bytes: &[u8]) -> Result<(), BookError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = UNPACKED_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        left -= io::copy(&mut part.take(left), &mut io::sink()).map_err(damaged)?;
        if left == 0 {
            return Err(BookError::File(format!(
                "the workbook unpacks to more than {} MB; save it as CSV",
                UNPACKED_BYTES / MEGABYTE
            )));
        }
    }
    Ok(())
}

fn cells(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Sheet, BookError> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut sheet, mut row, mut number) = (Sheet::default(), Vec::<String>::new(), 0);
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        let (index, column) = cell.pos;
        if index.saturating_add(1) != number {
            sheet.push(number, row.iter().map(String::as_str))?;
            row.clear();
            number = index.saturating_add(1);
        }
        // A formula that was never calculated must not pass for an empty cell.
        let uncalculated = cell
            .formula
            .filter(|_| cell.value == DataRef::Empty)
            .map(|formula| format!("={formula}"));
        let text = uncalculated.unwrap_or_else(|| text_of(&cell.value));
        if !text.is_empty() {
            if !(row.len()..MOST_COLUMNS).contains(&(column as usize)) {
                return Err(damaged(format_args!(
                    "row {number} has a cell out of place"
                )));
            }
            row.resize(column as usize, String::new());
            row.push(text);
        }
    }
    sheet.push(number, row.iter().map(String::as_str))?;
    Ok(sheet)
}

fn text_of(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        // The file holds a float. Its first 15 digits are what was typed and what Excel shows; it is text from here on.
        DataRef::Float(number) => format!("{number:.14e}")
            .parse()
            .unwrap_or(*number)
            .to_string(),
        DataRef::Bool(flag) => flag.to_string().to_uppercase(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (..1900, _, _, hour, minute, second, _) => format!("{hour:02}:{minute:02}:{second:02}"),
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}
