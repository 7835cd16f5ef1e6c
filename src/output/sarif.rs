//! SARIF 2.1.0, for code-scanning dashboards.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::full_message;
use super::json::escape_controls;
use crate::desk::waivers::Reviewed;
use crate::documents::check::explain;
use crate::documents::read::sha256;
use crate::domain::model::{Finding, Place, Record, Rule, Severity};
use crate::text::display::printable;

/// Hexadecimal digits of a hash that a fingerprint keeps.
const FINGERPRINT_DIGITS: usize = 16;

/// Closes what [`opening`] leaves open.
pub(crate) const CLOSING: &str = "\n]}]}\n";

/// The log up to its first result.
pub(crate) fn opening() -> String {
    let rules = Rule::ALL.iter().map(|&rule| {
        let explanation = explain(rule);
        json!({
            "id": rule,
            "shortDescription": { "text": explanation.summary },
            "fullDescription": { "text": explanation.detail },
            "help": { "text": super::rules::text(rule), "markdown": super::rules::section(rule) },
            "defaultConfiguration": { "level": rule.severity() },
        })
    });
    let tool = json!({
        "driver": {
            "name": "jse-notices",
            "version": env!("CARGO_PKG_VERSION"),
            "rules": rules.collect::<Vec<_>>(),
        },
    });
    let schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    format!(
        r#"{{"$schema":"{schema}","version":"2.1.0","runs":[{{"tool":{tool},"columnKind":"unicodeCodePoints","results":["#
    )
}

/// The results of one notice.
pub(crate) fn results(record: &Record, findings: &[Reviewed<'_>]) -> Vec<String> {
    let mut seen: HashMap<String, u32> = HashMap::new();
    let with_fingerprint = |&reviewed: &Reviewed<'_>| {
        let identity = identity(record, reviewed.finding);
        let count = seen.entry(identity.clone()).or_default();
        *count += 1;
        result(record, reviewed, &format!("{identity}:{count}"))
    };
    findings.iter().map(with_fingerprint).collect()
}

/// What stays the same when a file is moved, lines are added above the finding, or its message is reworded.
fn identity(record: &Record, finding: &Finding) -> String {
    let notice = record
        .id()
        .map_or_else(|| record.source.path.clone(), |id| id.to_string());
    let parts = json!([notice, finding.rule, finding.found, finding.expected]);
    sha256(parts.to_string().as_bytes())[..FINGERPRINT_DIGITS].to_owned()
}

fn result(record: &Record, reviewed: Reviewed<'_>, fingerprint: &str) -> String {
    let (finding, uri) = (reviewed.finding, uri(&record.source.path));
    let related = (1..).zip(&finding.related).map(|(id, related)| {
        let uri = related.path.as_deref().map_or_else(|| uri.clone(), self::uri);
        json!({ "id": id, "physicalLocation": location(&uri, related.place), "message": message(&related.label) })
    });
    let suppression = reviewed
        .waiver
        .map(|waiver| json!({ "kind": "external", "status": "accepted", "justification": waiver.justification() }));
    // GitHub ignores suppressions, and would show a waived error as an open one.
    let level = reviewed.waiver.map_or(finding.severity, |_| Severity::Note);
    let result = json!({
        "ruleId": finding.rule,
        "ruleIndex": finding.rule as usize,
        "level": level,
        "message": message(&full_message(reviewed)),
        "locations": [{ "physicalLocation": location(&uri, finding.place) }],
        "relatedLocations": related.collect::<Vec<_>>(),
        "partialFingerprints": { "primaryLocationLineHash": fingerprint },
        "suppressions": suppression.as_slice(),
        "properties": {
            "notice": record.id(),
            "id": finding.id,
            "severity": finding.severity,
            "found": finding.found,
            "expected": finding.expected,
            "page": finding.place.page,
        },
    });
    escape_controls(result.to_string())
}

fn location(uri: &str, place: Place) -> Value {
    json!({
        "artifactLocation": { "uri": uri },
        "region": {
            "startLine": place.line, "startColumn": place.column,
            "endLine": place.end_line, "endColumn": place.end_column,
        },
    })
}

/// In a message, square brackets make a link and braces a placeholder.
fn message(text: &str) -> Value {
    let escaped = printable(text)
        .replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]")
        .replace('{', "{{")
        .replace('}', "}}");
    json!({ "text": escaped })
}

fn uri(path: &str) -> String {
    let is_absolute = std::path::Path::new(path).is_absolute();
    let is_safe = |byte: u8| {
        byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) || (byte == b':' && is_absolute)
    };
    let encoded = path.bytes().map(|byte| {
        if is_safe(byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    });
    let encoded: String = encoded.collect();
    if is_absolute {
        format!("file:///{}", encoded.strip_prefix('/').unwrap_or(&encoded))
    } else {
        encoded
    }
}
