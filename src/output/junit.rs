//! JUnit XML, with a test case for each notice.

use std::io::{self, Write};

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::full_message;
use crate::desk::waivers::Reviewed;
use crate::domain::model::{Outcome, Record, Severity};
use crate::text::display::printable;

/// It fails if the notice has an open finding at or above `fail_on`. Its other findings are its output.
pub(crate) fn case(record: &Record, findings: &[Reviewed<'_>], fail_on: Severity) -> TestCase {
    let path = printable(&record.source.path);
    let describe = |findings: &[Reviewed<'_>]| {
        let lines = findings.iter().map(|&reviewed| {
            let finding = reviewed.finding;
            format!(
                "{path}:{}:{}: {}[{}]: {}\n",
                finding.place.line,
                finding.place.column,
                finding.severity,
                finding.rule,
                full_message(reviewed)
            )
        });
        lines.collect::<String>()
    };
    let (failing, passing): (Vec<Reviewed<'_>>, Vec<_>) = findings
        .iter()
        .partition(|reviewed| reviewed.waiver.is_none() && reviewed.finding.severity >= fail_on);

    let mut status = TestCaseStatus::success();
    if let Some(first) = failing.first() {
        status = TestCaseStatus::non_success(if record.outcome == Outcome::Unreadable {
            NonSuccessKind::Error
        } else {
            NonSuccessKind::Failure
        });
        status
            .set_type(first.finding.rule.name())
            .set_message(&*printable(&first.finding.message))
            .set_description(describe(&failing));
    }
    let mut case = TestCase::new(
        record
            .id()
            .map_or(path.to_string(), |id| format!("{id} ({path})")),
        status,
    );
    case.set_classname("jse-notices");
    if !passing.is_empty() {
        case.set_system_out(describe(&passing));
    }
    case
}

pub(crate) fn write(out: &mut dyn Write, cases: Vec<TestCase>) -> io::Result<()> {
    let mut suite = TestSuite::new("notices");
    suite.add_test_cases(cases);
    let mut report = Report::new("jse-notices");
    report.add_test_suite(suite);
    // Jenkins' schema has no such count on the outermost element.
    let xml = report.to_string().map_err(io::Error::other)?;
    out.write_all(xml.replacen(" skipped=\"0\"", "", 1).as_bytes())
}
