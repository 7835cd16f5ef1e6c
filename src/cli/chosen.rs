//! Finds the notice that `factors` or `adjust` is given, and decides whether its terms can be used.

use std::path::{Path, PathBuf};

use super::console::{complain, say};
use super::files::{display, read_file};
use super::terms::Terms;
use super::{DEFAULT_STORE, Error};
use crate::calendar::Calendar;
use crate::model::{Dividend, Dividends, NoticeId, Outcome, Record, Refusal, Severity};
use crate::render::human;
use crate::source::{self, limits::FILE_BYTES};
use crate::store::standing::{Standing, Status, standings};
use crate::store::{self, HISTORY, atomic};

/// A notice to compute from.
pub(super) struct Chosen {
    pub path: PathBuf,
    pub record: Record,
    pub dividends: Dividends,
    /// Why the store says that it is not the one to use.
    pub objection: Option<String>,
    pub has_store: bool,
}

impl Chosen {
    /// Reads a notice, a record, or the stored record with that number. It shows any errors and warnings, which an
    /// operator should see even where they do not touch the terms.
    pub fn read(notice: &Path, terms: &Terms, calendar: &Calendar) -> Result<Self, Error> {
        let default_store = terms.store.as_deref().unwrap_or(Path::new(DEFAULT_STORE));
        let by_number = notice
            .to_str()
            .and_then(|text| text.parse::<NoticeId>().ok())
            .filter(|_| !notice.exists());
        let path = &by_number.map_or_else(
            || notice.to_owned(),
            |id| default_store.join(format!("{id}.yaml")),
        );
        let bytes = read_file(path, FILE_BYTES).map_err(Error::file(path))?;

        let is_record = source::is_record(&source::decode(&bytes[..bytes.len().min(64)]))
            || path.extension().is_some_and(|ending| ending == "yaml");
        let (record, folder) = if is_record {
            let folder = atomic::folder_of(path);
            let own_store = if folder.ends_with(HISTORY) {
                atomic::folder_of(folder)
            } else {
                folder
            };
            (
                store::parse(&bytes).map_err(Error::file(path))?,
                terms.store.as_deref().unwrap_or(own_store),
            )
        } else {
            (
                pick(terms.number, crate::read(&display(path), &bytes, calendar))
                    .map_err(Error::file(path))?,
                default_store,
            )
        };

        let is_shown = record.outcome == Outcome::Event;
        for finding in record
            .findings
            .iter()
            .filter(|finding| is_shown && finding.severity > Severity::Note)
        {
            say(human::brief(&record.source.path, finding));
        }
        let dividends = record
            .dividends_with(terms.special, terms.cash)
            .map_err(|refusal| Error::file(path)(advise(&refusal, &record)))?;
        terms.mention_overrides(&record);
        let has_store = terms.store.is_some() || folder.is_dir();
        let objection = if is_record && atomic::folder_of(path).ends_with(HISTORY) {
            Some("it is an earlier version, from the store's history".to_owned())
        } else if has_store {
            objection(&record, folder)?
        } else {
            None
        };
        Ok(Self {
            path: path.clone(),
            record,
            dividends,
            objection,
            has_store,
        })
    }
}

fn pick(number: Option<NoticeId>, mut records: Vec<Record>) -> Result<Record, String> {
    if let Some(id) = number {
        records.retain(|record| record.id() == Some(id));
    } else if records.len() > 1 {
        records.retain(|record| record.outcome != Outcome::OtherNotice);
    }
    let numbers: Vec<String> = records
        .iter()
        .filter_map(Record::id)
        .map(|id| id.to_string())
        .collect();
    match <[Record; 1]>::try_from(records) {
        Ok([only]) => Ok(only),
        Err(none) if none.is_empty() => Err("it holds no such notice".to_owned()),
        Err(_) => Err(format!(
            "it holds several notices ({}); choose one with --number",
            numbers.join(", ")
        )),
    }
}

fn advise(refusal: &Refusal, record: &Record) -> String {
    match (refusal, record.findings.first()) {
        (Refusal::NoEvent, Some(cause)) if record.outcome == Outcome::NotANotice => {
            cause.message.clone()
        }
        (Refusal::Disputed(disputed), _) => {
            let flag = |&dividend| {
                if dividend == Dividend::Special {
                    "--special"
                } else {
                    "--cash"
                }
            };
            let flags: Vec<_> = disputed.iter().map(flag).collect();
            format!(
                "{refusal}; confirm the amount and give it in rand with {}",
                flags.join(" and ")
            )
        }
        _ => refusal.to_string(),
    }
}

/// Sets `record` among the stored ones, and says why it is not current if it is not.
fn objection(record: &Record, folder: &Path) -> Result<Option<String>, Error> {
    let (stored, failures) = store::load(folder)?;
    for failure in failures {
        complain(
            "warning",
            format_args!("{failure}; if it amends this notice, that is not known here"),
        );
    }
    let records: Vec<&Record> = std::iter::once(record)
        .chain(stored.iter().map(|stored| &stored.record))
        .collect();
    let standing: Standing = standings(&records).swap_remove(0);
    let advice = match standing.status {
        Status::Current => {
            standing.see_also.iter().for_each(|later| {
                complain(
                    "warning",
                    format_args!(
                        "the later notice {later} mentions this one or its share; read it first"
                    ),
                )
            });
            return Ok(None);
        }
        Status::Conflict => {
            "correct the wrong file, or remove it and the record that names it, and ingest again"
        }
        Status::InDoubt => "it may amend this one",
        Status::Superseded => "use that notice",
        Status::Withdrawn => "there is nothing to adjust",
    };
    Ok(Some(format!(
        "the store {} has this notice as: {}; {advice}",
        folder.display(),
        standing.describe()
    )))
}
