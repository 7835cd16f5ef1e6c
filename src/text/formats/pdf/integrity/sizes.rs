//! Sizes that the reader takes on trust and allocates for. A failed allocation ends the process, and cannot be caught.

use hayro_interpret::hayro_syntax::object::{Array, Dict, MaybeRef, Object};

use crate::text::formats::SourceError;
use crate::text::pattern::pattern;

const LAST_GLYPH: f64 = 65_535.0;
/// Keys, and a value above any that a real file gives them.
const MAX_VALUES: [(&str, f64); 5] = [
    ("FirstChar", LAST_GLYPH),
    ("Columns", 99_999.0),
    ("Rows", 30_000.0),
    ("Colors", 99.0),
    ("N", 1e6),
];

pattern!(HUGE_ROW = r"/Columns\s+\+?0*[1-9]\d{5}|/Colors\s+\+?0*[1-9]\d{2}");

fn impossible() -> SourceError {
    SourceError::damaged("PDF", "a font or a stream claims an impossible size")
}

/// For the streams that are unpacked before any object can be asked for.
pub(super) fn verify_unopened(bytes: &[u8]) -> Result<(), SourceError> {
    if HUGE_ROW.is_match(bytes) {
        Err(impossible())
    } else {
        Ok(())
    }
}

pub(super) fn verify(object: &Object<'_>) -> Result<(), SourceError> {
    let within = |item: MaybeRef<Object<'_>>| match item {
        MaybeRef::NotRef(inner) => verify(&inner),
        MaybeRef::Ref(_) => Ok(()),
    };
    let dictionary = match object {
        Object::Dict(dictionary) => dictionary,
        Object::Stream(stream) => stream.dict(),
        Object::Array(items) => return items.raw_iter().try_for_each(within),
        _ => return Ok(()),
    };
    if claims_too_much(dictionary) {
        return Err(impossible());
    }
    dictionary
        .entries()
        .try_for_each(|(_, value)| within(value))
}

fn claims_too_much(dictionary: &Dict<'_>) -> bool {
    let exceeds = |item: Object<'_>, most: f64| matches!(item, Object::Number(number) if number.as_f64() > most);
    // Each glyph in a font's ranges of widths gets an entry in a table.
    let ranges = |key: &str| dictionary.get::<Array<'_>>(key);
    let mut widths = ["W", "W2"].into_iter().filter_map(ranges);
    let is_excessive =
        |&(key, most): &(&str, f64)| dictionary.get(key).is_some_and(|item| exceeds(item, most));
    widths.any(|ranges| ranges.iter().any(|item| exceeds(item, LAST_GLYPH)))
        || MAX_VALUES.iter().any(is_excessive)
}
