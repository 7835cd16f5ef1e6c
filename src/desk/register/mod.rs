//! How each notice stands, once the other notices and people's decisions are counted.
//!
//! It is worked out on reading and never stored, so the order of ingestion cannot matter.

pub(crate) mod compare;
mod entry;
mod index;
mod links;
mod outline;
mod standing;
#[cfg(feature = "desk")]
mod ties;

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
    #[cfg(feature = "desk")]
    ties: std::sync::OnceLock<ties::Ties>,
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
            #[cfg(feature = "desk")]
            ties: Default::default(),
        };
        if register.entries.iter().any(NoticeEntry::is_confirmed) {
            register.link_by_confirmed_terms();
            register.lift_doubts();
        }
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
