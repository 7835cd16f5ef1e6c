//! Everything that an announcement states about dividends, right or wrong.

use chrono::NaiveDate;
use rust_decimal::Decimal;

pub(super) use crate::domain::model::ShareClass;
use crate::domain::model::{Rand, Span};

#[derive(Debug, Default)]
pub(crate) struct Announced {
    pub date: Option<NaiveDate>,
    pub codes: Vec<ListedCode>,
    /// The issuer is registered in another country, so its "cents" may not be South African.
    pub is_from_abroad: bool,
    /// Each dividend that is named, with or without an amount, in order.
    pub names: Vec<Named>,
    pub payouts: Vec<Payout>,
    pub days: Vec<TimetableDay>,
    pub conditions: Vec<Condition>,
}

/// A value's place, and that of the sentence or row around it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Citation {
    pub value: Span,
    pub sentence: Span,
}

#[derive(Debug)]
pub(crate) struct ListedCode {
    pub code: String,
    pub security: Security,
    pub label: CodeLabel,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Security {
    Share,
    PreferenceShare,
    DepositaryReceipt,
}

/// What says that a code is the issuer's on the JSE, from the least sure to the surest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum CodeLabel {
    /// It opens the text, as SENS prints it.
    Masthead,
    /// `JSE: EXA`, or `Code: EXA`.
    Ticker,
    ShareCode,
    JseShareCode,
}

/// Which dividend some words name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Named {
    Special,
    /// Interim, final or ordinary.
    Ordinary,
    Unsaid,
}

/// An amount for one share.
#[derive(Debug, Clone)]
pub(crate) struct Payout {
    pub named: Named,
    /// It is called "dividends", and so may be two together.
    pub is_plural: bool,
    pub class: ShareClass,
    /// It is for shares with a letter, such as "N ordinary shares".
    pub is_lettered: bool,
    pub basis: TaxBasis,
    pub worth: Worth,
    pub weight: Weight,
    pub citation: Citation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TaxBasis {
    Gross,
    Net,
    /// It is the tax itself.
    Tax,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Worth {
    Rand(Rand),
    /// Cents, with nothing to say whose.
    Cents(Rand),
    /// Its unit or its comma can be read in two ways.
    Either(Rand, Rand),
    /// The figure as printed.
    Foreign(Decimal),
}

/// How plainly an amount is given as the dividend that is being declared.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// It has no name, or stands among other periods' figures.
    Loose,
    /// It may be the sum for a year.
    Mentioned,
    /// It is called the interim or the final dividend.
    Instalment,
    Declared,
    /// It is called the gross dividend.
    Gross,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct TimetableDay {
    pub day: NaiveDate,
    pub milestone: Milestone,
    pub register: Register,
    pub class: ShareClass,
    /// The dividend that its label or heading names. Absent if they speak of none.
    pub dividend: Option<Named>,
    pub citation: Citation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Milestone {
    Ldt,
    ExDate,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Register {
    Jse,
    Elsewhere,
    Unsaid,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Condition {
    pub state: ConditionState,
    /// Absent if the sentence names nobody, or both.
    pub approver: Option<Approver>,
    /// The dividend that the sentence names.
    pub named: Named,
    pub sentence: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ConditionState {
    Pending,
    Met,
    CalledOff,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Approver {
    Shareholders,
    Regulator,
}

impl Worth {
    /// What it may be in rand.
    pub fn readings(self) -> impl Iterator<Item = Rand> {
        let readings = match self {
            Self::Rand(amount) | Self::Cents(amount) => [Some(amount), None],
            Self::Either(first, second) => [Some(first), Some(second)],
            Self::Foreign(_) => [None, None],
        };
        readings.into_iter().flatten()
    }
}
