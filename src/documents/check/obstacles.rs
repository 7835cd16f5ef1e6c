//! Which rules had something to work on, so that a report never shows an idle check as passed.

use crate::domain::model::{Field, Outcome, Quantity, Record, Rule};

/// Why `rule` could not run on this notice, if it could not.
pub(crate) fn obstacle(rule: Rule, record: &Record) -> Option<&'static str> {
    let lacks = |field| record.places(field).next().is_none();
    let works = |quantities: &[Quantity]| {
        record
            .examples
            .iter()
            .any(|example| quantities.contains(&example.quantity))
    };
    let contracts = || record.events.iter().flat_map(|event| &event.contracts);
    let needs_the_method = matches!(
        rule,
        Rule::OperandMismatch
            | Rule::StrikeMismatch
            | Rule::FormulaMismatch
            | Rule::TruncatedStrike
            | Rule::TruncatedFactor
            | Rule::ShortenedOperand
            | Rule::NoWorkedExample
            | Rule::StrayOptionsText
            | Rule::NoClosingLines
            | Rule::NameMismatch
    );
    let (is_blocked, why) = match (record.outcome, rule) {
        (_, Rule::UnreadableFile) => return None,
        (Outcome::Unreadable, _) => (true, "the file could not be read"),
        (_, Rule::NotANotice) => return None,
        (Outcome::NotANotice, _) => (true, "the file is no notice"),
        (Outcome::OtherNotice, _) => (true, "the notice announces no corporate action"),
        (Outcome::Incomplete, _) => (true, "a needed term is missing"),
        (Outcome::Manual, _) if needs_the_method => (true, "the engine does not model this action"),
        (_, Rule::RatioMismatch) => (lacks(Field::Ratio), "there is no ratio"),
        (_, Rule::WrongResult) => (record.examples.is_empty(), "there is no worked example"),
        (_, Rule::OperandMismatch | Rule::FormulaMismatch | Rule::ShortenedOperand) => (
            record.examples.is_empty() && record.formulas.is_empty(),
            "there is no formula or worked example",
        ),
        (_, Rule::TruncatedFactor) => (
            !works(&[Quantity::FuturesFactor, Quantity::OptionsFactor]),
            "no factor is worked",
        ),
        (_, Rule::TruncatedStrike) => (!works(&[Quantity::NewStrike]), "no strike is worked"),
        (_, Rule::StrikeMismatch) => (
            record.places(Field::ExampleStrike).count() < 2,
            "no old strike is both stated and used",
        ),
        (_, Rule::DateMismatch | Rule::CalendarConflict) => (
            lacks(Field::Ldt) && lacks(Field::ExDate),
            "no LDT or ex-date is given",
        ),
        (_, Rule::NameMismatch) => (
            record.places(Field::Name).count() < 2,
            "the company is not named twice",
        ),
        (_, Rule::NoticeDateConflict) => (lacks(Field::Date), "the notice has no date"),
        (_, Rule::ShortNotice) => (
            lacks(Field::Date) || lacks(Field::Ldt),
            "the notice has no date or no LDT",
        ),
        (_, Rule::DuplicateContract) => (contracts().next().is_none(), "no contracts are listed"),
        (_, Rule::ExpiredContract) if lacks(Field::ExDate) => (true, "no ex-date is given"),
        (_, Rule::ExpiredContract | Rule::UnusualExpiry) => (
            contracts().all(|contract| contract.expiry.is_none()),
            "no listed code has an expiry",
        ),
        (_, Rule::ContractTypeMismatch) => (
            contracts().all(|contract| contract.label.is_none()),
            "the list has no type labels",
        ),
        _ => return None,
    };
    is_blocked.then_some(why)
}
