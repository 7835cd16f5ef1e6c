//! Applies each event of an evening to every position on its share.

use std::collections::{BTreeMap, HashMap};

use super::error::BookError;
use super::pools::{self, Stake};
use super::positions::{Book, PositionRow};
use super::step::{Allocation, Method, Outcome, Step, Treatment};
use super::totals::Totals;
use crate::domain::engine::{AdjustmentError, StrikeRounding};
use crate::domain::model::Rand;

pub(crate) struct Adjusted<'a> {
    pub(crate) book: &'a Book,
    pub(crate) steps: &'a [Step],
    pub(crate) method: Method,
    /// One for each entry. Absent where no step is on its share.
    pub(crate) outcomes: Vec<Option<Outcome>>,
    /// One for each step.
    pub totals: Vec<Totals>,
}

impl Book {
    pub fn adjust<'a>(
        &'a self,
        steps: &'a [Step],
        method: Method,
    ) -> Result<Adjusted<'a>, BookError> {
        for (index, step) in steps.iter().enumerate() {
            if let Some(other) = steps[..index].iter().find(|it| it.share == step.share) {
                return Err(BookError::new(format!(
                    "{} and {} would both adjust {}; confirm one notice with the terms of both",
                    other.notice, step.notice, step.share
                )));
            }
        }
        let mut adjusted = Adjusted {
            book: self,
            steps,
            method,
            outcomes: vec![None; self.entries.len()],
            totals: steps.iter().map(|_| Totals::default()).collect(),
        };
        let mut error = BookError::default();
        adjusted.move_strikes(&mut error);
        adjusted.allocate(&mut error);
        error.into_result()?;
        adjusted.add_up();
        Ok(adjusted)
    }
}

impl<'a> Adjusted<'a> {
    /// Each position that is adjusted, with its outcome.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (PositionRow<'a>, &Outcome)> {
        let book = self.book;
        let positions = book.positions();
        let outcomes = positions.filter_map(|it| Some((it, self.outcomes[it.index].as_ref()?)));
        outcomes.filter(|(_, outcome)| outcome.treatment != Treatment::Expired)
    }

    /// Gives each position on a step's share its outcome, with the quantity still to come.
    fn move_strikes(&mut self, error: &mut BookError) {
        let (book, steps) = (self.book, self.steps);
        let treatments: Vec<Option<(usize, Treatment)>> = (book.instruments.iter())
            .map(|instrument| {
                let step = steps.iter().position(|it| it.share == instrument.share())?;
                Some((step, steps[step].treatment(instrument)))
            })
            .collect();
        for held in book.positions() {
            let Some((step, treatment)) = treatments[held.position.instrument] else {
                continue;
            };
            let old = (held.position.strike).filter(|_| treatment != Treatment::Expired);
            let strike = old.map(|old| self.new_strike(step, old)).transpose();
            let strike = strike.unwrap_or_else(|problem| {
                let columns = &held.table.columns;
                let column = columns.strike.unwrap_or(columns.contract);
                error.add(held.fault(column, &problem.to_string()));
                None
            });
            self.outcomes[held.index] = Some(Outcome {
                step,
                treatment,
                quantity: held.position.quantity,
                strike,
                is_tied: false,
            });
        }
    }

    fn new_strike(&mut self, step: usize, old: Rand) -> Result<Rand, AdjustmentError> {
        let new = |rounding| self.steps[step].factors.new_strike(old, rounding);
        let differs = new(StrikeRounding::Nearest)? != new(StrikeRounding::Down)?;
        self.totals[step].rounding_matters += usize::from(differs);
        new(self.method.rounding)
    }

    /// A pool is one side of one contract at one member.
    fn allocate(&mut self, error: &mut BookError) {
        // Each entry to adjust, after the number of its pool.
        let (mut numbers, mut pooled) = (HashMap::new(), Vec::new());
        for (held, _) in self.changes().filter(|(_, it)| it.quantity != 0) {
            let member = held.member().map(str::to_uppercase);
            let (key, next) = (
                (held.contract(), held.position.is_short, member),
                numbers.len(),
            );
            let pool = match self.method.allocation {
                Allocation::Pooled => *numbers.entry(key).or_insert(next),
                Allocation::Each => held.index,
            };
            pooled.push((pool, held.index));
        }
        pooled.sort_unstable();
        let book = self.book;
        for pool in pooled.chunk_by(|a, b| a.0 == b.0) {
            let rows = || pool.iter().filter_map(|&(_, index)| book.position(index));
            let stakes = rows().map(|it| (it, it.position.quantity.unsigned_abs()));
            if self.allocate_pool(stakes.collect()).is_none() {
                let problem = "overflow: the new quantity is too large to compute exactly";
                error.extend(
                    rows()
                        .next()
                        .map(|it| it.fault(it.table.columns.quantity, problem)),
                );
            }
        }
    }

    /// Absent on an overflow.
    fn allocate_pool(&mut self, mut stakes: Vec<Stake<'_>>) -> Option<()> {
        let step = &self.steps[self.outcomes[stakes.first()?.0.index]?.step];
        for (index, allotment) in pools::allocate(&mut stakes, step.factors.positions.ratio())? {
            let outcome = self.outcomes[index].as_mut()?;
            outcome.quantity = i64::try_from(allotment.contracts).ok()? * outcome.quantity.signum();
            outcome.is_tied = allotment.is_tied;
        }
        Some(())
    }

    fn add_up(&mut self) {
        let mut positions = 0;
        let mut nets: BTreeMap<_, (i128, i128)> = BTreeMap::new();
        for held in self.book.positions() {
            positions += 1;
            let (position, Some(outcome)) = (held.position, &self.outcomes[held.index]) else {
                continue;
            };
            self.totals[outcome.step].count(position, outcome);
            let series = held.instrument.series.as_str();
            let key = (outcome.step, series, position.strike, position.right);
            let (before, after) = nets.entry(key).or_default();
            *before += i128::from(held.signed_quantity());
            *after += i128::from(position.signed(outcome.quantity));
        }
        for totals in &mut self.totals {
            totals.other_shares = positions - totals.adjusted - totals.expired;
        }
        let cause = match self.method.allocation {
            Allocation::Pooled => "pooling by member",
            Allocation::Each => "rounding each row",
        };
        for ((step, series, strike, right), (before, after)) in nets {
            if before == 0 && after != 0 {
                let strike = strike.map(|it| format!(" {it}")).unwrap_or_default();
                let right = right.map(|it| format!(" {it}")).unwrap_or_default();
                self.totals[step].unbalanced.push(format!(
                    "{series}{strike}{right} was flat, and {cause} leaves it unbalanced by {after:+}"
                ));
            }
        }
    }
}
