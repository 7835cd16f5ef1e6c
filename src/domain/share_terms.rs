//! The terms that one share is adjusted by, whoever gave them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::domain::engine::{Factor, Factors};
use crate::domain::model::{Dividend, Dividends, Event, Outcome, Rand, Record};

/// The terms that one share is adjusted by. A term is absent where it is not stated, or is disputed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ShareTerms {
    /// The share's code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub underlying: Option<String>,
    /// The last day to trade.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ldt: Option<NaiveDate>,
    /// The day on which positions are adjusted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ex_date: Option<NaiveDate>,
    /// Gross, for each share.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub special_dividend: Option<Rand>,
    /// The dividend that goes ex on the same day. Zero where there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cash_dividend: Option<Rand>,
    /// What positions are multiplied by, in place of the amounts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position_factor: Option<Factor>,
    /// What strikes are multiplied by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike_factor: Option<Factor>,
}

/// One of a share's terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermName {
    /// The share's code.
    Underlying,
    /// The last day to trade.
    Ldt,
    /// The ex-date.
    ExDate,
    /// The special dividend.
    Special,
    /// The cash dividend.
    Cash,
    /// What positions are multiplied by.
    PositionFactor,
    /// What strikes are multiplied by.
    StrikeFactor,
}

impl TermName {
    const ALL: [Self; 7] = [
        Self::Underlying,
        Self::Ldt,
        Self::ExDate,
        Self::Special,
        Self::Cash,
        Self::PositionFactor,
        Self::StrikeFactor,
    ];

    /// The name in a sentence.
    pub(crate) const fn words(self) -> &'static str {
        match self {
            Self::Underlying => "share",
            Self::Ldt => "LDT",
            Self::ExDate => "ex-date",
            Self::Special => Dividend::Special.words(),
            Self::Cash => Dividend::Cash.words(),
            Self::PositionFactor => "position factor",
            Self::StrikeFactor => "strike factor",
        }
    }
}

impl ShareTerms {
    /// What the record says of each share. A record that names no share still gives one set.
    pub(crate) fn read(record: &Record) -> Vec<Self> {
        if !record.events.is_empty() {
            let of_event = |event| Self::of_event(event, record.outcome);
            return record.events.iter().map(of_event).collect();
        }
        let known = record.terms.clone().unwrap_or_default();
        let of_share = |underlying| Self {
            underlying,
            ldt: known.ldt,
            ex_date: known.ex_date,
            special_dividend: known.special_dividend,
            cash_dividend: known.cash_dividend,
            ..Self::default()
        };
        match &known.underlyings[..] {
            [] => vec![of_share(None)],
            shares => shares
                .iter()
                .map(|share| of_share(Some(share.code.clone())))
                .collect(),
        }
    }

    /// The event's terms, with each disputed amount as the notice best supports it.
    pub(crate) fn best_supported(event: &Event) -> Self {
        Self {
            underlying: Some(event.underlying.code.clone()),
            ldt: event.ldt,
            ex_date: event.ex_date,
            special_dividend: event.action.special_dividend,
            cash_dividend: Some(event.action.cash_dividend.unwrap_or_default()),
            ..Self::default()
        }
    }

    fn of_event(event: &Event, outcome: Outcome) -> Self {
        let is_sure =
            |dividend| outcome == Outcome::Event && !event.action.disputed.contains(&dividend);
        let mut terms = Self::best_supported(event);
        (terms.special_dividend).take_if(|_| !is_sure(Dividend::Special));
        terms.cash_dividend.take_if(|_| !is_sure(Dividend::Cash));
        terms
    }

    /// Terms that say that positions stay as they are.
    pub fn no_adjustment() -> Self {
        Self {
            position_factor: Some(Factor::ONE),
            strike_factor: Some(Factor::ONE),
            ..Self::default()
        }
    }

    /// These terms with `given` in their place. Factors and amounts exclude each other, and the later holds.
    pub(crate) fn overruled_by(&self, given: &Self) -> Self {
        let mut kept = self.clone();
        if given.factors().is_some() {
            (kept.special_dividend, kept.cash_dividend) = (None, None);
        } else if given.special_dividend.or(given.cash_dividend).is_some() {
            (kept.position_factor, kept.strike_factor) = (None, None);
        }
        Self {
            underlying: given.underlying.clone().or(kept.underlying),
            ldt: given.ldt.or(kept.ldt),
            ex_date: given.ex_date.or(kept.ex_date),
            special_dividend: given.special_dividend.or(kept.special_dividend),
            cash_dividend: given.cash_dividend.or(kept.cash_dividend),
            position_factor: given.position_factor.or(kept.position_factor),
            strike_factor: given.strike_factor.or(kept.strike_factor),
        }
    }

    /// Without any word that nothing is adjusted. That holds only until the next confirmation.
    pub(crate) fn reopened(mut self) -> Self {
        if self.adjusts_nothing() {
            (self.position_factor, self.strike_factor) = (None, None);
        }
        self
    }

    /// Whether they are the same but for the share.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let mut rest = TermName::ALL
            .into_iter()
            .filter(|&term| term != TermName::Underlying);
        rest.all(|term| self.shown(term) == other.shown(term))
    }

    pub(crate) fn dividends(&self) -> Option<Dividends> {
        Some(Dividends::special(self.special_dividend?).with_cash(self.cash_dividend?))
    }

    pub(crate) fn factors(&self) -> Option<Factors> {
        Some(Factors {
            positions: self.position_factor?,
            strikes: self.strike_factor?,
        })
    }

    /// Whether a person has said that positions stay as they are.
    pub(crate) fn adjusts_nothing(&self) -> bool {
        [self.position_factor, self.strike_factor] == [Some(Factor::ONE); 2]
    }

    /// What must still be given before the share can be adjusted. A manual action wants factors, not amounts.
    pub(crate) fn missing(&self, outcome: Outcome) -> Vec<TermName> {
        if self.adjusts_nothing() {
            return Vec::new();
        }
        let is_by_factors = self.factors().is_some()
            || (outcome == Outcome::Manual && self.special_dividend.is_none());
        let size = if is_by_factors {
            [TermName::PositionFactor, TermName::StrikeFactor]
        } else {
            [TermName::Special, TermName::Cash]
        };
        [TermName::Underlying, TermName::Ldt, TermName::ExDate]
            .into_iter()
            .chain(size)
            .filter(|&term| self.shown(term).is_none())
            .collect()
    }

    /// Each term that is given, as `special dividend 0.45 (notice: 0.40)`.
    pub(crate) fn against(&self, read: &Self) -> Vec<String> {
        let line = |term: TermName| {
            let value = self.shown(term)?;
            let other = read.shown(term).filter(|other| *other != value);
            let aside = other.map(|other| format!(" (notice: {other})"));
            Some(format!(
                "{} {value}{}",
                term.words(),
                aside.unwrap_or_default()
            ))
        };
        TermName::ALL.into_iter().filter_map(line).collect()
    }

    fn shown(&self, term: TermName) -> Option<String> {
        match term {
            TermName::Underlying => self.underlying.clone(),
            TermName::Ldt => self.ldt.map(|day| day.to_string()),
            TermName::ExDate => self.ex_date.map(|day| day.to_string()),
            TermName::Special => self.special_dividend.map(|amount| amount.to_string()),
            TermName::Cash => self.cash_dividend.map(|amount| amount.to_string()),
            TermName::PositionFactor => self.position_factor.map(|factor| factor.to_string()),
            TermName::StrikeFactor => self.strike_factor.map(|factor| factor.to_string()),
        }
    }
}
