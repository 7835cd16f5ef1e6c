//! Files that are handed to the desk as bytes, and so have no place of their own yet.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::inbox::on_workers;
use super::store::atomic::Staged;
use super::{Desk, DeskError};
use crate::documents::announcement::read_announcements;
use crate::domain::model::Announcement;

/// In the store, where the settings name no inbox.
const INBOX: &str = "inbox";
/// Well within what any file system takes.
const MAX_STEM_BYTES: usize = 120;
const MAX_ENDING_BYTES: usize = 10;

impl Desk {
    /// Where [`receive`](Self::receive) saves a file.
    pub(crate) fn upload_folder(&self) -> PathBuf {
        (self.settings().inbox.clone()).unwrap_or_else(|| self.store().join(INBOX))
    }

    /// Saves a file for `ingest` to read, and for colleagues to open.
    pub(crate) fn receive(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, DeskError> {
        save(&self.upload_folder(), name, bytes)
    }

    /// Saves an issuer's announcement where notices are held against it. A file that gives no dividend is refused,
    /// as one that cannot be read would stop every evening.
    pub(crate) fn receive_announcement(
        &self,
        name: &str,
        bytes: &[u8],
    ) -> Result<Vec<Announcement>, DeskError> {
        let Some(folder) = &self.settings().announcements else {
            return Err(DeskError::Request(
                "the settings name no folder of announcements".to_owned(),
            ));
        };
        let name = safe_name(name);
        let found = on_workers(|| read_announcements(&name, bytes, &self.calendar))
            .map_err(DeskError::file(name.as_ref()))?;
        if found.is_empty() {
            return Err(DeskError::file(name.as_ref())(
                "no declared dividend was found in it, so it was not kept",
            ));
        }
        save(folder, &name, bytes).map(|_| found)
    }
}

/// Saves the bytes in the folder, under something like that name. No other file is ever replaced.
pub(crate) fn save(folder: &Path, name: &str, bytes: &[u8]) -> Result<PathBuf, DeskError> {
    fs::create_dir_all(folder).map_err(DeskError::file(folder))?;
    let name = safe_name(name);
    let (stem, ending) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let (mut path, mut copies) = (folder.join(&name), 1);
    loop {
        match fs::File::create_new(&path) {
            Ok(_) => break,
            Err(cause) if cause.kind() != io::ErrorKind::AlreadyExists && !path.exists() => {
                return Err(DeskError::file(&path)(cause));
            }
            Err(_) if path.is_file() && fs::read(&path).is_ok_and(|there| there == bytes) => {
                return Ok(path);
            }
            Err(_) => copies += 1,
        }
        path = folder.join(format!("{stem}-{copies}{ending}"));
    }
    // The empty file has reserved the name. No reader sees half of the bytes.
    let written = Staged::new(&path, |file| file.write_all(bytes)).and_then(Staged::publish);
    if let Err(cause) = written {
        let _ = fs::remove_file(&path);
        return Err(DeskError::file(&path)(cause));
    }
    Ok(path)
}

/// A name that is one plain file on every system: no folder, no device, and not hidden.
pub(crate) fn safe_name(given: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || " -_.,()&+".contains(c);
    let last = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let name = last.replace(|c| !is_plain(c), "_");
    let name = name.trim_matches(['.', ' ']);
    let dot = name
        .rfind('.')
        .filter(|dot| name.len() - dot <= MAX_ENDING_BYTES);
    let (stem, ending) = name.split_at(dot.unwrap_or(name.len()));
    let stem = stem[..stem.floor_char_boundary(MAX_STEM_BYTES)].trim_end_matches(['.', ' ']);
    let first = stem
        .split(['.', ' '])
        .next()
        .unwrap_or_default()
        .to_lowercase();
    let is_device = ["con", "prn", "aux", "nul", "com", "lpt"]
        .contains(&first.trim_end_matches(char::is_numeric));
    match stem {
        "" => format!("file{ending}"),
        _ if is_device => format!("file-{stem}{ending}"),
        _ => format!("{stem}{ending}"),
    }
}
