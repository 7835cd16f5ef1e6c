//! Each run's book, prices and bookings, in `kept/LDT/` under their hashes. They are client data, and may be removed.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::chain::read_if_present;
use super::folder::{KEPT, StoreError};
use super::lock::Lock;
use crate::documents::read::sha256;

pub(crate) fn path_of(store: &Path, ldt: NaiveDate, hash: &str) -> PathBuf {
    store.join(KEPT).join(ldt.to_string()).join(hash)
}

/// The kept file with this hash, unless it has been removed.
pub(crate) fn read(
    store: &Path,
    ldt: NaiveDate,
    hash: &str,
) -> Result<Option<Vec<u8>>, StoreError> {
    let path = path_of(store, ldt, hash);
    match read_if_present(&path)? {
        Some(bytes) if sha256(&bytes) != hash => Err(StoreError::Kept(path)),
        bytes => Ok(bytes),
    }
}

impl Lock {
    pub fn keep(&self, ldt: NaiveDate, bytes: &[u8]) -> Result<(), StoreError> {
        let hash = sha256(bytes);
        if let Ok(Some(_)) = read(self.folder(), ldt, &hash) {
            return Ok(());
        }
        self.subfolder(KEPT)?;
        self.subfolder(&format!("{KEPT}/{ldt}"))?;
        let path = path_of(self.folder(), ldt, &hash);
        (self.write_shared(&path, bytes)).map_err(StoreError::io("write", &path))
    }
}
