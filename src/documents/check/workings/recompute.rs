//! Recomputes every equation from one choice of inputs, and notes what does not fit.

use rust_decimal::Decimal;

use super::arithmetic;
use super::faults::{Fault, Flaw, Judged, Outvoted, Recomputed};
use super::givens::{CASH, ExampleStep, GivenValues, Givens, SPECIAL, Slot};
use super::method::{definition, leaves, operands};
use super::term_values::{Candidates, TermValues, fits};
use crate::documents::parse::{Equation, Expr, Figure, Side, Term};
use crate::domain::engine::{AdjustmentError, judge};
use crate::domain::model::{Span, Verdict};

pub(super) fn all(givens: &Givens<'_>, inputs: &GivenValues) -> Recomputed {
    let mut recomputer = Recomputer {
        inputs,
        recomputed: Recomputed::default(),
        known: TermValues::default(),
        step: None,
    };
    for (term, slot, figures) in [
        (Term::Special, SPECIAL, &givens.declared.special),
        (Term::Cash, CASH, &givens.declared.cash),
    ] {
        let expected = inputs[slot].unwrap_or_default();
        // The declaration is exact, and only a restatement may be shortened.
        let is_odd = |&(index, figure): &(usize, &Figure)| {
            figure.value != expected && (index == 0 || !fits(*figure, expected, term))
        };
        for (_, &figure) in figures.iter().enumerate().filter(is_odd) {
            recomputer.add_outvoted(term, Some(slot), figure, expected);
        }
    }
    for (index, step) in givens.steps.iter().enumerate() {
        recomputer.known.enter(step, inputs);
        recomputer.step = Some(index);
        recomputer.check(step);
    }
    recomputer.recomputed
}

struct Recomputer<'a> {
    inputs: &'a GivenValues,
    recomputed: Recomputed,
    known: TermValues,
    /// The index of the step in hand. Absent while the declarations are checked.
    step: Option<usize>,
}

