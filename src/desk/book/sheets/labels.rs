//! Numbers that their format turns into names, as `000000` does account 123.

use calamine::Data;
use ssfmt::{FormatOptions, NumberFormat};

pub(crate) struct LabelFormat(NumberFormat);

/// Marks that a format can have as plain text, each with a stand-in. The formatter would take a slash for a fraction's,
/// and [`label`] would take a point or a comma for an amount's.
const MARKS: [(&str, &str); 3] = [("/", "\u{e000}"), (".", "\u{e001}"), (",", "\u{e002}")];

impl LabelFormat {
    /// Absent for the formats of amounts, which add nothing to a name.
    pub fn new(code: &str) -> Option<Self> {
        let code = MARKS
            .iter()
            .fold(code.to_owned(), |code, (mark, stand_in)| {
                let text = format!("\"{stand_in}\"");
                code.replace(&format!("\"{mark}\""), &text)
                    .replace(&format!("\\{mark}"), &text)
            });
        let is_plain = code.eq_ignore_ascii_case("general")
            || ["", "0", "@"].contains(&code.as_str())
            || ["0.0", "#,#", "%"].iter().any(|part| code.contains(part));
        if is_plain {
            return None;
        }
        NumberFormat::parse(&code).ok().map(Self)
    }

    pub fn show(&self, value: &Data) -> Option<String> {
        let number = match *value {
            Data::Int(number) => number as f64,
            Data::Float(number) => number,
            _ => return None,
        };
        let shown = label(number, &self.0.format(number, &FormatOptions::default()))?;
        Some(
            MARKS
                .iter()
                .fold(shown, |it, (mark, stand_in)| it.replace(stand_in, mark)),
        )
    }
}

/// What a cell shows, if it is more than the whole number that the cell holds.
pub(crate) fn label(number: f64, shown: &str) -> Option<String> {
    let shown = shown.trim();
    let is_padded = shown.starts_with('0');
    let is_amount = !is_padded && shown.contains(['.', ',', '%']);
    let is_whole = number > 0.0 && number.fract() == 0.0;
    (is_whole && !is_amount && !shown.is_empty() && shown != number.to_string())
        .then(|| shown.to_owned())
}
