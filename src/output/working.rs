//! The labelled lines that show how an adjustment came out.

use std::io::{self, Write};

use rust_decimal::Decimal;

use super::events::text;
use crate::desk::book::{BookSummary, Totals};
use crate::desk::evening::Run;
use crate::desk::one_notice::{AdjustedBook, ClearedNotice};
use crate::domain::engine::Adjustment;
use crate::domain::model::{Dividends, Rand};
use crate::text::display::printable;

/// The decimals that a factor always shows, though the last be zeros.
const FACTOR_DECIMALS: u32 = 20;

pub(crate) fn factor(value: Decimal) -> String {
    let mut shown = value.normalize();
    shown.rescale(shown.scale().max(FACTOR_DECIMALS));
    shown.to_string()
}

pub(crate) fn write_adjusted(
    out: &mut dyn Write,
    close: Rand,
    book: &AdjustedBook,
) -> io::Result<()> {
    write_heading(out, &book.notice)?;
    write_working(out, close, book.notice.terms.dividends, &book.adjustment)?;
    write_totals(out, &book.summary.totals[0])?;
    write_reading(out, &book.summary)
}

pub(crate) fn write_run(out: &mut dyn Write, run: &Run, summary: &BookSummary) -> io::Result<()> {
    for (event, totals) in run.events.iter().zip(&summary.totals) {
        let (notice, share, ldt) = (event.notice, event.share(), run.ldt);
        let ex_date = text(event.terms.ex_date);
        write_lines(
            out,
            "Notice",
            [format!("{notice}: {share}, LDT {ldt}, ex-date {ex_date}")],
        )?;
        write_lines(out, "Terms", &event.confirmations)?;
        if let Some((close, dividends)) = event.close.zip(event.terms.dividends())
            && let Ok(adjustment) = Adjustment::new(close, dividends)
        {
            write_working(out, close, dividends, &adjustment)?;
        } else {
            write_lines(out, "Futures factor", [&event.futures_factor])?;
            write_lines(out, "Options factor", [&event.options_factor])?;
        }
        write_totals(out, totals)?;
        writeln!(out)?;
    }
    write_reading(out, summary)?;
    write_lines(out, "Passed over", &run.passed_over)
}

/// How the book was read.
fn write_reading(out: &mut dyn Write, summary: &BookSummary) -> io::Result<()> {
    write_lines(out, "Book", [summary.rows])?;
    write_lines(out, "Columns", &summary.columns)?;
    write_lines(out, "Passed over", &summary.passed_over)
}

/// The line that says which notice it is.
pub(crate) fn write_heading(out: &mut dyn Write, notice: &ClearedNotice) -> io::Result<()> {
    let (id, events) = (notice.id, &notice.terms.events);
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
pub(crate) fn write_working(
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

fn write_totals(out: &mut dyn Write, totals: &Totals) -> io::Result<()> {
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
    )?;
    write_lines(out, "To review", totals.to_review())
}

pub(crate) fn write_lines(
    out: &mut dyn Write,
    label: &str,
    lines: impl IntoIterator<Item = impl ToString>,
) -> io::Result<()> {
    (lines.into_iter())
        .try_for_each(|line| writeln!(out, "{label:15} {}", printable(&line.to_string())))
}
