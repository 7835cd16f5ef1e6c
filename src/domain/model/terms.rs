//! What is known of a notice that gives no event.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Rand, Underlying};

/// The terms that an incomplete notice does settle. Nothing is computed from them until a person supplies the rest.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Terms {
    /// The shares. Empty if they cannot be told.
    pub underlyings: Vec<Underlying>,
    /// The last day to trade.
    pub ldt: Option<NaiveDate>,
    /// The ex-date.
    pub ex_date: Option<NaiveDate>,
    /// The special dividend, gross. Absent if it is missing or disputed.
    pub special_dividend: Option<Rand>,
    /// The cash dividend, gross: zero if the notice has none, and absent if it is missing or disputed.
    pub cash_dividend: Option<Rand>,
}
