//! `apply`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::console::{Stdout, complain, say};
use super::exit::{Error, Exit};
use super::files::{display, read_file};
use super::issuers::AnnouncementPaths;
use super::layout::{LayoutArgs, allocations};
use super::locked_store::LockedStore;
use super::remedies;
use super::terms::Rounding;
use super::values::{DEFAULT_STORE, date, name_of, now, user};
use super::waivers::WaiverFile;
use super::working::{write_lines, write_totals, write_working};
use crate::desk::book::{self, Adjusted, Allocation, Book, Method, Prices};
use crate::desk::evening::{Evening, Input, Inputs, Plan, Run, RunInputs, Settings};
use crate::desk::store::atomic::is_same_file;
use crate::desk::store::delivery::{ADJUSTED, BOOKINGS, Delivery, RESULTS, RUN, WORKBOOK};
use crate::desk::yaml;
use crate::domain::calendar::Calendar;
use crate::domain::engine::Adjustment;
use crate::domain::model::NoticeId;
use crate::output::book::{BookingList, Form};
use crate::text::display::{count, printable};

/// Adjust a book for every stored event of one evening, and keep a record of it
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jse-notices apply --ldt today --prices closes.csv --positions book.csv --output tonight"
)]
pub(super) struct Args {
    /// The last day to trade
    #[arg(long, value_name = "DATE", value_parser = date)]
    ldt: NaiveDate,
    /// That day's official closes, in rand or, where the heading says so, in cents
    #[arg(long, value_name = "FILE")]
    prices: PathBuf,
    /// The book at that day's close
    #[arg(long, value_name = "FILE")]
    positions: PathBuf,
    /// The folder for adjusted.csv, bookings.csv, adjustment.xlsx and run.yaml
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    /// The folder of records
    #[arg(long, value_name = "DIR", default_value = DEFAULT_STORE)]
    store: PathBuf,
    #[command(flatten)]
    waivers: WaiverFile,
    #[command(flatten)]
    announcements: AnnouncementPaths,
    /// This share's close is right, however far from the notice's; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    accept_close: Vec<String>,
    /// Go ahead although an event was applied before with other inputs, such as another book
    #[arg(long)]
    again: bool,
    /// Leave out a notice that was applied before, so that a late one is booked alone; may be repeated
    #[arg(long, value_name = "NOTICE", value_delimiter = ',')]
    skip_applied: Vec<NoticeId>,
    /// How whole contracts come out of the factor
    #[arg(long, value_parser = allocations(), value_name = "WAY", default_value_t)]
    allocation: Allocation,
    /// How a new strike comes to a whole cent
    #[arg(long, value_enum, value_name = "WAY", default_value_t)]
    strike_rounding: Rounding,
    #[command(flatten)]
    layout: LayoutArgs,
}

