//! `apply`, `void` and `reissue`.

use std::io::Write;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::console::{Stdout, complain, complain_of, say};
use super::decide::show_recorded;
use super::exit::{Ending, Exit};
use super::layout::{LayoutArgs, PriceLayoutArgs, allocations};
use super::options::{GlobalOptions, ReviewOptions, SignatureOptions, StoreOption, date, rounding};
use crate::desk::book::Allocation;
use crate::desk::evening::{Applied, ApplyRequest, Booked, RunKind, Stopped, VoidRequest};
use crate::desk::files::display;
use crate::desk::{Desk, DeskError};
use crate::domain::engine::StrikeRounding;
use crate::domain::model::NoticeId;
use crate::output::{human, next, results, working};
use crate::text::display::{count, printable};

/// Adjust a book for every stored event of one evening, and keep a record of it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices apply --ldt today --prices closes.csv --positions book.csv --output tonight\n  \
                  jse-notices apply --ldt 2024-05-28 --amend --prices right-closes.csv --output correction"
)]
pub(super) struct ApplyArgs {
    /// The last day to trade
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: NaiveDate,
    /// The book's name [default: main]
    #[arg(long, value_name = "NAME")]
    book: Option<String>,
    /// That day's official closes, in rand or, where the heading says so, in cents
    #[arg(long, value_name = "FILE", required_unless_present = "amend")]
    prices: Option<PathBuf>,
    /// The book at that day's close
    #[arg(long, value_name = "FILE", required_unless_present = "amend")]
    positions: Option<PathBuf>,
    /// The folder for adjusted.csv, bookings.csv, adjustment.xlsx and run.yaml
    #[arg(long, short, value_name = "DIR", required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// Say what would be booked, or all that stops it, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Book the difference between what should stand and what was booked. The files default to those of the run
    #[arg(long, conflicts_with_all = ["again", "skip_applied"])]
    amend: bool,
    /// Who answers for the run [default: whoever is logged in]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
    /// Why it is made
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    #[command(flatten)]
    store: StoreOption,
    #[command(flatten)]
    review: ReviewOptions,
    /// This share's close is right, however far from the notice's; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    accept_close: Vec<String>,
    /// Go ahead although an event was applied to the book main before. --book and --amend are safer
    #[arg(long, conflicts_with = "book")]
    again: bool,
    /// Leave out a notice that was applied before, so that a late one is booked alone; may be repeated
    #[arg(long, value_name = "NOTICE", value_delimiter = ',')]
    skip_applied: Vec<NoticeId>,
    /// How whole contracts come out of the factor [default: pooled]
    #[arg(long, value_name = "WAY", value_parser = allocations())]
    allocation: Option<Allocation>,
    /// How a new strike comes to a whole cent: to the nearest, halves up, or down [default: nearest]
    #[arg(long, value_name = "WAY", value_parser = rounding())]
    strike_rounding: Option<StrikeRounding>,
    #[command(flatten)]
    layout: LayoutArgs,
    #[command(flatten)]
    price_layout: PriceLayoutArgs,
}

/// Reverse all that was booked for one evening and book
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices void --ldt 2024-05-28 --output reversal --by \"Ops desk\" --reason \"The wrong book\""
)]
pub(super) struct VoidArgs {
    /// The last day to trade
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: NaiveDate,
    /// The book's name [default: main]
    #[arg(long, value_name = "NAME")]
    book: Option<String>,
    /// The folder for bookings.csv and run.yaml
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    /// The book as it was booked, where the store has not kept the run's files
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    #[command(flatten)]
    signed: SignatureOptions,
}

/// Write a run's results again, with the same booking ids
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices reissue 9c0d1e2f3a4b --output tonight")]
pub(super) struct ReissueArgs {
    /// The run's id, as `history` shows it
    id: String,
    /// The folder for its results
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    store: StoreOption,
}

