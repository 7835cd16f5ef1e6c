//! The field-by-field difference between a stored record and a new reading.

use serde_json::Value;

use super::merge::holds;
use super::sources::{is_same_content, sources};
use crate::desk::register::compare::{changes, is_worse_copy};
use crate::domain::model::{Field, Finding, Record, Rule};
use crate::text::wording::Wording;

/// What release 0.1.0 left out of a record when it was empty. Any other field that its records lack is new.
const OMITTED_WHEN_EMPTY: [&str; 8] = [
    "base_rate",
    "cites",
    "combined_with",
    "declared_amounts",
    "disputed",
    "label",
    "replaces",
    "withdraws",
];

#[derive(Default)]
pub(super) struct Differences {
    pub lines: Vec<String>,
    /// Unread sentences in a notice that was stored with no account. They were always there, and are no regression.
    pub newly_unread: usize,
}

/// How `new` differs from `stored`. Where the file is, and what it is called, make no difference.
pub(super) fn differences(stored: &Record, new: &Record) -> Differences {
    let mut found = Differences::default();
    let is_first_source = is_same_content(&stored.source, &new.source);
    let is_known = sources(stored).any(|source| is_same_content(source, &new.source));
    let is_other_copy =
        is_known || (stored.source.kind != new.source.kind && !is_worse_copy(new, stored));
    if !is_first_source && is_other_copy {
        // Only the first source's places are stored, so any other is held to its terms and its holds.
        found.lines = changes(stored, new);
        found
            .lines
            .extend(new_holds(stored, new).map(|hold| describe("new", hold)));
        let lost = holds(stored).filter(|&(source, old)| {
            is_same_content(source, &new.source)
                && !new.findings.iter().any(|new| is_same_finding(old, new))
        });
        found
            .lines
            .extend(lost.map(|(_, hold)| describe("lost", hold)));
        return found;
    }
    let mut stored = stored.clone();
    stored.findings.retain(|finding| finding.source.is_none());
    if stored.sentences.is_some() {
        let [before, after] = [&stored, new].map(|record| fields(record, &[]));
        compare("", &before, &after, &mut found.lines);
    } else {
        let [before, mut after] =
            [&stored, new].map(|record| fields(record, &["findings", "trace"]));
        drop_new_fields(&before, &mut after);
        compare("", &before, &after, &mut found.lines);
        compare_findings(&stored, new, &mut found);
        found.lines.extend(lost_places(&stored, new));
    }
    found
}

/// The holds in `new` that `stored` knows nothing of.
pub(super) fn new_holds<'a>(
    stored: &'a Record,
    new: &'a Record,
) -> impl Iterator<Item = &'a Finding> {
    let is_stored = |hold: &Finding| holds(stored).any(|(_, old)| is_same_finding(old, hold));
    holds(new)
        .map(|(_, hold)| hold)
        .filter(move |hold| !is_stored(hold))
}

fn fields(record: &Record, left_out: &[&str]) -> Value {
    let mut fields = serde_json::to_value(record).unwrap_or_default();
    if let Some(fields) = fields.as_object_mut() {
        for name in left_out.iter().chain(&["source", "other_sources"]) {
            fields.shift_remove(*name);
        }
    }
    fields
}

fn drop_new_fields(stored: &Value, new: &mut Value) {
    match (stored, new) {
        (Value::Object(before), Value::Object(after)) => {
            after.retain(|name, _| {
                before.contains_key(name) || OMITTED_WHEN_EMPTY.contains(&name.as_str())
            });
            for (name, value) in after {
                drop_new_fields(&stored[name], value);
            }
        }
        (Value::Array(before), Value::Array(after)) => {
            for (before, after) in before.iter().zip(after) {
                drop_new_fields(before, after);
            }
        }
        _ => {}
    }
}

/// Pairs the findings by what they found, so that wording and order make no difference.
fn compare_findings(stored: &Record, new: &Record, found: &mut Differences) {
    let mut unpaired: Vec<&Finding> = new.findings.iter().collect();
    for old in &stored.findings {
        match unpaired.iter().position(|new| is_same_finding(old, new)) {
            Some(index) => {
                unpaired.remove(index);
            }
            // One sentence may hold several of the old quotes.
            None if new
                .findings
                .iter()
                .any(|new| is_sentence_of(old, new) && old.place.overlaps(new.place)) => {}
            None => found.lines.push(describe("lost", old)),
        }
    }
    for new in unpaired {
        if new.rule == Rule::UnreadSentence {
            found.newly_unread += 1;
        } else {
            found.lines.push(describe("new", new));
        }
    }
}

fn is_same_finding(old: &Finding, new: &Finding) -> bool {
    let [before, after] =
        [old, new].map(|finding| Wording::of(finding.found.as_deref().unwrap_or_default()));
    let is_unchanged = (old.rule, old.severity, &old.expected)
        == (new.rule, new.severity, &new.expected)
        && before.is_same(&after);
    is_unchanged || is_sentence_of(old, new)
}

