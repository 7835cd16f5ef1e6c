//! A notice's header.

use std::fmt;
use std::str::FromStr;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What a notice says about itself. A field is absent only where the header lacks it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Notice {
    /// The number, such as `16/2019`.
    pub number: Option<String>,
    /// The number in a form that sorts and names files.
    pub id: Option<NoticeId>,
    /// The day of publication.
    pub date: Option<NaiveDate>,
    /// The subject, on one line.
    pub subject: Option<String>,
    /// The ticked markets. Empty where the ticks did not survive.
    pub markets: Vec<String>,
    /// Who signed it.
    pub signatory: Option<String>,
    /// The signatory's position.
    pub designation: Option<String>,
    /// The notices that this one says it replaces.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub replaces: Vec<NoticeId>,
    /// The notices that this one says it withdraws.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub withdraws: Vec<NoticeId>,
    /// The notices that it mentions in any other way.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cites: Vec<NoticeId>,
}

/// A notice's identity: `2019-016` for number 16/2019, `2015-691A` for 691A/2015. Later notices sort later.
///
/// It holds only digits and a letter, so it is safe as a file name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NoticeId {
    year: u16,
    serial: u32,
    letter: Option<char>,
}

impl NoticeId {
    pub(crate) fn new(year: &str, serial: &str) -> Option<Self> {
        let letter = serial.chars().next_back().filter(char::is_ascii_alphabetic);
        let digits = &serial[..serial.len() - usize::from(letter.is_some())];
        if year.len() != 4
            || !year
                .bytes()
                .chain(digits.bytes())
                .all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        let letter = letter.as_ref().map(char::to_ascii_uppercase);
        Some(Self {
            year: year.parse().ok()?,
            serial: digits.parse().ok()?,
            letter,
        })
    }

    /// `177/2021` for `177A/2021`.
    pub(crate) const fn without_letter(self) -> Self {
        Self {
            letter: None,
            ..self
        }
    }

    /// The year in the notice's number.
    pub const fn year(self) -> u16 {
        self.year
    }
}

impl fmt::Display for NoticeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:03}", self.year, self.serial)?;
        self.letter.map_or(Ok(()), |letter| write!(f, "{letter}"))
    }
}

/// Reads an id (`2019-016`) or a number (`16/2019`).
impl FromStr for NoticeId {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split_once('-')
            .or_else(|| text.split_once('/').map(|(serial, year)| (year, serial)))
            .and_then(|(year, serial)| Self::new(year, serial))
            .ok_or_else(|| {
                format!("expected a notice such as 16/2019 or 2019-016, but found {text:?}")
            })
    }
}

super::macros::stored_as_text!(
    NoticeId,
    "^[0-9]{4}-[0-9]{3,}[A-Z]?$",
    "The year and serial number of a notice"
);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_and_its_id_are_the_same_notice() {
        for (number, id) in [
            ("16/2019", "2019-016"),
            ("055/2020", "2020-055"),
            ("691a/2015", "2015-691A"),
        ] {
            assert_eq!(number.parse::<NoticeId>().unwrap().to_string(), id);
            assert_eq!(number.parse::<NoticeId>(), id.parse());
        }
    }

    #[test]
    fn a_path_is_no_id() {
        for text in [
            "../2019",
            "2019-../x",
            "2019-",
            "/2019",
            "2019-+16",
            "19-016",
            "2019-é",
        ] {
            assert!(text.parse::<NoticeId>().is_err(), "{text}");
        }
    }
}
