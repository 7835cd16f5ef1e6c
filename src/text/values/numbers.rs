//! Numbers, in a sentence or in a cell, with a decimal point or a decimal comma.

use rust_decimal::Decimal;

use super::cursor::Cursor;
use crate::domain::model::MAX_DIGITS;

const DECIMAL_MARKS: [&str; 2] = [".", ","];

/// The value of digits, if `mark` is the decimal mark. Any grouping must be in threes, by one kind of separator.
pub(crate) fn with_mark(text: &str, mark: char) -> Option<Decimal> {
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) {
        let mut groups = whole
            .split(|c: char| c == separator || (c.is_whitespace() && separator.is_whitespace()));
        let is_well_grouped = (separator.is_whitespace() || ",.'’".contains(separator))
            && !whole.starts_with('0')
            && (1..=3).contains(&groups.next()?.len())
            && groups.all(|group| group.len() == 3 && is_digits(group));
        if !is_well_grouped {
            return None;
        }
    }
    let digits = text.bytes().filter(u8::is_ascii_digit);
    if whole.is_empty() || !is_digits(fraction) || digits.clone().count() > MAX_DIGITS {
        return None;
    }
    let mantissa = digits.fold(0, |sum, digit| sum * 10 + i128::from(digit - b'0'));
    Decimal::try_from_i128_with_scale(mantissa, fraction.len().try_into().ok()?).ok()
}

/// A number in a sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Plain(Decimal),
    /// `1,660`: one comma before three digits is either grouping or a decimal comma.
    /// Grouping is the likely one, unless the document has decimal commas.
    Either {
        likely: Decimal,
        other: Decimal,
    },
}

impl Number {
    /// The only reading, or the likely one.
    pub const fn value(self) -> Decimal {
        let (Self::Plain(value) | Self::Either { likely: value, .. }) = self;
        value
    }

    /// Reads all of `text`. Nobody groups with a single point in a sentence, so `1.660` is plain.
    pub fn read(text: &str) -> Option<Self> {
        let by_comma = text.contains(',').then(|| with_mark(text, ',')).flatten();
        match (with_mark(text, '.'), by_comma) {
            (Some(likely), Some(other)) => Some(Self::Either { likely, other }),
            (by_point, by_comma) => by_point.or(by_comma).map(Self::Plain),
        }
    }
}

/// A whole number in lower-case words, without its "and" or hyphens: `two hundred fifty`.
pub(crate) fn in_words(words: &[&str]) -> Option<u32> {
    const UNITS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen \
                         seventeen eighteen nineteen";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
    let place = |list: &str, word| {
        (1..)
            .zip(list.split(' '))
            .find(|&(_, own)| own == word)
            .map(|(at, _)| at)
    };
    let (mut thousands, mut rest) = (0, 0);
    for &word in words {
        match (word, place(UNITS, word), place(TENS, word)) {
            ("thousand", ..) if thousands == 0 && rest > 0 => (thousands, rest) = (rest, 0),
            ("hundred", ..) if rest < 10 => rest = rest.max(1) * 100,
            (_, Some(units), _)
                if rest % 100 == 0 || (rest % 10 == 0 && rest % 100 >= 20 && units < 10) =>
            {
                rest += units
            }
            (_, _, Some(tens)) if rest % 100 == 0 => rest += (tens + 1) * 10,
            _ => return None,
        }
    }
    Some(thousands * 1000 + rest).filter(|&number| number > 0)
}

/// The length of the number that a sentence's `text` opens with.
pub(crate) fn length_at(text: &str) -> Option<usize> {
    let mut cursor = Cursor(text);
    let first = cursor.run(u8::is_ascii_digit);
    if (1..=3).contains(&first.len()) && !first.starts_with('0') {
        cursor.attempt(groups);
    }
    if cursor.is_before_digit(&DECIMAL_MARKS) {
        cursor.take(&DECIMAL_MARKS);
        cursor.run(u8::is_ascii_digit);
    }
    (!first.is_empty() && !cursor.is_before_digit(&DECIMAL_MARKS))
        .then_some(text.len() - cursor.0.len())
}

/// Takes groups of three digits. Points group only before a decimal comma.
fn groups(cursor: &mut Cursor<'_>) -> Option<()> {
    let separator = Cursor(cursor.0).take(&[",", " ", "'", "."])?;
    // Enough for a number that is too long, and no more, so that a long row of figures is not read again and again.
    for _ in 0..MAX_DIGITS {
        let group =
            cursor.attempt(|group| group.take(&[separator]).and_then(|_| group.digits(&[3])));
        if group.is_none() {
            break;
        }
    }
    (separator != "." || cursor.is_before_digit(&[","])).then_some(())
}

/// The number in a spreadsheet's cell, if `mark` is the decimal mark. It may have a sign, brackets or an exponent.
#[cfg(feature = "desk")]
pub(crate) fn in_cell(cell: &str, mark: char) -> Option<Decimal> {
    let cell = cell.trim().trim_start_matches('\'');
    let in_brackets = cell.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let negative = in_brackets
        .or_else(|| cell.strip_prefix(['-', '−', '–']))
        .or_else(|| cell.strip_suffix('-'));
    let text = negative.or(cell.strip_prefix('+')).unwrap_or(cell).trim();
    let (figure, exponent) = match text.split_once(['e', 'E']) {
        None => (with_mark(text, mark)?, 0),
        Some((figure, exponent)) if figure.chars().all(|c| c.is_ascii_digit() || c == mark) => {
            (with_mark(figure, mark)?, exponent.parse::<i8>().ok()?)
        }
        Some(_) => return None,
    };
    let scale = i64::from(figure.scale()) - i64::from(exponent);
    let zeros = 10_i128.checked_pow((-scale).try_into().unwrap_or(0))?;
    let sign = if negative.is_some() { -1 } else { 1 };
    let mantissa = figure.mantissa().checked_mul(zeros * sign)?;
    Decimal::try_from_i128_with_scale(mantissa, scale.try_into().unwrap_or(0)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_in_a_sentence_ends_where_it_should() {
        crate::text::values::assert_takes(
            length_at,
            &[
                "327,25|c.",
                "1 010| cps",
                "170.00|,",
                "1.660,50|",
                "29.76|x0.98",
                "|1.2.3",
            ],
        );
    }

    #[test]
    fn numbers_in_words() {
        let read = |text: &str| in_words(&Vec::from_iter(text.split(' ')));
        assert_eq!(read("seventy five"), Some(75));
        assert_eq!(read("two hundred fifty"), Some(250));
        assert_eq!(read("one thousand two hundred"), Some(1200));
        for text in ["five one", "ten twenty", "one million", "thousand"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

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
            likely: decimal("1660"),
            other: decimal("1.660"),
        };
        assert_eq!(Number::read("1,660"), Some(either));
        assert_eq!(Number::read("1,660,50"), None);
        assert_eq!(Number::read(&"9".repeat(MAX_DIGITS + 1)), None);
    }
}
