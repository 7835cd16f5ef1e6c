//! What a file holds twice. A mail has a notice in two forms, or a covering note that quotes it.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::documents::parse::{AmendmentEffect, DateRole, Declared, Statements};
use crate::domain::model::{ActionKind, Finding, NoticeId, Place, Record, Rule};

/// One thing that a notice says, wherever and however often.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum StatedFact<'a> {
    Number(NoticeId),
    Share(&'a str),
    Action(ActionKind),
    Date(DateRole, Option<NaiveDate>),
    Amount(Declared),
    Ratio(Decimal, Decimal),
    NewCode(&'a str),
    Amendment(NoticeId, AmendmentEffect),
}

fn facts(notice: &Statements) -> BTreeSet<StatedFact<'_>> {
    use StatedFact::{Action, Amendment, Amount, Date, NewCode, Number, Ratio, Share};
    let (actions, amendments) = (&notice.actions, notice.amendments.iter());
    let mut facts = BTreeSet::from_iter(notice.header.id.map(Number));
    facts.extend(notice.shares.iter().map(|share| Share(&share.code)));
    facts.extend(actions.in_subject.iter().map(|action| Action(action.value)));
    facts.extend(actions.in_body.iter().map(|action| Action(action.value)));
    facts.extend(notice.dates.iter().map(|day| Date(day.role, day.date)));
    facts.extend(notice.declarations.iter().map(|said| Amount(said.amount)));
    let terms = &notice.action_terms;
    facts.extend(
        terms
            .ratios
            .iter()
            .map(|it| Ratio(it.value.given, it.value.held)),
    );
    facts.extend(terms.new_codes.iter().map(|code| NewCode(&code.value)));
    facts.extend(
        terms
            .close_out_prices
            .iter()
            .map(|it| Amount(Declared::Gross(it.value))),
    );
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

/// Adds to `kept` what only `copy` says, if the two are one notice and that is no more than unread sentences.
///
/// The copy's places are in another document, so its findings move to the start of the kept text, `start`.
pub(super) fn absorb(kept: &mut Record, copy: &Record, start: Place) -> bool {
    let is_same = kept.id().is_some()
        && (kept.id(), kept.outcome, &kept.events) == (copy.id(), copy.outcome, &copy.events)
        && amendments(kept) == amendments(copy)
        && (copy.official_close.is_none() || copy.official_close == kept.official_close);
    if !is_same {
        return false;
    }
    let is_new = |finding: &&Finding| {
        let is_twin = |own: &Finding| (own.rule, &own.found) == (finding.rule, &finding.found);
        finding.rule != Rule::LeftOutText && !kept.findings.iter().any(is_twin)
    };
    let new: Vec<Finding> = copy.findings.iter().filter(is_new).cloned().collect();
    let follows_up_otherwise = copy.follow_up.is_some() && copy.follow_up != kept.follow_up;
    if new
        .iter()
        .any(|finding| finding.rule != Rule::UnreadSentence || follows_up_otherwise)
    {
        return false;
    }
    if let Some(sentences) = &mut kept.sentences {
        sentences.unread += new.len() as u32;
    }
    let moved = new.into_iter().map(|finding| Finding {
        place: start,
        consequence: Some("It stands in another copy of the notice, in the same file.".to_owned()),
        ..finding
    });
    kept.findings.splice(..0, moved);
    true
}

fn amendments(record: &Record) -> Option<[&[NoticeId]; 2]> {
    let notice = record.notice.as_ref()?;
    Some([&notice.replaces, &notice.withdraws])
}
