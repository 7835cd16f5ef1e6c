//! GitHub Actions workflow commands, which show as annotations on a pull request.

use super::full_message;
use crate::desk::waivers::Reviewed;
use crate::domain::model::{Record, Severity};
use crate::text::display::printable;

pub(crate) fn finding(record: &Record, reviewed: Reviewed<'_>) -> String {
    let (finding, is_waived) = (reviewed.finding, reviewed.waiver.is_some());
    let command = match finding.severity {
        Severity::Error if !is_waived => "error",
        Severity::Warning if !is_waived => "warning",
        _ => "notice",
    };
    let place = finding.place;
    let (line, end_line) = (place.line, place.end_line);
    // GitHub takes columns only within one line, and its end column is the last character's.
    let columns = if line == end_line {
        let last = (place.end_column - 1).max(place.column);
        format!(",col={},endColumn={last}", place.column)
    } else {
        String::new()
    };
    let remark = if is_waived { " (waived)" } else { "" };
    let title = format!("{}{remark}", finding.rule);
    let (file, message) = (property(&record.source.path), data(&full_message(reviewed)));
    format!(
        "::{command} file={file},line={line},endLine={end_line}{columns},title={title}::{message}\n"
    )
}

fn data(text: &str) -> String {
    let escaped = text.replace('%', "%25").replace('\r', "%0D");
    printable(&escaped.replace('\n', "%0A")).into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
