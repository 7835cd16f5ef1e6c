//! Judges a printed figure at its own precision.

use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy::{MidpointAwayFromZero, MidpointTowardZero, ToZero};

use crate::domain::model::Verdict;

/// Compares `printed` with `truth`. A figure with fewer than `min_decimals` claims that the rest are zeros.
pub(crate) fn judge(printed: Decimal, truth: Decimal, min_decimals: u32) -> Verdict {
    let decimals = printed.scale().max(min_decimals);
    let is = |strategy| printed == truth.round_dp_with_strategy(decimals, strategy);
    if printed == truth {
        Verdict::Exact
    } else if is(MidpointAwayFromZero) || is(MidpointTowardZero) {
        Verdict::Rounded
    } else if is(ToZero) {
        Verdict::Truncated
    } else {
        Verdict::Wrong
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn verdicts() {
        for (printed, truth, min_decimals, verdict) in [
            ("91.1", "91.10", 2, Verdict::Exact),
            ("10.36", "10.3567", 2, Verdict::Rounded),
            ("10.35", "10.3567", 2, Verdict::Truncated),
            ("10.34", "10.3567", 2, Verdict::Wrong),
            ("29.31", "29.3004", 2, Verdict::Wrong),
            // A tie may go either way.
            ("10.35", "10.355", 2, Verdict::Rounded),
            ("10.36", "10.355", 2, Verdict::Rounded),
            // Too short, unless the digits left off are zeros.
            ("10.4", "10.3567", 2, Verdict::Wrong),
            ("95.4", "95.4028", 2, Verdict::Rounded),
            ("1.016", "1.015686", 4, Verdict::Wrong),
            ("1.0157", "1.015686", 4, Verdict::Rounded),
        ] {
            let judged = judge(
                printed.parse().unwrap(),
                truth.parse().unwrap(),
                min_decimals,
            );
            assert_eq!(judged, verdict, "{printed} for {truth}");
        }
    }
}
