//! What a rule has to say about a notice.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Place, Rule, Source};

/// One flaw, at the place where it stands.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Finding {
    /// A short name that no other finding of the notice has. It is the same each time that the notice is read.
    #[serde(default)]
    pub id: String,
    /// The rule that fired.
    pub rule: Rule,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// The odd statement.
    #[serde(flatten)]
    pub place: Place,
    /// The value that stands there.
    pub found: Option<String>,
    /// The value that the rest of the notice supports.
    pub expected: Option<String>,
    /// What follows from it for the person who acts on the notice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub consequence: Option<String>,
    /// The other statements involved.
    pub related: Vec<Related>,
    /// In a store, the file that it stands in, where that is another copy than the record's own source.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Source>,
}

impl Finding {
    /// Release 0.1.0 reported a hold as unchecked text, with a message that opens so.
    pub(crate) const OLD_HOLD: &str = "the event takes no account of ";

    pub(crate) fn new(rule: Rule, place: Place, message: impl Into<String>) -> Self {
        Self {
            id: String::new(),
            rule,
            severity: rule.severity(),
            message: message.into(),
            place,
            found: None,
            expected: None,
            consequence: None,
            related: Vec::new(),
            source: None,
        }
    }

    /// Whether it is text that a person must read, as the program could not read it or does not follow it.
    pub(crate) fn is_unread(&self) -> bool {
        matches!(
            self.rule,
            Rule::UnreadSentence | Rule::UncheckedText | Rule::ClaimMismatch
        ) && !self.is_hold()
    }

    /// Whether it puts the terms on hold.
    pub(crate) fn is_hold(&self) -> bool {
        self.rule == Rule::OnHold
            || (self.rule == Rule::UncheckedText && self.message.starts_with(Self::OLD_HOLD))
    }
}

/// Another statement that bears on a finding.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Related {
    /// Where it stands.
    #[serde(flatten)]
    pub place: Place,
    /// What it shows.
    pub label: String,
    /// The file that it stands in, where that is an issuer's announcement.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
}

super::macros::named_enum! {
    /// How much a finding matters. Errors compare greatest.
    Severity {
        /// Worth knowing; nothing is wrong.
        Note = "note",
        /// A person should look.
        Warning = "warning",
        /// The notice is wrong, or cannot be used.
        Error = "error",
    }
}
