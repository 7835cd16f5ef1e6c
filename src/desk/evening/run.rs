//! The record of a run: what was applied, from what, by whom and when.

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::{Deserialize, Serialize};

use super::due::Due;
use crate::desk::DeskError;
use crate::desk::book::{Allocation, ColumnRole, Effect, Layout, Method};
use crate::desk::clock;
use crate::desk::decisions::{Confirmation, Signature};
use crate::desk::files::{ID_LENGTH, InputFile, short_hash};
use crate::desk::waivers::Waiver;
use crate::documents::read::sha256;
use crate::domain::engine::{Adjustment, Factors, StrikeRounding};
use crate::domain::model::macros::named_enum;
use crate::domain::model::{FORMAT_VERSION, NoticeId, Rand, Source};
use crate::domain::share_terms::ShareTerms;

/// The name of a book that was given none.
pub(crate) const MAIN_BOOK: &str = "main";

named_enum! {
    /// What a run does to an evening.
    #[derive(Default)]
    RunKind {
        /// Books it.
        #[default]
        Apply = "apply",
        /// Books the difference between what should stand and what was booked.
        Amend = "amend",
        /// Reverses all that was booked.
        Void = "void",
    }
}

/// The record of a run, as `run.yaml` has it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The version of this format.
    pub format_version: u32,
    /// Unique in the store, and the same when the run is repeated.
    pub id: String,
    /// What it does.
    #[serde(default)]
    pub kind: RunKind,
    /// Absent in a run of release 0.2.0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) book: Option<String>,
    /// The id of the book's run of that evening before this one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub follows: Option<String>,
    /// The notices of the runs that it takes the place of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reverses: Vec<NoticeId>,
    /// The evening.
    pub ldt: NaiveDate,
    /// In Johannesburg.
    pub time: DateTime<FixedOffset>,
    /// The login name.
    pub user: String,
    /// Who answers for it, if a name was given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    /// Why it was made, if that was given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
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
    /// The codes of all the shares in the book.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shares: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) kept: Option<KeptBookings>,
}

