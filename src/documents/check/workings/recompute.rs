//! Recomputes every equation from one choice of inputs, and notes what does not fit.

use rust_decimal::Decimal;

use super::arithmetic;
use super::faults::{Fault, Flaw, Judged, Recomputed};
use super::givens::{Givens, Step};
use super::method::{definition, leaves, operands};
use super::slots::{Inputs, Slot};
use super::term_values::{TermValues, Values, fits};
use crate::documents::parse::{Expr, Figure, Side, Term};
use crate::domain::engine::{AdjustmentError, judge};
use crate::domain::model::{Span, Verdict};

pub(super) fn all(givens: &Givens<'_>, inputs: &Inputs) -> Recomputed {
    let mut recomputer = Recomputer {
        inputs,
        recomputed: Recomputed::default(),
        known: TermValues::default(),
    };
    for (term, slot, figures) in [
        (Term::Special, Slot::Special, &givens.declared.special),
        (Term::Cash, Slot::Cash, &givens.declared.cash),
    ] {
        let expected = inputs.get(slot).unwrap_or_default();
        // The declaration is exact, and only a restatement may be shortened.
        let is_odd = |&(index, figure): &(usize, &Figure)| {
            figure.value != expected && (index == 0 || !fits(*figure, expected, term))
        };
        let odd = figures.iter().enumerate().filter(is_odd);
        recomputer
            .recomputed
            .faults
            .extend(odd.map(|(_, &figure)| Fault::Operand {
                term,
                slot: Some(slot),
                figure,
                expected,
                step: None,
            }));
    }
    for (index, step) in givens.steps.iter().enumerate() {
        recomputer.known.enter(step, inputs);
        recomputer.check(step, index);
    }
    recomputer.recomputed
}

struct Recomputer<'a> {
    inputs: &'a Inputs,
    recomputed: Recomputed,
    known: TermValues,
}

impl Recomputer<'_> {
    fn check(&mut self, step: &Step<'_>, index: usize) {
        let equation = step.equation;

        match equation.term {
            Some(term) if definition(term).is_some() => self.check_worked(term, step, index),
            Some(term) if !equation.has_working() => {
                for figure in equation
                    .results()
                    .filter(|figure| Some(figure.value) != self.known.truth(term))
                {
                    let expected = self.known.truth(term).unwrap_or_default();
                    self.recomputed.faults.push(Fault::Operand {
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
        let Some(truth) = self.known.truth(term) else {
            let error = self
                .known
                .error
                .clone()
                .unwrap_or(AdjustmentError::Overflow);
            if !self
                .recomputed
                .faults
                .iter()
                .any(|fault| matches!(fault, Fault::Impossible { .. }))
            {
                self.recomputed.faults.push(Fault::Impossible {
                    span: equation.span,
                    error,
                });
            }
            let unjudged = |figure| Judged {
                term: Some(term),
                figure,
                truth: None,
                verdict: Verdict::Wrong,
            };
            return self
                .recomputed
                .results
                .extend(equation.results().map(unjudged));
        };
        let is_grounded = self.inputs.get(step.close).is_some()
            && (term != Term::NewStrike || self.inputs.get(step.strike).is_some());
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
                    self.recomputed.faults.push(Fault::Unverifiable {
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
        values: &mut Values,
    ) {
        // The engine's value comes first, and another counts only where it excuses a truncation or a wrong figure.
        let verdicts = values
            .fair
            .iter()
            .map(|&value| (judge(figure.value, value, term.min_decimals()), value));
        let Some((verdict, truth)) =
            verdicts.min_by_key(|&(verdict, _)| verdict.max(Verdict::Rounded))
        else {
            return;
        };
        if verdict == Verdict::Wrong
            && values
                .carried
                .iter()
                .any(|&value| fits(figure, value, term))
        {
            self.recomputed.carried += 1;
        } else if verdict == Verdict::Wrong {
            self.recomputed.faults.push(Fault::Result {
                term: Some(term),
                figure,
                expected: Some(truth),
                working,
            });
        }
        self.recomputed.results.push(Judged {
            term: Some(term),
            figure,
            truth: Some(truth),
            verdict,
        });
        values.add(figure.value, verdict != Verdict::Wrong);
    }

    /// Checks one working, and adds what it gives to `values`.
    fn check_working(
        &mut self,
        term: Term,
        side: &Side,
        (step, index): (&Step<'_>, usize),
        values: &mut Values,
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
                self.recomputed.faults.push(Fault::Operand {
                    term,
                    slot,
                    figure,
                    expected,
                    step: Some(index),
                });
            }
        }
    }

    fn note_operand(&mut self, term: Term, operand: &Expr, read: &Values) {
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
    fn check_other(&mut self, step: &Step<'_>, index: usize) {
        let equation = step.equation;
        let factors = [Term::FuturesFactor, Term::OptionsFactor];
        let is_grounded = self.inputs.get(step.close).is_some();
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
            let is_a_factor = factors.iter().any(|&term| {
                self.known
                    .operand_values(term, &Expr::Figure(figure))
                    .is_some()
            });
            if let Some(term) = factors.into_iter().find(is_near).filter(|_| !is_a_factor) {
                let expected = self.known.truth(term).unwrap_or_default();
                self.recomputed.faults.push(Fault::Operand {
                    term,
                    slot: None,
                    figure,
                    expected,
                    step: Some(index),
                });
            }
        }
        if !equation.is_broken && self.known.is_method_in_disguise(equation) {
            self.recomputed.faults.push(Fault::Unverifiable {
                span: equation.span,
                why: "is no step of the method by any name known here",
            });
        }
        let known = &self.known;
        let truth = |term: Term| known.truth(term).filter(|_| is_grounded);
        arithmetic::check(equation, &truth, &mut self.recomputed);
    }
}
