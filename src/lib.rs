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

mod announcement;
mod calendar;
mod check;
mod clearance;
mod confirmations;
mod engine;
mod model;
mod parse;
mod pattern;
mod read;
mod source;
mod versions;
mod waivers;
mod wording;

#[cfg(feature = "cli")]
mod book;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod evening;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "cli")]
mod reconcile;
#[cfg(feature = "cli")]
mod render;
#[cfg(feature = "cli")]
mod store;
#[cfg(feature = "cli")]
mod yaml;

pub use announcement::{AnnouncementError, read_announcements};
pub use calendar::{Calendar, ClosureError};
pub use check::Announcements;
pub use chrono::NaiveDate;
pub use clearance::{Caution, Clearance, Cleared, OddClose, Purpose, Refusal};
pub use confirmations::Confirmation;
pub use engine::{Adjustment, AdjustmentError, StrikeRounding};
pub use model::{
    Action, ActionKind, Agreement, AmountError, Announcement, Contract, ContractKind, Dividend,
    Dividends, Event, Example, Field, Finding, FollowUp, Formula, IssuerTerm, Notice, NoticeId,
    Outcome, Outlook, Payment, Place, Quantity, Quoted, Rand, Record, Related, Rule, Sentences,
    Settlement, Severity, ShareClass, Source, SourceKind, Stance, Terms, Underlying, Verdict,
};
pub use read::read;
pub use rust_decimal::Decimal;
pub use waivers::{Waiver, WaiverError, Waivers};
