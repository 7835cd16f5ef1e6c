//! Words the finding on a figure that the rest of the notice outvotes.

use super::decimals::like;
use super::faults::{Outvoted, Recomputed};
use super::givens::{ExampleStep, GivenValues, Givens, Printing, dividends};
use super::method::figures_in;
use super::term_values::fits;
use crate::documents::check::findings::{Findings, MAX_RELATED};
use crate::documents::parse::{Figure, Term};
use crate::domain::engine::{Adjustment, StrikeRounding};
use crate::domain::model::{Rand, Rule, Span};

pub(super) const EXAMPLE_ONLY: &str =
    "The declared terms are not affected. Do not copy this example's figures.";

pub(super) fn in_dispute(what: &str) -> String {
    format!("Confirm the {what} against the issuer's announcement. Nothing is computed until then.")
}

impl Outvoted {
    /// The statements that outvote it.
    fn others<'a>(&'a self, givens: &'a Givens<'_>) -> impl Iterator<Item = Printing> {
        let mentions = self.slot.map_or(&[][..], |slot| givens.mentions(slot));
        let agrees = |Printing { figure, .. }: &Printing| {
            figure.span != self.figure.span && fits(*figure, self.expected, self.term)
        };
        mentions
            .iter()
            .take(4 * MAX_RELATED)
            .copied()
            .filter(agrees)
    }

    pub fn report(
        &self,
        givens: &Givens<'_>,
        recomputed: &Recomputed,
        findings: &mut Findings<'_>,
    ) {
        let Self { term, figure, .. } = *self;
        let expected = if self.slot.is_some() {
            Rand::new(self.expected).to_string()
        } else {
            like(self.expected, figure, term).to_string()
        };
        let (name, printed) = (term.words(), findings.quote(figure.span));
        let message = match self.step {
            None => format!(
                "the {name} is declared as {printed}, but the formulas and examples use R{expected}"
            ),
            Some(_) => {
                format!("the {name} is {printed} here, but {expected} in the rest of the notice")
            }
        };
        let mut related: Vec<_> = self
            .others(givens)
            .take(3)
            .map(|other| labelled(other, findings))
            .collect();
        let earlier = &recomputed.results[..recomputed
            .results
            .partition_point(|result| result.figure.span < figure.span)];
        let worked_out = earlier
            .iter()
            .rev()
            .take(16)
            .find(|result| self.slot.is_none() && result.term == Some(term));
        related.extend(
            worked_out.map(|result| (result.figure.span, format!("the {name} is worked out here"))),
        );
        let consequence = match term.dividend() {
            Some(_) => in_dispute(name),
            None => EXAMPLE_ONLY.to_owned(),
        };
        findings
            .add(Rule::OperandMismatch, figure.span, message)
            .found(figure.value)
            .expected(expected)
            .related(related)
            .consequence(consequence);
    }

    pub fn report_strike(
        &self,
        givens: &Givens<'_>,
        inputs: &GivenValues,
        findings: &mut Findings<'_>,
    ) {
        let (odd, supported) = (Rand::new(self.figure.value), Rand::new(self.expected));
        let steps = &givens.steps[self.step.unwrap_or(0)..];
        let is_stated = steps
            .first()
            .is_some_and(|step| step.equation.term == Some(Term::OldStrike));
        let (stated, used) = if is_stated {
            (odd, supported)
        } else {
            (supported, odd)
        };
        let related: Vec<_> = self
            .others(givens)
            .map(|other| labelled(other, findings))
            .collect();

        let mut example = steps
            .iter()
            .take_while(|step| Some(step.strike) == self.slot);
        let result = example.find_map(|step| Some((step, printed(step, Term::NewStrike)?)));
        let consequence = result.and_then(|(step, result)| {
            let close = Rand::new(inputs[step.close]?);
            let adjustment = Adjustment::new(close, dividends(inputs)).ok()?;
            what_each_gives(&adjustment, stated, used, result)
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

/// Says which new strike each old strike leads to. The one that gives the printed `result` comes first.
fn what_each_gives(
    adjustment: &Adjustment,
    stated: Rand,
    used: Rand,
    result: Figure,
) -> Option<String> {
    let new = |old, rounding| adjustment.new_strike(old, rounding).ok();
    let gives_result = |old| {
        let ways = [StrikeRounding::Nearest, StrikeRounding::Down];
        ways.map(|way| new(old, way))
            .contains(&Some(Rand::new(result.value)))
    };
    let (one, other) = if gives_result(stated) && !gives_result(used) {
        (stated, used)
    } else {
        (used, stated)
    };
    let first = if gives_result(one) {
        format!("the printed {}", result.value)
    } else {
        new(one, StrikeRounding::Nearest)?.to_string()
    };
    let second = new(other, StrikeRounding::Nearest)?;
    Some(format!(
        "{one} gives {first}, and {other} would give {second}. The declared terms are not affected."
    ))
}

fn printed(step: &ExampleStep<'_>, term: Term) -> Option<Figure> {
    figures_in(step.equation)
        .find(|(stands_for, _)| *stands_for == term)
        .map(|(_, figure)| figure)
}

fn labelled(Printing { figure, is_stated }: Printing, findings: &Findings<'_>) -> (Span, String) {
    let role = if is_stated { "stated" } else { "used" };
    let printed = findings.quote(figure.span);
    (figure.span, format!("{printed} is {role} here"))
}
