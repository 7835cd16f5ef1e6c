//! What a notice says about an event that was announced before it.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Rand;

/// What it takes to tie a notice to an earlier event, and to tell whether that event still stands.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FollowUp {
    /// What its words do to the event.
    pub stance: Stance,
    /// The words in it that may be a share's code or a company's name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<String>,
    /// The days that it calls the LDT.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ldts: Vec<NaiveDate>,
    /// The days that it calls the ex-date.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ex_dates: Vec<NaiveDate>,
    /// The days that should be one of the two.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_dates: Vec<NaiveDate>,
    /// The gross dividends that it states.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub amounts: Vec<Rand>,
}

super::macros::named_enum! {
    /// What a later notice's words do to an event.
    Stance {
        /// It corrects, moves, postpones or withdraws something.
        Alters = "alters",
        /// It is a reminder, denies a change, or gives the final factors.
        Confirms = "confirms",
        /// It is about an event or a notice, and does not say which of the two it does.
        Unclear = "unclear",
        /// It speaks of corporate actions only in passing.
        Mentions = "mentions",
    }
}
