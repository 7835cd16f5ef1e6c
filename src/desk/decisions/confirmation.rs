//! One person's word on one notice.

use std::fmt;

use chrono::{DateTime, FixedOffset};
use serde::{Deserialize, Serialize};

use super::snapshot::NoticeSnapshot;
use crate::domain::model::NoticeId;
use crate::domain::share_terms::ShareTerms;

/// Terms that a named person gave for a notice. It lapses if the notice changes.
///
/// It deserialises from an entry of a file in a store's `confirmations` folder.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Confirmation {
    pub(crate) by: String,
    pub(crate) reason: String,
    pub(crate) time: DateTime<FixedOffset>,
    pub(crate) terms: ShareTerms,
    pub(crate) as_read: NoticeSnapshot,
    /// The later notices that had put it in doubt, and no longer do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) corrections: Vec<NoticeSnapshot>,
}

impl Confirmation {
    /// The notice that it is about.
    pub const fn notice(&self) -> NoticeId {
        self.as_read.notice
    }

    /// In a notice on several shares, one that names a share is for that share alone.
    pub(crate) fn is_for(&self, share: &ShareTerms) -> bool {
        self.as_read.terms.len() == 1
            || self.terms.underlying.is_none()
            || self.terms.underlying == share.underlying
    }

    /// The terms in words, each beside the notice's own.
    pub(crate) fn given(&self) -> String {
        let read = self.as_read.terms.iter().find(|share| self.is_for(share));
        match self.terms.against(read.unwrap_or(&self.terms), "notice:") {
            _ if self.terms.adjusts_nothing() => "no adjustment".to_owned(),
            lines if lines.is_empty() => "the notice's terms".to_owned(),
            lines => lines.join(", "),
        }
    }

    /// What to say once the notice has changed.
    pub(crate) fn lapse(&self) -> String {
        format!(
            "the confirmation by {} on {} has lapsed, as the notice has changed since",
            self.by,
            self.time.date_naive()
        )
    }
}

/// `confirmed by Ops on 2021-05-11: special dividend 0.45 (notice: 0.40); reason: the issuer's figure`.
impl fmt::Display for Confirmation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given = self.given();
        let day = self.time.date_naive();
        write!(f, "confirmed by {} on {day}: {given}", self.by)?;
        for later in &self.corrections {
            write!(f, "; in view of {}", later.notice)?;
        }
        write!(f, "; reason: {}", self.reason)
    }
}
