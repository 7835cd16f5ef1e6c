//! The cross-check of formulas and worked examples.
//!
//! An example takes a few figures as given: the dividends, a close and an old strike. Each is printed several times.
//! [`walk`] recomputes every equation from one choice of them and counts the faults. The choice with the fewest
//! faults is the one that the notice supports, and its faults become the findings. So one slip gives one finding,
//! wherever it stands.

mod decimals;
mod examples;
pub(super) mod explanations;
mod faults;
mod known;
mod method;
mod odd;
mod plain;
mod plan;
mod report;
mod walk;

use rust_decimal::Decimal;

use super::amounts::Declarations;
use super::findings::Findings;
use crate::model::{Dividend, Dividends, Example, Rand};
use crate::parse::{Figure, Statements, Term};
use faults::Walk;
pub(super) use method::{figures_in, follows_method};
use plan::{Inputs, Plan};

/// Other choices to try. A notice with more slips than this can tell apart still has each reported.
const MOST_TRIALS: usize = 48;

pub(super) struct Worked {
    pub dividends: Dividends,
    pub disputed: Vec<Dividend>,
    pub close: Option<Rand>,
    pub examples: Vec<Example>,
}

/// Checks every equation against the method and the declared amounts.
pub(super) fn check(
    notice: &Statements,
    declared: &Declarations,
    findings: &mut Findings<'_>,
) -> Worked {
    let plan = Plan::new(notice, declared);
    let (inputs, walk) = best_supported(&plan);
    report::directions(notice, findings);
    Worked {
        dividends: inputs.dividends(),
        disputed: report::faults(&plan, &inputs, &walk, findings),
        close: plan
            .first_worked_close()
            .and_then(|slot| inputs.get(slot))
            .map(Rand::new),
        examples: examples::with_truncations(&walk.results, findings),
    }
}

/// Checks only that each result is what its own operands give, where the method or the amounts are unknown.
pub(super) fn check_arithmetic(notice: &Statements, findings: &mut Findings<'_>) -> Vec<Example> {
    let mut walk = Walk::default();
    for equation in &notice.equations {
        plain::check(equation, &|_| None, &mut walk);
    }
    walk.faults
        .iter()
        .for_each(|fault| report::arithmetic_fault(fault, findings));
    examples::of(&walk.results, findings)
}

/// The figures in the equations that stand for `term`.
pub(super) fn figures_for(notice: &Statements, term: Term) -> impl Iterator<Item = Figure> {
    notice
        .equations
        .iter()
        .flat_map(figures_in)
        .filter(move |(stands_for, _)| *stands_for == term)
        .map(|(_, figure)| figure)
}

/// Starts from each figure's first statement, and takes any other value that leaves fewer faults.
fn best_supported(plan: &Plan<'_>) -> (Inputs, Walk) {
    let mut inputs = plan.first_statements();
    let mut best = walk::walk(plan, &inputs);
    let mut trials = 0;
    let mut has_improved = true;
    while std::mem::take(&mut has_improved) && !best.faults.is_empty() {
        let choices = plan.slots().flat_map(|slot| {
            plan.rivals(slot, &inputs)
                .into_iter()
                .map(move |value| (slot, value))
        });
        let choices: Vec<(usize, Decimal)> = choices.take(MOST_TRIALS - trials).collect();
        trials += choices.len();
        let tried = choices.into_iter().map(|(slot, value)| {
            let trial = inputs.with(slot, value);
            (walk::walk(plan, &trial), trial)
        });
        if let Some((walk, trial)) = tried
            .min_by_key(|(walk, _)| walk.cost())
            .filter(|(walk, _)| walk.cost() < best.cost())
        {
            (best, inputs, has_improved) = (walk, trial, true);
        }
    }
    (inputs, best)
}
