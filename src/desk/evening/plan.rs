//! Turns an evening's notices into steps for a book, or into all that stops them.

use super::applied::applied;
use super::due::{Due, Evening};
use super::run::{AppliedEvent, Run};
use crate::desk::book::{Adjusted, Book, Prices, Step};
use crate::desk::clearance::{Assessment, Caution, Clearance, Purpose, Refusal};
use crate::desk::confirmations::{Confirmation, Term};
use crate::desk::versions::standing::Status;
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Adjustment, AdjustmentError, Factors};
use crate::domain::model::{Finding, NoticeId, Rand, Rule, Severity};

/// What an evening is applied with.
pub(crate) struct RunInputs<'a> {
    /// Without it, as when it cannot be read, every share is taken to be in it.
    pub book: Option<&'a Book>,
    /// Or why they cannot be read, which matters only if a close is needed.
    pub prices: Result<Prices, String>,
    pub confirmations: &'a [Confirmation],
    pub earlier_runs: &'a [Run],
    pub waivers: &'a Waivers,
    pub calendar: &'a Calendar,
    /// The shares whose close is right, however odd.
    pub accepted_closes: &'a [String],
    /// Whether an event that was applied before may be applied again.
    pub is_again: bool,
    /// Applied notices to leave out, so that a late one is booked alone.
    pub skipped: &'a [NoticeId],
}

pub(crate) struct Plan {
    pub run: Run,
    /// One for each of the run's events.
    pub steps: Vec<Step>,
    /// The same inputs were run before, and `run` is that run's record.
    pub is_repeat: bool,
}

/// One thing that stops the evening.
pub(crate) struct Stop {
    pub notice: NoticeId,
    pub share: Option<String>,
    pub status: Status,
    /// The path that the notice was read from.
    pub source: String,
    pub cause: Cause,
    /// The terms that a person would have to confirm.
    pub missing: Vec<Term>,
    /// The open findings behind it, each with the path of its file.
    pub findings: Vec<(String, Finding)>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    Refused(Refusal),
    #[error("{0}")]
    NoClose(String),
    #[error(transparent)]
    Arithmetic(AdjustmentError),
    #[error("{0} adjusts the same share this evening, and their order is not known")]
    SameShare(NoticeId),
    #[error("it was {0}, with other inputs; applying it again would adjust positions twice")]
    Applied(String),
}

/// What has been gathered so far.
pub(crate) struct Draft {
    pub run: Run,
    pub stops: Vec<Stop>,
    steps: Vec<Step>,
    /// These stop the run unless it repeats an earlier one, or may apply an event again.
    applied_before: Vec<Stop>,
}

impl Evening<'_> {
    /// Fills `run` in. A refusal keeps its warnings too, as they may explain the stops.
    pub fn plan(&self, mut run: Run, means: &RunInputs<'_>) -> Result<Plan, Box<Draft>> {
        run.passed_over.clone_from(&self.passed_over);
        let mut draft = Draft {
            run,
            stops: Vec::new(),
            steps: Vec::new(),
            applied_before: Vec::new(),
        };
        for due in &self.due {
            let held = due.terms.underlying.as_deref().zip(means.book);
            let before = applied(due.id, due.terms, self.register, means.earlier_runs);
            if let Some(before) = before.as_ref().filter(|_| means.skipped.contains(&due.id)) {
                let why = format!("it was {before}, so its rows are left as they came");
                draft.run.passed_over.push(due.passed_over(why));
            } else if held.is_none_or(|(share, book)| book.holds(share)) {
                self.add(due, before, means, &mut draft);
            } else {
                let why = "the book has no position on it".to_owned();
                draft.run.passed_over.push(due.passed_over(why));
            }
        }
        draft.finish(means)
    }

    fn add(&self, due: &Due<'_>, before: Option<String>, means: &RunInputs<'_>, draft: &mut Draft) {
        let close = close(due, means);
        let mut assessment = self.assess(due, close.clone().and_then(Result::ok), means);
        let objections = std::mem::take(&mut assessment.objections);
        if let Some(why) = self.why_not_tonight(due, &assessment, &objections) {
            draft.run.passed_over.push(due.passed_over(why));
            return;
        }
        draft.run.warnings.extend(warnings(due, &assessment));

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
        if !is_over && let Some(rival) = draft.run.events.iter().find(is_same_share) {
            causes.push(Cause::SameShare(rival.notice));
        }

        let stop = |cause| stop(due, cause, &assessment);
        if !is_over && let Some(before) = &before {
            draft
                .applied_before
                .push(stop(Cause::Applied(before.clone())));
        }
        let event = (assessment.events.iter())
            .find(|event| Some(&event.underlying.code) == due.terms.underlying.as_ref());
        match factors.zip(event) {
            Some((factors, event)) if causes.is_empty() => {
                draft
                    .steps
                    .push(Step::new(due.id.to_string(), event, factors));
                draft.run.events.push(AppliedEvent {
                    close: close.and_then(Result::ok),
                    again: before,
                    ..applied_event(due, factors, &assessment, means.waivers)
                });
            }
            _ if causes.is_empty() => draft.stops.push(stop(Cause::Refused(Refusal::NoEvent))),
            _ => draft.stops.extend(causes.into_iter().map(stop)),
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
        means: &RunInputs<'a>,
    ) -> Assessment<'a> {
        let share = due.terms.underlying.as_deref();
        let is_accepted = (means.accepted_closes.iter())
            .any(|code| share.is_some_and(|share| code.eq_ignore_ascii_case(share)));
        let request = Clearance::new(due.entry.settled.record, Purpose::Unattended)
            .among(self.register.entries.iter().map(|one| one.settled.record))
            .confirmations(means.confirmations)
            .waivers(means.waivers)
            .calendar(means.calendar)
            .share(share)
            .accept_close(is_accepted);
        match close {
            Some(close) => request.close(close).assess(),
            None => request.assess(),
        }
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
                let last = due.entry.settled.confirmations_of(due.terms).last();
                last.map(ToString::to_string)
            }
            Some(own) if own != self.ldt => Some(format!("its LDT is {own}")),
            _ => None,
        }
    }
}

