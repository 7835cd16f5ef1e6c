//! What a file holds twice. A mail has a notice in two forms, or a covering note that quotes it.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use crate::documents::parse::{AmendmentEffect, DateRole, Declared, Statements};
use crate::domain::model::{ActionKind, NoticeId, Record, Rule};

/// One thing that a notice says, wherever and however often.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum StatedFact<'a> {
    Number(NoticeId),
    Share(&'a str),
    Action(ActionKind),
    Date(DateRole, Option<NaiveDate>),
    Amount(Declared),
    Amendment(NoticeId, AmendmentEffect),
}

fn facts(notice: &Statements) -> BTreeSet<StatedFact<'_>> {
    use StatedFact::{Action, Amendment, Amount, Date, Number, Share};
    let (actions, amendments) = (&notice.actions, notice.amendments.iter());
    let mut facts = BTreeSet::from_iter(notice.header.id.map(Number));
    facts.extend(notice.shares.iter().map(|share| Share(&share.code)));
    facts.extend(actions.in_subject.iter().map(|action| Action(action.value)));
    facts.extend(actions.in_body.iter().map(|action| Action(action.value)));
    facts.extend(notice.dates.iter().map(|day| Date(day.role, day.date)));
    facts.extend(notice.declarations.iter().map(|said| Amount(said.amount)));
    facts.extend(amendments.map(|said| Amendment(said.notice, said.effect)));
    facts
}

/// Those of a file's notices that are only a quote: no contracts, no equations, and nothing that a whole one lacks.
pub(super) fn quotes<'a>(notices: &[&'a Statements]) -> Vec<&'a Statements> {
    let (mut fragments, mut wholes): (Vec<&Statements>, Vec<_>) = notices
        .iter()
        .partition(|notice| notice.equations.is_empty() && notice.contracts.is_empty());
    if !fragments.is_empty() {
        wholes.retain(|whole| whole.header.id.is_some());
        let wholes: Vec<_> = wholes.into_iter().map(facts).collect();
        fragments.retain(|fragment| {
            let said = facts(fragment);
            // With neither a share nor a number, it may be about something else altogether.
            let is_about_a_share = !fragment.shares.is_empty() || fragment.header.id.is_some();
            is_about_a_share && wholes.iter().any(|whole| said.is_subset(whole))
        });
    }
    fragments
}

pub(super) fn is_quote(notice: &Statements, quotes: &[&Statements]) -> bool {
    quotes.iter().any(|quote| std::ptr::eq(*quote, notice))
}

pub(super) fn is_same_notice(a: &Record, b: &Record) -> bool {
    fn flaws(record: &Record) -> Vec<(Rule, Option<&str>)> {
        let findings = record
            .findings
            .iter()
            .filter(|finding| finding.rule != Rule::LeftOutText);
        let mut flaws: Vec<_> = findings
            .map(|finding| (finding.rule, finding.found.as_deref()))
            .collect();
        flaws.sort_unstable();
        flaws
    }
    a.id().is_some() && a.id() == b.id() && a.events == b.events && flaws(a) == flaws(b)
}
