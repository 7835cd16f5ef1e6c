//! CSV that a spreadsheet opens without running anything.

use std::borrow::Cow;
use std::io::{self, Write};

use super::display::is_unprintable;

pub(crate) struct Csv<W: Write>(csv::Writer<W>);

impl<W: Write> Csv<W> {
    pub fn new(out: W) -> Self {
        Self(csv::Writer::from_writer(out))
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        for cell in cells {
            self.0.write_field(inert(cell.as_ref()).as_bytes())?;
        }
        Ok(self.0.write_record(None::<&[u8]>)?)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A spreadsheet that expects semicolons or tabs starts a cell after any of these, inside quotation marks too.
const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// The text with a visible mark for each control character, other than a tab or a line break.
pub(crate) fn harmless(text: &str) -> Cow<'_, str> {
    let is_harmful = |c: char| is_unprintable(c) && !matches!(c, '\t' | '\r' | '\n');
    if text.contains(is_harmful) {
        text.replace(is_harmful, "\u{fffd}").into()
    } else {
        text.into()
    }
}

/// Puts an apostrophe wherever a spreadsheet could see a formula start. A signed number is no formula.
fn inert(cell: &str) -> Cow<'_, str> {
    // Nearly every cell is a plain name or a whole number, and a book has millions.
    let bytes = cell.as_bytes();
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && *byte != b';';
    let is_name = bytes.first().is_none_or(u8::is_ascii_alphanumeric) && bytes.iter().all(is_plain);
    if is_name || cell.parse::<i64>().is_ok() {
        return cell.into();
    }
    let cell = harmless(cell);
    let needs_guard =
        cell.starts_with(['\t', '\r']) || (starts_formula(&cell) && !is_signed_number(&cell));
    if !needs_guard && !cell.contains(BREAKS) {
        return cell;
    }
    let mut guarded = String::new();
    for (index, part) in cell.split_inclusive(BREAKS).enumerate() {
        if (index == 0 && needs_guard) || (index > 0 && starts_formula(part)) {
            guarded.push('\'');
        }
        guarded.push_str(part);
    }
    guarded.into()
}

/// A cell that this program wrote, without the apostrophes that it put in.
pub(crate) fn unguarded(cell: &str) -> Cow<'_, str> {
    if !cell.contains('\'') {
        return cell.into();
    }
    let parts = cell.split_inclusive(BREAKS);
    parts
        .map(|part| {
            part.strip_prefix('\'')
                .filter(|rest| starts_formula(rest))
                .unwrap_or(part)
        })
        .collect()
}

fn starts_formula(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '"')
        .starts_with(['=', '+', '-', '@'])
}

fn is_signed_number(cell: &str) -> bool {
    let Some(figure) = cell.trim_matches(' ').strip_prefix(['-', '+']) else {
        return false;
    };
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_figure = |c: char| is_digit(c) || ".,' %\u{a0}\u{202f}".contains(c);
    (figure.contains(is_digit) && figure.chars().all(is_in_figure))
        || (figure.starts_with(is_digit) && rust_decimal::Decimal::from_scientific(figure).is_ok())
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_formula_starts_where_another_delimiter_would_cut() {
        for (text, written) in [
            ("see;=1+1", "see;'=1+1"),
            ("a; \"@b;c", "a;' \"@b;c"),
            ("=a\t+b\r\n-c", "'=a\t'+b\r\n'-c"),
            ("north;south", "north;south"),
        ] {
            assert_eq!(super::inert(text), written);
            assert_eq!(super::unguarded(written), text);
        }
    }

    #[test]
    fn formulas_become_text_and_numbers_stay() {
        for formula in ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "\t1", "-"] {
            assert_eq!(super::inert(formula), format!("'{formula}"));
        }
        for plain in [
            "-120",
            "-1 200,50",
            "+5",
            "-5%",
            "-1.5E-05",
            "(120)",
            "a=b",
            "",
        ] {
            assert_eq!(super::inert(plain), plain);
        }
    }
}
