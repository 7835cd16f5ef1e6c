//! The desk itself: a store, a calendar, and somebody to tell.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::DeskError;
use super::files::{InputFile, read_text};
use super::journal::Journal;
use super::settings::Settings;
use super::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::model::Finding;

/// A store of notices, and all that can be done with it. `examples/evening.rs` runs a whole evening.
///
/// It holds no lock and no data between calls, so several programs can share the store.
#[derive(Clone)]
pub struct Desk {
    store: PathBuf,
    is_store_optional: bool,
    settings: Settings,
    pub(super) calendar: Calendar,
    pub(super) closures: Option<InputFile>,
    listener: Arc<dyn Fn(Message<'_>) + Send + Sync>,
}

/// Something that a person should hear while the desk works. None of these stops the work.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Message<'a> {
    /// Another program has the store, and the desk waits its turn.
    Waiting,
    /// Worth knowing.
    Note(&'a str),
    /// To be looked into.
    Warning(&'a str),
    /// A file could not be used, and the work goes on without it.
    Error(&'a str),
    /// An open finding of the notice in hand, with the path of its file.
    Finding(&'a str, &'a Finding),
}

impl Desk {
    /// The desk whose store is this folder. The first [`ingest`](Self::ingest) creates it.
    ///
    /// # Errors
    /// Refuses a path that is a file, and settings that cannot be read.
    pub fn open(store: impl Into<PathBuf>) -> Result<Self, DeskError> {
        let store = store.into();
        if store.is_file() {
            return Err(DeskError::file(&store)("it is a file; a store is a folder"));
        }
        let settings = Settings::load(&store)?;
        let closures = settings.closures.clone();
        let desk = Self {
            settings,
            ..Self::at(store)
        };
        closures.into_iter().try_fold(desk, Self::with_closures)
    }

    /// The same, but where there is no such folder, work that only consults the store goes on without one.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn open_if_present(store: impl Into<PathBuf>) -> Result<Self, DeskError> {
        let store = store.into();
        if store.is_dir() {
            return Self::open(store);
        }
        Ok(Self {
            is_store_optional: true,
            ..Self::at(store)
        })
    }

    fn at(store: PathBuf) -> Self {
        Self {
            store,
            is_store_optional: false,
            settings: Settings::default(),
            calendar: Calendar::new(),
            closures: None,
            listener: Arc::new(|_| {}),
        }
    }

    /// Takes further exchange closures from a file, in place of the settings': on each line, a date and an optional name.
    ///
    /// # Errors
    /// Refuses a file that cannot be read, or has a line that is no closure.
    pub fn with_closures(mut self, path: impl AsRef<Path>) -> Result<Self, DeskError> {
        let path = path.as_ref();
        let (text, file) = read_text(path)?;
        self.calendar = Calendar::new();
        (self.calendar.add_closures(&text)).map_err(DeskError::file(path))?;
        self.closures = Some(file);
        Ok(self)
    }

    /// Passes each [`Message`] to `listener`. Without one they are dropped.
    #[must_use]
    pub fn with_listener(mut self, listener: impl Fn(Message<'_>) + Send + Sync + 'static) -> Self {
        self.listener = Arc::new(listener);
        self
    }

    /// The store's folder.
    pub fn store(&self) -> &Path {
        &self.store
    }

    /// The store's `settings.yaml`, as it was when the desk was opened.
    pub const fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The trading days that the desk works by.
    pub const fn calendar(&self) -> &Calendar {
        &self.calendar
    }

    pub(crate) const fn has_store(&self) -> bool {
        !self.is_store_optional
    }

    pub(crate) fn closures_path(&self) -> Option<&Path> {
        self.closures.as_ref().map(InputFile::as_path)
    }

    pub(crate) fn tell(&self, message: Message<'_>) {
        (self.listener)(message);
    }

    pub(crate) fn warn(&self, warning: impl ToString) {
        self.tell(Message::Warning(&warning.to_string()));
    }

    /// The waivers in force: the journal's and the file's. The file's hash comes with them.
    pub(crate) fn waivers(
        &self,
        file: Option<&Path>,
        journal: &Journal,
    ) -> Result<(Waivers, Option<InputFile>), DeskError> {
        let (waivers, file) = match file {
            Some(path) if self.settings.four_eyes => {
                self.warn(format_args!(
                    "the waivers in {} do not count, as the settings ask for four eyes; take them in with `waive --from`",
                    path.display()
                ));
                (Waivers::default(), None)
            }
            Some(path) => {
                let (text, file) = read_text(path)?;
                (
                    Waivers::parse(&text).map_err(DeskError::file(path))?,
                    Some(file),
                )
            }
            None => (Waivers::default(), None),
        };
        Ok((waivers.with_stored(journal.waivers()), file))
    }
}
