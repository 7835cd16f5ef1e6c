//! The command line: arguments here, and a file for each command. Not part of the library's API.

mod adjust;
mod announcements;
mod apply;
mod batch;
mod check;
mod confirm;
mod console;
mod exit;
mod extract;
mod factors;
mod files;
mod filing;
mod gate;
mod given_notice;
mod ingest;
mod inputs;
mod issuers;
mod layout;
mod list;
mod locked_store;
mod reconcile;
mod reference;
mod remedies;
mod report;
mod terms;
mod values;
mod waivers;
mod watch;
mod working;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::domain::calendar::Calendar;
use crate::text::formats::limits::MEGABYTE;
use console::{Stdout, complain};
use exit::{Error, Exit};

/// The PDF reader recurses into nested objects.
const STACK_BYTES: usize = 64 * MEGABYTE;

/// Reads JSE special-dividend notices, checks their worked examples, and adjusts positions
#[derive(Parser)]
#[command(name = "jse-notices", version, max_term_width = 110)]
#[command(
    after_help = "Example:\n  jse-notices ingest notices\n\nExit codes: 0 done, 1 findings or differences, 2 bad input"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// A list of further exchange closures, on each line a date and an optional name
    #[arg(long, global = true, value_name = "FILE", env = "JSE_NOTICES_CLOSURES")]
    closures: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    Ingest(ingest::Args),
    List(list::Args),
    Extract(extract::Args),
    Check(check::Args),
    Report(report::Args),
    Waivers(waivers::Args),
    Announcements(announcements::Args),
    Factors(factors::Args),
    Adjust(adjust::Args),
    Confirm(confirm::Args),
    Apply(apply::Args),
    Reconcile(reconcile::Args),
    Explain(reference::ExplainArgs),
    /// Print the record's JSON Schema
    #[command(after_help = "Example:\n  jse-notices schema > record.schema.json")]
    Schema,
    Completions(reference::CompletionsArgs),
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let is_apply = matches!(cli.command, Command::Apply(_));
    let outcome = match rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .build_global()
    {
        // A scope runs on one of the pool's threads, which have the larger stack.
        Ok(()) => rayon::scope(|_| run(cli)),
        Err(cause) => Err(Error::Usage(format!("cannot start: {cause}"))),
    };
    let exit = outcome.unwrap_or_else(|error| {
        let error = if is_apply {
            apply::refusal(error)
        } else {
            error
        };
        error
            .lines()
            .iter()
            .for_each(|line| complain("error", line));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn run(cli: Cli) -> Result<Exit, Error> {
    let mut calendar = Calendar::new();
    let mut closures = None;
    if let Some(path) = &cli.closures {
        let (text, input) = files::read_input(path)?;
        calendar.add_closures(&text).map_err(Error::file(path))?;
        closures = Some(input);
    }
    let out = &mut Stdout::new();
    let exit = match cli.command {
        Command::Ingest(args) => ingest::run(&args, &calendar, out),
        Command::List(args) => list::run(&args, &calendar, out),
        Command::Extract(args) => extract::run(&args, &calendar, out),
        Command::Check(args) => check::run(&args, &calendar, out),
        Command::Report(args) => report::run(&args, &calendar, cli.closures.as_deref(), out),
        Command::Waivers(args) => waivers::run(&args, &calendar, out),
        Command::Announcements(args) => announcements::run(&args, &calendar, out),
        Command::Factors(args) => factors::run(&args, &calendar, out),
        Command::Adjust(args) => adjust::run(&args, &calendar, cli.closures.as_deref(), out),
        Command::Confirm(args) => confirm::run(&args, &calendar, out),
        Command::Apply(args) => apply::run(&args, &calendar, closures, out),
        Command::Reconcile(args) => reconcile::run(&args, out),
        Command::Explain(args) => reference::explain(&args, out),
        Command::Schema => reference::schema(out),
        Command::Completions(args) => reference::completions(&args, Cli::command(), out),
    };
    out.flush()?;
    exit
}
