//! The number formats and struck fonts of XLS, which the workbook reader does not give.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use calamine::{Data, Range};

use super::grid::Appearance;
use super::labels::LabelFormat;

// The kinds of record, by their names in [MS-XLS].
const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000a;
const FONT: u16 = 0x0031;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00bd;
const XF: u16 = 0x00e0;
const LABEL_SST: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;

pub(crate) struct Formats {
    stream: Vec<u8>,
    /// Where each sheet's records start.
    sheets: Vec<usize>,
    by_code: HashMap<u16, LabelFormat>,
    /// Each cell style's number format, and whether its font is struck through.
    styles: Vec<(u16, bool)>,
}

impl Formats {
    /// Absent for a file from before Excel 97.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let mut stream = Vec::new();
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
        let mut part = file.open_stream("/Workbook").ok()?;
        part.read_to_end(&mut stream).ok()?;

        let (mut sheets, mut by_code, mut styles) = (Vec::new(), HashMap::new(), Vec::new());
        let mut are_struck = Vec::new();
        for (kind, body) in records(&stream) {
            match kind {
                BOUND_SHEET => sheets.push(u32::from_le_bytes(*body.first_chunk()?) as usize),
                FONT => {
                    // No font has the number four.
                    are_struck.extend((are_struck.len() == 4).then_some(false));
                    are_struck.push(word(body, 2)? & 8 != 0);
                }
                XF => {
                    let font = are_struck.get(usize::from(word(body, 0)?));
                    styles.push((word(body, 2)?, font == Some(&true)));
                }
                FORMAT => {
                    if let Some(format) = LabelFormat::new(&format_code(body)?) {
                        by_code.insert(word(body, 0)?, format);
                    }
                }
                _ => {}
            }
        }
        Some(Self {
            stream,
            sheets,
            by_code,
            styles,
        })
    }

    pub fn appearance(&self, sheet: usize, values: &Range<Data>) -> Option<Appearance> {
        let mut appearance = Appearance::default();
        for (kind, body) in records(self.stream.get(*self.sheets.get(sheet)?..)?) {
            // A row, a column, and then a style for each cell, six bytes apart.
            let cells = match kind {
                NUMBER | RK | FORMULA | LABEL_SST => 1,
                MUL_RK => body.len().saturating_sub(6) / 6,
                _ => continue,
            };
            for offset in 0..cells {
                let column = u32::from(word(body, 2)?) + offset as u32;
                let address = (word(body, 0)?.into(), column);
                let (code, is_struck) =
                    self.styles.get(usize::from(word(body, 4 + 6 * offset)?))?;
                appearance.struck.extend(is_struck.then_some(address));
                if let Some(format) = self.by_code.get(code)
                    && let Some(label) = format.show(values.get_value(address)?)
                {
                    appearance.labels.insert(address, label);
                }
            }
        }
        Some(appearance)
    }
}

/// Each record's kind and body, to the end of the sheet or of the workbook's own part.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (word(rest, 0)?, word(rest, 2)?);
        let (body, after) = rest[4..].split_at_checked(length.into())?;
        rest = after;
        (kind != EOF).then_some((kind, body))
    })
}

fn word(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn format_code(body: &[u8]) -> Option<String> {
    let (flags, text) = body.get(4..)?.split_first()?;
    Some(if flags & 1 == 0 {
        text.iter().copied().map(char::from).collect()
    } else {
        let (code, _) = encoding_rs::UTF_16LE.decode_without_bom_handling(text);
        code.into_owned()
    })
}
