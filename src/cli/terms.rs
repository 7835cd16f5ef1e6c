//! What `factors` and `adjust` share: finding a notice, and deciding whether its terms can be used.

use std::path::{Path, PathBuf};

use rust_decimal::Decimal;

use super::console::{complain, say};
use super::inputs::{display, read_file};
use super::{DEFAULT_STORE, Error};
use crate::calendar::Calendar;
use crate::engine::{Adjustment, StrikeRounding};
use crate::model::{Dividend, Dividends, NoticeId, Outcome, Rand, Record, Refusal, Severity};
use crate::render::human;
use crate::source::{self, limits::FILE_BYTES};

use crate::store::standing::{Standing, Status, standings};
use crate::store::{self, HISTORY, atomic};

/// A close this many times the example's was probably typed in cents.
const SUSPECT_MULTIPLE: u32 = 20;

#[derive(clap::Args)]
pub(super) struct Terms {
    /// The official close on the LDT, in rand
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub close: Rand,
    /// The special dividend in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub special: Option<Rand>,
    /// The cash dividend that goes ex on the same day, in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub cash: Option<Rand>,
    /// How a new strike comes to a whole cent
    #[arg(long, value_enum, value_name = "WAY", default_value_t = Rounding::Nearest)]
    strike_rounding: Rounding,
    /// Which notice, where the file holds several
    #[arg(long, value_name = "NUMBER")]
    number: Option<NoticeId>,
    /// The store to look for amendments in [default: the record's own folder, or events]
    #[arg(long, value_name = "DIR")]
    store: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rounding {
    /// To the nearest cent, halves up
    Nearest,
    /// Down to the cent
    Down,
}

/// A notice to compute from.
pub(super) struct Chosen {
    pub path: PathBuf,
    pub record: Record,
    pub dividends: Dividends,
    /// Why the store says that it is not the one to use.
    pub objection: Option<String>,
    pub has_store: bool,
}

impl Terms {
    pub const fn rounding(&self) -> StrikeRounding {
        match self.strike_rounding {
            Rounding::Nearest => StrikeRounding::Nearest,
            Rounding::Down => StrikeRounding::Down,
        }
    }

    /// Reads a notice, a record, or the stored record with that number. It shows any errors and warnings, which an
    /// operator should see even where they do not touch the terms.
    pub fn choose(&self, notice: &Path, calendar: &Calendar) -> Result<Chosen, Error> {
        let default_store = self.store.as_deref().unwrap_or(Path::new(DEFAULT_STORE));
        let by_number = notice.to_str().and_then(|text| text.parse::<NoticeId>().ok()).filter(|_| !notice.exists());
        let path = &by_number.map_or_else(|| notice.to_owned(), |id| default_store.join(format!("{id}.yaml")));
        let bytes = read_file(path, FILE_BYTES).map_err(Error::file(path))?;

        let is_record = source::is_record(&source::decode(&bytes[..bytes.len().min(64)]))
            || path.extension().is_some_and(|ending| ending == "yaml");
        let (record, folder) = if is_record {
            let folder = atomic::folder_of(path);
            let own_store = if folder.ends_with(HISTORY) { atomic::folder_of(folder) } else { folder };
            (store::parse(&bytes).map_err(Error::file(path))?, self.store.as_deref().unwrap_or(own_store))
        } else {
            (self.pick(crate::read(&display(path), &bytes, calendar)).map_err(Error::file(path))?, default_store)
        };

        let is_shown = record.outcome == Outcome::Event;
        for finding in record.findings.iter().filter(|finding| is_shown && finding.severity > Severity::Note) {
            say(human::brief(&record.source.path, finding));
        }
        let dividends =
            record.dividends_with(self.special, self.cash).map_err(|refusal| Error::file(path)(advise(&refusal)))?;
        self.mention_overrides(&record);
        let has_store = self.store.is_some() || folder.is_dir();
        let objection = if is_record && atomic::folder_of(path).ends_with(HISTORY) {
            Some("it is an earlier version, from the store's history".to_owned())
        } else if has_store {
            objection(&record, folder)?
        } else {
            None
        };
        Ok(Chosen { path: path.clone(), record, dividends, objection, has_store })
    }

