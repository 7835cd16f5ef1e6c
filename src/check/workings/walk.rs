//! Recomputes every equation from one choice of inputs, and notes what does not fit.

use rust_decimal::Decimal;

use super::method::{definition, operands};
use super::plain;
use super::plan::{CASH, Inputs, Plan, SPECIAL, Step};
use crate::engine::{Adjustment, AdjustmentError, judge};
use crate::model::{Rand, Span, Verdict};
use crate::parse::{Equation, Expr, Figure, Side, Term};

/// Values remembered for one term.
const MOST_VALUES: usize = 12;

#[derive(Default)]
pub(super) struct Walk {
    pub faults: Vec<Fault>,
    pub results: Vec<Judged>,
    /// Operands printed shorter than the value that they stand for.
    pub shortened: Vec<(Term, Figure, Decimal)>,
    /// Figures that are off only because they follow from a fault.
    carried: usize,
}

pub(super) enum Fault {
    /// A figure is not the term that it stands for.
    Operand { term: Term, slot: Option<usize>, figure: Figure, expected: Decimal, step: Option<usize> },
    /// A result is not what its working gives.
    Result { term: Option<Term>, figure: Figure, expected: Option<Decimal>, working: Option<Span> },
    /// A working is not the method.
    Formula { term: Term, span: Span, flaw: Flaw },
    /// The engine gives no adjustment at this close.
    Impossible { span: Span, error: AdjustmentError },
    /// There is nothing to check this against.
    Unverifiable { span: Span, why: &'static str },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    Inverted,
    WrongDividend,
    CashLeftOut,
    Other,
}

pub(super) struct Judged {
    pub term: Option<Term>,
    pub figure: Figure,
    pub truth: Option<Decimal>,
    pub verdict: Verdict,
}

impl Walk {
    /// Less is better: an example that works at all, then the fewest faults, then the fewest figures that are off.
    pub fn cost(&self) -> impl Ord + use<> {
        let is_impossible = self.faults.iter().any(|fault| matches!(fault, Fault::Impossible { .. }));
        let truncated = self.results.iter().filter(|result| result.verdict == Verdict::Truncated).count();
        (is_impossible, self.faults.len(), self.carried, truncated)
    }
}

/// The values that a term may rightly show, and those that it may show by following from a fault already noted.
#[derive(Default, Clone)]
struct Values {
    fair: Vec<Decimal>,
    carried: Vec<Decimal>,
}

impl Values {
    fn add(&mut self, value: Decimal, is_fair: bool) {
        let list = if is_fair { &mut self.fair } else { &mut self.carried };
        if list.len() < MOST_VALUES && !list.contains(&value) {
            list.push(value);
        }
    }

    fn iter(&self) -> impl Iterator<Item = (Decimal, bool)> {
        self.fair.iter().map(|&value| (value, true)).chain(self.carried.iter().map(|&value| (value, false)))
    }
}

fn fits(figure: Figure, value: Decimal, term: Term) -> bool {
    judge(figure.value, value, term.least_decimals()) != Verdict::Wrong
}

pub(super) fn walk(plan: &Plan<'_>, inputs: &Inputs) -> Walk {
    let mut walker = Walker { inputs, walk: Walk::default(), known: Default::default(), given: None, error: None };
    for (term, slot, figures) in
        [(Term::Special, SPECIAL, &plan.declared.special), (Term::Cash, CASH, &plan.declared.cash)]
    {
        let expected = inputs.get(slot).unwrap_or_default();
        // The declaration is exact, and only a restatement may be shortened.
        let is_odd = |&(index, figure): &(usize, &Figure)| {
            figure.value != expected && (index == 0 || !fits(*figure, expected, term))
        };
        let odd = figures.iter().enumerate().filter(is_odd);
        walker.walk.faults.extend(odd.map(|(_, &figure)| Fault::Operand {
            term,
            slot: Some(slot),
            figure,
            expected,
            step: None,
        }));
    }
    for (index, step) in plan.steps.iter().enumerate() {
        walker.enter(step);
        walker.check(step, index);
    }
    walker.walk
}

struct Walker<'a> {
    inputs: &'a Inputs,
    walk: Walk,
    /// By term. The first fair value is the engine's.
    known: [Values; Term::ALL.len()],
    /// The close and the old strike that `known` is for.
    given: Option<(Option<Decimal>, Option<Decimal>)>,
    error: Option<AdjustmentError>,
}

