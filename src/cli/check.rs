//! `check`.

use std::io::{self, Write};

use super::batch::{self, Batch};
use super::console::Stdout;
use super::exit::{Error, Exit};
use super::inputs::Paths;
use super::issuers::AnnouncementPaths;
use super::values::one_of;
use super::waivers::WaiverFile;
use crate::desk::waivers::Reviewed;
use crate::documents::check::Detail;
use crate::documents::read::Reading;
use crate::domain::calendar::Calendar;
use crate::domain::model::Severity;
use crate::output::tally::Tally;
use crate::output::{github, human, json, junit, sarif};

/// Cross-check notices and print the findings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices check notices --fail-on warning")]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Exit 1 on a finding this severe or worse
    #[arg(long, value_name = "SEVERITY", default_value = "error", value_parser = one_of(Severity::ALL, Severity::name))]
    fail_on: Severity,
    #[command(flatten)]
    waivers: WaiverFile,
    #[command(flatten)]
    announcements: AnnouncementPaths,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// With source lines and a summary
    Human,
    /// One array of findings
    Json,
    /// SARIF 2.1.0
    Sarif,
    /// A test case for each notice
    Junit,
    /// GitHub Actions annotations
    Github,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let waivers = args.waivers.load()?;
    let issuers = args.announcements.load(calendar);
    let batch = Batch {
        issuers: issuers.as_ref(),
        detail: Detail::Findings,
        ..Batch::new(calendar, &waivers)
    };
    let is_coloured = out.is_coloured;
    let tally = match args.format {
        Format::Human => lines(&batch, args, out, |reading, findings| {
            human::findings(reading, findings, is_coloured)
        })?,
        Format::Github => lines(&batch, args, out, |reading, findings| {
            let annotation = |&found| github::finding(&reading.record, found);
            findings.iter().map(annotation).collect()
        })?,
        Format::Json => array(&batch, args, out, ["[", "\n]\n"], |reading, findings| {
            let item = |&found| json::finding(&reading.record, found);
            findings.iter().map(item).collect()
        })?,
        Format::Sarif => array(
            &batch,
            args,
            out,
            [&sarif::opening(), sarif::CLOSING],
            |reading, findings| Ok(sarif::results(&reading.record, findings)),
        )?,
        Format::Junit => {
            let mut cases = Vec::new();
            let prepare = |reading: &Reading, findings: &[Reviewed<'_>]| {
                junit::case(&reading.record, findings, args.fail_on)
            };
            let tally = batch.run(args.paths.inputs(None), prepare, |case| {
                cases.push(case);
                Ok(())
            })?;
            junit::write(out, cases)?;
            tally
        }
    };
    if args.format == Format::Human {
        writeln!(out, "Checked {}", tally.summary())?;
        out.flush()?;
    } else {
        batch::mention_skipped(&tally);
    }
    batch.report_unused_waivers();
    Ok(batch
        .exit(&tally)
        .max(Exit::flagged_if(tally.worst() >= Some(args.fail_on))))
}

/// Prints the text of each notice's findings, one after another.
fn lines(
    batch: &Batch<'_>,
    args: &Args,
    out: &mut Stdout,
    render: impl Fn(&Reading, &[Reviewed<'_>]) -> String + Sync,
) -> Result<Tally, Error> {
    batch.run(args.paths.inputs(None), render, |text| {
        Ok(out.write_all(text.as_bytes())?)
    })
}

/// Prints the findings as the items of a JSON array.
fn array(
    batch: &Batch<'_>,
    args: &Args,
    out: &mut Stdout,
    [opening, closing]: [&str; 2],
    render: impl Fn(&Reading, &[Reviewed<'_>]) -> io::Result<Vec<String>> + Sync,
) -> Result<Tally, Error> {
    out.write_all(opening.as_bytes())?;
    let mut items = json::Items::default();
    let tally = batch.run(args.paths.inputs(None), render, |rendered| {
        Ok(rendered?
            .iter()
            .try_for_each(|item| items.write(out, item))?)
    })?;
    out.write_all(closing.as_bytes())?;
    Ok(tally)
}
