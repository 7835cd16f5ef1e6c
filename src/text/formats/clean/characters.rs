//! Which characters pass into the clean text as they are, and what the others become.

/// Bytes that are copied as they stand.
const PLAIN: [bool; 256] = {
    const MARKUP: &[u8] = b"*_`#|<>&$\\{}~-()";
    let (mut plain, mut at) = ([false; 256], 0);
    while at < PRINTABLE.len() {
        plain[PRINTABLE.as_bytes()[at] as usize] = true;
        at += 1;
    }
    at = 0;
    while at < MARKUP.len() {
        plain[MARKUP[at] as usize] = false;
        at += 1;
    }
    plain
};

const PRINTABLE: &str = r##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}"##;

/// How many bytes at the start need no change: plain ones, and single spaces before a word.
pub(super) fn plain_run(bytes: &[u8]) -> usize {
    if bytes.first().is_none_or(|&first| !PLAIN[first as usize]) || bytes.starts_with(b"===") {
        return 0;
    }
    // Ordinary prose goes a block at a time. Without branches, the compiler tests a whole block at once.
    const BLOCK: usize = 16;
    let is_word =
        |byte: u8| ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'0') < 10);
    let is_prose = |block: &[u8; BLOCK + 1]| {
        let is_kept = |byte: u8, next: u8| {
            is_word(byte) | (byte == b'.') | (byte == b',') | ((byte == b' ') & is_word(next))
        };
        (0..BLOCK).fold(true, |all, at| all & is_kept(block[at], block[at + 1]))
    };
    let mut length = 0;
    while bytes[length..].first_chunk().is_some_and(is_prose) {
        length += BLOCK;
    }
    while let Some(&byte) = bytes.get(length) {
        if PLAIN[byte as usize]
            || (byte == b' ' && bytes.get(length + 1).is_some_and(u8::is_ascii_alphanumeric))
        {
            length += 1;
        } else {
            break;
        }
    }
    length
}

/// The plain form of a character, if it has another.
pub(super) fn fold(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}'
        | '\u{fe0f}' => "",
        '`' | '#' | '|' | '｜' | '•' | '●' | '▪' | '◦' | '■' | '\u{f0b7}' | '\u{f0a7}' => {
            " "
        }
        '\u{2012}'..='\u{2015}' | '−' | '\u{f02d}' => "-",
        '×' | '∗' | '⋅' | '·' | '✕' | '\u{f0b4}' => "*",
        '÷' | '⁄' | '∕' | '\u{f0b8}' => "/",
        '∼' | '～' | '˜' | '±' | '≅' | '≃' => "~",
        '≥' | '＞' => ">",
        '≤' | '＜' => "<",
        // The marks of footnotes, which no word or figure takes in.
        '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' | '⁽' | '⁾' | '﹡' | 'ᵃ' | 'ᵇ' | 'ᵈ' | 'ᵉ' => {
            " "
        }
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        'ﬅ' | 'ﬆ' => "st",
        // Word's Calibri has ligatures that Unicode lacks, and gives them as these letters.
        'Ɵ' => "ti",
        'Ʃ' => "tt",
        'ƫ' => "tti",
        'ƞ' => "tf",
        '☒' | '☑' | '✓' | '✔' | '\u{f0fd}' | '\u{f0fe}' | '\u{f078}' => " [x] ",
        '☐' | '□' | '\u{f0a8}' | '\u{f06f}' => " [ ] ",
        '¢' => "c",
        '€' => " EUR ",
        '£' => " GBP ",
        // The bold and italic letters and digits of equation editors.
        'ℎ' => "h",
        '𝐀'..='𝚣' => {
            let letter = (c as usize - '𝐀' as usize) % 52;
            printable(if letter < 26 { b'A' } else { b'a' }, letter % 26)
        }
        '𝟎'..='𝟿' => printable(b'0', (c as usize - '𝟎' as usize) % 10),
        // The full-width forms of East Asian encodings.
        '！'..='｝' => printable(b'!', c as usize - '！' as usize),
        _ if c.is_whitespace() => " ",
        _ if c.is_control() => "",
        _ => return None,
    })
}

/// The ASCII character that comes `offset` places after `first`.
fn printable(first: u8, offset: usize) -> &'static str {
    let at = usize::from(first - b'!') + offset;
    &PRINTABLE[at..=at]
}
