//! Unpacks a PDF's streams ahead of the reader, which neither bounds their size nor tests their checksums.

mod filters;
pub(super) mod letter_maps;
mod sizes;
mod usage;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{self, Read};

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_interpret::hayro_syntax::{Filter, Pdf};

use super::budget::Budget;
use crate::text::formats::SourceError;
use crate::text::formats::limits::Allowance;
use crate::text::pattern::pattern;
use letter_maps::RepairedMap;

pattern!(INDEX_STREAM = r"(?s)/(?:ObjStm|XRef)\b.*?stream\r?\n");

/// Measures the streams that the reader unpacks just to open the file.
pub(super) fn measure_index(bytes: &[u8], allowance: &mut Allowance) -> Result<(), SourceError> {
    if INDEX_STREAM.is_match(bytes) {
        sizes::verify_unopened(bytes)?;
    }
    for found in INDEX_STREAM.find_iter(bytes) {
        let mut stream = ZlibDecoder::new(&bytes[found.end()..]).take(allowance.probe());
        // It may be encrypted or stored plain, and then only `verify` can judge it.
        let _ = io::copy(&mut stream, &mut io::sink());
        allowance.spend(stream.into_inner().total_out() as usize)?;
    }
    Ok(())
}

/// What the checks unpacked, kept for the reading that follows.
#[derive(Default)]
pub(super) struct Verified {
    /// The letter maps that had to be mended.
    pub maps: Vec<RepairedMap>,
    /// The streams that may be a page's content, which then need not be unpacked again.
    pub contents: HashMap<ObjectIdentifier, Vec<u8>>,
}

/// Measures and checks every stream but the pictures, which are never unpacked. A broken one passes if no page needs it.
pub(super) fn verify(
    pdf: &Pdf,
    allowance: &mut Allowance,
    budget: &Budget,
) -> Result<Verified, SourceError> {
    let failed = || super::damaged("a compressed part fails its checksum");
    let (mut broken, mut verified) = (HashSet::new(), Verified::default());
    for object in pdf.objects() {
        sizes::verify(&object)?;
        let Object::Stream(stream) = object else {
            continue;
        };
        let name = |key: &str| stream.dict().get::<Name<'_>>(key);
        let is = |key, value: &str| name(key).is_some_and(|name| name.as_str() == value);
        let is_idle = ["XRef", "Metadata", "EmbeddedFile"].map(|kind| is("Type", kind));
        if is("Subtype", "Image") || is_idle.contains(&true) {
            continue;
        }
        match unpack(&stream, allowance)? {
            Some(content) => verified.keep(&stream, content),
            None if is("Type", "ObjStm") => return Err(failed()),
            None => broken.extend([stream.obj_id()]),
        }
    }
    if !broken.is_empty() && usage::needs_any(pdf, &broken, budget) {
        return Err(failed());
    }
    Ok(verified)
}

impl Verified {
    fn keep(&mut self, stream: &Stream<'_>, content: Cow<'_, [u8]>) {
        let has_any = |keys: &[&str]| keys.iter().any(|key| stream.dict().contains_key(key));
        // A font, a form or a colour profile.
        if has_any(&["Length1", "Subtype", "N"]) {
            return;
        }
        let id = stream.obj_id();
        if let Some(map) = letter_maps::mend(id, &content) {
            self.maps.push(map);
        } else if !has_any(&["DecodeParms", "DP"]) {
            self.contents.insert(id, content.into_owned());
        }
    }
}

/// None if the stream is broken.
fn unpack<'a>(
    stream: &Stream<'a>,
    allowance: &mut Allowance,
) -> Result<Option<Cow<'a, [u8]>>, SourceError> {
    let mut data = stream.raw_data();
    for (index, filter) in stream.filters().iter().enumerate() {
        let (limit, mut bytes) = (allowance.probe(), Vec::new());
        let is_whole = match filter {
            Filter::Crypt => continue,
            Filter::Ascii85Decode => filters::ascii85(&data, &mut bytes),
            Filter::AsciiHexDecode => filters::hexadecimal(&data, &mut bytes),
            Filter::FlateDecode => filters::flate(&data, limit, &mut bytes),
            Filter::LzwDecode => filters::lzw(
                &data,
                changes_early(stream.dict(), index),
                limit,
                &mut bytes,
            ),
            Filter::RunLengthDecode => filters::run_length(&data, limit, &mut bytes),
            // The rest are for pictures, and this is none.
            _ => return Ok(None),
        };
        allowance.spend(bytes.len())?;
        if !is_whole {
            return Ok(None);
        }
        data = Cow::Owned(bytes);
    }
    Ok(Some(data))
}

/// Which of the two kinds of LZW the stream's filter at `index` is.
fn changes_early(stream: &Dict<'_>, index: usize) -> bool {
    let list = stream.get::<Array<'_>>("DecodeParms");
    let listed = || list?.iter::<Object<'_>>().nth(index)?.into_dict();
    let parameters = stream.get::<Dict<'_>>("DecodeParms").or_else(listed);
    parameters.and_then(|parameters| parameters.get::<u8>("EarlyChange")) != Some(0)
}
