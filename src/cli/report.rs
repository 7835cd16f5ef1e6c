//! `report`.

use std::io::Write;
use std::path::PathBuf;

use super::batch::{self, Batch};
use super::console::Stdout;
use super::exit::{Error, Exit};
use super::inputs::Paths;
use super::waivers::WaiverFile;
use crate::calendar::Calendar;
use crate::read::Reading;
use crate::render::{html, printable};
use crate::store::atomic::{Staged, is_same_file};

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
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let waivers = args.waivers.load()?;
    let batch = Batch::new(calendar, &waivers);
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
    if sources
        .chain(args.waivers.waivers.clone())
        .any(|input| is_same_file(&input, &args.output))
    {
        return Err(Error::file(&args.output)(
            "the report would replace one of its inputs; choose another --output",
        ));
    }
    if !readings.is_empty() {
        let page = Staged::new(&args.output, |file| {
            html::write(file, &readings, &waivers, tally)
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
    Ok(batch::exit(&tally))
}