/// Whether `new` reports the sentence of which release 0.1.0 quoted a few words in `old`.
fn is_sentence_of(old: &Finding, new: &Finding) -> bool {
    let texts = old.found.as_deref().zip(new.found.as_deref());
    old.rule == Rule::UncheckedText
        && matches!(new.rule, Rule::OnHold | Rule::UnreadSentence)
        && old.is_hold() == new.is_hold()
        && texts.is_some_and(|(quote, sentence)| Wording::of(sentence).count(quote) > 0)
}

fn describe(fate: &str, finding: &Finding) -> String {
    format!(
        "{fate} finding on line {}: {}: {}",
        finding.place.line, finding.rule, finding.message
    )
}

fn lost_places<'a>(stored: &'a Record, new: &'a Record) -> impl Iterator<Item = String> {
    Field::ALL.iter().flat_map(move |&field| {
        let lost = stored
            .places(field)
            .filter(move |old| !new.places(field).any(|new| old.overlaps(new)));
        lost.map(move |place| {
            format!(
                "trace.{field}: no longer found at {}:{}",
                place.line, place.column
            )
        })
    })
}

fn compare(path: &str, stored: &Value, new: &Value, lines: &mut Vec<String>) {
    match (stored, new) {
        _ if stored == new => {}
        (Value::Object(before), Value::Object(after)) => {
            for name in before
                .keys()
                .chain(after.keys().filter(|name| !before.contains_key(*name)))
            {
                let path = if path.is_empty() {
                    name.clone()
                } else {
                    format!("{path}.{name}")
                };
                compare(&path, &stored[name], &new[name], lines);
            }
        }
        (Value::Array(before), Value::Array(after)) => {
            for index in 0..before.len().max(after.len()) {
                compare(
                    &format!("{path}[{index}]"),
                    &stored[index],
                    &new[index],
                    lines,
                );
            }
        }
        _ => lines.push(format!("{path}: {stored} -> {new}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::model::{Place, Sentences};

    fn released() -> Record {
        let stored = include_str!("../../../tests/fixtures/releases/0.1.0/events/2021-105.yaml");
        crate::desk::yaml::from_str(stored).unwrap()
    }

    fn finding(rule: Rule, message: &str, found: &str) -> Finding {
        Finding {
            found: Some(found.to_owned()),
            ..Finding::new(rule, Place::START, message)
        }
    }

    /// The released record as a later reading might give it.
    fn reworded() -> Record {
        let mut new = released();
        new.sentences = Some(Sentences::default());
        new.findings[0].message.push('!');
        new.findings[0].consequence = None;
        new.findings[0].related[0].label.push('!');
        let place = new.trace[&Field::Ldt][0];
        new.trace.entry(Field::Markets).or_default().push(place);
        new.trace.entry(Field::Name).or_default().insert(0, place);
        new.findings
            .insert(0, finding(Rule::UnreadSentence, "unread", "Mind the gap."));
        new
    }

    #[test]
    fn wording_places_and_unread_sentences_differ_only_from_a_record_with_an_account() {
        let found = differences(&released(), &reworded());
        assert_eq!((found.lines, found.newly_unread), (vec![], 1));

        let mut new = reworded();
        new.findings[1].message.push('!');
        assert_eq!(differences(&reworded(), &new).lines.len(), 1);
    }

    #[test]
    fn what_bears_on_a_booking_differs_from_any_record() {
        type Change = fn(&mut Record);
        let changes: [(Change, &str); 5] = [
            (
                |new| new.findings.truncate(1),
                "lost finding on line 13: operand-mismatch",
            ),
            (
                |new| new.findings.push(finding(Rule::OnHold, "off", "Off.")),
                "new finding on line 1: on-hold",
            ),
            (|new| new.events[0].action.disputed.clear(), "disputed"),
            (
                |new| {
                    new.notice
                        .as_mut()
                        .unwrap()
                        .withdraws
                        .extend("2021-090".parse::<crate::domain::model::NoticeId>())
                },
                "withdraws",
            ),
            (
                |new| new.trace.retain(|field, _| *field != Field::Date),
                "trace.date: no longer found",
            ),
        ];
        for (change, line) in changes {
            let mut new = reworded();
            change(&mut new);
            let lines = differences(&released(), &new).lines;
            assert!(lines.len() == 1 && lines[0].contains(line), "{lines:?}");
        }
    }

    #[test]
    fn an_old_quote_may_grow_into_its_sentence_but_not_become_or_cease_to_be_a_hold() {
        let hold = "the event takes no account of \"CFDs are not adjusted\"";
        for (message, rule, is_same) in [
            (hold, Rule::OnHold, true),
            (hold, Rule::UnreadSentence, false),
            ("not understood", Rule::UnreadSentence, true),
            ("not understood", Rule::OnHold, false),
        ] {
            let (mut old, mut new) = (released(), reworded());
            old.findings.push(finding(
                Rule::UncheckedText,
                message,
                "CFDs are not adjusted",
            ));
            new.findings
                .push(finding(rule, "", "For now, CFDs are not adjusted."));
            assert_eq!(
                differences(&old, &new).lines.is_empty(),
                is_same,
                "{message}, {rule}"
            );
        }
    }
}
