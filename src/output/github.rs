//! GitHub Actions workflow commands, which show as annotations on a pull request.

use super::full_message;
use crate::desk::waivers::Reviewed;
use crate::domain::model::{Place, Record, Severity};
use crate::text::display::printable;

pub(crate) fn finding(record: &Record, reviewed: Reviewed<'_>) -> String {
    let (finding, is_waived) = (reviewed.finding, reviewed.waiver.is_some());
    let command = match finding.severity {
        Severity::Error if !is_waived => "error",
        Severity::Warning if !is_waived => "warning",
        _ => "notice",
    };
    let Place {
        line,
        column,
        end_line,
        end_column,
        ..
    } = finding.place;
    // GitHub takes columns only within one line, and counts the last one in.
    let columns = if line == end_line {
        format!(",col={column},endColumn={}", (end_column - 1).max(column))
    } else {
        String::new()
    };
    let title = format!(
        "{}{}",
        finding.rule,
        if is_waived { " (waived)" } else { "" }
    );
    let (file, message) = (property(&record.source.path), data(&full_message(reviewed)));
    format!(
        "::{command} file={file},line={line},endLine={end_line}{columns},title={title}::{message}\n"
    )
}

fn data(text: &str) -> String {
    printable(
        &text
            .replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A"),
    )
    .into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
