//! `announcements`.

use std::io::Write;
use std::path::PathBuf;

use super::console::{Stdout, complain};
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, Paths};
use crate::output::announcements::{self, AnnouncementRow};
use crate::text::display::count;

/// List the dividends that issuers' announcements declare
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices announcements sens --store events")]
pub(super) struct AnnouncementsArgs {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = AnnouncementsFormat::Table)]
    format: AnnouncementsFormat,
    /// Mark each special dividend for which this folder of records has no market notice
    #[arg(long, value_name = "DIR", env = "JSE_NOTICES_STORE")]
    store: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AnnouncementsFormat {
    /// Aligned columns
    Table,
    /// An object for each class of share in each announcement
    Jsonl,
    /// The same, as rows
    Csv,
}

pub(super) fn run(args: &AnnouncementsArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.consult(args.store.as_deref())?;
    let issuers = desk.read_issuers(&args.paths.paths);
    let mut exit = Exit::bad_input_if(!issuers.failures.is_empty());
    let mut rows: Vec<AnnouncementRow<'_>> = issuers
        .announcements
        .all()
        .iter()
        .map(AnnouncementRow::new)
        .collect();
    if args.store.is_some() {
        let (notices, is_whole) = desk.notices_on(&issuers.announcements)?;
        let marked = rows.into_iter().zip(notices);
        rows = marked
            .map(|(row, notice)| row.with_notice(notice))
            .collect();
        exit = exit.max(Exit::bad_input_if(!is_whole));
    }
    match args.format {
        AnnouncementsFormat::Table => announcements::table(&rows, out)?,
        AnnouncementsFormat::Jsonl => announcements::lines(&rows, out)?,
        AnnouncementsFormat::Csv => announcements::csv(&rows, out)?,
    }
    out.flush()?;

    for path in &issuers.silent {
        complain(
            "note",
            format_args!("{path}: no declared dividend was found"),
        );
    }
    let awaiting = rows.iter().filter(|row| row.awaits_notice()).count();
    if awaiting > 0 {
        let announcements = count(awaiting, "announcement");
        complain(
            "warning",
            format_args!("no market notice has come for the special dividend in {announcements}"),
        );
    }
    Ok(exit)
}
