//! The record of a run: what was applied, from what, by whom and when.

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::{Deserialize, Serialize};

use crate::desk::book::Allocation;
use crate::desk::clock;
use crate::desk::decisions::Confirmation;
use crate::desk::files::InputFile;
use crate::desk::waivers::Waiver;
use crate::documents::read::sha256;
use crate::domain::engine::{Adjustment, Factors, StrikeRounding};
use crate::domain::model::{FORMAT_VERSION, NoticeId, Rand, Source};
use crate::domain::share_terms::ShareTerms;

/// Hex digits in a run's id.
const ID_LENGTH: usize = 12;

/// The record of a run, as `run.yaml` has it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The version of this format.
    pub format_version: u32,
    /// The same for the same book, terms, closes and settings.
    pub id: String,
    /// The evening.
    pub ldt: NaiveDate,
    /// In Johannesburg.
    pub time: DateTime<FixedOffset>,
    /// The login name.
    pub user: String,
    /// Of this program.
    pub version: String,
    /// The files that were used.
    pub inputs: RunFiles,
    /// How the book was read and adjusted.
    pub settings: RunSettings,
    /// What was applied.
    pub events: Vec<AppliedEvent>,
    /// The notices of the evening that adjusted nothing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub passed_over: Vec<PassedOver>,
    /// On the notices.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// On the book.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub book_warnings: Vec<String>,
}

/// The files that went into a run.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunFiles {
    /// The book.
    pub positions: InputFile,
    /// The closes.
    pub prices: InputFile,
    /// A file of accepted findings.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waivers: Option<InputFile>,
    /// A file of exchange closures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closures: Option<InputFile>,
    /// Issuers' announcements.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub announcements: Vec<InputFile>,
}

/// How a run read and adjusted its book.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunSettings {
    /// How whole contracts came out of the factor.
    pub allocation: Allocation,
    /// How a new strike came to a cent.
    pub strike_rounding: StrikeRounding,
    /// What the user said of the book's columns and sheets.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub layout: Vec<String>,
    /// Which of the book's columns was used for what.
    pub columns: Vec<String>,
}

/// One share's adjustment.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AppliedEvent {
    /// The notice.
    pub notice: NoticeId,
    /// The file that it was read from.
    pub source: Source,
    /// Those that were used.
    pub terms: ShareTerms,
    /// Absent where a person gave the factors.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub close: Option<Rand>,
    /// What positions were multiplied by.
    pub futures_factor: String,
    /// What strikes were multiplied by.
    pub options_factor: String,
    /// Each has the terms as the notice gave them, too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub confirmations: Vec<Confirmation>,
    /// Those that closed its findings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waivers: Vec<Waiver>,
    /// The earlier run that this one was told to disregard.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub again: Option<String>,
    /// How many of the book's rows were adjusted.
    pub rows: usize,
    /// What a person should look at before posting.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub to_review: Vec<String>,
}

/// A notice of the evening that adjusted nothing.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PassedOver {
    /// The notice.
    pub notice: NoticeId,
    /// Its share, if that is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub underlying: Option<String>,
    /// In words.
    pub why: String,
}

impl Run {
    /// A run of no events yet.
    pub(super) fn new(ldt: NaiveDate, inputs: RunFiles, settings: RunSettings) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            id: String::new(),
            ldt,
            time: clock::now(),
            user: clock::login(),
            version: env!("CARGO_PKG_VERSION").to_owned(),
            inputs,
            settings,
            events: Vec::new(),
            passed_over: Vec::new(),
            warnings: Vec::new(),
            book_warnings: Vec::new(),
        }
    }

    /// All that decides the bookings.
    fn work(&self) -> impl PartialEq + Serialize {
        let settings = &self.settings;
        let events: Vec<_> = (self.events.iter())
            .map(|event| (event.notice, &event.terms, event.close))
            .collect();
        let method = (
            settings.allocation,
            settings.strike_rounding,
            &settings.layout,
        );
        (self.ldt, &self.inputs.positions.sha256, method, events)
    }

    pub(super) fn is_same_work(&self, other: &Self) -> bool {
        self.work() == other.work()
    }

    pub(super) fn fingerprint(&self) -> String {
        let work = serde_json::to_vec(&self.work()).expect("plain data can be written");
        sha256(&work)[..ID_LENGTH].to_owned()
    }
}

impl AppliedEvent {
    /// The share's code.
    pub fn share(&self) -> &str {
        self.terms.underlying.as_deref().unwrap_or_default()
    }

    /// The exact factors.
    pub(crate) fn factors(&self) -> Option<Factors> {
        let worked = || Adjustment::new(self.close?, self.terms.dividends()?).ok();
        self.terms.factors().or_else(|| worked().map(Factors::from))
    }
}

impl std::fmt::Display for PassedOver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.underlying {
            Some(share) => write!(f, "{} ({share}): {}", self.notice, self.why),
            None => write!(f, "{}: {}", self.notice, self.why),
        }
    }
}
