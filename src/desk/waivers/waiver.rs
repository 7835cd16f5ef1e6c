//! One waiver, and the findings that it covers.

use std::fmt;
use std::str::FromStr;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::list::WaiverError;
use super::quotes;
use crate::domain::model::{Finding, NoticeId, Rand, Record, Rule, stored_as_text};
use crate::text::values::dates;
use crate::text::wording::Wording;

/// A finding that a person has accepted.
///
/// It names the finding by its content, not its line, so it holds for the notice in any file format. It serialises
/// as an entry of the waiver file.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Waiver {
    pub(crate) notice: NoticeScope,
    /// The finding's id. An entry that has one covers that finding alone, in each copy of the notice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) finding: Option<String>,
    pub(crate) rule: Rule,
    pub(crate) found: Option<String>,
    /// What the notice should have said. Without it, anything.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) expected: Option<String>,
    /// Which of the notice's findings with this rule and value, from 1. Without it, all of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) occurrence: Option<usize>,
    /// The finding's words, for whoever reads the file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) message: Option<String>,
    pub(crate) reason: Option<String>,
    pub(crate) reviewer: Option<String>,
    pub(crate) date: Option<String>,
}

/// The notices that a waiver is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NoticeScope {
    Any,
    Only(NoticeId),
}

impl Waiver {
    /// A waiver of the record's finding at `index`, still to be [`signed`](Self::signed). There is none for a notice
    /// without a number.
    pub fn blank(record: &Record, index: usize) -> Option<Self> {
        let finding = record.findings.get(index)?;
        Some(Self {
            notice: NoticeScope::Only(record.id()?),
            finding: Some(finding.id.clone()),
            rule: finding.rule,
            found: finding.found.clone(),
            expected: finding.expected.clone(),
            occurrence: Some(occurrence(record, index)),
            message: Some(finding.message.clone()),
            reason: None,
            reviewer: None,
            date: None,
        })
    }

    /// A waiver of the record's finding with this `id`, still to be [`signed`](Self::signed). It is for that notice,
    /// or else accepts an unread sentence in any notice.
    ///
    /// # Errors
    /// Refuses an id that the record lacks, a notice without a number, and any other rule for any notice.
    pub fn of_finding(
        record: &Record,
        id: &str,
        is_for_any_notice: bool,
    ) -> Result<Self, WaiverError> {
        let refusal = |fault| WaiverError::Finding {
            id: id.to_owned(),
            fault,
        };
        let mut findings = record.findings.iter().enumerate();
        let (index, finding) = findings
            .find(|(_, finding)| finding.id.eq_ignore_ascii_case(id))
            .ok_or(refusal("is not one of this notice's"))?;
        match (finding.rule, &finding.found) {
            _ if !is_for_any_notice => {
                Self::blank(record, index).ok_or(refusal("is in a notice that has no number"))
            }
            (Rule::UnreadSentence, Some(sentence)) => Ok(Self::for_any_notice(sentence)),
            _ => Err(refusal(
                "is no unread sentence, so it cannot be waived for any notice",
            )),
        }
    }

    /// A waiver of an unread `sentence` in every notice, still to be [`signed`](Self::signed).
    pub fn for_any_notice(sentence: &str) -> Self {
        Self {
            notice: NoticeScope::Any,
            finding: None,
            rule: Rule::UnreadSentence,
            found: Some(sentence.to_owned()),
            expected: None,
            occurrence: None,
            message: None,
            reason: None,
            reviewer: None,
            date: None,
        }
    }

    /// Says why the finding is accepted, by whom and when.
    #[must_use]
    pub fn signed(self, reason: &str, reviewer: &str, date: NaiveDate) -> Self {
        Self {
            reason: Some(reason.to_owned()),
            reviewer: Some(reviewer.to_owned()),
            date: Some(date.to_string()),
            ..self
        }
    }

    /// `2019-016, strike-mismatch, found 124.42`.
    pub fn subject(&self) -> String {
        let repeat = self
            .occurrence
            .filter(|&number| number > 1)
            .map(|number| format!(", occurrence {number}"));
        format!(
            "{}, {}, found {}{}",
            self.notice,
            self.rule,
            self.found.as_deref().unwrap_or("nothing"),
            repeat.unwrap_or_default()
        )
    }

    /// `Waived by the desk on 2026-01-05: the example only`.
    pub fn justification(&self) -> String {
        format!(
            "Waived by {} on {}: {}",
            self.reviewer.as_deref().unwrap_or_default(),
            self.date.as_deref().unwrap_or_default(),
            self.reason.as_deref().unwrap_or_default().trim()
        )
    }

