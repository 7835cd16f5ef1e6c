//! What stops a command, with the flag or the command that clears it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::desk::book::Remedy;
use crate::desk::clearance::Refusal;
use crate::desk::evening::{Cause, Stop};
use crate::desk::one_notice::Refused;
use crate::desk::register::Status;
use crate::desk::{Desk, DeskError};
use crate::domain::model::{Dividend, Outcome};
use crate::domain::share_terms::TermName;
use crate::text::display::shell_word;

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

/// The notice, its share and the cause, without the findings behind it.
pub(crate) fn headline(stop: &Stop) -> String {
    let share = stop.share.as_ref().map(|share| format!(" ({share})"));
    let cause = match &stop.cause {
        Cause::Refused(refusal) if !stop.findings.is_empty() => refusal.headline(),
        cause => cause.to_string(),
    };
    format!("{}{}: {cause}", stop.notice, share.unwrap_or_default())
}

/// The options of `confirm` that give these terms.
pub(crate) fn flags(terms: &[TermName]) -> String {
    let flag = |term: &TermName| match term {
        TermName::Underlying => "--underlying CODE",
        TermName::Ldt => "--ldt DATE",
        TermName::ExDate => "--ex-date DATE",
        TermName::Special => "--special RAND",
        TermName::Cash => "--cash RAND",
        TermName::PositionFactor => "--position-factor F",
        TermName::StrikeFactor => "--strike-factor F",
    };
    terms.iter().map(flag).collect::<Vec<_>>().join(" ")
}

pub(crate) fn of(stop: &Stop, store: &Path, announcements: &[PathBuf]) -> Vec<String> {
    let store = if store == Path::new(DEFAULT_STORE) {
        String::new()
    } else {
        format!(" --store {}", shell_word(&store.to_string_lossy()))
    };
    let confirm = |when: &str, flags: &str| {
        let terms = format!("{} {flags}", stop.notice);
        let terms = terms.trim_end();
        format!("{when}: jse-notices confirm {terms} --by NAME --reason TEXT{store}")
    };
    let set_aside = |when: &str| confirm(when, "--no-adjustment");
    let waive = |when: &str| {
        let files: BTreeSet<String> = stop
            .findings
            .iter()
            .map(|(path, _)| shell_word(path))
            .collect();
        let options = (announcements.iter())
            .map(|path| format!("--announcements {}", shell_word(&path.to_string_lossy())));
        let files = Vec::from_iter(files.into_iter().chain(options)).join(" ");
        format!(
            "{when}, fill in what `jse-notices waivers {files} --fail-on warning` prints, and give --waivers"
        )
    };
    let share = stop.share.as_deref().unwrap_or("CODE");
    let refusal = match &stop.cause {
        Cause::Refused(refusal) => refusal,
        Cause::NoClose(_) => {
            return vec![format!("Give {share}'s official close in the prices file")];
        }
        Cause::Arithmetic(_) => {
            return vec!["Check the close, and any confirmed amounts".to_owned()];
        }
        Cause::Applied(_) => {
            return vec![
                format!("To book only the evening's other events, give --skip-applied {}", stop.notice),
                "If this book has not been adjusted for it, and its entries are not posted, give --again".to_owned(),
            ];
        }
        Cause::SameShare(_) => {
            return vec![set_aside(
                "Confirm the other with the factors of both, and then",
            )];
        }
    };
    match refusal {
        Refusal::Incomplete(_) | Refusal::Manual(_) => vec![
            confirm("Give its terms", &flags(&stop.missing)),
            set_aside("Or, if positions stay as they are"),
        ],
        Refusal::Disputed(_) => vec![confirm("Give the issuer's amount", &flags(&stop.missing))],
        Refusal::OnHold(_) => vec![
            waive("If its terms do stand"),
            set_aside("If it does not go ahead"),
        ],
        Refusal::IssuerMismatch(_) => vec![
            confirm("If the issuer is right, give the terms that differ to", ""),
            waive("If the notice is right"),
        ],
        Refusal::UnreadText(_) => vec![waive("If that changes nothing")],
        Refusal::NoAccount => vec![format!(
            "Read it again: jse-notices ingest {}{store}",
            shell_word(&stop.source)
        )],
        Refusal::CalendarConflict(_) => vec![
            confirm(
                "Give the right dates",
                &flags(&[TermName::Ldt, TermName::ExDate]),
            ),
            "Or, for a new holiday, give --closures".to_owned(),
        ],
        Refusal::OddClose(_) => vec![format!(
            "If the close is right, give --accept-close {share}"
        )],
        Refusal::NotCurrent(_) => match stop.status {
            Status::InDoubt | Status::Current => vec![
                confirm("If it goes ahead, add any changed terms to", ""),
                set_aside("If it does not"),
            ],
            Status::Conflict => Vec::new(),
            _ => vec![set_aside("Once you have read the later notice")],
        },
        _ => Vec::new(),
    }
}
