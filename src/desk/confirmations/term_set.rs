//! The terms that one share is adjusted by, whoever gave them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::domain::engine::{Factor, Factors};
use crate::domain::model::{Dividend, Dividends, Event, Outcome, Rand, Record};

/// A term is absent where it is not stated, or is disputed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TermSet {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub underlying: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ldt: Option<NaiveDate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ex_date: Option<NaiveDate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub special_dividend: Option<Rand>,
    /// Zero where there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cash_dividend: Option<Rand>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position_factor: Option<Factor>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike_factor: Option<Factor>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Term {
    Underlying,
    Ldt,
    ExDate,
    Special,
    Cash,
    PositionFactor,
    StrikeFactor,
}

impl Term {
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
    pub const fn words(self) -> &'static str {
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

impl TermSet {
    /// What the record says of each share. A record that names no share still gives one set.
    pub fn read(record: &Record) -> Vec<Self> {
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

    fn of_event(event: &Event, outcome: Outcome) -> Self {
        let action = &event.action;
        let is_sure = |dividend| outcome == Outcome::Event && !action.disputed.contains(&dividend);
        Self {
            underlying: Some(event.underlying.code.clone()),
            ldt: event.ldt,
            ex_date: event.ex_date,
            special_dividend: action
                .special_dividend
                .filter(|_| is_sure(Dividend::Special)),
            cash_dividend: is_sure(Dividend::Cash)
                .then(|| action.cash_dividend.unwrap_or_default()),
            ..Self::default()
        }
    }

    /// These terms with `given` in their place. Factors and amounts exclude each other, and the later holds.
    pub fn overruled_by(&self, given: &Self) -> Self {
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
    pub fn reopened(mut self) -> Self {
        if self.adjusts_nothing() {
            (self.position_factor, self.strike_factor) = (None, None);
        }
        self
    }

    /// Whether they are the same but for the share.
    pub fn is_like(&self, other: &Self) -> bool {
        let mut rest = Term::ALL
            .into_iter()
            .filter(|&term| term != Term::Underlying);
        rest.all(|term| self.shown(term) == other.shown(term))
    }

    pub fn dividends(&self) -> Option<Dividends> {
        Some(Dividends::special(self.special_dividend?).with_cash(self.cash_dividend?))
    }

    pub fn factors(&self) -> Option<Factors> {
        Some(Factors {
            positions: self.position_factor?,
            strikes: self.strike_factor?,
        })
    }

    /// Whether a person has said that positions stay as they are.
    pub fn adjusts_nothing(&self) -> bool {
        [self.position_factor, self.strike_factor] == [Some(Factor::ONE); 2]
    }

    /// What must still be given before the share can be adjusted. A manual action wants factors, not amounts.
    pub fn missing(&self, outcome: Outcome) -> Vec<Term> {
        if self.adjusts_nothing() {
            return Vec::new();
        }
        let is_by_factors = self.factors().is_some()
            || (outcome == Outcome::Manual && self.special_dividend.is_none());
        let size = if is_by_factors {
            [Term::PositionFactor, Term::StrikeFactor]
        } else {
            [Term::Special, Term::Cash]
        };
        [Term::Underlying, Term::Ldt, Term::ExDate]
            .into_iter()
            .chain(size)
            .filter(|&term| self.shown(term).is_none())
            .collect()
    }

    /// Each term that is given, as `special dividend 0.45 (notice: 0.40)`.
    pub fn against(&self, read: &Self) -> Vec<String> {
        let line = |term: Term| {
            let value = self.shown(term)?;
            let other = read.shown(term).filter(|other| *other != value);
            let aside = other.map(|other| format!(" (notice: {other})"));
            Some(format!(
                "{} {value}{}",
                term.words(),
                aside.unwrap_or_default()
            ))
        };
        Term::ALL.into_iter().filter_map(line).collect()
    }

    fn shown(&self, term: Term) -> Option<String> {
        match term {
            Term::Underlying => self.underlying.clone(),
            Term::Ldt => self.ldt.map(|day| day.to_string()),
            Term::ExDate => self.ex_date.map(|day| day.to_string()),
            Term::Special => self.special_dividend.map(|amount| amount.to_string()),
            Term::Cash => self.cash_dividend.map(|amount| amount.to_string()),
            Term::PositionFactor => self.position_factor.map(|factor| factor.to_string()),
            Term::StrikeFactor => self.strike_factor.map(|factor| factor.to_string()),
        }
    }
}