impl Run {
    /// Adds to the record what came to light in adjusting the book.
    pub fn note_outcome(&mut self, book: &Book, adjusted: &Adjusted<'_>) {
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

impl Draft {
    fn finish(mut self, means: &RunInputs<'_>) -> Result<Plan, Box<Self>> {
        self.run.id = self.run.fingerprint();
        let is_whole = self.stops.is_empty();
        let earlier = || means.earlier_runs.iter();
        if is_whole && let Some(same) = earlier().find(|run| run.id == self.run.id) {
            return Ok(Plan {
                run: same.clone(),
                steps: self.steps,
                is_repeat: true,
            });
        }
        // Until the other stops are cleared, the same book may yet turn out to be the same run.
        let book = &self.run.inputs.positions.sha256;
        let may_repeat = !is_whole && earlier().any(|run| run.inputs.positions.sha256 == *book);
        if !means.is_again && !may_repeat {
            self.stops.append(&mut self.applied_before);
        }
        if !self.stops.is_empty() {
            return Err(Box::new(self));
        }
        let repeated = self.run.events.iter().filter_map(|event| {
            let (notice, before) = (event.notice, event.again.as_ref()?);
            Some(format!(
                "{notice} was already {before}, and is in these bookings again; post its entries only once for each position"
            ))
        });
        self.run.warnings.extend(repeated);
        Ok(Plan {
            run: self.run,
            steps: self.steps,
            is_repeat: false,
        })
    }
}

/// Absent where none is needed.
fn close(due: &Due<'_>, means: &RunInputs<'_>) -> Option<Result<Rand, String>> {
    let missing = due.terms.missing(due.entry.settled.record.outcome);
    let is_by_factors = due.terms.factors().is_some() || missing.contains(&Term::StrikeFactor);
    let is_needed = !is_by_factors && due.entry.standing.is_in_force();
    let share = due.terms.underlying.as_deref().filter(|_| is_needed)?;
    Some(match &means.prices {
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
    let record = due.entry.settled.record;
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
    let settled = &due.entry.settled;
    let mut used: Vec<_> = (std::iter::once(&settled.record).chain(&assessment.linked))
        .flat_map(|record| waivers.review(record))
        .filter_map(|reviewed| reviewed.waiver)
        .collect();
    used.dedup_by(|a, b| std::ptr::eq(*a, *b));
    AppliedEvent {
        notice: due.id,
        source: settled.record.source.clone(),
        terms: due.terms.clone(),
        close: None,
        futures_factor: factors.positions.to_decimal().normalize().to_string(),
        options_factor: factors.strikes.to_decimal().normalize().to_string(),
        confirmations: settled.confirmations_of(due.terms).cloned().collect(),
        waivers: used.into_iter().cloned().collect(),
        again: None,
        rows: 0,
        to_review: Vec::new(),
    }
}
