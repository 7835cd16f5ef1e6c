//! A notice's number: `16/2019`, `691A/2015`, `2021/187`, or a serial alone, which may have the year glued on: `12215`.

use super::cursor::Cursor;

/// A notice's number in its parts.
#[derive(Clone, Copy)]
pub(crate) struct WrittenNumber<'a> {
    /// The running number within the year, with any letter.
    pub serial: &'a str,
    pub year: Option<&'a str>,
    pub length: usize,
}

/// The number that `text` opens with.
pub(crate) fn at(text: &str) -> Option<WrittenNumber<'_>> {
    year_first(text).or_else(|| serial_first(text))
}

/// `2021/187`. No year has two thousand notices, so this is no serial with a short year.
fn year_first(text: &str) -> Option<WrittenNumber<'_>> {
    let mut cursor = Cursor(text);
    let year = cursor.digits(&[4]).filter(|year| year.starts_with("20"))?;
    cursor.take(&["/", "-"])?;
    let rest = serial_first(cursor.0).filter(|rest| rest.year.is_none() && rest.length <= 4)?;
    Some(WrittenNumber {
        year: Some(year),
        length: "2021/".len() + rest.length,
        ..rest
    })
}

fn serial_first(text: &str) -> Option<WrittenNumber<'_>> {
    let mut cursor = Cursor(text);
    if cursor.run(u8::is_ascii_digit).is_empty() {
        return None;
    }
    cursor.attempt(|letter| {
        (letter.run(u8::is_ascii_alphabetic).len() == 1 && letter.is_at_word_end()).then_some(())
    });
    let serial = &text[..text.len() - cursor.0.len()];
    let year = cursor.attempt(|year| {
        year.take(&[" "]);
        year.take(&["/", "-", "of"])?;
        year.take(&[" "]);
        year.digits(&[2, 4])
    });
    let length = text.len() - cursor.0.len();
    // After a full year, a slash that stands apart only leads to the next item of a title.
    let marks: &[&str] = if year.is_some_and(|year| year.len() == 4) {
        &["/"]
    } else {
        &["/", " /"]
    };
    (cursor.is_at_word_end() && cursor.take(marks).is_none()).then_some(WrittenNumber {
        serial,
        year,
        length,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_number_ends_with_its_year_or_its_serial() {
        crate::text::values::assert_takes(
            |text| Some(super::at(text)?.length),
            &[
                "055/2020| relates",
                "691a/2015|",
                "12215| relates",
                "2021/187| of",
                "187 of 2021|,",
                "|16/219",
                "|l6/2019",
            ],
        );
    }
}
