//! Puts a run's results in the user's own folder: all of them, or none.
//!
//! They are written in a hidden folder within it, and any earlier ones are moved away. Only then is the run added to
//! the journal, and its files given their names. The store has a note of the delivery meanwhile, so that the next
//! command can finish or undo a killed one. Which of the two depends on the journal alone.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::atomic::{UNFINISHED, folder_of, is_same_file, sync_folder};
use super::folder::{StoreError, load_yaml};
use super::lock::{Lock, share};
use crate::desk::evening::Run;
use crate::desk::journal::Journal;

pub(crate) const ADJUSTED: &str = "adjusted.csv";
pub(crate) const BOOKINGS: &str = "bookings.csv";
pub(crate) const WORKBOOK: &str = "adjustment.xlsx";
pub(crate) const RUN: &str = "run.yaml";
/// In the order in which they take their places.
pub(crate) const RESULTS: [&str; 4] = [ADJUSTED, WORKBOOK, BOOKINGS, RUN];

/// The store's note of a delivery that is under way.
const NOTE: &str = ".delivery";
/// In the hidden folder, once only the journal's entry is wanted.
const READY: &str = "ready";

#[derive(Serialize, Deserialize)]
struct DeliveryNote {
    run: String,
    folder: PathBuf,
    /// Where the results that were there go.
    earlier: Option<PathBuf>,
    is_new_folder: bool,
}

/// Results that are complete on disk, and not yet under their names. Dropping it undoes it all.
pub(crate) struct Delivery<'a> {
    lock: &'a Lock,
    note: DeliveryNote,
    is_published: bool,
    /// Runs from other stores may be writing to the same folder.
    _folder_lock: Option<File>,
}

impl<'a> Delivery<'a> {
    /// Writes each of the `names`, and clears the way for them.
    pub fn prepare(
        lock: &'a Lock,
        folder: &Path,
        run: &Run,
        names: &[&str],
        write: impl Fn(&str, &mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, StoreError> {
        let is_new_folder = !folder.exists();
        let whole = fs::create_dir_all(folder).and_then(|()| folder.canonicalize());
        let folder = whole.map_err(StoreError::io("create", folder))?;
        let folder_lock = lock_folder(&folder);
        let mut note = DeliveryNote {
            run: run.id.clone(),
            folder,
            earlier: None,
            is_new_folder,
        };
        note.earlier = note.place_for_earlier();
        let delivery = Self {
            lock,
            note,
            is_published: false,
            _folder_lock: folder_lock,
        };
        let (note, staging) = (&delivery.note, delivery.note.staging());
        lock.write_yaml(&lock.folder().join(NOTE), note)?;
        let _ = fs::remove_dir_all(&staging);
        fs::create_dir(&staging).map_err(StoreError::io("write in", &note.folder))?;
        share(&staging, &note.folder, 0o7777);
        for name in names {
            let written = File::create_new(staging.join(name)).and_then(|file| {
                let mut buffer = BufWriter::new(&file);
                write(name, &mut buffer)?;
                buffer.flush()?;
                file.sync_all()
            });
            written.map_err(StoreError::io("write", &note.folder.join(name)))?;
        }
        if let Some(earlier) = &note.earlier {
            fs::create_dir(earlier).map_err(StoreError::io("create", earlier))?;
            share(earlier, &note.folder, 0o7777);
            for name in RESULTS.iter().rev().filter(|name| note.has(name)) {
                let path = note.folder.join(name);
                fs::rename(&path, earlier.join(name)).map_err(StoreError::io("replace", &path))?;
            }
        }
        File::create(staging.join(READY)).map_err(StoreError::io("write in", &note.folder))?;
        sync_folder(&staging);
        Ok(delivery)
    }

    /// Gives the results their names, once the journal has the run. Returns where any earlier ones now are.
    pub fn publish(mut self) -> Result<Option<PathBuf>, StoreError> {
        self.is_published = true;
        self.note.finish()?;
        let _ = fs::remove_file(self.lock.folder().join(NOTE));
        Ok(self.note.earlier.take().filter(|path| path.exists()))
    }
}

impl Drop for Delivery<'_> {
    fn drop(&mut self) {
        if !self.is_published {
            self.note.undo();
            let _ = fs::remove_file(self.lock.folder().join(NOTE));
        }
    }
}

impl Lock {
    /// Finishes or undoes the delivery of a run that was killed, and says which.
    pub fn finish_delivery(&self, journal: &Journal) -> Option<String> {
        let path = self.folder().join(NOTE);
        let note: DeliveryNote = load_yaml(&path).ok()?;
        let _folder_lock = lock_folder(&note.folder);
        let (run, folder) = (&note.run, note.folder.display());
        let is_booked = journal.get(run).is_some();
        if is_booked && note.staging().join(READY).exists() {
            let _ = note.finish();
        } else if !(is_booked && note.is_delivered()) {
            note.undo();
        }
        let _ = fs::remove_dir_all(note.staging());
        let _ = fs::remove_file(&path);
        Some(match (is_booked, note.is_delivered()) {
            (false, _) => {
                format!("the run {run} was stopped before it booked anything, and does not count")
            }
            (true, true) => format!(
                "the run {run} was stopped once it had booked; it counts, and its results are in {folder}"
            ),
            (true, false) => format!(
                "the run {run} was stopped once it had booked; it counts, and `jse-notices reissue {run} --output DIR` writes its results"
            ),
        })
    }
}

impl DeliveryNote {
    fn staging(&self) -> PathBuf {
        self.folder.join(format!("{UNFINISHED}{}", self.run))
    }

