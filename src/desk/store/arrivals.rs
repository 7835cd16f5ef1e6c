//! What the notices of one pass do to the standing of those in the store, and the other way round.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::Path;

use rayon::prelude::*;

use super::folder::{StoreError, file_names, is_record, load_file};
use super::writer::Change;
use crate::desk::versions::links::{Effect, links};
use crate::desk::versions::outline::Outline;
use crate::domain::model::{NoticeId, Record};

#[derive(Default)]
pub(crate) struct Arrivals {
    /// The records that were just filed, which need not be read back.
    outlines: Vec<Outline>,
    new_or_changed: BTreeSet<NoticeId>,
}

/// A notice that is no longer simply current.
pub(crate) struct StatusChange {
    pub notice: NoticeId,
    by: NoticeId,
    effect: Effect,
}

impl Arrivals {
    pub fn add(&mut self, record: &Record, change: Change) {
        if matches!(change, Change::New | Change::Changed) {
            self.new_or_changed.extend(record.id());
        }
        if !matches!(change, Change::Refused) {
            self.outlines.extend(Outline::of(record));
        }
    }

    /// Each notice that this pass has superseded, withdrawn or put in doubt.
    pub fn upsets(mut self, folder: &Path) -> Result<Vec<StatusChange>, StoreError> {
        if self.new_or_changed.is_empty() {
            return Ok(Vec::new());
        }
        let seen: BTreeSet<NoticeId> = self.outlines.iter().map(|outline| outline.id).collect();
        let is_seen = |name: &str| {
            name.trim_end_matches(".yaml")
                .parse()
                .is_ok_and(|id| seen.contains(&id))
        };
        // A damaged record is reported by whatever comes to use it.
        let others: Vec<Outline> = file_names(folder)?
            .par_iter()
            .filter(|name| is_record(name) && !is_seen(name))
            .filter_map(|name| Outline::of(&load_file(&folder.join(name)).ok()?.record))
            .collect();
        self.outlines.extend(others);

        let mut upsets: BTreeMap<NoticeId, StatusChange> = BTreeMap::new();
        let mut links = links(&self.outlines);
        links.retain(|link| link.effect >= Effect::Doubts);
        // The last link holds. Doubts come first, as they say nothing of a notice that is gone.
        links.sort_by_key(|link| link.effect != Effect::Doubts);
        for link in links {
            let (notice, by) = (self.outlines[link.earlier].id, self.outlines[link.later].id);
            let effect = link.effect;
            upsets.insert(notice, StatusChange { notice, by, effect });
        }
        let is_news = |upset: &StatusChange| {
            [upset.notice, upset.by]
                .iter()
                .any(|id| self.new_or_changed.contains(id))
        };
        Ok(upsets.into_values().filter(is_news).collect())
    }
}

impl fmt::Display for StatusChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { notice, by, effect } = self;
        match effect {
            Effect::Withdraws => write!(f, "{notice} is withdrawn by {by}. Do not adjust for it."),
            Effect::Supersedes => {
                write!(f, "{notice} is superseded by {by}. Adjust for {by} alone.")
            }
            _ => write!(f, "{notice} is in doubt: {by} may change it. Read both."),
        }
    }
}
