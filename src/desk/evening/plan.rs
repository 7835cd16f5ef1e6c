//! Turns an evening's notices into steps for a book, or into all that stops them.

use super::applied::applied;
use super::apply::ApplyRequest;
use super::due::{Due, Evening};
use super::run::{AppliedEvent, Run};
use super::stop::{Cause, Stop};
use crate::desk::book::{Adjusted, Book, Effect, Prices, Step};
use crate::desk::clearance::{Assessment, Caution, Clearance, Purpose, Refusal};
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Adjustment, Factors};
use crate::domain::model::{Finding, NoticeId, Rand, Rule, Severity};
use crate::domain::share_terms::TermName;

/// What an evening is applied with.
pub(super) struct RunInputs<'a> {
    pub request: &'a ApplyRequest,
    /// Without it, as when it cannot be read, every share is taken to be in it.
    pub book: Option<&'a Book>,
    /// Or why they cannot be read, which matters only if a close is needed.
    pub prices: Result<Prices, String>,
    pub earlier_runs: &'a [Run],
    pub waivers: &'a Waivers,
    pub calendar: &'a Calendar,
}

pub(super) struct Plan {
    pub run: Run,
    /// One for each of the run's events.
    pub steps: Vec<Step>,
    /// The run may go ahead only if there are none.
    pub stops: Vec<Stop>,
    /// The same inputs were run before, and `run` is that run's record.
    pub is_repeat: bool,
    /// These stop the run unless it repeats an earlier one, or may apply an event again.
    applied_before: Vec<Stop>,
}

