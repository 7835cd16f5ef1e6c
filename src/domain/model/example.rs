//! A notice's formulas, and the results in its worked examples.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Place;

/// A formula in words, such as `Adjusted price = Spot price - 0.40 (Special Dividend)`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Formula {
    /// What it defines.
    pub quantity: Quantity,
    /// The formula without its markup.
    pub text: String,
    /// Where it stands.
    #[serde(flatten)]
    pub place: Place,
}

/// One result in a worked example.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Example {
    /// What it is.
    pub quantity: Quantity,
    /// The printed figure, as a decimal.
    pub printed: String,
    /// The true value, to four more decimals than were printed. Absent if the working has none.
    pub computed: Option<String>,
    /// How the two compare.
    pub verdict: Verdict,
    /// Where the figure stands.
    #[serde(flatten)]
    pub place: Place,
}

super::macros::named_enum! {
    /// What a formula or a worked figure is.
    Quantity {
        /// The close less the cash dividend.
        SpotPrice = "spot-price",
        /// The spot price less the special dividend.
        AdjustedPrice = "adjusted-price",
        /// The multiplier of positions.
        FuturesFactor = "futures-factor",
        /// The multiplier of strikes.
        OptionsFactor = "options-factor",
        /// A strike after the adjustment.
        NewStrike = "new-strike",
        /// Any other arithmetic.
        Other = "other",
        /// A position after the adjustment, in contracts.
        NewPosition = "new-position",
    }
}

super::macros::named_enum! {
    /// How a printed figure compares with the true value, at its own precision. Better verdicts sort first.
    Verdict {
        /// It equals the true value.
        Exact = "exact",
        /// It is the true value rounded to nearest; a tie may go either way.
        Rounded = "rounded",
        /// It is the true value cut off, and rounding would have given another figure.
        Truncated = "truncated",
        /// None of these.
        Wrong = "wrong",
    }
}
