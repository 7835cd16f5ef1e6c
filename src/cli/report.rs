//! `report`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::batch;
use super::console::Stdout;
use super::exit::Ending;
use super::options::{ConsultedStore, GlobalOptions, Paths, ReviewOptions};
use crate::desk::DeskError;
use crate::desk::files::has_ending;
use crate::desk::store::atomic::{Staged, is_same_file};
use crate::documents::check::Detail;
use crate::domain::model::Record;
use crate::output::html;
use crate::text::display::printable;

/// Write a review page for compliance, as one HTML file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices report notices --output review.html")]
pub(super) struct ReportArgs {
    #[command(flatten)]
    paths: Paths,
    /// The page to write
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    review: ReviewOptions,
    #[command(flatten)]
    store: ConsultedStore,
}

pub(super) fn run(args: &ReportArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let review = args.review.start(&args.store, global)?;
    let mut readings = Vec::new();
    let keep = |reading| {
        readings.push(reading);
        Ok(())
    };
    let tally = batch::run(
        &review,
        &args.paths,
        Detail::Whole,
        |reading, _| reading.clone(),
        keep,
    )?;
    let records: Vec<&Record> = readings.iter().map(|reading| &reading.record).collect();
    let sources = records.iter().map(|record| Path::new(&record.source.path));
    if (sources.chain(review.inputs())).any(|input| is_same_file(input, &args.output)) {
        return Err(DeskError::file(&args.output)(
            "the report would replace one of its inputs; choose another --output",
        ));
    }
    if has_ending(
        &args.output,
        &["xlsx", "xls", "xlsm", "ods", "csv", "pdf", "docx"],
    ) {
        return Err(DeskError::file(&args.output)(
            "the report is a web page; give it a name that ends in .html",
        ));
    }
    if !readings.is_empty() {
        let states = review.desk.look_up(&records)?;
        let page = Staged::new(&args.output, |file| {
            html::write(
                file,
                &readings,
                &states,
                &review.waivers,
                review.unread_announcements(),
                tally,
            )
        });
        (page.and_then(Staged::publish)).map_err(DeskError::file(&args.output))?;
        let path = args.output.to_string_lossy();
        writeln!(out, "Wrote {}. {}", printable(&path), tally.summary())?;
    }
    review.warn_of_unused_waivers();
    Ok(batch::exit_with(&review, &tally))
}
