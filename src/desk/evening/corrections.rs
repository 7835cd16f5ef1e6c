//! What is left to book is what should stand, less what was booked. An amendment and a void are both that.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::apply::Booked;
use super::results::{ResultWriter, Results};
use super::run::{KeptBookings, Run, RunKind};
use crate::desk::book::{Booking, BookingKind, ColumnRole};
use crate::desk::decisions::Signature;
use crate::desk::files::read_table;
use crate::desk::register::Register;
use crate::desk::store::kept;
use crate::desk::{Desk, DeskError};
use crate::documents::read::sha256;

/// An evening to [`void`](Desk::void).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct VoidRequest {
    /// The last day to trade.
    pub ldt: NaiveDate,
    /// The book's name, unless it is `main`.
    pub book: Option<String>,
    /// The folder for the results.
    pub output: PathBuf,
    /// The book as it was booked, where the store has not kept the bookings.
    pub positions: Option<PathBuf>,
    /// The id of the book's last run of that evening, as the caller saw it. If there has been another, nothing is done.
    pub follows: Option<String>,
}

impl VoidRequest {
    /// That evening, on the book `main`.
    pub fn new(ldt: NaiveDate, output: impl Into<PathBuf>) -> Self {
        Self {
            ldt,
            output: output.into(),
            ..Self::default()
        }
    }
}

/// Bookings, with the columns that say whose they are.
#[derive(Default)]
pub(super) struct BookingSet {
    pub roles: Vec<ColumnRole>,
    pub bookings: Vec<Booking<'static>>,
}

impl BookingSet {
    pub fn add(
        &mut self,
        roles: &[ColumnRole],
        bookings: impl IntoIterator<Item = Booking<'static>>,
    ) {
        self.roles.extend(roles);
        self.roles.sort_unstable();
        self.roles.dedup();
        self.bookings.extend(bookings);
    }
}

/// As they are kept.
pub(super) fn encode<'a>(bookings: impl IntoIterator<Item = Booking<'a>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for booking in bookings {
        writer
            .serialize(booking)
            .expect("plain data can be written");
    }
    writer.into_inner().expect("memory takes every write")
}

pub(super) fn decode(bytes: &[u8]) -> Result<Vec<Booking<'static>>, DeskError> {
    let bookings: Result<_, _> = csv::Reader::from_reader(bytes).into_deserialize().collect();
    bookings.map_err(|cause| {
        DeskError::Request(format!("a run's kept bookings cannot be read: {cause}"))
    })
}

/// The entries that turn what was `booked` into what `should` stand. Those that take something back come first.
pub(super) fn difference(
    booked: &[Booking<'static>],
    should: &[Booking<'static>],
) -> Vec<Booking<'static>> {
    // Each line is one holder's entry in one contract. A corrected notice has another number, so that is no part of it.
    let line_of = |it: &Booking<'static>| {
        let holder = [
            &it.account,
            &it.member,
            &it.side,
            &it.call_put,
            &it.contract,
        ]
        .map(Clone::clone);
        (holder, it.strike, it.entry, it.price)
    };
    let mut lines: Vec<(Booking, i64)> = Vec::new();
    let mut positions = HashMap::new();
    for (booking, sign) in (booked.iter().map(|it| (it, -1))).chain(should.iter().map(|it| (it, 1)))
    {
        let at = *positions.entry(line_of(booking)).or_insert(lines.len());
        match lines.get_mut(at) {
            Some((model, quantity)) => {
                (*model, *quantity) = (
                    booking.clone(),
                    quantity.saturating_add(sign * booking.quantity),
                );
            }
            None => lines.push((booking.clone(), sign * booking.quantity)),
        }
    }
    let entry = |(model, quantity): (Booking<'static>, i64)| {
        let is_reversal = quantity.signum() != model.quantity.signum();
        let entry = match model.entry {
            BookingKind::CloseOut if is_reversal => BookingKind::Reopen,
            BookingKind::Reopen if is_reversal => BookingKind::CloseOut,
            same => same,
        };
        (quantity != 0).then_some(Booking {
            entry,
            quantity,
            ..model
        })
    };
    lines.into_iter().filter_map(entry).collect()
}

impl Desk {
    pub(crate) fn void_with(
        &self,
        request: &VoidRequest,
        signature: Signature<'_>,
        write: ResultWriter,
    ) -> Result<Booked, DeskError> {
        signature.check()?;
        let (lock, mut contents) = self.lock()?;
        let (ldt, ledger) = (request.ldt, contents.ledger());
        let book = self.book_name(request.book.as_deref(), &ledger)?;
        let standing = ledger.standing_on(ldt, &book);
        let Some(&last) = standing.last() else {
            return Err(nothing_booked(ldt, &book));
        };
        if request.follows.as_ref().is_some_and(|id| *id != last.id) {
            return Err(DeskError::Changed);
        }
        let booked = self.booked(
            &standing,
            request.positions.as_deref(),
            &contents.register(),
        )?;
        let reversal = difference(&booked.bookings, &[]);
        let posted = encode(reversal.iter().cloned());
        let mut run = Run::new(ldt, book, last.inputs.clone(), last.settings.clone());
        run.sign(signature);
        run.follow(RunKind::Void, Some(last), &standing);
        run.shares.clone_from(&last.shares);
        run.kept = Some(KeptBookings {
            columns: booked.roles.clone(),
            standing: sha256(b""),
            posted: sha256(&posted),
        });
        run.id = run.fingerprint();
        let results = Results {
            run: &run,
            adjusted: None,
            roles: booked.roles,
            corrections: Some(&reversal),
        };
        let earlier_results = self.commit(
            &lock,
            &mut contents,
            &results,
            &[&posted],
            &request.output,
            write,
        )?;
        Ok(Booked {
            earlier_results,
            needs_approval: self.settings().four_eyes,
            corrections: reversal,
            ..Booked::of(run)
        })
    }

    /// What these runs have booked between them. A run whose bookings are not kept is worked out again from its book.
    pub(super) fn booked(
        &self,
        runs: &[&Run],
        given: Option<&Path>,
        register: &Register<'_>,
    ) -> Result<BookingSet, DeskError> {
        let mut booked = BookingSet::default();
        for run in runs {
            if let Some(KeptBookings {
                columns, standing, ..
            }) = &run.kept
                && let Some(bytes) = kept::read(self.store(), run.ldt, standing)?
            {
                booked.add(columns, decode(&bytes)?);
                continue;
            }
            let file = &run.inputs.positions;
            let given = given.and_then(|path| read_table(path).ok());
            let given = given.filter(|bytes| sha256(bytes) == file.sha256);
            let bytes = given.or(self.kept_input(run, file)?).ok_or_else(|| {
                DeskError::Request(format!(
                    "the store has not kept what run {} booked; void the evening with --positions, giving {} as it was then",
                    run.id, file.path
                ))
            })?;
            run.rework(&bytes, register, |adjusted| {
                booked.add(
                    &adjusted.book.identifying_roles(),
                    decode(&encode(adjusted.bookings()))?,
                );
                Ok(())
            })?;
        }
        Ok(booked)
    }
}

pub(super) fn nothing_booked(ldt: NaiveDate, book: &str) -> DeskError {
    DeskError::Request(format!(
        "nothing stands booked for {ldt} on the book {book}"
    ))
}
