//! Applies an adjustment to every position on the underlying.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::error::BookError;
use super::positions::{Book, Position};
use crate::engine::allocation::{Allotment, apportion, scaled};
use crate::engine::{Adjustment, StrikeRounding};
use crate::model::{Contract, Event, Rand};

/// How whole contracts come out of the factor.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Allocation {
    /// Round each pool's total, and give the extra contracts to the highest fractions
    #[default]
    Pooled,
    /// Round each position on its own
    Each,
}

#[derive(Clone, Copy)]
pub(crate) struct Method<'a> {
    pub event: &'a Event,
    pub adjustment: Adjustment,
    pub allocation: Allocation,
    pub rounding: StrikeRounding,
}

/// What the event means for a contract.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    OtherShare,
    Expired,
    Listed,
    Unlisted,
}

/// A position after the adjustment.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub quantity: i64,
    /// Only for an option that was adjusted.
    pub strike: Option<Rand>,
    pub treatment: Treatment,
    pub is_tied: bool,
}

pub(crate) struct Adjusted<'a> {
    pub(super) book: &'a Book,
    pub(super) event: &'a Event,
    pub(super) outcomes: Vec<Outcome>,
    pub totals: Totals,
}

/// Counts of rows, and of the contracts in the adjusted ones.
#[derive(Debug, Default)]
pub(crate) struct Totals {
    pub adjusted: usize,
    pub other_shares: usize,
    pub expired: usize,
    pub unlisted: usize,
    pub tied: usize,
    /// Options whose strike would be another cent under the other rounding.
    pub rounding_matters: usize,
    pub highest_strike: Option<Rand>,
    /// Before and after.
    pub long: (u128, u128),
    pub short: (u128, u128),
}

impl Treatment {
    fn of(contract: &Contract, event: &Event) -> Self {
        if contract.underlying != event.underlying.code {
            Self::OtherShare
        } else if contract
            .expiry
            .zip(event.ex_date)
            .is_some_and(|(expiry, ex_date)| expiry < ex_date)
        {
            Self::Expired
        } else if event
            .contracts
            .iter()
            .any(|listed| listed.code == contract.code)
        {
            Self::Listed
        } else {
            Self::Unlisted
        }
    }

    pub const fn adjusts(self) -> bool {
        matches!(self, Self::Listed | Self::Unlisted)
    }
}

impl Book {
    pub fn adjust<'a>(&'a self, method: Method<'a>) -> Result<Adjusted<'a>, BookError> {
        let treatments: Vec<Treatment> = self
            .codes
            .iter()
            .map(|code| Treatment::of(&code.contract, method.event))
            .collect();
        let mut outcomes = Vec::with_capacity(self.positions.len());
        let mut totals = Totals::default();
        let mut pool_numbers = HashMap::new();
        let mut pooled: Vec<(usize, usize)> = Vec::new();
        for (index, position) in self.positions.iter().enumerate() {
            let (treatment, row) = (treatments[position.code], self.row(index));
            let mut strike = None;
            if let Some(old) = position.strike.filter(|_| treatment.adjusts()) {
                let column = self.columns.strike.unwrap_or(self.columns.contract);
                let new = |rounding| {
                    method
                        .adjustment
                        .new_strike(old, rounding)
                        .map_err(|error| self.fault(row, column, error.to_string()))
                };
                totals.rounding_matters +=
                    usize::from(new(StrikeRounding::Nearest)? != new(StrikeRounding::Down)?);
                totals.highest_strike = totals.highest_strike.max(Some(old));
                strike = Some(new(method.rounding)?);
            }
            outcomes.push(Outcome {
                quantity: position.quantity,
                strike,
                treatment,
                is_tied: false,
            });
            if treatment.adjusts() && position.quantity != 0 {
                let member = self
                    .columns
                    .member
                    .map(|column| row.cell(column).trim().to_uppercase());
                let next = pool_numbers.len();
                let pool = match method.allocation {
                    Allocation::Pooled => *pool_numbers
                        .entry((
                            position.code,
                            position.strike,
                            position.right,
                            position.is_short,
                            member,
                        ))
                        .or_insert(next),
                    Allocation::Each => index,
                };
                pooled.push((pool, index));
            }
        }
        drop(pool_numbers);

        pooled.sort_unstable();
        for pool in pooled.chunk_by(|a, b| a.0 == b.0) {
            let mut rows: Vec<usize> = pool.iter().map(|&(_, index)| index).collect();
            self.allocate(&mut rows, &method.adjustment, &mut outcomes)
                .ok_or_else(|| {
                    self.fault(
                        self.row(pool[0].1),
                        self.columns.quantity,
                        "overflow: the new quantity is too large to compute exactly".to_owned(),
                    )
                })?;
        }
        for (position, outcome) in self.positions.iter().zip(&outcomes) {
            totals.count(position, outcome);
        }
        Ok(Adjusted {
            book: self,
            event: method.event,
            outcomes,
            totals,
        })
    }

