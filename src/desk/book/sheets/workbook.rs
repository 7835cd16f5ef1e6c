//! Opens a workbook: XLSX, XLSB, XLS or ODS.

use std::io::{self, Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsb, Xlsx};
use zip::ZipArchive;

use super::grid::{Appearance, Grid, damaged};
use super::sheet::{FILE_BYTES, Sheet};
use super::{ods, xls, xlsx};
use crate::desk::book::error::BookError;
use crate::text::formats::limits::MEGABYTE;

const MAX_UNPACKED_BYTES: usize = 4 * FILE_BYTES;

type Bytes<'a> = Cursor<&'a [u8]>;

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, BookError> {
    // The readers of the binary formats index into their records, and a damaged one can be too short.
    let reader = if bytes.starts_with(b"PK") {
        read_zipped
    } else {
        read_xls
    };
    catch_unwind(|| reader(bytes)).unwrap_or_else(|_| Err(damaged("its reader gave up")))
}

fn read_zipped(bytes: &[u8]) -> Result<Vec<Sheet>, BookError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let bytes = &verified(&mut archive, bytes)?[..];
    if archive.index_for_name("content.xml").is_some() {
        let mut appearances = ods::appearances(archive.by_name("content.xml").map_err(damaged)?)?;
        let workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
        each_sheet(workbook, None, |workbook, index, name| {
            let appearance = appearances.get_mut(index).map(std::mem::take);
            let values = workbook.worksheet_range(name).map_err(damaged)?;
            let formulas = workbook.worksheet_formula(name).map_err(damaged)?;
            from_ranges(&values, &formulas, appearance.unwrap_or_default())
        })
    } else if archive.index_for_name("xl/workbook.bin").is_some() {
        let workbook = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
        each_sheet(workbook, None, |workbook, _, name| {
            let appearance = Appearance {
                merged: workbook.merge_cells_by_sheet_name(name).map_err(damaged)?,
                lacks_formats: true,
                ..Appearance::default()
            };
            let values = workbook.worksheet_range(name).map_err(damaged)?;
            // The reader fails on some formulas, such as CHOOSE. Only Excel writes XLSB, and it calculates them all.
            let formulas = workbook.worksheet_formula(name).unwrap_or_default();
            from_ranges(&values, &formulas, appearance)
        })
    } else {
        let is_calculated = xlsx::is_calculated(&mut archive);
        let may_be_struck = xlsx::may_be_struck(&mut archive);
        let workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        each_sheet(workbook, is_calculated, |it, _, name| {
            let mut sheet = xlsx::sheet(it, name)?;
            sheet.may_be_struck = may_be_struck;
            Ok(sheet)
        })
    }
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>, BookError> {
    let workbook = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let formats = xls::Formats::read(bytes);
    each_sheet(workbook, None, |workbook, index, name| {
        let values = workbook.worksheet_range(name).map_err(damaged)?;
        let read = formats
            .as_ref()
            .and_then(|it| it.appearance(index, &values));
        let appearance = Appearance {
            merged: workbook.merge_cells_by_sheet_name(name).map_err(damaged)?,
            lacks_formats: read.is_none(),
            ..read.unwrap_or_default()
        };
        let formulas = workbook.worksheet_formula(name).map_err(damaged)?;
        from_ranges(&values, &formulas, appearance)
    })
}

/// Unpacks every part to the end, which bounds the size and tests the checksums. The readers do neither.
///
/// They do refuse a part whose two headers give different times, which Excel opens. So the copy has one time in both.
fn verified(archive: &mut ZipArchive<Bytes<'_>>, bytes: &[u8]) -> Result<Vec<u8>, BookError> {
    let (mut copy, mut left) = (bytes.to_vec(), MAX_UNPACKED_BYTES as u64);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let (local, central) = (
            part.header_start() as usize + 10,
            part.central_header_start() as usize + 12,
        );
        copy.copy_within(central..central + 4, local);
        left -= io::copy(&mut part.take(left), &mut io::sink()).map_err(damaged)?;
        if left == 0 {
            return Err(BookError::new(format!(
                "the workbook unpacks to more than {} MB; save it as CSV",
                MAX_UNPACKED_BYTES / MEGABYTE
            )));
        }
    }
    Ok(copy)
}

fn each_sheet<'a, R: Reader<Bytes<'a>>>(
    mut workbook: R,
    is_calculated: Option<bool>,
    mut read: impl FnMut(&mut R, usize, &str) -> Result<Sheet, BookError>,
) -> Result<Vec<Sheet>, BookError> {
    let listed = workbook.sheets_metadata().to_vec().into_iter().enumerate();
    let mut sheets = Vec::new();
    for (index, listed) in listed.filter(|(_, it)| it.typ == SheetType::WorkSheet) {
        let mut sheet = read(&mut workbook, index, &listed.name)?;
        sheet.is_hidden = listed.visible != SheetVisible::Visible;
        sheet.name = Some(listed.name);
        sheets.push(sheet);
    }
    let is_calculated = is_calculated.unwrap_or(sheets.iter().any(|it| it.is_calculated));
    for sheet in &mut sheets {
        sheet.is_calculated = is_calculated;
    }
    Ok(sheets)
}

fn from_ranges(
    values: &Range<Data>,
    formulas: &Range<String>,
    appearance: Appearance,
) -> Result<Sheet, BookError> {
    let mut addresses: Vec<_> = used(values).chain(used(formulas)).collect();
    addresses.sort_unstable();
    addresses.dedup();
    let mut grid = Grid::new(appearance);
    // These formats keep no value for a formula whose result is empty text.
    let no_text = Data::String(String::new());
    for address in addresses {
        let formula = formulas.get_value(address).filter(|text| !text.is_empty());
        let value = values.get_value(address).filter(|&it| *it != Data::Empty);
        grid.add(
            address,
            value.unwrap_or(&no_text),
            formula.map(String::as_str),
        )?;
    }
    grid.finish()
}

fn used<T: calamine::CellType>(range: &Range<T>) -> impl Iterator<Item = (u32, u32)> {
    let (top, left) = range.start().unwrap_or_default();
    let cells = range.used_cells();
    cells.map(move |(row, column, _)| (top + row as u32, left + column as u32))
}
