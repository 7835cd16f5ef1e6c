//! `reconcile`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::files::{read_file, read_text};
use super::layout::LayoutArgs;
use crate::desk::book::{Book, FILE_BYTES};
use crate::desk::evening::Run;
use crate::desk::reconcile::reconcile;
use crate::desk::store::delivery::{ADJUSTED, RUN};
use crate::desk::yaml;
use crate::domain::model::Underlying;
use crate::output::json;

/// Compare an adjusted book with the clearing house's positions of the next morning
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices reconcile tonight/adjusted.csv clearing.csv")]
pub(super) struct Args {
    /// The adjusted book from `apply` or `adjust`, or the folder that `apply` wrote
    adjusted: PathBuf,
    /// The clearing house's positions, laid out as any book may be
    positions: PathBuf,
    #[command(flatten)]
    layout: LayoutArgs,
    /// How to print the breaks
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Aligned columns, and a count
    Table,
    /// A row for each break
    Csv,
    /// An array of the breaks
    Json,
}

pub(super) fn run(args: &Args, out: &mut Stdout) -> Result<Exit, Error> {
    let path = if args.adjusted.is_dir() {
        args.adjusted.join(ADJUSTED)
    } else {
        args.adjusted.clone()
    };
    let bytes = read_file(&path, FILE_BYTES).map_err(Error::file(&path))?;
    let adjusted =
        Book::read_adjusted(&bytes, &args.layout.layout()).map_err(Error::book(&path))?;
    let shares = adjusted.shares();
    if shares.is_empty() {
        return Err(Error::file(&path)(
            "it has no derivative position to compare",
        ));
    }
    let unnamed = |code: &str| Underlying {
        code: code.to_owned(),
        name: None,
    };
    let shares: Vec<Underlying> = shares.into_iter().map(unnamed).collect();
    let bytes = read_file(&args.positions, FILE_BYTES).map_err(Error::file(&args.positions))?;
    let cleared = (args.layout).read_book(&args.positions, &bytes, &shares)?;
    drop(bytes);

    // The run's record only sharpens an explanation, so a book without one is still compared.
    let run = read_text(&path.with_file_name(RUN)).ok();
    let run = run.and_then(|text| yaml::from_str::<Run>(&text).ok());
    let factors: BTreeMap<_, _> = (run.iter().flat_map(|run| &run.events))
        .filter_map(|event| Some((event.share(), event.factors()?)))
        .collect();
    let result = reconcile(&adjusted, &cleared, &factors);
    match args.format {
        Format::Table => result.write_table(out)?,
        Format::Csv => result.write_csv(out)?,
        Format::Json => writeln!(out, "{}", json::indented(&result.breaks)?)?,
    }
    for warning in cleared.warnings() {
        complain("warning", warning);
    }
    Ok(Exit::flagged_if(!result.breaks.is_empty()))
}
