//! `extract`.

use std::io::{self, Write};

use super::batch;
use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::options::{GlobalOptions, Paths};
use crate::desk::yaml;
use crate::documents::check::Detail;
use crate::domain::model::Record;
use crate::output::{events, json};
use crate::text::csv::Csv;

/// Print each notice's record
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices extract notices --format jsonl")]
pub(super) struct ExtractArgs {
    #[command(flatten)]
    paths: Paths,
    /// How to print them
    #[arg(long, value_enum, default_value_t = ExtractFormat::Yaml)]
    format: ExtractFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum ExtractFormat {
    /// A document for each record
    Yaml,
    /// One array
    Json,
    /// A line for each record
    Jsonl,
    /// A row for each event
    Csv,
}

pub(super) fn run(args: &ExtractArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let review = global.consult(None)?.plain_review();
    match args.format {
        ExtractFormat::Json => write!(out, "[")?,
        ExtractFormat::Csv => out.write_all(csv_rows([events::CSV_HEADINGS])?.as_bytes())?,
        ExtractFormat::Yaml | ExtractFormat::Jsonl => {}
    }
    let (mut items, mut separator) = (json::Items::default(), "");
    let tally = batch::run(
        &review,
        &args.paths,
        Detail::Whole,
        |reading, _| render(&reading.record, args.format),
        |text| {
            let text = text?;
            match args.format {
                ExtractFormat::Json => items.write(out, &text)?,
                ExtractFormat::Yaml => write!(out, "{separator}{text}")?,
                ExtractFormat::Jsonl => writeln!(out, "{text}")?,
                ExtractFormat::Csv => write!(out, "{text}")?,
            }
            separator = "---\n";
            Ok(())
        },
    )?;
    if args.format == ExtractFormat::Json {
        writeln!(out, "\n]")?;
    }
    batch::mention_skipped(&tally);
    Ok(batch::exit(&tally).max(Exit::flagged_if(tally.incomplete > 0)))
}

fn render(record: &Record, format: ExtractFormat) -> io::Result<String> {
    match format {
        ExtractFormat::Yaml => yaml::to_string(record),
        ExtractFormat::Json => json::indented(record),
        ExtractFormat::Jsonl => json::line(record),
        ExtractFormat::Csv => csv_rows(events::rows(record).map(events::EventRow::csv_cells)),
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
