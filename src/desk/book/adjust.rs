//! Applies each event of an evening to every position on its share.

use std::collections::{BTreeMap, HashMap};

use super::entry::Position;
use super::error::BookError;
use super::pools::{self, Stake};
use super::positions::Book;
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
        let mut error = BookError::default();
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
        adjusted.move_strikes(&mut error);
        adjusted.allocate(&mut error);
        error.into_result()?;
        adjusted.add_up();
        Ok(adjusted)
    }
}

impl<'a> Adjusted<'a> {
    /// The position at `index` and its outcome, if it is adjusted.
    fn change(&self, index: usize) -> Option<(&'a Position, Outcome)> {
        let outcome = self.outcomes[index].filter(|it| it.treatment != Treatment::Expired)?;
        Some((self.book.entries[index].position()?, outcome))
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
        for (index, entry) in book.entries.iter().enumerate() {
            let Some(position) = entry.position() else {
                continue;
            };
            let Some((step, treatment)) = treatments[position.instrument] else {
                continue;
            };
            let old = position.strike.filter(|_| treatment != Treatment::Expired);
            let strike = old.map(|old| self.new_strike(step, old)).transpose();
            let strike = strike.unwrap_or_else(|problem| {
                let line = book.line(index);
                let columns = &line.table.columns;
                let column = columns.strike.unwrap_or(columns.contract);
                error.add(line.fault(column, &problem.to_string()));
                None
            });
            self.outcomes[index] = Some(Outcome {
                step,
                treatment,
                quantity: position.quantity,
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

    /// The entries to adjust, each after the number of its pool, in order of that.
    fn pooled(&self) -> Vec<(usize, usize)> {
        let (mut pools, mut pooled) = (HashMap::new(), Vec::new());
        for (index, line) in self.book.lines().enumerate() {
            let Some((position, _)) = self.change(index).filter(|(it, _)| it.quantity != 0) else {
                continue;
            };
            let series = self.book.instruments[position.instrument].series_number;
            let member = line.member().map(str::to_uppercase);
            let key = (
                series,
                position.strike,
                position.right,
                position.is_short,
                member,
            );
            let next = pools.len();
            let pool = match self.method.allocation {
                Allocation::Pooled => *pools.entry(key).or_insert(next),
                Allocation::Each => index,
            };
            pooled.push((pool, index));
        }
        pooled.sort_unstable();
        pooled
    }

    fn allocate(&mut self, error: &mut BookError) {
        for pool in self.pooled().chunk_by(|a, b| a.0 == b.0) {
            if self.allocate_pool(pool).is_none() {
                let line = self.book.line(pool[0].1);
                let problem = "overflow: the new quantity is too large to compute exactly";
                error.add(line.fault(line.table.columns.quantity.first(), problem));
            }
        }
    }

    fn allocate_pool(&mut self, pool: &[(usize, usize)]) -> Option<()> {
        let stake = |&(_, index): &(usize, usize)| {
            let line = self.book.line(index);
            Some(Stake {
                index,
                account: line.account(),
                contracts: self.outcomes[index]?.quantity.unsigned_abs(),
                row: line.row,
            })
        };
        let mut stakes: Vec<Stake<'_>> = pool.iter().map(stake).collect::<Option<_>>()?;
        let factor = self.steps[self.outcomes[pool[0].1]?.step].factors.positions;
        for (index, allotment) in pools::allocate(&mut stakes, factor.ratio())? {
            let outcome = self.outcomes[index].as_mut()?;
            outcome.quantity = i64::try_from(allotment.contracts).ok()? * outcome.quantity.signum();
            outcome.is_tied = allotment.is_tied;
        }
        Some(())
    }

    fn add_up(&mut self) {
        let mut positions = 0;
        let mut nets: BTreeMap<_, (i128, i128)> = BTreeMap::new();
        for (entry, outcome) in self.book.entries.iter().zip(&self.outcomes) {
            positions += usize::from(entry.position().is_some());
            let Some((position, outcome)) = entry.position().zip(outcome.as_ref()) else {
                continue;
            };
            self.totals[outcome.step].count(position, outcome);
            let series = self.book.instruments[position.instrument].series.as_str();
            let key = (outcome.step, series, position.strike, position.right);
            let (before, after) = nets.entry(key).or_default();
            *before += i128::from(position.signed(position.quantity));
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
