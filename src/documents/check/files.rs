//! Rules on files that give no notice.

use super::explanation::Explanation;
use crate::domain::model::{Finding, Outcome, Place, Record, Rule, Source};

pub(super) const UNREADABLE_FILE: Explanation = Explanation {
    summary: "The file cannot be read.",
    detail: "It is a scan, password-protected, cut off, damaged, past a limit, or could not be opened. The message \
             names the cause. Nothing in it has been checked.",
    example: "(a PDF that holds only a photograph of the notice)",
    advice: "Follow the message, which usually means fetching the exchange's own file again. This finding cannot be \
             waived.",
};

pub(super) const NOT_A_NOTICE: Explanation = Explanation {
    summary: "The file is no JSE market notice.",
    detail: "It is readable, and has no notice number of its own. Or it is a query, a reply or another body's notice.",
    example: "Minutes of the desk meeting",
    advice: "If it is a notice, save it again with its header. Otherwise move it out of the folder.",
};

pub(crate) fn unreadable(source: Source, cause: impl ToString) -> Record {
    with_finding(
        source,
        Outcome::Unreadable,
        Finding::new(Rule::UnreadableFile, Place::START, cause.to_string()),
    )
}

pub(crate) fn not_a_notice(source: Source, is_empty: bool) -> Record {
    let why = if is_empty {
        "it is empty"
    } else {
        "it gives itself no notice number"
    };
    let finding = Finding::new(
        Rule::NotANotice,
        Place::START,
        format!("this is no JSE market notice: {why}"),
    );
    with_finding(source, Outcome::NotANotice, finding)
}

fn with_finding(source: Source, outcome: Outcome, finding: Finding) -> Record {
    let mut record = Record::new(source, outcome);
    record.findings.push(finding);
    record.identify_findings();
    record
}
