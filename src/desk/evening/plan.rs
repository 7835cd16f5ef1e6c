//! Turns an evening's notices into steps for a book, or into all that stops them.

use super::doubts;
use super::due::{Due, Evening};
use super::ledger::Ledger;
use super::request::ApplyRequest;
use super::run::{AppliedEvent, Run, RunKind, effect};
use super::stop::{Cause, Stop};
use crate::desk::DeskError;
use crate::desk::book::{Adjusted, Book, Prices, Step};
use crate::desk::clearance::{Assessment, Caution, Clearance, Purpose, Refusal};
use crate::desk::journal::Journal;
use crate::desk::register::Register;
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Adjustment, Factor, Factors};
use crate::domain::model::{Finding, Rand, Rule, Severity};
use crate::domain::share_terms::ShareTerms;

/// What an evening is applied with.
pub(crate) struct RunInputs<'a> {
    pub request: &'a ApplyRequest,
    /// Without it, as when it cannot be read, every share is taken to be in it.
    pub book: Option<&'a Book>,
    /// Or why they cannot be read, which matters only if a close is needed.
    pub prices: Result<Prices, String>,
    pub journal: &'a Journal,
    pub ledger: &'a Ledger<'a>,
    pub waivers: &'a Waivers,
    pub calendar: &'a Calendar,
}

pub(super) struct Plan {
    pub run: Run,
    /// One for each of the run's events.
    pub steps: Vec<Step>,
    /// The run may go ahead only if there are none.
    pub stops: Vec<Stop>,
    /// The same work stands booked, and `run` is that run's record.
    pub is_repeat: bool,
    /// These stop the run unless it repeats an earlier one, or may apply an event again.
    applied_before: Vec<Stop>,
}

/// What the notices themselves say of one due share, whatever the book.
pub(crate) enum Readiness<'a> {
    /// It needs no adjustment on this evening, for this reason.
    NotTonight(String),
    /// It is due. It is ready if nothing stops it.
    Due(Vec<Stop>, Box<Assessment<'a>>),
}

impl<'a> Evening<'a> {
    /// Fills `run` in.
    pub(super) fn plan(&self, mut run: Run, inputs: &RunInputs<'a>) -> Result<Plan, DeskError> {
        run.passed_over.clone_from(&self.passed_over);
        let mut plan = Plan {
            run,
            steps: Vec::new(),
            stops: Vec::new(),
            is_repeat: false,
            applied_before: Vec::new(),
        };
        let mut unskipped = inputs.request.skipped.clone();
        for due in &self.due {
            let before = self.applied(due, &plan.run, inputs.ledger);
            let holds = |terms: &ShareTerms| {
                (terms.underlying.as_deref().zip(inputs.book))
                    .is_none_or(|(share, book)| book.holds(share))
            };
            let is_held = holds(due.terms)
                || self.due.iter().any(|it| {
                    it.terms.new_underlying.is_some()
                        && it.terms.new_underlying == due.terms.underlying
                        && holds(it.terms)
                });
            let why_not = match &before {
                Some(before) if inputs.request.skipped.contains(&due.id) => {
                    unskipped.retain(|&id| id != due.id);
                    format!("it was {before}, so its rows are left as they came")
                }
                _ if !is_held => "the book has no position on it".to_owned(),
                // To amend is a person's own word that the later notice has been read.
                _ if inputs.request.is_amendment && !due.entry.standing.is_in_force() => {
                    due.entry.standing.describe()
                }
                _ => {
                    self.add(due, before, inputs, &mut plan);
                    continue;
                }
            };
            plan.run.passed_over.push(due.passed_over(why_not));
        }
        if let Some(id) = unskipped.first() {
            return Err(DeskError::Request(format!(
                "{id} is no applied notice of this evening, so it cannot be skipped"
            )));
        }
        plan.compare_with_earlier_runs(inputs)?;
        Ok(plan)
    }

    /// How the run that has adjusted this book for the event is told, if one has and `run` does not take its place.
    fn applied(&self, due: &Due<'_>, run: &Run, ledger: &Ledger<'_>) -> Option<String> {
        let is_replaced = |earlier: &Run| run.kind == RunKind::Amend && earlier.ldt == run.ldt;
        let mut runs = ledger.runs_on(due.id, due.terms, self.register);
        let (earlier, event) =
            runs.find(|(earlier, _)| earlier.book() == run.book() && !is_replaced(earlier))?;
        Some(earlier.tell(event, due.id, due.terms))
    }