impl Evening<'_> {
    /// Fills `run` in.
    pub(super) fn plan(&self, mut run: Run, inputs: &RunInputs<'_>) -> Plan {
        run.passed_over.clone_from(&self.passed_over);
        let mut plan = Plan {
            run,
            steps: Vec::new(),
            stops: Vec::new(),
            is_repeat: false,
            applied_before: Vec::new(),
        };
        for due in &self.due {
            let held = due.terms.underlying.as_deref().zip(inputs.book);
            let before = applied(due.id, due.terms, self.register, inputs.earlier_runs);
            if let Some(before) =
                (before.as_ref()).filter(|_| inputs.request.skipped.contains(&due.id))
            {
                let why = format!("it was {before}, so its rows are left as they came");
                plan.run.passed_over.push(due.passed_over(why));
            } else if held.is_none_or(|(share, book)| book.holds(share)) {
                self.add(due, before, inputs, &mut plan);
            } else {
                let why = "the book has no position on it".to_owned();
                plan.run.passed_over.push(due.passed_over(why));
            }
        }
        plan.compare_with_earlier_runs(inputs);
        plan
    }

    fn add(&self, due: &Due<'_>, before: Option<String>, inputs: &RunInputs<'_>, plan: &mut Plan) {
        let close = close(due, inputs);
        let mut assessment = self.assess(due, close.clone().and_then(Result::ok), inputs);
        let objections = std::mem::take(&mut assessment.objections);
        if let Some(why) = self.why_not_tonight(due, &assessment, &objections) {
            plan.run.passed_over.push(due.passed_over(why));
            return;
        }
        plan.run.warnings.extend(warnings(due, &assessment));

        // There is no use in mending a notice that has had its day.
        let is_over = !due.entry.standing.is_in_force();
        let mut causes: Vec<Cause> = (objections.into_iter())
            .filter(|refusal| !is_over || matches!(refusal, Refusal::NotCurrent(_)))
            .map(Cause::Refused)
            .collect();
        let mut factors = due.terms.factors();
        match (&close, due.terms.dividends()) {
            (Some(Err(fault)), _) => causes.push(Cause::NoClose(fault.clone())),
            (Some(Ok(close)), Some(dividends)) => match Adjustment::new(*close, dividends) {
                Ok(adjustment) => factors = Some(adjustment.into()),
                Err(error) => causes.push(Cause::Arithmetic(error)),
            },
            _ => {}
        }
        let is_same_share = |event: &&AppliedEvent| event.terms.underlying == due.terms.underlying;
        if !is_over && let Some(rival) = plan.run.events.iter().find(is_same_share) {
            causes.push(Cause::SameShare(rival.notice));
        }

        let stop = |cause| stop(due, cause, &assessment);
        if !is_over && let Some(before) = &before {
            plan.applied_before
                .push(stop(Cause::Applied(before.clone())));
        }
        let event = (assessment.events.iter())
            .find(|event| Some(&event.underlying.code) == due.terms.underlying.as_ref());
        match factors.zip(event) {
            Some((factors, event)) if causes.is_empty() => {
                plan.steps
                    .push(Step::new(due.id.to_string(), event, Effect::Scale(factors)));
                plan.run.events.push(AppliedEvent {
                    close: close.and_then(Result::ok),
                    again: before,
                    ..applied_event(due, factors, &assessment, inputs.waivers)
                });
            }
            _ if causes.is_empty() => plan.stops.push(stop(Cause::Refused(Refusal::NoEvent))),
            _ => plan.stops.extend(causes.into_iter().map(stop)),
        }
    }

    /// Whether the notice is due, and a run has applied it.
    pub fn has_applied(&self, id: NoticeId, runs: &[Run]) -> bool {
        let mut own = self.due.iter().filter(|due| due.id == id);
        own.any(|due| applied(id, due.terms, self.register, runs).is_some())
    }

    fn assess<'a>(
        &'a self,
        due: &Due<'a>,
        close: Option<Rand>,
        inputs: &RunInputs<'a>,
    ) -> Assessment<'a> {
        let share = due.terms.underlying.as_deref();
        let is_accepted = (inputs.request.accepted_closes.iter())
            .any(|code| share.is_some_and(|share| code.eq_ignore_ascii_case(share)));
        let mut request = Clearance::new(due.entry.record, Purpose::Unattended)
            .waivers(inputs.waivers)
            .calendar(inputs.calendar)
            .share(share)
            .accept_close(is_accepted);
        if let Some(close) = close {
            request = request.close(close);
        }
        request.assess_in(self.register, due.entry)
    }

    /// Why a notice that might have been due is not, if a person has settled that.
    fn why_not_tonight(
        &self,
        due: &Due<'_>,
        assessment: &Assessment<'_>,
        objections: &[Refusal],
    ) -> Option<String> {
        let is_on_dates = |refusal: &Refusal| {
            matches!(
                refusal,
                Refusal::CalendarConflict(_) | Refusal::NotCurrent(_)
            )
        };
        match due.terms.ldt {
            _ if objections.iter().any(is_on_dates) => None,
            _ if assessment.terms.adjusts_nothing() => {
                let last = due.entry.confirmations_of(due.terms).last();
                last.map(ToString::to_string)
            }
            Some(own) if own != self.ldt => Some(format!("its LDT is {own}")),
            _ => None,
        }
    }
}

impl Run {
    /// Adds to the record what came to light in adjusting the book.
    pub(super) fn note_outcome(&mut self, book: &Book, adjusted: &Adjusted<'_>) {
        self.book_warnings = book.warnings().to_vec();
        for (event, totals) in self.events.iter_mut().zip(&adjusted.totals) {
            event.rows = totals.adjusted;
            event.to_review = totals.to_review();
            let prices = totals.highest_strike.zip(event.close);
            let odd = prices.and_then(|(strike, close)| Caution::on_strike(strike, close));
            self.warnings
                .extend(odd.map(|caution| format!("{}: {caution}", event.notice)));
        }
    }
}

