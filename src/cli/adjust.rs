//! `adjust`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::console::{Stdout, complain, say};
use super::exit::{Error, Exit};
use super::files::{has_ending, read_file};
use super::given_notice::GivenNotice;
use super::layout::{LayoutArgs, allocations};
use super::terms::Terms;
use super::values::date;
use super::working::{write_heading, write_lines, write_totals, write_working};
use crate::desk::book::{self, Adjusted, Allocation, Method, Step};
use crate::desk::clearance::{Caution, Cleared, Purpose};
use crate::desk::store::atomic::{Staged, is_same_file};
use crate::domain::calendar::Calendar;
use crate::domain::engine::Adjustment;
use crate::domain::model::{Event, Underlying};
use crate::output::book::Form;

/// Adjust a desk's positions for a notice
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices adjust notices/2021-177.txt --close 11.50 --positions samples/book.csv \\\n      \
                        --output adjusted.csv --bookings bookings.csv"
)]
pub(super) struct Args {
    /// A notice, a stored record, or the number of one
    notice: PathBuf,
    #[command(flatten)]
    terms: Terms,
    /// The book, in CSV or a workbook, with account, contract and quantity columns
    #[arg(long, value_name = "FILE")]
    positions: PathBuf,
    #[command(flatten)]
    layout: LayoutArgs,
    /// Where to write the adjusted book [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Where to write the entries to post
    #[arg(long, value_name = "FILE")]
    bookings: Option<PathBuf>,
    /// How whole contracts come out of the factor
    #[arg(long, value_parser = allocations(), value_name = "WAY", default_value_t)]
    allocation: Allocation,
    /// Which share the close is for, where the notice has several
    #[arg(long, value_name = "CODE")]
    underlying: Option<String>,
    /// The confirmed ex-date, where the notice's dates do not fit the calendar
    #[arg(long, value_name = "DATE", value_parser = date)]
    ex_date: Option<NaiveDate>,
    /// Go ahead although the store has the notice as superseded, withdrawn, in conflict or in doubt
    #[arg(long)]
    overrule_store: bool,
}

pub(super) fn run(
    args: &Args,
    calendar: &Calendar,
    closures: Option<&Path>,
    out: &mut Stdout,
) -> Result<Exit, Error> {
    let notice = GivenNotice::read(&args.notice, &args.terms, calendar)?;
    let clearance = notice
        .clearance(Purpose::Booking, &args.terms)
        .share(args.underlying.as_deref())
        .ex_date(args.ex_date)
        .overrule_standing(args.overrule_store);
    let Cleared {
        dividends, events, ..
    } = notice.decide(&clearance)?;
    notice.warn_if_applied();
    check_outputs(args, &notice.path, closures)?;
    let event =
        choose_event(&events, args.underlying.as_deref()).map_err(Error::file(&args.notice))?;
    let adjustment = Adjustment::new(args.terms.close, dividends)?;

    let bytes =
        read_file(&args.positions, book::FILE_BYTES).map_err(Error::file(&args.positions))?;
    let shares: Vec<Underlying> = events.iter().map(|it| it.underlying.clone()).collect();
    let mut book = args.layout.read_book(&args.positions, &bytes, &shares)?;
    drop(bytes);
    if let Some(Err(late)) = event.ldt.map(|ldt| book.hold_against(ldt)) {
        complain("warning", late);
    }
    let id = notice.record.id().map(|id| id.to_string());
    let steps = [Step::new(id.unwrap_or_default(), event, adjustment.into())];
    let method = Method {
        allocation: args.allocation,
        rounding: args.terms.rounding(),
    };
    let adjusted = book
        .adjust(&steps, method)
        .map_err(Error::book(&args.positions))?;
    let totals = &adjusted.totals[0];
    write_files(args, &adjusted, out)?;

    let mut summary = Vec::new();
    write_heading(&mut summary, notice.record.id(), &events)?;
    write_working(&mut summary, args.terms.close, dividends, &adjustment)?;
    write_totals(&mut summary, totals)?;
    write_lines(&mut summary, "Columns", book.columns_used())?;
    write_lines(&mut summary, "Passed over", book.passed_over())?;
    write_lines(&mut summary, "To review", totals.to_review())?;
    if !notice.has_store {
        writeln!(
            summary,
            "Amendments      not looked for, as there is no store; give one with --store"
        )?;
    }
    if args.output().is_some() {
        out.write_all(&summary)?;
    } else if !out.is_closed() {
        String::from_utf8_lossy(&summary).lines().for_each(say);
    }
    let highest_strike = totals.highest_strike;
    if let Some(caution) =
        highest_strike.and_then(|strike| Caution::on_strike(strike, args.terms.close))
    {
        complain("warning", caution);
    }
    for warning in book.warnings() {
        complain("warning", warning);
    }
    if totals.adjusted == 0 {
        complain(
            "warning",
            format_args!(
                "the book has no position on {} to adjust",
                event.underlying.code
            ),
        );
    }
    Ok(Exit::Done)
}

