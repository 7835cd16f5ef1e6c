//! `factors`.

use std::io::{self, Write};
use std::path::PathBuf;

use rust_decimal::Decimal;
use serde_json::json;

use super::chosen::Chosen;
use super::console::{Stdout, complain};
use super::terms::Terms;
use super::{Error, Exit};
use crate::calendar::Calendar;
use crate::engine::{Adjustment, StrikeRounding};
use crate::model::{Dividends, Rand, Record};
use crate::render::printable;

/// The decimals that a factor always shows, though the last be zeros.
const FACTOR_DECIMALS: u32 = 20;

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
    let chosen = args
        .notice
        .as_deref()
        .map(|notice| Chosen::read(notice, terms, calendar))
        .transpose()?;
    chosen
        .iter()
        .filter_map(|chosen| chosen.objection.as_ref())
        .for_each(|objection| complain("warning", objection));
    let given = Dividends::special(terms.special.unwrap_or_default())
        .with_cash(terms.cash.unwrap_or_default());
    let dividends = chosen.as_ref().map_or(given, |chosen| chosen.dividends);
    let record = chosen.as_ref().map(|chosen| &chosen.record);
    let adjustment = terms.adjustment(dividends, record.and_then(|record| record.example_close))?;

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
    if let Some(&strike) = args.strike.iter().max() {
        terms.warn_if_in_cents(strike);
    }
    match args.format {
        Format::Json => {
            let object = json!({
                "spot_price": adjustment.spot_price(),
                "adjusted_price": adjustment.adjusted_price(),
                "futures_factor": factor(adjustment.futures_factor()),
                "options_factor": factor(adjustment.options_factor()),
                "strikes": strikes.iter().map(|(old, new, _)| json!({ "old": old, "new": new })).collect::<Vec<_>>(),
            });
            writeln!(out, "{object:#}")?;
        }
        Format::Human => {
            write_working(out, record, terms.close, dividends, &adjustment)?;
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

fn factor(value: Decimal) -> String {
    let mut shown = value.normalize();
    shown.rescale(shown.scale().max(FACTOR_DECIMALS));
    shown.to_string()
}

/// From the close to the two factors.
pub(super) fn write_working(
    out: &mut dyn Write,
    record: Option<&Record>,
    close: Rand,
    dividends: Dividends,
    adjustment: &Adjustment,
) -> io::Result<()> {
    if let Some((id, event)) = record.and_then(|record| record.id().zip(record.events.first()))
        && let (Some(ldt), Some(ex_date)) = (event.ldt, event.ex_date)
    {
        let shares: Vec<_> = record
            .iter()
            .flat_map(|record| &record.events)
            .map(|event| event.underlying.code.as_str())
            .collect();
        writeln!(
            out,
            "Notice          {id}: {}, LDT {ldt}, ex-date {ex_date}",
            printable(&shares.join(" and "))
        )?;
    }
    let (spot, adjusted) = (adjustment.spot_price(), adjustment.adjusted_price());
    writeln!(
        out,
        "Spot price      {spot} = {close} close - {} cash dividend",
        dividends.cash
    )?;
    writeln!(
        out,
        "Adjusted price  {adjusted} = {spot} - {} special dividend",
        dividends.special
    )?;
    writeln!(
        out,
        "Futures factor  {} = {spot} / {adjusted}",
        factor(adjustment.futures_factor())
    )?;
    writeln!(
        out,
        "Options factor  {} = {adjusted} / {spot}",
        factor(adjustment.options_factor())
    )
}
