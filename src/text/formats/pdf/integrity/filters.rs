//! The ways in which a stream is packed. Each is undone within a limit, and none passes over damage.
//!
//! Each function writes what the stream gives to `bytes`, and returns whether it was whole.

use std::io::Read;
use std::iter::repeat_n;

use flate2::bufread::{DeflateDecoder, ZlibDecoder};
use weezl::{BitOrder, LzwStatus, decode::Decoder};

pub(super) fn flate(data: &[u8], limit: u64, bytes: &mut Vec<u8>) -> bool {
    let mut usual = ZlibDecoder::new(data).take(limit);
    if data.trim_ascii().is_empty() || usual.read_to_end(bytes).is_ok() {
        return true;
    }
    // Some producers leave out the checksum, the header or the closing block. What is there must end cleanly.
    const FLUSHED: &[u8] = b"\x00\x00\xff\xff";
    const CLOSING_BLOCK: &[u8] = b"\x01\x00\x00\xff\xff";
    let blocks = without_zlib_header(data);
    let closed = blocks
        .trim_ascii_end()
        .ends_with(FLUSHED)
        .then(|| [blocks.trim_ascii_end(), CLOSING_BLOCK].concat());
    let mut decoder = DeflateDecoder::new(closed.as_deref().unwrap_or(blocks));
    bytes.clear();
    let ends = decoder.by_ref().take(limit).read_to_end(bytes).is_ok();
    let rest = decoder.into_inner();
    ends && [&b""[..], b"\n", b"\r", b"\r\n", CLOSING_BLOCK].contains(&rest)
}

fn without_zlib_header(data: &[u8]) -> &[u8] {
    let is_header = |method: u8, flags: u8| {
        method & 0x0f == 8 && u16::from_be_bytes([method, flags]).is_multiple_of(31)
    };
    match data {
        [method, flags, blocks @ ..] if is_header(*method, *flags) => blocks,
        _ => data,
    }
}

pub(super) fn lzw(mut data: &[u8], changes_early: bool, limit: u64, bytes: &mut Vec<u8>) -> bool {
    let mut decoder = if changes_early {
        Decoder::with_tiff_size_switch(BitOrder::Msb, 8)
    } else {
        Decoder::new(BitOrder::Msb, 8)
    };
    let mut buffer = [0; 4096];
    loop {
        let step = decoder.decode_bytes(data, &mut buffer);
        data = &data[step.consumed_in..];
        bytes.extend_from_slice(&buffer[..step.consumed_out]);
        if !matches!(step.status, Ok(LzwStatus::Ok)) || bytes.len() as u64 >= limit {
            return matches!(step.status, Ok(LzwStatus::Done));
        }
    }
}

pub(super) fn run_length(mut data: &[u8], limit: u64, bytes: &mut Vec<u8>) -> bool {
    while (bytes.len() as u64) < limit {
        data = match *data {
            [] | [128, ..] => return true,
            [length @ 129..=255, byte, ref rest @ ..] => {
                bytes.resize(bytes.len() + 257 - usize::from(length), byte);
                rest
            }
            [length @ 0..128, ref rest @ ..] if rest.len() > length.into() => {
                let (copied, rest) = rest.split_at(usize::from(length) + 1);
                bytes.extend_from_slice(copied);
                rest
            }
            _ => break,
        };
    }
    false
}

pub(super) fn hexadecimal(text: &[u8], bytes: &mut Vec<u8>) -> bool {
    let symbols = text
        .iter()
        .take_while(|&&byte| byte != b'>')
        .filter(|byte| !byte.is_ascii_whitespace());
    let digits: Option<Vec<u32>> = symbols.map(|&byte| char::from(byte).to_digit(16)).collect();
    let pairs = digits.as_deref().unwrap_or_default().chunks(2);
    bytes.extend(pairs.map(|pair| (pair[0] * 16 + pair.get(1).unwrap_or(&0)) as u8));
    digits.is_some()
}

/// Base 85, in which some producers wrap their compressed streams.
pub(super) fn ascii85(text: &[u8], bytes: &mut Vec<u8>) -> bool {
    let symbols = text
        .iter()
        .take_while(|&&byte| byte != b'~')
        .filter(|byte| byte.is_ascii_graphic());
    let digits: Vec<u8> = symbols
        .flat_map(|&byte| match byte {
            b'z' => repeat_n(0, 5),
            _ => repeat_n(byte - b'!', 1),
        })
        .collect();
    let group = |digits: &[u8]| {
        let padded = digits.iter().copied().chain([84; 4]).take(5);
        let value = padded.fold(0_u32, |value, digit| {
            value.wrapping_mul(85).wrapping_add(digit.into())
        });
        value.to_be_bytes().into_iter().take(digits.len() - 1)
    };
    bytes.extend(digits.chunks(5).flat_map(group));
    true
}
