//! Words the faults of the best-supported figures as findings.

use super::decimals::{like, longer};
use super::faults::{Fault, Flaw, Recomputed};
use super::givens::{Givens, Step};
use super::method::in_words;
use super::outvoted::{EXAMPLE_ONLY, Outvoted, in_dispute};
use super::slots::{Inputs, Slot};
use crate::documents::check::findings::Findings;
use crate::documents::parse::{Direction, Statements, Term};
use crate::domain::engine::judge;
use crate::domain::model::{Dividend, Rule, Span, Verdict};

const WRONG_WAY: &str =
    "Followed literally, it adjusts the wrong way. `factors` and `adjust` follow the method.";

/// Reports every fault, and returns the dividends that they put in dispute.
pub(super) fn faults(
    givens: &Givens<'_>,
    inputs: &Inputs,
    recomputed: &Recomputed,
    findings: &mut Findings<'_>,
) -> Vec<Dividend> {
    let swapped = swapped_dividends(recomputed, inputs);
    let mut disputed = Vec::new();
    for fault in &recomputed.faults {
        match *fault {
            Fault::Operand {
                term,
                slot,
                figure,
                expected,
                step,
            } => {
                disputed.extend(term.dividend());
                let outvoted = Outvoted {
                    term,
                    slot,
                    figure,
                    expected,
                    step,
                };
                if term == Term::OldStrike {
                    outvoted.report_strike(givens, inputs, findings);
                } else if swapped.binary_search(&figure.span).is_err() {
                    outvoted.report(givens, recomputed, findings);
                }
            }
            Fault::Formula { term, span, flaw } => {
                disputed.extend(
                    matches!(flaw, Flaw::WrongDividend | Flaw::CashLeftOut)
                        .then_some(Dividend::Cash),
                );
                disputed.extend((flaw == Flaw::WrongDividend).then_some(Dividend::Special));
                report_formula(term, span, flaw, findings);
            }
            _ => arithmetic_fault(fault, findings),
        }
    }
    if let [first, others @ ..] = &swapped[..] {
        let found = findings.quote(*first);
        findings
            .add(
                Rule::FormulaMismatch,
                *first,
                "the special and the cash dividend are swapped",
            )
            .found(found)
            .related(
                others
                    .iter()
                    .map(|&span| (span, "swapped here too".to_owned())),
            )
            .consequence(in_dispute("amounts"));
    }
    report_loose_ends(givens, findings);
    report_shortened(recomputed, findings);
    disputed.sort_unstable();
    disputed.dedup();
    disputed
}

/// The figures that show the other dividend, if each of the two has some.
fn swapped_dividends(recomputed: &Recomputed, inputs: &Inputs) -> Vec<Span> {
    let showing = |own: Term, other: Slot| {
        let spans = recomputed
            .faults
            .iter()
            .filter_map(move |fault| match *fault {
                Fault::Operand { term, figure, .. } if term == own => {
                    (judge(figure.value, inputs.get(other)?, own.min_decimals()) != Verdict::Wrong)
                        .then_some(figure.span)
                }
                _ => None,
            });
        spans.collect::<Vec<_>>()
    };
    let both = [
        showing(Term::Cash, Slot::Special),
        showing(Term::Special, Slot::Cash),
    ];
    let mut spans = if both.iter().any(Vec::is_empty) {
        Vec::new()
    } else {
        both.concat()
    };
    spans.sort_unstable();
    spans
}

fn report_formula(term: Term, span: Span, flaw: Flaw, findings: &mut Findings<'_>) {
    let (name, method, printed) = (
        term.words(),
        in_words(term).unwrap_or_default(),
        findings.quote(span),
    );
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
        findings
            .add(
                Rule::FormulaMismatch,
                stated.span,
                format!("this says \"{quoted}\", but by the method {what} {way}"),
            )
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
            let source =
                working.map_or("the declared terms".to_owned(), |span| findings.quote(span));
            let expected = expected.map(|value| like(value, figure, term.unwrap_or(Term::Close)));
            let message = match expected {
                Some(value) if working.is_some() => {
                    format!("the {name} is printed as {printed}, but {source} gives {value}")
                }
                Some(value) => {
                    format!("the {name} is printed as {printed}, but {source} give {value}")
                }
                None => format!(
                    "the {name} is printed as {printed}, but {source} divides by zero or overflows"
                ),
            };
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
            findings.add(
                Rule::OperandMismatch,
                span,
                format!("this example cannot be worked: {error}"),
            );
        }
        Fault::Unverifiable { span, why } => unverifiable(span, why, findings),
        Fault::Operand { .. } | Fault::Formula { .. } => {}
    }
}

fn unverifiable(span: Span, why: &str, findings: &mut Findings<'_>) {
    let quoted = findings.quote(span);
    findings
        .add(
            Rule::UncheckedText,
            span,
            format!("{quoted} could not be checked: it {why}"),
        )
        .found(quoted);
}

/// Reports each working with no result, and each stated strike that nothing is worked from.
fn report_loose_ends(givens: &Givens<'_>, findings: &mut Findings<'_>) {
    let is_answered =
        |step: &Step<'_>| step.equation.is_broken || step.equation.results().next().is_some();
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
            unverifiable(
                equation.span,
                "is given as a strike, and no new strike is worked from it",
                findings,
            );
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
        findings
            .add(
                Rule::ShortenedOperand,
                figure.span,
                format!(
                    "the {} is printed as {}, short for {value}",
                    term.words(),
                    figure.value
                ),
            )
            .found(figure.value)
            .expected(value)
            .related(operands.map(|(_, figure, _)| (figure.span, "and here".to_owned())));
    }
}
