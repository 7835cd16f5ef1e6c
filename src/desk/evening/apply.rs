//! The evening's transaction: every event or none, and never one twice.

use std::path::{Path, PathBuf};

use super::corrections::{BookingSet, decode, difference, encode, nothing_booked};
use super::due::Evening;
use super::plan::{Plan, RunInputs};
use super::request::ApplyRequest;
use super::results::{ResultWriter, Results};
use super::run::{KeptBookings, PassedOver, Run, RunFiles, RunKind, RunSettings, layout_of};
use super::stop::Stopped;
use crate::desk::book::{Book, BookSummary, Booking, Layout, Prices};
use crate::desk::decisions::Signature;
use crate::desk::files::{InputFile, read_table};
use crate::desk::issuers::Issuers;
use crate::desk::store::{Lock, StoreContents};
use crate::desk::unsorted::Sorter;
use crate::desk::{Desk, DeskError};
use crate::documents::read::sha256;

/// What [`apply`](Desk::apply) did, or would do.
#[derive(Debug)]
#[non_exhaustive]
pub enum Applied {
    /// No notice is due, and nothing was written. These ones have the LDT, and need no adjustment.
    NothingDue(Vec<PassedOver>),
    /// What this run booked is what should stand, and nothing was written.
    NothingToAmend(Box<Run>),
    /// The results are in the output folder, and the journal has the run.
    Booked(Box<Booked>),
}

/// A run, and what came of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Booked {
    /// The record of it.
    pub run: Run,
    /// What became of the book's rows.
    pub summary: BookSummary,
    /// The entries to post, for an amendment, a void or a preview. Any other run's are only in its files.
    pub corrections: Vec<Booking<'static>>,
    /// Whether the same inputs were run before, so that these bookings must be posted only once.
    pub is_repeat: bool,
    /// Whether it waits for a second person.
    pub needs_approval: bool,
    /// Where any earlier results in the folder now are.
    pub earlier_results: Option<PathBuf>,
}

/// A file's bytes, read once, so that its hash is of the bytes that were used.
struct LoadedFile {
    bytes: Vec<u8>,
    file: InputFile,
}

/// A run that nothing stands against.
struct ReadyRun {
    plan: Plan,
    book: Book,
    inputs: [LoadedFile; 2],
    /// What an amendment takes the place of.
    booked: Option<BookingSet>,
}

/// How far an evening gets before anything is written.
enum Preparation {
    Ready(Box<ReadyRun>),
    NothingToDo(Applied),
}

impl Booked {
    pub(super) fn of(run: Run) -> Self {
        Self {
            run,
            summary: BookSummary::default(),
            corrections: Vec::new(),
            is_repeat: false,
            needs_approval: false,
            earlier_results: None,
        }
    }
}

impl Desk {
    /// What [`apply`](Self::apply) would do, with the entries that it would post. Nothing is written.
    ///
    /// # Errors
    /// The same as `apply` would give.
    pub fn preview(&self, request: &ApplyRequest) -> Result<Applied, DeskError> {
        self.run_evening(request, &mut self.sound_contents()?, None)
    }

    pub(crate) fn apply_with(
        &self,
        request: &ApplyRequest,
        write: ResultWriter,
    ) -> Result<Applied, DeskError> {
        let (lock, mut contents) = self.lock()?;
        self.run_evening(request, &mut contents, Some((&lock, write)))
    }

