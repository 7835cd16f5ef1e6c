//! Everything that is known about one notice.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Dividend, Dividends, Event, Example, Extent, Finding, Formula, Notice, NoticeId, Place, Rand,
    Rule, Sentences, Source,
};

/// The version of the record format that this release writes.
pub(crate) const FORMAT_VERSION: u32 = 1;

/// One notice: its terms, its worked examples and its flaws.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Record {
    /// The version of this format.
    pub format_version: u32,
    /// The file that it was read from. All places refer to this file.
    pub source: Source,
    /// In a store, further files that gave the same terms.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_sources: Vec<Source>,
    /// How far it could be understood.
    pub outcome: Outcome,
    /// The header. Absent where there is no notice.
    pub notice: Option<Notice>,
    /// One event per underlying.
    pub events: Vec<Event>,
    /// For an incomplete notice, the dividends that could be read. They are not for computing with.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declared_amounts: Vec<Rand>,
    /// The formulas that state the method.
    pub formulas: Vec<Formula>,
    /// The hypothetical closing price of the first worked example.
    pub example_close: Option<Rand>,
    /// Each result in the worked examples, in order.
    pub examples: Vec<Example>,
    /// How much of the text was understood. Absent where no account was made: in a record from a release that made
    /// none, or of a notice that concerns no corporate action.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sentences: Option<Sentences>,
    /// The flaws, in the order of the text.
    pub findings: Vec<Finding>,
    /// Every place where each field is stated.
    pub(crate) trace: BTreeMap<Field, Vec<Extent>>,
}

impl Record {
    pub(crate) fn new(source: Source, outcome: Outcome) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            source,
            other_sources: Vec::new(),
            outcome,
            notice: None,
            events: Vec::new(),
            declared_amounts: Vec::new(),
            formulas: Vec::new(),
            example_close: None,
            examples: Vec::new(),
            sentences: None,
            findings: Vec::new(),
            trace: BTreeMap::new(),
        }
    }

    /// The notice's identity, if it has a number.
    pub fn id(&self) -> Option<NoticeId> {
        self.notice.as_ref()?.id
    }

    /// Every place where the source states `field`, in order, whether or not the statements agree.
    pub fn places(&self, field: Field) -> impl Iterator<Item = Place> {
        self.trace
            .get(&field)
            .into_iter()
            .flatten()
            .map(|extent| extent.0)
    }

    /// The amounts to compute an adjustment from.
    ///
    /// # Errors
    /// Refuses unless the notice is a complete event whose statements of the amounts all agree.
    pub fn dividends(&self) -> Result<Dividends, Refusal> {
        self.dividends_with(None, None)
    }

    /// As [`dividends`](Self::dividends), with amounts that the caller has confirmed in place of the notice's.
    ///
    /// # Errors
    /// Refuses unless the notice is a complete event and each disputed amount is given.
    pub fn dividends_with(
        &self,
        special: Option<Rand>,
        cash: Option<Rand>,
    ) -> Result<Dividends, Refusal> {
        let action = match (self.outcome, self.events.first()) {
            (Outcome::Event, Some(event)) => &event.action,
            (Outcome::Manual, _) => {
                return Err(Refusal::Manual(self.messages(Rule::ManualTreatment)));
            }
            (Outcome::Incomplete, _) => {
                return Err(Refusal::Incomplete(self.messages(Rule::MissingTerm)));
            }
            (Outcome::Unreadable, _) => {
                return Err(Refusal::Unreadable(self.messages(Rule::UnreadableFile)));
            }
            _ => return Err(Refusal::NoEvent),
        };
        let given = |dividend| {
            if dividend == Dividend::Special {
                special
            } else {
                cash
            }
        };
        let disputed: Vec<_> = action
            .disputed
            .iter()
            .copied()
            .filter(|&which| given(which).is_none())
            .collect();
        if !disputed.is_empty() {
            return Err(Refusal::Disputed(disputed));
        }
        let special = special
            .or(action.special_dividend)
            .ok_or(Refusal::NoEvent)?;
        Ok(
            Dividends::special(special)
                .with_cash(cash.or(action.cash_dividend).unwrap_or_default()),
        )
    }

    fn messages(&self, rule: Rule) -> String {
        let fired = self.findings.iter().filter(|finding| finding.rule == rule);
        fired
            .map(|finding| finding.message.as_str())
            .collect::<Vec<_>>()
            .join("; ")
    }
}

/// Why a record gives no amounts to compute with.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The engine does not model the action.
    #[error("the notice needs manual treatment: {0}")]
    Manual(String),
    /// A needed term is missing or ambiguous.
    #[error("the notice is incomplete: {0}")]
    Incomplete(String),
    /// The file could not be read.
    #[error("{0}")]
    Unreadable(String),
    /// There is no special dividend in it.
    #[error("it announces no special dividend")]
    NoEvent,
    /// The notice contradicts itself on these amounts.
    #[error("the notice's amounts are in dispute: it contradicts itself on the {}",
        .0.iter().map(|dividend| dividend.words()).collect::<Vec<_>>().join(" and the "))]
    Disputed(Vec<Dividend>),
}

super::named_enum! {
    /// How far a notice could be understood.
    Outcome {
        /// A complete event that the engine can compute.
        Event = "event",
        /// A corporate action that the engine does not model.
        Manual = "manual",
        /// A notice of a kind that the engine models, with a needed term missing or ambiguous.
        Incomplete = "incomplete",
        /// A JSE notice about something else.
        OtherNotice = "other-notice",
        /// Readable, and no JSE market notice.
        NotANotice = "not-a-notice",
        /// A file that could not be read.
        Unreadable = "unreadable",
    }
}

super::named_enum! {
    /// An extracted field that can be traced to its places in the source.
    Field {
        /// The notice's number.
        Number = "number",
        /// The notice's date.
        Date = "date",
        /// The subject.
        Subject = "subject",
        /// The ticked markets.
        Markets = "markets",
        /// The signatory's name.
        Signatory = "signatory",
        /// The signatory's position.
        Designation = "designation",
        /// The numbers of other notices.
        Amends = "amends",
        /// The share code.
        Underlying = "underlying",
        /// The company's name.
        Name = "name",
        /// The ex-date.
        ExDate = "ex_date",
        /// The last day to trade.
        Ldt = "ldt",
        /// The special dividend.
        SpecialDividend = "special_dividend",
        /// The cash dividend.
        CashDividend = "cash_dividend",
        /// The contract rows.
        Contracts = "contracts",
        /// The examples' closing price.
        ExampleClose = "example_close",
        /// The examples' old strike.
        ExampleStrike = "example_strike",
    }
}
