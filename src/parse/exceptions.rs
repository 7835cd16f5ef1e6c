//! Sentences that call the adjustment off, or leave a kind of contract out of it.

use super::scan::Scan;
use super::{DateStatement, Unread};
use crate::model::Span;
use crate::pattern::pattern;

const KIND: &str =
    r"(?:dividend[- ]neutral|cfds?|options?|futures)(?: contracts| positions| futures)?";

pattern!(
    CUE = r"withdrawn|cancelled|postponed|deferred|no adjustments?|not (?:be )?adjusted|except"
);
pattern!(
    SUBJECT = r"\b(?:this (?:market )?notice|th(?:e|is) (?:special )?(?:dividend|adjustment|corporate action)|the ex[- ]date)",
    r" (?:has (?:since |now )?been|is|will be)(?: hereby| now)? $"
);
pattern!(OBJECT = r"^ (?:the|its) special dividend\b");
pattern!(SUPPOSED = r"\b(?:if|unless|when|in the (?:\w+ )?event|should (?:the|this|it))\b");
pattern!(MOVED_TO = r"^(?:postponed|deferred)\b.*\b(?:to|until|now)\b");
pattern!(KIND_BEFORE = r"\b", KIND, r" (?:will|are) $");
pattern!(
    KIND_AFTER = r"^(?: (?:will be|is|are) made to| for)? (?:the |any )?",
    KIND,
    r"(?:[.,]|$)"
);
// Leaving these out is the method.
pattern!(
    NOT_COVERED = r"\b(?:ordinary|cash) dividend|\b(?:other|index|currency|commodity|basket)\b"
);

/// The engine has no place for these, so each is left for a person to read.
pub(super) fn report(scan: &mut Scan<'_>, dates: &[DateStatement]) {
    let exception = |cue: Span| {
        let words = if ["no", "except"]
            .iter()
            .any(|word| scan.at(cue).starts_with(word))
        {
            left_out(scan, cue)
        } else {
            called_off(scan, cue, dates)
        };
        words.filter(|_| {
            !scan.has(
                &SUPPOSED,
                Span::new(scan.sentence(cue.start).start, cue.start),
            )
        })
    };
    let exceptions: Vec<Span> = scan
        .find_all(&CUE, scan.body)
        .filter_map(exception)
        .collect();
    for exception in exceptions {
        scan.give_up(Unread::Exception, exception);
    }
}

fn left_out(scan: &Scan<'_>, cue: Span) -> Option<Span> {
    let words = if scan.at(cue).ends_with("adjusted") {
        scan.behind(&KIND_BEFORE, cue.start, 40)?.to(cue)
    } else {
        cue.to(scan.bare(scan.ahead(&KIND_AFTER, cue.end)?))
    };
    (!scan.has(&NOT_COVERED, scan.sentence(cue.start))).then_some(words)
}

fn called_off(scan: &Scan<'_>, cue: Span, dates: &[DateStatement]) -> Option<Span> {
    let subject = scan
        .behind(&SUBJECT, cue.start, 50)
        .map(|subject| subject.to(cue));
    let words = subject.or_else(|| Some(cue.to(scan.ahead(&OBJECT, cue.end)?)))?;
    // The date that it moves to is checked with the others. Any other date leaves it called off.
    let rest = Span::new(cue.end, scan.sentence(cue.start).end);
    let next_date = dates.get(dates.partition_point(|date| date.span.start < cue.end));
    let is_new = |date: &DateStatement| {
        rest.contains(date.span.start) && scan.has(&MOVED_TO, cue.to(date.span))
    };
    (!next_date.is_some_and(is_new)).then_some(words)
}
