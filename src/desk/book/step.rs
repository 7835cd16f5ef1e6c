//! What is to be done to a book, and what becomes of one position.

use std::str::FromStr;

use chrono::NaiveDate;

use super::instruments::Instrument;
use crate::domain::engine::{Factors, StrikeRounding};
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

/// One event, with the factors to adjust by.
#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub notice: String,
    pub share: String,
    pub ex_date: Option<NaiveDate>,
    /// The notice's contracts. Where it has no list, none is called unlisted.
    pub listed: Vec<Contract>,
    pub factors: Factors,
}

/// What an event on its share means for a contract.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Treatment {
    Expired,
    Listed,
    Unlisted,
}

/// A position on an event's share, after the adjustment.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    /// The index of its step.
    pub step: usize,
    pub treatment: Treatment,
    pub quantity: i64,
    /// Only for an option that was adjusted.
    pub strike: Option<Rand>,
    pub is_tied: bool,
}

impl Step {
    pub fn new(notice: String, event: &Event, factors: Factors) -> Self {
        Self {
            notice,
            share: event.underlying.code.clone(),
            ex_date: event.ex_date,
            listed: event.contracts.clone(),
            factors,
        }
    }

    /// Notices list futures only, so an option goes by its future.
    pub(crate) fn treatment(&self, instrument: &Instrument) -> Treatment {
        let contract = &instrument.code.contract;
        let is_it =
            |listed: &Contract| listed.code == contract.code || listed.code == instrument.series;
        match contract.expiry.zip(self.ex_date) {
            Some((expiry, ex_date)) if expiry < ex_date => Treatment::Expired,
            _ if self.listed.is_empty() || self.listed.iter().any(is_it) => Treatment::Listed,
            _ => Treatment::Unlisted,
        }
    }
}

/// The note on a row that tied for the last contract. `reconcile` reads it back.
pub(crate) const TIE: &str = "tie for the last contract: review";
