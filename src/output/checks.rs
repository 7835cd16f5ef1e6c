//! The checks in plain words, and which of them a notice passed.

use crate::documents::check::obstacle;
use crate::domain::model::{Agreement, Record, Rule};

/// The checks that gave no finding on a notice.
#[derive(Default)]
pub(super) struct Checks {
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
            let lacks_account =
                matches!(rule, Rule::UnreadSentence | Rule::OnHold) && record.sentences.is_none();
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

/// What is so when `rule` finds nothing. It also reads well after "whether".
pub(super) const fn assurance(rule: Rule) -> &'static str {
    match rule {
        Rule::WrongResult => "each printed result follows from its figures",
        Rule::OperandMismatch => "the workings use the declared figures",
        Rule::StrikeMismatch => "the old strike that is stated is the one that is used",
        Rule::FormulaMismatch => "the formulas are the exchange's method",
        Rule::DateMismatch => "each date is the same wherever it is given",
        Rule::UnderlyingMismatch => "the same share is named throughout",
        Rule::SubjectMismatch => "the subject and the body announce the same action",
        Rule::CalendarConflict => "the dates fit the trading calendar",
        Rule::ExpiredContract => "no listed contract expires before the ex-date",
        Rule::MissingTerm => "every needed term is given",
        Rule::UnreadableFile => "the file can be read",
        Rule::ContractTypeMismatch => "each contract's code fits its type",
        Rule::DuplicateContract => "no contract is listed twice",
        Rule::UnusualExpiry => "standard contracts have standard expiry dates",
        Rule::NoticeDateConflict => "the notice's date fits its number and the last day to trade",
        Rule::TruncatedStrike => "the new strike is rounded, not cut off",
        Rule::UncheckedText => "every equation, contract and example figure was checked",
        Rule::NoWorkedExample => "there is a futures example to check",
        Rule::ManualTreatment => "the action needs no manual treatment",
        Rule::NotANotice => "the file is a JSE market notice",
        Rule::TruncatedFactor => "the factors are rounded, not cut off",
        Rule::ShortenedOperand => "the figures in the workings are printed in full",
        Rule::StrayOptionsText => "strikes are mentioned only with an options section",
        Rule::ShortNotice => "the notice is not dated on the last day to trade",
        Rule::NoClosingLines => "the notice has its closing lines",
        Rule::NameMismatch => "the company has one name throughout",
        Rule::UnreadSentence => "every sentence was read or is standard text",
        Rule::IssuerMismatch => "no term differs from the issuer's announcements",
        Rule::IssuerUnconfirmed => "the issuer's announcements state every term",
        Rule::OnHold => "nothing that was read puts the terms on hold",
        Rule::LeftOutText => "no text is hidden or struck out",
    }
}
