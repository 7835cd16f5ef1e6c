//! Shares a pool's contracts out among its accounts, and then each account's share among its rows.

use std::cmp::Reverse;

use super::step::Outcome;
use crate::domain::engine::Fraction;
use crate::domain::engine::allocation::{apportion, scaled};

/// Gives the outcomes at the indices in `pool` their new quantities. Absent on an overflow.
///
/// Ties go to the larger holding and then to the earlier name, so the order of the rows never matters.
pub(super) fn allocate(
    outcomes: &mut [Outcome<'_>],
    mut pool: Vec<usize>,
    factor: Fraction,
) -> Option<()> {
    let size = |&index: &usize| outcomes[index].before.quantity.unsigned_abs();
    let key = |index: &usize| (outcomes[*index].held.account(), Reverse(size(index)));
    let cells = |&index: &usize| outcomes[index].held.row.cells();
    pool.sort_by_cached_key(key);
    for alike in pool.chunk_by_mut(|a, b| key(a) == key(b)) {
        alike.sort_by(|a, b| cells(a).cmp(cells(b)));
    }
    let mut holders: Vec<(u64, &[usize])> = pool
        .chunk_by(|a, b| key(a).0 == key(b).0)
        .map(|rows| Some((sum(rows.iter().map(size))?, rows)))
        .collect::<Option<_>>()?;
    holders.sort_by_key(|&(held, _)| Reverse(held));

    let held: Vec<u64> = holders.iter().map(|&(held, _)| held).collect();
    let total = scaled(factor, sum(held.iter().copied())?)?;
    let mut allotted = Vec::with_capacity(pool.len());
    for (holder, (_, rows)) in apportion(factor, &held, total)?.into_iter().zip(holders) {
        let shares = match rows {
            [_] => vec![holder],
            _ => apportion(
                factor,
                &Vec::from_iter(rows.iter().map(size)),
                holder.contracts,
            )?,
        };
        allotted.extend(rows.iter().zip(shares).map(|it| (it, holder.is_tied)));
    }
    for ((&index, share), is_holder_tied) in allotted {
        let outcome = &mut outcomes[index];
        outcome.after.quantity =
            i64::try_from(share.contracts).ok()? * outcome.before.quantity.signum();
        outcome.is_tied = share.is_tied || is_holder_tied;
    }
    Some(())
}

fn sum(mut sizes: impl Iterator<Item = u64>) -> Option<u64> {
    sizes.try_fold(0, u64::checked_add)
}
