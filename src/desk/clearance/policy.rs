//! What stops a booking. This table is the only place that decides it.

use crate::domain::model::{Finding, Rule};

/// What the terms are wanted for. Each is stricter than the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Figures to look at. Only a hold, or a term that is missing, disputed or not the issuer's, stops them.
    Factors,
    /// Entries that a person makes for one notice. It must also be current, and its dates must fit the calendar.
    Booking,
    /// Entries that nobody looks over. All of the text must also be read or waived, and the close must be plausible.
    Unattended,
}

#[cfg(feature = "desk")]
impl Finding {
    /// Whether it can stop a booking while it is open.
    pub(crate) fn is_obstacle(&self) -> bool {
        Obstacle::of(self).is_some()
            || matches!(self.rule, Rule::MissingTerm | Rule::ManualTreatment)
    }
}

/// What may stand in the way of terms that are complete and undisputed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Obstacle {
    Hold,
    IssuerMismatch,
    NotCurrent,
    CalendarConflict,
    UnreadText,
    OddClose,
}

#[derive(Clone, Copy)]
enum Response {
    Warn,
    RefuseUnlessConfirmed,
    Refuse,
}

impl Obstacle {
    /// A finding of any other kind is shown, and stops nothing.
    pub fn of(finding: &Finding) -> Option<Self> {
        match finding.rule {
            _ if finding.is_hold() => Some(Self::Hold),
            Rule::IssuerMismatch => Some(Self::IssuerMismatch),
            Rule::CalendarConflict => Some(Self::CalendarConflict),
            _ if finding.is_unread() => Some(Self::UnreadText),
            _ => None,
        }
    }

    pub const fn stops(self, purpose: Purpose, is_confirmed: bool) -> bool {
        use Response::{Refuse, RefuseUnlessConfirmed, Warn};
        let (factors, booking, unattended) = match self {
            Self::Hold | Self::IssuerMismatch => (Refuse, Refuse, Refuse),
            Self::NotCurrent | Self::CalendarConflict => (Warn, RefuseUnlessConfirmed, Refuse),
            Self::UnreadText => (Warn, Warn, Refuse),
            Self::OddClose => (Warn, Warn, RefuseUnlessConfirmed),
        };
        let response = match purpose {
            Purpose::Factors => factors,
            Purpose::Booking => booking,
            Purpose::Unattended => unattended,
        };
        match response {
            Warn => false,
            RefuseUnlessConfirmed => !is_confirmed,
            Refuse => true,
        }
    }
}
