//! The plain types that everything else passes around.

mod amount;
mod announcement;
mod contract;
mod coverage;
mod event;
mod example;
mod field;
mod finding;
mod finding_id;
mod follow_up;
pub(crate) mod macros;
mod notice;
mod place;
mod ratio;
mod record;
mod rule;
mod source;
mod terms;

pub use amount::{AmountError, Rand};
pub use announcement::{Agreement, Announcement, IssuerTerm, Outlook, Payment, Quoted, ShareClass};
pub use contract::{Contract, ContractKind, Settlement};
pub use coverage::Sentences;
pub use event::{Action, ActionKind, Dividend, Dividends, Event, Underlying};
pub use example::{Example, Formula, Quantity, Verdict};
pub use field::Field;
pub use finding::{Finding, Related, Severity};
pub use follow_up::{FollowUp, Stance};
pub use notice::{Notice, NoticeId};
pub use place::Place;
pub use ratio::Ratio;
pub use record::{Outcome, Record};
pub use rule::Rule;
pub use source::{Source, SourceKind};
pub use terms::Terms;

pub(crate) use amount::{Cents, MAX_DIGITS};
pub(crate) use coverage::Understanding;
pub(crate) use macros::stored_as_text;
pub(crate) use place::{Extent, Span, Stated};
#[cfg(feature = "desk")]
pub(crate) use record::FORMAT_VERSION;
