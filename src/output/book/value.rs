//! Rows to write, with enough of a type for a workbook to have real numbers and dates.

use std::borrow::Cow;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::domain::engine::Factor;
use crate::domain::model::Rand;

/// Which columns the files have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// For one event.
    Plain,
    /// Also each row's notice, and each option's new code.
    Traced,
}

#[derive(Clone)]
pub(super) enum CellValue<'a> {
    Text(Cow<'a, str>),
    /// A cell of the book that is a number if it looks like nothing else.
    Given(&'a str),
    /// A cell of the book, and the number that it was read as.
    Read(&'a str, Decimal),
    Count(i64),
    Amount(Rand),
    Date(NaiveDate),
}

impl<'a> CellValue<'a> {
    pub const BLANK: Self = Self::Text(Cow::Borrowed(""));

    pub const fn of(text: &'a str) -> Self {
        Self::Text(Cow::Borrowed(text))
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Given(text) | Self::Read(text, _) => Cow::Borrowed(text),
            Self::Count(count) => count.to_string().into(),
            Self::Amount(amount) => amount.to_string().into(),
            Self::Date(date) => date.to_string().into(),
        }
    }
}

impl From<Factor> for CellValue<'_> {
    fn from(factor: Factor) -> Self {
        Self::Read("", factor.to_decimal().round_dp(12).normalize())
    }
}

/// A table that is made row by row, so that it is never held whole.
pub(super) trait Rows {
    fn headings(&self) -> Vec<&str>;

    fn each<E>(&self, take: impl FnMut(&[CellValue<'_>]) -> Result<(), E>) -> Result<(), E>;
}
