//! Words the faults of the best-supported walk as findings.

use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy::MidpointAwayFromZero;

use super::faults::{Fault, Flaw, Judged, Walk};
use super::method::{figures_in, in_words};
use super::plan::{CASH, Inputs, Plan, SPECIAL, Step};
use crate::check::findings::{Findings, MOST_RELATED};
use crate::engine::{Adjustment, StrikeRounding, judge};
use crate::model::{Dividend, Example, Quantity, Rand, Rule, Span, Verdict};
use crate::parse::{Figure, Term};

const EXAMPLE_ONLY: &str = "The declared terms are not affected. Do not copy this example's figures.";

/// Reports every fault, and returns the dividends that they put in dispute.
pub(super) fn faults(plan: &Plan<'_>, inputs: &Inputs, walk: &Walk, findings: &mut Findings<'_>) -> Vec<Dividend> {
    let swapped = swapped_dividends(walk, inputs);
    let mut disputed = Vec::new();
    for fault in &walk.faults {
        match *fault {
            Fault::Operand { term, slot, figure, expected, step } => {
                disputed.extend(term.dividend());
                let odd = Odd { term, slot, figure, expected, step };
                if term == Term::OldStrike {
                    odd.report_strike(plan, inputs, findings);
                } else if swapped.binary_search(&figure.span).is_err() {
                    odd.report(plan, walk, findings);
                }
            }
            Fault::Formula { term, span, flaw } => {
                disputed.extend(matches!(flaw, Flaw::WrongDividend | Flaw::CashLeftOut).then_some(Dividend::Cash));
                disputed.extend((flaw == Flaw::WrongDividend).then_some(Dividend::Special));
                report_formula(term, span, flaw, findings);
            }
            _ => arithmetic_fault(fault, findings),
        }
    }
    if let [first, others @ ..] = &swapped[..] {
        let found = findings.quote(*first);
        findings
            .add(Rule::FormulaMismatch, *first, "the special and the cash dividend are swapped")
            .found(found)
            .related(others.iter().map(|&span| (span, "swapped here too".to_owned())))
            .consequence(in_dispute("amounts", "--special and --cash"));
    }
    report_loose_ends(plan, findings);
    report_shortened(walk, findings);
    disputed.sort_unstable();
    disputed.dedup();
    disputed
}

fn in_dispute(what: &str, flags: &str) -> String {
    format!(
        "Confirm the {what} against the issuer's announcement. `factors` and `adjust` refuse until it is given with {flags}."
    )
}

/// The figures that show the other dividend, if each of the two has some.
fn swapped_dividends(walk: &Walk, inputs: &Inputs) -> Vec<Span> {
    let showing = |own: Term, other: usize| {
        let spans = walk.faults.iter().filter_map(move |fault| match *fault {
            Fault::Operand { term, figure, .. } if term == own => {
                (judge(figure.value, inputs.get(other)?, own.least_decimals()) != Verdict::Wrong).then_some(figure.span)
            }
            _ => None,
        });
        spans.collect::<Vec<_>>()
    };
    let both = [showing(Term::Cash, SPECIAL), showing(Term::Special, CASH)];
    let mut spans = if both.iter().any(Vec::is_empty) { Vec::new() } else { both.concat() };
    spans.sort_unstable();
    spans
}

/// A figure that is not the term it stands for.
struct Odd {
    term: Term,
    slot: Option<usize>,
    figure: Figure,
    expected: Decimal,
    step: Option<usize>,
}

