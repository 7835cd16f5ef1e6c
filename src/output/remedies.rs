//! The desk's errors in words, each with the flag that settles it.

use std::collections::BTreeSet;

use crate::desk::book::Remedy;
use crate::desk::clearance::Refusal;
use crate::desk::one_notice::Refused;
use crate::desk::{Desk, DeskError};
use crate::domain::model::{Dividend, Outcome};

/// Where records are kept unless `--store` says otherwise.
pub(crate) const DEFAULT_STORE: &str = "events";

/// A line for each problem.
pub(crate) fn problems(error: &DeskError) -> Vec<String> {
    match error {
        DeskError::Book { path, error } => {
            let remedy = error.remedy.map_or("", book_remedy);
            let line = |problem| format!("{}: {problem}{remedy}", path.display());
            error.problems().into_iter().map(line).collect()
        }
        DeskError::Damaged(failures) => {
            let each = failures.iter().map(ToString::to_string);
            each.chain([error.to_string()]).collect()
        }
        _ => vec![error.to_string()],
    }
}

const fn book_remedy(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::NameColumn => "; say which is which with --column ROLE=HEADING",
        Remedy::NameSheet => "; name each sheet to read with --sheet",
        Remedy::NameEither => {
            "; name its columns with --column ROLE=HEADING, or each sheet to read with --sheet"
        }
        Remedy::RowsAddUp => ", or give --rows-add-up if every such row is a position",
        Remedy::NoDate => ", or give --column date= if that is not the day of the positions",
    }
}

/// The error, with the way past it if `factors` or `adjust` has refused a notice.
pub(crate) fn advised(error: DeskError, desk: &Desk) -> DeskError {
    match error {
        DeskError::Refused(refused) => DeskError::file(&refused.path)(advice(&refused, desk)),
        other => other,
    }
}

fn advice(
    Refused {
        record,
        refusal,
        findings,
        ..
    }: &Refused,
    desk: &Desk,
) -> String {
    match (refusal, record.findings.first()) {
        (Refusal::NoEvent, Some(cause)) if record.outcome == Outcome::NotANotice => {
            cause.message.clone()
        }
        (Refusal::Disputed(disputed), _) => {
            let flag = |dividend: &Dividend| match dividend {
                Dividend::Special => "--special",
                Dividend::Cash => "--cash",
            };
            let flags = Vec::from_iter(disputed.iter().map(flag)).join(" and ");
            format!("{refusal}; confirm the amount and give it in rand with {flags}")
        }
        (Refusal::OnHold(_), _) => {
            let holds = findings.iter().filter(|(_, finding)| finding.is_hold());
            let files: BTreeSet<&str> = holds.map(|(path, _)| path.as_str()).collect();
            format!(
                "{refusal}; if its terms do stand, fill in the waiver that `jse-notices waivers {}` prints, and \
                 give that file with --waivers",
                Vec::from_iter(files).join(" ")
            )
        }
        (Refusal::NotCurrent(standing), _) => desk.in_store(standing),
        (Refusal::CalendarConflict(_), _) => {
            "its dates do not fit the calendar; confirm the ex-date and give it with --ex-date"
                .to_owned()
        }
        _ => refusal.to_string(),
    }
}
