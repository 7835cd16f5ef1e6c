//! `apply`.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;

use super::console::{Stdout, complain, complain_of, say};
use super::exit::{Ending, Exit};
use super::layout::{LayoutArgs, PriceLayoutArgs, allocations};
use super::options::{GlobalOptions, ReviewOptions, StoreOption, date, rounding};
use crate::desk::DeskError;
use crate::desk::book::Allocation;
use crate::desk::evening::{Applied, ApplyRequest};
use crate::desk::files::display;
use crate::domain::engine::StrikeRounding;
use crate::domain::model::NoticeId;
use crate::output::{human, remedies, working};
use crate::text::display::{count, printable};

/// Adjust a book for every stored event of one evening, and keep a record of it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices apply --ldt today --prices closes.csv --positions book.csv --output tonight"
)]
pub(super) struct ApplyArgs {
    /// The last day to trade
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: NaiveDate,
    /// That day's official closes, in rand or, where the heading says so, in cents
    #[arg(long, value_name = "FILE")]
    prices: PathBuf,
    /// The book at that day's close
    #[arg(long, value_name = "FILE")]
    positions: PathBuf,
    /// The folder for adjusted.csv, bookings.csv, adjustment.xlsx and run.yaml
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    store: StoreOption,
    #[command(flatten)]
    review: ReviewOptions,
    /// This share's close is right, however far from the notice's; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    accept_close: Vec<String>,
    /// Go ahead although an event was applied before with other inputs, such as another book
    #[arg(long)]
    again: bool,
    /// Leave out a notice that was applied before, so that a late one is booked alone; may be repeated
    #[arg(long, value_name = "NOTICE", value_delimiter = ',')]
    skip_applied: Vec<NoticeId>,
    /// How whole contracts come out of the factor
    #[arg(long, value_name = "WAY", default_value_t, value_parser = allocations())]
    allocation: Allocation,
    /// How a new strike comes to a whole cent: to the nearest, halves up, or down
    #[arg(long, value_name = "WAY", default_value = "nearest", value_parser = rounding())]
    strike_rounding: StrikeRounding,
    #[command(flatten)]
    layout: LayoutArgs,
    #[command(flatten)]
    price_layout: PriceLayoutArgs,
}

pub(super) fn run(args: &ApplyArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let request = ApplyRequest {
        layout: args.layout.layout(),
        price_layout: args.price_layout.layout(),
        allocation: args.allocation,
        strike_rounding: args.strike_rounding,
        waivers: args.review.waivers.clone(),
        announcements: args.review.announcements.clone(),
        accepted_closes: args.accept_close.clone(),
        is_again: args.again,
        skipped: args.skip_applied.clone(),
        ..ApplyRequest::new(args.ldt, &args.prices, &args.positions, &args.output)
    };
    match (global.open(&args.store.store)).and_then(|desk| desk.apply(&request)) {
        Ok(applied) => show(&applied, &request, out),
        Err(error @ DeskError::Delivery(_)) => Err(error),
        Err(error) => {
            refuse(&error, args);
            Ok(Exit::BadInput)
        }
    }
}

fn show(applied: &Applied, request: &ApplyRequest, out: &mut Stdout) -> Ending {
    match applied {
        Applied::NothingDue(passed_over) => {
            working::write_lines(out, "Passed over", passed_over)?;
            writeln!(
                out,
                "Nothing is due on {}, and nothing was written.",
                request.ldt
            )?;
        }
        Applied::Booked {
            run,
            summary,
            is_repeat,
            earlier_results,
        } => {
            working::write_run(out, run, summary)?;
            let (events, output) = (count(run.events.len(), "event"), display(&request.output));
            writeln!(
                out,
                "Applied {events}. The results are in {}.",
                printable(&output)
            )?;
            if *is_repeat {
                let (user, when) = (&run.user, run.time.format("%Y-%m-%d at %H:%M"));
                let advice = "post its bookings only once";
                complain(
                    "warning",
                    format_args!("this repeats the run by {user} on {when}; {advice}"),
                );
            }
            if let Some(kept) = earlier_results {
                say(format_args!(
                    "The earlier results are now in {}.",
                    kept.display()
                ));
            }
        }
    }
    Ok(Exit::Done)
}

/// Says all that stops the run, each with the command that clears it.
fn refuse(error: &DeskError, args: &ApplyArgs) {
    let DeskError::Stopped(stopped) = error else {
        complain_of(error);
        return complain("error", "nothing was written");
    };
    for stop in &stopped.stops {
        complain("error", remedies::headline(stop));
        for (path, finding) in &stop.findings {
            say(format_args!("  {}", human::brief(path, finding)));
        }
        for remedy in remedies::of(stop, &args.store.store, &args.review.announcements) {
            say(format_args!("  - {remedy}"));
        }
    }
    stopped.book.iter().for_each(complain_of);
    complain("error", stopped);
}
