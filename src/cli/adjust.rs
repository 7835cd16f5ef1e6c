//! `adjust`.

use std::io::Write;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::console::{Stdout, say};
use super::exit::{Ending, Exit};
use super::layout::{LayoutArgs, allocations};
use super::options::{GlobalOptions, NoticeOptions, date};
use crate::desk::book::Allocation;
use crate::desk::one_notice::{AdjustRequest, NoticeRequest};
use crate::output::{remedies, working};

/// Adjust a desk's positions for a notice
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices adjust notices/2021-177.txt --close 11.50 --positions samples/book.csv \\\n      \
                        --output adjusted.csv --bookings bookings.csv"
)]
pub(super) struct AdjustArgs {
    /// A notice, a stored record, or the number of one
    notice: PathBuf,
    #[command(flatten)]
    terms: NoticeOptions,
    /// The book, in CSV or a workbook, with account, contract and quantity columns
    #[arg(long, value_name = "FILE")]
    positions: PathBuf,
    #[command(flatten)]
    layout: LayoutArgs,
    /// Where to write the adjusted book [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Where to write the entries to post
    #[arg(long, value_name = "FILE")]
    bookings: Option<PathBuf>,
    /// Start both files with a byte order mark, so that Excel shows accents rightly
    #[arg(long)]
    bom: bool,
    /// How whole contracts come out of the factor [default: pooled]
    #[arg(long, value_name = "WAY", value_parser = allocations())]
    allocation: Option<Allocation>,
    /// Which share the close is for, where the notice has several
    #[arg(long, value_name = "CODE")]
    underlying: Option<String>,
    /// The confirmed ex-date, where the notice's dates do not fit the calendar
    #[arg(long, value_name = "DATE", value_parser = date)]
    ex_date: Option<NaiveDate>,
    /// Go ahead although the store has the notice as superseded, withdrawn, in conflict or in doubt
    #[arg(long)]
    overrule_store: bool,
}

pub(super) fn run(args: &AdjustArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = args.terms.desk(&args.notice, global)?;
    let request = AdjustRequest {
        notice: NoticeRequest {
            underlying: args.underlying.clone(),
            ex_date: args.ex_date,
            overrules_store: args.overrule_store,
            ..args.terms.request(&args.notice)
        },
        positions: args.positions.clone(),
        layout: args.layout.layout(),
        allocation: args.allocation,
        strike_rounding: args.terms.strike_rounding,
        output: args.output.clone().filter(|path| path != Path::new("-")),
        bookings: args.bookings.clone(),
        has_bom: args.bom,
    };
    let adjusted = (desk.adjust(&request, out)).map_err(|error| remedies::advised(error, &desk))?;

    let mut summary = Vec::new();
    working::write_adjusted(&mut summary, args.terms.close, &adjusted)?;
    if !desk.has_store() {
        let remark = "not looked for, as there is no store; give one with --store";
        working::write_lines(&mut summary, "Amendments", [remark])?;
    }
    if request.output.is_some() {
        out.write_all(&summary)?;
    } else if !out.is_closed() {
        String::from_utf8_lossy(&summary).lines().for_each(say);
    }
    Ok(Exit::Done)
}
