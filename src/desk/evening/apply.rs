//! The evening's transaction: every event or none, and never one twice.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::due::Evening;
use super::plan::RunInputs;
use super::run::{PassedOver, Run, RunFiles, RunSettings};
use super::stop::Stopped;
use crate::desk::book::{Adjusted, Allocation, Book, BookSummary, Layout, Method, Prices};
use crate::desk::files::{InputFile, read_table};
use crate::desk::store::atomic::is_same_file;
use crate::desk::store::delivery::{Delivery, RESULTS};
use crate::desk::{Desk, DeskError};
use crate::domain::engine::StrikeRounding;
use crate::domain::model::NoticeId;

/// An evening to [`apply`](Desk::apply).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ApplyRequest {
    /// The last day to trade.
    pub ldt: NaiveDate,
    /// That day's official closes.
    pub prices: PathBuf,
    /// The book at that day's close.
    pub positions: PathBuf,
    /// The folder for the results.
    pub output: PathBuf,
    /// How the book is laid out, where it does not tell.
    pub layout: Layout,
    /// What the prices file does not tell of its own columns.
    pub price_layout: Layout,
    /// How whole contracts come out of the factor.
    pub allocation: Allocation,
    /// How a new strike comes to a cent.
    pub strike_rounding: StrikeRounding,
    /// A file of findings that were accepted.
    pub waivers: Option<PathBuf>,
    /// Files and folders of issuers' announcements, to hold the notices against.
    pub announcements: Vec<PathBuf>,
    /// The shares whose close is right, however far from the notice's.
    pub accepted_closes: Vec<String>,
    /// Go ahead although an event was applied before with other inputs.
    pub is_again: bool,
    /// Applied notices to leave out, so that a late one is booked alone.
    pub skipped: Vec<NoticeId>,
}

/// What [`apply`](Desk::apply) did.
#[derive(Debug)]
#[non_exhaustive]
pub enum Applied {
    /// No notice is due, and nothing was written. These ones have the LDT, and need no adjustment.
    NothingDue(Vec<PassedOver>),
    /// The results are in the output folder, and the store has the run.
    #[non_exhaustive]
    Booked {
        /// The record of it.
        run: Box<Run>,
        /// What became of the book's rows.
        summary: BookSummary,
        /// Whether the same inputs were run before, so that these bookings must be posted only once.
        is_repeat: bool,
        /// Where any earlier results in the folder now are.
        earlier_results: Option<PathBuf>,
    },
}

/// Writes the result with this name.
type ResultWriter = fn(&str, &Run, &Adjusted<'_>, &mut dyn Write) -> io::Result<()>;

impl ApplyRequest {
    /// The evening of `ldt`, with the usual allocation and rounding.
    pub fn new(
        ldt: NaiveDate,
        prices: impl Into<PathBuf>,
        positions: impl Into<PathBuf>,
        output: impl Into<PathBuf>,
    ) -> Self {
        Self {
            ldt,
            prices: prices.into(),
            positions: positions.into(),
            output: output.into(),
            ..Self::default()
        }
    }

    fn check_output<'a>(
        &'a self,
        others: impl Iterator<Item = &'a InputFile>,
    ) -> Result<(), DeskError> {
        if self.output.exists() && !self.output.is_dir() {
            return Err(DeskError::file(&self.output)("it is a file; give a folder"));
        }
        let mut inputs = [&self.positions, &self.prices]
            .into_iter()
            .chain(&self.waivers)
            .map(PathBuf::as_path)
            .chain(others.map(InputFile::as_path));
        let is_result = |input: &&Path| {
            (RESULTS.iter()).any(|name| is_same_file(input, &self.output.join(name)))
        };
        inputs.find(is_result).map_or(Ok(()), |input| {
            Err(DeskError::file(input)(
                "the results would replace it; choose another --output",
            ))
        })
    }
}