    fn add(&self, due: &Due<'a>, before: Option<String>, inputs: &RunInputs<'a>, plan: &mut Plan) {
        let close = close(due, inputs);
        let known_close = close.clone().and_then(Result::ok);
        let booked_close = (due.terms.underlying.as_deref())
            .and_then(|share| inputs.ledger.close(self.ldt, share));
        let is_accepted = booked_close.is_some_and(|(_, booked)| Some(booked) == known_close)
            || (inputs.request.accepted_closes.iter()).any(|code| {
                due.terms
                    .underlying
                    .as_ref()
                    .is_some_and(|share| code.eq_ignore_ascii_case(share))
            });
        let close_and_word = known_close.map(|close| (close, is_accepted));
        let (mut stops, assessment) =
            match self.readiness(due, close_and_word, inputs.waivers, inputs.calendar) {
                Readiness::NotTonight(why) => {
                    return plan.run.passed_over.push(due.passed_over(why));
                }
                Readiness::Due(stops, assessment) => (stops, assessment),
            };
        plan.run
            .warnings
            .extend(warnings(due, &assessment, inputs.journal));

        let stop = |cause| stop(due, cause, &assessment, self.register);
        let mut factors = due.terms.factors();
        match (close, due.terms.dividends()) {
            (Some(Err(fault)), _) => stops.push(stop(Cause::NoClose(fault))),
            (Some(Ok(close)), Some(dividends)) => match Adjustment::new(close, dividends) {
                Ok(adjustment) => factors = Some(adjustment.into()),
                Err(error) => stops.push(stop(Cause::Arithmetic(error))),
            },
            _ => {}
        }
        if let Some((close, (other, booked))) = known_close.zip(booked_close)
            && close != booked
            && let Some(cause) = plan.weigh_close(close, other, booked, inputs.request)
        {
            stops.push(stop(cause));
        }
        // There is no use in mending a notice that has had its day.
        if due.entry.standing.is_in_force() {
            let rival =
                (plan.run.events.iter()).rfind(|first| is_on_same_share(&first.terms, due.terms));
            let unordered = rival.filter(|first| !follows(due.terms, first));
            stops.extend(unordered.map(|first| stop(Cause::SameShare(first.notice))));
            plan.applied_before
                .extend(before.clone().map(|before| stop(Cause::Applied(before))));
        }
        let event = (assessment.events.iter())
            .find(|event| Some(&event.underlying.code) == due.terms.underlying.as_ref());
        match effect(due.terms, factors).zip(event) {
            Some((effect, event)) if stops.is_empty() => {
                plan.steps
                    .push(Step::new(due.id.to_string(), event, effect));
                plan.run.events.push(AppliedEvent {
                    close: known_close,
                    again: before,
                    ..applied_event(due, factors, &assessment, inputs.waivers)
                });
            }
            _ if stops.is_empty() => plan.stops.push(stop(Cause::Refused(Refusal::NoEvent))),
            _ => plan.stops.extend(stops),
        }
    }

    /// `close` comes with whether a person has said that it is right.
    pub(crate) fn readiness(
        &self,
        due: &Due<'a>,
        close: Option<(Rand, bool)>,
        waivers: &'a Waivers,
        calendar: &'a Calendar,
    ) -> Readiness<'a> {
        let mut request = Clearance::new(due.entry.record, Purpose::Unattended)
            .waivers(waivers)
            .calendar(calendar)
            .share(due.terms.underlying.as_deref());
        if let Some((close, is_accepted)) = close {
            request = request.close(close).accept_close(is_accepted);
        }
        let mut assessment = request.assess_in(self.register, due.entry);
        let mut objections = std::mem::take(&mut assessment.objections);
        let is_on_dates =
            |it: &Refusal| matches!(it, Refusal::CalendarConflict(_) | Refusal::NotCurrent(_));
        if !objections.iter().any(is_on_dates) {
            let last_word = due.entry.confirmations_of(due.terms).last();
            match (due.terms.ldt, last_word) {
                (_, Some(word)) if due.terms.adjusts_nothing() => {
                    return Readiness::NotTonight(word.to_string());
                }
                (Some(own), _) if own != self.ldt => {
                    return Readiness::NotTonight(format!("its LDT is {own}"));
                }
                _ => {}
            }
        }
        if !due.entry.standing.is_in_force() {
            objections.retain(|refusal| matches!(refusal, Refusal::NotCurrent(_)));
        }
        let stops = objections
            .into_iter()
            .map(|it| stop(due, Cause::Refused(it), &assessment, self.register));
        Readiness::Due(stops.collect(), Box::new(assessment))
    }
}