    fn pick(&self, mut records: Vec<Record>) -> Result<Record, String> {
        if let Some(id) = self.number {
            records.retain(|record| record.id() == Some(id));
        } else if records.len() > 1 {
            records.retain(|record| record.outcome != Outcome::OtherNotice);
        }
        let numbers: Vec<String> = records.iter().filter_map(Record::id).map(|id| id.to_string()).collect();
        match <[Record; 1]>::try_from(records) {
            Ok([only]) => Ok(only),
            Err(none) if none.is_empty() => Err("it holds no such notice".to_owned()),
            Err(_) => Err(format!("it holds several notices ({}); choose one with --number", numbers.join(", "))),
        }
    }

    fn mention_overrides(&self, record: &Record) {
        let Some(action) = record.events.first().map(|event| &event.action) else { return };
        for (dividend, given, read) in [
            (Dividend::Special, self.special, action.special_dividend),
            (Dividend::Cash, self.cash, action.cash_dividend),
        ] {
            let read = read.unwrap_or_default();
            if let Some(given) = given.filter(|&given| given != read) {
                complain(
                    "warning",
                    format_args!("using a {} of {given}, where the notice best supports {read}", dividend.words()),
                );
            }
        }
    }

    pub fn warn_if_in_cents(&self, strike: Rand) {
        if strike.to_decimal() >= self.close.to_decimal().saturating_mul(SUSPECT_MULTIPLE.into()) {
            complain(
                "warning",
                format_args!("the strike {strike} is far above the close of {}; is it in cents?", self.close),
            );
        }
    }

    /// Runs the engine, with a warning if the close looks like cents.
    pub fn adjustment(&self, dividends: Dividends, example_close: Option<Rand>) -> Result<Adjustment, Error> {
        let multiple = example_close.and_then(|example| self.close.to_decimal().checked_div(example.to_decimal()));
        if let Some((example, multiple)) =
            example_close.zip(multiple).filter(|&(_, multiple)| multiple >= SUSPECT_MULTIPLE.into())
        {
            let (close, in_rand) = (self.close, Rand::new(self.close.to_decimal() / Decimal::ONE_HUNDRED));
            let multiple = multiple.round();
            complain(
                "warning",
                format_args!(
                    "--close {close} is {multiple} times the example's {example}; if it is in cents, give {in_rand}"
                ),
            );
        }
        Ok(Adjustment::new(self.close, dividends)?)
    }
}

fn advise(refusal: &Refusal) -> String {
    let Refusal::Disputed(disputed) = refusal else { return refusal.to_string() };
    let flags: Vec<_> =
        disputed.iter().map(|&dividend| if dividend == Dividend::Special { "--special" } else { "--cash" }).collect();
    format!("{refusal}; confirm the amount and give it in rand with {}", flags.join(" and "))
}

/// Sets `record` among the stored ones, and says why it is not current if it is not.
fn objection(record: &Record, folder: &Path) -> Result<Option<String>, Error> {
    let (stored, failures) = store::load(folder)?;
    for failure in failures {
        complain("warning", format_args!("{failure}; if it amends this notice, that is not known here"));
    }
    let records: Vec<&Record> = std::iter::once(record).chain(stored.iter().map(|stored| &stored.record)).collect();
    let standing: Standing = standings(&records).swap_remove(0);
    let advice = match standing.status {
        Status::Current => {
            standing.see_also.iter().for_each(|later| {
                complain(
                    "warning",
                    format_args!("the later notice {later} mentions this one or its share; read it first"),
                )
            });
            return Ok(None);
        }
        Status::Conflict => "correct the wrong file, or remove it and the record that names it, and ingest again",
        Status::InDoubt => "it may amend this one",
        Status::Superseded => "use that notice",
        Status::Withdrawn => "there is nothing to adjust",
    };
    Ok(Some(format!("the store {} has this notice as: {}; {advice}", folder.display(), standing.describe())))
}