impl Desk {
    pub(crate) fn apply_with(
        &self,
        request: &ApplyRequest,
        write: ResultWriter,
    ) -> Result<Applied, DeskError> {
        let ldt = request.ldt;
        let issuers = self.issuers(&request.announcements);
        if issuers.as_ref().is_some_and(|it| !it.failures.is_empty()) {
            return Err(DeskError::UnreadAnnouncement);
        }
        let (lock, mut contents) = self.lock()?;
        if let Some(issuers) = &issuers {
            contents.hold_against(&issuers.announcements);
        }
        let issuers = issuers.unwrap_or_default();
        let register = contents.register();
        let evening = Evening::new(ldt, &register, &self.calendar);
        let unnoticed = evening.unnoticed(&issuers.announcements, &self.calendar);
        if evening.has_nothing_due() {
            unnoticed.iter().for_each(|warning| self.warn(warning));
            if let Some(why) = self.calendar.closure(ldt) {
                self.warn(format_args!("the exchange is closed on {ldt}: {why}"));
            }
            return Ok(Applied::NothingDue(evening.passed_over));
        }
        request.check_output(self.closures.iter().chain(&issuers.files))?;
        if let Some(id) =
            (request.skipped.iter()).find(|&&id| !evening.has_applied(id, &contents.runs))
        {
            return Err(DeskError::Request(format!(
                "{id} is no applied notice of this evening, so it cannot be skipped"
            )));
        }

        let (waivers, waiver_file) = self.waivers(request.waivers.as_deref())?;
        let (prices, price_file) = load(&request.prices, |bytes| {
            Prices::read(bytes, ldt, &request.price_layout)
        })?;
        let (book, book_file) = load(&request.positions, |bytes| {
            let mut book = Book::read(bytes, &evening.shares(), &request.layout)?;
            book.hold_against(ldt).map(|()| book)
        })?;
        let book = book.map_err(DeskError::book(&request.positions));
        let files = RunFiles {
            positions: book_file,
            prices: price_file,
            waivers: waiver_file,
            closures: self.closures.clone(),
            announcements: issuers.files,
        };
        let settings = RunSettings {
            allocation: request.allocation,
            strike_rounding: request.strike_rounding,
            layout: request.layout.choices(),
            columns: book.as_ref().map(Book::columns_used).unwrap_or_default(),
        };
        let mut run = Run::new(ldt, files, settings);
        run.warnings = unnoticed;
        let inputs = RunInputs {
            request,
            book: book.as_ref().ok(),
            prices: prices.map_err(|fault| format!("{}: {fault}", request.prices.display())),
            earlier_runs: &contents.runs,
            waivers: &waivers,
            calendar: &self.calendar,
        };
        let mut plan = evening.plan(run, &inputs);
        if !plan.stops.is_empty() {
            plan.run.warnings.iter().for_each(|it| self.warn(it));
            let (stops, book) = (plan.stops, book.err());
            return Err(DeskError::Stopped(Box::new(Stopped { stops, book })));
        }

        let book = book?;
        let method = Method {
            allocation: request.allocation,
            rounding: request.strike_rounding,
        };
        let adjusted =
            (book.adjust(&plan.steps, method)).map_err(DeskError::book(&request.positions))?;
        if !plan.is_repeat {
            plan.run.note_outcome(&book, &adjusted);
        }
        let run = plan.run;
        let stage = || {
            let delivery = Delivery::begin(&request.output, &run)?;
            let write_one = |name| delivery.write(name, |file| write(name, &run, &adjusted, file));
            (RESULTS.into_iter().try_for_each(write_one)).inspect_err(|_| delivery.abandon())?;
            io::Result::Ok(delivery)
        };
        let delivery = stage().map_err(DeskError::file(&request.output))?;
        let earlier_results = (lock.commit_run(&run, &delivery)).map_err(DeskError::Delivery)?;
        (run.warnings.iter().chain(&run.book_warnings)).for_each(|it| self.warn(it));
        Ok(Applied::Booked {
            run: Box::new(run),
            summary: BookSummary::of(adjusted),
            is_repeat: plan.is_repeat,
            earlier_results,
        })
    }
}

/// Reads a file once, so that its hash is of the bytes that were used.
fn load<T>(path: &Path, read: impl FnOnce(&[u8]) -> T) -> Result<(T, InputFile), DeskError> {
    let bytes = read_table(path)?;
    Ok((read(&bytes), InputFile::new(path, &bytes)))
}
