//! Whether words are about an earlier dividend than the one that is being declared.

use chrono::NaiveDate;

use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;

/// A dividend that was declared this many days ago has been paid.
const LONG_AGO: i64 = 120;

pub(super) fn looks_back(sentence: &Sentence<'_>, issued: Option<NaiveDate>) -> bool {
    let phrases = phrase::parse(Rule::find_looking_back, sentence.tokens);
    phrases.iter().any(|phrase| {
        phrase.rule == Rule::looking_back || age(phrase, issued).is_some_and(|days| days > LONG_AGO)
    })
}

pub(super) fn is_past(payout: &Phrase<'_>, issued: Option<NaiveDate>) -> bool {
    let is_paid = |paid: &Phrase<'_>| age(paid, issued).is_none_or(|days| days > 0);
    payout.part(Rule::of_another_time).is_some()
        || payout.part(Rule::paid_before).is_some_and(is_paid)
}

/// How many days before the announcement the date is that `phrase` ends with.
fn age(phrase: &Phrase<'_>, issued: Option<NaiveDate>) -> Option<i64> {
    Some((issued? - phrase.tokens.last()?.date()?.day?).num_days())
}
