//! A sheet of XLSX, cell by cell, so that a large one is never held twice.

use std::io::{BufReader, Cursor};

use calamine::{Style, Xlsx};
use quick_xml::events::Event;
use zip::ZipArchive;

use super::grid::{Appearance, Grid, damaged};
use super::labels::LabelFormat;
use super::sheet::Sheet;
use crate::desk::book::error::BookError;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) fn sheet(workbook: &mut Workbook<'_>, name: &str) -> Result<Sheet, BookError> {
    let mut grid = Grid::new(appearance(workbook, name)?);
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        grid.add(cell.pos, &cell.value.into(), cell.formula.as_deref())?;
    }
    grid.finish()
}

fn appearance(workbook: &mut Workbook<'_>, name: &str) -> Result<Appearance, BookError> {
    let mut appearance = Appearance {
        merged: workbook.merge_cells_by_sheet_name(name).map_err(damaged)?,
        ..Appearance::default()
    };
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let look = |style: &Style| {
        let format = style
            .number_format
            .as_ref()
            .and_then(|it| LabelFormat::new(&it.format_code));
        (
            format,
            style.font.as_ref().is_some_and(|it| it.strikethrough),
        )
    };
    let looks = Vec::from_iter(reader.styles().iter().map(look));
    if looks.iter().all(|it| matches!(it, (None, false))) {
        return Ok(appearance);
    }
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let Some((format, is_struck)) = looks.get(style) else {
            continue;
        };
        appearance
            .struck
            .extend(is_struck.then(|| cell.get_position()));
        if let Some(label) = format
            .as_ref()
            .and_then(|it| it.show(&cell.get_value().clone().into()))
        {
            appearance.labels.insert(cell.get_position(), label);
        }
    }
    Ok(appearance)
}

/// Whether the formulas were calculated, if the file tells. A program that writes formulas without calculating them
/// asks Excel to do so on opening, and Excel leaves a chain of the cells that it has calculated.
pub(crate) fn is_calculated(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Option<bool> {
    if asks_for_calculation(archive) == Some(true) {
        return Some(false);
    }
    archive.index_for_name("xl/calcChain.xml").map(|_| true)
}

fn asks_for_calculation(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Option<bool> {
    let part = archive.by_name("xl/workbook.xml").ok()?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "calcPr" => {
                let flag = tag.try_get_attribute("fullCalcOnLoad").ok()??;
                return Some(matches!(&*flag.value, "1" | "true"));
            }
            Event::Eof => return None,
            _ => buffer.clear(),
        }
    }
}

/// Whether a conditional format, or a part of some cell's text, is struck through.
pub(crate) fn may_be_struck(archive: &mut ZipArchive<Cursor<&[u8]>>) -> bool {
    let mut has_line = |part, from| {
        let text = std::io::read_to_string(archive.by_name(part).ok()?).ok()?;
        let mut lines = text.split_once(from)?.1.split("<strike").skip(1);
        lines
            .find(|it| !it.starts_with(" val=\"0") && !it.starts_with(" val=\"f"))
            .map(drop)
    };
    has_line("xl/styles.xml", "<dxfs")
        .or_else(|| has_line("xl/sharedStrings.xml", "<si"))
        .is_some()
}
