//! `list`.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::ptr;

use chrono::NaiveDate;
use serde::Serialize;

use super::console::{Stdout, complain};
use super::exit::{Error, Exit};
use super::values::{DEFAULT_STORE, date};
use crate::desk::confirmations::{Confirmation, Entry, Register, TermSet};
use crate::desk::evening::{Run, is_due};
use crate::desk::store::Contents;
use crate::desk::versions::standing::Standing;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Outcome, Record};
use crate::output::events::{self, Row};
use crate::output::json;
use crate::text::csv::Csv;
use crate::text::display::printable;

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
    /// Only what is due on the evening of this LDT, or may be: incomplete notices too
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: Option<NaiveDate>,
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

/// One share of one notice.
struct Listed<'a> {
    entry: &'a Entry<'a>,
    share: &'a TermSet,
    /// The record with any confirmed terms in place.
    shown: Record,
    applied: Option<String>,
    remarks: Vec<String>,
}

impl Args {
    /// An event with no ex-date may fall in any range, and a notice with no share may be on any.
    fn wants(&self, share: &TermSet) -> bool {
        let is_in_range =
            |day| self.from.is_none_or(|from| from <= day) && self.to.is_none_or(|to| day <= to);
        (self.underlying.as_ref().zip(share.underlying.as_ref()))
            .is_none_or(|(wanted, code)| wanted.eq_ignore_ascii_case(code))
            && share.ex_date.is_none_or(is_in_range)
    }
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    if args.from.zip(args.to).is_some_and(|(from, to)| from > to) {
        return Err(Error::Usage("--from is after --to".to_owned()));
    }
    let contents = Contents::load(&args.store, calendar)?;
    let register = contents.register();
    let has_row = |&(entry, share): &(&Entry, &TermSet)| match args.ldt {
        Some(ldt) => is_due(ldt, entry, share, &register, calendar),
        None => has_an_event(entry),
    };
    let (mut rows, hidden): (Vec<_>, Vec<_>) = (register.entries.iter())
        .flat_map(|entry| entry.settled.shares.iter().map(move |share| (entry, share)))
        .filter(|row| args.wants(row.1) && has_row(row))
        .map(|(entry, share)| Listed::new(entry, share, &register, &contents.runs))
        .partition(|row| args.all || row.entry.standing.is_in_force());
    rows.sort_by_key(|row| (row.share.ex_date, row.shown.id()));
    match args.format {
        Format::Table => table(&rows, out)?,
        Format::Jsonl => lines(&rows, out)?,
        Format::Csv => csv(&rows, out)?,
    }
    out.flush()?;

    mention_hidden(&hidden, &rows);
    mention_unsettled(&register, args);
    for failure in &contents.failures {
        complain("error", failure);
    }
    Ok(Exit::bad_input_if(!contents.failures.is_empty()))
}

/// What has no row must not pass for nothing to do.
fn mention_hidden(hidden: &[Listed<'_>], rows: &[Listed<'_>]) {
    for Listed { entry, shown, .. } in hidden {
        let standing = &entry.standing;
        let in_its_place = standing.superseded_by.or(standing.repeats);
        if rows.iter().all(|row| row.shown.id() != in_its_place) {
            let (name, standing) = (name(shown), standing.describe());
            complain("note", format_args!("{name} is {standing}; --all shows it"));
        }
    }
}

/// Notices that are incomplete, and confirmations that have lapsed.
fn mention_unsettled(register: &Register<'_>, args: &Args) {
    for entry in (register.entries.iter()).filter(|entry| entry.standing.is_in_force()) {
        let record = entry.settled.record;
        if args.ldt.is_none() && !has_an_event(entry) && record.outcome != Outcome::OtherNotice {
            let (name, path) = (name(record), &record.source.path);
            complain(
                "warning",
                format_args!("{name} ({path}) is incomplete, and has no event to list"),
            );
        }
        for lapsed in &entry.settled.lapsed {
            complain(
                "warning",
                format_args!("{}: {}", name(record), lapsed.lapse()),
            );
        }
    }
}

fn has_an_event(Entry { settled, .. }: &Entry<'_>) -> bool {
    !settled.record.events.is_empty() || !settled.live.is_empty()
}

fn name(record: &Record) -> String {
    record
        .id()
        .map_or_else(|| "a record".to_owned(), |id| id.to_string())
}

impl<'a> Listed<'a> {
    fn new(
        entry: &'a Entry<'a>,
        share: &'a TermSet,
        register: &Register<'_>,
        runs: &[Run],
    ) -> Self {
        Self {
            entry,
            share,
            shown: entry.settled.to_record(),
            applied: entry.settled.applied(share, register, runs),
            remarks: entry.settled.remarks(share, register, runs),
        }
    }

    fn row(&self) -> Row<'_> {
        let mut events = self.shown.events.iter();
        Row {
            record: &self.shown,
            event: events
                .find(|event| Some(&event.underlying.code) == self.share.underlying.as_ref()),
        }
    }

    fn status(&self) -> String {
        [&[self.entry.standing.describe()], &self.remarks[..]]
            .concat()
            .join("; ")
    }
}

fn table(rows: &[Listed<'_>], out: &mut Stdout) -> std::io::Result<()> {
    writeln!(out, "{}  STATUS", events::table_heading())?;
    rows.iter().try_for_each(|listed| {
        writeln!(
            out,
            "{}  {}",
            listed.row().table_line(),
            printable(&listed.status())
        )
    })
}

fn lines(rows: &[Listed<'_>], out: &mut Stdout) -> std::io::Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        #[serde(flatten)]
        record: &'a Record,
        #[serde(flatten)]
        standing: &'a Standing,
        #[serde(skip_serializing_if = "Option::is_none")]
        applied: Option<&'a str>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        confirmations: &'a [&'a Confirmation],
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        lapsed_confirmations: &'a [&'a Confirmation],
    }
    // A record has a row for each share, and other records' rows may fall between them.
    let mut unprinted: HashMap<_, Vec<&Listed<'_>>> = HashMap::new();
    for row in rows {
        unprinted
            .entry(ptr::from_ref(row.entry))
            .or_default()
            .push(row);
    }
    for shares in rows
        .iter()
        .filter_map(|row| unprinted.remove(&ptr::from_ref(row.entry)))
    {
        let Entry { settled, standing } = shares[0].entry;
        let line = Line {
            record: settled.record,
            standing,
            applied: shares.iter().find_map(|share| share.applied.as_deref()),
            confirmations: &settled.live,
            lapsed_confirmations: &settled.lapsed,
        };
        writeln!(out, "{}", json::line(&line)?)?;
    }
    Ok(())
}

fn csv(rows: &[Listed<'_>], out: &mut Stdout) -> std::io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(events::CSV_HEADINGS.into_iter().chain(["status"]))?;
    for listed in rows {
        let cells = listed.row().csv_cells();
        csv.row(cells.into_iter().chain([listed.status()]))?;
    }
    csv.finish()
}
