//! ZIP archives, which Word files are too.

use std::io::Cursor;

use zip::result::ZipError;
use zip::{SUPPORTED_COMPRESSION_METHODS, ZipArchive};

use super::SourceError;
use super::limits::{Allowance, PARTS};

pub(super) struct Archive<'a> {
    entries: ZipArchive<Cursor<&'a [u8]>>,
    /// With forward slashes.
    pub names: Vec<String>,
    /// What to call it when it is damaged.
    kind: &'static str,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8], kind: &'static str) -> Result<Self, SourceError> {
        let entries = ZipArchive::new(Cursor::new(bytes))
            .map_err(|cause| SourceError::damaged(kind, cause))?;
        if entries.len() > PARTS {
            return Err(SourceError::TOO_MANY_PARTS);
        }
        // Only the last entry of a name can be reached.
        if entries.has_duplicate_names() {
            return Err(SourceError::damaged(
                kind,
                "two of its parts have the same name",
            ));
        }
        let names = entries
            .file_names_raw()
            .map(|name| String::from_utf8_lossy(name).replace('\\', "/"));
        Ok(Self {
            names: names.collect(),
            entries,
            kind,
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|own| own.eq_ignore_ascii_case(name))
    }

    /// The entries that a person would see as files, by index and name.
    pub fn files(&self) -> Vec<(usize, String)> {
        let is_shown = |(_, name): &(usize, String)| {
            let file = name.rsplit('/').next().unwrap_or_default();
            !(matches!(file, "" | ".DS_Store" | "Thumbs.db")
                || file.starts_with("._")
                || file.starts_with("~$"))
        };
        let numbered = self.names.iter().cloned().enumerate();
        numbered.filter(is_shown).collect()
    }

    pub fn unpack(
        &mut self,
        index: usize,
        allowance: &mut Allowance,
    ) -> Result<Vec<u8>, SourceError> {
        let entry = self.entries.by_index(index).map_err(|cause| match cause {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => SourceError::Password,
            ZipError::CompressionMethodNotSupported(_) => SourceError::Compression,
            _ => SourceError::damaged(self.kind, cause),
        })?;
        if !SUPPORTED_COMPRESSION_METHODS.contains(&entry.compression()) {
            return Err(SourceError::Compression);
        }
        allowance.read(entry, self.kind)
    }
}
