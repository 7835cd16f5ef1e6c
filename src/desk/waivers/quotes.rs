//! Release 0.1.0 reported a few quoted words as `unchecked-text` where a whole sentence is now reported. A waiver of
//! those words covers that sentence.

use crate::domain::model::{Finding, Place, Rule};
use crate::text::wording::Wording;

/// Whether `finding` stands on the words that were waived. `findings` are those of the same copy of the notice.
pub(super) fn covers(
    quote: &str,
    occurrence: Option<usize>,
    finding: &Finding,
    findings: &[&Finding],
) -> bool {
    if times_quoted(quote, finding) == 0 {
        return false;
    }
    let as_waived = places_as_waived(quote, findings);
    // Where the finding still stands as it was, neither a hold nor the same words elsewhere were ever waived.
    let places = match as_waived[..] {
        [] => places_of(quote, findings),
        _ if finding.is_hold() => return false,
        _ => as_waived,
    };
    let is_here = |place: &Place| place.overlaps(finding.place);
    match occurrence {
        Some(number) => number
            .checked_sub(1)
            .and_then(|index| places.get(index))
            .is_some_and(is_here),
        None => places.iter().any(is_here),
    }
}

/// Where the quote is still a finding of its own.
fn places_as_waived(quote: &str, findings: &[&Finding]) -> Vec<Place> {
    let is_quote = |found: &String| found.eq_ignore_ascii_case(quote);
    let unchecked = findings.iter().filter(|it| it.rule == Rule::UncheckedText);
    let as_waived = unchecked.filter(|it| it.found.as_ref().is_some_and(is_quote));
    as_waived.map(|finding| finding.place).collect()
}

/// The place of each occurrence of the quote, in the order of the text.
fn places_of(quote: &str, findings: &[&Finding]) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    for finding in findings {
        if !places.iter().any(|place| place.overlaps(finding.place)) {
            let times = times_quoted(quote, finding);
            places.extend(std::iter::repeat_n(finding.place, times));
        }
    }
    places
}

/// How often the quote stands in the finding. A quoted figure counts in no hold, and a lone word counts nowhere.
fn times_quoted(quote: &str, finding: &Finding) -> usize {
    let has_digit = |text: &str| text.contains(char::is_numeric);
    let is_phrase = quote
        .split_once(' ')
        .is_some_and(|(first, _)| !has_digit(first));
    let may_cover = match finding.rule {
        _ if finding.is_hold() => is_phrase,
        Rule::UnreadSentence | Rule::UncheckedText => is_phrase || has_digit(quote),
        _ => false,
    };
    let found = finding.found.as_deref().filter(|_| may_cover);
    found.map_or(0, |found| Wording::of(found).count(quote))
}
