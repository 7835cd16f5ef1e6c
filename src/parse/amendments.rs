//! References to other notices, and what this one does to them.

use super::scan::Scan;
use super::{Amendment, Effect};
use crate::model::{NoticeId, Span};
use crate::pattern::pattern;

const NUMBER: &str = r"\d+[a-z]?/\d{4}";

pattern!(
    VERB_BEFORE = r"\b(?:replac(?:es|ing|ement)|supersed(?:es|ing)|amend(?:s|ment)|correct(?:s|ion)|revis(?:es|ion)",
    r"|update(?:s| to| of)|withdraw(?:s|al|n)|cancel(?:s|lation)|retract(?:s|ion)|rescinds|disregard):?",
    r"(?: (?:of|to|and|the|our|jse|market|notices?|no\.?|number|previous|earlier|replaces|-|",
    NUMBER,
    r",?)){0,8}:? \(?$"
);
pattern!(
    VERB_AFTER = r"^\)?(?:(?:,| and) ",
    NUMBER,
    r")*",
    r"(?:,? (?:\(|dated |of |issued |published |regarding |concerning |about |in respect of )[^.]{1,80}?)?,?",
    r" (?:is|was|are|were|has been|have been|will be)(?: hereby| now)?",
    r" (?:replaced|superseded|amended|corrected|withdrawn|cancelled|retracted)(?: and replaced)?"
);
pattern!(DENIAL = r"\b(?:not|neither|nor|never) $");
pattern!(OF_YEAR = r"^ of \d{4}\b");

pub(super) fn references(scan: &mut Scan<'_>, own: Option<NoticeId>) -> Vec<Amendment> {
    let mut amendments = Vec::new();
    for numeral in scan.numerals_from(scan.subject.start) {
        let Some((notice, span)) = number_at(scan, numeral) else {
            continue;
        };
        scan.claim(span);
        let before = || {
            scan.behind(&VERB_BEFORE, span.start, 120)
                .filter(|verb| scan.behind(&DENIAL, verb.start, 9).is_none())
        };
        let verb = scan
            .ahead(&VERB_AFTER, span.end)
            .map(|found| scan.word_before(found.end))
            .or_else(before);
        let says = |stems: &[&str]| {
            verb.is_some_and(|verb| stems.iter().any(|stem| scan.at(verb).contains(stem)))
        };
        let effect = if says(&["replac", "supersed"]) {
            Effect::Replaces
        } else if says(&["withdraw", "cancel", "retract", "rescind", "disregard"]) {
            Effect::Withdraws
        } else if verb.is_some() {
            Effect::Amends
        } else {
            Effect::Cites
        };
        amendments.extend((Some(notice) != own).then_some(Amendment {
            notice,
            effect,
            span,
        }));
    }
    amendments
}

/// `177/2021`, or `notice 177 of 2021`.
fn number_at(scan: &Scan<'_>, numeral: Span) -> Option<(NoticeId, Span)> {
    if let Some((serial, year)) = scan.at(numeral).split_once('/') {
        return Some((NoticeId::new(year, serial)?, numeral));
    }
    let follows_notice =
        scan.after(numeral.end, 4) == " of " && scan.before(numeral.start, 16).contains("notice");
    let year = follows_notice
        .then(|| scan.ahead(&OF_YEAR, numeral.end))
        .flatten()?;
    Some((
        NoticeId::new(scan.before(year.end, 4), scan.at(numeral))?,
        numeral.to(year),
    ))
}
