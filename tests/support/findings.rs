//! Records with findings made to order, and signed waivers.

use jse_notices::{Record, Rule, Waivers};
use serde_json::json;

use super::{CLEAN, read};

/// The clean notice's record with these findings, each a rule, a line and the text found there.
pub fn with_findings(findings: &[(Rule, u32, &str)]) -> Record {
    let mut record = read(CLEAN);
    for (rule, line, found) in findings {
        let finding = json!({
            "rule": rule, "severity": rule.severity(), "message": found, "found": found, "related": [],
            "line": line, "column": 1, "end_line": line, "end_column": 1 + found.len(),
        });
        record
            .findings
            .push(serde_json::from_value(finding).unwrap());
    }
    record
}

/// A waiver file with one signed entry of these YAML fields.
pub fn waiver_file(fields: &str) -> String {
    format!("- {{{fields}, reason: Read, reviewer: Compliance, date: 2026-01-05}}\n")
}

pub fn waiver(fields: &str) -> Waivers {
    Waivers::parse(&waiver_file(fields)).unwrap()
}

/// What `waivers` printed, signed.
pub fn filled_in(blank: &str) -> String {
    super::edit(
        blank,
        &[
            ("reason: null", "reason: The example only"),
            ("reviewer: null", "reviewer: Compliance"),
            ("date: null", "date: 2026-01-05"),
        ],
    )
}
