//! Makes the entries of a waiver file for a person to fill in.

use super::list::{Reviewed, Waivers};
use super::waiver::Waiver;
use crate::domain::model::{Record, Rule, Severity};

pub(crate) struct WaiverDraft {
    pub entries: Vec<Waiver>,
    /// Findings this severe or worse get an entry.
    pub min_severity: Severity,
    /// Each unread sentence gets one too, for any notice.
    pub is_for_any_notice: bool,
}

impl WaiverDraft {
    /// Adds an entry for each finding that none covers yet, so the same finding in a second file gets no second one.
    pub fn add(&mut self, record: &Record, waived: &Waivers) {
        for (index, Reviewed { finding, waiver }) in waived.review(record).into_iter().enumerate() {
            let entry = match &finding.found {
                Some(sentence)
                    if self.is_for_any_notice && finding.rule == Rule::UnreadSentence =>
                {
                    Some(Waiver::for_any_notice(sentence))
                }
                _ if finding.severity >= self.min_severity => Waiver::blank(record, index),
                _ => continue,
            };
            if waiver.is_none() && !self.entries.iter().any(|entry| entry.covers(record, index)) {
                self.entries.extend(entry);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::model::{Finding, Place};

    #[test]
    fn a_wording_gets_one_entry_for_all_notices_and_a_hold_one_for_each() {
        let mut draft = WaiverDraft {
            entries: Vec::new(),
            min_severity: Severity::Error,
            is_for_any_notice: true,
        };
        for stored in [
            include_str!("../../../tests/fixtures/releases/0.1.0/events/2021-101.yaml"),
            include_str!("../../../tests/fixtures/releases/0.1.0/events/2021-105.yaml"),
        ] {
            let mut record: Record = crate::desk::yaml::from_str(stored).unwrap();
            let finding = |rule| Finding {
                found: Some("Wait.".to_owned()),
                ..Finding::new(rule, Place::START, "")
            };
            record.findings = [Rule::UnreadSentence, Rule::OnHold, Rule::UncheckedText]
                .map(finding)
                .into();
            draft.add(&record, &Waivers::default());
        }
        assert_eq!(
            draft
                .entries
                .iter()
                .map(Waiver::subject)
                .collect::<Vec<_>>(),
            [
                "any, unread-sentence, found Wait.",
                "2021-101, on-hold, found Wait.",
                "2021-105, on-hold, found Wait."
            ]
        );
        assert!(
            crate::desk::yaml::to_string(&draft.entries)
                .unwrap()
                .starts_with("- notice: any\n")
        );
    }
}
