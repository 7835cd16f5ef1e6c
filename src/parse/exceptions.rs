//! Sentences that call the adjustment off, or leave a kind of contract out of it.

use super::Unread;
use super::scan::Scan;
use crate::model::Span;
use crate::pattern::pattern;

const KINDS: &str = r"(?:dividend[- ]neutral|cfds?|options?|futures)(?: contracts| positions)?";

pattern!(CUE = r"withdrawn|cancelled|postponed|no adjustments?|not be adjusted|not adjusted");
pattern!(
    CALLED_OFF = r"\b(?:this (?:market )?notice|th(?:e|is) (?:special )?(?:dividend|adjustment|corporate action)|the ex[- ]date)",
    r" (?:has been|is|will be)(?: hereby| now)? $"
);
// A new date is checked with the others.
pattern!(RESCHEDULED = r"^ (?:to|from|by|until)(?: \w+,?)? \d");
pattern!(KIND_BEFORE = r"\b", KINDS, r" (?:will|are) $");
// Any other word before the kind makes it another market's: "index futures".
pattern!(OPENING = r"(?:[.:,]|\b(?:the|that|single stock)) $");
pattern!(KIND_AFTER = r"^ (?:will be|is|are) made to (?:the |any )?", KINDS, r"(?:[.,]|$)");
pattern!(SUPPOSED = r"\b(?:if|should|unless|where|when|event|other)\b");

/// The engine has no place for these, so each is left for a person to read.
pub(super) fn report(scan: &mut Scan<'_>) {
    let exceptions: Vec<Span> = scan.find_all(&CUE, scan.body).filter_map(|cue| exception(scan, cue)).collect();
    for exception in exceptions {
        scan.give_up(Unread::Exception, exception);
    }
}

fn exception(scan: &Scan<'_>, cue: Span) -> Option<Span> {
    let words = match scan.at(cue) {
        "no adjustment" | "no adjustments" => cue.to(scan.bare(scan.ahead(&KIND_AFTER, cue.end)?)),
        "not be adjusted" | "not adjusted" => {
            let kind = scan.behind(&KIND_BEFORE, cue.start, 40)?;
            scan.behind(&OPENING, kind.start, 16).map(|_| kind.to(cue))?
        }
        _ if scan.ahead(&RESCHEDULED, cue.end).is_some() => return None,
        _ => scan.behind(&CALLED_OFF, cue.start, 50)?.to(cue),
    };
    let is_plain = !scan.has(&SUPPOSED, scan.sentence(cue.start));
    // "Options are not adjusted for the cash dividend" is the method.
    (is_plain && scan.after(words.end, 5) != " for ").then_some(words)
}
