//! A finding's id comes from what was found and not from where, so it is the same in every reading of a notice.

use std::collections::HashSet;

use serde::{Deserialize, Deserializer};
use sha2::{Digest, Sha256};

use super::Finding;

/// With no digit or vowel, an id is never taken for a number or a word.
const LETTERS: &[u8; 16] = b"bcdfghjkmnpqrstv";
const LENGTH: usize = 6;

/// Gives an id to each finding that has none. The others keep theirs.
pub(super) fn fill_in(findings: &mut [Finding]) {
    let mut taken: HashSet<String> = findings.iter().map(|it| it.id.clone()).collect();
    for finding in findings.iter_mut().filter(|it| it.id.is_empty()) {
        let content = content(finding);
        let mut ids = (0..).map(|repeat| id(&content, repeat));
        finding.id = ids.find(|id| taken.insert(id.clone())).unwrap_or_default();
    }
}

/// Releases up to 0.2.0 stored findings without ids.
pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Finding>, D::Error> {
    let mut findings = Vec::deserialize(from)?;
    fill_in(&mut findings);
    Ok(findings)
}

/// What tells a finding from others, without the case, spacing and punctuation that differ between file formats.
fn content(finding: &Finding) -> String {
    let letters = |value: &Option<String>| {
        let value = value.as_deref().unwrap_or_default();
        value
            .replace(|c: char| !c.is_alphanumeric(), "")
            .to_lowercase()
    };
    let copy = finding.source.as_ref().and_then(|it| it.sha256.as_deref());
    let (found, expected) = (letters(&finding.found), letters(&finding.expected));
    format!(
        "{} {found} {expected} {}",
        finding.rule,
        copy.unwrap_or_default()
    )
}

fn id(content: &str, repeat: u32) -> String {
    let hash = Sha256::digest(format!("{content} {repeat}"));
    let letter = |byte: &u8| char::from(LETTERS[usize::from(byte % 16)]);
    hash[..LENGTH].iter().map(letter).collect()
}
