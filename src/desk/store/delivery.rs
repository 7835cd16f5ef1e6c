//! A folder of results that appears whole or not at all.
//!
//! The files are written in a hidden folder, which one rename then puts in place. A folder that also holds other
//! files cannot be replaced so. It gets them one by one, and the first rename decides for all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::atomic::{UNFINISHED, folder_of, is_same_file, sync_folder};
use super::folder::load_yaml;
use super::lock::share;
use crate::desk::evening::Run;

pub(crate) const ADJUSTED: &str = "adjusted.csv";
pub(crate) const BOOKINGS: &str = "bookings.csv";
pub(crate) const WORKBOOK: &str = "adjustment.xlsx";
pub(crate) const RUN: &str = "run.yaml";
/// In the order in which they take their places.
pub(crate) const RESULTS: [&str; 4] = [ADJUSTED, BOOKINGS, WORKBOOK, RUN];

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Delivery {
    folder: PathBuf,
    /// Whether the hidden folder is within it, rather than beside it.
    is_within: bool,
    /// The folder has this same run's results already, so they are simply replaced.
    is_repeat: bool,
}

impl Delivery {
    /// Makes the hidden folder for the results of `run`.
    pub fn begin(folder: &Path, run: &Run) -> io::Result<Self> {
        let folder = resolve(folder)?;
        let is_repeat = load_yaml::<Run>(&folder.join(RUN)).is_ok_and(|there| there.id == run.id);
        let mut delivery = Self {
            is_within: is_repeat || (folder.exists() && !is_replaceable(&folder)?),
            is_repeat,
            folder,
        };
        if let Err(cause) = delivery.make_staging() {
            if delivery.is_within || !delivery.folder.is_dir() {
                return Err(cause);
            }
            delivery.is_within = true;
            delivery.make_staging()?;
        }
        Ok(delivery)
    }

    pub fn write(
        &self,
        name: &str,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let file = File::create_new(self.staging().join(name))?;
        let mut buffer = BufWriter::new(&file);
        contents(&mut buffer)?;
        buffer.flush()?;
        file.sync_all()
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Moves any earlier results out of the way, and says where to.
    pub(super) fn set_aside_earlier(&self) -> io::Result<Option<PathBuf>> {
        let earlier = RESULTS.map(|name| self.folder.join(name));
        if self.is_repeat || !earlier.iter().any(|path| path.exists()) {
            return Ok(None);
        }
        let numbered = |number: u32| {
            if self.is_within {
                self.folder.join(format!("earlier-{number}"))
            } else {
                self.beside("", &format!(".earlier-{number}"))
            }
        };
        let free = (1..u32::MAX).map(numbered).find(|path| !path.exists());
        let kept = free.ok_or(io::ErrorKind::AlreadyExists)?;
        if self.is_within {
            fs::create_dir(&kept)?;
            move_results(&self.folder, &kept, RESULTS.into_iter().rev())?;
        } else {
            fs::rename(&self.folder, &kept)?;
        }
        Ok(Some(kept))
    }

    /// Puts in place whatever is still hidden.
    pub(super) fn publish(&self) -> io::Result<()> {
        let staging = self.staging();
        if !staging.exists() {
            return Ok(());
        }
        sync_folder(&staging);
        if self.is_within {
            move_results(&staging, &self.folder, RESULTS.into_iter())?;
            fs::remove_dir(&staging)?;
        } else {
            // Not every system renames over an empty folder.
            let _ = fs::remove_dir(&self.folder);
            fs::rename(&staging, &self.folder)?;
        }
        sync_folder(folder_of(&staging));
        Ok(())
    }

    /// Whether any result has taken its place. Where that cannot be told it is taken to have, which is the safe error.
    pub(super) fn has_begun_to_appear(&self) -> bool {
        !self.staging().join(RESULTS[0]).exists()
    }

    /// Removes the hidden folder, and nothing in it but results.
    pub fn abandon(&self) {
        let staging = self.staging();
        for name in RESULTS {
            let _ = fs::remove_file(staging.join(name));
        }
        let _ = fs::remove_dir(staging);
    }

    fn make_staging(&self) -> io::Result<()> {
        self.abandon();
        let staging = self.staging();
        fs::create_dir(&staging)?;
        share(&staging, &self.folder, 0o7777);
        Ok(())
    }

    fn staging(&self) -> PathBuf {
        if self.is_within {
            self.folder.join(format!("{UNFINISHED}results"))
        } else {
            self.beside(UNFINISHED, "")
        }
    }

    fn beside(&self, prefix: &str, suffix: &str) -> PathBuf {
        let name = self.folder.file_name().unwrap_or_default().display();
        self.folder
            .with_file_name(format!("{prefix}{name}{suffix}"))
    }
}

/// The folder's whole path, through any link. The folders above it are made.
fn resolve(folder: &Path) -> io::Result<PathBuf> {
    if folder.exists() {
        return folder.canonicalize();
    }
    let name = folder.file_name().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder_of(folder))?;
    Ok(folder_of(folder).canonicalize()?.join(name))
}

/// Whether nothing is lost, and nobody is surprised, if another folder takes its name.
fn is_replaceable(folder: &Path) -> io::Result<bool> {
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        if !RESULTS.iter().any(|result| name == *result) {
            return Ok(false);
        }
    }
    let is_read_only = fs::metadata(folder)?.permissions().readonly();
    Ok(!is_read_only && !is_same_file(folder, Path::new(".")) && !is_mount_point(folder)?)
}

#[cfg(unix)]
fn is_mount_point(folder: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    Ok(fs::metadata(folder)?.dev() != fs::metadata(folder_of(folder))?.dev())
}

#[cfg(not(unix))]
fn is_mount_point(folder: &Path) -> io::Result<bool> {
    Ok(folder.parent().is_none())
}

fn move_results<'a>(
    from: &Path,
    to: &Path,
    names: impl Iterator<Item = &'a str>,
) -> io::Result<()> {
    names
        .filter(|name| from.join(name).exists())
        .try_for_each(|name| fs::rename(from.join(name), to.join(name)))
}
