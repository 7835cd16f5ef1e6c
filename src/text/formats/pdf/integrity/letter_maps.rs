//! Mends the maps from glyphs to letters (`ToUnicode`). The reader drops a whole map for one empty entry.

use std::io::Write;

use hayro_interpret::hayro_syntax::object::{Dict, ObjectIdentifier};
use hayro_interpret::hayro_syntax::reader::{Reader, ReaderExt};
use memchr::memmem;

use crate::text::pattern::pattern;

pattern!(EMPTY_ENTRY = r"<\s*>");
pattern!(INDEX_START = r"^startxref\s+(\d+)");

/// A map in which each empty entry has become an unknown letter.
pub struct RepairedMap {
    id: ObjectIdentifier,
    content: Vec<u8>,
}

/// None unless the stream is a map with an empty entry.
pub(super) fn mend(id: ObjectIdentifier, content: &[u8]) -> Option<RepairedMap> {
    let is_map =
        memmem::find(content, b"beginbf").is_some() && memmem::find(content, b"endcmap").is_some();
    (is_map && EMPTY_ENTRY.is_match(content)).then(|| RepairedMap {
        id,
        content: EMPTY_ENTRY.replace_all(content, b"<FFFD>").into_owned(),
    })
}

/// The file with an update at its end that puts the `maps` in place. None if there are none, or its index is lost.
pub fn updated(file: &[u8], maps: &[RepairedMap]) -> Option<Vec<u8>> {
    if maps.is_empty() {
        return None;
    }
    let digits = INDEX_START
        .captures(&file[memmem::rfind(file, b"startxref")?..])?
        .get(1)?;
    let old_index: usize = str::from_utf8(digits.as_bytes()).ok()?.parse().ok()?;
    // An index is a table with a dictionary after it, or a stream with one before it.
    let from_index = file.get(old_index..)?;
    let trailer: Dict<'_> =
        Reader::new(&from_index[memmem::find(from_index, b"<<")?..]).read_without_context()?;

    let (mut file, mut index) = ([file, b"\n"].concat(), String::new());
    for RepairedMap { id, content } in maps {
        let (number, generation) = (id.obj_number, id.gen_number);
        index += &format!("{number} 1\n{:010} {generation:05} n \n", file.len());
        // The filter says that it is not encrypted, even if the rest is.
        write!(
            file,
            "{number} {generation} obj\n<< /Filter /Crypt /Length {} >>\nstream\n",
            content.len()
        )
        .ok()?;
        file.extend([content.as_slice(), b"\nendstream\nendobj\n"].concat());
    }
    let new_index = file.len();
    write!(file, "xref\n{index}trailer\n").ok()?;
    // Of two entries with one key, the reader takes the later.
    file.extend(trailer.data().strip_suffix(b">>")?);
    write!(
        file,
        " /Prev {old_index} /XRefStm /None >>\nstartxref\n{new_index}\n%%EOF\n"
    )
    .ok()?;
    Some(file)
}
