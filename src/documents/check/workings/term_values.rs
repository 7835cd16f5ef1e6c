//! What each term is at one point in a notice, and whether an operand is that.

use std::ops::{Index, IndexMut};

use rust_decimal::Decimal;

use super::faults::Flaw;
use super::givens::{ExampleStep, GivenValues, dividends};
use super::method::dividend_called;
use crate::documents::parse::{Equation, Expr, Figure, Term};
use crate::domain::engine::{Adjustment, AdjustmentError, judge};
use crate::domain::model::{Rand, Verdict};

/// The most values that are remembered for one term.
const MAX_VALUES: usize = 12;

/// The values that a term may rightly show, and those that it may show by following from a fault already noted.
#[derive(Default, Clone)]
pub(super) struct Candidates {
    pub fair: Vec<Decimal>,
    pub carried: Vec<Decimal>,
}

impl Candidates {
    pub fn add(&mut self, value: Decimal, is_fair: bool) {
        let list = if is_fair {
            &mut self.fair
        } else {
            &mut self.carried
        };
        if list.len() < MAX_VALUES && !list.contains(&value) {
            list.push(value);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Decimal, bool)> {
        self.fair
            .iter()
            .map(|&value| (value, true))
            .chain(self.carried.iter().map(|&value| (value, false)))
    }
}

pub(super) fn fits(figure: Figure, value: Decimal, term: Term) -> bool {
    judge(figure.value, value, term.min_decimals()) != Verdict::Wrong
}

#[derive(Default)]
pub(super) struct TermValues {
    /// By term. The first fair value is the engine's.
    values: [Candidates; Term::ALL.len()],
    /// The close and the old strike that the values are for.
    given: Option<(Option<Decimal>, Option<Decimal>)>,
    /// Why the engine gave no prices.
    pub error: Option<AdjustmentError>,
}

impl Index<Term> for TermValues {
    type Output = Candidates;

    fn index(&self, term: Term) -> &Candidates {
        &self.values[term as usize]
    }
}

impl IndexMut<Term> for TermValues {
    fn index_mut(&mut self, term: Term) -> &mut Candidates {
        &mut self.values[term as usize]
    }
}

impl TermValues {
    pub fn truth(&self, term: Term) -> Option<Decimal> {
        self[term].fair.first().copied()
    }

    pub fn has_cash(&self) -> bool {
        self.truth(Term::Cash).is_some_and(|cash| !cash.is_zero())
    }

    /// Runs the engine for the example that `step` belongs to.
    pub fn enter(&mut self, step: &ExampleStep<'_>, inputs: &GivenValues) {
        let (close, strike) = (inputs[step.close], inputs[step.strike]);
        let before = self.given.replace((close, strike));
        if before == self.given {
            return;
        }
        // A formula in words holds for any close and strike, so stand-ins serve where the notice has none.
        let dividends = dividends(inputs);
        let (cash, special) = (dividends.cash.to_decimal(), dividends.special.to_decimal());
        let stand_in = cash
            .saturating_add(special)
            .saturating_mul(7.into())
            .saturating_add(Decimal::new(10_137, 2));
        let close = close.unwrap_or(stand_in);
        let strike = strike.unwrap_or(Decimal::new(9713, 2));
        let adjustment = Adjustment::new(Rand::new(close), dividends);
        self.error = adjustment.as_ref().err().cloned();
        let adjustment = adjustment.ok();
        let spot = adjustment.map(|it| it.spot_price().to_decimal());
        let adjusted = adjustment.map(|it| it.adjusted_price().to_decimal());
        let new_strike = adjusted.and_then(|it| strike.checked_mul(it)?.checked_div(spot?));
        let is_same_close = before.is_some_and(|(earlier, _)| earlier == Some(close));
        for (term, value) in [
            (Term::Cash, Some(cash)),
            (Term::Special, Some(special)),
            (Term::Close, Some(close)),
            (Term::Spot, spot),
            (Term::Adjusted, adjusted),
            (
                Term::FuturesFactor,
                adjustment.map(|it| it.futures_factor()),
            ),
            (
                Term::OptionsFactor,
                adjustment.map(|it| it.options_factor()),
            ),
            (Term::OldStrike, Some(strike)),
            (Term::NewStrike, new_strike),
        ] {
            if term >= Term::OldStrike || !is_same_close {
                self[term] = Candidates {
                    fair: value.into_iter().collect(),
                    carried: Vec::new(),
                };
            }
        }
    }

