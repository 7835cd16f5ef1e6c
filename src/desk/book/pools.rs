//! Shares a pool's contracts out among its accounts, and then each account's share among its rows.

use std::cmp::Reverse;

use super::positions::PositionRow;
use crate::domain::engine::Fraction;
use crate::domain::engine::allocation::{Allotment, apportion, scaled};

/// One row of a pool, and its number of contracts.
pub(super) type Stake<'a> = (PositionRow<'a>, u64);

/// The index of each stake's entry, and its new size. Absent on an overflow.
///
/// Ties go to the larger holding and then to the earlier name, so the order of the rows never matters.
pub(super) fn allocate(
    stakes: &mut [Stake<'_>],
    factor: Fraction,
) -> Option<Vec<(usize, Allotment)>> {
    stakes.sort_by_cached_key(|&(held, contracts)| (held.account(), Reverse(contracts)));
    for alike in stakes.chunk_by_mut(|a, b| a.1 == b.1 && a.0.account() == b.0.account()) {
        alike.sort_by(|a, b| a.0.row.cells().cmp(b.0.row.cells()));
    }
    let mut holders: Vec<(u64, &[Stake<'_>])> = stakes
        .chunk_by(|a, b| a.0.account() == b.0.account())
        .map(|stakes| Some((sum(stakes.iter().map(|stake| stake.1))?, stakes)))
        .collect::<Option<_>>()?;
    holders.sort_by_key(|&(held, _)| Reverse(held));

    let held: Vec<u64> = holders.iter().map(|&(held, _)| held).collect();
    let total = scaled(factor, sum(held.iter().copied())?)?;
    let mut allotted = Vec::with_capacity(stakes.len());
    for (holder, (_, stakes)) in apportion(factor, &held, total)?.into_iter().zip(holders) {
        if let [(only, _)] = stakes {
            allotted.push((only.index, holder));
            continue;
        }
        let sizes: Vec<u64> = stakes.iter().map(|stake| stake.1).collect();
        let shares = apportion(factor, &sizes, holder.contracts)?;
        for (&(held, _), mut share) in stakes.iter().zip(shares) {
            share.is_tied |= holder.is_tied;
            allotted.push((held.index, share));
        }
    }
    Some(allotted)
}

fn sum(mut sizes: impl Iterator<Item = u64>) -> Option<u64> {
    sizes.try_fold(0, u64::checked_add)
}
