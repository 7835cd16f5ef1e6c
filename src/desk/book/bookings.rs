//! The entries that take each position from what it was to what it becomes.

use std::borrow::Cow;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::adjust::Adjusted;
use super::layout::ColumnRole;
use super::positions::PositionRow;
use super::step::Outcome;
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
    /// Extra contracts for a future or a CFD, and a close-out and a reopening for an option.
    pub fn bookings(&self) -> impl Iterator<Item = Booking<'a>> {
        let bookings = self.changes().flat_map(|(held, it)| self.book(held, it));
        bookings.flatten().filter(|it| it.quantity != 0)
    }

    /// The code that a position is opened again under, if it is.
    pub(crate) fn new_code(&self, held: PositionRow<'_>, outcome: &Outcome) -> Option<String> {
        Some(held.instrument.code.at_strike(outcome.strike?))
    }

    fn book(&self, held: PositionRow<'a>, outcome: &Outcome) -> [Option<Booking<'a>>; 2] {
        let (step, before) = (&self.steps[outcome.step], held.position.quantity);
        let cell = |role| {
            let column = held.table.columns.get(role);
            Cow::from(column.map_or("", |column| held.row.label(column).trim()))
        };
        let booking = |entry, quantity| Booking {
            date: step.ex_date,
            account: cell(ColumnRole::Account),
            member: cell(ColumnRole::Member),
            side: cell(ColumnRole::Side),
            call_put: cell(ColumnRole::CallPut),
            contract: Cow::from(&held.instrument.code.contract.code),
            strike: held.position.strike,
            entry,
            quantity,
            price: Rand::ZERO,
            notice: Cow::from(&step.notice),
        };
        let Some(new_code) = self.new_code(held, outcome) else {
            let additional = booking(BookingKind::Additional, outcome.quantity - before);
            return [Some(additional), None];
        };
        let reopen = Booking {
            contract: new_code.into(),
            strike: outcome.strike,
            ..booking(BookingKind::Reopen, outcome.quantity)
        };
        [Some(booking(BookingKind::CloseOut, -before)), Some(reopen)]
    }
}
