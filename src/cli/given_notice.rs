//! Finds the notice that `factors` or `adjust` is given, and words the library's answer on using it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::console::{complain, say};
use super::exit::Error;
use super::files::{display, read_file};
use super::terms::Terms;
use super::values::DEFAULT_STORE;
use crate::desk::clearance::{Caution, Clearance, Cleared, Purpose, Refusal, recheck_dates};
use crate::desk::confirmations::EffectiveTerms;
use crate::desk::store::{self, Contents};
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Dividend, NoticeId, Outcome, Record, Severity};
use crate::output::human;
use crate::text::formats::{self, limits::FILE_BYTES};

/// A notice to compute from, and all that bears on it.
pub(super) struct GivenNotice {
    pub path: PathBuf,
    pub record: Record,
    pub has_store: bool,
    store: PathBuf,
    stored: Contents,
    is_in_history: bool,
    waivers: Waivers,
    calendar: Calendar,
}

impl GivenNotice {
    /// Reads a notice, a record, or the stored record with that number.
    pub fn read(notice: &Path, terms: &Terms, calendar: &Calendar) -> Result<Self, Error> {
        let default_store = terms.store.as_deref().unwrap_or(Path::new(DEFAULT_STORE));
        let path = match notice.to_str().and_then(|text| text.parse().ok()) {
            Some(id) if !notice.exists() => store::path_of(default_store, id),
            _ => notice.to_owned(),
        };
        let bytes = read_file(&path, FILE_BYTES).map_err(Error::file(&path))?;
        let is_record = is_record(&path, &bytes);
        let (record, store) = if is_record {
            let mut record = store::parse(&bytes).map_err(Error::file(&path))?;
            recheck_dates(&mut record, calendar);
            (
                record,
                terms.store.as_deref().unwrap_or(store::holding(&path)),
            )
        } else {
            let records = crate::documents::read::read(&display(&path), &bytes, calendar);
            (
                pick(terms.number, records).map_err(Error::file(&path))?,
                default_store,
            )
        };
        let has_store = terms.store.is_some() || store.is_dir();
        Ok(Self {
            record,
            has_store,
            stored: if has_store {
                contents_of(store, calendar)?
            } else {
                Contents::default()
            },
            store: store.to_owned(),
            is_in_history: is_record && store::is_in_history(&path),
            waivers: terms.waivers.load()?,
            calendar: calendar.clone(),
            path,
        })
    }

    pub fn clearance(&self, purpose: Purpose, terms: &Terms) -> Clearance<'_> {
        Clearance::new(&self.record, purpose)
            .waivers(&self.waivers)
            .calendar(&self.calendar)
            .among(&self.stored.records)
            .confirmations(&self.stored.confirmations)
            .earlier_version(self.is_in_history)
            .amounts(terms.special, terms.cash)
            .close(terms.close)
    }

    /// Shows the open errors and warnings, which an operator should see even where they stop nothing, and the answer.
    pub fn decide(&self, clearance: &Clearance<'_>) -> Result<Cleared, Error> {
        let answer = clearance.decide();
        if self.record.outcome == Outcome::Event || answer.is_ok() {
            for (path, finding) in clearance.open_findings() {
                if finding.severity > Severity::Note {
                    say(human::brief(path, finding));
                }
            }
        }
        let cleared =
            answer.map_err(|refusal| Error::file(&self.path)(self.advise(&refusal, clearance)))?;
        for caution in &cleared.cautions {
            match caution {
                Caution::NotCurrent(standing) => complain("warning", self.in_store(standing)),
                Caution::Confirmed(_) => complain("note", caution),
                _ => complain("warning", caution),
            }
        }
        Ok(cleared)
    }

    /// Says so if `apply` has adjusted a book for the notice already.
    pub fn warn_if_applied(&self) {
        if self.stored.runs.is_empty() {
            return;
        }
        let (settled, register) = (
            EffectiveTerms::new(&self.record, &self.stored.confirmations),
            self.stored.register(),
        );
        let applied = |share| settled.applied(share, &register, &self.stored.runs);
        if let Some(before) = settled.shares.iter().find_map(applied) {
            complain("warning", format_args!("the event was already {before}"));
        }
    }

    /// The refusal, and the way past it on the command line.
    fn advise(&self, refusal: &Refusal, clearance: &Clearance<'_>) -> String {
        match (refusal, self.record.findings.first()) {
            (Refusal::NoEvent, Some(cause)) if self.record.outcome == Outcome::NotANotice => {
                cause.message.clone()
            }
            (Refusal::Disputed(disputed), _) => {
                let flag = |dividend: &Dividend| match dividend {
                    Dividend::Special => "--special",
                    Dividend::Cash => "--cash",
                };
                let flags: Vec<_> = disputed.iter().map(flag).collect();
                format!(
                    "{refusal}; confirm the amount and give it in rand with {}",
                    flags.join(" and ")
                )
            }
            (Refusal::OnHold(_), _) => {
                let holds = clearance
                    .open_findings()
                    .into_iter()
                    .filter(|(_, finding)| finding.is_hold());
                let files: BTreeSet<&str> = holds.map(|(path, _)| path).collect();
                format!(
                    "{refusal}; if its terms do stand, fill in the waiver that `jse-notices waivers {}` prints, and \
                     give that file with --waivers",
                    Vec::from_iter(files).join(" ")
                )
            }
            (Refusal::NotCurrent(standing), _) => self.in_store(standing),
            (Refusal::CalendarConflict(_), _) => {
                "its dates do not fit the calendar; confirm the ex-date and give it with --ex-date"
                    .to_owned()
            }
            _ => refusal.to_string(),
        }
    }

    fn in_store(&self, standing: &str) -> String {
        format!(
            "the store {} has this notice as: {standing}",
            self.store.display()
        )
    }
}

/// The number of the one notice or record in a file.
pub(super) fn number_in(path: &Path, calendar: &Calendar) -> Result<NoticeId, Error> {
    let bytes = read_file(path, FILE_BYTES).map_err(Error::file(path))?;
    let records = if is_record(path, &bytes) {
        vec![store::parse(&bytes).map_err(Error::file(path))?]
    } else {
        crate::documents::read::read(&display(path), &bytes, calendar)
    };
    let id = match &records[..] {
        [only] => only.id(),
        _ => None,
    };
    id.ok_or_else(|| Error::file(path)("it is not one numbered notice; give the notice's number"))
}

fn is_record(path: &Path, bytes: &[u8]) -> bool {
    formats::is_record(&formats::decode(&bytes[..bytes.len().min(64)]))
        || path.extension().is_some_and(|ending| ending == "yaml")
}

fn contents_of(store: &Path, calendar: &Calendar) -> Result<Contents, Error> {
    let contents = Contents::load(store, calendar)?;
    for failure in &contents.failures {
        complain(
            "warning",
            format_args!("{failure}; if it amends this notice, that is not known here"),
        );
    }
    Ok(contents)
}

fn pick(number: Option<NoticeId>, mut records: Vec<Record>) -> Result<Record, String> {
    if let Some(id) = number {
        records.retain(|record| record.id() == Some(id));
    } else if records.len() > 1 {
        records.retain(|record| record.outcome != Outcome::OtherNotice);
    }
    let unread = records
        .iter()
        .find(|record| record.outcome == Outcome::Unreadable);
    if let Some(finding) = unread.and_then(|record| record.findings.first())
        && records.len() > 1
    {
        return Err(format!(
            "{}. To pass over that part, choose the notice with --number",
            finding.message
        ));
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
