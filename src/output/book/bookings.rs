//! The entries to post.

use std::io::{self, Write};

use super::value::{CellValue, Form, Rows};
use crate::desk::book::{Adjusted, Booking, ColumnRole};
use crate::domain::model::Rand;

/// Bookings to write: a book's own, or those of a correction.
pub(crate) struct BookingList<'a> {
    /// Gives the bookings afresh each time, so that a million need not be held.
    pub source: Box<dyn Fn() -> Box<dyn Iterator<Item = Booking<'a>> + 'a> + 'a>,
    /// Which of account, member, side and call/put are columns.
    pub roles: Vec<ColumnRole>,
    pub form: Form,
    /// A run's id, which adds the column `booking_id`.
    pub run: Option<&'a str>,
}

impl<'a> BookingList<'a> {
    pub fn of(adjusted: &'a Adjusted<'a>, form: Form) -> Self {
        Self {
            source: Box::new(|| Box::new(adjusted.bookings())),
            roles: adjusted.book.identifying_roles(),
            form,
            run: None,
        }
    }

    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        super::write_csv(self, out)
    }
}

impl Rows for BookingList<'_> {
    fn headings(&self) -> Vec<&str> {
        let mut headings = vec!["date"];
        headings.extend(self.roles.iter().map(|role| role.name()));
        headings.extend(["contract", "strike", "entry", "quantity", "price"]);
        headings.extend((self.form == Form::Traced).then_some("notice"));
        headings.extend(self.run.map(|_| "booking_id"));
        headings
    }

    fn each<E>(&self, mut take: impl FnMut(&[CellValue<'_>]) -> Result<(), E>) -> Result<(), E> {
        let mut values = Vec::new();
        (self.source)()
            .zip(1_u64..)
            .try_for_each(|(booking, number)| {
                values.clear();
                values.push(booking.date.map_or(CellValue::BLANK, CellValue::Date));
                values.extend(self.roles.iter().map(|role| {
                    CellValue::Text(match role {
                        ColumnRole::Member => booking.member.clone(),
                        ColumnRole::Side => booking.side.clone(),
                        ColumnRole::CallPut => booking.call_put.clone(),
                        _ => booking.account.clone(),
                    })
                }));
                let price = Some(booking.price).filter(|&price| price != Rand::ZERO);
                values.extend([
                    CellValue::Text(booking.contract),
                    booking.strike.map_or(CellValue::BLANK, CellValue::Amount),
                    CellValue::of(booking.entry.name()),
                    CellValue::Count(booking.quantity),
                    price.map_or(CellValue::Count(0), CellValue::Amount),
                ]);
                values
                    .extend((self.form == Form::Traced).then_some(CellValue::Text(booking.notice)));
                values.extend(
                    self.run
                        .map(|run| CellValue::Text(format!("{run}-{number}").into())),
                );
                take(&values)
            })
    }
}
