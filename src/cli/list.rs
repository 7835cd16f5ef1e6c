//! `list`.

use std::io::Write;
use std::path::PathBuf;

use chrono::NaiveDate;
use serde::Serialize;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::values::{DEFAULT_STORE, date};
use crate::calendar::Calendar;
use crate::clearance::recheck_dates;
use crate::model::{Event, Outcome, Record};
use crate::render::csv::Csv;
use crate::render::events::{self, Row};
use crate::render::{json, printable};
use crate::store;
use crate::versions::standing::{Standing, standings};

/// List the stored events by ex-date
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices list --from 2021-05-01 --underlying AEL")]
pub(super) struct Args {
    /// The folder of records
    #[arg(long, value_name = "DIR", default_value = DEFAULT_STORE)]
    store: PathBuf,
    /// Only ex-dates from this day on
    #[arg(long, value_name = "DATE", value_parser = date)]
    from: Option<NaiveDate>,
    /// Only ex-dates up to and including this day
    #[arg(long, value_name = "DATE", value_parser = date)]
    to: Option<NaiveDate>,
    /// Only this share
    #[arg(long, value_name = "CODE")]
    underlying: Option<String>,
    /// Include superseded and withdrawn notices
    #[arg(long)]
    all: bool,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Aligned columns
    Table,
    /// Whole records, with their standing
    Jsonl,
    /// A row for each event
    Csv,
}

impl Args {
    /// An event with no ex-date may fall in any range.
    fn wants(&self, event: &Event) -> bool {
        let is_in_range =
            |day| self.from.is_none_or(|from| from <= day) && self.to.is_none_or(|to| day <= to);
        self.underlying
            .as_ref()
            .is_none_or(|code| code.eq_ignore_ascii_case(&event.underlying.code))
            && event.ex_date.is_none_or(is_in_range)
    }
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    if args.from.zip(args.to).is_some_and(|(from, to)| from > to) {
        return Err(Error::Usage("--from is after --to".to_owned()));
    }
    let (mut stored, failures) = store::load(&args.store)?;
    for stored in &mut stored {
        recheck_dates(&mut stored.record, calendar);
    }
    let records: Vec<&Record> = stored.iter().map(|stored| &stored.record).collect();
    let standings = standings(&records);

    let all = records
        .iter()
        .zip(&standings)
        .flat_map(|(record, standing)| events::rows(record).map(move |row| (row, standing)));
    let (mut rows, hidden): (Vec<_>, Vec<_>) = all
        .filter(|(row, _)| row.event.is_some_and(|event| args.wants(event)))
        .partition(|(_, standing)| args.all || standing.is_in_force());
    rows.sort_by_key(|(row, _)| (row.event.and_then(|event| event.ex_date), row.record.id()));
    match args.format {
        Format::Table => table(&rows, out)?,
        Format::Jsonl => lines(&rows, out)?,
        Format::Csv => csv(&rows, out)?,
    }
    out.flush()?;

    // What has no row must not pass for nothing to do.
    for (row, standing) in hidden {
        if !rows
            .iter()
            .any(|(shown, _)| shown.record.id() == standing.superseded_by.or(standing.repeats))
        {
            complain(
                "note",
                format_args!(
                    "{} is {}; --all shows it",
                    name(row.record),
                    standing.describe()
                ),
            );
        }
    }
    for (record, _) in records
        .iter()
        .zip(&standings)
        .filter(|(record, standing)| lacks_its_event(record) && standing.is_in_force())
    {
        complain(
            "warning",
            format_args!(
                "{} ({}) is incomplete, and has no event to list",
                name(record),
                record.source.path
            ),
        );
    }
    failures
        .iter()
        .for_each(|failure| complain("error", failure));
    Ok(if failures.is_empty() {
        Exit::Done
    } else {
        Exit::BadInput
    })
}

fn lacks_its_event(record: &Record) -> bool {
    record.events.is_empty() && record.outcome != Outcome::OtherNotice
}

fn name(record: &Record) -> String {
    record
        .id()
        .map_or_else(|| "a record".to_owned(), |id| id.to_string())
}

fn table(rows: &[(Row<'_>, &Standing)], out: &mut Stdout) -> std::io::Result<()> {
    writeln!(out, "{}  STATUS", events::table_heading())?;
    rows.iter().try_for_each(|(row, standing)| {
        writeln!(
            out,
            "{}  {}",
            row.table_line(),
            printable(&standing.describe())
        )
    })
}

fn lines(rows: &[(Row<'_>, &Standing)], out: &mut Stdout) -> std::io::Result<()> {
    #[derive(Serialize)]
    struct Listed<'a> {
        #[serde(flatten)]
        record: &'a Record,
        #[serde(flatten)]
        standing: &'a Standing,
    }
    // A record with two underlyings has two rows in a row.
    let records = rows
        .chunk_by(|a, b| std::ptr::eq(a.0.record, b.0.record))
        .map(|rows| rows[0]);
    records.into_iter().try_for_each(|(row, standing)| {
        writeln!(
            out,
            "{}",
            json::line(&Listed {
                record: row.record,
                standing
            })?
        )
    })
}

fn csv(rows: &[(Row<'_>, &Standing)], out: &mut Stdout) -> std::io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(events::CSV_HEADINGS.into_iter().chain(["status"]))?;
    rows.iter().try_for_each(|(row, standing)| {
        csv.row(row.csv_cells().into_iter().chain([standing.describe()]))
    })?;
    csv.finish()
}
