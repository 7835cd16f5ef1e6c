//! Word documents.

use std::io::{Cursor, Read};

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::allowance::Allowance;
use super::limits::XML_NESTING;
use super::{SourceError, decode};

fn damaged(cause: impl ToString) -> SourceError {
    SourceError::damaged("Word file", cause)
}

/// The body's text: a line for each paragraph or table row, and a tab between cells.
pub(super) fn text(bytes: &[u8], allowance: &mut Allowance) -> Result<String, SourceError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // Word on the web calls the body document2.xml.
    let body = ["word/document.xml", "word/document2.xml"]
        .iter()
        .find_map(|name| archive.index_for_name(name));
    let body = archive
        .by_index(body.ok_or_else(|| damaged("it has no body"))?)
        .map_err(damaged)?;
    let mut xml = Vec::new();
    body.take(allowance.probe())
        .read_to_end(&mut xml)
        .map_err(damaged)?;
    allowance.spend(xml.len())?;
    body_text(&decode(&xml))
}

fn body_text(xml: &str) -> Result<String, SourceError> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut text = String::new();
    let (mut depth, mut in_text) = (0, false);
    loop {
        match reader.read_event().map_err(damaged)? {
            // Deleted and moved text, tab stops, and a second copy of text boxes for old readers.
            Event::Start(tag)
                if matches!(
                    tag.local_name().as_ref(),
                    "del" | "moveFrom" | "pPr" | "Fallback"
                ) =>
            {
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(_) if depth == XML_NESTING => {
                return Err(SourceError::TooComplex {
                    what: "nested elements",
                    limit: XML_NESTING,
                });
            }
            Event::Start(tag) => {
                depth += 1;
                in_text = tag.local_name().as_ref() == "t";
                open(&tag, &mut text);
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                in_text = false;
                close(tag.local_name().as_ref(), &mut text);
            }
            Event::Text(words) if in_text => text.push_str(&words),
            Event::CData(words) if in_text => text.push_str(&words),
            Event::GeneralRef(name) if in_text => match name.resolve_char_ref().map_err(damaged)? {
                Some(c) => text.push(c),
                None => text.push_str(resolve_xml_entity(&name).unwrap_or("\u{fffd}")),
            },
            Event::Eof if depth > 0 => return Err(damaged("its body stops early")),
            Event::Eof => return Ok(text),
            _ => {}
        }
    }
}

fn open(tag: &BytesStart<'_>, text: &mut String) {
    let attribute = |name: &str| {
        tag.try_get_attribute(name)
            .ok()
            .flatten()
            .map(|found| found.value.into_owned())
    };
    match tag.local_name().as_ref() {
        "tab" => text.push('\t'),
        "br" | "cr" => text.push('\n'),
        "noBreakHyphen" => text.push('-'),
        "sym" => text.extend(
            attribute("w:char").and_then(|hex| char::from_u32(u32::from_str_radix(&hex, 16).ok()?)),
        ),
        // The equation editor's fractions and brackets.
        "num" => text.push_str("(("),
        "den" => text.push_str(") / ("),
        "d" => text.push('('),
        _ => {}
    }
}

fn close(name: &str, text: &mut String) {
    let mut end_with = |separator| {
        text.truncate(text.strip_suffix(['\n', '\t']).unwrap_or(text).len());
        text.push(separator);
    };
    match name {
        "tc" => end_with('\t'),
        "tr" => end_with('\n'),
        "p" | "oMathPara" => text.push('\n'),
        "oMath" => text.push(' '),
        "den" => text.push_str("))"),
        "d" => text.push(')'),
        _ => {}
    }
}
