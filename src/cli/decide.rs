//! `waive`, `dismiss`, `approve`, `reject` and `repair`: each adds a person's decision to the journal.

use std::io::Write;
use std::path::PathBuf;

use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, SignatureOptions, StoreOption};
use crate::desk::Desk;
use crate::desk::decisions::{Signature, WaiveRequest};
use crate::desk::journal::JournalEntry;
use crate::output::{history, next};
use crate::text::display::printable;

/// Accept findings of a stored notice, with a name and a reason
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices waive 2024-904 --finding ID --by Compliance --reason \"It changes nothing\"\n  \
                  jse-notices waive --from waivers.yaml --by Compliance --reason \"From the review page\""
)]
pub(super) struct WaiveArgs {
    /// The number of a stored notice, or its record
    #[arg(required_unless_present = "from", requires = "finding")]
    notice: Option<PathBuf>,
    /// The id of a finding, as `check` shows it; may be repeated
    #[arg(long, value_name = "ID", num_args = 1.., value_delimiter = ',')]
    finding: Vec<String>,
    /// Accept the wording of these unread sentences in every notice
    #[arg(long)]
    any_notice: bool,
    /// The announcements that a finding against the issuer comes from; may be repeated
    #[arg(long, value_name = "PATH")]
    announcements: Vec<PathBuf>,
    /// Take in a waiver file instead
    #[arg(long, value_name = "FILE", conflicts_with_all = ["notice", "finding", "any_notice"])]
    from: Option<PathBuf>,
    #[command(flatten)]
    signed: SignatureOptions,
}

/// Say that a file which could not be sorted changes no position
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices dismiss inbox/scan.pdf --by \"Ops desk\" --reason \"A signed leave form\""
)]
pub(super) struct DismissArgs {
    /// The file, as `ingest` or `today` names it
    file: PathBuf,
    #[command(flatten)]
    signed: SignatureOptions,
}

/// Agree with another person's decision or run
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices approve 9c0d1e2f3a4b --by Compliance")]
pub(super) struct ApproveArgs {
    /// Its id, as `today` or `history` shows it
    id: String,
    /// Who agrees
    #[arg(long, value_name = "NAME")]
    by: String,
    /// A remark
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    #[command(flatten)]
    store: StoreOption,
}

/// Turn down a decision that waits for approval
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices reject 9c0d1e2f3a4b --by Compliance --reason \"The issuer says 95 cents\""
)]
pub(super) struct RejectArgs {
    /// Its id, as `today` or `history` shows it
    id: String,
    #[command(flatten)]
    signed: SignatureOptions,
}

/// Make one sound journal from what is left of a damaged one
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices repair --by \"Ops desk\" --reason \"The drive made a conflict copy\""
)]
pub(super) struct RepairArgs {
    #[command(flatten)]
    signed: SignatureOptions,
}

pub(super) fn waive(args: &WaiveArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    let entry = match &args.notice {
        Some(notice) => {
            let request = WaiveRequest {
                is_for_any_notice: args.any_notice,
                announcements: args.announcements.clone(),
                ..WaiveRequest::new(desk.number_of(notice)?, &args.finding)
            };
            desk.waive(&request, signature)?
        }
        None => desk.waive_from(args.from.clone().unwrap_or_default(), signature)?,
    };
    show(&entry, &desk, out)
}

pub(super) fn dismiss(args: &DismissArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    show(&desk.dismiss(&args.file, signature)?, &desk, out)
}

pub(super) fn approve(args: &ApproveArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.open(&args.store.store)?;
    let signature = Signature::new(&args.by, args.reason.as_deref().unwrap_or_default());
    show(&desk.approve(&args.id, signature)?, &desk, out)
}

pub(super) fn reject(args: &RejectArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    show(&desk.reject(&args.id, signature)?, &desk, out)
}

pub(super) fn repair(args: &RepairArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    show(&desk.repair(signature)?, &desk, out)
}

fn show(entry: &JournalEntry, desk: &Desk, out: &mut Stdout) -> Ending {
    writeln!(out, "{}", printable(&history::describe(entry)))?;
    show_recorded(&entry.id, entry.needs_approval, desk, out)
}

/// The entry's id, and whether a second person is wanted.
pub(super) fn show_recorded(
    id: &str,
    needs_approval: bool,
    desk: &Desk,
    out: &mut Stdout,
) -> Ending {
    write!(out, "Recorded as {id}.")?;
    if needs_approval {
        write!(
            out,
            " A second person must approve it: {}",
            printable(&next::approve(id, desk))
        )?;
    }
    writeln!(out)?;
    Ok(Exit::Done)
}
