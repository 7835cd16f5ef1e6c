//! The compression in which Outlook keeps a mail's Rich Text (MS-OXRTFCP).

const WINDOW: usize = 4096;
/// The format fixes what the window holds at the start.
const PRELUDE: &[u8; 207] = b"{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \\fscript \
    \\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n\\par \
    \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx";

/// Nothing if the stream is damaged, or unpacks to more than `limit` bytes.
pub(super) fn unpack(stream: &[u8], limit: usize) -> Option<Vec<u8>> {
    let (header, packed) = stream.split_first_chunk::<16>()?;
    let [_, length, method, _] = header.as_chunks::<4>().0 else {
        return None;
    };
    let length = u32::from_le_bytes(*length) as usize;
    match method {
        _ if length > limit => None,
        b"MELA" => Some(packed.to_vec()),
        b"LZFu" => expand(packed, length),
        _ => None,
    }
}

fn expand(packed: &[u8], length: usize) -> Option<Vec<u8>> {
    let (mut bytes, mut packed) = (PRELUDE.to_vec(), packed.iter().copied());
    while bytes.len() < PRELUDE.len() + length {
        // Each bit says whether a byte follows, or a reference to earlier ones.
        let flags = packed.next()?;
        for bit in 0..8 {
            if bytes.len() >= PRELUDE.len() + length {
                break;
            } else if flags & (1 << bit) == 0 {
                bytes.push(packed.next()?);
                continue;
            }
            let reference = usize::from(u16::from_be_bytes([packed.next()?, packed.next()?]));
            let distance = (bytes.len() + WINDOW - (reference >> 4)) % WINDOW;
            let start = bytes.len().checked_sub(distance)?;
            for at in start..start + (reference & 0xf) + 2 {
                bytes.push(*bytes.get(at)?);
            }
        }
    }
    Some(bytes.split_off(PRELUDE.len()))
}
