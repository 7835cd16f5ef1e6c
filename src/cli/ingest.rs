//! `ingest`.

use std::path::PathBuf;

use super::console::Stdout;
use super::exit::Ending;
use super::options::{GlobalOptions, Paths, StoreOption};
use super::{filing, gate, watch};
use crate::desk::{DeskError, inbox};

/// Keep a YAML record of each notice, and print the events with their findings
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices ingest notices\n  jse-notices ingest inbox --store events --watch"
)]
pub(super) struct IngestArgs {
    /// Files, folders to search, or - for standard input [default: the inbox of the settings]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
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
    let desk = global.open(&args.store.store)?;
    let paths = &match (&args.paths[..], &desk.settings().inbox) {
        ([], Some(inbox)) => vec![inbox.clone()],
        ([], None) => {
            return Err(DeskError::Request(
                "give a PATH to ingest, or name an inbox in the settings".to_owned(),
            ));
        }
        (given, _) => given.to_vec(),
    };
    if args.check {
        gate::run(
            desk,
            &Paths {
                paths: paths.clone(),
            },
            out,
        )
    } else if args.watch {
        watch::run(&desk, paths, out)
    } else {
        let files = inbox::files(paths, Some(desk.store())).collect();
        Ok(filing::ingest(&desk, files, out)?.exit())
    }
}