impl Plan {
    fn compare_with_earlier_runs(&mut self, inputs: &RunInputs<'_>) {
        self.run.id = self.run.fingerprint();
        let is_whole = self.stops.is_empty();
        let earlier = || inputs.earlier_runs.iter();
        if is_whole && let Some(same) = earlier().find(|run| run.is_same_work(&self.run)) {
            (self.run, self.is_repeat) = (same.clone(), true);
            return;
        }
        // Until the other stops are cleared, the same book may yet turn out to be the same run.
        let book = &self.run.inputs.positions.sha256;
        let may_repeat = !is_whole && earlier().any(|run| run.inputs.positions.sha256 == *book);
        if !inputs.request.is_again && !may_repeat {
            self.stops.append(&mut self.applied_before);
        }
        if !self.stops.is_empty() {
            return;
        }
        let repeated = self.run.events.iter().filter_map(|event| {
            let (notice, before) = (event.notice, event.again.as_ref()?);
            Some(format!(
                "{notice} was already {before}, and is in these bookings again; post its entries only once for each position"
            ))
        });
        self.run.warnings.extend(repeated);
    }
}

/// Absent where none is needed.
fn close(due: &Due<'_>, inputs: &RunInputs<'_>) -> Option<Result<Rand, String>> {
    let missing = due.terms.missing(due.entry.record.outcome);
    let is_by_factors = due.terms.factors().is_some() || missing.contains(&TermName::StrikeFactor);
    let is_needed = !is_by_factors && due.entry.standing.is_in_force();
    let share = due.terms.underlying.as_deref().filter(|_| is_needed)?;
    Some(match &inputs.prices {
        Ok(prices) => prices.close(share).map_err(|fault| fault.to_string()),
        Err(fault) => Err(fault.clone()),
    })
}

/// The cautions, and the open findings that stop nothing.
fn warnings(due: &Due<'_>, assessment: &Assessment<'_>) -> Vec<String> {
    let is_told = |finding: &Finding| {
        finding.severity > Severity::Note || finding.rule == Rule::IssuerUnconfirmed
    };
    let findings = (assessment.findings.iter())
        .filter(|(_, finding)| is_told(finding) && !finding.is_obstacle())
        .map(|(path, finding)| {
            let (rule, line) = (finding.rule, finding.place.line);
            format!("{}: {rule} at {path}:{line}: {}", due.id, finding.message)
        });
    let cautions = (assessment.cautions.iter())
        .filter(|caution| !matches!(caution, Caution::Confirmed(_)))
        .map(|caution| format!("{}: {caution}", due.id));
    findings.chain(cautions).collect()
}

fn stop(due: &Due<'_>, cause: Cause, assessment: &Assessment<'_>) -> Stop {
    let is_behind = |finding: &Finding| match &cause {
        Cause::Refused(refusal) => refusal.rests_on(finding),
        _ => false,
    };
    let record = due.entry.record;
    Stop {
        notice: due.id,
        share: due.terms.underlying.clone(),
        status: due.entry.standing.status,
        source: record.source.path.clone(),
        missing: due.terms.missing(record.outcome),
        findings: (assessment.findings.iter())
            .filter(|(_, finding)| is_behind(finding))
            .map(|&(path, finding)| (path.to_owned(), finding.clone()))
            .collect(),
        cause,
    }
}

fn applied_event(
    due: &Due<'_>,
    factors: Factors,
    assessment: &Assessment<'_>,
    waivers: &Waivers,
) -> AppliedEvent {
    let entry = due.entry;
    let mut used: Vec<_> = (std::iter::once(&entry.record).chain(&assessment.linked))
        .flat_map(|record| waivers.review(record))
        .filter_map(|reviewed| reviewed.waiver)
        .collect();
    used.dedup_by(|a, b| std::ptr::eq(*a, *b));
    AppliedEvent {
        notice: due.id,
        source: entry.record.source.clone(),
        terms: due.terms.clone(),
        close: None,
        futures_factor: factors.positions.to_decimal().normalize().to_string(),
        options_factor: factors.strikes.to_decimal().normalize().to_string(),
        confirmations: entry.confirmations_of(due.terms).cloned().collect(),
        waivers: used.into_iter().cloned().collect(),
        again: None,
        rows: 0,
        to_review: Vec::new(),
    }
}
