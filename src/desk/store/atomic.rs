//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Starts the name of every unfinished file. It is hidden, so no reader takes one for a record.
pub(super) const UNFINISHED: &str = ".jse-notices-";

/// A file that is complete on disk, and not yet under its name.
pub(crate) struct Staged {
    file: Option<NamedTempFile>,
    path: PathBuf,
}

impl Staged {
    pub fn new(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
        let fill = |file: &File| {
            let mut buffer = BufWriter::new(file);
            write(&mut buffer)?;
            buffer.flush()
        };
        // A device or a pipe must be written to, not renamed over.
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            fill(&File::options().write(true).open(path)?)?;
            return Ok(Self {
                file: None,
                path: path.to_owned(),
            });
        }
        let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let file = tempfile::Builder::new()
            .prefix(UNFINISHED)
            .make_in(folder_of(path), |name| File::create_new(name))?;
        existing.map_or(Ok(()), |existing| {
            file.as_file().set_permissions(existing.permissions())
        })?;
        fill(file.as_file())?;
        file.as_file().sync_all()?;
        Ok(Self {
            file: Some(file),
            path: path.to_owned(),
        })
    }

    pub(super) fn hidden_path(&self) -> Option<&Path> {
        self.file.as_ref().map(NamedTempFile::path)
    }

    pub fn publish(self) -> io::Result<()> {
        self.file.map_or(Ok(()), |file| {
            file.persist(&self.path)
                .map(drop)
                .map_err(|failure| failure.error)
        })
    }
}

/// Gives every file its name, or else leaves them all as they were. An error has the path that would not be replaced.
pub(crate) fn publish_all(mut files: Vec<Staged>) -> Result<(), (PathBuf, io::Error)> {
    let Some(file) = files.pop() else {
        return Ok(());
    };
    let path = file.path.clone();
    let is_new = !path.exists();
    let copy = |backup: &mut dyn Write| io::copy(&mut File::open(&path)?, backup).map(drop);
    let backup = (path.is_file() && !files.is_empty()).then(|| Staged::new(&path, copy));
    let backup = backup
        .transpose()
        .and_then(|backup| file.publish().map(|()| backup));
    let backup = backup.map_err(|cause| (path.clone(), cause))?;
    publish_all(files).inspect_err(|_| {
        let _ = match backup {
            Some(backup) => backup.publish(),
            None if is_new => fs::remove_file(&path),
            None => Ok(()),
        };
    })
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Staged::new(path, |file| file.write_all(bytes))?.publish()
}

/// Makes the renames in `folder` outlast a power cut, where the system can.
pub(super) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether two paths name one file, which need not exist yet.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    let resolve = |path: &Path| {
        path.canonicalize()
            .ok()
            .or_else(|| Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?)))
    };
    a == b || resolve(a).is_some_and(|a| Some(a) == resolve(b))
}