    fn run_evening(
        &self,
        request: &ApplyRequest,
        contents: &mut StoreContents,
        delivery: Option<(&Lock, ResultWriter)>,
    ) -> Result<Applied, DeskError> {
        let issuers = self.issuers(&request.announcements).unwrap_or_default();
        if !issuers.failures.is_empty() {
            return Err(DeskError::UnreadAnnouncement);
        }
        if issuers.is_given {
            contents.hold_against(&issuers.announcements);
        }
        let ReadyRun {
            plan,
            book,
            inputs: [positions, prices],
            booked,
        } = match self.prepare(request, contents, issuers)? {
            Preparation::Ready(ready) => *ready,
            Preparation::NothingToDo(applied) => return Ok(applied),
        };
        let Plan {
            mut run,
            steps,
            is_repeat,
            ..
        } = plan;
        if request.previewed.as_ref().is_some_and(|id| *id != run.id) {
            return Err(DeskError::Changed);
        }
        let adjusted = book.adjust(&steps, run.settings.method());
        let adjusted = adjusted.map_err(DeskError::book(positions.file.as_path()))?;
        let standing = encode(adjusted.bookings());
        let is_amendment = booked.is_some();
        let mut posted = booked.unwrap_or_default();
        if is_amendment || delivery.is_none() {
            let should = decode(&standing)?;
            posted.bookings = if is_amendment {
                difference(&posted.bookings, &should)
            } else {
                should
            };
        }
        posted.add(&book.identifying_roles(), []);
        let corrections = is_amendment.then(|| encode(posted.bookings.iter().cloned()));
        let corrections = corrections.as_ref().unwrap_or(&standing);
        if !is_repeat {
            run.note_outcome(&book, &adjusted);
            run.kept = Some(KeptBookings {
                columns: posted.roles.clone(),
                standing: sha256(&standing),
                posted: sha256(corrections),
            });
            let likenesses = contents.ledger().likenesses(&run);
            run.warnings.extend(likenesses);
        }

        let results = Results {
            run: &run,
            adjusted: Some(&adjusted),
            roles: posted.roles,
            corrections: is_amendment.then_some(&posted.bookings),
        };
        let to_keep = [&positions.bytes, &prices.bytes, &standing, corrections].map(Vec::as_slice);
        let earlier_results = match delivery {
            Some((lock, write)) => {
                self.commit(lock, contents, &results, &to_keep, &request.output, write)?
            }
            None => None,
        };
        (run.warnings.iter().chain(&run.book_warnings)).for_each(|it| self.warn(it));
        let is_awaited = contents.journal.awaiting().any(|entry| entry.id == run.id);
        Ok(Applied::Booked(Box::new(Booked {
            summary: BookSummary::of(adjusted),
            corrections: posted.bookings,
            needs_approval: is_awaited || (!is_repeat && self.settings().four_eyes),
            is_repeat,
            earlier_results,
            run,
        })))
    }

    /// Reads the files, and gathers all that stands against the run.
    fn prepare(
        &self,
        request: &ApplyRequest,
        contents: &StoreContents,
        issuers: Issuers,
    ) -> Result<Preparation, DeskError> {
        let (ldt, register, ledger) = (request.ldt, contents.register(), contents.ledger());
        let name = self.book_name(request.book.as_deref(), &ledger)?;
        let standing = ledger.standing_on(ldt, &name);
        let amended = if request.is_amendment {
            &standing[..]
        } else {
            &[]
        };
        let evening = Evening::new(ldt, &register, &self.calendar);
        self.check_records(&evening, contents)?;
        let sorter = Sorter::new(contents, &register, &issuers, &self.calendar);
        if evening.has_nothing_due() && !request.is_amendment && !sorter.may_stop(&evening) {
            return Ok(self.nothing_due(evening));
        }
        request.check_output(self.closures.iter().chain(&issuers.files))?;

        let positions = self.load(request.positions.as_deref(), amended, "--positions", |it| {
            &it.positions
        });
        let prices = self.load(request.prices.as_deref(), amended, "--prices", |it| {
            &it.prices
        });
        if request.is_amendment && standing.is_empty() && (positions.is_err() || prices.is_err()) {
            return Err(nothing_booked(ldt, &name));
        }
        let positions = positions?;
        let (mut settings, layout, price_layout) =
            self.method(request, &name, amended.last().copied())?;
        let book = Book::read(&positions.bytes, &evening.shares(), &layout)
            .and_then(|mut book| book.hold_against(ldt).map(|()| book))
            .map_err(DeskError::book(positions.file.as_path()));
        let mut own_files = vec![&*positions.file.sha256];
        own_files.extend(prices.iter().map(|it| &*it.file.sha256));
        let (files, unheld) = sorter.stopping(&evening, book.as_ref().ok(), &own_files);
        if evening.has_nothing_due() && amended.is_empty() && files.is_empty() {
            unheld.iter().for_each(|warning| self.warn(warning));
            return Ok(self.nothing_due(evening));
        }
        let prices = prices?;

        let (waivers, waiver_file) = self.waivers(request.waivers.as_deref(), &contents.journal)?;
        let accepted_before = amended.iter().flat_map(|run| &run.events);
        let waivers = waivers.with_stored(accepted_before.flat_map(|event| &event.waivers));
        settings.columns = book.as_ref().map(Book::columns_used).unwrap_or_default();
        let run_files = RunFiles {
            positions: positions.file.clone(),
            prices: prices.file.clone(),
            waivers: waiver_file,
            closures: self.closures.clone(),
            announcements: issuers.files.clone(),
        };
        let mut run = Run::new(ldt, name.clone(), run_files, settings);
        run.sign(Signature::new(
            request.by.as_deref().unwrap_or_default(),
            request.reason.as_deref().unwrap_or_default(),
        ));
        let kind = if request.is_amendment {
            RunKind::Amend
        } else {
            RunKind::Apply
        };
        run.follow(kind, ledger.last(ldt, &name), amended);
        run.warnings = unheld;
        let inputs = RunInputs {
            request,
            book: book.as_ref().ok(),
            prices: Prices::read(&prices.bytes, ldt, &price_layout)
                .map_err(|fault| format!("{}: {fault}", prices.file.path)),
            journal: &contents.journal,
            ledger: &ledger,
            waivers: &waivers,
            calendar: &self.calendar,
        };
        let mut plan = evening.plan(run, &inputs)?;
        plan.run
            .warnings
            .extend(waivers.warnings().filter(|_| !plan.is_repeat));
        if !plan.stops.is_empty() || !files.is_empty() {
            plan.run.warnings.iter().for_each(|it| self.warn(it));
            let (stops, book) = (plan.stops, book.err());
            return Err(DeskError::Stopped(Box::new(Stopped { stops, files, book })));
        }
        let book = book?;
        if plan.is_repeat && request.is_amendment {
            return Ok(Preparation::NothingToDo(Applied::NothingToAmend(Box::new(
                plan.run,
            ))));
        }
        let booked = || self.booked(amended, request.positions.as_deref(), &register);
        Ok(Preparation::Ready(Box::new(ReadyRun {
            booked: request.is_amendment.then(booked).transpose()?,
            inputs: [positions, prices],
            plan,
            book,
        })))
    }

