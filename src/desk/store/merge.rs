//! What becomes of a stored record when another reading of its notice comes in.

use std::cmp::Ordering;

use super::sources::{is_same_content, is_same_origin, place, sources};
use crate::desk::register::compare::{gaps, has_same_terms, is_worse_copy};
use crate::domain::model::{Finding, Record, Rule, Source};

/// Whether `new` is a worse copy that cannot simply join `stored` as a further source.
pub(super) fn would_spoil(new: &Record, stored: &Record) -> bool {
    // The same bytes are no other copy: today's reading of them holds.
    !is_same_content(&stored.source, &new.source)
        && is_worse_copy(new, stored)
        && (is_same_origin(&stored.source, &new.source) || !has_same_terms(new, stored))
}

/// Whether an edit to the file has taken away something that the record reported.
pub(super) fn loses_findings(old: &Record, new: &Record) -> bool {
    let is_gone = sources(new).all(|source| !is_same_content(source, &old.source));
    is_gone
        && old.findings.iter().any(|lost| {
            new.findings
                .iter()
                .all(|kept| (kept.rule, &kept.found) != (lost.rule, &lost.found))
        })
}

/// Whether `old` has had its day: it was only a part of `new`, or each of its files now gives `new`'s terms.
pub(super) fn is_replaced(old: &Record, new: &Record, just_read: &Source) -> bool {
    let has_moved = sources(old).any(|source| is_same_origin(source, just_read))
        && sources(old).all(|source| sources(new).any(|other| is_same_origin(source, other)));
    let is_read_again = sources(old).any(|source| is_same_content(source, just_read));
    // A record with no account is from an earlier release, whose reading is no rival to today's.
    let is_upgraded = is_read_again && old.sentences.is_none() && new.sentences.is_some();
    has_same_terms(old, new)
        || is_worse_copy(old, new)
        || is_upgraded
        || (has_moved && (is_read_again || gaps(new) <= gaps(old)))
}

/// One record from two with the same terms. The better reading leads, whichever came first.
pub(super) fn merge(stored: &Record, new: &Record) -> Record {
    let known = sources(stored).find(|source| is_same_content(source, &new.source));
    let known =
        known.or_else(|| sources(stored).find(|source| is_same_origin(source, &new.source)));
    let mut incoming = new.clone();
    if let Some(known) = known {
        incoming.source.path.clone_from(&known.path);
    }
    let mut all: Vec<_> = sources(stored)
        .filter(|source| Some(*source) != known)
        .chain([&incoming.source])
        .cloned()
        .collect();
    all.sort_by(|a, b| place(a).cmp(&place(b)));

    let worth = |record: &Record| (record.sentences.is_none(), gaps(record), record.source.kind);
    let is_better = match worth(&incoming).cmp(&worth(stored)) {
        // A path settles a tie only once, or a renamed file would change the lead on a later run.
        Ordering::Equal => known.is_none() && place(&incoming.source) < place(&stored.source),
        order => order.is_lt(),
    };
    let mut leader = if known == Some(&stored.source) || is_better {
        incoming
    } else {
        stored.clone()
    };
    all.retain(|source| *source != leader.source);
    leader.other_sources = all;
    leader
}

/// Each of the record's holds, with the copy that it stands in.
pub(super) fn holds(record: &Record) -> impl Iterator<Item = (&Source, &Finding)> {
    let holds = record.findings.iter().filter(|finding| finding.is_hold());
    holds.map(|finding| (record.source_of(finding), finding))
}

/// What would stop a booking if it stood in the leading copy, each with the copy that it does stand in.
fn misgivings(record: &Record) -> impl Iterator<Item = (&Source, &Finding)> {
    let findings = record.findings.iter();
    let misgivings = findings.filter(|finding| finding.is_hold() || finding.is_unread());
    misgivings.map(|finding| (record.source_of(finding), finding))
}

/// Gives `record` the holds and the unread text of every copy, so that none is hidden behind a clean one. They are
/// lifted only when that same file is read again without them.
pub(super) fn carry_findings<'a>(
    record: &mut Record,
    earlier: impl Iterator<Item = &'a Record>,
    new: &'a Record,
) {
    let standing = earlier
        .flat_map(misgivings)
        .filter(|(source, _)| !is_same_origin(source, &new.source));
    set_other_findings(record, standing.chain(misgivings(new)));
}

/// `stored` with the findings of a worse copy, which may add some and lifts none of another reading's.
pub(super) fn with_findings_of(stored: &Record, worse: &Record) -> Record {
    let standing = misgivings(stored).filter(|(source, _)| !is_same_content(source, &worse.source));
    let mut record = stored.clone();
    set_other_findings(&mut record, standing.chain(misgivings(worse)));
    record
}

fn set_other_findings<'a>(
    record: &mut Record,
    findings: impl Iterator<Item = (&'a Source, &'a Finding)>,
) {
    let mut others: Vec<Finding> = findings
        .filter(|(source, _)| !is_same_content(source, &record.source))
        // A figure or a row that only a garbled copy could not check was checked in the good one.
        .filter(|(source, finding)| {
            finding.is_hold()
                || finding.rule == Rule::UnreadSentence
                || sources(record).any(|known| is_same_content(known, source))
        })
        .map(|(source, finding)| {
            // A copy is named as the record names it.
            let known = sources(record).find(|known| is_same_content(known, source));
            Finding {
                id: String::new(),
                source: Some(known.unwrap_or(source).clone()),
                ..finding.clone()
            }
        })
        .collect();
    others.sort_by_cached_key(|finding| {
        let copy = finding
            .source
            .as_ref()
            .map(|source| (source.sha256.clone(), source.part));
        (copy, finding.place)
    });
    others.dedup();
    record.findings.retain(|finding| finding.source.is_none());
    record.findings.append(&mut others);
    record.identify_findings();
}