pub(super) fn run(args: &ApplyArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let request = ApplyRequest {
        ldt: args.ldt,
        book: args.book.clone(),
        prices: args.prices.clone(),
        positions: args.positions.clone(),
        output: args.output.clone().unwrap_or_default(),
        is_amendment: args.amend,
        layout: args.layout.layout(),
        price_layout: args.price_layout.layout(),
        allocation: args.allocation,
        strike_rounding: args.strike_rounding,
        waivers: args.review.waivers.clone(),
        announcements: args.review.announcements.clone(),
        accepted_closes: args.accept_close.clone(),
        is_again: args.again,
        skipped: args.skip_applied.clone(),
        by: args.by.clone(),
        reason: args.reason.clone(),
        previewed: None,
    };
    let desk = match global.open(&args.store.store) {
        Ok(desk) => desk,
        Err(error) => return refuse(error),
    };
    match if args.dry_run {
        desk.preview(&request)
    } else {
        desk.apply(&request)
    } {
        Ok(Applied::NothingDue(passed_over)) => {
            working::write_lines(out, "Passed over", passed_over)?;
            writeln!(
                out,
                "Nothing is due on {}, and nothing was written.",
                args.ldt
            )?;
        }
        Ok(Applied::NothingToAmend(run)) => {
            writeln!(
                out,
                "What run {} booked is what should stand, and nothing was written.",
                run.id
            )?;
        }
        Ok(Applied::Booked(booked)) => {
            working::write_run(out, &booked.run, &booked.summary)?;
            if args.dry_run {
                results::write_preview(&booked, out)?;
                writeln!(
                    out,
                    "This would book {}. Nothing was written.",
                    count(booked.corrections.len(), "line")
                )?;
            } else {
                show_booked(&booked, &request.output, &desk, out)?;
            }
            if booked.is_repeat {
                let (user, when) = (
                    &booked.run.user,
                    booked.run.time.format("%Y-%m-%d at %H:%M"),
                );
                let advice = "post its bookings only once";
                complain(
                    "warning",
                    format_args!("this repeats the run by {user} on {when}; {advice}"),
                );
            }
        }
        Err(DeskError::Stopped(stopped)) => return Ok(show_stops(&stopped, &request, &desk)),
        Err(error) => return refuse(error),
    }
    Ok(Exit::Done)
}

pub(super) fn void(args: &VoidArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    let request = VoidRequest {
        book: args.book.clone(),
        positions: args.positions.clone(),
        ..VoidRequest::new(args.ldt, &args.output)
    };
    match desk.void(&request, signature) {
        Ok(booked) => show_booked(&booked, &args.output, &desk, out),
        Err(error) => refuse(error),
    }
}

pub(super) fn reissue(args: &ReissueArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let run = global
        .open(&args.store.store)?
        .reissue(&args.id, &args.output)?;
    let output = display(&args.output);
    writeln!(
        out,
        "The results of run {} are in {}. Post its bookings only once.",
        run.id,
        printable(&output)
    )?;
    Ok(Exit::Done)
}

fn show_booked(booked: &Booked, output: &Path, desk: &Desk, out: &mut Stdout) -> Ending {
    let (run, lines) = (&booked.run, count(booked.corrections.len(), "booking"));
    let done = match run.kind {
        RunKind::Apply => format!("Applied {}", count(run.events.len(), "event")),
        RunKind::Amend => format!("Amended the evening, with {lines} to post"),
        RunKind::Void => format!("Voided the evening, with {lines} to post"),
    };
    writeln!(
        out,
        "{done}. The results are in {}.",
        printable(&display(output))
    )?;
    if let Some(kept) = &booked.earlier_results {
        say(format_args!(
            "The earlier results are now in {}.",
            kept.display()
        ));
    }
    show_recorded(&run.id, booked.needs_approval, desk, out)
}

fn refuse(error: DeskError) -> Ending {
    if let DeskError::Undelivered { .. } = error {
        return Err(error);
    }
    complain_of(&error);
    complain("error", "nothing was written");
    Ok(Exit::BadInput)
}

/// Says all that stops the run, each with the command that clears it.
fn show_stops(stopped: &Stopped, request: &ApplyRequest, desk: &Desk) -> Exit {
    let show =
        |remedies: Vec<next::Remedy>| remedies.iter().for_each(|it| say(format_args!("  - {it}")));
    for file in &stopped.files {
        complain("error", file);
        show(next::for_file(file, desk));
    }
    for stop in &stopped.stops {
        let share = stop.share.as_ref().map(|share| format!(" ({share})"));
        complain(
            "error",
            format_args!(
                "{}{}: {}",
                stop.notice,
                share.unwrap_or_default(),
                stop.summary()
            ),
        );
        for (path, finding) in &stop.findings {
            say(format_args!("  {}", human::brief(path, finding)));
        }
        show(next::for_stop(stop, &request.announcements, desk));
    }
    stopped.book.iter().for_each(complain_of);
    complain("error", stopped);
    Exit::BadInput
}