/// The hashes under which the store keeps a run's bookings.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct KeptBookings {
    /// Those that say whose a booking is.
    pub columns: Vec<ColumnRole>,
    /// What one run on these terms books.
    pub standing: String,
    /// What this run booked: the same, or for a correction the difference.
    pub posted: String,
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
    /// The same for the prices file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub price_layout: Vec<String>,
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
    pub(super) fn new(
        ldt: NaiveDate,
        book: String,
        inputs: RunFiles,
        settings: RunSettings,
    ) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            id: String::new(),
            kind: RunKind::Apply,
            book: Some(book),
            follows: None,
            reverses: Vec::new(),
            by: None,
            reason: None,
            shares: Vec::new(),
            kept: None,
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

    /// The book's name.
    pub fn book(&self) -> &str {
        self.book.as_deref().unwrap_or(MAIN_BOOK)
    }

    pub(super) fn sign(&mut self, signature: Signature<'_>) {
        let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        (self.by, self.reason) = (given(signature.by), given(signature.reason));
    }

    /// Puts it after the book's `last` run of the evening, and in the place of those that are `replaced`.
    pub(super) fn follow(&mut self, kind: RunKind, last: Option<&Self>, replaced: &[&Self]) {
        (self.kind, self.follows) = (kind, last.map(|run| run.id.clone()));
        self.reverses = (replaced.iter().flat_map(|run| &run.events))
            .map(|event| event.notice)
            .collect();
    }

    /// Whether it has adjusted the share, or found that this book needs nothing for the notice.
    pub(crate) fn has_dealt_with(&self, due: &Due<'_>) -> bool {
        let share = &due.terms.underlying;
        let is_its_event = |it: &AppliedEvent| {
            it.notice == due.id || due.entry.standing.supersedes.contains(&it.notice)
        };
        let is_not_held = |share: &String| self.book.is_some() && !self.shares.contains(share);
        self.events
            .iter()
            .any(|it| it.terms.underlying == *share && is_its_event(it))
            || self
                .passed_over
                .iter()
                .any(|it| (it.notice, &it.underlying) == (due.id, share))
            || share.as_ref().is_some_and(is_not_held)
    }

    /// How its `event` is told to a person who asks about these terms of notice `id`.
    pub(crate) fn tell(&self, event: &AppliedEvent, id: NoticeId, terms: &ShareTerms) -> String {
        let how = if event.notice != id {
            format!(" as {}", event.notice)
        } else if event.terms != *terms {
            " on other terms".to_owned()
        } else {
            String::new()
        };
        let book = (self.book() != MAIN_BOOK).then(|| format!(", book {}", self.book()));
        let (who, when) = (
            self.by.as_ref().unwrap_or(&self.user),
            self.time.format("%Y-%m-%d at %H:%M"),
        );
        format!(
            "applied{how} by {who} on {when} (run {}{})",
            self.id,
            book.unwrap_or_default()
        )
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
        short_hash(&(self.kind, self.book(), &self.follows, self.work()))
    }

    /// The journal vouches for a later run. For one of release 0.2.0 there is only its id, a hash of these words.
    pub(crate) fn has_its_own_id(&self) -> bool {
        let settings = &self.settings;
        let mut parts = vec![
            self.ldt.to_string(),
            self.inputs.positions.sha256.clone(),
            settings.allocation.to_string(),
            settings.strike_rounding.name().to_owned(),
        ];
        parts.extend_from_slice(&settings.layout);
        for AppliedEvent {
            notice,
            terms,
            close,
            ..
        } in &self.events
        {
            parts.push(notice.to_string());
            parts.extend(terms.underlying.iter().map(|it| format!("share {it}")));
            parts.extend(terms.ldt.map(|it| format!("LDT {it}")));
            parts.extend(terms.ex_date.map(|it| format!("ex-date {it}")));
            parts.extend(
                terms
                    .special_dividend
                    .map(|it| format!("special dividend {it}")),
            );
            parts.extend(terms.cash_dividend.map(|it| format!("cash dividend {it}")));
            parts.extend(
                terms
                    .position_factor
                    .map(|it| format!("position factor {it}")),
            );
            parts.extend(terms.strike_factor.map(|it| format!("strike factor {it}")));
            parts.extend(close.map(|close| close.to_string()));
        }
        self.book.is_some() || sha256(parts.join("\n").as_bytes())[..ID_LENGTH] == self.id
    }
}

impl RunSettings {
    pub(super) const fn method(&self) -> Method {
        Method {
            allocation: self.allocation,
            rounding: self.strike_rounding,
        }
    }
}

/// The layout that a run has recorded.
pub(super) fn layout_of(choices: &[String]) -> Result<Layout, DeskError> {
    Layout::from_choices(choices).map_err(DeskError::Request)
}

impl AppliedEvent {
    /// The share's code.
    pub fn share(&self) -> &str {
        self.terms.underlying.as_deref().unwrap_or_default()
    }

    /// What it does to positions.
    pub(super) fn effect(&self) -> Option<Effect> {
        effect(&self.terms, self.factors())
    }

    /// The exact factors.
    pub(crate) fn factors(&self) -> Option<Factors> {
        let worked = || Adjustment::new(self.close?, self.terms.dividends()?).ok();
        self.terms.factors().or_else(|| worked().map(Factors::from))
    }
}

/// Absent where the terms and their `factors` say nothing yet.
pub(super) fn effect(terms: &ShareTerms, factors: Option<Factors>) -> Option<Effect> {
    match (terms.close_out_price, factors, terms.new_underlying.clone()) {
        (Some(price), ..) => Some(Effect::CloseOut(price)),
        (None, None, _) if terms.has_amount() => None,
        (None, None, code) => code.map(Effect::Recode),
        (None, Some(factors), None) => Some(Effect::Scale(factors)),
        (None, Some(factors), Some(code)) => Some(Effect::ScaleAndRecode(factors, code)),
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
