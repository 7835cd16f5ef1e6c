//! `reconcile`.

use std::io::Write;
use std::path::PathBuf;

use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::layout::LayoutArgs;
use super::options::GlobalOptions;
use crate::output::json;

/// Compare an adjusted book with the clearing house's positions of the next morning
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices reconcile tonight/adjusted.csv clearing.csv")]
pub(super) struct ReconcileArgs {
    /// The adjusted book from `apply` or `adjust`, or the folder that `apply` wrote
    adjusted: PathBuf,
    /// The clearing house's positions, laid out as any book may be
    positions: PathBuf,
    #[command(flatten)]
    layout: LayoutArgs,
    /// How to print the breaks
    #[arg(long, value_enum, default_value_t = ReconcileFormat::Table)]
    format: ReconcileFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ReconcileFormat {
    /// Aligned columns, and a count
    Table,
    /// A row for each break
    Csv,
    /// An array of the breaks
    Json,
}

pub(super) fn run(args: &ReconcileArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.consult(None)?;
    let result = desk.reconcile(&args.adjusted, &args.positions, &args.layout.layout())?;
    match args.format {
        ReconcileFormat::Table => result.write_table(out)?,
        ReconcileFormat::Csv => result.write_csv(out)?,
        ReconcileFormat::Json => writeln!(out, "{}", json::indented(&result.breaks)?)?,
    }
    Ok(Exit::flagged_if(!result.breaks.is_empty()))
}
