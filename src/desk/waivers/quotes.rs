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
    let places = places_of(quote, findings);
    let is_here = |place: &Place| place.overlaps(finding.place);
    match occurrence {
        Some(number) => number
            .checked_sub(1)
            .and_then(|index| places.get(index))
            .is_some_and(is_here),
        None => places.iter().any(is_here),
    }
}

/// The place of each occurrence of the quote, in the order of the text.
fn places_of(quote: &str, findings: &[&Finding]) -> Vec<Place> {
    let is_as_waived = |finding: &&&Finding| {
        finding.rule == Rule::UncheckedText
            && finding
                .found
                .as_deref()
                .is_some_and(|found| found.eq_ignore_ascii_case(quote))
    };
    let mut places: Vec<Place> = findings
        .iter()
        .filter(is_as_waived)
        .map(|finding| finding.place)
        .collect();
    // Where the finding still stands as it was, the same words in another sentence were never waived.
    if places.is_empty() {
        for finding in findings {
            if !places.iter().any(|place| place.overlaps(finding.place)) {
                places.extend(std::iter::repeat_n(
                    finding.place,
                    times_quoted(quote, finding),
                ));
            }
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
