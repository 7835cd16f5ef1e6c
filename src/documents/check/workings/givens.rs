//! Sorts the equations into examples, and finds the figures that each example takes as given.

use rust_decimal::Decimal;

use super::method::figures_in;
use crate::documents::parse::{Equation, Figure, Statements, Term};
use crate::domain::model::{Dividends, Rand};

/// The index of a given figure. The two dividends come first, and then each example's close and old strike.
pub(super) type Slot = usize;
pub(super) const CASH: Slot = 0;
pub(super) const SPECIAL: Slot = 1;

/// A value for each slot.
pub(super) type GivenValues = Vec<Option<Decimal>>;

pub(super) fn dividends(inputs: &GivenValues) -> Dividends {
    let rand = |slot: Slot| Rand::new(inputs[slot].unwrap_or_default());
    Dividends::special(rand(SPECIAL)).with_cash(rand(CASH))
}

/// The declared statements of each dividend. The first of each is the declaration proper.
pub(crate) struct Declarations {
    pub special: Vec<Figure>,
    pub cash: Vec<Figure>,
}

pub(super) struct Givens<'a> {
    pub declared: &'a Declarations,
    pub steps: Vec<ExampleStep<'a>>,
    printings: Vec<Printings>,
}

/// An equation, with the close and the old strike that hold where it stands.
pub(super) struct ExampleStep<'a> {
    pub equation: &'a Equation,
    pub close: Slot,
    pub strike: Slot,
}

/// One printing of a given figure.
#[derive(Clone, Copy)]
pub(super) struct Printing {
    pub figure: Figure,
    /// It is stated, as in "a close of 11.50". Otherwise it is an operand.
    pub is_stated: bool,
}

/// What the notice prints about one given figure.
struct Printings {
    term: Term,
    mentions: Vec<Printing>,
    /// The first printed spot price that follows from it.
    spot: Option<Decimal>,
    /// The first printed adjusted price that follows from it.
    adjusted: Option<Decimal>,
    /// The terms that have been worked out from it.
    worked: Vec<Term>,
    /// The close of the example before.
    earlier: Option<Slot>,
}

