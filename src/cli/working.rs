//! The labelled lines that show how an adjustment came out.

use std::io::{self, Write};

use rust_decimal::Decimal;

use crate::desk::book::Totals;
use crate::domain::engine::Adjustment;
use crate::domain::model::{Dividends, Event, NoticeId, Rand};
use crate::text::display::printable;

/// The decimals that a factor always shows, though the last be zeros.
const FACTOR_DECIMALS: u32 = 20;

pub(super) fn factor(value: Decimal) -> String {
    let mut shown = value.normalize();
    shown.rescale(shown.scale().max(FACTOR_DECIMALS));
    shown.to_string()
}

/// The line that says which notice it is.
pub(super) fn write_heading(
    out: &mut dyn Write,
    id: Option<NoticeId>,
    events: &[Event],
) -> io::Result<()> {
    let dates = events
        .first()
        .and_then(|event| event.ldt.zip(event.ex_date));
    let (Some(id), Some((ldt, ex_date))) = (id, dates) else {
        return Ok(());
    };
    let shares: Vec<_> = events
        .iter()
        .map(|event| event.underlying.code.as_str())
        .collect();
    writeln!(
        out,
        "Notice          {id}: {}, LDT {ldt}, ex-date {ex_date}",
        printable(&shares.join(" and "))
    )
}

/// From the close to the two factors.
pub(super) fn write_working(
    out: &mut dyn Write,
    close: Rand,
    dividends: Dividends,
    adjustment: &Adjustment,
) -> io::Result<()> {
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

pub(super) fn write_totals(out: &mut dyn Write, totals: &Totals) -> io::Result<()> {
    for (side, (before, after)) in [
        ("Long contracts ", totals.long),
        ("Short contracts", totals.short),
    ] {
        writeln!(out, "{side} {before} before, {after} after")?;
    }
    writeln!(
        out,
        "Rows            {} adjusted, {} on other shares",
        totals.adjusted, totals.other_shares
    )
}

pub(super) fn write_lines(
    out: &mut dyn Write,
    label: &str,
    lines: impl IntoIterator<Item = impl ToString>,
) -> io::Result<()> {
    (lines.into_iter())
        .try_for_each(|line| writeln!(out, "{label:15} {}", printable(&line.to_string())))
}
