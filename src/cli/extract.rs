//! `extract`.

use std::io::{self, Write};

use super::batch::{self, Batch};
use super::console::Stdout;
use super::exit::{Error, Exit};
use super::inputs::Paths;
use crate::desk::waivers::Waivers;
use crate::desk::yaml;
use crate::domain::calendar::Calendar;
use crate::domain::model::Record;
use crate::output::{events, json};
use crate::text::csv::Csv;

/// Print each notice's record
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices extract notices --format jsonl")]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Yaml)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A document for each record
    Yaml,
    /// One array
    Json,
    /// A line for each record
    Jsonl,
    /// A row for each event
    Csv,
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    match args.format {
        Format::Json => write!(out, "[")?,
        Format::Csv => out.write_all(csv_rows([events::CSV_HEADINGS])?.as_bytes())?,
        Format::Yaml | Format::Jsonl => {}
    }
    let (mut items, mut separator) = (json::Items::default(), "");
    let tally = Batch::new(calendar, &Waivers::default()).run(
        args.paths.inputs(None),
        |reading, _| render(&reading.record, args.format),
        |text| {
            let text = text?;
            match args.format {
                Format::Json => items.write(out, &text)?,
                Format::Yaml => write!(out, "{separator}{text}")?,
                Format::Jsonl => writeln!(out, "{text}")?,
                Format::Csv => write!(out, "{text}")?,
            }
            separator = "---\n";
            Ok(())
        },
    )?;
    if args.format == Format::Json {
        writeln!(out, "\n]")?;
    }
    batch::mention_skipped(&tally);
    Ok(batch::exit(&tally).max(Exit::flagged_if(tally.incomplete > 0)))
}

fn render(record: &Record, format: Format) -> io::Result<String> {
    match format {
        Format::Yaml => yaml::to_string(record),
        Format::Json => json::indented(record),
        Format::Jsonl => json::line(record),
        Format::Csv => csv_rows(events::rows(record).map(events::Row::csv_cells)),
    }
}

fn csv_rows(
    rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
) -> io::Result<String> {
    let mut bytes = Vec::new();
    let mut csv = Csv::new(&mut bytes);
    rows.into_iter().try_for_each(|row| csv.row(row))?;
    csv.finish()?;
    String::from_utf8(bytes).map_err(io::Error::other)
}
