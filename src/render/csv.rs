//! CSV that a spreadsheet opens without running anything.

use std::borrow::Cow;
use std::io::{self, Write};

use super::is_unprintable;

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

/// Puts an apostrophe before text that starts like a formula. A signed number is no formula.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_harmful = |c: char| is_unprintable(c) && !matches!(c, '\t' | '\r' | '\n');
    let cell: Cow<'_, str> = if cell.contains(is_harmful) {
        cell.replace(is_harmful, "\u{fffd}").into()
    } else {
        cell.into()
    };
    let is_number = cell
        .trim_matches(' ')
        .strip_prefix(['-', '+'])
        .is_some_and(|figure| {
            figure.contains(|c: char| c.is_ascii_digit())
                && figure
                    .chars()
                    .all(|c| c.is_ascii_digit() || ".,' %\u{a0}\u{202f}".contains(c))
                || (figure.starts_with(|c: char| c.is_ascii_digit())
                    && rust_decimal::Decimal::from_scientific(figure).is_ok())
        });
    let starts_formula =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if starts_formula && !is_number {
        format!("'{cell}").into()
    } else {
        cell
    }
}

#[cfg(test)]
mod tests {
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