pub(super) fn run(
    args: &Args,
    calendar: &Calendar,
    closures: Option<Input>,
    out: &mut Stdout,
) -> Result<Exit, Error> {
    let issuers = args.announcements.load_all(calendar)?;
    let LockedStore { lock, mut contents } = LockedStore::take(&args.store, calendar)?;
    if let Some(issuers) = &issuers {
        contents.hold_against(&issuers.announcements);
    }
    let register = contents.register();
    let evening = Evening::new(args.ldt, &register, calendar);
    let unnoticed =
        (issuers.iter()).flat_map(|issuers| evening.unnoticed(&issuers.announcements, calendar));
    let unnoticed: Vec<String> = unnoticed.collect();
    if evening.has_nothing_due() {
        unnoticed
            .iter()
            .for_each(|warning| complain("warning", warning));
        return Ok(say_nothing_is_due(&evening, calendar, out)?);
    }
    let announcements = issuers.iter().flat_map(|issuers| &issuers.files);
    args.check_output(closures.iter().chain(announcements))?;
    args.check_skipped(&evening, &contents.runs)?;

    let (waivers, waiver_file) = args.waivers.load_with_hash()?;
    let (prices, price_file) = load(&args.prices, |bytes| {
        Prices::read(bytes, args.ldt).map_err(|fault| format!("{}: {fault}", args.prices.display()))
    })?;
    let (book, book_file) = load(&args.positions, |bytes| {
        let mut book = (args.layout).read_book(&args.positions, bytes, &evening.shares())?;
        book.hold_against(args.ldt)
            .map_err(Error::book(&args.positions))?;
        Ok::<_, Error>(book)
    })?;
    let inputs = Inputs {
        positions: book_file,
        prices: price_file,
        waivers: waiver_file,
        closures,
        announcements: issuers.map(|issuers| issuers.files).unwrap_or_default(),
    };
    let mut run = Run::new(
        args.ldt,
        user(),
        now(),
        inputs,
        args.settings(book.as_ref().ok()),
    );
    run.warnings.extend(unnoticed);
    let means = RunInputs {
        book: book.as_ref().ok(),
        prices,
        confirmations: &contents.confirmations,
        earlier_runs: &contents.runs,
        waivers: &waivers,
        calendar,
        accepted_closes: &args.accept_close,
        is_again: args.again,
        skipped: &args.skip_applied,
    };
    let (mut plan, book) = match (evening.plan(run, &means), book) {
        (Ok(plan), book) => (plan, book?),
        (Err(refused), book) => {
            warn(&refused.run);
            for stop in &refused.stops {
                remedies::report(stop, &args.store, &args.announcements.announcements);
            }
            book?;
            return Err(Error::Stopped(refused.stops.len()));
        }
    };

    let method = Method {
        allocation: args.allocation,
        rounding: args.strike_rounding.into(),
    };
    let adjusted = (book.adjust(&plan.steps, method)).map_err(Error::book(&args.positions))?;
    if !plan.is_repeat {
        plan.run.note_outcome(&book, &adjusted);
    }
    let delivery = stage(&args.output, &plan.run, &adjusted).map_err(Error::file(&args.output))?;
    let earlier = lock
        .commit_run(&plan.run, &delivery)
        .map_err(Error::Delivery)?;

    warn(&plan.run);
    write_summary(out, &plan, &book, &adjusted, &args.output)?;
    if let Some(kept) = earlier {
        say(format_args!(
            "The earlier results are now in {}.",
            kept.display()
        ));
    }
    Ok(Exit::Done)
}

/// The error, with word that nothing was written wherever that is sure and not yet said.
pub(super) fn refusal(error: Error) -> Error {
    match error {
        Error::Stopped(_) | Error::Delivery(_) | Error::Output(_) | Error::Adjustment(_) => error,
        _ => Error::Unwritten(Box::new(error)),
    }
}

impl Args {
    fn check_skipped(&self, evening: &Evening<'_>, runs: &[Run]) -> Result<(), Error> {
        match self
            .skip_applied
            .iter()
            .find(|&&id| !evening.has_applied(id, runs))
        {
            Some(id) => Err(Error::Usage(format!(
                "{id} is no applied notice of this evening, so it cannot be skipped"
            ))),
            None => Ok(()),
        }
    }

    fn check_output<'a>(&'a self, others: impl Iterator<Item = &'a Input>) -> Result<(), Error> {
        if self.output.exists() && !self.output.is_dir() {
            return Err(Error::file(&self.output)("it is a file; give a folder"));
        }
        let mut inputs = [&self.positions, &self.prices]
            .into_iter()
            .chain(&self.waivers.waivers)
            .map(PathBuf::as_path)
            .chain(others.map(|input| Path::new(&input.path)));
        let is_result = |input: &&Path| {
            (RESULTS.iter()).any(|name| is_same_file(input, &self.output.join(name)))
        };
        inputs.find(is_result).map_or(Ok(()), |input| {
            Err(Error::file(input)(
                "the results would replace it; choose another --output",
            ))
        })
    }

    fn settings(&self, book: Option<&Book>) -> Settings {
        Settings {
            allocation: self.allocation.to_string(),
            strike_rounding: name_of(&self.strike_rounding),
            layout: self.layout.layout().choices(),
            columns: book.map(Book::columns_used).unwrap_or_default(),
        }
    }
}

