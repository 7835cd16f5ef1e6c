//! CSV, with whichever delimiter gives a header.

use super::sheet::{HEADER_ROWS, HeaderScore, Sheet};
use crate::desk::book::error::BookError;

const DELIMITERS: [u8; 4] = [b'|', b'\t', b';', b','];

pub(crate) fn read(text: &str, score: HeaderScore<'_>) -> Result<Sheet, BookError> {
    let fit = |&delimiter: &u8| {
        let top = rows(text, delimiter, HEADER_ROWS).ok()?;
        let header = top.row(top.likeliest_header(score)?);
        Some((score(header), header.filled().count()))
    };
    let delimiter = DELIMITERS.into_iter().max_by_key(fit).unwrap_or(b',');
    rows(text, delimiter, usize::MAX)
}

fn rows(text: &str, delimiter: u8, max_rows: usize) -> Result<Sheet, BookError> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut sheet, mut record) = (Sheet::default(), csv::StringRecord::new());
    sheet.delimiter = Some(delimiter);
    let (mut number, mut start) = (1, 0);
    while sheet.len() < max_rows
        && reader
            .read_record(&mut record)
            .map_err(|error| BookError::new(error.to_string()))?
    {
        // The reader passes over empty lines, which a spreadsheet counts as rows.
        let raw = text
            .get(start..reader.position().byte() as usize)
            .unwrap_or_default();
        let content = raw.trim_matches(['\r', '\n']);
        let blank = &raw[..raw.len() - raw.trim_start_matches(['\r', '\n']).len()];
        number += (blank.len() - blank.matches("\r\n").count()) as u32;
        start += blank.len() + content.len();

        if max_rows == usize::MAX && has_runaway_quote(content, &record, delimiter) {
            return Err(BookError::new(format!(
                "row {number}: a quotation mark opens and does not close, so the rows after it run together"
            )));
        }
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            sheet.push(number, record.iter().map(without_wrapper))?;
        }
    }
    Ok(sheet)
}

/// Exports write `="000123"` to make a spreadsheet keep the zeros.
fn without_wrapper(cell: &str) -> &str {
    cell.strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|text| !text.contains('"'))
        .unwrap_or(cell)
}

/// A cell with line breaks is either a note, quoted properly, or the rows that a stray quotation mark swallowed.
fn has_runaway_quote(raw: &str, record: &csv::StringRecord, delimiter: u8) -> bool {
    if memchr::memchr(b'"', raw.as_bytes()).is_none() {
        return false;
    }
    let mut spanning = record.iter().filter(|cell| cell.contains(['\r', '\n']));
    spanning.any(|cell| {
        let quoted = format!("\"{}\"", cell.replace('"', "\"\""));
        let ends_cell = |(at, _): (usize, &str)| {
            raw.as_bytes()
                .get(at + quoted.len())
                .is_none_or(|&next| next == delimiter)
        };
        !raw.match_indices(&quoted).any(ends_cell)
    })
}
