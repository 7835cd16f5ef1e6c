//! Lets runs, and users, take turns with a store.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::atomic::{Staged, UNFINISHED, folder_of, sync_folder};
use super::folder::{SUBFOLDERS, StoreError, file_names};
use crate::desk::yaml;

const LOCK: &str = ".lock";

/// The right to write in a store. The system releases it when the process ends, however it ends.
pub(crate) struct Lock {
    folder: PathBuf,
    _file: File,
}

impl Lock {
    /// Waits for any other run to finish with the store, and clears away what a killed one left.
    pub fn take(folder: &Path, on_wait: impl FnOnce()) -> Result<Self, StoreError> {
        let file = open(folder).and_then(|file| match file.try_lock() {
            Ok(()) => Ok(file),
            Err(TryLockError::WouldBlock) => {
                on_wait();
                file.lock().map(|()| file)
            }
            Err(TryLockError::Error(cause)) => Err(cause),
        });
        let file = file.map_err(StoreError::io("lock the store", folder))?;
        for name in SUBFOLDERS {
            clear_unfinished(&folder.join(name))?;
        }
        clear_unfinished(folder)?;
        Ok(Self {
            folder: folder.to_owned(),
            _file: file,
        })
    }

    /// Waits until no run is writing, and keeps any from starting while the result is held. It creates nothing.
    pub fn for_reading(folder: &Path) -> Option<File> {
        let file = File::open(folder.join(LOCK)).ok()?;
        file.lock_shared().ok().map(|()| file)
    }

    /// Writes a file whole, for whoever may use the store and nobody else.
    pub(super) fn write_shared(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let staged = Staged::new(path, |file| file.write_all(bytes))?;
        staged
            .hidden_path()
            .inspect(|path| share(path, &self.folder, 0o666));
        staged.publish()?;
        sync_folder(folder_of(path));
        Ok(())
    }

    pub(super) fn write_yaml(&self, path: &Path, value: &impl Serialize) -> Result<(), StoreError> {
        let written =
            yaml::to_string(value).and_then(|text| self.write_shared(path, text.as_bytes()));
        written.map_err(StoreError::io("write", path))
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// One of the store's own folders, made if need be so that whoever may write in the store may write in it.
    pub(super) fn subfolder(&self, name: &str) -> Result<PathBuf, StoreError> {
        let path = self.folder.join(name);
        if !path.is_dir() {
            fs::create_dir(&path).map_err(StoreError::io("create", &path))?;
            share(&path, &self.folder, 0o7777);
        }
        Ok(path)
    }
}

fn clear_unfinished(folder: &Path) -> Result<(), StoreError> {
    if !folder.is_dir() {
        return Ok(());
    }
    for name in file_names(folder)? {
        if name.starts_with(UNFINISHED) {
            // Nothing reads it, so one that another user left and that cannot be removed does no harm.
            let _ = fs::remove_file(folder.join(name));
        }
    }
    Ok(())
}

fn open(folder: &Path) -> io::Result<File> {
    let path = folder.join(LOCK);
    match File::options()
        .create(true)
        .write(true)
        .truncate(false)
        .open(&path)
    {
        Ok(file) => {
            share(&path, folder, 0o666);
            Ok(file)
        }
        // Another user's lock file can be locked though it cannot be written.
        Err(cause) if cause.kind() == ErrorKind::PermissionDenied => {
            File::open(&path).map_err(|_| cause)
        }
        Err(cause) => Err(cause),
    }
}

/// Gives `path` the store's group, and those of its permissions that are in `mask`. Only an owner can, and not on
/// every file system, so a failure is no error.
#[cfg(unix)]
pub(super) fn share(path: &Path, store: &Path, mask: u32) {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    if let Ok(store) = fs::metadata(store)
        && !path.is_symlink()
    {
        let _ = chown(path, None, Some(store.gid()));
        let _ = fs::set_permissions(path, fs::Permissions::from_mode(store.mode() & mask));
    }
}

/// Elsewhere a file inherits its folder's permissions.
#[cfg(not(unix))]
pub(super) fn share(_: &Path, _: &Path, _: u32) {}
