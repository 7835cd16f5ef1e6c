//! The only user of `serde_yaml`, which is archived upstream, so that it can be swapped.

mod quoting;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use crate::domain::model::FORMAT_VERSION;

/// Our files have no flow collections inside each other, and the parser's time is quadratic in their depth.
const MAX_OPEN_BRACKETS: usize = 256;

/// Why a file is not in a format that this release reads.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    #[error(
        "it has format_version {0}, newer than this program's {FORMAT_VERSION}; upgrade jse-notices"
    )]
    /// It has this later `format_version`.
    Newer(u64),
    /// It does not parse.
    #[error("it is damaged or mistyped: {0}")]
    Damaged(String),
}

pub(crate) fn to_string(value: &impl Serialize) -> std::io::Result<String> {
    let written = serde_yaml::to_string(value).map_err(std::io::Error::other)?;
    Ok(quoting::for_yaml_1_1(&written))
}

/// Reads one of our formats, unless it is from a later release.
pub(crate) fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, FormatError> {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: u64,
    }
    if is_too_deep(text) {
        return Err(FormatError::Damaged(
            "its brackets are nested too deeply".to_owned(),
        ));
    }
    // A later format may or may not parse as this one, so the version is read on its own.
    let is_current = text.starts_with(&format!("format_version: {FORMAT_VERSION}\n"));
    if !is_current
        && let Ok(Versioned { format_version }) = serde_yaml::from_str(text)
        && format_version > FORMAT_VERSION.into()
    {
        return Err(FormatError::Newer(format_version));
    }
    serde_yaml::from_str(text).map_err(|error| FormatError::Damaged(error.to_string()))
}

/// Whether the document is a list, or empty.
pub(crate) fn is_list(text: &str) -> bool {
    !is_too_deep(text) && serde_yaml::from_str::<Option<Vec<IgnoredAny>>>(text).is_ok()
}

fn is_too_deep(text: &str) -> bool {
    let mut open = 0_usize;
    text.split(['\n', '\r']).any(|line| {
        // Brackets in a notice's own words open nothing.
        let counted = if open == 0 && is_text_field(line) {
            ""
        } else {
            line
        };
        counted.bytes().any(|byte| {
            match byte {
                b'[' | b'{' => open += 1,
                b']' | b'}' => open = open.saturating_sub(1),
                _ => {}
            }
            open > MAX_OPEN_BRACKETS
        })
    })
}

/// Whether `line` is a name and plain or quoted text. An anchor or a tag may stand before a collection.
fn is_text_field(line: &str) -> bool {
    line.trim_start_matches([' ', '-'])
        .split_once(": ")
        .is_some_and(|(name, value)| {
            name.bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte == b'_')
                && !value.trim_start().starts_with(['[', '{', '&', '!'])
        })
}