    fn has(&self, name: &str) -> bool {
        self.folder.join(name).symlink_metadata().is_ok()
    }

    fn is_delivered(&self) -> bool {
        load_yaml::<Run>(&self.folder.join(RUN)).is_ok_and(|there| there.id == self.run)
    }

    /// Beside the folder if that holds nothing but results, and otherwise within it. This run's own are not kept.
    fn place_for_earlier(&self) -> Option<PathBuf> {
        if !RESULTS.iter().any(|name| self.has(name)) {
            return None;
        }
        if self.is_delivered() {
            return Some(self.staging().join("earlier"));
        }
        let is_beside = has_only_results(&self.folder) && can_move_out_of(&self.folder);
        let name = self.folder.file_name().unwrap_or_default().display();
        let numbered = |number: u32| match is_beside {
            true => self
                .folder
                .with_file_name(format!("{name}.earlier-{number}")),
            false => self.folder.join(format!("earlier-{number}")),
        };
        (1..u32::MAX).map(numbered).find(|path| !path.exists())
    }

    fn finish(&self) -> Result<(), StoreError> {
        let staging = self.staging();
        let waiting = RESULTS.iter().filter(|name| staging.join(name).exists());
        // After a kill, another store's run may have taken the folder.
        if let Some(taken) = waiting.clone().find(|name| self.has(name)) {
            return Err(StoreError::io("replace", &self.folder.join(taken))(
                io::ErrorKind::AlreadyExists.into(),
            ));
        }
        for name in waiting {
            let path = self.folder.join(name);
            fs::rename(staging.join(name), &path).map_err(StoreError::io("write", &path))?;
        }
        let _ = fs::remove_dir_all(&staging);
        sync_folder(&self.folder);
        Ok(())
    }

    fn undo(&self) {
        if let Some(earlier) = &self.earlier {
            for name in RESULTS.iter().filter(|name| !self.has(name)) {
                let _ = fs::rename(earlier.join(name), self.folder.join(name));
            }
            let _ = fs::remove_dir(earlier);
        }
        let _ = fs::remove_dir_all(self.staging());
        if self.is_new_folder {
            let _ = fs::remove_dir(&self.folder);
        }
    }
}

/// Not every file system can lock, and a run is safe without it unless another store's has the same folder.
fn lock_folder(folder: &Path) -> Option<File> {
    let file = if cfg!(unix) {
        File::open(folder)
    } else {
        File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(folder.join(".lock"))
    };
    file.ok().filter(|file| file.lock().is_ok())
}

fn has_only_results(folder: &Path) -> bool {
    let is_result = |entry: fs::DirEntry| {
        RESULTS
            .iter()
            .chain(&[".lock"])
            .any(|name| entry.file_name() == *name)
    };
    fs::read_dir(folder).is_ok_and(|entries| entries.flatten().all(is_result))
}

/// Whether the folder above takes a file from this one: it is on the same disk, and may be written in.
fn can_move_out_of(folder: &Path) -> bool {
    let probe = || {
        let file = tempfile::Builder::new()
            .prefix(UNFINISHED)
            .tempfile_in(folder)?;
        let above = tempfile::Builder::new()
            .prefix(UNFINISHED)
            .tempdir_in(folder_of(folder))?;
        fs::rename(file.path(), above.path().join("probe"))
    };
    !is_same_file(folder, Path::new(".")) && probe().is_ok()
}
