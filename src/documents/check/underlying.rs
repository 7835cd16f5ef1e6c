//! Which share the notice is about, and who says otherwise.

use std::collections::BTreeMap;

use super::explanation::Explanation;
use super::findings::Findings;
use super::missing::missing;
use super::names;
use crate::documents::parse::Statements;
use crate::domain::model::{Rule, Span, Underlying};

pub(super) const UNDERLYING_MISMATCH: Explanation = Explanation {
    summary: "A sentence or a contract names another share.",
    detail: "Each mention of the share code has a vote, and the contract list as a whole has one. The finding stands \
             on the mention that is outvoted.",
    example: "SUBJECT: TREATMENT OF NETCARE LIMITED (NTC) ...\n\
              Every contract where JSE is the underlying share is adjusted.",
    advice: "This is usually left over from an earlier notice. Adjust the share that the event names, and ask the \
             exchange about a listed contract on any other.",
};

/// No notice is about more shares.
const MAX_UNDERLYINGS: usize = 16;

pub(super) fn settle(
    notice: &Statements,
    is_modelled: bool,
    findings: &mut Findings<'_>,
) -> Vec<Underlying> {
    let is_used = |code: &str| {
        let mut in_body = notice.shares.iter().filter(|share| !share.in_subject);
        let mut rows = notice.contracts.iter();
        in_body.any(|share| share.code == code) || rows.any(|row| row.contract.underlying == code)
    };
    let mut codes: Vec<&str> = Vec::new();
    let in_subject = notice.shares.iter().filter(|share| share.in_subject);
    for share in in_subject.take(MAX_UNDERLYINGS) {
        if !codes.contains(&share.code.as_str()) && (!is_modelled || is_used(&share.code)) {
            codes.push(&share.code);
        }
    }
    if codes.len() < 2 {
        codes = match elect(notice) {
            Ok(code) => vec![code],
            Err(_) if !is_modelled && !codes.is_empty() => codes,
            Err(message) => {
                missing(findings, notice.title(), "underlying", message);
                return Vec::new();
            }
        };
    }
    report_others(notice, &codes, is_modelled, findings);
    if is_modelled {
        names::check(notice, &codes, findings);
    }

    let underlying = |code: &&str| {
        // The body has the name in its proper case; beside a mistyped code it is still the same company.
        let mentions = notice
            .shares
            .iter()
            .filter(|share| share.code == *code || (is_modelled && codes.len() == 1));
        let named = mentions
            .filter(|share| share.name.is_some())
            .min_by_key(|share| share.in_subject);
        let name = named
            .and_then(|share| share.name)
            .map(|name| findings.clean.words(name).to_owned());
        Underlying {
            code: (*code).to_owned(),
            name,
        }
    };
    codes.iter().map(underlying).collect()
}

fn elect(notice: &Statements) -> Result<&str, String> {
    let rows = notice.contracts.iter();
    let listed = leaders(rows.map(|row| row.contract.underlying.as_str()));
    let mentioned = notice.shares.iter().map(|share| share.code.as_str());
    match leaders(mentioned.chain(listed.first().copied()))[..] {
        [] => Err("the share code is missing".to_owned()),
        [code] => Ok(code),
        [first, second, ..] => Err(format!(
            "the share code is ambiguous: {first} and {second} are named equally often"
        )),
    }
}

/// The codes with the most votes.
fn leaders<'a>(votes: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut tally = BTreeMap::new();
    for code in votes {
        *tally.entry(code).or_insert(0_usize) += 1;
    }
    let most = tally.values().copied().max();
    tally.retain(|_, votes| Some(*votes) == most);
    tally.into_keys().collect()
}

fn report_others(
    notice: &Statements,
    codes: &[&str],
    is_modelled: bool,
    findings: &mut Findings<'_>,
) {
    let expected = codes.join(" and ");
    let agreeing = notice
        .shares
        .iter()
        .filter(|share| codes.contains(&share.code.as_str()));
    let agreeing: Vec<_> = agreeing
        .take(2)
        .map(|share| (share.span, format!("{} here", share.code)))
        .collect();
    // A merger or an unbundling rightly names a second company, and then that one's contracts too.
    let is_other = |code: &str| {
        let is_basket = code.len() > 3 && codes.iter().all(|own| own.len() != code.len());
        let is_introduced = || is_basket || notice.companies.contains(code);
        !codes.contains(&code) && (is_modelled || !is_introduced())
    };
    for share in notice.shares.iter().filter(|share| is_other(&share.code)) {
        let code = &share.code;
        let whose = if share.in_subject {
            "the subject"
        } else {
            "this sentence"
        };
        let message = format!("{whose} names {code}, but the notice is about {expected}");
        findings
            .add(Rule::UnderlyingMismatch, share.span, message)
            .found(code)
            .expected(&expected)
            .related(agreeing.clone())
            .consequence(format!(
                "Read literally, it would adjust {code} contracts. Adjust those on {expected}."
            ));
    }

    let mut strangers: BTreeMap<&str, Vec<Span>> = BTreeMap::new();
    for row in &notice.contracts {
        let code = &row.contract.underlying;
        if is_other(code) {
            strangers.entry(code).or_default().push(row.span);
        }
    }
    for (code, rows) in strangers {
        let message = format!(
            "{} is a contract on {code}, but the notice is about {expected}",
            findings.quote(rows[0])
        );
        findings
            .add(Rule::UnderlyingMismatch, rows[0], message)
            .found(code)
            .expected(&expected)
            .related(agreeing.iter().take(1).cloned())
            .related(
                rows[1..]
                    .iter()
                    .map(|&row| (row, format!("also on {code}"))),
            )
            .consequence(format!(
                "Contracts on {code} are not adjusted. Those on {expected} are, listed or not."
            ));
    }
}
