//! For each account, its old and new positions, in a form to filter and send to the client.

use super::value::{CellValue, Rows};
use crate::desk::book::Adjusted;
use crate::desk::book::step::{Holding, Outcome, Treatment};

/// In the order of the accounts.
pub(super) struct Advices<'a>(Vec<&'a Outcome<'a>>);

impl<'a> Advices<'a> {
    pub fn new(adjusted: &'a Adjusted<'a>) -> Self {
        let is_changed =
            |it: &&Outcome<'_>| it.treatment != Treatment::Expired && it.before.quantity != 0;
        let mut outcomes = Vec::from_iter(adjusted.outcomes.iter().filter(is_changed));
        outcomes.sort_by_cached_key(|it| (it.held.account(), it.held.member()));
        Self(outcomes)
    }
}

impl Rows for Advices<'_> {
    fn headings(&self) -> Vec<&str> {
        let headings = "account member notice ex_date call_put old_contract old_strike old_position new_contract \
                        new_strike new_position position_factor strike_factor close_out_price";
        headings.split(' ').collect()
    }

    fn each<E>(&self, mut take: impl FnMut(&[CellValue<'_>]) -> Result<(), E>) -> Result<(), E> {
        self.0.iter().try_for_each(|outcome| {
            let (held, step) = (outcome.held, outcome.step);
            let holding = |it: Holding<'_>| {
                let position = CellValue::Count(held.position.signed(it.quantity));
                let contract = CellValue::Text(outcome.code(it));
                [
                    Some(contract),
                    it.strike.map(CellValue::Amount),
                    Some(position),
                ]
            };
            let whose = [
                Some(CellValue::of(held.account())),
                held.member().map(CellValue::of),
                Some(CellValue::of(&step.notice)),
                step.ex_date.map(CellValue::Date),
                held.position
                    .right
                    .map(|it| CellValue::Text(it.to_string().into())),
            ];
            let terms = [
                step.effect.factors().map(|it| it.positions.into()),
                step.effect.factors().map(|it| it.strikes.into()),
                step.effect.price().map(CellValue::Amount),
            ];
            let holdings = [outcome.before, outcome.after]
                .into_iter()
                .flat_map(holding);
            let values = whose.into_iter().chain(holdings).chain(terms);
            take(&Vec::from_iter(
                values.map(|it| it.unwrap_or(CellValue::BLANK)),
            ))
        })
    }
}
