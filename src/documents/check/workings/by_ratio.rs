//! Holds each stated factor, and each worked position and strike, against the exact ratio.

use rust_decimal::Decimal;

use super::decimals::like;
use super::faults::Judged;
use crate::documents::check::findings::Findings;
use crate::documents::check::ratio::ADVICE;
use crate::documents::parse::{
    ActionTerms, FactorUse, Figure, Scaled, StatedFactor, Term, WorkedChange,
};
use crate::domain::engine::{Factor, Factors, judge};
use crate::domain::model::{Ratio, Rule, Span, Verdict};

/// A strike this high with no decimals is in cents.
const MIN_STRIKE_IN_CENTS: Decimal = Decimal::ONE_THOUSAND;

pub(super) struct RatioCheck<'a, 'f> {
    pub terms: &'a ActionTerms,
    pub ratio: Ratio,
    pub factors: Factors,
    /// How each figure stands so far. One that is wrong already is not reported again.
    pub results: &'a mut Vec<Judged>,
    pub findings: &'a mut Findings<'f>,
}

impl RatioCheck<'_, '_> {
    pub fn run(mut self) {
        let terms = self.terms;
        for used in &terms.scalings {
            let stated = self.referred_to(used.value);
            let figures = used.value.figure.map_or_else(
                || stated.iter().map(|it| it.figure).collect(),
                |figure| vec![figure],
            );
            let wanted = self.multipliers(Some(used.value.what), used.value.divides);
            let judged = figures
                .iter()
                .flat_map(|&figure| wanted.iter().map(move |&factor| (figure, factor)));
            self.record(
                judged
                    .map(|(figure, factor)| self.as_factor(figure, factor))
                    .collect(),
                Some(used.span),
            );
        }
        for stated in &terms.factors {
            // A sentence that uses it has said which way round it is.
            let is_used = terms.scalings.iter().any(|used| {
                used.value.figure.is_none()
                    && self
                        .referred_to(used.value)
                        .iter()
                        .any(|it| it.figure.span == stated.figure.span)
            });
            let wanted = self.multipliers(stated.name, (!is_used).then_some(false));
            self.record(
                wanted
                    .into_iter()
                    .map(|factor| self.as_factor(stated.figure, factor))
                    .collect(),
                None,
            );
        }
        for change in &terms.changes {
            self.record(self.as_result(change), Some(change.span));
        }
        for said in &terms.movements {
            let (what, grows) = said.value;
            if grows != (self.factor_for(what).to_decimal() > Decimal::ONE) {
                let (quoted, Ratio { old, new }) = (self.findings.quote(said.span), self.ratio);
                let message =
                    format!("this says \"{quoted}\", but a holding of {old} becomes {new}");
                self.findings
                    .add(Rule::RatioMismatch, said.span, message)
                    .found(quoted)
                    .consequence(ADVICE);
            }
        }
        self.results.sort_by_key(|result| result.figure.span);
    }

    const fn factor_for(&self, what: Scaled) -> Factor {
        match what {
            Scaled::Positions => self.factors.positions,
            Scaled::Strikes => self.factors.strikes,
        }
    }

    /// What a factor for `what` may be. Either will do where the notice does not say.
    fn multipliers(&self, what: Option<Scaled>, divides: Option<bool>) -> Vec<Factor> {
        match what.zip(divides) {
            Some((Scaled::Positions, false) | (Scaled::Strikes, true)) => {
                vec![self.factors.positions]
            }
            Some(_) => vec![self.factors.strikes],
            None => vec![self.factors.positions, self.factors.strikes],
        }
    }

    /// The stated factors that a sentence may mean: those with its name, or any if it gives none.
    fn referred_to(&self, used: FactorUse) -> Vec<StatedFactor> {
        let is_meant = |stated: &&StatedFactor| used.name.is_none() || stated.name == used.name;
        self.terms
            .factors
            .iter()
            .filter(is_meant)
            .copied()
            .collect()
    }

    fn as_factor(&self, figure: Figure, factor: Factor) -> Judged {
        let term = if factor == self.factors.positions {
            Term::FuturesFactor
        } else {
            Term::OptionsFactor
        };
        let truth = factor.to_decimal();
        Judged {
            term: Some(term),
            figure,
            truth: Some(truth),
            verdict: judge(figure.value, truth, term.min_decimals()),
        }
    }

    /// The result, judged with each operand in turn as the old value.
    fn as_result(&self, change: &WorkedChange) -> Vec<Judged> {
        let (figure, factor) = (change.after, self.factor_for(change.what));
        let is_in_cents = figure.value.scale() == 0 && figure.value >= MIN_STRIKE_IN_CENTS;
        let judged = |truth| {
            let (term, verdict) = match (change.what, judge(figure.value, truth, 0)) {
                // Positions are rounded to the nearest contract, never cut off.
                (Scaled::Positions, Verdict::Truncated) if figure.value.scale() == 0 => {
                    (Term::NewPosition, Verdict::Wrong)
                }
                (Scaled::Positions, verdict) => (Term::NewPosition, verdict),
                (Scaled::Strikes, verdict) if is_in_cents => (Term::NewStrike, verdict),
                (Scaled::Strikes, _) => (
                    Term::NewStrike,
                    judge(figure.value, truth, Term::NewStrike.min_decimals()),
                ),
            };
            Judged {
                term: Some(term),
                figure,
                truth: Some(truth),
                verdict,
            }
        };
        change
            .before
            .iter()
            .filter_map(|old| factor.scale(old.value))
            .map(judged)
            .collect()
    }

    /// Keeps the best of a figure's `readings`, and reports it if even that is wrong.
    fn record(&mut self, readings: Vec<Judged>, context: Option<Span>) {
        let Some(best) = readings.into_iter().min_by_key(|judged| judged.verdict) else {
            return;
        };
        let is_same = |result: &Judged| result.figure.span.end == best.figure.span.end;
        if self
            .results
            .iter()
            .any(|result| is_same(result) && result.verdict == Verdict::Wrong)
        {
            return;
        }
        if let (Verdict::Wrong, Some(term), Some(truth)) = (best.verdict, best.term, best.truth) {
            let expected = like(truth, best.figure, term);
            let name = if term.is_factor() {
                "factor"
            } else {
                term.words()
            };
            let (printed, Ratio { old, new }) = (self.findings.quote(best.figure.span), self.ratio);
            let message = format!(
                "the {name} is printed as {printed}, but a holding of {old} becomes {new}, which gives {}",
                expected.normalize()
            );
            let ratio = self
                .terms
                .ratios
                .first()
                .map(|it| (it.span, "the ratio".to_owned()));
            let used = context.filter(|span| !span.contains(best.figure.span.start));
            self.findings
                .add(Rule::RatioMismatch, best.figure.span, message)
                .found(printed)
                .expected(expected.normalize())
                .related(ratio)
                .related(used.map(|span| (span, "it is used here".to_owned())))
                .consequence(ADVICE);
        }
        self.results.retain(|result| !is_same(result));
        self.results.push(best);
    }
}
