//! The record of a run: what was applied, from what, by whom and when.

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::{Deserialize, Serialize};

use crate::desk::confirmations::{Confirmation, TermSet};
use crate::desk::waivers::Waiver;
use crate::documents::read::sha256;
use crate::domain::engine::{Adjustment, Factors};
use crate::domain::model::{FORMAT_VERSION, NoticeId, Rand, Source};

/// Hex digits in a run's id.
const ID_LENGTH: usize = 12;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Run {
    pub format_version: u32,
    /// The same for the same book, terms, closes and settings.
    pub id: String,
    pub ldt: NaiveDate,
    pub time: DateTime<FixedOffset>,
    pub user: String,
    /// Of this program.
    pub version: String,
    pub inputs: Inputs,
    pub settings: Settings,
    pub events: Vec<AppliedEvent>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub passed_over: Vec<PassedOver>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub book_warnings: Vec<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Inputs {
    pub positions: Input,
    pub prices: Input,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waivers: Option<Input>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closures: Option<Input>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub announcements: Vec<Input>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Input {
    pub path: String,
    pub sha256: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Settings {
    pub allocation: String,
    pub strike_rounding: String,
    /// What the user said of the book's columns and sheets.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub layout: Vec<String>,
    /// Which of the book's columns was used for what.
    pub columns: Vec<String>,
}

/// One share's adjustment.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct AppliedEvent {
    pub notice: NoticeId,
    pub source: Source,
    /// Those that were used.
    pub terms: TermSet,
    /// Absent where a person gave the factors.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub close: Option<Rand>,
    pub futures_factor: String,
    pub options_factor: String,
    /// Each has the terms as the notice gave them, too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub confirmations: Vec<Confirmation>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waivers: Vec<Waiver>,
    /// The earlier run that this one was told to disregard.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub again: Option<String>,
    /// How many of the book's rows were adjusted.
    pub rows: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub to_review: Vec<String>,
}

/// A notice of the evening that adjusted nothing.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct PassedOver {
    pub notice: NoticeId,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub underlying: Option<String>,
    pub why: String,
}

impl Input {
    pub fn new(path: String, bytes: &[u8]) -> Self {
        Self {
            path,
            sha256: sha256(bytes),
        }
    }
}

impl Run {
    /// A run of no events yet.
    pub fn new(
        ldt: NaiveDate,
        user: String,
        time: DateTime<FixedOffset>,
        inputs: Inputs,
        settings: Settings,
    ) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            id: String::new(),
            ldt,
            time,
            user,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            inputs,
            settings,
            events: Vec::new(),
            passed_over: Vec::new(),
            warnings: Vec::new(),
            book_warnings: Vec::new(),
        }
    }

    /// A digest of all that decides the bookings.
    pub(super) fn fingerprint(&self) -> String {
        let Settings {
            allocation,
            strike_rounding,
            layout,
            columns: _,
        } = &self.settings;
        let mut parts = vec![
            self.ldt.to_string(),
            self.inputs.positions.sha256.clone(),
            allocation.clone(),
            strike_rounding.clone(),
        ];
        parts.extend_from_slice(layout);
        for event in &self.events {
            parts.push(event.notice.to_string());
            parts.extend(event.terms.against(&event.terms));
            parts.extend(event.close.map(|close| close.to_string()));
        }
        sha256(parts.join("\n").as_bytes())[..ID_LENGTH].to_owned()
    }
}

impl AppliedEvent {
    pub fn share(&self) -> &str {
        self.terms.underlying.as_deref().unwrap_or_default()
    }

    /// The exact factors.
    pub fn factors(&self) -> Option<Factors> {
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
