//! `today`, `history` and `verify`: each looks at the store, and changes nothing.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;

use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, StoreOption, date};
use crate::output::{history, next, today};
use crate::text::display::{count, printable};

/// Show what needs doing, most urgent first, each with the command that moves it on
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices today")]
pub(super) struct TodayArgs {
    /// The day to look from
    #[arg(long, value_name = "DATE", default_value = "today", value_parser = date)]
    date: NaiveDate,
    /// How to print it
    #[arg(long, value_enum, default_value_t = TodayFormat::Table)]
    format: TodayFormat,
    #[command(flatten)]
    store: StoreOption,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TodayFormat {
    /// Aligned columns
    Table,
    /// One array
    Json,
}

/// Show the journal of decisions and runs, oldest first
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices history 2024-904")]
pub(super) struct HistoryArgs {
    /// Only the entries on this notice
    notice: Option<PathBuf>,
    /// How to print them
    #[arg(long, value_enum, default_value_t = HistoryFormat::Table)]
    format: HistoryFormat,
    #[command(flatten)]
    store: StoreOption,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum HistoryFormat {
    /// Aligned columns
    Table,
    /// A line for each entry, with all that it holds
    Jsonl,
}

/// Check the store, and work every run out again from its kept inputs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices verify")]
pub(super) struct VerifyArgs {
    #[command(flatten)]
    store: StoreOption,
}

pub(super) fn today(args: &TodayArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.open(&args.store.store)?;
    let items = desk.today(args.date)?;
    match args.format {
        TodayFormat::Table => today::table(&items, args.date, &desk, out)?,
        TodayFormat::Json => today::array(&items, &desk, out)?,
    }
    Ok(Exit::Done)
}

pub(super) fn history(args: &HistoryArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.open(&args.store.store)?;
    let notice = args
        .notice
        .as_deref()
        .map(|it| desk.number_of(it))
        .transpose()?;
    let found = desk.history(notice)?;
    match args.format {
        HistoryFormat::Table => history::table(&found.items, out)?,
        HistoryFormat::Jsonl => history::lines(&found.items, notice, out)?,
    }
    Ok(Exit::bad_input_if(!found.is_whole))
}

pub(super) fn verify(args: &VerifyArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.open(&args.store.store)?;
    let verified = desk.verify()?;
    for (label, lines) in [
        ("Not checked", &verified.unchecked),
        ("DIFFERS", &verified.differences),
    ] {
        for line in lines {
            writeln!(out, "{label}: {}", printable(line))?;
        }
    }
    if verified.is_repairable {
        writeln!(out, "{}", printable(&next::how_to_repair(&desk)))?;
    }
    writeln!(
        out,
        "Checked {} of the journal and {}, {} against its file. Worked {} out again. Found {}.",
        count(verified.entries, "line"),
        count(verified.records, "record"),
        if verified.records_read_again == verified.records {
            "each".to_owned()
        } else {
            format!("{} of them", verified.records_read_again)
        },
        count(verified.runs, "run"),
        count(verified.differences.len(), "difference"),
    )?;
    Ok(Exit::flagged_if(!verified.differences.is_empty()))
}
