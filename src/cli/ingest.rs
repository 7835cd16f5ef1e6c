//! `ingest`.

use super::console::Stdout;
use super::exit::Ending;
use super::options::{GlobalOptions, Paths, StoreOption};
use super::{filing, gate, watch};
use crate::desk::inbox;

/// Keep a YAML record of each notice, and print the events with their findings
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices ingest notices\n  jse-notices ingest inbox --store events --watch"
)]
pub(super) struct IngestArgs {
    #[command(flatten)]
    paths: Paths,
    #[command(flatten)]
    store: StoreOption,
    /// Keep going, and take in files as they arrive, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// Write nothing: compare new readings with the stored records, and exit 1 on any difference
    #[arg(long, conflicts_with = "watch")]
    check: bool,
}

pub(super) fn run(args: &IngestArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, paths) = (global.open(&args.store.store)?, &args.paths.paths);
    if args.check {
        gate::run(desk, &args.paths, out)
    } else if args.watch {
        watch::run(&desk, paths, out)
    } else {
        let files = inbox::files(paths, Some(desk.store())).collect();
        Ok(filing::ingest(&desk, files, out)?.exit())
    }
}
