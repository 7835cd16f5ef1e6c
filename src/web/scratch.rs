//! A private folder for uploaded books and for results on their way to the browser. It goes when the desk stops.

use std::io;
use std::path::{MAIN_SEPARATOR, PathBuf};

use tempfile::TempDir;

use super::form::Form;
use crate::desk::DeskError;
use crate::desk::files::display;
use crate::desk::uploads::{safe_name, save};
use crate::documents::read::sha256;

/// Hex digits of an upload's hash, in the name of its folder.
const HASH_LENGTH: usize = 16;

pub(super) struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        builder.prefix("jse-notices-").tempdir().map(Self)
    }

    /// An empty folder, which goes when it is dropped.
    pub fn folder(&self) -> Result<TempDir, DeskError> {
        TempDir::new_in(&self.0).map_err(DeskError::file(self.0.path()))
    }

    /// Keeps each of the form's files, and makes `HASH/name` its field's value, so that it need be chosen only once.
    pub fn keep(&self, form: &mut Form) -> Result<(), DeskError> {
        for upload in std::mem::take(&mut form.uploads) {
            let hash = &sha256(&upload.bytes)[..HASH_LENGTH];
            let path = save(&self.0.path().join(hash), &upload.name, &upload.bytes)?;
            let name = path.file_name().unwrap_or_default().display();
            form.set(&upload.field, [format!("{hash}/{name}")]);
        }
        Ok(())
    }

    /// The kept file that the field names. It can name no other.
    pub fn find(&self, form: &mut Form, field: &str) -> Option<PathBuf> {
        let kept = |value: &str| {
            let (hash, name) = value.split_once('/')?;
            let is_hash =
                hash.len() == HASH_LENGTH && hash.bytes().all(|it| it.is_ascii_hexdigit());
            let path = is_hash.then(|| self.0.path().join(hash).join(safe_name(name)));
            path.filter(|path| path.is_file())
        };
        let path = form.parsed(field, |value| kept(value).ok_or("Choose the file again"));
        if path.is_none() {
            form.set(field, []);
        }
        path
    }

    /// The message, with each kept file called by its name alone.
    pub fn tidy(&self, message: &str) -> String {
        let root = self.0.path();
        let roots = [
            format!("{}{MAIN_SEPARATOR}", root.display()),
            display(root) + "/",
        ];
        roots.iter().fold(message.to_owned(), |message, root| {
            let mut parts = message.split(root.as_str());
            let before = parts.next().unwrap_or_default();
            let names = parts.map(|rest| {
                rest.split_once(['/', MAIN_SEPARATOR])
                    .map_or(rest, |it| it.1)
            });
            std::iter::once(before).chain(names).collect()
        })
    }
}