impl Run {
    /// Adds to the record what came to light in adjusting the book.
    pub(super) fn note_outcome(&mut self, book: &Book, adjusted: &Adjusted<'_>) {
        self.book_warnings = book.warnings().to_vec();
        self.shares = book.shares().into_iter().map(str::to_owned).collect();
        for (event, totals) in self.events.iter_mut().zip(&adjusted.totals) {
            event.rows = totals.adjusted;
            event.to_review = totals.to_review();
            let prices = totals.highest_strike.zip(event.close);
            let odd = prices.and_then(|(strike, close)| Caution::on_strike(strike, close));
            (self.warnings).extend(odd.map(|caution| format!("{}: {caution}", event.notice)));
        }
    }
}

impl Plan {
    /// All books of an evening use one close. Only an amendment that is given new prices can change it.
    fn weigh_close(
        &mut self,
        close: Rand,
        other: &Run,
        booked: Rand,
        request: &ApplyRequest,
    ) -> Option<Cause> {
        let run = &mut self.run;
        let is_same_book = other.book() == run.book()
            && (run.kind == RunKind::Amend
                || other.inputs.positions.sha256 == run.inputs.positions.sha256);
        let cause = Cause::OtherClose {
            close,
            booked,
            book: other.book().to_owned(),
        };
        match run.kind {
            _ if is_same_book => None,
            RunKind::Amend if request.prices.is_some() => {
                run.warnings.push(format!("{cause}; amend that book too"));
                None
            }
            _ => Some(cause),
        }
    }

    fn compare_with_earlier_runs(&mut self, inputs: &RunInputs<'_>) -> Result<(), DeskError> {
        let (request, run) = (inputs.request, &mut self.run);
        run.id = run.fingerprint();
        let (own, others): (Vec<&Run>, Vec<&Run>) =
            (inputs.ledger.standing(run.ldt).into_iter()).partition(|it| it.book() == run.book());
        let is_whole = self.stops.is_empty();
        let is_repeated = |earlier: &&&Run| match run.kind {
            RunKind::Amend => own.len() == 1 && earlier.is_same_work(run),
            _ => earlier.kind == RunKind::Apply && earlier.is_same_work(run),
        };
        if is_whole && let Some(&same) = own.iter().find(is_repeated) {
            (*run, self.is_repeat) = (same.clone(), true);
            return Ok(());
        }
        let has_same_file =
            |earlier: &&&Run| earlier.inputs.positions.sha256 == run.inputs.positions.sha256;
        if let Some(other) = others
            .iter()
            .find(has_same_file)
            .filter(|other| !other.events.is_empty())
        {
            return Err(DeskError::file(run.inputs.positions.as_path())(
                format_args!(
                    "this file was booked as the book {} (run {}), and one file cannot be two books",
                    other.book(),
                    other.id
                ),
            ));
        }
        // Until the other stops are cleared, the same book may yet turn out to be the same run.
        let may_repeat = !is_whole && own.iter().any(|it| has_same_file(&it));
        if !request.is_again && !may_repeat {
            self.stops.append(&mut self.applied_before);
        }
        let is_second =
            request.book.is_some() && !request.is_amendment && request.skipped.is_empty();
        if let Some(first) = own.first().filter(|_| is_second && self.stops.is_empty()) {
            return Err(DeskError::Request(format!(
                "the book {} has been booked for this evening (run {}); to correct it, give --amend",
                first.book(),
                first.id
            )));
        }
        if self.stops.is_empty() {
            let repeated = run.events.iter().filter_map(|event| {
                let (notice, before) = (event.notice, event.again.as_ref()?);
                Some(format!(
                    "{notice} was already {before}, and is in these bookings again; post its entries only once for each position"
                ))
            });
            run.warnings.extend(repeated);
        }
        Ok(())
    }
}

