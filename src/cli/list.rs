//! `list`.

use std::io::Write;

use chrono::NaiveDate;

use super::console::{Stdout, complain};
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, StoreOption, date};
use crate::desk::listing::ListFilter;
use crate::output::events::text;
use crate::output::listing;

/// List the stored events by ex-date
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices list --from 2021-05-01 --underlying AEL")]
pub(super) struct ListArgs {
    #[command(flatten)]
    store: StoreOption,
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
    #[arg(long, value_enum, default_value_t = ListFormat::Table)]
    format: ListFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ListFormat {
    /// Aligned columns
    Table,
    /// Whole records, with their standing
    Jsonl,
    /// A row for each event
    Csv,
}

pub(super) fn run(args: &ListArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let found = global.open(&args.store.store)?.list(&ListFilter {
        from: args.from,
        to: args.to,
        ldt: args.ldt,
        underlying: args.underlying.clone(),
        all: args.all,
    })?;
    match args.format {
        ListFormat::Table => listing::table(&found.notices, out)?,
        ListFormat::Jsonl => listing::lines(&found.notices, out)?,
        ListFormat::Csv => listing::csv(&found.notices, out)?,
    }
    out.flush()?;
    for hidden in &found.hidden {
        let (id, standing) = (text(hidden.record.id()), hidden.state.standing.describe());
        complain("note", format_args!("{id} is {standing}; --all shows it"));
    }
    Ok(Exit::bad_input_if(!found.is_whole))
}
