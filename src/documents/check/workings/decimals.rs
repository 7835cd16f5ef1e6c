//! How many decimals to show of a true value, beside the figure that was printed for it.

use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy::MidpointAwayFromZero;

use crate::documents::parse::{Figure, Term};

/// `value` as `figure` should have printed it.
pub(super) fn like(value: Decimal, figure: Figure, term: Term) -> Decimal {
    with_decimals(value, figure.value.scale().max(term.min_decimals()))
}

/// `value` to four more decimals than `figure`, without needless zeros.
pub(super) fn longer(value: Decimal, figure: Figure) -> Decimal {
    let value = with_decimals(value, figure.value.scale() + 4).normalize();
    with_decimals(value, value.scale().max(figure.value.scale()))
}

fn with_decimals(value: Decimal, decimals: u32) -> Decimal {
    let mut value = value.round_dp_with_strategy(decimals, MidpointAwayFromZero);
    value.rescale(decimals.min(Decimal::MAX_SCALE));
    value
}