/// Whether one position could be adjusted by both, under its present code or a new one.
fn is_on_same_share(a: &ShareTerms, b: &ShareTerms) -> bool {
    let is_recoded_to = |from: &ShareTerms, to: &ShareTerms| {
        from.new_underlying.is_some() && from.new_underlying == to.underlying
    };
    a.underlying == b.underlying || is_recoded_to(a, b) || is_recoded_to(b, a)
}

/// Whether a person has put these terms after the `first` event, and that leaves positions under their code.
fn follows(terms: &ShareTerms, first: &AppliedEvent) -> bool {
    let ends_code = first.terms.new_underlying.is_some() || first.terms.close_out_price.is_some();
    terms.after == Some(first.notice) && !(ends_code && first.terms.underlying == terms.underlying)
}

/// Absent where none is needed.
fn close(due: &Due<'_>, inputs: &RunInputs<'_>) -> Option<Result<Rand, String>> {
    let is_needed =
        due.terms.needs_close(due.entry.record.outcome) && due.entry.standing.is_in_force();
    let share = due.terms.underlying.as_deref().filter(|_| is_needed)?;
    Some(match &inputs.prices {
        Ok(prices) => prices.close(share).map_err(|fault| fault.to_string()),
        Err(fault) => Err(fault.clone()),
    })
}

/// The cautions, the open findings that stop nothing, and the confirmations that do not count yet.
fn warnings(due: &Due<'_>, assessment: &Assessment<'_>, journal: &Journal) -> Vec<String> {
    let is_told = |finding: &Finding| {
        finding.severity > Severity::Note || finding.rule == Rule::IssuerUnconfirmed
    };
    let findings = (assessment.findings.iter())
        .filter(|(_, finding)| is_told(finding) && !finding.is_obstacle())
        .map(|(path, it)| format!("{} at {path}:{}: {}", it.rule, it.place.line, it.message));
    let cautions = (assessment.cautions.iter())
        .filter(|caution| !matches!(caution, Caution::Confirmed(_)))
        .map(ToString::to_string);
    let awaited = (journal.awaiting())
        .filter(|entry| entry.run().is_none() && entry.notices().contains(&due.id))
        .map(|it| {
            format!(
                "the `{}` by {} ({}) is not approved yet, so it does not count",
                it.kind(),
                it.author(),
                it.id
            )
        });
    let all = findings.chain(cautions).chain(awaited);
    all.map(|warning| format!("{}: {warning}", due.id))
        .collect()
}

fn stop(due: &Due<'_>, cause: Cause, assessment: &Assessment<'_>, register: &Register<'_>) -> Stop {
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
        doubts: match cause {
            Cause::Refused(Refusal::NotCurrent(_)) => doubts::of(due, register),
            _ => Vec::new(),
        },
        has_stated_terms: record.events.iter().map(|it| &it.action).any(|it| {
            it.ratio.is_some() || it.new_underlying.is_some() || it.close_out_price.is_some()
        }) && assessment
            .findings
            .iter()
            .all(|(_, it)| it.severity < Severity::Error),
        findings: (assessment.findings.iter())
            .filter(|(_, finding)| is_behind(finding))
            .map(|&(path, finding)| (path.to_owned(), finding.clone()))
            .collect(),
        cause,
    }
}

fn applied_event(
    due: &Due<'_>,
    factors: Option<Factors>,
    assessment: &Assessment<'_>,
    waivers: &Waivers,
) -> AppliedEvent {
    let entry = due.entry;
    let mut used: Vec<_> = (std::iter::once(&entry.record).chain(&assessment.linked))
        .flat_map(|record| waivers.review(record))
        .filter_map(|reviewed| reviewed.waiver)
        .collect();
    used.dedup_by(|a, b| std::ptr::eq(*a, *b));
    let shown = |factor: Option<Factor>| {
        factor
            .unwrap_or(Factor::ONE)
            .to_decimal()
            .normalize()
            .to_string()
    };
    AppliedEvent {
        notice: due.id,
        source: entry.record.source.clone(),
        terms: due.terms.clone(),
        close: None,
        futures_factor: shown(factors.map(|it| it.positions)),
        options_factor: shown(factors.map(|it| it.strikes)),
        confirmations: entry.confirmations_of(due.terms).cloned().collect(),
        waivers: used.into_iter().cloned().collect(),
        again: None,
        rows: 0,
        to_review: Vec::new(),
    }
}
