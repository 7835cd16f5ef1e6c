//! `ingest --watch`. It polls, because network shares send no change events.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};

use super::console::{Stdout, complain, say};
use super::exit::{Ending, Exit};
use super::filing::ingest;
use crate::desk::inbox::{self, InboxFile};
use crate::desk::{Desk, DeskError};

const POLL: Duration = Duration::from_millis(250);
/// A file whose size and time have stood still this long has finished arriving.
const SETTLED: Duration = Duration::from_secs(2);
/// How long to wait before trying again after the store could not be written.
const RETRY: Duration = Duration::from_secs(10);
/// Files taken in between two looks at Ctrl-C.
const MAX_AT_ONCE: usize = 1000;

struct Seen {
    stamp: Option<(u64, SystemTime)>,
    /// When to read it, unless it has been read as it stands.
    due: Option<Instant>,
}

pub(super) fn run(desk: &Desk, paths: &[PathBuf], out: &mut Stdout) -> Ending {
    if let Some(path) = paths
        .iter()
        .find(|path| *path == Path::new("-") || !path.exists())
    {
        return Err(DeskError::file(path)(
            "only a file or folder that exists can be watched",
        ));
    }
    let is_stopped = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_stopped);
    ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))
        .map_err(|cause| DeskError::Request(format!("cannot watch: {cause}")))?;
    say("Watching for notices. Press Ctrl-C to stop.");

    let mut seen = HashMap::new();
    while !is_stopped.load(Ordering::Relaxed) && !out.is_closed() {
        let started = Instant::now();
        let ready = poll(paths, desk.store(), &mut seen);
        // A big folder on a slow share is not polled without pause.
        let pause = POLL.max(started.elapsed());
        if !ready.is_empty()
            && let Err(error) = ingest(desk, ready.clone(), out)
        {
            complain("error", format_args!("{error}; trying again shortly"));
            for input in ready {
                seen.entry(input.path)
                    .and_modify(|file| file.due = Some(Instant::now() + RETRY));
            }
        }
        std::thread::sleep(pause);
    }
    say("Stopped.");
    Ok(Exit::Done)
}

/// The files that are new or changed, and have settled.
fn poll(paths: &[PathBuf], store: &Path, seen: &mut HashMap<PathBuf, Seen>) -> Vec<InboxFile> {
    let mut before = std::mem::take(seen);
    let mut ready = Vec::new();
    for input in inbox::files(paths, Some(store)) {
        let (stamp, now) = (stamp(&input.path), Instant::now());
        let mut file = before
            .remove(&input.path)
            .filter(|file| file.stamp == stamp)
            .unwrap_or(Seen {
                stamp,
                due: Some(now + SETTLED),
            });
        // Windows keeps a file locked, at its full size, until its copy is done.
        let is_locked =
            || cfg!(windows) && input.path.is_file() && std::fs::File::open(&input.path).is_err();
        if ready.len() < MAX_AT_ONCE
            && file
                .due
                .take_if(|due| *due <= now && !is_locked())
                .is_some()
        {
            ready.push(input.clone());
        }
        seen.insert(input.path, file);
    }
    ready
}

/// What changes while a file is being copied.
fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}