impl Odd {
    /// The statements that outvote it.
    fn others<'a>(&'a self, plan: &'a Plan<'_>) -> impl Iterator<Item = (Figure, bool)> {
        let figures = self.slot.map_or(&[][..], |slot| plan.figures(slot)).iter().take(4 * MOST_RELATED).copied();
        figures.filter(|(figure, _)| {
            figure.span != self.figure.span
                && judge(figure.value, self.expected, self.term.least_decimals()) != Verdict::Wrong
        })
    }

    fn report(&self, plan: &Plan<'_>, walk: &Walk, findings: &mut Findings<'_>) {
        let Self { term, figure, .. } = *self;
        let expected = if self.slot.is_some() {
            Rand::new(self.expected).to_string()
        } else {
            like(self.expected, figure, term).to_string()
        };
        let (name, printed) = (term.words(), findings.quote(figure.span));
        let message = match self.step {
            None => format!("the {name} is declared as {printed}, but the formulas and examples use R{expected}"),
            Some(_) => format!("the {name} is {printed} here, but {expected} in the rest of the notice"),
        };
        let mut related: Vec<_> =
            self.others(plan).take(3).map(|(other, is_stated)| mention(other, is_stated, findings)).collect();
        let earlier = &walk.results[..walk.results.partition_point(|result| result.figure.span < figure.span)];
        let worked_out = earlier.iter().rev().take(16).find(|result| self.slot.is_none() && result.term == Some(term));
        related.extend(worked_out.map(|result| (result.figure.span, format!("the {name} is worked out here"))));
        let consequence = match term.dividend() {
            Some(Dividend::Special) => in_dispute(name, "--special"),
            Some(Dividend::Cash) => in_dispute(name, "--cash"),
            None => EXAMPLE_ONLY.to_owned(),
        };
        findings
            .add(Rule::OperandMismatch, figure.span, message)
            .found(figure.value)
            .expected(expected)
            .related(related)
            .consequence(consequence);
    }

    fn report_strike(&self, plan: &Plan<'_>, inputs: &Inputs, findings: &mut Findings<'_>) {
        let (odd, supported) = (Rand::new(self.figure.value), Rand::new(self.expected));
        let steps = &plan.steps[self.step.unwrap_or(0)..];
        let is_stated = steps.first().is_some_and(|step| step.equation.term == Some(Term::OldStrike));
        let (stated, used) = if is_stated { (odd, supported) } else { (supported, odd) };
        let related: Vec<_> = self.others(plan).map(|(other, is_stated)| mention(other, is_stated, findings)).collect();

        let mut example = steps.iter().take_while(|step| Some(step.strike) == self.slot);
        let result = example.find_map(|step| Some((step, printed(step, Term::NewStrike)?)));
        let consequence = result.and_then(|(step, result)| {
            let adjustment = Adjustment::new(Rand::new(inputs.get(step.close)?), inputs.dividends()).ok()?;
            let new = |old, rounding| adjustment.new_strike(old, rounding).ok();
            let gives_result = |old| {
                [StrikeRounding::Nearest, StrikeRounding::Down]
                    .iter()
                    .any(|&way| new(old, way) == Some(Rand::new(result.value)))
            };
            let (one, other) =
                if gives_result(stated) && !gives_result(used) { (stated, used) } else { (used, stated) };
            let first = if gives_result(one) {
                format!("the printed {}", result.value)
            } else {
                new(one, StrikeRounding::Nearest)?.to_string()
            };
            let second = new(other, StrikeRounding::Nearest)?;
            Some(format!("{one} gives {first}, and {other} would give {second}. The declared terms are not affected."))
        });
        findings
            .add(
                Rule::StrikeMismatch,
                self.figure.span,
                format!("the old strike is stated as {stated}, but the working uses {used}"),
            )
            .found(self.figure.value)
            .expected(supported)
            .related(related)
            .consequence(consequence.unwrap_or_else(|| EXAMPLE_ONLY.to_owned()));
    }
}

fn printed(step: &Step<'_>, term: Term) -> Option<Figure> {
    figures_in(step.equation).find(|(stands_for, _)| *stands_for == term).map(|(_, figure)| figure)
}

fn mention(figure: Figure, is_stated: bool, findings: &Findings<'_>) -> (Span, String) {
    (figure.span, format!("{} is {} here", findings.quote(figure.span), if is_stated { "stated" } else { "used" }))
}

fn report_formula(term: Term, span: Span, flaw: Flaw, findings: &mut Findings<'_>) {
    let (name, method, printed) = (term.words(), in_words(term).unwrap_or_default(), findings.quote(span));
    let (problem, consequence) = match flaw {
        Flaw::Inverted => (
            "is inverted",
            "Followed literally, it adjusts the wrong way. `factors` and `adjust` follow the method.".to_owned(),
        ),
        Flaw::WrongDividend => ("subtracts the wrong dividend", in_dispute("amounts", "--special and --cash")),
        Flaw::CashLeftOut => ("leaves out the declared cash dividend", in_dispute("cash dividend's ex-date", "--cash")),
        Flaw::Other => (
            "does not follow the method",
            "Ask the exchange whether it means another method. `factors` and `adjust` follow the usual one.".to_owned(),
        ),
    };
    let message = format!("this {name} {problem}: it should be {method}");
    findings.add(Rule::FormulaMismatch, span, message).found(printed).expected(method).consequence(consequence);
}

/// Reports the faults that need no knowledge of the method.
pub(super) fn arithmetic_fault(fault: &Fault, findings: &mut Findings<'_>) {
    match *fault {
        Fault::Result { term, figure, expected, working } => {
            let (name, printed) = (term.map_or("result", Term::words), findings.quote(figure.span));
            let source = working.map_or("the declared terms".to_owned(), |span| findings.quote(span));
            let expected = expected.map(|value| like(value, figure, term.unwrap_or(Term::Close)));
            let message = match expected {
                Some(value) if working.is_some() => {
                    format!("the {name} is printed as {printed}, but {source} gives {value}")
                }
                Some(value) => format!("the {name} is printed as {printed}, but {source} give {value}"),
                None => format!("the {name} is printed as {printed}, but {source} divides by zero or overflows"),
            };
            let draft =
                findings.add(Rule::WrongResult, figure.span, message).found(figure.value).consequence(EXAMPLE_ONLY);
            let draft = draft.related(working.map(|span| (span, "from this working".to_owned())));
            if let Some(value) = expected {
                draft.expected(value);
            }
        }
        Fault::Impossible { span, ref error } => {
            findings.add(Rule::OperandMismatch, span, format!("this example cannot be worked: {error}"));
        }
        Fault::Unverifiable { span, why } => unverifiable(span, why, findings),
        Fault::Operand { .. } | Fault::Formula { .. } => {}
    }
}

