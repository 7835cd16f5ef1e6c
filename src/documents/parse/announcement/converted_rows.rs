//! Tables that give a foreign dividend in each register's currency. The exchange rate tells which figure is which.

use rust_decimal::Decimal;

use super::amounts;
use super::statements::{Citation, Payout, Weight};
use crate::documents::parse::TaxBasis;
use crate::documents::parse::phrase::{self, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::Rand;
use crate::text::class::word;
use crate::text::token::Number;

/// The foreign dividend is among this many amounts before its table.
const REACH: usize = 4;

/// The amount in the South African row, if it is one of the `earlier` foreign amounts at that row's rate.
pub(super) fn find(sentence: &Sentence<'_>, earlier: &[Payout]) -> Option<Payout> {
    if !sentence.has_any(&[word::SOUTH_AFRICAN, word::RAND]) {
        return None;
    }
    let row = phrase::parse(Rule::find_converted_rows, sentence.tokens).pop()?;
    let [label @ .., rate, figure] = row.tokens else {
        return None;
    };
    let amount = amounts::read(figure, label).filter(|amount| amount.is_local)?;
    let rand = amount.certain()?;
    let Number::Plain(rate) = rate.amount()?.number else {
        return None;
    };
    let is_converted = |payout: &&Payout| match (payout.amount.foreign(), payout.basis) {
        (Some(printed), TaxBasis::Gross) => [printed, printed / Decimal::ONE_HUNDRED]
            .into_iter()
            .filter_map(|foreign| foreign.checked_mul(rate))
            .any(|exact| rand.is_rounded_from(Rand::new(exact))),
        _ => false,
    };
    let mut foreign = earlier.iter().rev().take(REACH).filter(is_converted);
    let named = foreign.clone().find(|it| it.weight >= Weight::Declared);
    Some(Payout {
        amount,
        weight: Weight::Gross,
        citation: Citation {
            value: figure.span,
            sentence: row.span(),
        },
        ..named.or_else(|| foreign.next())?.clone()
    })
}
