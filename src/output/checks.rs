//! Which checks a notice passed, and which could not run.

use crate::documents::check::obstacle;
use crate::domain::model::{Agreement, Record, Rule};

/// The checks that gave no finding on a notice.
#[derive(Default)]
pub(crate) struct Checks {
    pub passed: Vec<Rule>,
    /// Each reason, with the rules that it kept from running.
    pub not_run: Vec<(&'static str, Vec<Rule>)>,
}

impl Checks {
    pub fn of(record: &Record) -> Self {
        let mut checks = Self::default();
        let has_fired = |rule| record.findings.iter().any(|finding| finding.rule == rule);
        // Without announcements these were not asked for, and with no term agreed they have nothing to show.
        let is_idle = |rule| {
            matches!(rule, Rule::IssuerMismatch | Rule::IssuerUnconfirmed)
                && !record
                    .issuer_terms
                    .iter()
                    .any(|term| term.agreement == Agreement::Agreed)
        };
        for &rule in Rule::ALL
            .iter()
            .filter(|&&rule| !has_fired(rule) && !is_idle(rule))
        {
            let lacks_account = matches!(
                rule,
                Rule::UnreadSentence | Rule::OnHold | Rule::ClaimMismatch
            ) && record.sentences.is_none();
            let why = obstacle(rule, record)
                .or(lacks_account.then_some("no account was made of the sentences"));
            let Some(why) = why else {
                checks.passed.push(rule);
                continue;
            };
            match checks.not_run.iter_mut().find(|(known, _)| *known == why) {
                Some((_, rules)) => rules.push(rule),
                None => checks.not_run.push((why, vec![rule])),
            }
        }
        checks
    }
}
