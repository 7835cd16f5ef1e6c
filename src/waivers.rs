//! Findings that were reviewed and accepted. A published notice cannot be corrected.

use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use crate::calendar::iso_date;
use crate::model::{FORMAT_VERSION, Finding, NoticeId, Rand, Record, Rule};
use crate::store::yaml::{self, YamlError};

/// One entry. It names a finding by its content, not its line, so it holds for the notice in any file format.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Waiver {
    pub notice: NoticeId,
    pub rule: Rule,
    pub found: Option<String>,
    /// What the notice should have said. Without it, anything.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// Which of the notice's findings with this rule and value, from 1. Without it, all of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub occurrence: Option<usize>,
    /// The finding's words, for whoever reads the file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    pub reason: Option<String>,
    pub reviewer: Option<String>,
    pub date: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format_version: Option<u32>,
    waivers: Option<Vec<Waiver>>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum WaiverError {
    #[error(transparent)]
    Yaml(#[from] YamlError),
    #[error("waiver {number} ({waiver}) has no {field}")]
    Blank {
        number: usize,
        waiver: String,
        field: &'static str,
    },
}

#[derive(Default)]
pub(crate) struct Waivers(Vec<(Waiver, AtomicBool)>);

impl Waivers {
    /// Reads a file with a `waivers` list, or the list alone.
    pub fn parse(text: &str) -> Result<Self, WaiverError> {
        let listed = if yaml::is_list(text) {
            yaml::from_str(text)?
        } else {
            yaml::from_str::<File>(text)?.waivers
        };
        let listed: Vec<Waiver> = listed.unwrap_or_default();
        for (number, waiver) in (1..).zip(&listed) {
            let is_blank =
                |text: &Option<String>| text.as_deref().is_none_or(|text| text.trim().is_empty());
            let fields = [
                ("reason", is_blank(&waiver.reason)),
                ("reviewer", is_blank(&waiver.reviewer)),
                (
                    "date in the form 2026-01-05",
                    waiver
                        .date
                        .as_ref()
                        .is_none_or(|date| iso_date(date).is_none()),
                ),
            ];
            if let Some((field, _)) = fields.into_iter().find(|&(_, is_blank)| is_blank) {
                return Err(WaiverError::Blank {
                    number,
                    waiver: waiver.subject(),
                    field,
                });
            }
        }
        Ok(Self(
            listed
                .into_iter()
                .map(|waiver| (waiver, AtomicBool::new(false)))
                .collect(),
        ))
    }

    /// Each of the record's findings, with the waiver that covers it.
    pub fn review<'a>(&'a self, record: &'a Record) -> Vec<Reviewed<'a>> {
        let review = |(index, finding): (usize, &'a Finding)| {
            let covering = self
                .0
                .iter()
                .filter(|(waiver, _)| waiver.covers(record, index));
            let waiver = covering
                .inspect(|(_, is_used)| is_used.store(true, Ordering::Relaxed))
                .map(|(waiver, _)| waiver)
                .last();
            Reviewed { finding, waiver }
        };
        record.findings.iter().enumerate().map(review).collect()
    }

    /// Those that have covered nothing so far.
    pub fn unused(&self) -> impl Iterator<Item = &Waiver> {
        self.0
            .iter()
            .filter(|(_, is_used)| !is_used.load(Ordering::Relaxed))
            .map(|(waiver, _)| waiver)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Waiver> {
        self.0.iter().map(|(waiver, _)| waiver)
    }
}

/// A finding, and the waiver on it if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Reviewed<'a> {
    pub finding: &'a Finding,
    pub waiver: Option<&'a Waiver>,
}

impl Waiver {
    /// An entry for the record's finding at `index`, with the reviewer's part left blank.
    pub fn blank(record: &Record, index: usize) -> Option<Self> {
        let finding = &record.findings[index];
        Some(Self {
            notice: record.id()?,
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

    pub fn covers(&self, record: &Record, index: usize) -> bool {
        let finding = &record.findings[index];
        (Some(self.notice), self.rule) == (record.id(), finding.rule)
            && is_same_value(self.found.as_deref(), finding.found.as_deref())
            && (self.expected.is_none()
                || is_same_value(self.expected.as_deref(), finding.expected.as_deref()))
            && self
                .occurrence
                .is_none_or(|wanted| wanted == occurrence(record, index))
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
        let (reviewer, reason) = (
            self.reviewer.as_deref().unwrap_or_default(),
            self.reason.as_deref().unwrap_or_default(),
        );
        format!(
            "Waived by {reviewer} on {}: {}",
            self.date.as_deref().unwrap_or_default(),
            reason.trim()
        )
    }
}

pub(crate) fn to_yaml(waivers: Vec<Waiver>) -> std::io::Result<String> {
    yaml::to_string(&File {
        format_version: Some(FORMAT_VERSION),
        waivers: Some(waivers),
    })
}

fn occurrence(record: &Record, index: usize) -> usize {
    let finding = &record.findings[index];
    let is_alike = |other: &&Finding| {
        other.rule == finding.rule
            && is_same_value(other.found.as_deref(), finding.found.as_deref())
    };
    record.findings[..=index].iter().filter(is_alike).count()
}

/// Copies of a notice differ in case, and YAML tools drop a number's last zero.
fn is_same_value(a: Option<&str>, b: Option<&str>) -> bool {
    let (a, b) = (a.unwrap_or_default().trim(), b.unwrap_or_default().trim());
    a.eq_ignore_ascii_case(b) || a.parse::<Rand>().is_ok_and(|a| Ok(a) == b.parse())
}