    /// Why it cannot be used, if it cannot.
    pub(super) fn fault(&self) -> Option<&'static str> {
        let is_blank =
            |text: &Option<String>| text.as_deref().is_none_or(|text| text.trim().is_empty());
        let is_general = self.notice == NoticeScope::Any;
        let faults = [
            (
                is_general && self.rule != Rule::UnreadSentence,
                "is for any notice, which only an unread-sentence may be; give the notice's number",
            ),
            (
                is_general && is_blank(&self.found),
                "is for any notice, so it needs the whole sentence as `found`",
            ),
            (is_blank(&self.reason), "has no reason"),
            (is_blank(&self.reviewer), "has no reviewer"),
            (
                self.day().is_none(),
                "has no date in the form 2026-01-05 or 05/01/2026",
            ),
        ];
        faults
            .into_iter()
            .find_map(|(is_so, fault)| is_so.then_some(fault))
    }

    fn day(&self) -> Option<NaiveDate> {
        dates::typed(self.date.as_deref()?)
    }

    /// The notice's date, if the waiver is for that notice alone and is dated before it.
    pub(super) fn later_notice_date(&self, record: &Record) -> Option<NaiveDate> {
        let published = record.notice.as_ref()?.date?;
        (self.notice != NoticeScope::Any && self.day()? < published).then_some(published)
    }

    pub(super) fn covers(&self, record: &Record, index: usize) -> bool {
        let is_in_scope = match self.notice {
            NoticeScope::Any => true,
            NoticeScope::Only(id) => record.id() == Some(id),
        };
        is_in_scope
            && (self.may_be_of_a_hold() || !record.findings[index].is_hold())
            && (self.names(record, index) || (self.finding.is_none() && self.quotes(record, index)))
    }

    /// Release 0.1.0 reported holds as unchecked text, and only the message tells those from the rest.
    fn may_be_of_a_hold(&self) -> bool {
        let is_of_hold = |message: &str| message.starts_with(Finding::OLD_HOLD);
        self.rule == Rule::OnHold || self.message.as_deref().is_none_or(is_of_hold)
    }

    /// The id is not compared, as it differs where a store carries the finding over from another copy.
    fn names(&self, record: &Record, index: usize) -> bool {
        let finding = &record.findings[index];
        let (waived, found) = (self.found.as_deref(), finding.found.as_deref());
        let is_alike = if self.rule == finding.rule {
            is_same_value(self.rule, waived, found)
        } else {
            // A hold that release 0.1.0 stored has only a few words of its sentence.
            self.rule == Rule::OnHold
                && finding.is_hold()
                && waived
                    .zip(found)
                    .is_some_and(|(sentence, quote)| Wording::of(sentence).count(quote) > 0)
        };
        is_alike
            && ((self.expected.is_none() && self.finding.is_none())
                || is_same_value(
                    self.rule,
                    self.expected.as_deref(),
                    finding.expected.as_deref(),
                ))
            && self
                .occurrence
                .is_none_or(|wanted| wanted == occurrence(record, index))
    }

    fn quotes(&self, record: &Record, index: usize) -> bool {
        let (Rule::UncheckedText, Some(quote), None) = (self.rule, &self.found, &self.expected)
        else {
            return false;
        };
        let finding = &record.findings[index];
        let of_this_copy: Vec<&Finding> = record
            .findings
            .iter()
            .filter(|other| other.source == finding.source)
            .collect();
        quotes::covers(quote.trim(), self.occurrence, finding, &of_this_copy)
    }
}

fn occurrence(record: &Record, index: usize) -> usize {
    let finding = &record.findings[index];
    let is_alike = |other: &&Finding| {
        (other.rule, &other.source) == (finding.rule, &finding.source)
            && is_same_value(
                finding.rule,
                other.found.as_deref(),
                finding.found.as_deref(),
            )
    };
    record.findings[..=index].iter().filter(is_alike).count()
}

/// Copies of a notice differ in case and wrapping, and YAML tools drop a number's last zero.
fn is_same_value(rule: Rule, a: Option<&str>, b: Option<&str>) -> bool {
    let (a, b) = (a.unwrap_or_default().trim(), b.unwrap_or_default().trim());
    if matches!(rule, Rule::UnreadSentence | Rule::OnHold) {
        Wording::of(a).is_same(&Wording::of(b))
    } else {
        a.eq_ignore_ascii_case(b) || a.parse::<Rand>().is_ok_and(|a| Ok(a) == b.parse())
    }
}

impl fmt::Display for NoticeScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("any"),
            Self::Only(id) => id.fmt(f),
        }
    }
}

impl FromStr for NoticeScope {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("any") {
            return Ok(Self::Any);
        }
        text.parse().map(Self::Only)
    }
}

stored_as_text!(NoticeScope);
