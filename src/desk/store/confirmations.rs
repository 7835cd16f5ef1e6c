//! Keeps each notice's confirmations in one file, in the order of their making.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::atomic;
use super::folder::{CONFIRMATIONS, StoreError, load_yaml, path_of, paths_in};
use super::lock::Lock;
use crate::desk::decisions::Confirmation;
use crate::desk::register::NoticeEntry;
use crate::desk::yaml;
use crate::domain::model::{FORMAT_VERSION, Record};

#[derive(Serialize, Deserialize)]
struct ConfirmationFile {
    format_version: u32,
    confirmations: Vec<Confirmation>,
}

/// What to say of each confirmation that a new reading of its notice has outrun.
pub(super) fn lapses(store: &Path, record: &Record) -> Vec<String> {
    let file = record.id().and_then(|id| {
        load_yaml::<ConfirmationFile>(&path_of(&store.join(CONFIRMATIONS), id)).ok()
    });
    let confirmations = file.map(|file| file.confirmations).unwrap_or_default();
    let lapsed = NoticeEntry::alone(record, &confirmations).lapsed;
    lapsed.into_iter().map(Confirmation::lapse).collect()
}

/// Every confirmation in the store. What cannot be used joins `failures`.
pub(super) fn load(store: &Path, failures: &mut Vec<StoreError>) -> Vec<Confirmation> {
    let mut all = Vec::new();
    for path in paths_in(&store.join(CONFIRMATIONS), "yaml", failures) {
        match load_yaml::<ConfirmationFile>(&path) {
            Ok(file) => all.extend(file.confirmations),
            Err(failure) => failures.push(failure),
        }
    }
    all
}

impl Lock {
    pub fn add_confirmation(&self, confirmation: &Confirmation) -> Result<(), StoreError> {
        let path = path_of(&self.subfolder(CONFIRMATIONS)?, confirmation.notice());
        let mut confirmations = if path.exists() {
            load_yaml::<ConfirmationFile>(&path)?.confirmations
        } else {
            Vec::new()
        };
        confirmations.push(confirmation.clone());
        let file = ConfirmationFile {
            format_version: FORMAT_VERSION,
            confirmations,
        };
        yaml::to_string(&file)
            .and_then(|text| atomic::write(&path, text.as_bytes()))
            .map_err(StoreError::io("write", &path))
    }
}
