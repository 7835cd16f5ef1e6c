//! `settings.yaml` in the store, so that everyone who shares it works alike.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::book::{Allocation, Layout};
use super::error::DeskError;
use super::files::read_text;
use super::yaml;
use crate::domain::engine::StrikeRounding;

const SETTINGS: &str = "settings.yaml";

/// What a desk has decided once. A request overrules each, but for `four_eyes`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The folder that notices are dropped in.
    pub inbox: Option<PathBuf>,
    /// The folder of issuers' announcements.
    pub announcements: Option<PathBuf>,
    /// A file of further exchange closures.
    pub closures: Option<PathBuf>,
    /// How whole contracts come out of a factor.
    pub allocation: Allocation,
    /// How a new strike comes to a cent.
    pub strike_rounding: StrikeRounding,
    /// Whether each decision and run needs a second person's approval.
    pub four_eyes: bool,
    /// The desk's books, each with how it is laid out.
    pub books: BTreeMap<String, Option<Layout>>,
    /// How the prices file is laid out.
    pub prices: Layout,
}

impl Settings {
    pub(super) fn load(store: &Path) -> Result<Self, DeskError> {
        // Under another name it would be passed over, and four eyes with it.
        for entry in fs::read_dir(store).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.to_lowercase().starts_with("settings")
                && name != SETTINGS
                && !name.ends_with('~')
            {
                return Err(DeskError::file(&entry.path())(format_args!(
                    "only {SETTINGS} is read; rename this file, or move it out of the store"
                )));
            }
        }
        let path = store.join(SETTINGS);
        if !path.exists() {
            return Ok(Self::default());
        }
        let mut settings = Self::parse(&read_text(&path)?.0).map_err(DeskError::file(&path))?;
        let paths = [
            &mut settings.inbox,
            &mut settings.announcements,
            &mut settings.closures,
        ];
        for path in paths.into_iter().flatten() {
            *path = from_store(store, path);
        }
        Ok(settings)
    }

    fn parse(text: &str) -> Result<Self, String> {
        let settings: Option<Self> = yaml::from_str(text).map_err(|error| {
            let message = error.to_string();
            // The reader quotes an unknown name, and then the ones that it knows.
            let mut quoted = message.split('`').skip(1).step_by(2);
            let hint = quoted.next().map(|unknown| suggestion(unknown, quoted));
            format!("{message}{}", hint.unwrap_or_default())
        })?;
        Ok(settings.unwrap_or_default())
    }

    /// How the named book is laid out.
    pub(crate) fn layout(&self, book: &str) -> Layout {
        let named = self.books.iter().find(|(name, _)| is_same_name(name, book));
        named
            .and_then(|(_, layout)| layout.clone())
            .unwrap_or_default()
    }
}

/// `../inbox` from the store `events` is `inbox`, which is how a person would name its files.
fn from_store(store: &Path, path: &Path) -> PathBuf {
    let is_plain = store.file_name().is_some() && !store.is_symlink();
    match (path.strip_prefix(".."), store.parent()) {
        (Ok(rest), Some(parent)) if is_plain => Path::new(".").join(parent).join(rest),
        _ => store.join(path),
    }
}

/// `; did you mean ...?`, with the nearest of the `known` names.
pub(super) fn suggestion<'a>(unknown: &str, known: impl Iterator<Item = &'a str>) -> String {
    let nearest = known.min_by_key(|name| strsim::damerau_levenshtein(name, unknown));
    nearest
        .map(|name| format!("; did you mean `{name}`?"))
        .unwrap_or_default()
}

/// Whether two names of people or books differ only in case or spacing.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    let letters = |name: &str| {
        name.to_lowercase()
            .replace(|c: char| !c.is_alphanumeric(), "")
    };
    letters(a) == letters(b)
}
