//! The command line: arguments here, and a file for each command. Not part of the library's API.

mod adjust;
mod announcements;
mod apply;
mod batch;
mod check;
mod confirm;
mod console;
mod decide;
mod exit;
mod extract;
mod factors;
mod filing;
mod gate;
mod ingest;
mod layout;
mod list;
mod look;
mod options;
mod reconcile;
mod reference;
mod report;
#[cfg(feature = "web")]
mod serve;
mod waivers;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use console::{Stdout, complain_of};
use exit::{Ending, Exit};
use options::GlobalOptions;

/// Reads JSE special-dividend notices, checks their worked examples, and adjusts positions
#[derive(Parser)]
#[command(name = "jse-notices", version, max_term_width = 110)]
#[command(
    after_help = "Ops:         today, ingest, list, confirm, dismiss, apply, void, reconcile\n\
                  Compliance:  report, waive, approve, history, verify\n\
                  CI:          check, ingest --check\n\
                  A browser:   serve\n\nExample:\n  jse-notices ingest notices\n\nExit codes: 0 done, 1 findings or differences, 2 bad input"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: GlobalOptions,
}

#[derive(Subcommand)]
enum Command {
    Today(look::TodayArgs),
    Ingest(ingest::IngestArgs),
    List(list::ListArgs),
    Extract(extract::ExtractArgs),
    Check(check::CheckArgs),
    Report(report::ReportArgs),
    Waivers(waivers::WaiversArgs),
    Announcements(announcements::AnnouncementsArgs),
    Factors(factors::FactorsArgs),
    Adjust(adjust::AdjustArgs),
    Confirm(confirm::ConfirmArgs),
    Waive(decide::WaiveArgs),
    Dismiss(decide::DismissArgs),
    Approve(decide::ApproveArgs),
    Reject(decide::RejectArgs),
    Apply(Box<apply::ApplyArgs>),
    Void(apply::VoidArgs),
    Reissue(apply::ReissueArgs),
    Reconcile(reconcile::ReconcileArgs),
    History(look::HistoryArgs),
    Verify(look::VerifyArgs),
    Repair(decide::RepairArgs),
    #[cfg(feature = "web")]
    Serve(serve::ServeArgs),
    Explain(reference::ExplainArgs),
    /// Print the record's JSON Schema
    #[command(after_help = "Example:\n  jse-notices schema > record.schema.json")]
    Schema,
    Completions(reference::CompletionsArgs),
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    hide_workbook_panics();
    let exit = run(&Cli::parse()).unwrap_or_else(|error| {
        complain_of(&error);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn run(Cli { command, global }: &Cli) -> Ending {
    let out = &mut Stdout::new();
    let exit = match command {
        Command::Ingest(args) => ingest::run(args, global, out),
        Command::List(args) => list::run(args, global, out),
        Command::Extract(args) => extract::run(args, global, out),
        Command::Check(args) => check::run(args, global, out),
        Command::Report(args) => report::run(args, global, out),
        Command::Waivers(args) => waivers::run(args, global, out),
        Command::Announcements(args) => announcements::run(args, global, out),
        Command::Factors(args) => factors::run(args, global, out),
        Command::Adjust(args) => adjust::run(args, global, out),
        Command::Confirm(args) => confirm::run(args, global, out),
        Command::Apply(args) => apply::run(args, global, out),
        Command::Reconcile(args) => reconcile::run(args, global, out),
        Command::Void(args) => apply::void(args, global, out),
        Command::Reissue(args) => apply::reissue(args, global, out),
        Command::Waive(args) => decide::waive(args, global, out),
        Command::Dismiss(args) => decide::dismiss(args, global, out),
        Command::Approve(args) => decide::approve(args, global, out),
        Command::Reject(args) => decide::reject(args, global, out),
        Command::Repair(args) => decide::repair(args, global, out),
        Command::Today(args) => look::today(args, global, out),
        Command::History(args) => look::history(args, global, out),
        Command::Verify(args) => look::verify(args, global, out),
        #[cfg(feature = "web")]
        Command::Serve(args) => serve::run(args, global, out),
        Command::Explain(args) => reference::explain(args, out),
        Command::Schema => reference::schema(out),
        Command::Completions(args) => reference::completions(args, Cli::command(), out),
    };
    out.flush()?;
    exit
}

/// The workbook's writer panics on a full disk. That is caught and reported as an error, so it is not printed too.
fn hide_workbook_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let file = panic.location().map_or("", |it| it.file());
        if !file.contains("rust_xlsxwriter") {
            print(panic);
        }
    }));
}
