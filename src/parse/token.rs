//! A word, figure, date or code, with the class that the grammars know it by.

use chrono::{NaiveDate, Weekday};
use rust_decimal::Decimal;

use super::lexicon::Role;
use crate::model::{NoticeId, Span, Stated};
use crate::source::Gap;

/// The classes that are not in the lexicon. A sign is its own class.
pub(super) mod class {
    /// A number with no unit.
    pub const FIGURE: &str = "FIGURE";
    /// The figure 0, with or without a unit.
    pub const ZERO: &str = "ZERO";
    /// An amount in rand or cents.
    pub const MONEY: &str = "MONEY";
    /// An amount in another country's money.
    pub const FOREIGN: &str = "FOREIGN";
    pub const PERCENT: &str = "PERCENT";
    /// What was meant as a figure, and is none.
    pub const GARBLED: &str = "GARBLED";
    pub const DATE: &str = "DATE";
    /// A month, with or without its year.
    pub const MONTH: &str = "MONTH";
    /// A year on its own. Only an announcement has them.
    pub const YEAR: &str = "YEAR";
    pub const TIME: &str = "TIME";
    /// A notice's number with its year.
    pub const NUMBER: &str = "NUMBER";
    pub const CONTRACT: &str = "CONTRACT";
    /// What was meant as a contract code, and is none.
    pub const GARBLED_CONTRACT: &str = "GARBLED_CONTRACT";
    /// A share code.
    pub const CODE: &str = "CODE";
    /// A company's name, as the rest of the notice has it.
    pub const NAME: &str = "NAME";
    /// A company's name that the rest of the notice does not bear out.
    pub const OTHER_NAME: &str = "OTHER_NAME";
    /// A letter or two that a formula may use.
    pub const SYMBOL: &str = "SYMBOL";
    /// The `2.` or `b)` that opens a paragraph.
    pub const NUMBERING: &str = "NUMBERING";
    /// A mail or web address.
    pub const ADDRESS: &str = "ADDRESS";
    pub const PHONE: &str = "PHONE";
    pub const TICK: &str = "TICK";
    pub const BOX: &str = "BOX";
    /// All the words of one of the exchange's standard sentences.
    pub const STANDARD: &str = "STANDARD";
    pub const UNKNOWN: &str = "UNKNOWN";
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token {
    pub class: &'static str,
    pub role: Role,
    pub span: Span,
    /// What parts it from the token before. A token that is glued to that one has `Word`.
    pub gap: Gap,
    pub case: Case,
    pub value: Value,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    /// It does not open with a letter.
    None,
    Lower,
    Capitalised,
    Capitals,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Value {
    None,
    /// A word that is written in capitals and is no share code.
    Abbreviation,
    Amount(Amount),
    Date(Date),
    Notice(NoticeId),
    /// What the standard sentence is.
    Standard(&'static str),
}

/// A figure with its currency and unit.
#[derive(Debug, Clone, Copy)]
pub(super) struct Amount {
    pub number: Number,
    pub unit: Unit,
    /// The digits alone.
    pub digits: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Number {
    Plain(Decimal),
    /// `1,660`: one comma before three digits is either grouping or a decimal comma.
    Either {
        grouped: Decimal,
        fractional: Decimal,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    None,
    Rand,
    /// Cents, with nothing to say whose.
    Cents,
    SouthAfricanCents,
    /// `R0.40 cents`, which people write for either.
    RandOrCents,
    Percent,
    Foreign,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Date {
    /// Absent where the words are no date, such as 31 February.
    pub day: Option<NaiveDate>,
    /// Without the weekday.
    pub span: Span,
    pub weekday: Option<Stated<Weekday>>,
}

impl Token {
    // Inlined, a comparison with a constant class is a few instructions and no call.
    #[inline(always)]
    pub fn is(&self, class: &str) -> bool {
        self.class == class
    }

    #[inline(always)]
    pub fn is_any(&self, classes: &[&str]) -> bool {
        classes.iter().any(|class| self.is(class))
    }

    pub const fn amount(&self) -> Option<Amount> {
        if let Value::Amount(amount) = self.value {
            Some(amount)
        } else {
            None
        }
    }

    pub const fn date(&self) -> Option<Date> {
        if let Value::Date(date) = self.value {
            Some(date)
        } else {
            None
        }
    }

    pub const fn is_value(&self) -> bool {
        matches!(self.value, Value::Amount(_) | Value::Date(_))
    }

    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::Line
    }

    /// Whether a sentence cannot end on it.
    pub fn expects_more(&self) -> bool {
        self.role == Role::Linking || self.is_any(&[",", "(", "=", "-", "+", "*", "/", "x"])
    }

    /// This token and all up to `last`, as one of another class.
    pub const fn joined(self, last: &Self, class: &'static str) -> Self {
        Self {
            class,
            role: Role::Plain,
            span: self.span.to(last.span),
            value: Value::None,
            ..self
        }
    }
}

/// Whether the edge of a table's cell parts any two of them.
pub(super) fn has_cells(tokens: &[Token]) -> bool {
    tokens.iter().skip(1).any(|token| token.gap == Gap::Cell)
}

/// From the first token to the last.
pub(super) fn extent(tokens: &[Token]) -> Span {
    match tokens {
        [] => Span::default(),
        [first, .., last] => first.span.to(last.span),
        [only] => only.span,
    }
}
