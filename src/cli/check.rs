//! `check`.

use std::io::{self, Write};

use super::batch;
use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::options::{ConsultedStore, GlobalOptions, Paths, ReviewOptions, one_of};
use crate::desk::DeskError;
use crate::desk::review::Review;
use crate::desk::waivers::Reviewed;
use crate::documents::check::Detail;
use crate::documents::read::Reading;
use crate::domain::model::Severity;
use crate::output::tally::Tally;
use crate::output::{github, human, json, junit, sarif};

/// Cross-check notices and print the findings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices check notices --fail-on warning")]
pub(super) struct CheckArgs {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = CheckFormat::Human)]
    format: CheckFormat,
    /// Exit 1 on a finding this severe or worse
    #[arg(long, value_name = "SEVERITY", default_value = "error", value_parser = one_of(Severity::ALL, Severity::name))]
    fail_on: Severity,
    #[command(flatten)]
    review: ReviewOptions,
    #[command(flatten)]
    store: ConsultedStore,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum CheckFormat {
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

pub(super) fn run(args: &CheckArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let review = args.review.start(&args.store, global)?;
    let is_coloured = out.is_coloured;
    let tally = match args.format {
        CheckFormat::Human => lines(&review, args, out, |reading, findings| {
            human::findings(reading, findings, is_coloured)
        })?,
        CheckFormat::Github => lines(&review, args, out, |reading, findings| {
            let annotation = |&found| github::finding(&reading.record, found);
            findings.iter().map(annotation).collect()
        })?,
        CheckFormat::Json => array(&review, args, out, ["[", "\n]\n"], |reading, findings| {
            let item = |&found| json::finding(&reading.record, found);
            findings.iter().map(item).collect()
        })?,
        CheckFormat::Sarif => array(
            &review,
            args,
            out,
            [&sarif::opening(), sarif::CLOSING],
            |reading, findings| Ok(sarif::results(&reading.record, findings)),
        )?,
        CheckFormat::Junit => {
            let mut cases = Vec::new();
            let prepare = |reading: &Reading, findings: &[Reviewed<'_>]| {
                junit::case(&reading.record, findings, args.fail_on)
            };
            let tally = batch::run(&review, &args.paths, Detail::Findings, prepare, |case| {
                cases.push(case);
                Ok(())
            })?;
            junit::write(out, cases)?;
            tally
        }
    };
    if args.format == CheckFormat::Human {
        writeln!(out, "Checked {}", tally.summary())?;
        out.flush()?;
    } else {
        batch::mention_skipped(&tally);
    }
    review.warn_of_unused_waivers();
    Ok(
        batch::exit_with(&review, &tally)
            .max(Exit::flagged_if(tally.worst() >= Some(args.fail_on))),
    )
}

/// Prints the text of each notice's findings, one after another.
fn lines(
    review: &Review,
    args: &CheckArgs,
    out: &mut Stdout,
    render: impl Fn(&Reading, &[Reviewed<'_>]) -> String + Sync,
) -> Result<Tally, DeskError> {
    batch::run(review, &args.paths, Detail::Findings, render, |text| {
        Ok(out.write_all(text.as_bytes())?)
    })
}

/// Prints the findings as the items of a JSON array.
fn array(
    review: &Review,
    args: &CheckArgs,
    out: &mut Stdout,
    [opening, closing]: [&str; 2],
    render: impl Fn(&Reading, &[Reviewed<'_>]) -> io::Result<Vec<String>> + Sync,
) -> Result<Tally, DeskError> {
    out.write_all(opening.as_bytes())?;
    let mut items = json::Items::default();
    let tally = batch::run(review, &args.paths, Detail::Findings, render, |rendered| {
        Ok(rendered?
            .iter()
            .try_for_each(|item| items.write(out, item))?)
    })?;
    out.write_all(closing.as_bytes())?;
    Ok(tally)
}