impl ExampleStep<'_> {
    /// The slot that a figure for `term` belongs to. Without a cash dividend, the spot price is the close.
    pub const fn slot(&self, term: Term, has_cash: bool) -> Option<Slot> {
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

impl Printings {
    fn new(term: Term, stated: &[Figure]) -> Self {
        let mention = |&figure| Printing {
            figure,
            is_stated: true,
        };
        Self {
            term,
            mentions: stated.iter().map(mention).collect(),
            spot: None,
            adjusted: None,
            worked: Vec::new(),
            earlier: None,
        }
    }

    /// Whether `equation` starts another example: it states this figure anew, or works the same price again.
    fn is_ended_by(&self, equation: &Equation) -> bool {
        let starts_from_it = |term| match self.term {
            Term::Close => term <= Term::Adjusted,
            _ => term == Term::NewStrike,
        };
        equation.term.is_some_and(|term| {
            let is_restated =
                term == self.term && !(self.mentions.is_empty() && self.worked.is_empty());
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

impl<'a> Givens<'a> {
    pub fn new(notice: &'a Statements, declared: &'a Declarations) -> Self {
        let mut givens = Self {
            declared,
            steps: Vec::with_capacity(notice.equations.len()),
            printings: vec![
                Printings::new(Term::Cash, &declared.cash),
                Printings::new(Term::Special, &declared.special),
            ],
        };
        let mut close = givens.add_price(Term::Close, None);
        let mut strike = givens.add_price(Term::OldStrike, None);
        for equation in &notice.equations {
            if givens.printings[close].is_ended_by(equation) {
                close = givens.add_price(Term::Close, Some(close));
            }
            if givens.printings[strike].is_ended_by(equation) {
                strike = givens.add_price(Term::OldStrike, None);
            }
            givens.add(ExampleStep {
                equation,
                close,
                strike,
            });
        }
        givens
    }

    fn add_price(&mut self, term: Term, earlier: Option<Slot>) -> Slot {
        self.printings.push_mut(Printings::new(term, &[])).earlier = earlier;
        self.printings.len() - 1
    }

    fn add(&mut self, step: ExampleStep<'a>) {
        let equation = step.equation;
        for (term, figure) in figures_in(equation) {
            if let Some(slot) = step.slot(term, !self.declared.cash.is_empty()) {
                let is_stated = equation.term == Some(term);
                self.printings[slot]
                    .mentions
                    .push(Printing { figure, is_stated });
            }
            let close = &mut self.printings[step.close];
            match term {
                Term::Spot => close.spot = close.spot.or(Some(figure.value)),
                Term::Adjusted => close.adjusted = close.adjusted.or(Some(figure.value)),
                _ => {}
            }
        }
        if let Some(term) = equation.term.filter(|_| is_working(equation)) {
            let source = if term == Term::NewStrike {
                step.strike
            } else {
                step.close
            };
            let worked = &mut self.printings[source].worked;
            if !worked.contains(&term) {
                worked.push(term);
            }
        }
        self.steps.push(step);
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        0..self.printings.len()
    }

    pub fn mentions(&self, slot: Slot) -> &[Printing] {
        &self.printings[slot].mentions
    }

    /// A notice may state its close and its results, with no working between them.
    pub fn first_close(&self) -> Option<Slot> {
        let is_stated_close = |&slot: &Slot| {
            self.printings[slot].term == Term::Close && !self.mentions(slot).is_empty()
        };
        self.first_worked_close()
            .or_else(|| self.slots().find(is_stated_close))
    }

    fn first_worked_close(&self) -> Option<Slot> {
        self.slots().find(|&slot| {
            let printings = &self.printings[slot];
            printings.term == Term::Close && !printings.worked.is_empty()
        })
    }

    /// Each given figure as it is first printed. A close that is never printed is worked back from the prices.
    pub fn first_statements(&self) -> GivenValues {
        let first = |it: &Printings| Some(it.mentions.first()?.figure.value);
        let mut inputs: GivenValues = self.printings.iter().map(first).collect();
        let cash = inputs[CASH].unwrap_or_default();
        let special = inputs[SPECIAL].unwrap_or_default();
        for slot in self.slots() {
            let printings = &self.printings[slot];
            let spot = printings
                .spot
                .or_else(|| printings.adjusted?.checked_add(special));
            inputs[slot] = inputs[slot]
                .or_else(|| spot?.checked_add(cash))
                .or_else(|| inputs[printings.earlier?]);
        }
        inputs
    }

    /// The other values that the notice gives any reason to think `slot` has.
    pub fn rivals(&self, slot: Slot, inputs: &GivenValues) -> Vec<Decimal> {
        let printings = &self.printings[slot];
        let is_dividend = printings.term.dividend().is_some();
        if is_dividend && printings.mentions.is_empty() {
            return Vec::new();
        }
        // A dividend a hundred times the declared one is cents printed as rand, however often it is printed.
        let in_cents = inputs[slot]
            .filter(|_| is_dividend)
            .and_then(|rand| rand.checked_mul(Decimal::ONE_HUNDRED));
        let printed = printings
            .mentions
            .iter()
            .map(|mention| mention.figure.value);
        let mut rivals: Vec<Decimal> = printed
            .chain(self.implied_dividend(slot, inputs))
            .chain(printings.earlier.and_then(|earlier| inputs[earlier]))
            .filter(|&value| {
                value > Decimal::ZERO && ![inputs[slot], in_cents].contains(&Some(value))
            })
            .collect();
        rivals.sort_unstable();
        rivals.dedup();
        rivals
    }

    /// A dividend that is printed shortened everywhere else still shows whole in the first example's prices.
    fn implied_dividend(&self, slot: Slot, inputs: &GivenValues) -> Option<Decimal> {
        let close = self.first_worked_close()?;
        let Printings { spot, adjusted, .. } = self.printings[close];
        match slot {
            CASH => inputs[close]?.checked_sub(spot?),
            SPECIAL => spot?.checked_sub(adjusted?),
            _ => None,
        }
    }
}
