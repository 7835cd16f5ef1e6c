//! Where something stands in a notice.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A stretch of the source.
///
/// Lines and columns count from 1, in characters of the original file. For a PDF, a Word file or a mail
/// they count in the extracted text.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[non_exhaustive]
pub struct Place {
    /// The line of the first character.
    pub line: u32,
    /// The column of the first character.
    pub column: u32,
    /// The line of the last character.
    pub end_line: u32,
    /// The column after the last character.
    pub end_column: u32,
    /// The page, in a PDF.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub page: Option<u32>,
}

impl Place {
    /// Stands for a whole file.
    pub(crate) const START: Self = Self {
        line: 1,
        column: 1,
        end_line: 1,
        end_column: 1,
        page: None,
    };

    /// ` (page 2)` in a PDF, and otherwise nothing.
    #[cfg(feature = "desk")]
    pub(crate) fn page_remark(self) -> String {
        self.page
            .map_or_else(String::new, |page| format!(" (page {page})"))
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        let starts_before_end = |a: Self, b: Self| (a.line, a.column) < (b.end_line, b.end_column);
        self == other || (starts_before_end(self, other) && starts_before_end(other, self))
    }
}

/// A [`Place`] on one line, `27:5-27:20` or `27:5-27:20 page 2`, which keeps a record's trace short.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extent(pub Place);

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(place) = self;
        write!(f, "{}:{}-", place.line, place.column)?;
        write!(f, "{}:{}", place.end_line, place.end_column)?;
        place.page.map_or(Ok(()), |page| write!(f, " page {page}"))
    }
}

impl FromStr for Extent {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<u32>, _> = text
            .replace(" page ", ":")
            .split([':', '-'])
            .map(str::parse)
            .collect();
        match numbers.as_deref() {
            Ok(&[line, column, end_line, end_column, ref page @ ..]) if page.len() <= 1 => {
                Ok(Self(Place {
                    line,
                    column,
                    end_line,
                    end_column,
                    page: page.first().copied(),
                }))
            }
            _ => Err(format!(
                "expected a place such as 27:5-27:20, but found {text:?}"
            )),
        }
    }
}

super::macros::stored_as_text!(
    Extent,
    "^[0-9]+:[0-9]+-[0-9]+:[0-9]+( page [0-9]+)?$",
    "From line:column up to line:column, with the page in a PDF"
);

/// A value, and where the clean text states it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stated<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Stated<T> {
    pub const fn new(value: T, span: Span) -> Self {
        Self { value, span }
    }
}

/// A range of bytes in the clean text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    pub const fn contains(self, offset: usize) -> bool {
        self.start <= offset && offset < self.end
    }

    /// From the start of this span to the end of `last`.
    pub const fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }
}
