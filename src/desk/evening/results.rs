//! A run's results: delivered in step with the journal, and made again from what the store has kept.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::corrections::decode;
use super::run::{AppliedEvent, Run, RunKind, layout_of};
use crate::desk::book::{Adjusted, Book, Booking, ColumnRole, Step};
use crate::desk::files::{InputFile, read_table};
use crate::desk::journal::JournalEntry;
use crate::desk::register::Register;
use crate::desk::store::atomic::folder_of;
use crate::desk::store::delivery::{BOOKINGS, Delivery, RESULTS, RUN};
use crate::desk::store::{Lock, StoreContents, kept};
use crate::desk::{Desk, DeskError};
use crate::documents::read::sha256;
use crate::domain::model::{Action, ActionKind, Event, Underlying};

/// What a run's files are written from.
pub(crate) struct Results<'a> {
    pub run: &'a Run,
    /// Absent for a void, which leaves the book as it came.
    pub adjusted: Option<&'a Adjusted<'a>>,
    /// The columns that say whose a booking is.
    pub roles: Vec<ColumnRole>,
    /// The entries to post, where they are not the adjusted book's own.
    pub corrections: Option<&'a [Booking<'static>]>,
}

/// Writes the result with this name.
pub(crate) type ResultWriter = fn(&str, &Results<'_>, &mut dyn Write) -> io::Result<()>;

impl Desk {
    /// Delivers the results and adds the run to the journal, as one step. A run that the journal has is only delivered.
    /// Returns where any earlier results now are.
    pub(super) fn commit(
        &self,
        lock: &Lock,
        contents: &mut StoreContents,
        results: &Results<'_>,
        to_keep: &[&[u8]],
        output: &Path,
        write: ResultWriter,
    ) -> Result<Option<PathBuf>, DeskError> {
        let run = results.run;
        if output.exists() && !output.is_dir() {
            return Err(DeskError::file(output)("it is a file; give a folder"));
        }
        let names = results.adjusted.map_or(&[BOOKINGS, RUN][..], |_| &RESULTS);
        let delivery = Delivery::prepare(lock, output, run, names, |name, file| {
            write(name, results, file)
        })?;
        if contents.journal.get(&run.id).is_none() {
            for bytes in to_keep {
                lock.keep(run.ldt, bytes)?;
            }
            self.record(lock, contents, JournalEntry::of_run(run.clone()))?;
        }
        delivery.publish().map_err(|cause| DeskError::Undelivered {
            run: run.id.clone(),
            cause,
        })
    }

    pub(crate) fn reissue_with(
        &self,
        id: &str,
        output: &Path,
        write: ResultWriter,
    ) -> Result<Run, DeskError> {
        let (lock, mut contents) = self.lock()?;
        let run = contents
            .journal
            .get(id)
            .and_then(JournalEntry::run)
            .cloned();
        let run = run.ok_or_else(|| DeskError::Request(format!("the journal has no run {id}")))?;
        let gone = || DeskError::Request(format!("the files of run {id} are no longer kept"));
        let posted = match &run.kept {
            Some(it) => Some(decode(
                &kept::read(self.store(), run.ldt, &it.posted)?.ok_or_else(gone)?,
            )?),
            None => None,
        };
        let records = std::mem::take(&mut contents.records);
        let mut deliver = |adjusted: Option<&Adjusted<'_>>| {
            let own_roles = || adjusted.map(|it| it.book.identifying_roles());
            let results = Results {
                run: &run,
                adjusted,
                roles: (run.kept.as_ref().map(|it| it.columns.clone()))
                    .or_else(own_roles)
                    .unwrap_or_default(),
                corrections: posted.as_deref(),
            };
            self.commit(&lock, &mut contents, &results, &[], output, write)
        };
        if run.kind == RunKind::Void {
            deliver(None)?;
        } else {
            let bytes = self
                .kept_input(&run, &run.inputs.positions)?
                .ok_or_else(gone)?;
            run.rework(&bytes, &Register::new(&records, &[]), |adjusted| {
                deliver(Some(adjusted))
            })?;
        }
        Ok(run)
    }

    /// Where a run's book or prices are kept.
    pub(crate) fn kept_path(&self, run: &Run, file: &InputFile) -> PathBuf {
        kept::path_of(self.store(), run.ldt, &file.sha256)
    }

    /// The bytes of a run's book or prices: as the store has kept them, or from the file if that is unchanged.
    pub(crate) fn kept_input(
        &self,
        run: &Run,
        file: &InputFile,
    ) -> Result<Option<Vec<u8>>, DeskError> {
        let in_place = |base: &Path| {
            let path = Some(base.join(&file.path)).filter(|path| path.is_file())?;
            read_table(&path)
                .ok()
                .filter(|bytes| sha256(bytes) == file.sha256)
        };
        let bases = [Path::new("."), folder_of(self.store())];
        let kept = kept::read(self.store(), run.ldt, &file.sha256)?;
        Ok(kept.or_else(|| bases.into_iter().find_map(in_place)))
    }
}

impl Run {
    /// Adjusts the run's book again, on the terms and closes that the run recorded.
    pub(crate) fn rework<T>(
        &self,
        book: &[u8],
        register: &Register<'_>,
        then: impl FnOnce(&Adjusted<'_>) -> Result<T, DeskError>,
    ) -> Result<T, DeskError> {
        let path = self.inputs.positions.as_path();
        let events: Vec<Event> = self.events.iter().map(|it| it.event(register)).collect();
        let step = |(applied, event): (&AppliedEvent, &Event)| {
            Some(Step::new(
                applied.notice.to_string(),
                event,
                applied.effect()?,
            ))
        };
        let steps: Option<Vec<Step>> = self.events.iter().zip(&events).map(step).collect();
        let steps = steps.ok_or_else(|| {
            DeskError::Request(format!("the terms of run {} give no factors", self.id))
        })?;
        let shares: Vec<Underlying> = events.into_iter().map(|it| it.underlying).collect();
        let layout = layout_of(&self.settings.layout)?;
        let mut book = Book::read(book, &shares, &layout).map_err(DeskError::book(path))?;
        book.hold_against(self.ldt).map_err(DeskError::book(path))?;
        then(
            &book
                .adjust(&steps, self.settings.method())
                .map_err(DeskError::book(path))?,
        )
    }
}

impl AppliedEvent {
    /// The event as it was booked. The notice gives only its list of contracts, which decides no booking.
    fn event(&self, register: &Register<'_>) -> Event {
        let mut stored = register
            .numbered(self.notice)
            .flat_map(|it| &it.record.events);
        let stored = stored.find(|event| event.underlying.code == self.share());
        Event {
            underlying: Underlying {
                code: self.share().to_owned(),
                name: None,
            },
            ex_date: self.terms.ex_date,
            ldt: self.terms.ldt,
            action: Action::new(ActionKind::Other),
            contracts: stored.map(|it| it.contracts.clone()).unwrap_or_default(),
        }
    }
}
