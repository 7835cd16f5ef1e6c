//! What stops an evening, each with the command that clears it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::console::{complain, say};
use super::values::DEFAULT_STORE;
use crate::desk::clearance::Refusal;
use crate::desk::confirmations::Term;
use crate::desk::evening::{Cause, Stop};
use crate::desk::versions::standing::Status;
use crate::output::human;

pub(super) fn report(stop: &Stop, store: &Path, announcements: &[PathBuf]) {
    let share = stop.share.as_ref().map(|share| format!(" ({share})"));
    let cause = match &stop.cause {
        Cause::Refused(refusal) if !stop.findings.is_empty() => refusal.headline(),
        cause => cause.to_string(),
    };
    let (notice, share) = (stop.notice, share.unwrap_or_default());
    complain("error", format_args!("{notice}{share}: {cause}"));
    for (path, finding) in &stop.findings {
        say(format_args!("  {}", human::brief(path, finding)));
    }
    for remedy in remedies(stop, store, announcements) {
        say(format_args!("  - {remedy}"));
    }
}

/// The options of `confirm` that give these terms.
pub(super) fn flags(terms: &[Term]) -> String {
    let flag = |term: &Term| match term {
        Term::Underlying => "--underlying CODE",
        Term::Ldt => "--ldt DATE",
        Term::ExDate => "--ex-date DATE",
        Term::Special => "--special RAND",
        Term::Cash => "--cash RAND",
        Term::PositionFactor => "--position-factor F",
        Term::StrikeFactor => "--strike-factor F",
    };
    terms.iter().map(flag).collect::<Vec<_>>().join(" ")
}

fn remedies(stop: &Stop, store: &Path, announcements: &[PathBuf]) -> Vec<String> {
    let store = if store == Path::new(DEFAULT_STORE) {
        String::new()
    } else {
        format!(" --store {}", quoted(&store.to_string_lossy()))
    };
    let confirm = |when: &str, flags: &str| {
        let terms = format!("{} {flags}", stop.notice);
        let terms = terms.trim_end();
        format!("{when}: jse-notices confirm {terms} --by NAME --reason TEXT{store}")
    };
    let set_aside = |when: &str| confirm(when, "--no-adjustment");
    let waive = |when: &str| {
        let files: BTreeSet<String> = stop.findings.iter().map(|(path, _)| quoted(path)).collect();
        let options = (announcements.iter())
            .map(|path| format!("--announcements {}", quoted(&path.to_string_lossy())));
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
            quoted(&stop.source)
        )],
        Refusal::CalendarConflict(_) => vec![
            confirm("Give the right dates", &flags(&[Term::Ldt, Term::ExDate])),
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

/// A path as a shell needs it.
fn quoted(path: &str) -> String {
    if (path.chars()).all(|c| c.is_alphanumeric() || "/._-:".contains(c)) {
        path.to_owned()
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}
