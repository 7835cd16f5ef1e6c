//! Rules on a notice's prose: what was not understood, and what puts the terms on hold.

use chrono::NaiveDate;

use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::{Hold, HoldReason, SentenceCoverage, Statements};
use crate::domain::model::{Outcome, Record, Rule, Span, Understanding};

pub(super) const UNREAD_SENTENCE: Explanation = Explanation {
    summary: "A sentence, heading or row was not wholly understood.",
    detail: "A sentence is read only if every word of it is understood, and it says what the engine does. The \
             exchange's standard passages are known word for word. Any other text may change the adjustment, so it is \
             shown to a person.",
    example: "Trading in the share will be halted for an hour.",
    advice: "Read it. If it changes nothing, waive it. A waiver with `notice: any` accepts that wording in every notice.",
};

pub(super) const ON_HOLD: Explanation = Explanation {
    summary: "The notice says that its terms do not simply apply.",
    detail: "It is withdrawn, postponed, conditional or estimated, or some contracts, another class of share or \
             another method are meant. A denial or a condition that is met, such as \"approval has been received\", is \
             no hold.",
    example: "The payment remains subject to approval by the Reserve Bank.",
    advice: "Nothing is computed from this notice. Find out whether the terms stand, and if they do, waive the finding.",
};

pub(super) const HOLD_CONSEQUENCE: &str =
    "Nothing is computed from this notice until a person has read this and waived it.";

/// Reports every hold and every unread sentence, and returns how each sentence was understood.
///
/// A hold counts as read: it was recognised, and its finding shows all of it.
pub(super) fn check(
    notice: &Statements,
    record: &Record,
    findings: &mut Findings<'_>,
) -> Vec<(Span, Understanding)> {
    let days = days_of(record);
    let mut holds: Vec<&Hold> = notice
        .holds
        .iter()
        .filter(|hold| applies(hold, record.outcome, &days))
        .collect();
    holds.sort_by_key(|hold| hold.sentence);
    let garbled = findings.spans_of(Rule::UncheckedText);

    let mut coverage = Vec::with_capacity(notice.coverage.len());
    for passage in &notice.coverage {
        let hold = holds
            .get(holds.partition_point(|hold| hold.sentence < passage.span))
            .filter(|hold| hold.sentence == passage.span);
        let is_quoted_already = || {
            garbled
                .binary_search(&without_marks(passage.span, findings))
                .is_ok()
        };
        let is_a_term = || {
            let mut read = notice.action_terms.sentences.iter();
            read.any(|it| {
                it.span == passage.span
                    && record.events.iter().any(|event| event.action.has(it.value))
            })
        };
        let understanding = match passage.understanding {
            Understanding::Unread if is_a_term() => Understanding::Read,
            understanding => understanding,
        };
        match (hold, understanding) {
            (Some(hold), _) => report_hold(hold, findings),
            (None, Understanding::Unread) if !is_quoted_already() => {
                report_unread(passage, findings)
            }
            _ => {}
        }
        coverage.push((
            passage.span,
            hold.map_or(understanding, |_| Understanding::Read),
        ));
    }
    coverage
}

/// The LDT and the ex-date of each of the record's events.
pub(super) fn days_of(record: &Record) -> Vec<NaiveDate> {
    let days = record.events.iter().flat_map(|it| [it.ldt, it.ex_date]);
    days.flatten().collect()
}

pub(super) fn applies(hold: &Hold, outcome: Outcome, days: &[NaiveDate]) -> bool {
    match (outcome, hold.reason) {
        // A postponement to the event's own date is how that date came about.
        _ if hold.moved_to.is_some_and(|day| days.contains(&day)) => false,
        (Outcome::Event | Outcome::Incomplete, _) => true,
        // Another action has a method of its own.
        (
            Outcome::Manual,
            HoldReason::Withdrawn | HoldReason::Postponed | HoldReason::Conditional,
        ) => true,
        _ => false,
    }
}

/// `span` without its bullet and its full stop.
fn without_marks(span: Span, findings: &Findings<'_>) -> Span {
    let words = findings.clean.folded_at(span);
    let start = span.end - words.trim_start_matches(['-', '*', ' ']).len();
    Span::new(start, span.start + words.trim_end_matches('.').len())
}

pub(super) const fn what_is_said(reason: HoldReason) -> &'static str {
    match reason {
        HoldReason::Withdrawn => "the terms are withdrawn, or not in force",
        HoldReason::Postponed => "the event is postponed",
        HoldReason::Conditional => "the event is still conditional",
        HoldReason::Estimated => "the terms are not final",
        HoldReason::OtherClass => "another class of share is meant",
        HoldReason::ContractsDiffer => "some contracts are treated differently",
        HoldReason::OtherMethod => "another method is meant",
    }
}

fn report_hold(hold: &Hold, findings: &mut Findings<'_>) {
    let what = what_is_said(hold.reason);
    let message = format!("this says that {what}: {}", findings.quote(hold.sentence));
    let whole = findings.clean.words(hold.sentence);
    findings
        .add(Rule::OnHold, hold.sentence, message)
        .found(whole)
        .consequence(HOLD_CONSEQUENCE);
}

fn report_unread(passage: &SentenceCoverage, findings: &mut Findings<'_>) {
    let span = passage.span;
    let (quoted, whole) = (findings.quote(span), findings.clean.words(span));
    let odd_words = passage.odd_words.filter(|&words| words != span);
    let at = odd_words.map(|words| format!(", at \"{}\"", findings.quote(words)));
    let message = format!(
        "this sentence was not understood{}: {quoted}",
        at.unwrap_or_default()
    );
    findings
        .add(Rule::UnreadSentence, odd_words.unwrap_or(span), message)
        .found(whole)
        .related(odd_words.map(|_| (passage.span, "the whole sentence".to_owned())));
}