impl Walker<'_> {
    fn truth(&self, term: Term) -> Option<Decimal> {
        self.known[term as usize].fair.first().copied()
    }

    fn has_cash(&self) -> bool {
        self.truth(Term::Cash).is_some_and(|cash| !cash.is_zero())
    }

    /// Runs the engine for the example that `step` belongs to.
    fn enter(&mut self, step: &Step<'_>) {
        let (close, strike) = (self.inputs.get(step.close), self.inputs.get(step.strike));
        let before = self.given.replace((close, strike));
        if before == self.given {
            return;
        }
        // A formula in words holds for any close and strike, so stand-ins serve where the notice has none.
        let dividends = self.inputs.dividends();
        let (cash, special) = (dividends.cash.to_decimal(), dividends.special.to_decimal());
        let stand_in = cash.saturating_add(special).saturating_mul(7.into()).saturating_add(Decimal::new(10_137, 2));
        let (close, strike) = (close.unwrap_or(stand_in), strike.unwrap_or(Decimal::new(9713, 2)));
        let adjustment = Adjustment::new(Rand::new(close), dividends);
        self.error = adjustment.as_ref().err().cloned();
        let prices = adjustment
            .as_ref()
            .ok()
            .map(|found| (found.spot_price().to_decimal(), found.adjusted_price().to_decimal()));
        let is_same_close = before.is_some_and(|(earlier, _)| earlier == Some(close));
        for (term, value) in [
            (Term::Cash, Some(cash)),
            (Term::Special, Some(special)),
            (Term::Close, Some(close)),
            (Term::Spot, prices.map(|(spot, _)| spot)),
            (Term::Adjusted, prices.map(|(_, adjusted)| adjusted)),
            (Term::FuturesFactor, adjustment.as_ref().ok().map(Adjustment::futures_factor)),
            (Term::OptionsFactor, adjustment.as_ref().ok().map(Adjustment::options_factor)),
            (Term::OldStrike, Some(strike)),
            (Term::NewStrike, prices.and_then(|(spot, adjusted)| strike.checked_mul(adjusted)?.checked_div(spot))),
        ] {
            if term >= Term::OldStrike || !is_same_close {
                self.known[term as usize] = Values { fair: value.into_iter().collect(), carried: Vec::new() };
            }
        }
    }

    fn check(&mut self, step: &Step<'_>, index: usize) {
        let equation = step.equation;
        let has_working = equation.sides.iter().any(|side| matches!(side.expr, Expr::Binary(..)));
        match equation.term {
            Some(term) if definition(term).is_some() => self.check_worked(term, step, index),
            Some(term) if !has_working => {
                for figure in equation
                    .results()
                    .filter(|figure| Some(figure.value) != self.known[term as usize].fair.first().copied())
                {
                    let expected = self.known[term as usize].fair.first().copied().unwrap_or_default();
                    self.walk.faults.push(Fault::Operand {
                        term,
                        slot: step.slot(term, true),
                        figure,
                        expected,
                        step: Some(index),
                    });
                }
            }
            _ => self.check_other(step, index),
        }
    }

    fn check_worked(&mut self, term: Term, step: &Step<'_>, index: usize) {
        let equation = step.equation;
        let Some(truth) = self.truth(term) else {
            let error = self.error.clone().unwrap_or(AdjustmentError::Overflow);
            if !self.walk.faults.iter().any(|fault| matches!(fault, Fault::Impossible { .. })) {
                self.walk.faults.push(Fault::Impossible { span: equation.span, error });
            }
            let unjudged = |figure| Judged { term: Some(term), figure, truth: None, verdict: Verdict::Wrong };
            return self.walk.results.extend(equation.results().map(unjudged));
        };
        let is_grounded = self.inputs.get(step.close).is_some()
            && (term != Term::NewStrike || self.inputs.get(step.strike).is_some());
        let mut values = std::mem::take(&mut self.known[term as usize]);
        self.known[term as usize].add(truth, true);
        let mut working = None;
        let earlier = values.fair.len();
        for side in &equation.sides {
            match side.expr {
                Expr::Figure(figure) if is_grounded => self.judge_result(term, figure, working, &mut values),
                Expr::Figure(figure) => {
                    self.walk.faults.push(Fault::Unverifiable {
                        span: figure.span,
                        why: "has no working, close or strike to follow from",
                    });
                }
                _ => {
                    self.check_working(term, side, (step, index), &mut values);
                    working = Some(side.span);
                }
            }
        }
        // Of all that the operands might have given, later equations may use only what a printed result shows.
        let is_shown = |value: Decimal| equation.results().any(|figure| fits(figure, value, term));
        values.fair.extract_if(earlier.., |value| !is_shown(*value)).for_each(drop);
        self.known[term as usize] = values;
    }

    fn judge_result(&mut self, term: Term, figure: Figure, working: Option<Span>, values: &mut Values) {
        // The engine's value comes first, and another counts only where it excuses a truncation or a wrong figure.
        let verdicts = values.fair.iter().map(|&value| (judge(figure.value, value, term.least_decimals()), value));
        let Some((verdict, truth)) = verdicts.min_by_key(|&(verdict, _)| verdict.max(Verdict::Rounded)) else { return };
        if verdict == Verdict::Wrong && values.carried.iter().any(|&value| fits(figure, value, term)) {
            self.walk.carried += 1;
        } else if verdict == Verdict::Wrong {
            self.walk.faults.push(Fault::Result { term: Some(term), figure, expected: Some(truth), working });
        }
        self.walk.results.push(Judged { term: Some(term), figure, truth: Some(truth), verdict });
        values.add(figure.value, verdict != Verdict::Wrong);
    }

    /// Checks one working, and adds what it gives to `values`.
    fn check_working(&mut self, term: Term, side: &Side, (step, index): (&Step<'_>, usize), values: &mut Values) {
        let bound = operands(term, &side.expr);
        let read = bound.map(|pair| pair.map(|(term, operand)| self.operand_values(term, operand)));
        if let (Some(pair), Some([Some(left), Some(right)]), Some((_, operator, _))) = (bound, &read, definition(term))
        {
            for ((term, operand), read) in pair.into_iter().zip([left, right]) {
                self.note_operand(term, operand, read);
            }
            for ((a, is_a_fair), (b, is_b_fair)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                operator.apply(a, b).into_iter().for_each(|value| values.add(value, is_a_fair && is_b_fair));
            }
            return;
        }
        let is_fair = self.is_equivalent(term, &side.expr);
        let as_printed = side.expr.evaluate(&|operand| self.printed(operand));
        as_printed.into_iter().for_each(|value| values.add(value, is_fair));
        if is_fair {
            return;
        }
        let Some((pair, read)) = bound.zip(read) else {
            let flaw = if term == Term::Spot && matches!(side.expr, Expr::Name(Term::Close)) {
                Flaw::CashLeftOut
            } else {
                Flaw::Other
            };
            return self.walk.faults.push(Fault::Formula { term, span: side.span, flaw });
        };
        if let Some(flaw) = self.flaw(pair) {
            return self.walk.faults.push(Fault::Formula { term, span: side.span, flaw });
        }
        for ((term, operand), _) in pair.into_iter().zip(read).filter(|(_, read)| read.is_none()) {
            if let (Some(figure), Some(expected)) = (operand.figure(), self.truth(term)) {
                let slot = step.slot(term, self.has_cash());
                self.walk.faults.push(Fault::Operand { term, slot, figure, expected, step: Some(index) });
            }
        }
    }

    /// What an operand may mean. Absent if it is not `term` at all.
    fn operand_values(&self, term: Term, operand: &Expr) -> Option<Values> {
        let known = &self.known[term as usize];
        match *operand {
            Expr::Name(name) => self.is_same(name, term).then(|| known.clone()),
            Expr::Figure(figure)
                if figure.called.is_none_or(|called| called.dividend().is_none() || called == term) =>
            {
                let mut values = Values::default();
                for (value, is_fair) in known.iter().filter(|&(value, _)| fits(figure, value, term)) {
                    values.add(value, is_fair);
                    values.add(figure.value, is_fair);
                }
                Some(values).filter(|values| values.iter().next().is_some())
            }
            _ => None,
        }
    }

    fn is_same(&self, name: Term, term: Term) -> bool {
        name == term || (!self.has_cash() && matches!((name, term), (Term::Close, Term::Spot)))
    }

    fn note_operand(&mut self, term: Term, operand: &Expr, read: &Values) {
        let Some(figure) = operand.figure() else { return };
        match read.fair.first() {
            None => self.walk.carried += 1,
            Some(&value) if !self.known[term as usize].fair.contains(&figure.value) => {
                self.walk.shortened.push((term, figure, value))
            }
            Some(_) => {}
        }
    }

    /// Why a working of the right shape is not the method, if more than a figure is wrong with it.
    fn flaw(&self, [(first, left), (second, right)]: [(Term, &Expr); 2]) -> Option<Flaw> {
        let named = |operand: &Expr| match *operand {
            Expr::Name(name) => Some(name),
            _ => operand.figure()?.called.filter(|called| called.dividend().is_some()),
        };
        let misnamed = [(first, left), (second, right)].into_iter().find_map(|(term, operand)| {
            named(operand).filter(|&name| !self.is_same(name, term)).map(|name| (name, term))
        });
        if self.operand_values(first, right).is_some() && self.operand_values(second, left).is_some() {
            return Some(Flaw::Inverted);
        }
        misnamed.map(|(name, term)| match (name.dividend(), term.dividend()) {
            (Some(_), Some(_)) => Flaw::WrongDividend,
            _ => Flaw::Other,
        })
    }

    fn printed(&self, operand: &Expr) -> Option<Decimal> {
        match *operand {
            Expr::Name(term) => self.truth(term),
            _ => operand.figure().map(|figure| figure.value),
        }
    }

    /// Whether a working of another shape, such as `1 / futures factor`, is made of known terms and comes to the same.
    fn is_equivalent(&self, term: Term, working: &Expr) -> bool {
        let total =
            self.truth(Term::Cash).zip(self.truth(Term::Special)).and_then(|(cash, special)| cash.checked_add(special));
        let unshortened = |operand: &Expr| {
            let Some(figure) = operand.figure() else { return self.printed(operand) };
            let is_plain = figure.called.is_none() && (figure.value == Decimal::ONE || Some(figure.value) == total);
            let stands_for = Term::ALL
                .into_iter()
                .find(|&term| self.operand_values(term, operand).is_some_and(|read| !read.fair.is_empty()));
            if is_plain { Some(figure.value) } else { self.truth(stands_for?) }
        };
        let difference =
            working.evaluate(&unshortened).zip(self.truth(term)).and_then(|(value, truth)| value.checked_sub(truth));
        difference.is_some_and(|difference| difference.abs() < Decimal::new(1, 18))
    }

    /// Whether an equation with an unknown label names the method's prices, or mixes one with a figure that is none.
    fn is_method_in_disguise(&self, equation: &Equation) -> bool {
        let stands_for = |figure: &Figure, terms: &[Term]| {
            terms.iter().any(|&term| self.operand_values(term, &Expr::Figure(*figure)).is_some())
        };
        let mut workings =
            equation.sides.iter().filter(|side| side.expr.figure().is_none()).map(|side| side.expr.figures());
        let is_mixed = |figures: Vec<Figure>| {
            figures.iter().any(|figure| stands_for(figure, &[Term::Close, Term::Spot, Term::Adjusted]))
                && figures.iter().any(|figure| figure.value.scale() > 0 && !stands_for(figure, &Term::ALL))
        };
        equation.is_formula() || workings.any(is_mixed)
    }

    /// Arithmetic outside the method, such as a position times the factor.
    fn check_other(&mut self, step: &Step<'_>, index: usize) {
        let equation = step.equation;
        let factors = [Term::FuturesFactor, Term::OptionsFactor];
        let is_grounded = self.inputs.get(step.close).is_some();
        let operands =
            equation.sides.iter().filter(|side| side.expr.figure().is_none()).flat_map(|side| side.expr.figures());
        for figure in operands.filter(|figure| is_grounded && figure.value.scale() >= 4) {
            let is_near = |term: &Term| self.truth(*term).is_some_and(|factor| plain::is_near(figure.value, factor));
            let is_a_factor = factors.iter().any(|&term| self.operand_values(term, &Expr::Figure(figure)).is_some());
            if let Some(term) = factors.into_iter().find(is_near).filter(|_| !is_a_factor) {
                let expected = self.truth(term).unwrap_or_default();
                self.walk.faults.push(Fault::Operand { term, slot: None, figure, expected, step: Some(index) });
            }
        }
        if !equation.is_broken && self.is_method_in_disguise(equation) {
            self.walk.faults.push(Fault::Unverifiable {
                span: equation.span,
                why: "is no step of the method by any name known here",
            });
        }
        let known = &self.known;
        let truth = |term: Term| known[term as usize].fair.first().copied().filter(|_| is_grounded);
        plain::check(equation, &truth, &mut self.walk);
    }
}
