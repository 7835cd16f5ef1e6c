//! `factors`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::console::{Stdout, complain};
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, NoticeOptions};
use crate::desk::DeskError;
use crate::desk::clearance::{Caution, Purpose};
use crate::domain::engine::{Adjustment, StrikeRounding};
use crate::domain::model::{Dividends, Rand};
use crate::output::remedies;
use crate::output::working::{factor, write_heading, write_working};

/// Compute the factors and new strikes, from a notice or from the amounts alone
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices factors notices/2019-016.txt --close 26.50 --strike 124.42\n  \
                        jse-notices factors --close 26.50 --special 0.40 --cash 0.60"
)]
pub(super) struct FactorsArgs {
    /// A notice, a stored record, or the number of one
    #[arg(required_unless_present = "special")]
    notice: Option<PathBuf>,
    #[command(flatten)]
    terms: NoticeOptions,
    /// An old strike in rand; may be repeated
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    strike: Vec<Rand>,
    /// How to print them
    #[arg(long, value_enum, default_value_t = FactorsFormat::Human)]
    format: FactorsFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FactorsFormat {
    /// With the working
    Human,
    /// One object
    Json,
}

pub(super) fn run(args: &FactorsArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let terms = &args.terms;
    let desk = terms.desk(args.notice.as_deref().unwrap_or(Path::new("")), global)?;
    let rounding = terms
        .strike_rounding
        .unwrap_or(desk.settings().strike_rounding);
    let clear = |notice| {
        (desk.clear(&terms.request(notice), Purpose::Factors))
            .map_err(|error| remedies::advised(error, &desk))
    };
    let notice = args.notice.as_deref().map(clear).transpose()?;
    let given = Dividends::special(terms.special.unwrap_or_default())
        .with_cash(terms.cash.unwrap_or_default());
    let dividends = notice.as_ref().map_or(given, |it| it.terms.dividends);
    let adjustment = Adjustment::new(terms.close, dividends)?;

    let (other_way, other_name) = match rounding {
        StrikeRounding::Nearest => (StrikeRounding::Down, "rounded down"),
        StrikeRounding::Down => (StrikeRounding::Nearest, "to the nearest cent"),
    };
    let strikes = args.strike.iter().map(|&old| {
        Ok((
            old,
            adjustment.new_strike(old, rounding)?,
            adjustment.new_strike(old, other_way)?,
        ))
    });
    let strikes = strikes.collect::<Result<Vec<_>, DeskError>>()?;
    let highest_strike = args.strike.iter().copied().max();
    if let Some(caution) = highest_strike.and_then(|strike| Caution::on_strike(strike, terms.close))
    {
        complain("warning", caution);
    }
    match args.format {
        FactorsFormat::Json => {
            let strikes = strikes
                .iter()
                .map(|(old, new, _)| json!({ "old": old, "new": new }));
            let object = json!({
                "spot_price": adjustment.spot_price(),
                "adjusted_price": adjustment.adjusted_price(),
                "futures_factor": factor(adjustment.futures_factor()),
                "options_factor": factor(adjustment.options_factor()),
                "strikes": strikes.collect::<Vec<_>>(),
            });
            writeln!(out, "{object:#}")?;
        }
        FactorsFormat::Human => {
            if let Some(notice) = &notice {
                write_heading(out, notice)?;
            }
            write_working(out, terms.close, dividends, &adjustment)?;
            for (old, new, other) in strikes {
                let aside = if other == new {
                    String::new()
                } else {
                    format!("  ({other} if {other_name})")
                };
                writeln!(out, "Strike          {old} -> {new}{aside}")?;
            }
        }
    }
    Ok(Exit::Done)
}
