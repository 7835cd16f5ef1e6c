//! The terms that one share is adjusted by, whoever gave them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::domain::engine::{Factor, Factors};
use crate::domain::model::{Dividend, Dividends, Event, NoticeId, Outcome, Rand, Ratio, Record};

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
    /// The shares held before and after, in place of the amounts or the factors.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ratio: Option<Ratio>,
    /// The code that positions move to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new_underlying: Option<String>,
    /// The price that positions are closed at, in place of any other adjustment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub close_out_price: Option<Rand>,
    /// The notice whose action on the same share and evening comes before this one's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<NoticeId>,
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
    /// The shares held before and after.
    Ratio,
    /// The share's new code.
    NewUnderlying,
    /// The price that positions are closed at.
    CloseOutPrice,
    /// The notice that comes first.
    After,
}

impl TermName {
    const ALL: [Self; 11] = [
        Self::Underlying,
        Self::Ldt,
        Self::ExDate,
        Self::Special,
        Self::Cash,
        Self::PositionFactor,
        Self::StrikeFactor,
        Self::Ratio,
        Self::NewUnderlying,
        Self::CloseOutPrice,
        Self::After,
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
            Self::Ratio => "ratio",
            Self::NewUnderlying => "new code",
            Self::CloseOutPrice => "close-out price",
            Self::After => "after",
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

    /// These terms with `given` in their place. Amounts, factors, a ratio and a close-out exclude each other, and the later holds.
    pub(crate) fn overruled_by(&self, given: &Self) -> Self {
        let mut kept = self.clone();
        if given.has_amount() || given.is_by_hand() {
            (kept.position_factor, kept.strike_factor) = (None, None);
            (kept.ratio, kept.close_out_price) = (None, None);
        }
        if given.is_by_hand() {
            (kept.special_dividend, kept.cash_dividend) = (None, None);
        }
        if given.close_out_price.is_some() || given.adjusts_nothing() {
            kept.new_underlying = None;
        }
        kept.close_out_price
            .take_if(|_| given.new_underlying.is_some());
        Self {
            underlying: given.underlying.clone().or(kept.underlying),
            ldt: given.ldt.or(kept.ldt),
            ex_date: given.ex_date.or(kept.ex_date),
            special_dividend: given.special_dividend.or(kept.special_dividend),
            cash_dividend: given.cash_dividend.or(kept.cash_dividend),
            position_factor: given.position_factor.or(kept.position_factor),
            strike_factor: given.strike_factor.or(kept.strike_factor),
            ratio: given.ratio.or(kept.ratio),
            new_underlying: given.new_underlying.clone().or(kept.new_underlying),
            close_out_price: given.close_out_price.or(kept.close_out_price),
            after: given.after.or(kept.after),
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

    /// Those that a person gave, or that a ratio has. They need no close.
    pub(crate) fn factors(&self) -> Option<Factors> {
        if let Some(ratio) = self.ratio {
            return Factors::of_ratio(ratio);
        }
        Some(Factors {
            positions: self.position_factor?,
            strikes: self.strike_factor?,
        })
    }

    pub(crate) const fn has_amount(&self) -> bool {
        self.special_dividend.is_some() || self.cash_dividend.is_some()
    }

    /// Whether factors, a ratio or a close-out price stand in place of the amounts.
    pub(crate) fn is_by_hand(&self) -> bool {
        self.factors().is_some() || self.close_out_price.is_some()
    }

    /// Whether the adjustment is worked out from the close.
    #[cfg(feature = "desk")]
    pub(crate) fn needs_close(&self, outcome: Outcome) -> bool {
        self.special_dividend.is_some() || self.missing(outcome).contains(&TermName::Special)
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
        let size: &[TermName] = match outcome {
            _ if self.is_by_hand() => &[],
            Outcome::Manual | Outcome::OtherNotice
                if self.new_underlying.is_some() && !self.has_amount() =>
            {
                &[]
            }
            Outcome::Manual if self.special_dividend.is_none() => {
                &[TermName::PositionFactor, TermName::StrikeFactor]
            }
            _ => &[TermName::Special, TermName::Cash],
        };
        [TermName::Underlying, TermName::Ldt, TermName::ExDate]
            .into_iter()
            .chain(size.iter().copied())
            .filter(|&term| self.shown(term).is_none())
            .collect()
    }

    /// Each term that is given, as `special dividend 0.45 (notice: 0.40)`.
    pub(crate) fn against(&self, read: &Self, whose: &str) -> Vec<String> {
        let line = |term: TermName| {
            let value = self.shown(term)?;
            let other = read.shown(term).filter(|other| *other != value);
            let aside = other.map(|other| format!(" ({whose} {other})"));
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
            TermName::Ratio => self.ratio.map(|ratio| ratio.to_string()),
            TermName::NewUnderlying => self.new_underlying.clone(),
            TermName::CloseOutPrice => self.close_out_price.map(|price| price.to_string()),
            TermName::After => self.after.map(|notice| notice.to_string()),
        }
    }
}
