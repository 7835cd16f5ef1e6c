//! The command that moves each thing on, ready to be pasted.

use std::fmt;
use std::path::{Path, PathBuf};

use super::remedies::DEFAULT_STORE;
use crate::desk::clearance::Refusal;
use crate::desk::evening::{Cause, Doubt, MAIN_BOOK, Stop};
use crate::desk::files::display;
use crate::desk::register::Status;
use crate::desk::today::{NextStep, TodayItem};
use crate::desk::unsorted::UnsortedFile;
use crate::desk::{Desk, clock};
use crate::domain::share_terms::TermName;
use crate::text::display::shell_word;

/// One way past a stop.
pub(crate) struct Remedy {
    advice: String,
    command: Option<String>,
}

impl Remedy {
    fn advice(advice: impl Into<String>) -> Self {
        Self {
            advice: advice.into(),
            command: None,
        }
    }

    fn command(when: &str, command: String) -> Self {
        Self {
            advice: when.to_owned(),
            command: Some(command),
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.command {
            Some(command) => write!(f, "{}: {command}", self.advice),
            None => f.write_str(&self.advice),
        }
    }
}

fn command(words: &str, desk: &Desk) -> String {
    let store = (desk.store() != Path::new(DEFAULT_STORE))
        .then(|| format!(" --store {}", path(desk.store())));
    format!(
        "jse-notices {}{}",
        words.trim_end(),
        store.unwrap_or_default()
    )
}

/// A decision, signed by whoever is logged in.
fn decision(words: &str, reason: &str, desk: &Desk) -> String {
    let (by, reason) = (shell_word(&clock::login()), shell_word(reason));
    command(
        &format!("{} --by {by} --reason {reason}", words.trim_end()),
        desk,
    )
}

pub(crate) fn approve(id: &str, desk: &Desk) -> String {
    command(&format!("approve {id} --by NAME"), desk)
}

pub(crate) fn how_to_repair(desk: &Desk) -> String {
    format!(
        "Restore the journal from a backup if you can. Otherwise this joins up all that is left, and records that it did: {}",
        command("repair --by NAME --reason TEXT", desk)
    )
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
        TermName::Ratio => "--ratio OLD:NEW",
        TermName::NewUnderlying => "--new-underlying CODE",
        TermName::CloseOutPrice => "--close-out RAND",
        TermName::After => "--after NOTICE",
    };
    terms.iter().map(flag).collect::<Vec<_>>().join(" ")
}

/// A pasted command must never simply reaffirm terms that the later notice contradicts.
fn suggested_flags(
    Doubt {
        amounts, suggested, ..
    }: &Doubt,
) -> String {
    let special = match suggested.special_dividend {
        Some(amount) => Some(format!("--special {amount}")),
        None => (!amounts.is_empty()).then(|| flags(&[TermName::Special, TermName::Cash])),
    };
    let ldt = suggested.ldt.map(|day| format!("--ldt {day}"));
    let ex_date = suggested.ex_date.map(|day| format!("--ex-date {day}"));
    Vec::from_iter([special, ldt, ex_date].into_iter().flatten()).join(" ")
}

fn dismiss(file: &str, desk: &Desk) -> String {
    let words = format!("dismiss {}", path(Path::new(file)));
    decision(&words, "It changes no position", desk)
}

pub(crate) fn for_file(unsorted: &UnsortedFile, desk: &Desk) -> Vec<Remedy> {
    let otherwise = match unsorted.notice {
        Some(id) => {
            let terms = "--underlying CODE --ldt DATE --special RAND --cash RAND";
            Remedy::command(
                "If it does, give its terms",
                decision(&format!("confirm {id} {terms}"), "As the notice says", desk),
            )
        }
        None => Remedy::advice(
            "If it does, ingest the exchange's notice in a form that can be read, and then dismiss this",
        ),
    };
    vec![
        Remedy::command(
            "Look at it. If it changes no position",
            dismiss(&unsorted.file.path, desk),
        ),
        otherwise,
    ]
}

