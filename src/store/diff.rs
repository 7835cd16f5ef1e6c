//! The field-by-field difference between a stored record and a new reading.

use serde_json::Value;

use super::compare::{changes, is_same_content, is_worse_copy, sources};
use crate::model::Record;

/// How `new` differs from `stored`. Where the file is, and what it is called, make no difference.
pub(crate) fn differences(stored: &Record, new: &Record) -> Vec<String> {
    // Only the first source's places are stored, so any other is held to the terms alone.
    let is_first_source = is_same_content(&stored.source, &new.source);
    let is_known = sources(stored).any(|source| is_same_content(source, &new.source));
    let is_other_copy =
        is_known || (stored.source.kind != new.source.kind && !is_worse_copy(new, stored));
    if !is_first_source && is_other_copy {
        return changes(stored, new);
    }
    let [stored, new] = [stored, new].map(|record| {
        let mut fields = serde_json::to_value(record).unwrap_or_default();
        for name in ["source", "other_sources"] {
            fields
                .as_object_mut()
                .and_then(|fields| fields.shift_remove(name));
        }
        fields
    });
    let mut lines = Vec::new();
    compare("", &stored, &new, &mut lines);
    lines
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
