//! The desk's messages, as a page shows them.

use std::fmt::Display;

use crate::domain::model::Rule;
use crate::output::html::capitalised;
use crate::text::display::printable;

/// The desk calls an entry of the journal by its command.
const NOUNS: [(&str, &str); 5] = [
    ("confirm", "confirmation"),
    ("waive", "waiver"),
    ("dismiss", "dismissal"),
    ("apply", "booking"),
    ("amend", "amendment"),
];

/// A message with a capital and a full stop. A file's name at its start keeps its case.
pub(super) fn sentence(message: impl Display) -> String {
    let text = plain(message).replace('`', "");
    let first_word = text.split(' ').next().unwrap_or_default();
    let stop = if text.ends_with(['.', '?']) { "" } else { "." };
    if first_word.contains(['.', '/']) {
        text + stop
    } else {
        capitalised(&text) + stop
    }
}

/// One of the desk's own messages, without the names of commands, options and rules.
pub(super) fn problem(message: impl Display) -> String {
    let mut message = message.to_string();
    for (command, noun) in NOUNS {
        message = message.replace(&format!("the `{command}`"), &format!("the {noun}"));
    }
    let is_rule_and_place = |part: &&str| {
        let rule = part.split_once(" at ").map(|(rule, _)| rule);
        Rule::ALL.iter().any(|it| Some(it.name()) == rule)
    };
    let message =
        Vec::from_iter(message.split(": ").filter(|it| !is_rule_and_place(it))).join(": ");
    let mut clauses = message.split("; ");
    let first = clauses.next();
    let advice = clauses.filter_map(|clause| match clause.contains(" --") {
        true => clause
            .split(", or ")
            .next()
            .filter(|it| !it.contains(" --")),
        false => Some(clause),
    });
    sentence(Vec::from_iter(first.into_iter().chain(advice)).join("; "))
}

/// Text that a person or a file gave.
pub(super) fn plain(text: impl Display) -> String {
    printable(&text.to_string().replace(['\r', '\n'], " ")).into_owned()
}

pub(super) fn file_name(path: &str) -> String {
    plain(path.rsplit('/').next().unwrap_or(path))
}

/// A value, or nothing.
pub(super) fn or_blank(value: &Option<impl Display>) -> String {
    value.as_ref().map(plain).unwrap_or_default()
}

/// Values with their words, for a field's list.
pub(super) fn options<'a>(
    pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Vec<(String, String)> {
    let owned = |(value, words): (&str, &str)| (value.to_owned(), words.to_owned());
    pairs.into_iter().map(owned).collect()
}