impl Args {
    fn output(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| *path != Path::new("-"))
    }
}

fn check_outputs(args: &Args, notice: &Path, closures: Option<&Path>) -> Result<(), Error> {
    let mut taken: Vec<(&Path, &str)> =
        vec![(&args.positions, "the positions"), (notice, "the notice")];
    if let Some(waivers) = &args.terms.waivers.waivers {
        taken.push((waivers, "the waivers"));
    }
    taken.extend(closures.map(|closures| (closures, "the closures")));
    for (path, name) in [
        (args.output(), "the adjusted book"),
        (args.bookings.as_deref(), "the bookings"),
    ] {
        let Some(path) = path else { continue };
        if let Some((_, other)) = taken.iter().find(|(other, _)| is_same_file(path, other)) {
            return Err(Error::file(path)(format_args!(
                "{name} would replace {other}; choose another file"
            )));
        }
        if has_ending(path, &["xlsx", "xls"]) || path == Path::new("-") {
            return Err(Error::file(path)(format_args!(
                "give {name} a name that ends in .csv"
            )));
        }
        taken.push((path, name));
    }
    Ok(())
}

fn choose_event<'a>(all: &'a [Event], code: Option<&str>) -> Result<&'a Event, String> {
    let is_wanted =
        |event: &&Event| code.is_none_or(|code| code.eq_ignore_ascii_case(&event.underlying.code));
    let wanted: Vec<&Event> = all.iter().filter(is_wanted).collect();
    if let [only] = wanted[..] {
        return Ok(only);
    }
    let codes: Vec<&str> = all
        .iter()
        .map(|event| event.underlying.code.as_str())
        .collect();
    Err(format!(
        "it is about {}; say which share the close is for with --underlying",
        codes.join(" and ")
    ))
}

/// Both files are complete on disk before either takes its name.
fn write_files(args: &Args, adjusted: &Adjusted<'_>, out: &mut Stdout) -> Result<(), Error> {
    type Contents<'a> = fn(&Adjusted<'a>, Form, &mut dyn Write) -> io::Result<()>;
    let files: [(_, Contents<'_>); 2] = [
        (args.output(), Adjusted::write_book),
        (args.bookings.as_deref(), Adjusted::write_bookings),
    ];
    let mut staged = Vec::new();
    for (path, contents) in files {
        let Some(path) = path else { continue };
        staged.push((
            path,
            Staged::new(path, |file| contents(adjusted, Form::Plain, file))
                .map_err(Error::file(path))?,
        ));
    }
    if args.output().is_none() {
        adjusted.write_book(Form::Plain, out)?;
        out.flush()?;
    }
    staged
        .into_iter()
        .try_for_each(|(path, file)| file.publish().map_err(Error::file(path)))
}
