//! Sorts the equations into examples, and finds the figures that each example takes as given.

use rust_decimal::Decimal;

use super::method::figures_in;
use super::slots::{BySlot, Inputs, Slot};
use crate::documents::parse::{Equation, Figure, Statements, Term};

/// The declared statements of each dividend. The first of each is the declaration proper.
pub(crate) struct Declarations {
    pub special: Vec<Figure>,
    pub cash: Vec<Figure>,
}

pub(super) struct Givens<'a> {
    pub declared: &'a Declarations,
    pub steps: Vec<Step<'a>>,
    evidence: BySlot<Evidence>,
}

/// An equation, with the close and the old strike that hold where it stands.
pub(super) struct Step<'a> {
    pub equation: &'a Equation,
    pub close: Slot,
    pub strike: Slot,
}

/// One printing of a given figure.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub figure: Figure,
    /// The prose states it, rather than a working uses it.
    pub is_stated: bool,
}

/// What the notice prints about one given figure.
struct Evidence {
    term: Term,
    mentions: Vec<Mention>,
    /// The first printed spot price that follows from it.
    spot: Option<Decimal>,
    /// The first printed adjusted price that follows from it.
    adjusted: Option<Decimal>,
    /// The terms that have been worked out from it.
    worked: Vec<Term>,
    /// The close of the example before.
    earlier: Option<Slot>,
}

impl Step<'_> {
    /// The slot that a figure for `term` belongs to. Without a cash dividend, the spot price is the close.
    pub const fn slot(&self, term: Term, has_cash: bool) -> Option<Slot> {
        match term {
            Term::Cash => Some(Slot::Cash),
            Term::Special => Some(Slot::Special),
            Term::Close => Some(self.close),
            Term::Spot if !has_cash => Some(self.close),
            Term::OldStrike => Some(self.strike),
            _ => None,
        }
    }
}

impl Evidence {
    fn new(term: Term, stated: &[Figure]) -> Self {
        let mention = |&figure| Mention {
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
        let starts_from_it = |term| {
            if self.term == Term::Close {
                term <= Term::Adjusted
            } else {
                term == Term::NewStrike
            }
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
            evidence: BySlot::new(
                Evidence::new(Term::Cash, &declared.cash),
                Evidence::new(Term::Special, &declared.special),
            ),
        };
        let mut close = givens.evidence.add_price(Evidence::new(Term::Close, &[]));
        let mut strike = givens
            .evidence
            .add_price(Evidence::new(Term::OldStrike, &[]));
        for equation in &notice.equations {
            if givens.evidence[close].is_ended_by(equation) {
                close = givens.evidence.add_price(Evidence {
                    earlier: Some(close),
                    ..Evidence::new(Term::Close, &[])
                });
            }
            if givens.evidence[strike].is_ended_by(equation) {
                strike = givens
                    .evidence
                    .add_price(Evidence::new(Term::OldStrike, &[]));
            }
            givens.add(Step {
                equation,
                close,
                strike,
            });
        }
        givens
    }

    fn add(&mut self, step: Step<'a>) {
        let equation = step.equation;
        for (term, figure) in figures_in(equation) {
            if let Some(slot) = step.slot(term, !self.declared.cash.is_empty()) {
                let is_stated = equation.term == Some(term);
                self.evidence[slot]
                    .mentions
                    .push(Mention { figure, is_stated });
            }
            let close = &mut self.evidence[step.close];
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
            let worked = &mut self.evidence[source].worked;
            if !worked.contains(&term) {
                worked.push(term);
            }
        }
        self.steps.push(step);
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.evidence.slots()
    }

    pub fn mentions(&self, slot: Slot) -> &[Mention] {
        &self.evidence[slot].mentions
    }

    /// A notice may state its close and its results, with no working between them.
    pub fn first_close(&self) -> Option<Slot> {
        let is_stated_close = |&slot: &Slot| {
            self.evidence[slot].term == Term::Close && !self.mentions(slot).is_empty()
        };
        self.first_worked_close()
            .or_else(|| self.slots().find(is_stated_close))
    }

    fn first_worked_close(&self) -> Option<Slot> {
        self.slots().find(|&slot| {
            let evidence = &self.evidence[slot];
            evidence.term == Term::Close && !evidence.worked.is_empty()
        })
    }

    /// Each given figure as it is first printed. A close that is never printed is worked back from the prices.
    pub fn first_statements(&self) -> Inputs {
        let mut inputs = self
            .evidence
            .map(|evidence| Some(evidence.mentions.first()?.figure.value));
        let cash = inputs[Slot::Cash].unwrap_or_default();
        let special = inputs[Slot::Special].unwrap_or_default();
        for slot in self.slots() {
            let evidence = &self.evidence[slot];
            let spot = evidence
                .spot
                .or_else(|| evidence.adjusted?.checked_add(special));
            inputs[slot] = inputs[slot]
                .or_else(|| spot?.checked_add(cash))
                .or_else(|| inputs[evidence.earlier?]);
        }
        inputs
    }

    /// The other values that the notice gives any reason to think `slot` has.
    pub fn rivals(&self, slot: Slot, inputs: &Inputs) -> Vec<Decimal> {
        let evidence = &self.evidence[slot];
        if slot.is_dividend() && evidence.mentions.is_empty() {
            return Vec::new();
        }
        // Cents printed as rand stay a slip, however often they are printed.
        let in_cents = inputs[slot]
            .filter(|_| slot.is_dividend())
            .and_then(|rand| rand.checked_mul(Decimal::ONE_HUNDRED));
        let printed = evidence.mentions.iter().map(|mention| mention.figure.value);
        let mut rivals: Vec<Decimal> = printed
            .chain(self.implied_dividend(slot, inputs))
            .chain(evidence.earlier.and_then(|earlier| inputs[earlier]))
            .filter(|&value| {
                value > Decimal::ZERO && ![inputs[slot], in_cents].contains(&Some(value))
            })
            .collect();
        rivals.sort_unstable();
        rivals.dedup();
        rivals
    }

    /// A dividend that is printed shortened everywhere else still shows whole in the first example's prices.
    fn implied_dividend(&self, slot: Slot, inputs: &Inputs) -> Option<Decimal> {
        let close = self.first_worked_close()?;
        let Evidence { spot, adjusted, .. } = self.evidence[close];
        match slot {
            Slot::Cash => inputs[close]?.checked_sub(spot?),
            Slot::Special => spot?.checked_sub(adjusted?),
            Slot::Price(_) => None,
        }
    }
}
