//! What one event did to a book, in sum.

use super::entry::Position;
use super::step::{Outcome, Treatment};
use crate::domain::model::Rand;
use crate::text::display::count;

/// Counts of rows, and of the contracts in the adjusted ones.
#[derive(Debug, Default)]
pub(crate) struct Totals {
    pub adjusted: usize,
    pub other_shares: usize,
    pub expired: usize,
    pub unlisted: usize,
    pub tied: usize,
    pub netted: usize,
    /// Options whose strike would be another cent under the other rounding.
    pub rounding_matters: usize,
    pub highest_strike: Option<Rand>,
    /// Before and after.
    pub long: (u128, u128),
    pub short: (u128, u128),
    /// A remark on each contract whose longs and shorts were equal, and no longer are.
    pub unbalanced: Vec<String>,
}

impl Totals {
    pub(crate) fn count(&mut self, before: &Position, after: &Outcome) {
        if after.treatment == Treatment::Expired {
            self.expired += 1;
            return;
        }
        self.adjusted += 1;
        self.unlisted += usize::from(after.treatment == Treatment::Unlisted);
        self.tied += usize::from(after.is_tied);
        self.netted += usize::from(before.is_netted);
        self.highest_strike = self.highest_strike.max(before.strike);
        let side = if before.is_short {
            &mut self.short
        } else {
            &mut self.long
        };
        side.0 += u128::from(before.quantity.unsigned_abs());
        side.1 += u128::from(after.quantity.unsigned_abs());
    }

    /// What a person should look at before posting.
    pub fn to_review(&self) -> Vec<String> {
        let remarks = [
            (self.tied, "in a tie for the last contract"),
            (
                self.unlisted,
                "adjusted in a contract that the notice does not list",
            ),
            (self.expired, "left alone, expiring before the ex-date"),
            (
                self.netted,
                "both long and short, adjusted as the net position",
            ),
            (
                self.rounding_matters,
                "with a new strike that the other strike rounding would move by a cent",
            ),
        ];
        let remarks = remarks.into_iter().filter(|&(rows, _)| rows > 0);
        remarks
            .map(|(rows, remark)| format!("{} {remark}", count(rows, "row")))
            .chain(self.unbalanced.iter().cloned())
            .collect()
    }
}
