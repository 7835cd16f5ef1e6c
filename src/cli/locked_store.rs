//! The store, for a command that decides something from all of it.

use std::path::Path;

use super::console::{complain, say};
use super::exit::Error;
use crate::desk::store::{Contents, Lock};
use crate::domain::calendar::Calendar;

pub(super) struct LockedStore {
    pub lock: Lock,
    pub contents: Contents,
}

impl LockedStore {
    /// Waits for any other run. Fails if any file cannot be used, as that one might be a correction or an earlier run.
    pub fn take(store: &Path, calendar: &Calendar) -> Result<Self, Error> {
        if !store.is_dir() {
            return Err(Error::file(store)(
                "there is no such store; ingest the notices first, or give --store",
            ));
        }
        let lock = Lock::take(store, say_waiting)?;
        lock.finish_runs()?;
        let contents = Contents::load(store, calendar)?;
        if !contents.failures.is_empty() {
            for failure in &contents.failures {
                complain("error", failure);
            }
            return Err(Error::file(store)(
                "nothing was done, as what cannot be read may bear on it; ingest a damaged record's notice again, \
                 and restore any other file from a backup",
            ));
        }
        Ok(Self { lock, contents })
    }
}

pub(super) fn say_waiting() {
    say("Waiting for another run to finish with the store.");
}