/// Reads a file once, so that its hash is of the bytes that were used.
fn load<T>(path: &Path, read: impl FnOnce(&[u8]) -> T) -> Result<(T, Input), Error> {
    let bytes = read_file(path, book::FILE_BYTES).map_err(Error::file(path))?;
    Ok((read(&bytes), Input::new(display(path), &bytes)))
}

fn stage(output: &Path, run: &Run, adjusted: &Adjusted<'_>) -> io::Result<Delivery> {
    let delivery = Delivery::begin(output, run)?;
    let write_all = || {
        delivery.write(ADJUSTED, |file| adjusted.write_book(Form::Traced, file))?;
        delivery.write(BOOKINGS, |file| adjusted.write_bookings(Form::Traced, file))?;
        delivery.write(WORKBOOK, |file| {
            adjusted.write_workbook(
                &run.summary(),
                &BookingList::of(adjusted, Form::Traced),
                file,
            )
        })?;
        delivery.write(RUN, |file| file.write_all(yaml::to_string(run)?.as_bytes()))
    };
    write_all().inspect_err(|_| delivery.abandon())?;
    Ok(delivery)
}

fn warn(run: &Run) {
    for warning in run.warnings.iter().chain(&run.book_warnings) {
        complain("warning", warning);
    }
}

fn say_nothing_is_due(
    evening: &Evening<'_>,
    calendar: &Calendar,
    out: &mut Stdout,
) -> io::Result<Exit> {
    let ldt = evening.ldt;
    if let Some(why) = calendar.closure(ldt) {
        complain(
            "warning",
            format_args!("the exchange is closed on {ldt}: {why}"),
        );
    }
    write_lines(out, "Passed over", &evening.passed_over)?;
    writeln!(out, "Nothing is due on {ldt}, and nothing was written.")?;
    Ok(Exit::Done)
}

fn write_summary(
    out: &mut Stdout,
    plan: &Plan,
    book: &Book,
    adjusted: &Adjusted<'_>,
    output: &Path,
) -> Result<(), Error> {
    let run = &plan.run;
    for (event, totals) in run.events.iter().zip(&adjusted.totals) {
        let (notice, share) = (event.notice, printable(event.share()));
        let ex_date = event.terms.ex_date.map(|day| day.to_string());
        let ex_date = ex_date.unwrap_or_default();
        writeln!(
            out,
            "Notice          {notice}: {share}, LDT {}, ex-date {ex_date}",
            run.ldt
        )?;
        write_lines(out, "Terms", &event.confirmations)?;
        if let Some((close, dividends)) = event.close.zip(event.terms.dividends()) {
            write_working(out, close, dividends, &Adjustment::new(close, dividends)?)?;
        } else {
            write_lines(out, "Futures factor", [&event.futures_factor])?;
            write_lines(out, "Options factor", [&event.options_factor])?;
        }
        write_totals(out, totals)?;
        write_lines(out, "To review", totals.to_review())?;
        writeln!(out)?;
    }
    write_lines(out, "Columns", book.columns_used())?;
    write_lines(out, "Passed over", book.passed_over())?;
    write_lines(out, "Passed over", &run.passed_over)?;
    let (events, output) = (count(run.events.len(), "event"), display(output));
    writeln!(
        out,
        "Applied {events}. The results are in {}.",
        printable(&output)
    )?;
    if plan.is_repeat {
        let when = run.time.format("%Y-%m-%d at %H:%M");
        let user = &run.user;
        let advice = "post its bookings only once";
        complain(
            "warning",
            format_args!("this repeats the run by {user} on {when}; {advice}"),
        );
    }
    Ok(())
}
