//! Everything that an announcement states about dividends, right or wrong.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::documents::parse::{DateRole, Declared, TaxBasis};
use crate::domain::model::{Dividend, Outlook, Rand, ShareClass, Span};

#[derive(Debug, Default)]
pub(crate) struct Announced {
    pub date: Option<NaiveDate>,
    pub codes: Vec<ListedCode>,
    /// The issuer is registered in another country, so its "cents" may not be South African.
    pub is_from_abroad: bool,
    /// Each dividend that is named, with or without an amount, in order.
    pub names: Vec<Option<Dividend>>,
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

/// An amount for one share.
#[derive(Debug, Clone)]
pub(crate) struct Payout {
    pub named: Option<Dividend>,
    /// It is called "dividends", and so may be two together.
    pub is_plural: bool,
    pub class: ShareClass,
    /// It is for shares with a letter, such as "N ordinary shares".
    pub is_lettered: bool,
    pub basis: TaxBasis,
    pub amount: DividendAmount,
    pub weight: Weight,
    pub citation: Citation,
}

/// A figure as a notice would read it, before its tax basis is known.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DividendAmount {
    pub value: Declared,
    /// It is said to be in rand or South African cents. Plain "cents" may be any country's.
    pub is_local: bool,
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
    pub role: DateRole,
    pub register: ShareRegister,
    pub class: ShareClass,
    /// Its label or heading speaks of a dividend.
    pub is_of_dividend: bool,
    /// The one dividend that they name.
    pub named: Option<Dividend>,
    pub citation: Citation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ShareRegister {
    Jse,
    Elsewhere,
    Unsaid,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Condition {
    pub state: Outlook,
    /// Absent if the sentence names nobody, or both.
    pub approver: Option<Approver>,
    /// The dividend that the sentence names.
    pub named: Option<Dividend>,
    pub sentence: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Approver {
    Shareholders,
    Regulator,
}

impl DividendAmount {
    /// The amount, if it has only one reading in rand.
    pub const fn certain(self) -> Option<Rand> {
        match self.value {
            Declared::Gross(amount) => Some(amount),
            _ => None,
        }
    }

    /// The figure as printed, if it is in another currency.
    pub const fn foreign(self) -> Option<Decimal> {
        match self.value {
            Declared::Foreign(printed) => printed,
            _ => None,
        }
    }
}
