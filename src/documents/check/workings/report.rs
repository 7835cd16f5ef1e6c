//! Words the faults of the best-supported figures as findings.

use super::decimals::{like, longer};
use super::faults::{Fault, Flaw, Outvoted, Recomputed};
use super::givens::{CASH, ExampleStep, GivenValues, Givens, SPECIAL, Slot};
use super::method::in_words;
use super::outvoted::{EXAMPLE_ONLY, in_dispute};
use super::term_values::fits;
use crate::documents::check::findings::Findings;
use crate::documents::parse::{Direction, Statements, Term};
use crate::domain::model::{Dividend, Rule, Span};

const WRONG_WAY: &str =
    "Followed literally, it adjusts the wrong way. `factors` and `adjust` follow the method.";

/// Reports every fault, and returns the dividends that they put in dispute.
pub(super) fn faults(
    givens: &Givens<'_>,
    inputs: &GivenValues,
    recomputed: &Recomputed,
    findings: &mut Findings<'_>,
) -> Vec<Dividend> {
    let swapped = swapped_dividends(recomputed, inputs);
    let mut disputed = Vec::new();
    for fault in &recomputed.faults {
        match *fault {
            Fault::Operand(ref outvoted) => {
                disputed.extend(outvoted.term.dividend());
                if outvoted.term == Term::OldStrike {
                    outvoted.report_strike(givens, inputs, findings);
                } else if swapped.binary_search(&outvoted.figure.span).is_err() {
                    outvoted.report(givens, recomputed, findings);
                }
            }
            Fault::Formula { term, span, flaw } => {
                match flaw {
                    Flaw::WrongDividend => disputed.extend(Dividend::ALL),
                    Flaw::CashLeftOut => disputed.push(Dividend::Cash),
                    Flaw::Inverted | Flaw::Other => {}
                }
                report_formula(term, span, flaw, findings);
            }
            _ => arithmetic_fault(fault, findings),
        }
    }
    if let [first, others @ ..] = &swapped[..] {
        let found = findings.quote(*first);
        let message = "the special and the cash dividend are swapped";
        let related = others.iter().map(|&span| (span, "swapped here too".into()));
        findings
            .add(Rule::FormulaMismatch, *first, message)
            .found(found)
            .related(related)
            .consequence(in_dispute("amounts"));
    }
    report_loose_ends(givens, findings);
    report_shortened(recomputed, findings);
    disputed.sort_unstable();
    disputed.dedup();
    disputed
}

/// The figures that show the other dividend, if each of the two has some.
fn swapped_dividends(recomputed: &Recomputed, inputs: &GivenValues) -> Vec<Span> {
    let showing = |own: Term, other: Slot| {
        let shows_other = |fault: &Fault| match *fault {
            Fault::Operand(Outvoted { term, figure, .. }) if term == own => {
                fits(figure, inputs[other]?, own).then_some(figure.span)
            }
            _ => None,
        };
        Vec::from_iter(recomputed.faults.iter().filter_map(shows_other))
    };
    let both = [showing(Term::Cash, SPECIAL), showing(Term::Special, CASH)];
    let mut spans = if both.iter().any(Vec::is_empty) {
        Vec::new()
    } else {
        both.concat()
    };
    spans.sort_unstable();
    spans
}

fn report_formula(term: Term, span: Span, flaw: Flaw, findings: &mut Findings<'_>) {
    let (name, printed) = (term.words(), findings.quote(span));
    let method = in_words(term).unwrap_or_default();
    let (problem, consequence) = match flaw {
        Flaw::Inverted => ("is inverted", WRONG_WAY.to_owned()),
        Flaw::WrongDividend => ("subtracts the wrong dividend", in_dispute("amounts")),
        Flaw::CashLeftOut => ("leaves out the declared cash dividend", in_dispute("cash dividend's ex-date")),
        Flaw::Other => (
            "does not follow the method",
            "Ask the exchange whether it means another method. `factors` and `adjust` follow the usual one.".to_owned(),
        ),
    };
    let message = format!("this {name} {problem}: it should be {method}");
    findings
        .add(Rule::FormulaMismatch, span, message)
        .found(printed)
        .expected(method)
        .consequence(consequence);
}

