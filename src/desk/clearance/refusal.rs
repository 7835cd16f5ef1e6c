//! Why terms are not handed out.

use super::caution::OddClose;
use crate::domain::model::Dividend;

/// Why a record gives no amounts to compute with.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The engine does not model the action.
    #[error("the notice needs manual treatment: {0}")]
    Manual(String),
    /// A needed term is missing or ambiguous.
    #[error("the notice is incomplete: {0}")]
    Incomplete(String),
    /// The file could not be read.
    #[error("{0}")]
    Unreadable(String),
    /// There is no special dividend in it.
    #[error("it announces no special dividend")]
    NoEvent,
    /// The notice contradicts itself on these amounts.
    #[error("the notice's amounts are in dispute: it contradicts itself on the {}",
        .0.iter().map(|dividend| dividend.words()).collect::<Vec<_>>().join(" and the "))]
    Disputed(Vec<Dividend>),
    /// It says that its terms do not simply apply, and that finding is not waived.
    #[error("the notice is on hold: {0}")]
    OnHold(String),
    /// The issuer's announcement gives another amount or date, and that finding is not waived.
    #[error("the notice differs from the issuer's announcement: {0}")]
    IssuerMismatch(String),
    /// It is superseded, withdrawn, in conflict or in doubt. The text says how it stands, and what to do.
    #[error("the notice is not current: {0}")]
    NotCurrent(String),
    /// The ex-date, which dates the bookings and decides which contracts have expired, may be wrong.
    #[error("its dates do not fit the calendar: {0}")]
    CalendarConflict(String),
    /// Some of its text was not understood, and is not waived.
    #[error("the notice has text that a person must read: {0}")]
    UnreadText(String),
    /// An earlier release stored it, and made no account of its sentences.
    #[error(
        "an earlier release stored the notice, and did not check that every sentence was understood"
    )]
    NoAccount,
    /// Its shares have been confirmed with different terms, and none was named.
    #[error("its shares have been confirmed with different terms; say which share is meant")]
    SharesDiffer,
    /// The close is far from the example's.
    #[error("{0}")]
    OddClose(OddClose),
}

#[cfg(feature = "desk")]
impl Refusal {
    /// Whether `finding` is one of its grounds, and a waiver could close it.
    pub(crate) fn rests_on(&self, finding: &crate::domain::model::Finding) -> bool {
        match self {
            Self::OnHold(_) => finding.is_hold(),
            Self::IssuerMismatch(_) => finding.rule == crate::domain::model::Rule::IssuerMismatch,
            Self::UnreadText(_) => finding.is_unread(),
            _ => false,
        }
    }

    /// Its words without those grounds, for whoever lists them apart.
    pub(crate) fn headline(&self) -> String {
        let words = self.to_string();
        words.split(':').next().unwrap_or_default().to_owned()
    }
}
