//! Figures, with their currency and unit.

use rust_decimal::Decimal;

use super::grammar::{self, Pair, Rule, span_of};
use super::scan::Scan;
use crate::model::{Cents, MAX_DIGITS, Rand, Span};

/// Room for the longest figure and its unit.
const REACH: usize = 80;
/// Words that can stand before a figure as its currency.
const CURRENCY_WORDS: [&str; 20] = [
    "r", "zar", "zac", "us", "u.s.", "us$", "usd", "$", "a$", "au$", "aud", "n$", "nad", "c$",
    "cad", "eur", "gbp", "gbx", "chf", "bwp",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    None,
    Rand,
    Cents,
    /// `R0.40 cents`, which people write for either.
    RandOrCents,
    Percent,
    Foreign,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Amount {
    pub number: Number,
    pub unit: Unit,
    /// The digits alone.
    pub digits: Span,
    /// With currency and unit.
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Plain(Decimal),
    /// `1,660`: one comma before three digits is either grouping or a decimal comma.
    Either {
        grouped: Decimal,
        fractional: Decimal,
    },
}

impl Number {
    /// Reads digits with spaces, apostrophes, commas and points among them, as the grammar's `number` allows.
    pub fn read(text: &str) -> Option<Self> {
        let value = |point: Option<usize>| {
            let digits = text
                .bytes()
                .filter(u8::is_ascii_digit)
                .map(|digit| i128::from(digit - b'0'));
            let mantissa = digits.enumerate().try_fold(0, |sum, (index, digit)| {
                (index < MAX_DIGITS).then(|| sum * 10 + digit)
            })?;
            Decimal::try_from_i128_with_scale(
                mantissa,
                point.map_or(0, |at| text.len() - at - 1).try_into().ok()?,
            )
            .ok()
        };
        let Some(last) = text.rfind(['.', ',']) else {
            return value(None).map(Self::Plain);
        };
        let (whole, mark) = (&text[..last], &text[last..=last]);
        Some(
            if whole.contains(mark) || text[last..].contains([' ', '\'']) {
                Self::Plain(value(None)?)
            } else if mark == ","
                && text.len() - last == 4
                && whole.len() <= 3
                && !whole.starts_with('0')
            {
                Self::Either {
                    grouped: value(None)?,
                    fractional: value(Some(last))?,
                }
            } else {
                Self::Plain(value(Some(last))?)
            },
        )
    }
}

impl Amount {
    /// The amount that `numeral` is part of.
    pub fn at(scan: &Scan<'_>, numeral: Span) -> Option<Self> {
        let previous = scan.word_before(numeral.start);
        let previous = Span::new(scan.bare(previous).start, previous.end);
        let has_currency =
            previous.end + 1 == numeral.start && CURRENCY_WORDS.contains(&scan.at(previous));
        let start = if has_currency {
            previous.start
        } else {
            numeral.start
        };
        if !has_currency
            && !scan
                .at(numeral)
                .starts_with(|c: char| c.is_ascii_digit() || "$rzuanecgb".contains(c))
        {
            return None;
        }
        let amount = Self::from_pair(
            grammar::parse(Rule::amount_here, scan.after(start, REACH))?,
            start,
        )?;
        (amount.span.end >= numeral.end || amount.unit != Unit::None).then_some(amount)
    }

    pub fn from_pair(amount: Pair<'_>, origin: usize) -> Option<Self> {
        let span = span_of(&amount, origin);
        let (mut unit, mut number) = (Unit::None, None);
        for part in amount.into_inner() {
            unit = match (part.as_rule(), unit) {
                (Rule::number, _) => {
                    number = Some((Number::read(part.as_str())?, span_of(&part, origin)));
                    unit
                }
                (Rule::foreign | Rule::other_cents, _) | (_, Unit::Foreign) => Unit::Foreign,
                (Rule::percent, _) => Unit::Percent,
                (Rule::rand, _) => Unit::Rand,
                (_, Unit::Rand) => Unit::RandOrCents,
                _ => Unit::Cents,
            };
        }
        number.map(|(number, digits)| Self {
            number,
            unit,
            digits,
            span,
        })
    }

    /// The value in a working: rand for money, a fraction for a percentage.
    pub fn value(&self, scan: &Scan<'_>) -> Option<Decimal> {
        let printed = match self.number {
            Number::Either { fractional, .. }
                if *scan
                    .has_decimal_commas
                    .get_or_init(|| has_decimal_commas(scan)) =>
            {
                fractional
            }
            Number::Plain(value) | Number::Either { grouped: value, .. } => value,
        };
        match self.unit {
            Unit::Cents | Unit::Percent => Cents(printed).to_rand().map(Rand::to_decimal),
            Unit::None | Unit::Rand | Unit::RandOrCents | Unit::Foreign => Some(printed),
        }
    }
}

/// Whether the notice's figures show that a comma is its decimal mark, which settles a figure such as `1,016`.
fn has_decimal_commas(scan: &Scan<'_>) -> bool {
    let (mut commas, mut points) = (0, 0);
    for numeral in scan.numerals_from(scan.body.start) {
        let text = scan.at(numeral);
        let Some(mark) = text.rfind([',', '.']) else {
            continue;
        };
        let decimals = text[mark + 1..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
        match &text[mark..=mark] {
            "," if decimals > 0 && decimals != 3 => commas += 1,
            "." if decimals > 0 => points += 1,
            _ => {}
        }
    }
    commas > points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators() {
        let decimal = |text: &str| text.parse::<Decimal>().unwrap();
        for (text, value) in [
            ("327,25", "327.25"),
            ("0,167", "0.167"),
            ("1 010", "1010"),
            ("1,660.50", "1660.50"),
            ("1.660,50", "1660.50"),
            ("1,660,000", "1660000"),
            ("1 660,125", "1660.125"),
            ("1.660", "1.660"),
        ] {
            assert_eq!(
                Number::read(text),
                Some(Number::Plain(decimal(value))),
                "{text}"
            );
        }
        let either = Number::Either {
            grouped: decimal("1660"),
            fractional: decimal("1.660"),
        };
        assert_eq!(Number::read("1,660"), Some(either));
        assert_eq!(Number::read(&"9".repeat(MAX_DIGITS + 1)), None);
    }
}
