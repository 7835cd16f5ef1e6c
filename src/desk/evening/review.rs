//! What a person is shown of an evening before they book, approve or void it.

use chrono::NaiveDate;

use super::corrections::{decode, difference, nothing_booked};
use super::request::ApplyRequest;
use super::run::Run;
use super::stop::{Cause, Stop};
use crate::desk::book::{Booking, ColumnQuestion, Prices};
use crate::desk::files::read_table;
use crate::desk::store::kept;
use crate::desk::{Desk, DeskError};

impl Desk {
    /// The evening's runs whose bookings stand, on every book.
    pub(crate) fn standing_runs(&self, ldt: NaiveDate) -> Result<Vec<Run>, DeskError> {
        let contents = self.contents_to_show()?;
        Ok(contents
            .ledger()
            .standing(ldt)
            .into_iter()
            .cloned()
            .collect())
    }

    /// What a person could say of the prices file's columns, to clear the stops that lack a close.
    pub(crate) fn price_questions(
        &self,
        request: &ApplyRequest,
        stops: &[Stop],
    ) -> Vec<ColumnQuestion> {
        let layout = request.price_layout.clone().or(&self.settings().prices);
        let read = |path| Prices::read(&read_table(path).ok()?, request.ldt, &layout).ok();
        let Some(prices) = request.prices.as_deref().and_then(read) else {
            return Vec::new();
        };
        let unpriced = stops
            .iter()
            .filter(|stop| matches!(stop.cause, Cause::NoClose(_)));
        let faults = unpriced.filter_map(|stop| prices.close(stop.share.as_deref()?).err());
        faults
            .flat_map(|fault| fault.questions().to_vec())
            .collect()
    }

    /// The entries that the run gave to post, if the store still keeps them.
    pub(crate) fn posted_by(&self, run: &Run) -> Result<Option<Vec<Booking<'static>>>, DeskError> {
        let Some(hashes) = &run.kept else {
            return Ok(None);
        };
        let bytes = kept::read(self.store(), run.ldt, &hashes.posted)?;
        bytes.as_deref().map(decode).transpose()
    }

    /// The book's last run of the evening, and the entries that a void would post. Nothing is written.
    pub(crate) fn preview_void(
        &self,
        ldt: NaiveDate,
        book: &str,
    ) -> Result<(Run, Vec<Booking<'static>>), DeskError> {
        let contents = self.contents_to_show()?;
        let standing = contents.ledger().standing_on(ldt, book);
        let &last = standing.last().ok_or_else(|| nothing_booked(ldt, book))?;
        let booked = self.booked(&standing, None, &contents.register())?;
        Ok((last.clone(), difference(&booked.bookings, &[])))
    }
}
