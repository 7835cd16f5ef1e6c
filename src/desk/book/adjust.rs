//! Applies each event of an evening to every position on its share.

use std::collections::HashMap;

use super::error::BookError;
use super::pools;
use super::positions::{Book, PositionRow};
use super::step::{Allocation, Effect, Holding, Method, Outcome, Step, Treatment};
use super::totals::Totals;
use crate::domain::engine::{Factors, Fraction};
use crate::domain::model::Rand;

pub(crate) struct Adjusted<'a> {
    pub(crate) book: &'a Book,
    pub(crate) steps: &'a [Step],
    pub(crate) method: Method,
    /// In the order of the rows, and for one row in the order of the steps.
    pub(crate) outcomes: Vec<Outcome<'a>>,
    /// One for each step.
    pub totals: Vec<Totals>,
}

impl Book {
    /// Takes the steps in order, so a later one on a share starts from what the earlier ones left.
    pub fn adjust<'a>(
        &'a self,
        steps: &'a [Step],
        method: Method,
    ) -> Result<Adjusted<'a>, BookError> {
        let mut adjusted = Adjusted {
            book: self,
            steps,
            method,
            outcomes: Vec::new(),
            totals: Vec::new(),
        };
        for step in steps {
            let mut error = BookError::default();
            let mut outcomes = adjusted.move_terms(step, &mut error);
            if let Some(factors) = step.effect.factors() {
                allocate(&mut outcomes, factors.positions.ratio(), method, &mut error);
            }
            error.into_result()?;
            adjusted.totals.push(Totals::of(&outcomes, self, method));
            // The first list is moved and not copied, since it can have a million rows.
            if adjusted.outcomes.is_empty() {
                adjusted.outcomes = outcomes;
            } else {
                adjusted.outcomes.extend(outcomes);
                adjusted.outcomes.sort_by_key(|it| it.held.index);
            }
        }
        Ok(adjusted)
    }
}

impl<'a> Adjusted<'a> {
    /// What each step did to the entry at `index`.
    pub(crate) fn outcomes_of(&self, index: usize) -> &[Outcome<'a>] {
        let rest = &self.outcomes[self.outcomes.partition_point(|it| it.held.index < index)..];
        &rest[..rest.iter().take_while(|it| it.held.index == index).count()]
    }

    /// The outcome for each position on the step's share, but for the factor's effect on its quantity.
    fn move_terms(&self, step: &'a Step, error: &mut BookError) -> Vec<Outcome<'a>> {
        let mut outcomes = Vec::with_capacity(self.book.entries.len());
        let mut treatments = vec![None; self.book.instruments.len()];
        for held in self.book.positions() {
            let before = self
                .outcomes_of(held.index)
                .last()
                .map_or(Holding::of(held), |it| it.after);
            if before.share != step.share {
                continue;
            }
            let treatment = *treatments[held.position.instrument]
                .get_or_insert_with(|| step.treatment(held.instrument));
            let mut after = before;
            if treatment != Treatment::Expired {
                after.share = step.effect.new_share().unwrap_or(before.share);
                if matches!(step.effect, Effect::CloseOut(_)) {
                    after.quantity = 0;
                }
                if let Some((factors, old)) = step.effect.factors().zip(before.strike) {
                    after.strike = self
                        .new_strike(held, factors, old)
                        .map_err(|it| error.add(it))
                        .ok();
                }
            }
            outcomes.push(Outcome {
                held,
                step,
                treatment,
                before,
                after,
                is_tied: false,
            });
        }
        outcomes
    }

    fn new_strike(
        &self,
        held: PositionRow<'_>,
        factors: Factors,
        old: Rand,
    ) -> Result<Rand, String> {
        let problem = match factors.new_strike(old, self.method.rounding) {
            Ok(new) if new != Rand::ZERO => return Ok(new),
            Ok(_) => format!("the strike {old} would come to nothing"),
            Err(problem) => problem.to_string(),
        };
        let columns = &held.table.columns;
        Err(held.fault(columns.strike.unwrap_or(columns.contract), &problem))
    }
}

/// Multiplies the quantities. A pool is one side of one contract at one member.
fn allocate(outcomes: &mut [Outcome<'_>], factor: Fraction, method: Method, error: &mut BookError) {
    // The index of each outcome to change, after the number of its pool.
    let (mut numbers, mut pooled) = (HashMap::new(), Vec::new());
    for (index, outcome) in outcomes.iter().enumerate() {
        let (held, before) = (outcome.held, outcome.before);
        if outcome.treatment == Treatment::Expired || before.quantity == 0 {
            continue;
        }
        let contract = (
            held.instrument.series_number,
            before.strike,
            held.position.right,
        );
        let (member, next) = (held.member().map(str::to_uppercase), numbers.len());
        let pool = match method.allocation {
            Allocation::Pooled => *numbers
                .entry((contract, held.position.is_short, member))
                .or_insert(next),
            Allocation::Each => index,
        };
        pooled.push((pool, index));
    }
    pooled.sort_unstable();
    for pool in pooled.chunk_by(|a, b| a.0 == b.0) {
        if pools::allocate(outcomes, pool.iter().map(|it| it.1).collect(), factor).is_none() {
            let held = outcomes[pool[0].1].held;
            let problem = "overflow: the new quantity is too large to compute exactly";
            error.add(held.fault(held.table.columns.quantity, problem));
        }
    }
}