/// Reports each sentence that has positions shrink or strikes grow.
pub(super) fn directions(notice: &Statements, findings: &mut Findings<'_>) {
    for stated in &notice.directions {
        let (what, way) = match stated.value {
            (Term::FuturesFactor, Direction::Down) => ("positions", "increase"),
            (Term::OptionsFactor, Direction::Up) => ("strikes", "decrease"),
            _ => continue,
        };
        let quoted = findings.quote(stated.span);
        let message = format!("this says \"{quoted}\", but by the method {what} {way}");
        findings
            .add(Rule::FormulaMismatch, stated.span, message)
            .found(quoted)
            .expected(way)
            .consequence(WRONG_WAY);
    }
}

/// Reports the faults that need no knowledge of the method.
pub(super) fn arithmetic_fault(fault: &Fault, findings: &mut Findings<'_>) {
    match *fault {
        Fault::Result {
            term,
            figure,
            expected,
            working,
        } => {
            let (name, printed) = (
                term.map_or("result", Term::words),
                findings.quote(figure.span),
            );
            let (source, gives) = match working {
                Some(span) => (findings.quote(span), "gives"),
                None => ("the declared terms".to_owned(), "give"),
            };
            let expected = expected.map(|value| like(value, figure, term.unwrap_or(Term::Close)));
            let outcome = match expected {
                Some(value) => format!("{gives} {value}"),
                None => "divides by zero or overflows".to_owned(),
            };
            let message = format!("the {name} is printed as {printed}, but {source} {outcome}");
            let draft = findings
                .add(Rule::WrongResult, figure.span, message)
                .found(figure.value)
                .consequence(EXAMPLE_ONLY);
            let draft = draft.related(working.map(|span| (span, "from this working".to_owned())));
            if let Some(value) = expected {
                draft.expected(value);
            }
        }
        Fault::Impossible { span, ref error } => {
            let message = format!("this example cannot be worked: {error}");
            findings.add(Rule::OperandMismatch, span, message);
        }
        Fault::Unverifiable { span, why } => unverifiable(span, why, findings),
        Fault::Operand(_) | Fault::Formula { .. } => {}
    }
}

fn unverifiable(span: Span, why: &str, findings: &mut Findings<'_>) {
    let quoted = findings.quote(span);
    let message = format!("{quoted} could not be checked: it {why}");
    findings
        .add(Rule::UncheckedText, span, message)
        .found(quoted);
}

/// Reports each working with no result, and each stated strike that nothing is worked from.
fn report_loose_ends(givens: &Givens<'_>, findings: &mut Findings<'_>) {
    let is_answered = |step: &ExampleStep<'_>| {
        step.equation.is_broken || step.equation.results().next().is_some()
    };
    for (index, step) in givens.steps.iter().enumerate() {
        let (equation, later) = (step.equation, &givens.steps[index + 1..]);
        let is_answered_next = later
            .first()
            .is_some_and(|next| next.equation.term == equation.term && is_answered(next));
        if !equation.is_formula() && !is_answered(step) && !is_answered_next {
            unverifiable(equation.span, "has no result", findings);
        }
        let mut example = later.iter().take_while(|later| later.strike == step.strike);
        if equation.term == Some(Term::OldStrike)
            && !equation.is_broken
            && !example.any(|later| {
                later.equation.term == Some(Term::NewStrike)
                    && (later.equation.is_broken || !later.equation.is_formula())
            })
        {
            let why = "is given as a strike, and no new strike is worked from it";
            unverifiable(equation.span, why, findings);
        }
    }
}

fn report_shortened(recomputed: &Recomputed, findings: &mut Findings<'_>) {
    for term in Term::ALL {
        let mut operands = recomputed
            .shortened
            .iter()
            .filter(|(shortened, ..)| *shortened == term);
        let Some(&(_, figure, value)) = operands.next() else {
            continue;
        };
        let value = longer(value, figure);
        let (name, printed) = (term.words(), figure.value);
        let message = format!("the {name} is printed as {printed}, short for {value}");
        findings
            .add(Rule::ShortenedOperand, figure.span, message)
            .found(figure.value)
            .expected(value)
            .related(operands.map(|(_, figure, _)| (figure.span, "and here".to_owned())));
    }
}
