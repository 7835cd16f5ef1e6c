//! A derivative contract, as its code describes it.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A contract that a notice lists.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Contract {
    /// The code in capitals, with single spaces: `18JUN20 JSE PHY DN`, or `NTCQ` before April 2019.
    pub code: String,
    /// The share code inside it.
    pub underlying: String,
    /// The expiry date. Legacy codes have none.
    pub expiry: Option<NaiveDate>,
    /// How it settles. Unknown for legacy codes.
    pub settlement: Option<Settlement>,
    /// What it is, by its code. Unknown for legacy codes.
    pub kind: Option<ContractKind>,
    /// A CFD's base rate: `RODI` or `SABOR`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_rate: Option<String>,
    /// The instrument type printed beside the code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
}

super::macros::named_enum! {
    /// How a contract settles at expiry.
    Settlement {
        /// In shares (`PHY`).
        Physical = "physical",
        /// In cash (`CSH`).
        Cash = "cash",
    }
}

super::macros::named_enum! {
    /// The kind of derivative.
    ContractKind {
        /// A single-stock future.
        Future = "future",
        /// A dividend-neutral future (`DN`).
        DividendNeutral = "dividend-neutral",
        /// A contract for difference.
        Cfd = "cfd",
        /// An option.
        Option = "option",
    }
}
