//! How each notice stands, once the other notices and people's decisions are counted.
//!
//! It is worked out on reading and never stored, so the order of ingestion cannot matter.

pub(crate) mod compare;
mod entry;
mod index;
mod links;
mod outline;
mod standing;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::decisions::Confirmation;
use crate::domain::model::{NoticeId, Record};
use crate::domain::share_terms::ShareTerms;
pub(crate) use entry::NoticeEntry;
use standing::standings;
pub use standing::{Standing, Status};

/// The one answer to "how does this notice stand?".
pub(crate) struct Register<'a> {
    /// In the order of the records.
    pub entries: Vec<NoticeEntry<'a>>,
    by_id: BTreeMap<NoticeId, Vec<usize>>,
    /// The entries that each later notice refers to.
    referred_to: BTreeMap<NoticeId, Vec<usize>>,
    /// For each notice that is tied to others, one of them that stands for them all.
    families: BTreeMap<NoticeId, NoticeId>,
}

impl<'a> Register<'a> {
    /// `confirmations` are in the order of their making.
    pub fn new(
        records: impl IntoIterator<Item = &'a Record>,
        confirmations: &'a [Confirmation],
    ) -> Self {
        let records: Vec<&Record> = records.into_iter().collect();
        let mut by_id: BTreeMap<NoticeId, Vec<usize>> = BTreeMap::new();
        for (at, record) in records.iter().enumerate() {
            if let Some(id) = record.id() {
                by_id.entry(id).or_default().push(at);
            }
        }
        let mut confirmed: BTreeMap<Option<NoticeId>, Vec<&Confirmation>> = BTreeMap::new();
        for confirmation in confirmations {
            let notice = Some(confirmation.notice());
            confirmed.entry(notice).or_default().push(confirmation);
        }
        let entry = |(&record, standing): (&&'a Record, _)| {
            let its_own = confirmed.get(&record.id()).into_iter().flatten();
            NoticeEntry {
                standing,
                ..NoticeEntry::alone(record, its_own.copied())
            }
        };
        let entries = records.iter().zip(standings(&records)).map(entry).collect();
        let mut register = Self {
            entries,
            by_id,
            referred_to: BTreeMap::new(),
            families: BTreeMap::new(),
        };
        if register.entries.iter().any(NoticeEntry::is_confirmed) {
            register.link_by_confirmed_terms();
            register.lift_doubts();
        }
        register.index_ties();
        register
    }

    /// Each copy of the notice.
    pub fn numbered(&self, id: NoticeId) -> impl Iterator<Item = &NoticeEntry<'a>> {
        let positions = self.by_id.get(&id).into_iter().flatten();
        positions.map(|&at| &self.entries[at])
    }

    /// The later notices that refer to this one or to its share, and do not replace it.
    pub fn later(&self, entry: &NoticeEntry<'_>) -> impl Iterator<Item = &NoticeEntry<'a>> {
        (entry.standing.see_also.iter()).flat_map(|&id| self.numbered(id))
    }

    /// The earlier notices that this one refers to, replaces or withdraws.
    #[cfg(feature = "desk")]
    pub fn earlier(&self, entry: &NoticeEntry<'_>) -> impl Iterator<Item = &NoticeEntry<'a>> {
        let positions = entry.record.id().and_then(|id| self.referred_to.get(&id));
        positions.into_iter().flatten().map(|&at| &self.entries[at])
    }

    /// Whether one replaces, repeats or may change the other, directly or through others.
    #[cfg(feature = "desk")]
    pub fn are_tied(&self, a: NoticeId, b: NoticeId) -> bool {
        self.families.get(&a).unwrap_or(&a) == self.families.get(&b).unwrap_or(&b)
    }

    /// The end of a chain of replacements. Notices that replace each other in a circle have none, and give one of theirs.
    #[cfg(feature = "desk")]
    pub fn last_successor<'r>(&'r self, entry: &'r NoticeEntry<'a>) -> &'r NoticeEntry<'a> {
        let next = |entry: &&NoticeEntry| {
            let is_replaced = entry.standing.status == Status::Superseded;
            self.numbered(entry.standing.superseded_by.filter(|_| is_replaced)?)
                .next()
        };
        let chain = std::iter::successors(Some(entry), next);
        chain.take(self.entries.len()).last().unwrap_or(entry)
    }

    fn index_ties(&mut self) {
        let mut ties: BTreeMap<NoticeId, Vec<NoticeId>> = BTreeMap::new();
        for (
            at,
            NoticeEntry {
                record, standing, ..
            },
        ) in self.entries.iter().enumerate()
        {
            for &later in standing.see_also.iter().chain(&standing.superseded_by) {
                self.referred_to.entry(later).or_default().push(at);
            }
            let others =
                (standing.supersedes.iter().chain(&standing.repeats)).chain(&standing.doubted_by);
            for (own, other) in others.filter_map(|&other| Some((record.id()?, other))) {
                ties.entry(own).or_default().push(other);
                ties.entry(other).or_default().push(own);
            }
        }
        while let Some((first, mut members)) = ties.pop_first() {
            self.families.insert(first, first);
            while let Some(member) = members.pop() {
                self.families.insert(member, first);
                members.extend(ties.remove(&member).unwrap_or_default());
            }
        }
    }

    /// A notice that a person has made whole may replace another. No confirmation revives a notice, or ends a conflict.
    fn link_by_confirmed_terms(&mut self) {
        let confirmed: Vec<Cow<'_, Record>> = (self.entries.iter())
            .map(|entry| {
                // One that is set aside must not take the place of the event that it was about.
                if entry.is_confirmed() && !entry.shares.iter().all(ShareTerms::adjusts_nothing) {
                    Cow::Owned(entry.effective_record())
                } else {
                    Cow::Borrowed(entry.record)
                }
            })
            .collect();
        let standings = standings(&confirmed.iter().map(AsRef::as_ref).collect::<Vec<_>>());
        let repeats: BTreeSet<NoticeId> = (self.entries.iter())
            .filter(|entry| entry.standing.status == Status::Repeat)
            .filter_map(|entry| entry.record.id())
            .collect();
        for (entry, standing) in self.entries.iter_mut().zip(standings) {
            match standing.superseded_by {
                _ if !matches!(entry.standing.status, Status::Current | Status::InDoubt) => {}
                // A repeat of the overruled terms is no event, so it cannot take this one's place.
                Some(later) if repeats.contains(&later) => entry.standing.doubt(later),
                _ => entry.standing = standing,
            }
        }
    }

    /// A later notice that the person who confirmed had in view leaves no doubt.
    fn lift_doubts(&mut self) {
        for at in 0..self.entries.len() {
            let entry = &self.entries[at];
            let mut doubts = entry.standing.doubted_by.clone();
            doubts.retain(|&id| (self.numbered(id)).any(|later| !entry.has_weighed(later.record)));
            let standing = &mut self.entries[at].standing;
            if standing.status == Status::InDoubt && doubts.is_empty() {
                standing.status = Status::Current;
            }
            standing.doubted_by = doubts;
        }
    }
}
