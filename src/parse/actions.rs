//! Which corporate actions the subject and the body announce.

use super::scan::Scan;
use super::{Actions, Stated};
use crate::model::{ActionKind, Span};
use crate::pattern::pattern;

/// Stems of the names that the patterns below find. The first that fits wins, and any other name is a merger's.
const STEMS: [(&str, ActionKind); 19] = [
    ("for e", ActionKind::Other),
    ("per ", ActionKind::Other),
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
];

// The actions that are not modelled, in three lists: regex skips through text fastest with eight openings or fewer.
const MERGERS: &str =
    r"unbundl(?:ing|ed?)|demerger|in specie|spin-?off|merger|take-?over|scheme of arrangement";
const ISSUES: &str = r"rights? (?:offer|issue)|capitali[sz]ation (?:issue|award)|scrip (?:dividend|distribution)|bonus issue|odd[- ]?lot";
const CHANGES: &str = r"consolidat(?:ion|ed?)|split|sub-?divi(?:sion|ded?)|name change|change (?:of|in|its) name|de-?list(?:ing|ed)?";

pattern!(
    IN_SUBJECT = r"\b(?:special (?:(?:cash|gross|(?:and|&) \w+) )?(?:dividend|distribution)s?",
    r"|capital (?:reduction|repayment|distribution|return)|(?:reduction|repayment|return) of (?:share )?capital",
    r"|scheme|acquisition|amalgamation|termination of listing|",
    MERGERS,
    "|",
    ISSUES,
    "|",
    CHANGES,
    r")\b"
);
pattern!(
    CASH_IN_SUBJECT = r"(?:special )?\b(?:cash|ordinary|interim|final) (?:and special )?dividend"
);
pattern!(MERGERS_IN_BODY = "(?:", MERGERS, r")\b");
pattern!(
    ISSUES_IN_BODY = "(?:",
    ISSUES,
    r"|(?:for e(?:very|ach)|per \d+) (?:[\w()]+ ){0,4}(?:shares?|held))\b"
);
pattern!(CHANGES_IN_BODY = "(?:", CHANGES, r")\b");
pattern!(AUXILIARY = r"(?:will|are) (?:also |then )?(?:be )?$");
pattern!(KIND_OF_SPLIT = r"(?:share|stock|reverse) $");
pattern!(INDEFINITE = r"\b(?:an? (?:[\w:.-]+ ){0,4}|(?:and|with|plus|as well as) (?:the|its) )$");
pattern!(
    SHARES_GIVEN = r"(?:\d|\b(?:one|two|three|four|five|six|seven|eight|nine|ten))\)? (?:\w+ ){0,3}shares? (?:in [^\d]{1,50} )?$"
);
pattern!(
    HYPOTHETICAL = r"\b(?:for example|such as|includes?|including|e\.g|instance|like|if|any|may [a-z]+|event of)\b"
);
pattern!(
    MEMBER = r"member(?:ship|'s| code| firm)|(?:trading|derivatives|equities|clearing) member\b|\(pty\)|proprietary"
);

pub(super) fn announced(scan: &Scan<'_>) -> Actions {
    let subject = scan.at(scan.subject);
    // Between these two stands the company's name, which may hold any word.
    let name = subject
        .find("treatment of")
        .zip(subject.find(") corporate action"));
    let is_in_name = |found: &Span| {
        name.is_some_and(|(from, to)| (from..to).contains(&(found.start - scan.subject.start)))
    };
    let in_subject = scan
        .find_all(&IN_SUBJECT, scan.subject)
        .filter(|found| !is_in_name(found) && !is_verb(scan.at(*found)));
    let in_body = named_in_body(scan);
    let is_called_corporate_action =
        subject.contains("corporate action") || subject.contains("treatment of");
    let in_subject = kinds(scan, in_subject);
    let mut announced = kinds(
        scan,
        in_body
            .iter()
            .copied()
            .filter(|&found| is_announced(scan, found)),
    );
    // Shares for shares is an action of its own only where none that is named explains it.
    if in_subject
        .iter()
        .chain(&announced)
        .any(|kind| !kind.value.is_modelled() && kind.value != ActionKind::Other)
    {
        announced.retain(|kind| kind.value != ActionKind::Other);
    }
    let is_echoed = |kind: ActionKind| {
        !kind.is_modelled() && in_body.iter().any(|&found| kind_of(scan.at(found)) == kind)
    };
    Actions {
        is_subject_echoed: in_subject.iter().any(|kind| is_echoed(kind.value)),
        in_subject,
        in_body: announced,

        cash_in_subject: scan
            .find_all(&CASH_IN_SUBJECT, scan.subject)
            .find(|found| !scan.at(*found).starts_with("special")),
        is_called_corporate_action,
        concerns_no_share: !is_called_corporate_action
            && (subject.contains("member")
                || subject.contains("contract (")
                || scan.has(&MEMBER, scan.subject.to(scan.body))),
    }
}

fn named_in_body(scan: &Scan<'_>) -> Vec<Span> {
    let lists = [&MERGERS_IN_BODY, &ISSUES_IN_BODY, &CHANGES_IN_BODY];
    // A verb, or the word "split", names an action only together with the words beside it.
    let whole = |found: Span| {
        let lead = match scan.at(found) {
            "split" => scan
                .behind(&KIND_OF_SPLIT, found.start, 8)
                .or(Some(found).filter(|_| scan.after(found.end, 4) == " of ")),
            word if is_verb(word) => scan.behind(&AUXILIARY, found.start, 14),
            _ => Some(found),
        };
        lead.map(|lead| lead.to(found))
    };
    let mut named: Vec<Span> = lists
        .into_iter()
        .flat_map(|list| scan.find_all(list, scan.body))
        .filter_map(whole)
        .collect();
    named.sort_unstable();
    named
}

fn is_verb(name: &str) -> bool {
    ["ed", "dle", "date", "vide", "list", "its name"]
        .iter()
        .any(|ending| name.ends_with(ending))
}

/// Every notice lists actions in general. One that it announces is "a merger", outside any such list.
fn is_announced(scan: &Scan<'_>, found: Span) -> bool {
    // "One new share for every ten held" is too exact to be an example.
    if scan.at(found).starts_with("for") || scan.at(found).starts_with("per") {
        let given = scan
            .behind(&SHARES_GIVEN, found.start, 80)
            .map(|given| scan.at(given));
        return given.is_some_and(|given| !given.contains(" per "))
            && !scan.at(found).contains("deposit");
    }
    let is_definite =
        is_verb(scan.at(found)) || scan.behind(&INDEFINITE, found.start, 60).is_some();
    is_definite
        && !scan.has(
            &HYPOTHETICAL,
            Span::new(scan.sentence(found.start).start, found.start),
        )
}

fn kinds(scan: &Scan<'_>, found: impl Iterator<Item = Span>) -> Vec<Stated<ActionKind>> {
    let mut kinds: Vec<Stated<ActionKind>> = Vec::new();
    for span in found {
        let value = kind_of(scan.at(span));
        if kinds.iter().all(|known| known.value != value) {
            kinds.push(Stated { value, span });
        }
    }
    kinds
}

fn kind_of(name: &str) -> ActionKind {
    STEMS
        .iter()
        .find(|(stem, _)| name.contains(stem))
        .map_or(ActionKind::Merger, |&(_, kind)| kind)
}
