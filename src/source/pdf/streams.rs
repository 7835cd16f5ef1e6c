//! Unpacks a PDF's streams ahead of the reader, which neither bounds their size nor tests their checksums.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::{Name, Object, Stream};
use hayro_interpret::hayro_syntax::{Filter, Pdf};

use super::{damaged, sizes};
use crate::pattern::pattern;
use crate::source::allowance::Allowance;
use crate::source::error::SourceError;

/// The most that LZW, the stronger of the two rare compressions, can expand.
const GREATEST_EXPANSION: usize = 1400;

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

/// Measures and checks every stream but the pictures, which are never unpacked.
pub(super) fn verify(pdf: &Pdf, allowance: &mut Allowance) -> Result<(), SourceError> {
    for object in pdf.objects() {
        sizes::verify(&object)?;
        let Object::Stream(stream) = object else {
            continue;
        };
        let is = |key: &[u8], value: &[u8]| {
            stream
                .dict()
                .get::<Name<'_>>(key)
                .is_some_and(|name| &*name == value)
        };
        if !is(b"Subtype", b"Image")
            && !is(b"Type", b"XRef")
            && !is(b"Type", b"Metadata")
            && !is(b"Type", b"EmbeddedFile")
        {
            unpack(&stream, allowance)?;
        }
    }
    Ok(())
}

fn unpack(stream: &Stream<'_>, allowance: &mut Allowance) -> Result<(), SourceError> {
    let mut data = stream.raw_data();
    let filters = stream.filters();
    for (index, filter) in filters.iter().enumerate() {
        data = match filter {
            Filter::Crypt => continue,
            Filter::Ascii85Decode => Cow::Owned(ascii85(&data)),
            Filter::FlateDecode if !data.is_empty() => {
                let mut unpacked = Vec::new();
                let result = ZlibDecoder::new(&*data)
                    .take(allowance.probe())
                    .read_to_end(&mut unpacked);
                allowance.spend(unpacked.len())?;
                result.map_err(|_| damaged("a compressed part fails its checksum"))?;
                Cow::Owned(unpacked)
            }
            _ => {
                let expands = |filter: &&Filter| {
                    !matches!(filter, Filter::AsciiHexDecode | Filter::Ascii85Decode)
                };
                let layers = filters[index..].iter().filter(expands);
                return allowance.spend(layers.fold(data.len(), |size, _| {
                    size.saturating_mul(GREATEST_EXPANSION)
                }));
            }
        };
    }
    Ok(())
}

/// Base 85, in which some producers wrap their compressed streams.
fn ascii85(text: &[u8]) -> Vec<u8> {
    let symbols = text
        .iter()
        .take_while(|&&byte| byte != b'~')
        .filter(|byte| byte.is_ascii_graphic());
    let digits: Vec<u8> = symbols
        .flat_map(|&byte| {
            if byte == b'z' {
                [0; 5].into_iter().take(5)
            } else {
                [byte - b'!'; 5].into_iter().take(1)
            }
        })
        .collect();
    let group = |digits: &[u8]| {
        let padded = digits.iter().copied().chain([84; 4]).take(5);
        let value = padded.fold(0_u32, |value, digit| {
            value.wrapping_mul(85).wrapping_add(digit.into())
        });
        value.to_be_bytes().into_iter().take(digits.len() - 1)
    };
    digits.chunks(5).flat_map(group).collect()
}
