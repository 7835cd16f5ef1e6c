//! The entries that take each position from what it was to what it becomes.

use std::borrow::Cow;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::adjust::Adjusted;
use super::layout::ColumnRole;
use super::step::{Holding, Outcome, Treatment};
use crate::domain::model::Rand;
use crate::domain::model::macros::named_enum;

named_enum! {
    /// What a booking does to a position.
    BookingKind {
        /// Adds contracts to it, or takes some away.
        Additional = "additional",
        /// Closes all of it.
        CloseOut = "close-out",
        /// Opens it again, on its new terms.
        Reopen = "reopen",
    }
}

/// One entry to post.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Booking<'a> {
    /// The ex-date.
    pub date: Option<NaiveDate>,
    /// As the book has it.
    pub account: Cow<'a, str>,
    /// As the book has it. Empty if it has no such column.
    pub member: Cow<'a, str>,
    /// As the book has it. Empty if it has no such column.
    pub side: Cow<'a, str>,
    /// As the book has it. Empty if it has no such column.
    pub call_put: Cow<'a, str>,
    /// The contract's code.
    pub contract: Cow<'a, str>,
    /// Only for an option.
    pub strike: Option<Rand>,
    /// What it does.
    pub entry: BookingKind,
    /// With the book's own sign, so one that adds to a short position can be above zero.
    pub quantity: i64,
    /// What it is booked at.
    pub price: Rand,
    /// The notice that calls for it.
    pub notice: Cow<'a, str>,
}

impl<'a> Adjusted<'a> {
    /// Extra contracts for a future or a CFD, and a close-out and a reopening for whatever changes its terms.
    pub fn bookings(&self) -> impl Iterator<Item = Booking<'a>> {
        let changed = self
            .outcomes
            .iter()
            .filter(|it| it.treatment != Treatment::Expired);
        changed
            .flat_map(Outcome::bookings)
            .filter(|it| it.quantity != 0)
    }
}

impl<'a> Outcome<'a> {
    fn bookings(&self) -> impl Iterator<Item = Booking<'a>> + use<'a> {
        let Self {
            held,
            step,
            before,
            after,
            ..
        } = *self;
        let cell = |role| {
            let column = held.table.columns.get(role);
            Cow::from(column.map_or("", |column| held.row.label(column).trim()))
        };
        let booking = |entry, holding: Holding<'_>, quantity| Booking {
            date: step.ex_date,
            account: cell(ColumnRole::Account),
            member: cell(ColumnRole::Member),
            side: cell(ColumnRole::Side),
            call_put: cell(ColumnRole::CallPut),
            contract: self.code(holding),
            strike: holding.strike,
            entry,
            quantity,
            price: step.effect.price().unwrap_or(Rand::ZERO),
            notice: Cow::from(&step.notice),
        };
        let reopen = self
            .is_reopened()
            .then(|| booking(BookingKind::Reopen, after, after.quantity));
        let first = if reopen.is_some() || step.effect.price().is_some() {
            booking(BookingKind::CloseOut, before, -before.quantity)
        } else {
            booking(
                BookingKind::Additional,
                before,
                after.quantity - before.quantity,
            )
        };
        [first].into_iter().chain(reopen)
    }
}