impl Recomputer<'_> {
    fn add_outvoted(&mut self, term: Term, slot: Option<Slot>, figure: Figure, expected: Decimal) {
        let outvoted = Outvoted {
            term,
            slot,
            figure,
            expected,
            step: self.step,
        };
        self.recomputed.faults.push(Fault::Operand(outvoted));
    }

    fn check(&mut self, step: &ExampleStep<'_>) {
        let equation = step.equation;
        match equation.term {
            Some(term) if definition(term).is_some() => self.check_worked(term, step),
            Some(term) if !equation.has_working() => {
                let truth = self.known.truth(term);
                for figure in equation.results().filter(|it| Some(it.value) != truth) {
                    let slot = step.slot(term, true);
                    self.add_outvoted(term, slot, figure, truth.unwrap_or_default());
                }
            }
            _ => self.check_other(step),
        }
    }

    /// An equation for a term that the engine gives no value at this close.
    fn add_impossible(&mut self, term: Term, equation: &Equation) {
        if !self.recomputed.is_impossible() {
            let error = self.known.error.clone();
            self.recomputed.faults.push(Fault::Impossible {
                span: equation.span,
                error: error.unwrap_or(AdjustmentError::Overflow),
            });
        }
        let results = equation.results().map(|figure| Judged {
            term: Some(term),
            figure,
            truth: None,
            verdict: Verdict::Wrong,
        });
        self.recomputed.results.extend(results);
    }

    fn check_worked(&mut self, term: Term, step: &ExampleStep<'_>) {
        let equation = step.equation;
        let Some(truth) = self.known.truth(term) else {
            return self.add_impossible(term, equation);
        };
        let is_grounded = self.inputs[step.close].is_some()
            && (term != Term::NewStrike || self.inputs[step.strike].is_some());
        let mut values = std::mem::take(&mut self.known[term]);
        self.known[term].add(truth, true);
        let mut working = None;
        let earlier = values.fair.len();
        for side in &equation.sides {
            match side.expr {
                Expr::Figure(figure) if is_grounded => {
                    self.judge_result(term, figure, working, &mut values)
                }
                Expr::Figure(figure) => {
                    let why = "has no working, close or strike to follow from";
                    self.recomputed.add_unverifiable(figure.span, why);
                }
                _ => {
                    self.check_working(term, side, step, &mut values);
                    working = Some(side.span);
                }
            }
        }
        // The operands may give several values. Later equations may use only those that were printed as results.
        let is_shown = |value: Decimal| equation.results().any(|figure| fits(figure, value, term));
        values
            .fair
            .extract_if(earlier.., |value| !is_shown(*value))
            .for_each(drop);
        self.known[term] = values;
    }

    fn judge_result(
        &mut self,
        term: Term,
        figure: Figure,
        working: Option<Span>,
        values: &mut Candidates,
    ) {
        // The engine's value wins a tie. Another is taken only if it makes a truncated or wrong figure right.
        let verdicts = values
            .fair
            .iter()
            .map(|&value| (judge(figure.value, value, term.min_decimals()), value));
        let Some((verdict, truth)) =
            verdicts.min_by_key(|&(verdict, _)| verdict.max(Verdict::Rounded))
        else {
            return;
        };
        let result = Judged {
            term: Some(term),
            figure,
            truth: Some(truth),
            verdict,
        };
        let follows = |&value: &Decimal| fits(figure, value, term);
        if verdict == Verdict::Wrong && values.carried.iter().any(follows) {
            self.recomputed.carried += 1;
            self.recomputed.results.push(result);
        } else {
            self.recomputed.add_result(result, working);
        }
        values.add(figure.value, verdict != Verdict::Wrong);
    }

    /// Checks one working, and adds what it gives to `values`.
    fn check_working(
        &mut self,
        term: Term,
        side: &Side,
        step: &ExampleStep<'_>,
        values: &mut Candidates,
    ) {
        let bound = operands(term, &side.expr);
        let read =
            bound.map(|pair| pair.map(|(term, operand)| self.known.operand_values(term, operand)));
        if let (Some(pair), Some([Some(left), Some(right)]), Expr::Binary(_, operator, _)) =
            (bound, &read, &side.expr)
        {
            for ((term, operand), read) in pair.into_iter().zip([left, right]) {
                self.note_operand(term, operand, read);
            }
            for ((a, is_a_fair), (b, is_b_fair)) in
                left.iter().flat_map(|a| right.iter().map(move |b| (a, b)))
            {
                if let Some(value) = operator.apply(a, b) {
                    values.add(value, is_a_fair && is_b_fair);
                }
            }
            return;
        }
        let is_fair = self.known.is_equivalent(term, &side.expr);
        let as_printed = side.expr.evaluate(&|operand| self.known.printed(operand));
        if let Some(value) = as_printed {
            values.add(value, is_fair);
        }
        if is_fair {
            return;
        }
        let operands = leaves(term, &side.expr)
            .filter(|_| side.is_working())
            .unwrap_or_default();
        let misfits: Vec<(Term, &Expr)> = operands
            .into_iter()
            .filter(|&(term, operand)| self.known.operand_values(term, operand).is_none())
            .collect();
        let flaw = match bound {
            Some(pair) => self.known.flaw(pair),
            None if term == Term::Spot && matches!(side.expr, Expr::Name(Term::Close)) => {
                Some(Flaw::CashLeftOut)
            }
            None => (misfits.is_empty() || misfits.iter().any(|(_, operand)| operand.has_name()))
                .then_some(Flaw::Other),
        };
        if let Some(flaw) = flaw {
            return self.recomputed.faults.push(Fault::Formula {
                term,
                span: side.span,
                flaw,
            });
        }
        for (term, operand) in misfits {
            if let (Some(figure), Some(expected)) = (operand.figure(), self.known.truth(term)) {
                let slot = step.slot(term, self.known.has_cash());
                self.add_outvoted(term, slot, figure, expected);
            }
        }
    }

    fn note_operand(&mut self, term: Term, operand: &Expr, read: &Candidates) {
        let Some(figure) = operand.figure() else {
            return;
        };
        match read.fair.first() {
            None => self.recomputed.carried += 1,
            Some(&value) if !self.known[term].fair.contains(&figure.value) => {
                self.recomputed.shortened.push((term, figure, value))
            }
            Some(_) => {}
        }
    }

    /// Arithmetic outside the method, such as a position times the factor.
    fn check_other(&mut self, step: &ExampleStep<'_>) {
        let equation = step.equation;
        let factors = [Term::FuturesFactor, Term::OptionsFactor];
        let is_grounded = self.inputs[step.close].is_some();
        let operands = equation
            .sides
            .iter()
            .filter(|side| side.expr.figure().is_none())
            .flat_map(|side| side.expr.figures());
        for figure in operands.filter(|figure| is_grounded && figure.value.scale() >= 4) {
            let is_near = |term: &Term| {
                self.known
                    .truth(*term)
                    .is_some_and(|factor| arithmetic::is_near(figure.value, factor))
            };
            let is_a_factor = self.known.stands_for(figure, &factors);
            if let Some(term) = factors.into_iter().find(is_near).filter(|_| !is_a_factor) {
                let expected = self.known.truth(term).unwrap_or_default();
                self.add_outvoted(term, None, figure, expected);
            }
        }
        if !equation.is_broken && self.known.is_method_in_disguise(equation) {
            let why = "is no step of the method by any name known here";
            self.recomputed.add_unverifiable(equation.span, why);
        }
        let known = &self.known;
        let truth = |term: Term| known.truth(term).filter(|_| is_grounded);
        arithmetic::check(equation, &truth, &mut self.recomputed);
    }
}