    /// What an operand may mean. Absent if it is not `term` at all.
    pub fn operand_values(&self, term: Term, operand: &Expr) -> Option<Candidates> {
        let known = &self[term];
        match *operand {
            Expr::Name(name) => self.is_same(name, term).then(|| known.clone()),
            Expr::Figure(figure) if dividend_called(figure).is_none_or(|called| called == term) => {
                let mut values = Candidates::default();
                for (value, is_fair) in known.iter().filter(|&(value, _)| fits(figure, value, term))
                {
                    values.add(value, is_fair);
                    values.add(figure.value, is_fair);
                }
                Some(values).filter(|values| values.iter().next().is_some())
            }
            _ => None,
        }
    }

    /// Whether the figure may be one of the `terms`.
    pub fn stands_for(&self, figure: Figure, terms: &[Term]) -> bool {
        let may_be = |&term: &Term| self.operand_values(term, &Expr::Figure(figure)).is_some();
        terms.iter().any(may_be)
    }

    fn is_same(&self, name: Term, term: Term) -> bool {
        name == term || (!self.has_cash() && matches!((name, term), (Term::Close, Term::Spot)))
    }

    /// Why a working of the right shape is not the method, if more than a figure is wrong with it.
    pub fn flaw(&self, [(first, left), (second, right)]: [(Term, &Expr); 2]) -> Option<Flaw> {
        let named = |operand: &Expr| match *operand {
            Expr::Name(name) => Some(name),
            _ => dividend_called(operand.figure()?),
        };
        let misnamed = [(first, left), (second, right)]
            .into_iter()
            .find_map(|(term, operand)| {
                named(operand)
                    .filter(|&name| !self.is_same(name, term))
                    .map(|name| (name, term))
            });
        if self.operand_values(first, right).is_some()
            && self.operand_values(second, left).is_some()
        {
            return Some(Flaw::Inverted);
        }
        misnamed.map(|(name, term)| match (name.dividend(), term.dividend()) {
            (Some(_), Some(_)) => Flaw::WrongDividend,
            _ => Flaw::Other,
        })
    }

    pub fn printed(&self, operand: &Expr) -> Option<Decimal> {
        match *operand {
            Expr::Name(term) => self.truth(term),
            _ => operand.figure().map(|figure| figure.value),
        }
    }

    /// Whether a working of another shape, such as `1 / futures factor`, is made of known terms and comes to the same.
    pub fn is_equivalent(&self, term: Term, working: &Expr) -> bool {
        let total = self
            .truth(Term::Cash)
            .zip(self.truth(Term::Special))
            .and_then(|(cash, special)| cash.checked_add(special));
        let unshortened = |operand: &Expr| {
            let Some(figure) = operand.figure() else {
                return self.printed(operand);
            };
            let is_plain = figure.called.is_none()
                && (figure.value == Decimal::ONE || Some(figure.value) == total);
            let stands_for = Term::ALL.into_iter().find(|&term| {
                self.operand_values(term, operand)
                    .is_some_and(|read| !read.fair.is_empty())
            });
            if is_plain {
                Some(figure.value)
            } else {
                self.truth(stands_for?)
            }
        };
        let difference = working
            .evaluate(&unshortened)
            .zip(self.truth(term))
            .and_then(|(value, truth)| value.checked_sub(truth));
        difference.is_some_and(|difference| difference.abs() < Decimal::new(1, 18))
    }

    /// Whether an equation with an unknown label looks like a step of the method: it is a formula in words, or it
    /// combines one of the example's prices with a figure that stands for no term.
    pub fn is_method_in_disguise(&self, equation: &Equation) -> bool {
        let mut workings = equation
            .sides
            .iter()
            .filter(|side| side.expr.figure().is_none())
            .map(|side| side.expr.figures());
        let is_mixed = |figures: Vec<Figure>| {
            let prices = [Term::Close, Term::Spot, Term::Adjusted];
            let is_price = |&figure: &Figure| self.stands_for(figure, &prices);
            let is_stray =
                |&figure: &Figure| figure.value.scale() > 0 && !self.stands_for(figure, &Term::ALL);
            figures.iter().any(is_price) && figures.iter().any(is_stray)
        };
        equation.is_formula() || workings.any(is_mixed)
    }
}
