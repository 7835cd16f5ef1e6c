//! Keeps the record of each run, in step with the results that it describes.
//!
//! The record is first stored as pending, with the place of its results. It counts from the instant that they appear.
//! So whenever a run is killed, the store and the output folder agree on whether it happened.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::atomic::{self, folder_of, sync_folder};
use super::delivery::Delivery;
use super::folder::{RUNS, StoreError, load_yaml, paths_in};
use super::lock::Lock;
use crate::desk::evening::Run;
use crate::desk::yaml;
use crate::domain::model::FORMAT_VERSION;

const PENDING: &str = "pending";

#[derive(Serialize, Deserialize)]
struct Pending {
    format_version: u32,
    delivery: Delivery,
    run: Run,
}

/// Every run that has happened, from the earliest. What cannot be used joins `failures`.
pub(super) fn load(store: &Path, failures: &mut Vec<StoreError>) -> Vec<Run> {
    let (folder, mut runs) = (store.join(RUNS), Vec::new());
    // The pending ones are read first, so that one which is finished meanwhile is found under its new name.
    for path in paths_in(&folder, PENDING, failures) {
        match load_yaml::<Pending>(&path) {
            Ok(pending) if pending.delivery.has_begun_to_appear() => runs.push(pending.run),
            Err(failure) if path.exists() => failures.push(failure),
            _ => {}
        }
    }
    for path in paths_in(&folder, "yaml", failures) {
        match load_yaml(&path) {
            Ok(run) => runs.push(run),
            Err(failure) => failures.push(failure),
        }
    }
    runs.sort_by_key(|run| run.time);
    runs
}

impl Lock {
    /// Completes each killed run whose results have begun to appear, and undoes any other.
    pub fn finish_runs(&self) -> Result<(), StoreError> {
        // Loading the store reports what cannot be read.
        for path in paths_in(&self.folder().join(RUNS), PENDING, &mut Vec::new()) {
            if let Ok(pending) = load_yaml(&path) {
                conclude(&path, &pending)?;
            }
        }
        Ok(())
    }

    /// Publishes the results and keeps their record, as one step. Returns where any earlier results now are.
    pub fn commit_run(
        &self,
        run: &Run,
        delivery: &Delivery,
    ) -> Result<Option<PathBuf>, StoreError> {
        let pending = Pending {
            format_version: FORMAT_VERSION,
            delivery: delivery.clone(),
            run: run.clone(),
        };
        let name = format!("{}.{}.{PENDING}", run.ldt, run.id);
        let path = self.subfolder(RUNS).map(|folder| folder.join(name));
        let path = path
            .and_then(|path| write(&path, &pending).map(|()| path))
            .inspect_err(|_| delivery.abandon())?;
        let kept = delivery.set_aside_earlier();
        let published = kept.and_then(|kept| delivery.publish().map(|()| kept));
        conclude(&path, &pending)?;
        published.map_err(StoreError::io("write in", delivery.folder()))
    }
}

fn conclude(path: &Path, Pending { delivery, run, .. }: &Pending) -> Result<(), StoreError> {
    let has_happened = delivery.has_begun_to_appear();
    if has_happened {
        // Should the rest not follow, the same inputs write it all again.
        let _ = delivery.publish();
        write(&path.with_extension("yaml"), run)?;
    }
    fs::remove_file(path).map_err(StoreError::io("remove", path))?;
    sync_folder(folder_of(path));
    // Only now: a pending run whose hidden results are gone would count as having happened.
    delivery.abandon();
    Ok(())
}

fn write(path: &Path, value: &impl Serialize) -> Result<(), StoreError> {
    yaml::to_string(value)
        .and_then(|text| atomic::write(path, text.as_bytes()))
        .map_err(StoreError::io("write", path))?;
    sync_folder(folder_of(path));
    Ok(())
}
