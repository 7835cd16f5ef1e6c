//! Follows the links between notices backwards, and from one to the next.

use std::collections::BTreeMap;

use super::{NoticeEntry, Register, Status};
use crate::domain::model::NoticeId;

#[derive(Default)]
pub(super) struct Ties {
    /// The entries that each later notice refers to.
    referred_to: BTreeMap<NoticeId, Vec<usize>>,
    /// For each notice that is tied to others, one of them that stands for them all.
    families: BTreeMap<NoticeId, NoticeId>,
}

impl<'a> Register<'a> {
    /// The earlier notices that this one refers to, replaces or withdraws.
    pub fn earlier(&self, entry: &NoticeEntry<'_>) -> impl Iterator<Item = &NoticeEntry<'a>> {
        let positions = entry
            .record
            .id()
            .and_then(|id| self.ties().referred_to.get(&id));
        positions.into_iter().flatten().map(|&at| &self.entries[at])
    }

    /// The same for all notices that replace, repeat or may change each other, directly or through others.
    pub fn family(&self, id: NoticeId) -> NoticeId {
        self.ties().families.get(&id).copied().unwrap_or(id)
    }

    /// The end of a chain of replacements. Notices that replace each other in a circle have none, and give one of theirs.
    pub fn last_successor<'r>(&'r self, entry: &'r NoticeEntry<'a>) -> &'r NoticeEntry<'a> {
        let next = |entry: &&NoticeEntry| {
            let is_replaced = entry.standing.status == Status::Superseded;
            self.numbered(entry.standing.superseded_by.filter(|_| is_replaced)?)
                .next()
        };
        let chain = std::iter::successors(Some(entry), next);
        chain.take(self.entries.len()).last().unwrap_or(entry)
    }

    fn ties(&self) -> &Ties {
        self.ties.get_or_init(|| Ties::of(&self.entries))
    }
}

impl Ties {
    fn of(entries: &[NoticeEntry<'_>]) -> Self {
        let mut found = Self::default();
        let mut ties: BTreeMap<NoticeId, Vec<NoticeId>> = BTreeMap::new();
        for (
            at,
            NoticeEntry {
                record, standing, ..
            },
        ) in entries.iter().enumerate()
        {
            for &later in standing.see_also.iter().chain(&standing.superseded_by) {
                found.referred_to.entry(later).or_default().push(at);
            }
            let others =
                (standing.supersedes.iter().chain(&standing.repeats)).chain(&standing.doubted_by);
            for (own, other) in others.filter_map(|&other| Some((record.id()?, other))) {
                ties.entry(own).or_default().push(other);
                ties.entry(other).or_default().push(own);
            }
        }
        while let Some((first, mut members)) = ties.pop_first() {
            found.families.insert(first, first);
            while let Some(member) = members.pop() {
                found.families.insert(member, first);
                members.extend(ties.remove(&member).unwrap_or_default());
            }
        }
        found
    }
}
