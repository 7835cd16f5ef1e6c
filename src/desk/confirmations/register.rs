//! Every notice with its confirmed terms, and how it stands once those are counted.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::confirmation::Confirmation;
use super::effective_terms::EffectiveTerms;
use super::term_set::TermSet;
use crate::desk::versions::standing::{Standing, Status, standings};
use crate::domain::model::{NoticeId, Record};

pub(crate) struct Register<'a> {
    /// In the order of the records.
    pub entries: Vec<Entry<'a>>,
}

pub(crate) struct Entry<'a> {
    pub settled: EffectiveTerms<'a>,
    pub standing: Standing,
}

impl<'a> Register<'a> {
    pub fn new(records: &[&'a Record], confirmations: &'a [Confirmation]) -> Self {
        let settle = |(&record, standing): (&&'a Record, _)| Entry {
            settled: EffectiveTerms::new(record, confirmations),
            standing,
        };
        let mut entries: Vec<Entry> = records.iter().zip(standings(records)).map(settle).collect();
        if entries.iter().any(|entry| !entry.settled.live.is_empty()) {
            link_by_confirmed_terms(&mut entries);
            for entry in &mut entries {
                lift_doubts(entry, records);
            }
        }
        Self { entries }
    }

    pub fn numbered(&self, id: NoticeId) -> impl Iterator<Item = &Entry<'a>> {
        self.entries
            .iter()
            .filter(move |entry| entry.settled.record.id() == Some(id))
    }
}

/// A notice that a person has made whole may replace another. No confirmation revives a notice, or ends a conflict.
fn link_by_confirmed_terms(entries: &mut [Entry<'_>]) {
    let confirmed: Vec<Cow<'_, Record>> = entries
        .iter()
        .map(|Entry { settled, .. }| {
            // One that is set aside must not take the place of the event that it was about.
            if settled.live.is_empty() || settled.shares.iter().all(TermSet::adjusts_nothing) {
                Cow::Borrowed(settled.record)
            } else {
                Cow::Owned(settled.to_record())
            }
        })
        .collect();
    let standings = standings(&confirmed.iter().map(AsRef::as_ref).collect::<Vec<_>>());
    let repeats: BTreeSet<NoticeId> = (entries.iter())
        .filter(|entry| entry.standing.status == Status::Repeat)
        .filter_map(|entry| entry.settled.record.id())
        .collect();
    for (entry, standing) in entries.iter_mut().zip(standings) {
        match standing.superseded_by {
            _ if !matches!(entry.standing.status, Status::Current | Status::InDoubt) => {}
            // A repeat of the overruled terms is no event, so it cannot take this one's place.
            Some(later) if repeats.contains(&later) => entry.standing.doubt(later),
            _ => entry.standing = standing,
        }
    }
}

impl Entry<'_> {
    /// A reminder that gives only a number could be of any notice, so nothing vouches for the rest of what it says.
    pub fn is_unaccounted_repeat(&self) -> bool {
        self.standing.status == Status::Repeat && self.settled.record.sentences.is_none()
    }
}

fn lift_doubts(Entry { settled, standing }: &mut Entry<'_>, records: &[&Record]) {
    if settled.live.is_empty() {
        return;
    }
    standing.doubted_by.retain(|&id| {
        let mut copies = records.iter().filter(|later| later.id() == Some(id));
        copies.any(|later| !settled.has_weighed(later))
    });
    if standing.status == Status::InDoubt && standing.doubted_by.is_empty() {
        standing.status = Status::Current;
    }
}
