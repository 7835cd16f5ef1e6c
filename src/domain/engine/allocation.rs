//! Shares out the extra contracts in a pool of positions, by the highest decimal fraction.

use std::cmp::Reverse;

use super::fraction::{Fraction, Product};

/// One holding after the adjustment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Allotment {
    pub contracts: u64,
    /// Its fraction equals another's, and only some of them got a contract for it.
    pub is_tied: bool,
}

/// `contracts` times the factor, to the nearest contract with halves up.
pub(crate) fn scaled(factor: Fraction, contracts: u64) -> Option<u64> {
    factor.times(contracts.into())?.nearest().try_into().ok()
}

/// Gives each holding the whole part of its exact share, and what is left of `total` to the highest fractions.
///
/// Among equal fractions, the earlier holding comes first. Absent on an overflow.
pub(crate) fn apportion(factor: Fraction, holdings: &[u64], total: u64) -> Option<Vec<Allotment>> {
    let shares: Vec<_> = holdings
        .iter()
        .map(|&contracts| factor.times(contracts.into()))
        .collect::<Option<_>>()?;
    let whole = |share: &Product| {
        Some(Allotment {
            contracts: share.whole.try_into().ok()?,
            is_tied: false,
        })
    };
    let mut allotments: Vec<Allotment> = shares.iter().map(whole).collect::<Option<_>>()?;
    let left = allotments.iter().try_fold(total, |left, allotment| {
        left.checked_sub(allotment.contracts)
    })?;

    let mut ranking: Vec<usize> = (0..holdings.len()).collect();
    ranking.sort_by_key(|&index| Reverse(shares[index].remainder));
    let (winners, losers) = ranking.split_at_checked(left.try_into().ok()?)?;
    for &index in winners {
        allotments[index].contracts += 1;
    }
    if let (Some(&last), Some(&next)) = (winners.last(), losers.first())
        && shares[last].remainder == shares[next].remainder
    {
        for (allotment, share) in allotments.iter_mut().zip(&shares) {
            allotment.is_tied = share.remainder == shares[last].remainder;
        }
    }
    Some(allotments)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allocate(numerator: u128, denominator: u128, holdings: &[u64]) -> Vec<(u64, bool)> {
        let factor = Fraction::new(numerator, denominator).unwrap();
        let allotments = apportion(
            factor,
            holdings,
            scaled(factor, holdings.iter().sum()).unwrap(),
        )
        .unwrap();
        allotments
            .iter()
            .map(|allotment| (allotment.contracts, allotment.is_tied))
            .collect()
    }

    #[test]
    fn the_highest_fraction_comes_first() {
        // 11.0 + 15.4 + 18.7 = 45.1
        assert_eq!(
            allocate(11, 10, &[10, 14, 17]),
            [(11, false), (15, false), (19, false)]
        );
    }

    #[test]
    fn only_a_tie_at_the_cut_is_marked() {
        assert_eq!(
            allocate(11, 10, &[5, 15, 10]),
            [(6, true), (16, true), (11, false)]
        );
        assert_eq!(
            allocate(11, 10, &[9, 19, 10]),
            [(10, false), (21, false), (11, false)]
        );
    }

    #[test]
    fn an_exact_half_goes_up_where_a_shortened_factor_would_miss_it() {
        // 3 * 7/6 is 3.5, and 3 * 1.1666... is just under.
        assert_eq!(allocate(7, 6, &[3]), [(4, false)]);
    }
}
