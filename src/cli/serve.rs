//! `serve`.

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc;

use chrono::NaiveDate;

use super::console::{Stdout, complain, say};
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, StoreOption, date};
use crate::desk::DeskError;
use crate::web::Server;

/// Open the desk in a browser, on this computer alone
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices serve --store events")]
pub(super) struct ServeArgs {
    /// Files and folders of notices to ingest first
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    store: StoreOption,
    /// The port to listen on [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_open: bool,
    /// Show what needs doing on this day, in place of today
    #[arg(long, value_name = "DATE", value_parser = date)]
    date: Option<NaiveDate>,
}

pub(super) fn run(args: &ServeArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (global, store) = (global.clone(), args.store.store.clone());
    let desk = global.open(&store)?;
    if !args.paths.is_empty() {
        desk.ingest(&args.paths)?;
    }
    let failed = |cause: &dyn ToString| {
        DeskError::Request(format!("cannot serve the desk: {}", cause.to_string()))
    };
    let server = Server::bind(args.port.unwrap_or(0), args.date, move || {
        global.open(&store)
    });
    let server = server.map_err(|cause| match cause.kind() {
        std::io::ErrorKind::AddrInUse => {
            failed(&"the port is in use; give another, or leave out --port")
        }
        _ => failed(&cause),
    })?;
    let (stop, stopped) = mpsc::channel();
    ctrlc::set_handler(move || stop.send(()).unwrap_or_default())
        .map_err(|cause| failed(&cause))?;

    writeln!(out, "{}", server.address())?;
    out.flush()?;
    say("The desk is open at that address, on this computer alone. Press Ctrl-C to close it.");
    if !args.no_open && open::that_detached(server.address()).is_err() {
        complain(
            "note",
            "no browser could be started; open the address yourself",
        );
    }
    server
        .run(move || stopped.recv().unwrap_or_default())
        .map_err(|cause| failed(&cause))?;
    Ok(Exit::Done)
}
