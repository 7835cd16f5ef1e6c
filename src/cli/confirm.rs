//! `confirm`.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::given_notice::number_in;
use super::locked_store::LockedStore;
use super::remedies::flags;
use super::values::{DEFAULT_STORE, date, now};
use crate::desk::confirmations::{Entry, Signature, TermSet, sign};
use crate::domain::calendar::Calendar;
use crate::domain::engine::Factor;
use crate::domain::model::{NoticeId, Rand, Record};
use crate::text::display::printable;

/// Supply or overrule a stored notice's terms, with a name and a reason
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices confirm 2021-177 --special 0.96 --by \"Ops desk\" --reason \"As the issuer declared\"\n  \
                  jse-notices confirm 2024-902 --position-factor 10/9 --strike-factor 9/10 --by \"Ops desk\" --reason \"From the close\""
)]
pub(super) struct Args {
    /// The number of a stored notice, or its record
    notice: PathBuf,
    /// Who answers for these terms
    #[arg(long, value_name = "NAME")]
    by: String,
    /// Where they come from
    #[arg(long, value_name = "TEXT")]
    reason: String,
    /// The share. In a notice on several, the one that these terms are for
    #[arg(long, value_name = "CODE")]
    underlying: Option<String>,
    /// The last day to trade [default with --ex-date: the trading day before]
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: Option<NaiveDate>,
    /// The ex-date [default with --ldt: the next trading day]
    #[arg(long, value_name = "DATE", value_parser = date)]
    ex_date: Option<NaiveDate>,
    /// The special dividend in rand, gross
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    special: Option<Rand>,
    /// The cash dividend that goes ex on the same day, in rand; 0 for none
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    cash: Option<Rand>,
    /// What positions are multiplied by: a decimal, or a ratio such as 3/2
    #[arg(long, value_name = "FACTOR", requires = "strike_factor", conflicts_with_all = ["special", "cash"])]
    position_factor: Option<Factor>,
    /// What strikes are multiplied by
    #[arg(long, value_name = "FACTOR", requires = "position_factor", conflicts_with_all = ["special", "cash"])]
    strike_factor: Option<Factor>,
    /// Positions stay as they are, as after a withdrawal: both factors are 1
    #[arg(long, conflicts_with_all = ["special", "cash", "position_factor", "strike_factor"])]
    no_adjustment: bool,
    /// The folder of records
    #[arg(long, value_name = "DIR", default_value = DEFAULT_STORE)]
    store: PathBuf,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let id = args.id(calendar)?;
    let LockedStore { lock, contents } = LockedStore::take(&args.store, calendar)?;
    let records: Vec<&Record> = contents.records.iter().collect();
    let signature = Signature {
        by: &args.by,
        reason: &args.reason,
        time: now(),
    };
    let earlier = &contents.confirmations;
    let signed = sign(id, args.terms(), &signature, &records, earlier, calendar)
        .map_err(|cause| Error::Usage(format!("{id}: {cause}")))?;
    lock.add_confirmation(&signed.confirmation)?;

    let confirmed = signed.confirmation.to_string();
    writeln!(out, "{id}: {}", printable(&confirmed))?;
    for warning in &signed.warnings {
        complain("warning", warning);
    }
    if !signed.missing.is_empty() {
        let lacking = flags(&signed.missing);
        complain("warning", format_args!("{id} still needs {lacking}"));
    }
    let register = contents.register();
    for Entry { settled, .. } in register.numbered(id) {
        let applied = |share| settled.applied(share, &register, &contents.runs);
        if let Some(before) = settled.shares.iter().find_map(applied) {
            complain("warning", format_args!("{id} was already {before}"));
        }
    }
    Ok(Exit::Done)
}

impl Args {
    /// The notice is named by its number, or by a file that holds it.
    fn id(&self, calendar: &Calendar) -> Result<NoticeId, Error> {
        match self.notice.to_string_lossy().parse() {
            Ok(id) => Ok(id),
            Err(cause) if !self.notice.exists() => Err(Error::Usage(cause)),
            Err(_) => number_in(&self.notice, calendar),
        }
    }

    fn terms(&self) -> TermSet {
        let one = self.no_adjustment.then_some(Factor::ONE);
        TermSet {
            underlying: self.underlying.clone(),
            ldt: self.ldt,
            ex_date: self.ex_date,
            special_dividend: self.special,
            cash_dividend: self.cash,
            position_factor: self.position_factor.or(one),
            strike_factor: self.strike_factor.or(one),
        }
    }
}
