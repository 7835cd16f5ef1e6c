//! `serde_yaml` writes YAML 1.2, and PyYAML reads 1.1, where a bare `OFF` is false and a bare `2021-02-30` an error.

use chrono::NaiveDate;

use crate::text::pattern::pattern;

pattern!(
    NOT_TEXT = r"^(?:[yYnN]|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|=|<<",
    r"|[-+]?0(?:b[01_]+|x[0-9a-fA-F_]+)",
    r"|[-+]?[0-9._][0-9_]*(?::[0-5]?[0-9])*(?:\.[0-9_]*)?(?:[eE][-+][0-9]+)?",
    r"|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:(?:[Tt]| +)[0-9]+:.*)?)$",
);

/// The fields that hold a date, and so should load as one.
const DATE_FIELDS: [&str; 4] = ["date", "ldt", "ex_date", "expiry"];

/// Quotes the text in what `serde_yaml` wrote that YAML 1.1 would take for something else.
pub(super) fn for_yaml_1_1(written: &str) -> String {
    let mut quoted = String::with_capacity(written.len());
    // The lines of a block of text are indented further than the line that opens it.
    let mut block_opened_at = None;
    for line in written.split_terminator('\n') {
        let indent = line.len() - line.trim_start_matches(' ').len();
        if block_opened_at.is_some_and(|column| line.is_empty() || indent > column) {
            quoted.extend([line, "\n"]);
            continue;
        }
        let entry = Entry::of(line);
        block_opened_at = entry.value.starts_with('|').then_some(entry.column);
        if entry.is_misread() {
            let opening = &line[..line.len() - entry.value.len()];
            quoted.extend([opening, "'", &entry.value.replace('\'', "''"), "'\n"]);
        } else {
            quoted.extend([line, "\n"]);
        }
    }
    quoted
}

/// A field of a mapping, or an item of a list.
struct Entry<'a> {
    /// Where its name or its dash stands.
    column: usize,
    name: Option<&'a str>,
    value: &'a str,
}

impl<'a> Entry<'a> {
    fn of(line: &'a str) -> Self {
        let rest = line.trim_start_matches(' ').trim_start_matches("- ");
        let column = line.len() - rest.len();
        match rest.split_once(": ") {
            Some((name, value)) if !name.starts_with(['\'', '"']) => Self {
                column,
                name: Some(name),
                value,
            },
            _ => Self {
                column: column.saturating_sub("- ".len()),
                name: None,
                value: rest,
            },
        }
    }

    fn is_misread(&self) -> bool {
        // Text that looks like a whole number has its quotes already.
        let is_number = self.value.parse::<i128>().is_ok();
        let is_date = self.name.is_some_and(|name| DATE_FIELDS.contains(&name))
            && self.value.parse::<NaiveDate>().is_ok();
        !is_number && !is_date && NOT_TEXT.is_match(self.value.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::desk::yaml::to_string;

    #[test]
    fn text_that_yaml_1_1_would_misread_is_quoted() {
        for text in [
            "OFF",
            "No",
            "y",
            "2021-02-30",
            "2021-05-12",
            "2021-05-12 17:00:00",
            "17:00",
            "1_000",
            "0_7",
            "=",
            "<<",
        ] {
            let written = to_string(&json!({ "found": text, "codes": [text] })).unwrap();
            assert_eq!(written, format!("found: '{text}'\ncodes:\n- '{text}'\n"));
        }
    }

    #[test]
    fn dates_numbers_and_other_text_stay_bare() {
        let value = json!({ "ldt": "2021-05-11", "line": -3, "id": "2021-101", "code": "OFFER", "odd": true });
        assert_eq!(
            to_string(&value).unwrap(),
            "ldt: 2021-05-11\nline: -3\nid: 2021-101\ncode: OFFER\nodd: true\n"
        );
    }

    #[test]
    fn the_lines_within_a_text_are_left_alone() {
        let block = "code: OFF\n\n- NO\n  ON";
        let value = json!([{ "found": block, "code": "OFF" }, [block, "ON"], "a: NO"]);
        let written = to_string(&value).unwrap();
        assert_eq!(serde_yaml::from_str::<Value>(&written).unwrap(), value);
        assert!(written.contains("code: 'OFF'") && written.contains("- 'ON'"));
    }
}
