//! `announcements`.

use std::io::Write;
use std::path::PathBuf;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::inputs::Paths;
use super::issuers::Issuers;
use crate::desk::store::Contents;
use crate::domain::calendar::Calendar;
use crate::output::announcements::{self, AnnouncementRow};
use crate::text::display::count;

/// List the dividends that issuers' announcements declare
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices announcements sens --store events")]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Mark each special dividend for which this folder of records has no market notice
    #[arg(long, value_name = "DIR")]
    store: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Aligned columns
    Table,
    /// An object for each class of share in each announcement
    Jsonl,
    /// The same, as rows
    Csv,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let load = |store| Contents::load(store, calendar);
    let contents = args.store.as_deref().map(load).transpose()?;
    let issuers = Issuers::read(&args.paths, args.store.as_deref(), calendar);
    let mut exit = issuers.exit();
    let mut rows: Vec<AnnouncementRow<'_>> = issuers
        .announcements
        .all()
        .iter()
        .map(AnnouncementRow::new)
        .collect();
    if let Some(contents) = &contents {
        let notices = contents.notices_on(&issuers.announcements);
        rows = rows
            .into_iter()
            .zip(notices)
            .map(|(row, notice)| row.with_notice(notice))
            .collect();
        for failure in &contents.failures {
            complain("error", failure);
            exit = Exit::BadInput;
        }
    }
    match args.format {
        Format::Table => announcements::table(&rows, out)?,
        Format::Jsonl => announcements::lines(&rows, out)?,
        Format::Csv => announcements::csv(&rows, out)?,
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
