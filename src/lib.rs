//! Reads the Johannesburg Stock Exchange's special-dividend market notices, checks each against its own worked
//! examples, and computes the adjustment to equity derivatives.
//!
//! [`read`] turns a file's bytes into [`Record`]s. A record holds the typed [`Event`] and the [`Finding`]s, and hands
//! out its [`Dividends`] only if they can be trusted. [`Adjustment`] turns those and a closing price into factors.
//! A [`Clearance`] decides whether a notice may be booked, given [`Waivers`], [`Confirmation`]s and the other notices.
//! [`Announcements`] holds a record against what the issuer itself declared.
//!
//! ```
//! use jse_notices::{Adjustment, Calendar, Rule, StrikeRounding};
//!
//! let bytes = std::fs::read("notices/2019-016.txt")?;
//! let records = jse_notices::read("2019-016.txt", &bytes, &Calendar::new());
//! let record = &records[0];
//!
//! assert_eq!(record.events[0].underlying.code, "NTC");
//! assert!(record.findings.iter().any(|finding| finding.rule == Rule::StrikeMismatch));
//!
//! let adjustment = Adjustment::new("26.50".parse()?, record.dividends()?)?;
//! assert_eq!(adjustment.futures_factor().round_dp(6).to_string(), "1.015686");
//! assert_eq!(adjustment.new_strike("29.76".parse()?, StrikeRounding::Nearest)?.to_string(), "29.30");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The library does no I/O, and no float touches an amount.
//!
//! # Features
//! - `pdf` (default): notices in PDF.
//! - `cli` (default): the `jse-notices` program. To the API it adds only `Waivers::parse`, which reads YAML.

mod desk;
mod documents;
mod domain;
mod text;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "desk")]
mod output;

pub use chrono::NaiveDate;
pub use desk::clearance::{Caution, Clearance, Cleared, OddClose, Purpose, Refusal};
pub use desk::confirmations::Confirmation;
pub use desk::waivers::{Waiver, WaiverError, Waivers};
#[cfg(feature = "desk")]
pub use desk::{
    book::{Allocation, BookError, Booking, BookingKind, ColumnChoice, ColumnRole, Layout, Totals},
    reconcile::{Break, BreakCause, Reconciliation},
};
pub use documents::announcement::{AnnouncementError, read_announcements};
pub use documents::check::Announcements;
pub use documents::read::read;
pub use domain::calendar::Calendar;
pub use domain::engine::{Adjustment, AdjustmentError, StrikeRounding};
pub use domain::model::{
    Action, ActionKind, Agreement, AmountError, Announcement, Contract, ContractKind, Dividend,
    Dividends, Event, Example, Field, Finding, FollowUp, Formula, IssuerTerm, Notice, NoticeId,
    Outcome, Outlook, Payment, Place, Quantity, Quoted, Rand, Record, Related, Rule, Sentences,
    Settlement, Severity, ShareClass, Source, SourceKind, Stance, Terms, Underlying, Verdict,
};
pub use rust_decimal::Decimal;
pub use text::closures::ClosureError;
