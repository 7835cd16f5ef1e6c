//! From a file's bytes to sheets of text, whatever the format.

mod delimited;
mod grid;
mod labels;
mod ods;
mod sheet;
mod workbook;
mod xls;
mod xlsx;

use super::error::BookError;
use crate::text::formats::{decode, limits::MEGABYTE};
pub(crate) use sheet::{
    CellOrigin, EXACT_DIGITS, FILE_BYTES, HeaderScore, MAX_COLUMNS, Row, Sheet,
};

pub(crate) const ONLY_HIDDEN: &str = "only hidden sheets have anything in them";

/// The sheets that have anything in them. The format is told by content.
pub(crate) fn read(bytes: &[u8], score: HeaderScore<'_>) -> Result<Vec<Sheet>, BookError> {
    if bytes.len() > FILE_BYTES {
        return Err(BookError::new(format!(
            "it is too large: the limit is {} MB",
            FILE_BYTES / MEGABYTE
        )));
    }
    let mut sheets = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::read(bytes)?,
        _ => vec![delimited::read(&text(bytes)?, score)?],
    };
    sheets.retain(|sheet| sheet.len() > 0);
    if sheets.is_empty() {
        return Err(BookError::new("it is empty"));
    }
    Ok(sheets)
}

fn text(bytes: &[u8]) -> Result<String, BookError> {
    let text = decode(bytes);
    let start = text.trim_start().get(..5).unwrap_or_default();
    let kind = match start.to_ascii_lowercase().as_str() {
        "%pdf-" => "a PDF",
        "<?xml" | "<html" | "<!doc" | "<tabl" => "a web page or XML, whatever its name says",
        _ => return Ok(text),
    };
    Err(BookError::new(format!(
        "it is {kind}; save it as CSV or XLSX"
    )))
}
