//! Everything that is known about one notice.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Event, Example, Extent, Field, Finding, FollowUp, Formula, IssuerTerm, Notice, NoticeId, Place,
    Rand, Sentences, Source, Terms, finding_id,
};

/// The version of the record format that this release writes.
pub(crate) const FORMAT_VERSION: u32 = 1;

/// One notice: its terms, its worked examples and its flaws.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Record {
    /// The version of this format.
    pub format_version: u32,
    /// The file that it was read from. Places refer to this file, unless a finding names another.
    pub source: Source,
    /// In a store, further files that gave the same terms.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_sources: Vec<Source>,
    /// How far it could be understood.
    pub outcome: Outcome,
    /// The header. Absent where there is no notice.
    pub notice: Option<Notice>,
    /// One event per underlying.
    pub events: Vec<Event>,
    /// For an incomplete notice, the dividends that could be read. They are not for computing with.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declared_amounts: Vec<Rand>,
    /// For an incomplete notice, the terms that could be settled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub terms: Option<Terms>,
    /// What it says about an earlier event, if it seems to follow one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub follow_up: Option<FollowUp>,
    /// The formulas that state the method.
    pub formulas: Vec<Formula>,
    /// The hypothetical closing price of the first worked example.
    pub example_close: Option<Rand>,
    /// That price, if it is no hypothesis but the LDT's actual close.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub official_close: Option<Rand>,
    /// Each result in the worked examples, in order.
    pub examples: Vec<Example>,
    /// How much of the text was understood. Absent where no account was made: in a record from a release that made
    /// none, or of a notice that concerns no corporate action.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sentences: Option<Sentences>,
    /// How each term stands against the issuer's announcements, if it has been held against any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub issuer_terms: Vec<IssuerTerm>,
    /// The flaws, in the order of the text.
    #[serde(deserialize_with = "finding_id::deserialize")]
    pub findings: Vec<Finding>,
    /// Every place where each field is stated.
    pub(crate) trace: BTreeMap<Field, Vec<Extent>>,
}

impl Record {
    pub(crate) fn new(source: Source, outcome: Outcome) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            source,
            other_sources: Vec::new(),
            outcome,
            notice: None,
            events: Vec::new(),
            declared_amounts: Vec::new(),
            terms: None,
            follow_up: None,
            formulas: Vec::new(),
            example_close: None,
            official_close: None,
            examples: Vec::new(),
            sentences: None,
            issuer_terms: Vec::new(),
            findings: Vec::new(),
            trace: BTreeMap::new(),
        }
    }

    /// Gives an id to each finding that was added since the last call.
    pub(crate) fn identify_findings(&mut self) {
        finding_id::fill_in(&mut self.findings);
    }

    /// The notice's identity, if it has a number.
    pub fn id(&self) -> Option<NoticeId> {
        self.notice.as_ref()?.id
    }

    /// Every place where the source states `field`, in order, whether or not the statements agree.
    pub fn places(&self, field: Field) -> impl Iterator<Item = Place> {
        self.trace
            .get(&field)
            .into_iter()
            .flatten()
            .map(|extent| extent.0)
    }

    /// The file that one of this record's findings stands in.
    pub fn source_of<'a>(&'a self, finding: &'a Finding) -> &'a Source {
        finding.source.as_ref().unwrap_or(&self.source)
    }
}

super::macros::named_enum! {
    /// How far a notice could be understood.
    Outcome {
        /// A complete event that the engine can compute.
        Event = "event",
        /// A corporate action that the engine does not model.
        Manual = "manual",
        /// A notice of a kind that the engine models, with a needed term missing or ambiguous.
        Incomplete = "incomplete",
        /// A JSE notice about something else.
        OtherNotice = "other-notice",
        /// Readable, and no JSE market notice.
        NotANotice = "not-a-notice",
        /// A file that could not be read.
        Unreadable = "unreadable",
    }
}
