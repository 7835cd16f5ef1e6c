//! `factors`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::given_notice::GivenNotice;
use super::terms::Terms;
use super::working::{factor, write_heading, write_working};
use crate::desk::clearance::{Caution, Purpose};
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Adjustment, StrikeRounding};
use crate::domain::model::{Dividends, Rand};

/// Compute the factors and new strikes, from a notice or from the amounts alone
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jse-notices factors notices/2019-016.txt --close 26.50 --strike 124.42\n  \
                        jse-notices factors --close 26.50 --special 0.40 --cash 0.60"
)]
pub(super) struct Args {
    /// A notice, a stored record, or the number of one
    #[arg(required_unless_present = "special")]
    notice: Option<PathBuf>,
    #[command(flatten)]
    terms: Terms,
    /// An old strike in rand; may be repeated
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    strike: Vec<Rand>,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// With the working
    Human,
    /// One object
    Json,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let terms = &args.terms;
    let notice = args
        .notice
        .as_deref()
        .map(|notice| GivenNotice::read(notice, terms, calendar))
        .transpose()?;
    let (dividends, events) = match &notice {
        Some(notice) => {
            let cleared = notice.decide(&notice.clearance(Purpose::Factors, terms))?;
            (cleared.dividends, cleared.events)
        }
        None => {
            let special = Dividends::special(terms.special.unwrap_or_default());
            (
                special.with_cash(terms.cash.unwrap_or_default()),
                Vec::new(),
            )
        }
    };
    let adjustment = Adjustment::new(terms.close, dividends)?;

    let (other_way, other_name) = match terms.rounding() {
        StrikeRounding::Nearest => (StrikeRounding::Down, "rounded down"),
        StrikeRounding::Down => (StrikeRounding::Nearest, "to the nearest cent"),
    };
    let strikes = args.strike.iter().map(|&old| {
        Ok((
            old,
            adjustment.new_strike(old, terms.rounding())?,
            adjustment.new_strike(old, other_way)?,
        ))
    });
    let strikes = strikes.collect::<Result<Vec<_>, Error>>()?;
    let highest_strike = args.strike.iter().copied().max();
    if let Some(caution) = highest_strike.and_then(|strike| Caution::on_strike(strike, terms.close))
    {
        complain("warning", caution);
    }
    match args.format {
        Format::Json => {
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
        Format::Human => {
            if let Some(GivenNotice { record, .. }) = &notice {
                write_heading(out, record.id(), &events)?;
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
