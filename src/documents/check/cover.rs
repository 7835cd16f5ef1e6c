//! Rules on what is said about a notice from outside it: in the mail that carries it, or in the margins of its page.

use super::sentences::{HOLD_CONSEQUENCE, applies, days_of, what_is_said};
use crate::documents::parse::Remark;
use crate::domain::model::{Finding, Outcome, Place, Rand, Record, Rule};
use crate::text::wording::shortened;

/// Remarks that are listed for one notice from one text. Holds come first.
const MAX_LISTED: usize = 20;
/// Characters of a remark that are quoted in a message.
const MAX_QUOTE_LENGTH: usize = 80;

/// How sure it is that a text speaks of the notice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bearing {
    Certain,
    /// A hold in it is shown to a person, and is no error.
    Possible,
}

/// Adds a finding at `header` for each remark that bears on the record. `origin` is what the remarks stand in.
pub(crate) fn apply(
    origin: &str,
    bearing: Bearing,
    remarks: &[&Remark],
    header: Place,
    record: &mut Record,
) {
    if record.outcome == Outcome::OtherNotice {
        return;
    }
    let is_new = |remark: &&Remark| {
        let mut quoted = record
            .findings
            .iter()
            .filter(|finding| finding.rule != Rule::LeftOutText);
        !quoted.any(|finding| finding.found.as_deref() == Some(&remark.words))
    };
    let found = remarks
        .iter()
        .copied()
        .filter(is_new)
        .filter_map(|remark| finding(origin, bearing, remark, header, record));
    let mut found: Vec<Finding> = found.take(MAX_LISTED).collect();
    found.dedup();
    if let Some(sentences) = &mut record.sentences {
        sentences.unread += found
            .iter()
            .filter(|finding| finding.rule == Rule::UnreadSentence)
            .count() as u32;
    }
    record.findings.append(&mut found);
}

fn finding(
    origin: &str,
    bearing: Bearing,
    remark: &Remark,
    place: Place,
    record: &Record,
) -> Option<Finding> {
    let days = days_of(record);
    let actions = record.events.iter().map(|event| &event.action);
    let dividends = actions.flat_map(|action| [action.special_dividend, action.cash_dividend]);
    let dividends: Vec<Rand> = dividends.flatten().collect();

    let is_of_another =
        !remark.notices.is_empty() && record.id().is_some_and(|id| !remark.notices.contains(&id));
    let hold = remark
        .holds
        .iter()
        .find(|hold| applies(hold, record.outcome, &days));
    let has_other_terms = remark.days.iter().any(|day| !days.contains(day))
        || remark
            .amounts
            .iter()
            .any(|amount| !dividends.iter().any(|&own| amount.may_be(own)));
    let quoted = shortened(&remark.words, MAX_QUOTE_LENGTH);
    let (rule, message, consequence) = match hold {
        Some(hold) if !is_of_another && bearing == Bearing::Certain => (
            Rule::OnHold,
            format!("{origin} says that {}: {quoted}", what_is_said(hold.reason)),
            HOLD_CONSEQUENCE.to_owned(),
        ),
        _ if hold.is_some() || remark.is_unread || (has_other_terms && !is_of_another) => (
            Rule::UnreadSentence,
            format!("this sentence in {origin} may bear on the notice: {quoted}"),
            format!("It stands in {origin}."),
        ),
        _ => return None,
    };
    Some(Finding {
        found: Some(remark.words.clone()),
        consequence: Some(consequence),
        ..Finding::new(rule, place, message)
    })
}
