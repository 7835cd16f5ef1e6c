//! Sentences that say which way positions or strikes move.

use super::scan::Scan;
use super::{Direction, Stated, Term};
use crate::pattern::pattern;

pattern!(VERB = r"(?:increased?|raised|upwards?|decreased?|reduced?|lowered|downwards?)\b");
pattern!(
    SUBJECT = r"\b(?:positions?|strikes?|(?:strike|exercise) prices?)",
    r"(?: (?:will|shall|is|are|to|be|also|then|thus|therefore|accordingly|adjusted))+ $"
);
// After these, the word is denied, supposed, or not what the verb is about.
pattern!(
    NO_SUBJECT = r"\b(?:no|if|when|where|whose|unless|on|at|of|for|per|in) (?:(?:the|these|each|any|their|a|an) )?(?:(?:futures?|options?|open) )?$"
);

/// Each verb, with the factor that multiplies its subject.
pub(super) fn stated(scan: &Scan<'_>) -> Vec<Stated<(Term, Direction)>> {
    let sentences = scan.find_all(&VERB, scan.body).filter_map(|span| {
        let subject = scan
            .behind(&SUBJECT, span.start, 60)
            .filter(|subject| scan.behind(&NO_SUBJECT, subject.start, 30).is_none())?;
        let factor = if scan.at(subject).starts_with("position") { Term::FuturesFactor } else { Term::OptionsFactor };
        let is_up = ["increase", "raise", "up"].iter().any(|stem| scan.at(span).starts_with(stem));
        let direction = if is_up { Direction::Up } else { Direction::Down };
        Some(Stated { value: (factor, direction), span })
    });
    sentences.collect()
}
