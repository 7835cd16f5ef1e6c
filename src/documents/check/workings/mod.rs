//! The cross-check of formulas and worked examples.
//!
//! An example takes a few figures as given: the dividends, a close and an old strike. Each is printed several times.
//! [`recompute`] recomputes every equation from one choice of them and counts the faults. The choice with the fewest
//! faults is the one that the notice supports, and its faults become the findings. So one slip gives one finding,
//! wherever it stands.

mod arithmetic;
mod by_ratio;
mod decimals;
mod examples;
pub(super) mod explanations;
mod faults;
mod givens;
mod method;
mod outvoted;
mod recompute;
mod report;
mod term_values;

use rust_decimal::Decimal;

use super::findings::Findings;
use crate::documents::parse::{Figure, Statements, Term};
use crate::domain::engine::Factors;
use crate::domain::model::{Dividend, Dividends, Example, Rand, Ratio};
use faults::Recomputed;
pub(super) use givens::Declarations;
use givens::{GivenValues, Givens, Slot, dividends};
pub(super) use method::{figures_in, follows_method};

/// The most choices of given figures that are tried. Past this, each slip is still reported, if less exactly.
const MAX_TRIALS: usize = 48;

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
    let givens = Givens::new(notice, declared);
    let (inputs, recomputed) = best_supported(&givens);
    report::directions(notice, findings);
    Worked {
        dividends: dividends(&inputs),
        disputed: report::faults(&givens, &inputs, &recomputed, findings),
        close: givens
            .first_close()
            .and_then(|slot| inputs[slot])
            .map(Rand::new),
        examples: examples::with_truncations(&recomputed.results, findings),
    }
}

/// Checks only that each result is what its own operands give, where the method or the amounts are unknown.
pub(super) fn check_arithmetic(notice: &Statements, findings: &mut Findings<'_>) -> Vec<Example> {
    check_by_ratio(notice, None, findings)
}

/// Checks the arithmetic, and then that the factors and the examples follow from any `ratio`.
pub(super) fn check_by_ratio(
    notice: &Statements,
    ratio: Option<Ratio>,
    findings: &mut Findings<'_>,
) -> Vec<Example> {
    let mut recomputed = Recomputed::default();
    for equation in notice
        .equations
        .iter()
        .filter(|equation| equation.term != Some(Term::NewPosition))
    {
        arithmetic::check(equation, &|_| None, &mut recomputed);
    }
    recomputed
        .faults
        .iter()
        .for_each(|fault| report::arithmetic_fault(fault, findings));
    let Some((ratio, factors)) = ratio.zip(ratio.and_then(Factors::of_ratio)) else {
        return examples::of(&recomputed.results, findings);
    };
    by_ratio::RatioCheck {
        terms: &notice.action_terms,
        ratio,
        factors,
        results: &mut recomputed.results,
        findings,
    }
    .run();
    examples::with_truncations(&recomputed.results, findings)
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
fn best_supported(givens: &Givens<'_>) -> (GivenValues, Recomputed) {
    let mut inputs = givens.first_statements();
    let mut best = recompute::all(givens, &inputs);
    let mut trials = 0;
    while !best.faults.is_empty() {
        let choices = givens.slots().flat_map(|slot| {
            givens
                .rivals(slot, &inputs)
                .into_iter()
                .map(move |value| (slot, value))
        });
        let choices: Vec<(Slot, Decimal)> = choices.take(MAX_TRIALS - trials).collect();
        trials += choices.len();
        let tried = choices.into_iter().map(|(slot, value)| {
            let mut trial = inputs.clone();
            trial[slot] = Some(value);
            (recompute::all(givens, &trial), trial)
        });
        match tried.min_by_key(|(recomputed, _)| recomputed.cost()) {
            Some(better) if better.0.cost() < best.cost() => (best, inputs) = better,
            _ => break,
        }
    }
    (inputs, best)
}
