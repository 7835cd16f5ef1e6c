//! Shares a pool's contracts out among its accounts, and then each account's share among its rows.

use std::cmp::Reverse;

use super::positions::PositionRow;
use super::sheets::Row;
use crate::domain::engine::Ratio;
use crate::domain::engine::allocation::{Allotment, apportion, scaled};

/// One row of a pool.
pub(super) struct Stake<'a> {
    /// The index of its entry.
    pub index: usize,
    account: &'a str,
    contracts: u64,
    row: Row<'a>,
}

impl<'a> Stake<'a> {
    pub fn of(held: PositionRow<'a>) -> Self {
        Self {
            index: held.index,
            account: held.account(),
            contracts: held.position.quantity.unsigned_abs(),
            row: held.row,
        }
    }
}

/// Each stake's entry and new size. Absent on an overflow.
///
/// Ties go to the larger holding and then to the earlier name, so the order of the rows never matters.
pub(super) fn allocate(stakes: &mut [Stake<'_>], factor: Ratio) -> Option<Vec<(usize, Allotment)>> {
    stakes.sort_by(|a, b| {
        (a.account, Reverse(a.contracts))
            .cmp(&(b.account, Reverse(b.contracts)))
            .then_with(|| a.row.cells().cmp(b.row.cells()))
    });
    let mut holders: Vec<(u64, &[Stake<'_>])> = stakes
        .chunk_by(|a, b| a.account == b.account)
        .map(|stakes| Some((sum(stakes.iter().map(|stake| stake.contracts))?, stakes)))
        .collect::<Option<_>>()?;
    holders.sort_by_key(|&(held, _)| Reverse(held));

    let held: Vec<u64> = holders.iter().map(|&(held, _)| held).collect();
    let total = scaled(factor, sum(held.iter().copied())?)?;
    let mut allotted = Vec::with_capacity(stakes.len());
    for (holder, (_, stakes)) in apportion(factor, &held, total)?.into_iter().zip(holders) {
        if let [only] = stakes {
            allotted.push((only.index, holder));
            continue;
        }
        let sizes: Vec<u64> = stakes.iter().map(|stake| stake.contracts).collect();
        for (stake, mut share) in stakes
            .iter()
            .zip(apportion(factor, &sizes, holder.contracts)?)
        {
            share.is_tied |= holder.is_tied;
            allotted.push((stake.index, share));
        }
    }
    Some(allotted)
}

fn sum(mut sizes: impl Iterator<Item = u64>) -> Option<u64> {
    sizes.try_fold(0, u64::checked_add)
}
