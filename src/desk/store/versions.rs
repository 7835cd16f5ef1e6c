//! What the store has had, beside its current records.

use std::path::Path;

use super::folder::{HISTORY, is_record, load_file, names_in};
use crate::domain::model::{NoticeId, Record};

pub(crate) fn has_records(store: &Path) -> bool {
    names_in(store).is_ok_and(|names| names.iter().any(|name| is_record(name)))
}

/// The earlier versions of one notice, or of all. They decide nothing, so one that cannot be read is left out.
pub(crate) fn versions(store: &Path, notice: Option<NoticeId>) -> Vec<Record> {
    let (folder, prefix) = (store.join(HISTORY), notice.map(|id| format!("{id}.")));
    let mut names = names_in(&folder).unwrap_or_default();
    names.retain(|name| {
        prefix
            .as_ref()
            .is_none_or(|prefix| name.starts_with(prefix))
    });
    let load = |name: &String| Some(load_file(&folder.join(name)).ok()?.record);
    names.iter().filter_map(load).collect()
}
