//! Which corporate actions the subject and the body announce.

use super::scan::Scan;
use super::{Actions, Stated};
use crate::model::{ActionKind, Span};
use crate::pattern::pattern;

/// Stems of the names that the patterns below find. The first that fits wins.
const STEMS: [(&str, ActionKind); 18] = [
    ("special", ActionKind::SpecialDividend),
    ("capitali", ActionKind::CapitalisationIssue),
    ("scrip", ActionKind::CapitalisationIssue),
    ("bonus", ActionKind::CapitalisationIssue),
    ("capital", ActionKind::CapitalReduction),
    ("right", ActionKind::RightsOffer),
    ("unbundl", ActionKind::Unbundling),
    ("specie", ActionKind::Unbundling),
    ("consolidat", ActionKind::Consolidation),
    ("reverse", ActionKind::Consolidation),
    ("split", ActionKind::Split),
    ("divi", ActionKind::Split),
    ("odd", ActionKind::OddLotOffer),
    ("name", ActionKind::NameChange),
    ("list", ActionKind::Delisting),
    ("spin", ActionKind::Unbundling),
    ("demerge", ActionKind::Unbundling),
    ("", ActionKind::Merger),
];

const UNMODELLED: &str = concat!(
    r"rights? (?:offer|issue)|unbundling|demerger|in specie|spin-?off|merger|take-?over|scheme of arrangement",
    r"|capitali[sz]ation (?:issue|award)|scrip (?:dividend|distribution)|bonus issue|consolidation",
    r"|(?:share|stock|reverse) split|sub-?division|odd[- ]?lot|name change|change (?:of|in) name|de-?listing"
);

pattern!(
    IN_SUBJECT = r"\b(?:special (?:(?:cash|gross|(?:and|&) \w+) )?(?:dividend|distribution)s?",
    r"|capital (?:reduction|repayment|distribution|return)|(?:reduction|repayment|return) of (?:share )?capital",
    r"|split|scheme|acquisition|amalgamation|termination of listing|",
    UNMODELLED,
    r")\b"
);
pattern!(CASH_IN_SUBJECT = r"(?:special )?\b(?:cash|ordinary|interim|final) (?:and special )?dividend");
pattern!(
    IN_BODY = "(?:",
    UNMODELLED,
    r"|split of|(?:will|are) (?:be )?(?:unbundled?|consolidated?|sub-?divided?|de-?list(?:ed)?|change its name))\b"
);
pattern!(INDEFINITE = r"\b(?:an? (?:[\w:.-]+ ){0,4}|(?:and|with|plus|as well as) (?:the|its) )$");
pattern!(
    HYPOTHETICAL = r"\b(?:for example|such as|includes?|including|e\.g|instance|like|if|any|may [a-z]+|event of)\b"
);
pattern!(
    MEMBER = r"member(?:ship|'s| code| firm)|(?:trading|derivatives|equities|clearing) member\b|\(pty\)|proprietary"
);

pub(super) fn announced(scan: &Scan<'_>) -> Actions {
    let subject = scan.at(scan.subject);
    // Between these two stands the company's name, which may hold any word.
    let name = subject.find("treatment of").zip(subject.find(") corporate action"));
    let is_in_name =
        |found: &Span| name.is_some_and(|(from, to)| (from..to).contains(&(found.start - scan.subject.start)));
    let in_subject = scan.find_all(&IN_SUBJECT, scan.subject).filter(|found| !is_in_name(found));
    let in_body: Vec<Span> = scan.find_all(&IN_BODY, scan.body).collect();
    let is_called_corporate_action = subject.contains("corporate action") || subject.contains("treatment of");
    Actions {
        in_subject: kinds(scan, in_subject),
        in_body: kinds(scan, in_body.iter().copied().filter(|&found| is_announced(scan, found))),
        named_in_body: kinds(scan, in_body.into_iter()).into_iter().map(|kind| kind.value).collect(),
        cash_in_subject: scan
            .find_all(&CASH_IN_SUBJECT, scan.subject)
            .find(|found| !scan.at(*found).starts_with("special")),
        is_called_corporate_action,
        concerns_no_share: !is_called_corporate_action
            && (subject.contains("member")
                || subject.contains("contract (")
                || scan.find(&MEMBER, scan.subject.to(scan.body)).is_some()),
    }
}

/// Every notice lists actions in general. One that it announces is "a merger", outside any such list.
fn is_announced(scan: &Scan<'_>, found: Span) -> bool {
    let is_definite = scan.at(found).starts_with("will")
        || scan.at(found).starts_with("are")
        || scan.behind(&INDEFINITE, found.start, 60).is_some();
    is_definite && scan.find(&HYPOTHETICAL, Span::new(scan.sentence(found.start).start, found.start)).is_none()
}

fn kinds(scan: &Scan<'_>, found: impl Iterator<Item = Span>) -> Vec<Stated<ActionKind>> {
    let mut kinds: Vec<Stated<ActionKind>> = Vec::new();
    for span in found {
        let kind = STEMS.iter().find(|(stem, _)| scan.at(span).contains(stem)).map(|&(_, kind)| kind);
        let new = kind.filter(|kind| kinds.iter().all(|known| known.value != *kind));
        kinds.extend(new.map(|value| Stated { value, span }));
    }
    kinds
}
