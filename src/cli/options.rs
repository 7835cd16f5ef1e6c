//! The options and kinds of value that several commands share.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::show;
use crate::desk::decisions::Signature;
use crate::desk::one_notice::{NoticeRequest, own_store};
use crate::desk::{Desk, DeskError, clock};
use crate::domain::engine::StrikeRounding;
use crate::domain::model::{NoticeId, Rand};
use crate::output::remedies::DEFAULT_STORE;
use crate::text::values::dates;

#[derive(Clone, clap::Args)]
pub(super) struct GlobalOptions {
    /// A list of further exchange closures, on each line a date and an optional name
    #[arg(long, global = true, value_name = "FILE", env = "JSE_NOTICES_CLOSURES")]
    closures: Option<PathBuf>,
}

impl GlobalOptions {
    /// The desk of a command that works on a store.
    pub fn open(&self, store: &Path) -> Result<Desk, DeskError> {
        self.equip(Desk::open(store)?)
    }

    /// The desk of a command that only consults a store, and goes on without the default one.
    pub fn consult(&self, store: Option<&Path>) -> Result<Desk, DeskError> {
        self.equip(store.map_or_else(|| Desk::open_if_present(DEFAULT_STORE), Desk::open)?)
    }

    fn equip(&self, desk: Desk) -> Result<Desk, DeskError> {
        let desk = desk.with_listener(show);
        match &self.closures {
            Some(path) => desk.with_closures(path),
            None => Ok(desk),
        }
    }
}

#[derive(clap::Args)]
pub(super) struct StoreOption {
    /// The folder of records
    #[arg(long, value_name = "DIR", default_value = DEFAULT_STORE, env = "JSE_NOTICES_STORE")]
    pub store: PathBuf,
}

/// The store of a command that only consults one.
#[derive(clap::Args)]
pub(super) struct ConsultedStore {
    /// The store whose decisions and runs count [default: events, if there is one]
    #[arg(long, value_name = "DIR", env = "JSE_NOTICES_STORE")]
    pub store: Option<PathBuf>,
}

/// The options of every decision.
#[derive(clap::Args)]
pub(super) struct SignatureOptions {
    /// Who answers for it
    #[arg(long, value_name = "NAME")]
    by: String,
    /// Why
    #[arg(long, value_name = "TEXT")]
    reason: String,
    #[command(flatten)]
    store: StoreOption,
}

impl SignatureOptions {
    pub fn open(&self, global: &GlobalOptions) -> Result<(Desk, Signature<'_>), DeskError> {
        Ok((
            global.open(&self.store.store)?,
            Signature::new(&self.by, &self.reason),
        ))
    }
}

#[derive(clap::Args)]
pub(super) struct Paths {
    /// Files, folders to search, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

/// What bears on a notice's findings.
#[derive(clap::Args)]
pub(super) struct ReviewOptions {
    /// A YAML file of findings that were reviewed and accepted
    #[arg(long, value_name = "FILE")]
    pub waivers: Option<PathBuf>,
    /// Also hold each notice against the issuers' announcements in this file or folder; may be repeated
    #[arg(long, value_name = "PATH")]
    pub announcements: Vec<PathBuf>,
}

/// The options of `factors` and `adjust`.
#[derive(clap::Args)]
pub(super) struct NoticeOptions {
    /// The official close on the LDT, in rand
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub close: Rand,
    /// The special dividend in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub special: Option<Rand>,
    /// The cash dividend that goes ex on the same day, in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub cash: Option<Rand>,
    /// How a new strike comes to a whole cent: to the nearest, halves up, or down [default: nearest]
    #[arg(long, value_name = "WAY", value_parser = rounding())]
    pub strike_rounding: Option<StrikeRounding>,
    /// Which notice, where the file holds several
    #[arg(long, value_name = "NUMBER")]
    number: Option<NoticeId>,
    /// The store to look for amendments in [default: the record's own folder, or events]
    #[arg(long, value_name = "DIR", env = "JSE_NOTICES_STORE")]
    store: Option<PathBuf>,
    /// A YAML file of findings that were reviewed and accepted
    #[arg(long, value_name = "FILE")]
    waivers: Option<PathBuf>,
}

impl NoticeOptions {
    pub fn request(&self, notice: &Path) -> NoticeRequest {
        NoticeRequest {
            number: self.number,
            special: self.special,
            cash: self.cash,
            waivers: self.waivers.clone(),
            ..NoticeRequest::new(notice, self.close)
        }
    }

    pub fn desk(&self, notice: &Path, global: &GlobalOptions) -> Result<Desk, DeskError> {
        global.consult(self.store.as_deref().or_else(|| own_store(notice)))
    }
}

/// A date as files may spell it, or `today` at the exchange.
pub(super) fn date(text: &str) -> Result<NaiveDate, &'static str> {
    if text.eq_ignore_ascii_case("today") {
        return Ok(clock::now().date_naive());
    }
    dates::typed(text)
        .ok_or("expected a date such as 2021-05-12, 12/05/2021 or 12 May 2021, or today")
}

pub(super) fn rounding() -> impl TypedValueParser<Value = StrikeRounding> {
    one_of(StrikeRounding::ALL, StrikeRounding::name)
}

/// Parses one of a model enum's names, and offers them in help and completions.
pub(super) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |text| {
        all.iter()
            .copied()
            .find(|&value| name(value) == text)
            .ok_or("unknown name")
    })
}
