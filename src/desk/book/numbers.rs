//! Quantities, strikes and prices as spreadsheets write them.

use rust_decimal::Decimal;

use super::error::quoted;
use super::words::is_blank;
use crate::domain::model::Rand;
use crate::text::values::numbers::in_cell;

/// No position comes near this, and sums of millions of them stay far from overflow.
const MAX_CONTRACTS: u64 = 1_000_000_000_000;

/// The decimal mark, if the figures show one and only one. A workbook's own numbers come with a point.
pub(super) fn mark_of<'a>(
    figures: impl Iterator<Item = &'a str>,
    is_workbook: bool,
) -> Option<char> {
    let shown = figures.filter_map(mark_shown_by);
    let mut shown = shown.chain(is_workbook.then_some('.'));
    let first = shown.next()?;
    shown.all(|mark| mark == first).then_some(first)
}

/// The cell's value under either decimal mark, for telling what a column holds.
pub(super) fn roughly(cell: &str) -> Option<Decimal> {
    let cell = without_currency(cell);
    in_cell(cell, '.').or_else(|| in_cell(cell, ','))
}

pub(super) fn is_number(cell: &str) -> bool {
    roughly(cell).is_some()
}

pub(super) fn is_above_zero(cell: &str) -> bool {
    roughly(cell).is_some_and(|value| value > Decimal::ZERO)
}

pub(super) fn is_negative(cell: &str) -> bool {
    roughly(cell).is_some_and(|value| value < Decimal::ZERO)
}

/// The decimal mark that a cell proves its file to have.
fn mark_shown_by(cell: &str) -> Option<char> {
    let cell = cell.contains([',', '.']).then(|| without_currency(cell))?;
    match (in_cell(cell, '.'), in_cell(cell, ',')) {
        (Some(_), None) => Some('.'),
        (None, Some(_)) => Some(','),
        _ => None,
    }
}

/// Reads a cell. `1,250` and `1.250` can be read two ways, and go by the decimal `mark` if that is known.
pub(super) fn read(cell: &str, mark: Option<char>) -> Result<Decimal, String> {
    match (in_cell(cell, '.'), in_cell(cell, ','), mark) {
        (None, None, _) => Err(format!("{} is not a number", quoted(cell))),
        (Some(a), Some(b), None) if a != b => Err(format!(
            "{cell:?} could be {} or {}; write it without grouping",
            a.normalize(),
            b.normalize()
        )),
        (_, Some(value), Some(',')) | (Some(value), ..) | (_, Some(value), _) => Ok(value),
    }
}

pub(super) fn quantity(cell: &str, mark: Option<char>) -> Result<i64, String> {
    if let Ok(plain) = cell.parse::<i32>() {
        return Ok(plain.into());
    }
    let value = match cell.trim() {
        "" => return Err("it is empty".to_owned()),
        // The accounting format's zero.
        "-" => Decimal::ZERO,
        _ => read(cell, mark)?,
    };
    let contracts = Some(value)
        .filter(Decimal::is_integer)
        .ok_or_else(|| format!("{cell:?} is not a whole number of contracts"))?;
    i64::try_from(contracts)
        .ok()
        .filter(|contracts| contracts.unsigned_abs() <= MAX_CONTRACTS)
        .ok_or_else(|| format!("{cell:?} is too large"))
}

/// Absent where the cell is empty, a dash or zero, as it is beside a future.
pub(super) fn strike(cell: &str, mark: Option<char>) -> Result<Option<Rand>, String> {
    if is_blank(cell) || cell.trim().eq_ignore_ascii_case("na") {
        return Ok(None);
    }
    let mark = mark.or(cell.contains('.').then_some('.'));
    match read(without_currency(cell), mark)? {
        value if value < Decimal::ZERO => Err(format!("{cell:?} is negative")),
        value => Ok((!value.is_zero()).then_some(Rand::new(value))),
    }
}

pub(super) fn without_currency(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix("ZAR")
        .or_else(|| cell.strip_prefix('R'))
        .unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities() {
        for (cell, contracts) in [
            (" - ", 0),
            ("1\u{a0}250", 1250),
            ("(1 250)", -1250),
            ("−5", -5),
            ("5-", -5),
            ("+7.00", 7),
            ("12,0", 12),
            ("1e3", 1000),
            ("-1,250E+03", -1250),
        ] {
            assert_eq!(quantity(cell, None), Ok(contracts), "{cell}");
        }
        assert_eq!(quantity("1.250", Some(',')), Ok(1250));
        assert_eq!(quantity("1,250", Some('.')), Ok(1250));
        assert_eq!(quantity("1.000", Some('.')), Ok(1));
    }

    #[test]
    fn a_doubtful_quantity_is_refused() {
        assert_eq!(
            quantity("1.000", None).unwrap_err(),
            "\"1.000\" could be 1 or 1000; write it without grouping"
        );
        for cell in [
            "",
            "ten",
            "1.5",
            "1,25",
            "12 34",
            "1e-3",
            "1e99",
            "--5",
            "(-5)",
            "9999999999999",
        ] {
            assert!(quantity(cell, None).is_err(), "{cell}");
        }
    }

    #[test]
    fn strikes() {
        let rand = |text: &str| Ok(Some(text.parse().unwrap()));
        assert_eq!(strike("R 1 029,76", None), rand("1029.76"));
        assert_eq!(strike("1,250", Some('.')), rand("1250"));
        assert_eq!(strike("1,250", Some(',')), rand("1.25"));
        assert_eq!(strike("0.00", None), Ok(None));
        assert!(strike("1,250", None).is_err());
    }
}