pub(crate) fn for_stop(stop: &Stop, announcements: &[PathBuf], desk: &Desk) -> Vec<Remedy> {
    let (notice, share) = (stop.notice, stop.share.as_deref().unwrap_or("CODE"));
    let confirm = |when: &str, flags: &str, reason: &str| {
        Remedy::command(
            when,
            decision(&format!("confirm {notice} {flags}"), reason, desk),
        )
    };
    let give = |when: &str| confirm(when, &flags(&stop.missing), "As the issuer declared");
    let set_aside = |when: &str| confirm(when, "--no-adjustment", "Positions stay as they are");
    let waive = |when: &str| {
        let findings = stop
            .findings
            .iter()
            .map(|(_, it)| format!(" --finding {}", it.id));
        let issuers = announcements
            .iter()
            .map(|it| format!(" --announcements {}", path(it)));
        let words = format!(
            "waive {notice}{}",
            String::from_iter(findings.chain(issuers))
        );
        Remedy::command(when, decision(&words, "Read, and the terms stand", desk))
    };
    let refusal = match &stop.cause {
        Cause::Refused(refusal) => refusal,
        Cause::NoClose(_) => {
            return vec![Remedy::advice(format!(
                "Give {share}'s official close in the prices file"
            ))];
        }
        Cause::Arithmetic(_) => {
            return vec![Remedy::advice("Check the close, and any confirmed amounts")];
        }
        Cause::OtherClose { book, .. } => {
            return vec![Remedy::advice(format!(
                "Give the same prices with --prices. If this close is the right one, first amend the book {book} with it"
            ))];
        }
        Cause::Applied(_) => {
            return vec![
                Remedy::advice(
                    "To correct that run, or to add a late notice to it, give --amend for its evening",
                ),
                Remedy::advice("If this is another book, name it with --book"),
            ];
        }
        Cause::SameShare(other) => {
            let reason = "In the issuer's order";
            return vec![
                confirm(
                    "If the other comes first",
                    &format!("--after {other}"),
                    reason,
                ),
                Remedy::command(
                    "If this one does",
                    decision(&format!("confirm {other} --after {notice}"), reason, desk),
                ),
                Remedy::advice("A change of code or a close-out comes last"),
            ];
        }
    };
    match refusal {
        Refusal::Manual(_) if stop.has_stated_terms => vec![
            confirm(
                "Read it. If its terms were read rightly",
                "--as-stated",
                "As the notice states",
            ),
            confirm(
                "Or give them",
                &flags(&[TermName::Ratio]),
                "As the issuer declared",
            ),
        ],
        Refusal::Incomplete(_) | Refusal::Manual(_) => {
            vec![
                give("Give its terms"),
                set_aside("Or, if positions stay as they are"),
            ]
        }
        Refusal::Disputed(_) => vec![give("Give the issuer's amount")],
        Refusal::OnHold(_) => vec![
            waive("If its terms do stand"),
            set_aside("If it does not go ahead"),
        ],
        Refusal::IssuerMismatch(_) => vec![
            waive("If the notice is right"),
            confirm(
                "If the issuer is right, add the terms that differ to",
                "",
                "As the issuer declared",
            ),
        ],
        Refusal::UnreadText(_) => vec![waive("If that changes nothing")],
        Refusal::NoAccount => {
            let words = format!("ingest {}", path(Path::new(&stop.source)));
            vec![Remedy::command("Read it again", command(&words, desk))]
        }
        Refusal::CalendarConflict(_) => vec![
            confirm(
                "Give the right dates",
                &flags(&[TermName::Ldt, TermName::ExDate]),
                "As the issuer declared",
            ),
            Remedy::advice("Or, for a new holiday, give --closures"),
        ],
        Refusal::OddClose(_) => vec![Remedy::advice(format!(
            "If the close is right, give --accept-close {share}"
        ))],
        Refusal::NotCurrent(_) => match stop.status {
            Status::InDoubt | Status::Current => {
                let (doubt, reason) = (stop.doubts.last(), "I have read the later notice");
                let flags = doubt.map(suggested_flags).unwrap_or_default();
                let mut ways = vec![
                    confirm(
                        "If it goes ahead, check these terms against the later notice",
                        &flags,
                        reason,
                    ),
                    set_aside("If it does not go ahead"),
                ];
                if doubt.is_some_and(|it| it.suggested.adjusts_nothing()) {
                    ways.reverse();
                }
                ways
            }
            Status::Conflict => Vec::new(),
            _ => vec![set_aside("Once you have read the later notice")],
        },
        _ => Vec::new(),
    }
}

pub(crate) fn for_item(item: &TodayItem, desk: &Desk) -> String {
    let (ldt, id) = (
        item.ldt.unwrap_or_default(),
        item.id.as_deref().unwrap_or_default(),
    );
    let book = item.book.as_deref().unwrap_or(MAIN_BOOK);
    let named = if book == MAIN_BOOK {
        String::new()
    } else {
        format!(" --book {}", shell_word(book))
    };
    let output = |what: &str| shell_word(&format!("{ldt}-{book}{what}"));
    let notice = item.notice.map(|id| id.to_string()).unwrap_or_default();
    let words = match &item.next {
        NextStep::Verify => "verify".to_owned(),
        NextStep::Dismiss => return dismiss(item.path.as_deref().unwrap_or_default(), desk),
        NextStep::Clear(stop) => match for_stop(stop, &[], desk)
            .into_iter()
            .find_map(|it| it.command)
        {
            Some(command) => return command,
            None => format!("list --ldt {ldt}"),
        },
        NextStep::Ingest if desk.settings().inbox.is_some() => "ingest".to_owned(),
        NextStep::Ingest => "ingest inbox".to_owned(),
        NextStep::Apply(last) => {
            let (prices, positions) = match last {
                Some(run) => (
                    path(run.inputs.prices.as_path()),
                    path(run.inputs.positions.as_path()),
                ),
                None if book == MAIN_BOOK => ("prices.csv".to_owned(), "book.csv".to_owned()),
                None => ("prices.csv".to_owned(), shell_word(&format!("{book}.csv"))),
            };
            format!(
                "apply --ldt {ldt}{named} --prices {prices} --positions {positions} --output {}",
                output("")
            )
        }
        NextStep::Amend(other) => {
            let prices = other.as_ref().map(|run| {
                format!(
                    " --prices {}",
                    path(&desk.kept_path(run, &run.inputs.prices))
                )
            });
            format!(
                "apply --ldt {ldt}{named} --amend{} --output {}",
                prices.unwrap_or_default(),
                output("-amended")
            )
        }
        // The name is left to be typed, so that nobody approves their own work by pasting.
        NextStep::Approve => return approve(id, desk),
        NextStep::History => format!("history {notice}"),
    };
    command(&words, desk)
}

/// One that starts with a hyphen would be taken for an option.
fn path(path: &Path) -> String {
    let shown = display(path);
    shell_word(&if shown.starts_with('-') && shown != "-" {
        format!("./{shown}")
    } else {
        shown
    })
}
