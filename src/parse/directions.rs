//! Sentences that say which way positions or strikes move.

use super::scan::Scan;
use super::{Direction, Stated, Term};
use crate::model::Span;
use crate::pattern::pattern;

pattern!(
    VERB = r"(?:increased?|raised|upwards?|decreased?|reduced?|lowered|downwards?|multiplied|divided)\b"
);
pattern!(
    SUBJECT = r"\b(?:positions?|strikes?|(?:strike|exercise) prices?)",
    r"(?: (?:will|shall|is|are|to|be|also|then|thus|therefore|accordingly|adjusted))+ $"
);
// After these, the word is denied, supposed, or not what the verb is about.
pattern!(
    NO_SUBJECT = r"\b(?:no|if|when|where|whose|unless|on|at|of|for|per|in) (?:(?:the|these|each|any|their|a|an) )?(?:(?:futures?|options?|open) )?$"
);
pattern!(
    BY_FACTOR = r"^ by (?:the|this|that) (?:same |following )?(?:(?:futures?|options?) )?factor\b"
);

/// Each verb, with the factor that multiplies its subject.
pub(super) fn stated(scan: &Scan<'_>) -> Vec<Stated<(Term, Direction)>> {
    let sentences = scan.find_all(&VERB, scan.body).filter_map(|verb| {
        let subject = scan
            .behind(&SUBJECT, verb.start, 60)
            .filter(|subject| scan.behind(&NO_SUBJECT, subject.start, 30).is_none())?;
        let factor = if scan.at(subject).starts_with("position") {
            Term::FuturesFactor
        } else {
            Term::OptionsFactor
        };
        let (is_up, span) = match scan.at(verb) {
            "multiplied" | "divided" => by_factor(scan, verb, factor)?,
            word => (
                ["increase", "raise", "up"]
                    .iter()
                    .any(|stem| word.starts_with(stem)),
                verb,
            ),
        };
        Some(Stated {
            value: (
                factor,
                if is_up {
                    Direction::Up
                } else {
                    Direction::Down
                },
            ),
            span,
        })
    });
    sentences.collect()
}

/// Whether words such as "divided by the options factor" raise a figure that `own` should multiply, and their span.
fn by_factor(scan: &Scan<'_>, verb: Span, own: Term) -> Option<(bool, Span)> {
    let by = scan.ahead(&BY_FACTOR, verb.end)?;
    let is_above_one = match scan.at(by) {
        name if name.contains("future") => true,
        name if name.contains("option") => false,
        // A strike may be divided by the factor that has just multiplied the positions.
        _ if own == Term::OptionsFactor => return None,
        _ => true,
    };
    Some((is_above_one == (scan.at(verb) == "multiplied"), verb.to(by)))
}
