//! `confirm`.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;

use super::console::{Stdout, complain};
use super::decide::show_recorded;
use super::exit::Ending;
use super::options::{GlobalOptions, SignatureOptions, date};
use crate::domain::engine::Factor;
use crate::domain::model::{NoticeId, Rand, Ratio};
use crate::domain::share_terms::ShareTerms;
use crate::output::next::flags;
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
    /// Accept the ratio, new code or close-out price that was read
    #[arg(long, conflicts_with_all = ["special", "cash", "position_factor", "ratio", "new_underlying", "close_out"])]
    as_stated: bool,
    /// The shares held before and after, such as 100:105 for five new shares on every hundred
    #[arg(long, value_name = "OLD:NEW")]
    ratio: Option<Ratio>,
    /// The code that positions move to
    #[arg(long, value_name = "CODE")]
    new_underlying: Option<String>,
    /// The price that positions are closed at, in rand
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    close_out: Option<Rand>,
    /// The notice whose action on the same share and evening comes first
    #[arg(long, value_name = "NOTICE")]
    after: Option<NoticeId>,
    /// Positions stay as they are, as after a withdrawal: both factors are 1
    #[arg(long, conflicts_with_all = ["special", "cash", "position_factor", "strike_factor", "as_stated", "ratio", "new_underlying", "close_out"])]
    no_adjustment: bool,
    #[command(flatten)]
    signed: SignatureOptions,
}

pub(super) fn run(args: &ConfirmArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let (desk, signature) = args.signed.open(global)?;
    let id = desk.number_of(&args.notice)?;
    let confirmed = if args.as_stated {
        desk.confirm_as_stated(id, args.terms(), signature)?
    } else {
        desk.confirm(id, args.terms(), signature)?
    };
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
    show_recorded(&confirmed.id, confirmed.needs_approval, &desk, out)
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
            ratio: self.ratio,
            new_underlying: self.new_underlying.clone(),
            close_out_price: self.close_out,
            after: self.after,
        }
    }
}
