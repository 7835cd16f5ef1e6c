//! Sorts the equations into examples, and finds the figures that each example takes as given.

use rust_decimal::Decimal;

use super::method::figures_in;
use crate::check::amounts::Declarations;
use crate::model::{Dividends, Rand};
use crate::parse::{Equation, Figure, Statements, Term};

/// The slots of the two dividends. Each example's close and old strike have a slot after them.
pub(super) const CASH: usize = 0;
pub(super) const SPECIAL: usize = 1;

pub(super) struct Plan<'a> {
    pub declared: &'a Declarations,
    pub steps: Vec<Step<'a>>,
    slots: Vec<Slot>,
}

/// An equation, with the slots of the close and the old strike that hold where it stands.
pub(super) struct Step<'a> {
    pub equation: &'a Equation,
    pub close: usize,
    pub strike: usize,
}

/// One given figure.
struct Slot {
    term: Term,
    /// Every figure that stands for it, and whether the prose states it rather than a working uses it.
    figures: Vec<(Figure, bool)>,
    /// The first printed spot and adjusted price that follow from it.
    prices: [Option<Decimal>; 2],
    /// The terms that have been worked out from it.
    worked: Vec<Term>,
    /// The close of the example before.
    earlier: Option<usize>,
}

/// A value for each slot.
#[derive(Clone)]
pub(super) struct Inputs(Vec<Option<Decimal>>);

impl Inputs {
    pub fn get(&self, slot: usize) -> Option<Decimal> {
        self.0[slot]
    }

    pub fn with(&self, slot: usize, value: Decimal) -> Self {
        let mut changed = self.clone();
        changed.0[slot] = Some(value);
        changed
    }

    pub fn dividends(&self) -> Dividends {
        let rand = |slot| Rand::new(self.get(slot).unwrap_or_default());
        Dividends::special(rand(SPECIAL)).with_cash(rand(CASH))
    }
}

impl Step<'_> {
    /// The slot that a figure for `term` belongs to. Without a cash dividend, the spot price is the close.
    pub const fn slot(&self, term: Term, has_cash: bool) -> Option<usize> {
        match term {
            Term::Cash => Some(CASH),
            Term::Special => Some(SPECIAL),
            Term::Close => Some(self.close),
            Term::Spot if !has_cash => Some(self.close),
            Term::OldStrike => Some(self.strike),
            _ => None,
        }
    }
}

impl Slot {
    fn new(term: Term, stated: &[Figure], earlier: Option<usize>) -> Self {
        let figures = stated.iter().map(|&figure| (figure, true)).collect();
        Self {
            term,
            figures,
            prices: [None; 2],
            worked: Vec::new(),
            earlier,
        }
    }

    /// Whether `equation` starts another example: it states this figure anew, or works the same price again.
    fn is_ended_by(&self, equation: &Equation) -> bool {
        let starts_from_it = |term| {
            if self.term == Term::Close {
                term <= Term::Adjusted
            } else {
                term == Term::NewStrike
            }
        };
        equation.term.is_some_and(|term| {
            let is_restated =
                term == self.term && !(self.figures.is_empty() && self.worked.is_empty());
            is_restated
                || (is_working(equation) && starts_from_it(term) && self.worked.contains(&term))
        })
    }
}

fn is_working(equation: &Equation) -> bool {
    equation
        .sides
        .iter()
        .any(|side| side.expr.figure().is_none() && !side.expr.has_name())
}

impl<'a> Plan<'a> {
    pub fn new(notice: &'a Statements, declared: &'a Declarations) -> Self {
        let mut slots = vec![
            Slot::new(Term::Cash, &declared.cash, None),
            Slot::new(Term::Special, &declared.special, None),
            Slot::new(Term::Close, &[], None),
            Slot::new(Term::OldStrike, &[], None),
        ];
        let (mut close, mut strike) = (2, 3);
        let mut steps = Vec::with_capacity(notice.equations.len());
        for equation in &notice.equations {
            for current in [&mut close, &mut strike] {
                if slots[*current].is_ended_by(equation) {
                    let term = slots[*current].term;
                    slots.push(Slot::new(
                        term,
                        &[],
                        (term == Term::Close).then_some(*current),
                    ));
                    *current = slots.len() - 1;
                }
            }
            let step = Step {
                equation,
                close,
                strike,
            };
            for (term, figure) in figures_in(equation) {
                if let Some(slot) = step.slot(term, !declared.cash.is_empty()) {
                    slots[slot]
                        .figures
                        .push((figure, equation.term == Some(term)));
                }
                if let Some(index) = [Term::Spot, Term::Adjusted]
                    .iter()
                    .position(|&price| price == term)
                {
                    slots[close].prices[index].get_or_insert(figure.value);
                }
            }
            if let Some(term) = equation.term.filter(|_| is_working(equation)) {
                let slot = &mut slots[if term == Term::NewStrike {
                    strike
                } else {
                    close
                }];
                slot.worked
                    .extend(Some(term).filter(|term| !slot.worked.contains(term)));
            }
            steps.push(step);
        }
        Self {
            declared,
            steps,
            slots,
        }
    }

    pub const fn slots(&self) -> std::ops::Range<usize> {
        0..self.slots.len()
    }

    pub fn figures(&self, slot: usize) -> &[(Figure, bool)] {
        &self.slots[slot].figures
    }

    pub fn first_worked_close(&self) -> Option<usize> {
        self.slots
            .iter()
            .position(|slot| slot.term == Term::Close && !slot.worked.is_empty())
    }

    /// Each slot as it is first printed. A close that is never printed is worked back from the prices.
    pub fn first_statements(&self) -> Inputs {
        let mut values: Vec<Option<Decimal>> = Vec::with_capacity(self.slots.len());
        for slot in &self.slots {
            let dividend = |index: usize| values.get(index).copied().flatten().unwrap_or_default();
            let spot = slot.prices[0].or_else(|| slot.prices[1]?.checked_add(dividend(SPECIAL)));
            let first = slot.figures.first().map(|(figure, _)| figure.value);
            values.push(
                first
                    .or_else(|| spot?.checked_add(dividend(CASH)))
                    .or_else(|| values[slot.earlier?]),
            );
        }
        Inputs(values)
    }

    /// The other values that the notice gives any reason to think `slot` has.
    pub fn rivals(&self, index: usize, inputs: &Inputs) -> Vec<Decimal> {
        let slot = &self.slots[index];
        // A dividend that is printed shortened everywhere else still shows whole in the first example's prices.
        let implied = self
            .first_worked_close()
            .filter(|_| index <= SPECIAL)
            .and_then(|example| {
                let [spot, adjusted] = self.slots[example].prices;
                if index == CASH {
                    inputs.get(example)?.checked_sub(spot?)
                } else {
                    spot?.checked_sub(adjusted?)
                }
            });
        let printed = slot.figures.iter().map(|(figure, _)| figure.value);
        let mut rivals: Vec<Decimal> = printed
            .chain(implied)
            .chain(slot.earlier.and_then(|earlier| inputs.get(earlier)))
            .collect();
        // Cents printed as rand stay a slip, however often they are printed.
        let in_cents = inputs
            .get(index)
            .filter(|_| index <= SPECIAL)
            .and_then(|rand| rand.checked_mul(Decimal::ONE_HUNDRED));
        rivals.retain(|&value| {
            value > Decimal::ZERO && Some(value) != inputs.get(index) && Some(value) != in_cents
        });
        rivals.sort_unstable();
        rivals.dedup();
        if slot.figures.is_empty() && index <= SPECIAL {
            Vec::new()
        } else {
            rivals
        }
    }
}
