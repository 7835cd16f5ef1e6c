//! JSON: findings, and arrays that are written as their items come.

use std::io::{self, Write};

use serde::Serialize;

use crate::desk::waivers::{Reviewed, Waiver};
use crate::domain::model::{Finding, NoticeId, Record};

/// The items of an array, one to a line.
#[derive(Default)]
pub(crate) struct Items {
    has_any: bool,
}

impl Items {
    pub fn write(&mut self, out: &mut dyn Write, item: &str) -> io::Result<()> {
        let separator = if std::mem::replace(&mut self.has_any, true) {
            ","
        } else {
            ""
        };
        write!(out, "{separator}\n{item}")
    }
}

pub(crate) fn line(value: &impl Serialize) -> io::Result<String> {
    Ok(escape_controls(serde_json::to_string(value)?))
}

pub(crate) fn indented(value: &impl Serialize) -> io::Result<String> {
    Ok(escape_controls(serde_json::to_string_pretty(value)?))
}

/// JSON lets the controls above ASCII stand raw, and a terminal obeys some of them.
pub(super) fn escape_controls(json: String) -> String {
    let is_raw = |c: char| c >= '\x7f' && crate::text::display::is_unprintable(c);
    if json.is_ascii() || !json.contains(is_raw) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if is_raw(c) {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

pub(crate) fn finding(
    record: &Record,
    Reviewed { finding, waiver }: Reviewed<'_>,
) -> io::Result<String> {
    #[derive(Serialize)]
    struct Located<'a> {
        path: &'a str,
        notice: Option<NoticeId>,
        #[serde(flatten)]
        finding: &'a Finding,
        waived: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        waiver: Option<&'a Waiver>,
    }
    line(&Located {
        path: &record.source.path,
        notice: record.id(),
        finding,
        waived: waiver.is_some(),
        waiver,
    })
}
