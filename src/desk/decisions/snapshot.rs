//! A notice as a person saw it, so that a later change to it shows.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::domain::model::{NoticeId, Outcome, Record};
use crate::domain::share_terms::ShareTerms;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct NoticeSnapshot {
    pub notice: NoticeId,
    pub outcome: Outcome,
    /// As they were read, for each share.
    pub terms: Vec<ShareTerms>,
    /// The SHA-256 of each copy, where not every term could be read: a change might then show in none of them.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub files: BTreeSet<String>,
}

impl NoticeSnapshot {
    /// Absent for a notice with no number.
    pub fn of(record: &Record) -> Option<Self> {
        let terms = ShareTerms::read(record);
        let is_whole = record.outcome == Outcome::Event
            && terms.iter().all(|share| share.dividends().is_some());
        let copies = std::iter::once(&record.source).chain(&record.other_sources);
        let hashes = copies.filter_map(|copy| copy.sha256.clone());
        Some(Self {
            notice: record.id()?,
            outcome: record.outcome,
            terms,
            files: hashes.filter(|_| !is_whole).collect(),
        })
    }

    /// Whether it has all that [`of`](Self::of) gives, and so was not cut short in its file.
    #[cfg(feature = "desk")]
    pub fn is_complete(&self) -> bool {
        let has_all = |share: &ShareTerms| share.dividends().is_some() && share.ex_date.is_some();
        let is_whole = self.outcome == Outcome::Event && self.terms.iter().all(has_all);
        !self.terms.is_empty()
            && is_whole == self.files.is_empty()
            && self.files.iter().all(|hash| hash.len() == 64)
    }

    /// Whether `record` is this notice and says the same. A further copy changes nothing; an edited one does.
    pub fn holds_for(&self, record: &Record) -> bool {
        Self::of(record).is_some_and(|now| {
            (now.notice, now.outcome, &now.terms) == (self.notice, self.outcome, &self.terms)
                && (self.files.is_subset(&now.files) || now.files.is_subset(&self.files))
        })
    }
}
