//! What one event did to a book, in sum.

use super::entry::Position;
use super::step::{Outcome, Treatment};
use crate::domain::model::Rand;
use crate::text::display::count;

/// What one event did to a book, in rows and in contracts.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Totals {
    /// Rows that were adjusted.
    pub adjusted: usize,
    /// Positions on other shares.
    pub other_shares: usize,
    /// Rows that were left alone, since they expire before the ex-date.
    pub expired: usize,
    /// Long contracts, before and after.
    pub long: (u128, u128),
    /// Short contracts, before and after.
    pub short: (u128, u128),
    unlisted: usize,
    tied: usize,
    netted: usize,
    /// Options whose strike would be another cent under the other rounding.
    pub(super) rounding_matters: usize,
    pub(crate) highest_strike: Option<Rand>,
    /// A remark on each contract whose longs and shorts were equal, and no longer are.
    pub(super) unbalanced: Vec<String>,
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
