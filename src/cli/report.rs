//! `report`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::batch::Batch;
use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::inputs::Paths;
use super::issuers::AnnouncementPaths;
use super::values::DEFAULT_STORE;
use super::waivers::WaiverFile;
use crate::desk::confirmations::EffectiveTerms;
use crate::desk::store::Contents;
use crate::desk::store::atomic::{Staged, is_same_file};
use crate::documents::read::Reading;
use crate::domain::calendar::Calendar;
use crate::domain::model::Record;
use crate::output::html;
use crate::text::display::printable;

/// Write a review page for compliance, as one HTML file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices report notices --output review.html")]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// The page to write
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    waivers: WaiverFile,
    #[command(flatten)]
    announcements: AnnouncementPaths,
    /// The store whose confirmations and runs to show [default: events, if there is one]
    #[arg(long, value_name = "DIR")]
    store: Option<PathBuf>,
}

pub(super) fn run(
    args: &Args,
    calendar: &Calendar,
    closures: Option<&Path>,
    out: &mut Stdout,
) -> Result<Exit, Error> {
    let waivers = args.waivers.load()?;
    let issuers = args.announcements.load(calendar);
    let batch = Batch {
        issuers: issuers.as_ref(),
        ..Batch::new(calendar, &waivers)
    };
    let mut readings = Vec::new();
    let tally = batch.run(
        args.paths.inputs(None),
        |reading, _| Reading::clone(reading),
        |reading| {
            readings.push(reading);
            Ok(())
        },
    )?;
    let sources = readings
        .iter()
        .map(|reading| PathBuf::from(&reading.record.source.path));
    let announcements = issuers.iter().flat_map(|issuers| &issuers.files);
    if sources
        .chain(args.waivers.waivers.clone())
        .chain(closures.map(Path::to_owned))
        .chain(announcements.map(|file| PathBuf::from(&file.path)))
        .any(|input| is_same_file(&input, &args.output))
    {
        return Err(Error::file(&args.output)(
            "the report would replace one of its inputs; choose another --output",
        ));
    }
    if !readings.is_empty() {
        let store = args.store.as_deref().unwrap_or(Path::new(DEFAULT_STORE));
        let contents = if args.store.is_some() || store.is_dir() {
            Contents::load(store, calendar)?
        } else {
            Contents::default()
        };
        for failure in &contents.failures {
            complain("warning", failure);
        }
        let register = contents.register();
        let remarks = |record: &Record| {
            EffectiveTerms::new(record, &contents.confirmations)
                .all_remarks(&register, &contents.runs)
        };
        let page = Staged::new(&args.output, |file| {
            html::write(file, &readings, &waivers, tally, remarks)
        });
        page.and_then(Staged::publish)
            .map_err(Error::file(&args.output))?;
        writeln!(
            out,
            "Wrote {}. {}",
            printable(&args.output.to_string_lossy()),
            tally.summary()
        )?;
    }
    batch.report_unused_waivers();
    Ok(batch.exit(&tally))
}