    fn nothing_due(&self, evening: Evening<'_>) -> Preparation {
        if let Some(why) = self.calendar.closure(evening.ldt) {
            self.warn(format_args!(
                "the exchange is closed on {}: {why}",
                evening.ldt
            ));
        }
        Preparation::NothingToDo(Applied::NothingDue(evening.passed_over))
    }

    /// The file that was given, or else the one that the `amended` runs used.
    fn load(
        &self,
        given: Option<&Path>,
        amended: &[&Run],
        flag: &str,
        which: fn(&RunFiles) -> &InputFile,
    ) -> Result<LoadedFile, DeskError> {
        if let Some(path) = given {
            let bytes = read_table(path)?;
            let file = InputFile::new(path, &bytes);
            return Ok(LoadedFile { bytes, file });
        }
        let ask = |why: &str| DeskError::Request(format!("give {flag}: {why}"));
        let last = amended
            .last()
            .ok_or_else(|| ask("there is no earlier run to take it from"))?;
        let file = which(&last.inputs).clone();
        if amended
            .iter()
            .any(|run| which(&run.inputs).sha256 != file.sha256)
        {
            return Err(ask("the evening's runs on this book used different files"));
        }
        let bytes = self.kept_input(last, &file)?;
        let bytes = bytes.ok_or_else(|| ask(&format!("the store has not kept {}", file.path)))?;
        Ok(LoadedFile { bytes, file })
    }

    /// How to read and adjust: as the request says, or else as the `amended` run did, or else by the settings.
    /// The layouts are those of the book and of the prices.
    fn method(
        &self,
        request: &ApplyRequest,
        book: &str,
        amended: Option<&Run>,
    ) -> Result<(RunSettings, Layout, Layout), DeskError> {
        let (settings, before) = (self.settings(), amended.map(|run| &run.settings));
        let layout = match before.filter(|_| request.positions.is_none()) {
            Some(before) => layout_of(&before.layout)?,
            None => settings.layout(book),
        };
        let price_layout = match before.filter(|_| request.prices.is_none()) {
            Some(before) => layout_of(&before.price_layout)?,
            None => settings.prices.clone(),
        };
        let layout = request.layout.clone().or(&layout);
        let price_layout = request.price_layout.clone().or(&price_layout);
        let run_settings = RunSettings {
            allocation: (request.allocation.or(before.map(|it| it.allocation)))
                .unwrap_or(settings.allocation),
            strike_rounding: (request
                .strike_rounding
                .or(before.map(|it| it.strike_rounding)))
            .unwrap_or(settings.strike_rounding),
            layout: layout.choices(),
            price_layout: price_layout.choices(),
            columns: Vec::new(),
        };
        Ok((run_settings, layout, price_layout))
    }
}
