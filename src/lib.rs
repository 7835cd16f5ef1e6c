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
//! None of that does any I/O, and no float touches an amount. A `Desk` does the rest: it keeps a store of notices and
//! of people's decisions, and books an evening. `examples/evening.rs` shows one at work.
//!
//! # Features
//! - `pdf` (default): notices in PDF.
//! - `desk` (default): `Desk`, with all that touches the disk, and `Waivers::parse`, which reads YAML.
//! - `cli` (default): the `jse-notices` program. It adds nothing to the API.
//! - `web` (default): its `serve` command, which opens the desk in a browser.

#![cfg_attr(
    not(feature = "cli"),
    allow(
        dead_code,
        unused_imports,
        reason = "only the front ends use some of the inner layers, and the full build checks them all"
    )
)]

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
#[cfg(feature = "web")]
mod web;

pub use chrono::NaiveDate;
pub use desk::clearance::{Caution, Clearance, Cleared, OddClose, Purpose, Refusal};
pub use desk::decisions::Confirmation;
pub use desk::register::{Standing, Status};
pub use desk::waivers::{Waiver, WaiverError, Waivers};
pub use documents::announcement::{AnnouncementError, read_announcements};
pub use documents::check::Announcements;
pub use documents::read::read;
pub use domain::calendar::Calendar;
pub use domain::engine::{Adjustment, AdjustmentError, Factor, StrikeRounding};
pub use domain::model::{
    Action, ActionKind, Agreement, AmountError, Announcement, Contract, ContractKind, Dividend,
    Dividends, Event, Example, Field, Finding, FollowUp, Formula, IssuerTerm, Notice, NoticeId,
    Outcome, Outlook, Payment, Place, Quantity, Quoted, Rand, Ratio, Record, Related, Rule,
    Sentences, Settlement, Severity, ShareClass, Source, SourceKind, Stance, Terms, Underlying,
    Verdict,
};
pub use domain::share_terms::{ShareTerms, TermName};
pub use rust_decimal::Decimal;
pub use text::closures::ClosureError;

#[cfg(feature = "desk")]
pub use desk::{
    Desk, DeskError, Message,
    book::{
        Allocation, BookError, BookSummary, Booking, BookingKind, ColumnAnswer, ColumnChoice,
        ColumnQuestion, ColumnRole, Layout, RowCounts, Totals,
    },
    decisions::{ConfirmError, Confirmed, History, HistoryItem, Signature, WaiveRequest},
    evening::{
        Applied, AppliedEvent, ApplyRequest, Booked, Cause, Doubt, PassedOver, Run, RunFiles,
        RunKind, RunSettings, Stop, Stopped, Verified, VoidRequest,
    },
    files::InputFile,
    ingest::{Arrival, Ingested, StatusChange},
    journal::{Approval, Deed, JournalEntry},
    listing::{ListFilter, ListedNotice, Listing, NoticeState, ShareState},
    one_notice::{AdjustRequest, AdjustedBook, ClearedNotice, NoticeRequest, Refused},
    reconcile::{Break, BreakCause, Reconciliation},
    settings::Settings,
    store::{Filed, RecordChange, StoreError},
    today::{NextStep, TodayItem, TodayState},
    unsorted::UnsortedFile,
    yaml::FormatError,
};