fn unverifiable(span: Span, why: &str, findings: &mut Findings<'_>) {
    let quoted = findings.quote(span);
    findings.add(Rule::UncheckedText, span, format!("{quoted} could not be checked: it {why}")).found(quoted);
}

/// Reports each working with no result, and each stated strike that nothing is worked from.
fn report_loose_ends(plan: &Plan<'_>, findings: &mut Findings<'_>) {
    let is_answered = |step: &Step<'_>| step.equation.is_broken || step.equation.results().next().is_some();
    for (index, step) in plan.steps.iter().enumerate() {
        let (equation, later) = (step.equation, &plan.steps[index + 1..]);
        let is_answered_next =
            later.first().is_some_and(|next| next.equation.term == equation.term && is_answered(next));
        if !equation.is_formula() && !is_answered(step) && !is_answered_next {
            unverifiable(equation.span, "has no result", findings);
        }
        let mut example = later.iter().take_while(|later| later.strike == step.strike);
        if equation.term == Some(Term::OldStrike)
            && !equation.is_broken
            && !example.any(|later| later.equation.term == Some(Term::NewStrike))
        {
            unverifiable(equation.span, "is given as a strike, and no new strike is worked from it", findings);
        }
    }
}

fn report_shortened(walk: &Walk, findings: &mut Findings<'_>) {
    for term in Term::ALL {
        let mut operands = walk.shortened.iter().filter(|(shortened, ..)| *shortened == term);
        let Some(&(_, figure, value)) = operands.next() else { continue };
        let value = longer(value, figure);
        findings
            .add(
                Rule::ShortenedOperand,
                figure.span,
                format!("the {} is printed as {}, short for {value}", term.words(), figure.value),
            )
            .found(figure.value)
            .expected(value)
            .related(operands.map(|(_, figure, _)| (figure.span, "and here".to_owned())));
    }
}

/// The examples, with a finding for each factor or strike that is cut off.
pub(super) fn results(results: &[Judged], findings: &mut Findings<'_>) -> Vec<Example> {
    for result in results.iter().filter(|result| result.verdict == Verdict::Truncated) {
        let (Some(term), Some(truth), figure) = (result.term, result.truth, result.figure) else { continue };
        let rule = match term {
            Term::NewStrike => Rule::TruncatedStrike,
            Term::FuturesFactor | Term::OptionsFactor => Rule::TruncatedFactor,
            _ => continue,
        };
        let rounded = like(truth, figure, term);
        let message = format!(
            "the {} {} is cut off at {}; rounded, it is {rounded}",
            term.words(),
            longer(truth, figure),
            figure.value
        );
        let draft = findings.add(rule, figure.span, message).found(figure.value).expected(rounded);
        if rule == Rule::TruncatedStrike {
            draft.consequence(
                "The exchange states no rounding rule, so its real strikes may be a cent under the nearest.",
            );
        }
    }
    examples(results, findings)
}

pub(super) fn examples(results: &[Judged], findings: &Findings<'_>) -> Vec<Example> {
    let example = |result: &Judged| Example {
        quantity: result.term.and_then(Term::quantity).unwrap_or(Quantity::Other),
        printed: result.figure.value.to_string(),
        computed: result.truth.map(|truth| longer(truth, result.figure).to_string()),
        verdict: result.verdict,
        place: findings.clean.place(result.figure.span),
    };
    results.iter().map(example).collect()
}

/// `value` as `figure` should have printed it.
fn like(value: Decimal, figure: Figure, term: Term) -> Decimal {
    with_decimals(value, figure.value.scale().max(term.least_decimals()))
}

/// `value` to four more decimals than `figure`, without needless zeros.
fn longer(value: Decimal, figure: Figure) -> Decimal {
    let value = with_decimals(value, figure.value.scale() + 4).normalize();
    with_decimals(value, value.scale().max(figure.value.scale()))
}

fn with_decimals(value: Decimal, decimals: u32) -> Decimal {
    let mut value = value.round_dp_with_strategy(decimals, MidpointAwayFromZero);
    value.rescale(decimals.min(Decimal::MAX_SCALE));
    value
}
