//! How two readings of one notice relate: the same terms, part of them, or others.

use std::collections::BTreeSet;

use crate::domain::model::{Event, Record, Rule};

/// The terms of an event that a person acts on, by field name. Names, labels and places are not among them.
fn terms(event: &Event) -> [(&'static str, Option<String>); 10] {
    let action = &event.action;
    let list = |names: Vec<&str>| (!names.is_empty()).then(|| names.join(", "));
    let kinds = std::iter::once(&action.kind).chain(&action.combined_with);
    let disputed = action.disputed.iter().map(|dividend| dividend.name());
    [
        ("underlying", Some(event.underlying.code.clone())),
        ("action", list(kinds.map(|kind| kind.name()).collect())),
        ("ex_date", event.ex_date.map(|date| date.to_string())),
        ("ldt", event.ldt.map(|date| date.to_string())),
        (
            "special_dividend",
            action.special_dividend.map(|amount| amount.to_string()),
        ),
        (
            "cash_dividend",
            action.cash_dividend.map(|amount| amount.to_string()),
        ),
        ("ratio", action.ratio.map(|ratio| ratio.to_string())),
        ("new_underlying", action.new_underlying.clone()),
        (
            "close_out_price",
            action.close_out_price.map(|price| price.to_string()),
        ),
        ("disputed", list(disputed.collect())),
    ]
}

fn codes(event: &Event) -> BTreeSet<&str> {
    event
        .contracts
        .iter()
        .map(|contract| contract.code.as_str())
        .collect()
}

/// What is different in `new`, a line for each term.
pub(crate) fn changes(old: &Record, new: &Record) -> Vec<String> {
    let mut changes = Vec::new();
    if old.outcome != new.outcome {
        changes.push(format!("outcome: {} -> {}", old.outcome, new.outcome));
    } else if old.events.len() != new.events.len() {
        changes.push(format!(
            "underlyings: {} -> {}",
            old.events.len(),
            new.events.len()
        ));
    }
    for (old, new) in old.events.iter().zip(&new.events) {
        for ((name, before), (_, after)) in terms(old)
            .into_iter()
            .zip(terms(new))
            .filter(|(before, after)| before != after)
        {
            changes.push(format!(
                "{name}: {} -> {}",
                before.as_deref().unwrap_or("none"),
                after.as_deref().unwrap_or("none")
            ));
        }
        for (verb, these, those) in [
            ("added", codes(new), codes(old)),
            ("removed", codes(old), codes(new)),
        ] {
            let only: Vec<&str> = these.difference(&those).copied().collect();
            if !only.is_empty() {
                changes.push(format!("contracts {verb}: {}", only.join(", ")));
            }
        }
    }
    changes
}

pub(crate) fn has_same_terms(a: &Record, b: &Record) -> bool {
    let amended = |record: &Record| {
        record
            .notice
            .as_ref()
            .map(|notice| (notice.replaces.clone(), notice.withdraws.clone()))
    };
    changes(a, b).is_empty()
        && amended(a) == amended(b)
        && (!a.events.is_empty() || has_same_subject(a, b))
}

/// Where a subject ends depends on the layout, and a cut-off copy has only its start.
fn has_same_subject(a: &Record, b: &Record) -> bool {
    let letters = |record: &Record| {
        let subject = record
            .notice
            .as_ref()
            .and_then(|notice| notice.subject.as_deref())
            .unwrap_or_default();
        subject
            .bytes()
            .filter(u8::is_ascii_alphanumeric)
            .map(|byte| byte.to_ascii_lowercase())
            .collect::<Vec<_>>()
    };
    letters(a).into_iter().zip(letters(b)).all(|(a, b)| a == b)
}

/// How much of the notice a reading lacks. Less is better.
pub(crate) fn gaps(record: &Record) -> impl Ord + use<> {
    let count = |rules: &[Rule]| {
        record
            .findings
            .iter()
            .filter(|finding| rules.contains(&finding.rule) && !finding.is_hold())
            .count()
    };
    let unread = count(&[
        Rule::UncheckedText,
        Rule::NoWorkedExample,
        Rule::MissingTerm,
    ]);
    (
        record.events.is_empty(),
        unread,
        count(&[Rule::NoClosingLines]),
    )
}

/// Whether `part` says nothing that `whole` does not, and lacks more: a cut-off or garbled copy of it.
pub(crate) fn is_worse_copy(part: &Record, whole: &Record) -> bool {
    let is_within = |(part, whole): (&Event, &Event)| {
        let mut stated = terms(part)
            .into_iter()
            .zip(terms(whole))
            .filter(|((name, value), _)| value.is_some() && *name != "disputed");
        stated.all(|(part, whole)| part == whole) && codes(part).is_subset(&codes(whole))
    };
    let agrees = if part.events.is_empty() {
        let amounts = whole
            .events
            .iter()
            .flat_map(|event| [event.action.special_dividend, event.action.cash_dividend]);
        let amounts: Vec<_> = amounts
            .flatten()
            .chain(whole.declared_amounts.iter().copied())
            .collect();
        has_same_subject(part, whole)
            && part
                .declared_amounts
                .iter()
                .all(|amount| amounts.contains(amount))
    } else {
        part.events.len() <= whole.events.len()
            && part.events.iter().zip(&whole.events).all(is_within)
    };
    gaps(part) > gaps(whole) && agrees && amends_no_more(part, whole)
}

/// Whether `whole` replaces or withdraws every notice that `part` does.
fn amends_no_more(part: &Record, whole: &Record) -> bool {
    let (Some(part), Some(whole)) = (&part.notice, &whole.notice) else {
        return true;
    };
    part.replaces.iter().all(|id| whole.replaces.contains(id))
        && part.withdraws.iter().all(|id| whole.withdraws.contains(id))
}

/// Whether both can be copies of one notice.
pub(super) fn agree(a: &Record, b: &Record) -> bool {
    std::ptr::eq(a, b) || has_same_terms(a, b) || is_worse_copy(a, b) || is_worse_copy(b, a)
}

#[cfg(test)]
mod tests {
    use super::is_worse_copy;
    use crate::domain::calendar::Calendar;

    #[test]
    fn a_cut_off_copy_that_says_more_is_no_worse_copy() {
        let text = include_str!("../../../tests/support/clean.txt");
        let read = |text: &str| {
            crate::documents::read::read("n.txt", text.as_bytes(), &Calendar::new()).remove(0)
        };
        let (start, _) = text.split_once("2. OPTION").unwrap();
        let (mut part, whole) = (read(start), read(text));
        assert!(is_worse_copy(&part, &whole));

        let amending = start.replace("Every", "This notice replaces Market Notice 99/2021. Every");
        assert!(!is_worse_copy(&read(&amending), &whole));

        let mut second = part.events[0].clone();
        second.underlying.code = "OTH".to_owned();
        part.events.push(second);
        assert!(!is_worse_copy(&part, &whole));
    }
}