    /// Shares a pool out among its accounts, and then each account's share among its rows.
    ///
    /// Ties go to the larger holding and then to the earlier name, so the order of the rows never matters.
    fn allocate(
        &self,
        rows: &mut [usize],
        adjustment: &Adjustment,
        outcomes: &mut [Outcome],
    ) -> Option<()> {
        let account = |index: usize| self.row(index).cell(self.columns.account).trim();
        let size = |index: usize| self.positions[index].quantity.unsigned_abs();
        rows.sort_by(|&a, &b| {
            let cells = |index| self.row(index).cells();
            (account(a), Reverse(size(a)))
                .cmp(&(account(b), Reverse(size(b))))
                .then_with(|| cells(a).cmp(cells(b)))
        });
        let holders = rows.chunk_by(|&a, &b| account(a) == account(b));
        let mut holders: Vec<(u64, &[usize])> = holders
            .map(|rows| Some((sum(rows.iter().map(|&index| size(index)))?, rows)))
            .collect::<Option<_>>()?;
        holders.sort_by_key(|&(held, _)| Reverse(held));

        let held: Vec<u64> = holders.iter().map(|&(held, _)| held).collect();
        let factor = adjustment.ratio;
        for (holder, (_, rows)) in
            apportion(factor, &held, scaled(factor, sum(held.iter().copied())?)?)?
                .into_iter()
                .zip(holders)
        {
            let mut give = |index: usize, allotment: Allotment| {
                outcomes[index].quantity = i64::try_from(allotment.contracts).ok()?
                    * self.positions[index].quantity.signum();
                outcomes[index].is_tied = holder.is_tied || allotment.is_tied;
                Some(())
            };
            if let [only] = *rows {
                give(only, holder)?;
                continue;
            }
            let sizes: Vec<u64> = rows.iter().map(|&index| size(index)).collect();
            rows.iter()
                .zip(apportion(factor, &sizes, holder.contracts)?)
                .try_for_each(|(&index, allotment)| give(index, allotment))?;
        }
        Some(())
    }
}

fn sum(mut sizes: impl Iterator<Item = u64>) -> Option<u64> {
    sizes.try_fold(0, u64::checked_add)
}

impl Totals {
    fn count(&mut self, before: &Position, after: &Outcome) {
        match after.treatment {
            Treatment::OtherShare => self.other_shares += 1,
            Treatment::Expired => self.expired += 1,
            Treatment::Listed | Treatment::Unlisted => {
                self.adjusted += 1;
                self.unlisted += usize::from(after.treatment == Treatment::Unlisted);
                self.tied += usize::from(after.is_tied);
                let side = if before.is_short {
                    &mut self.short
                } else {
                    &mut self.long
                };
                side.0 += u128::from(before.quantity.unsigned_abs());
                side.1 += u128::from(after.quantity.unsigned_abs());
            }
        }
    }
}
