//! `ingest`.

use std::path::PathBuf;

use super::console::Stdout;
use super::exit::{Error, Exit};
use super::inputs::Paths;
use super::values::DEFAULT_STORE;
use super::{filing, gate, watch};
use crate::domain::calendar::Calendar;

/// Keep a YAML record of each notice, and print the events with their findings
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices ingest notices\n  jse-notices ingest inbox --store events --watch"
)]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// The folder of records
    #[arg(long, value_name = "DIR", default_value = DEFAULT_STORE)]
    store: PathBuf,
    /// Keep going, and take in files as they arrive, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// Write nothing: compare new readings with the stored records, and exit 1 on any difference
    #[arg(long, conflicts_with = "watch")]
    check: bool,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let (paths, store) = (&args.paths, args.store.as_path());
    if args.check {
        gate::run(paths, store, calendar, out)
    } else if args.watch {
        watch::run(paths, store, calendar, out)
    } else {
        let inputs = paths.inputs(Some(store)).collect();
        Ok(filing::ingest(store, inputs, calendar, out)?.exit())
    }
}
