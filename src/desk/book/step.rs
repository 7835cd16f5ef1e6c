//! What is to be done to a book, and what becomes of one position.

use std::borrow::Cow;
use std::str::FromStr;

use chrono::NaiveDate;

use super::instruments::{Instrument, on_share};
use super::positions::PositionRow;
use crate::domain::engine::{Adjustment, Factors, StrikeRounding};
use crate::domain::model::macros::named_enum;
use crate::domain::model::{Contract, Event, Rand};

named_enum! {
    /// How whole contracts come out of the factor.
    #[derive(Default)]
    Allocation {
        /// Round each pool's total, and give the extra contracts to the highest fractions.
        #[default]
        Pooled = "pooled",
        /// Round each position on its own.
        Each = "each",
    }
}

impl FromStr for Allocation {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|way| way.name() == text).copied();
        found.ok_or_else(|| format!("expected pooled or each, but found {text:?}"))
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Method {
    pub allocation: Allocation,
    pub rounding: StrikeRounding,
}

/// What an event does to the positions on its share.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Multiplies positions and strikes: a dividend, a split or the like.
    Scale(Factors),
    /// Moves them to the share's new code.
    Recode(String),
    ScaleAndRecode(Factors, String),
    /// Closes them at the share's price.
    CloseOut(Rand),
}

impl Effect {
    pub const fn factors(&self) -> Option<Factors> {
        match self {
            Self::Scale(factors) | Self::ScaleAndRecode(factors, _) => Some(*factors),
            _ => None,
        }
    }

    pub fn new_share(&self) -> Option<&str> {
        match self {
            Self::Recode(code) | Self::ScaleAndRecode(_, code) => Some(code),
            _ => None,
        }
    }

    pub const fn price(&self) -> Option<Rand> {
        match self {
            Self::CloseOut(price) => Some(*price),
            _ => None,
        }
    }
}

impl From<Adjustment> for Effect {
    fn from(adjustment: Adjustment) -> Self {
        Self::Scale(adjustment.into())
    }
}

/// One event, and what to do for it.
#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub notice: String,
    pub share: String,
    pub ex_date: Option<NaiveDate>,
    /// The notice's contracts. Where it has no list, none is called unlisted.
    pub listed: Vec<Contract>,
    pub effect: Effect,
}

/// What an event on its share means for a contract.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Treatment {
    Expired,
    Listed,
    Unlisted,
}

/// What a position is in, and how large it is, before or after a step.
#[derive(Clone, Copy)]
pub(crate) struct Holding<'a> {
    pub share: &'a str,
    /// With the book's own sign.
    pub quantity: i64,
    pub strike: Option<Rand>,
}

impl<'a> Holding<'a> {
    /// As the book has it.
    pub(super) fn of(held: PositionRow<'a>) -> Self {
        Self {
            share: held.instrument.share(),
            quantity: held.position.quantity,
            strike: held.position.strike,
        }
    }
}

/// What one step did to one position.
pub(crate) struct Outcome<'a> {
    pub held: PositionRow<'a>,
    pub step: &'a Step,
    pub treatment: Treatment,
    pub before: Holding<'a>,
    pub after: Holding<'a>,
    pub is_tied: bool,
}

impl<'a> Outcome<'a> {
    /// The contract's code, on the holding's share and at its strike.
    pub fn code(&self, holding: Holding<'_>) -> Cow<'a, str> {
        let code = &self.held.instrument.code;
        let text = match holding.strike {
            Some(strike) if holding.strike != self.held.position.strike => {
                code.at_strike(strike).into()
            }
            _ => Cow::from(&code.contract.code),
        };
        if holding.share == code.contract.underlying {
            return text;
        }
        on_share(&text, holding.share).into()
    }

    /// `17JUN21 AEL PHY 11.30 call`, however the book gives an option's terms.
    pub(super) fn contract_name(&self, holding: Holding<'_>) -> String {
        let mut parts = vec![on_share(&self.held.instrument.series, holding.share)];
        parts.extend(holding.strike.map(|it| it.to_string()));
        parts.extend(self.held.position.right.map(|it| it.to_string()));
        parts.join(" ")
    }

    /// Whether it is closed and opened again, as an option is, and any contract whose share gets a new code.
    pub fn is_reopened(&self) -> bool {
        let is_other = self.after.strike.is_some() || self.after.share != self.before.share;
        is_other && self.treatment != Treatment::Expired && self.step.effect.price().is_none()
    }

    /// Whether a factor has taken all of its contracts away.
    pub fn is_emptied(&self) -> bool {
        self.before.quantity != 0 && self.after.quantity == 0 && self.step.effect.price().is_none()
    }
}

impl Step {
    pub fn new(notice: String, event: &Event, effect: Effect) -> Self {
        Self {
            notice,
            share: event.underlying.code.clone(),
            ex_date: event.ex_date,
            listed: event.contracts.clone(),
            effect,
        }
    }

    /// Notices list futures only, so an option goes by its future.
    pub(crate) fn treatment(&self, instrument: &Instrument) -> Treatment {
        let contract = &instrument.code.contract;
        let codes = [&contract.code, &instrument.series].map(|it| on_share(it, &self.share));
        let is_it = |listed: &Contract| codes.contains(&listed.code);
        match contract.expiry.zip(self.ex_date) {
            Some((expiry, ex_date)) if expiry < ex_date => Treatment::Expired,
            _ if self.listed.is_empty() || self.listed.iter().any(is_it) => Treatment::Listed,
            _ => Treatment::Unlisted,
        }
    }
}

/// The note on a row that tied for the last contract. `reconcile` reads it back.
pub(crate) const TIE: &str = "tie for the last contract: review";
