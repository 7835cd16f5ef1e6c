//! What happens to one share.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Contract, Field, Rand, Ratio};

/// A corporate action on one underlying share.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Event {
    /// The share.
    pub underlying: Underlying,
    /// The day on which positions are adjusted. Only a manual action can lack it.
    pub ex_date: Option<NaiveDate>,
    /// The last day to trade. Only a manual action can lack it.
    pub ldt: Option<NaiveDate>,
    /// What the company does.
    pub action: Action,
    /// The contracts listed, in the notice's order. Unlisted contracts on the share are adjusted too.
    pub contracts: Vec<Contract>,
}

/// A listed share.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Underlying {
    /// The JSE share code, in capitals.
    pub code: String,
    /// The company's name as printed.
    pub name: Option<String>,
}

/// A corporate action and its amounts.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Action {
    /// The kind of action.
    #[serde(rename = "type")]
    pub kind: ActionKind,
    /// Further actions in the same notice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub combined_with: Vec<ActionKind>,
    /// `ZAR` where there are amounts.
    pub currency: Option<String>,
    /// The amount per share that the factors adjust for: a special dividend or a capital reduction.
    pub special_dividend: Option<Rand>,
    /// The ordinary dividend per share that goes ex on the same day.
    // A stored record that has lost this line is damaged, and does not mean "none".
    #[serde(deserialize_with = "Option::deserialize")]
    pub cash_dividend: Option<Rand>,
    /// The amounts on which the notice contradicts itself. The values above are then only the best supported.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub disputed: Vec<Dividend>,
    /// What a split, consolidation or capitalisation issue makes of a holding.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ratio: Option<Ratio>,
    /// The share's new code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub new_underlying: Option<String>,
    /// The price at which every contract is closed out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub close_out_price: Option<Rand>,
}

impl Action {
    /// Whether it has the ratio, the new code or the close-out price that `field` names.
    pub(crate) const fn has(&self, field: Field) -> bool {
        match field {
            Field::Ratio => self.ratio.is_some(),
            Field::NewUnderlying => self.new_underlying.is_some(),
            Field::CloseOutPrice => self.close_out_price.is_some(),
            _ => false,
        }
    }

    pub(crate) const fn new(kind: ActionKind) -> Self {
        Self {
            kind,
            combined_with: Vec::new(),
            currency: None,
            special_dividend: None,
            cash_dividend: None,
            disputed: Vec::new(),
            ratio: None,
            new_underlying: None,
            close_out_price: None,
        }
    }
}

super::macros::named_enum! {
    /// A kind of corporate action. The engine models the first two.
    ActionKind {
        /// A special dividend, with or without a cash dividend.
        SpecialDividend = "special-dividend",
        /// A reduction or repayment of capital.
        CapitalReduction = "capital-reduction",
        /// A rights offer.
        RightsOffer = "rights-offer",
        /// An unbundling or distribution in specie.
        Unbundling = "unbundling",
        /// A merger, take-over or scheme of arrangement.
        Merger = "merger",
        /// A capitalisation issue or scrip dividend.
        CapitalisationIssue = "capitalisation-issue",
        /// A share consolidation.
        Consolidation = "consolidation",
        /// A share split.
        Split = "split",
        /// An odd-lot offer.
        OddLotOffer = "odd-lot-offer",
        /// A change of name.
        NameChange = "name-change",
        /// A delisting.
        Delisting = "delisting",
        /// Any other corporate action.
        Other = "other",
    }
}

impl ActionKind {
    pub(crate) const fn is_modelled(self) -> bool {
        matches!(self, Self::SpecialDividend | Self::CapitalReduction)
    }

    pub(crate) const fn has_ratio(self) -> bool {
        matches!(
            self,
            Self::Split | Self::Consolidation | Self::CapitalisationIssue
        )
    }

    /// The name in a sentence.
    pub(crate) const fn words(self) -> &'static str {
        match self {
            Self::SpecialDividend => "special dividend",
            Self::CapitalReduction => "capital reduction",
            Self::RightsOffer => "rights offer",
            Self::Unbundling => "unbundling",
            Self::Merger => "merger or scheme",
            Self::CapitalisationIssue => "capitalisation issue",
            Self::Consolidation => "consolidation",
            Self::Split => "share split",
            Self::OddLotOffer => "odd-lot offer",
            Self::NameChange => "name change",
            Self::Delisting => "delisting",
            Self::Other => "corporate action",
        }
    }
}

super::macros::named_enum! {
    /// One of an action's two amounts.
    Dividend {
        /// The special dividend.
        Special = "special_dividend",
        /// The cash dividend.
        Cash = "cash_dividend",
    }
}

impl Dividend {
    /// The name in a sentence.
    pub(crate) const fn words(self) -> &'static str {
        match self {
            Self::Special => "special dividend",
            Self::Cash => "cash dividend",
        }
    }
}

/// The amounts per share that an adjustment is computed from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dividends {
    /// The special dividend.
    pub special: Rand,
    /// The cash dividend that goes ex on the same day; zero if there is none.
    pub cash: Rand,
}

impl Dividends {
    /// A special dividend alone.
    pub const fn special(special: Rand) -> Self {
        Self {
            special,
            cash: Rand::ZERO,
        }
    }

    /// The same, with a cash dividend going ex on the same day.
    #[must_use]
    pub const fn with_cash(self, cash: Rand) -> Self {
        Self { cash, ..self }
    }
}
