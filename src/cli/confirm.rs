//! `confirm`.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;

use super::console::{Stdout, complain};
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, StoreOption, date};
use crate::desk::decisions::Signature;
use crate::domain::engine::Factor;
use crate::domain::model::Rand;
use crate::domain::share_terms::ShareTerms;
use crate::output::remedies::flags;
use crate::text::display::printable;

/// Supply or overrule a stored notice's terms, with a name and a reason
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices confirm 2021-177 --special 0.96 --by \"Ops desk\" --reason \"As the issuer declared\"\n  \
                  jse-notices confirm 2024-902 --position-factor 10/9 --strike-factor 9/10 --by \"Ops desk\" --reason \"From the close\""
)]
pub(super) struct ConfirmArgs {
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
    #[command(flatten)]
    store: StoreOption,
}

pub(super) fn run(args: &ConfirmArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let desk = global.open(&args.store.store)?;
    let id = desk.number_of(&args.notice)?;
    let confirmed = desk.confirm(id, args.terms(), Signature::new(&args.by, &args.reason))?;
    writeln!(
        out,
        "{id}: {}",
        printable(&confirmed.confirmation.to_string())
    )?;
    for warning in &confirmed.warnings {
        complain("warning", warning);
    }
    if !confirmed.missing.is_empty() {
        let lacking = flags(&confirmed.missing);
        complain("warning", format_args!("{id} still needs {lacking}"));
    }
    Ok(Exit::Done)
}

impl ConfirmArgs {
    fn terms(&self) -> ShareTerms {
        let one = self.no_adjustment.then_some(Factor::ONE);
        ShareTerms {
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
