//! References to earlier notices that this one replaces or withdraws.

use super::Amendment;
use super::scan::Scan;
use crate::model::NoticeId;
use crate::pattern::pattern;

pattern!(
    VERB_BEFORE = r"\b(?:replac(?:es|ing|ement)|supersed(?:es|ing)|amend(?:s|ment)|correct(?:s|ion)|revis(?:es|ion)",
    r"|update(?:s| to| of)|withdraw(?:s|al|n)|cancel(?:s|lation)|retract(?:s|ion)|rescinds|disregard):?",
    r"(?: (?:of|to|and|the|our|jse|market|notices?|no\.?|number|previous|earlier|replaces|-|\d+[a-z]?/\d{4},?)){0,8}:? \(?$"
);
pattern!(
    VERB_AFTER = r"^\)?(?:,? (?:dated|of|issued on) [\w ]{6,24}?)?,? (?:is|has been|are|have been)(?: hereby| now)?",
    r" (?:replaced|superseded|amended|corrected|withdrawn|cancelled|retracted)(?: and replaced)?"
);

pub(super) fn references(scan: &mut Scan<'_>, own: Option<NoticeId>) -> Vec<Amendment> {
    let mut amendments: Vec<Amendment> = Vec::new();
    for span in scan.numerals_from(scan.subject.start) {
        let text = scan.at(span);
        let Some(notice) = text.split_once('/').and_then(|(serial, year)| NoticeId::new(year, serial)) else {
            continue;
        };
        scan.claim(span);
        let verb = scan.ahead(&VERB_AFTER, span.end).or_else(|| scan.behind(&VERB_BEFORE, span.start, 120));
        if let Some(verb) = verb.filter(|_| Some(notice) != own).map(|verb| scan.at(verb)) {
            let ends_it =
                ["withdraw", "cancel", "retract", "rescind", "disregard"].iter().any(|stem| verb.contains(stem));
            amendments.push(Amendment { notice, withdraws: ends_it && !verb.contains("replace"), span });
        }
    }
    amendments
}
