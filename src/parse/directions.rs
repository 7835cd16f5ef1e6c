//! Sentences that say which way positions or strikes move.

use super::scan::Scan;
use super::{Direction, Stated, Term};
use crate::pattern::pattern;

pattern!(VERB = r"(?:increased|raised|decreased|reduced|lowered)\b");
pattern!(SUBJECT = r"\b(?:positions?|strikes?|(?:strike|exercise) prices?) (?:will be|shall be|is|are) $");

/// Each verb, with the factor that multiplies its subject.
pub(super) fn stated(scan: &Scan<'_>) -> Vec<Stated<(Term, Direction)>> {
    let sentences = scan.find_all(&VERB, scan.body).filter_map(|span| {
        let subject = scan.behind(&SUBJECT, span.start, 30)?;
        let factor = if scan.at(subject).starts_with("position") { Term::FuturesFactor } else { Term::OptionsFactor };
        let direction = if matches!(scan.at(span), "increased" | "raised") { Direction::Up } else { Direction::Down };
        Some(Stated { value: (factor, direction), span })
    });
    sentences.collect()
}
