//! The adjusted book, and the entries to post.

use std::io::{self, Write};

use super::adjust::{Adjusted, Outcome, Treatment};
use crate::model::Rand;
use crate::render::csv::Csv;

impl Adjusted<'_> {
    /// The input's rows and columns, with four more columns.
    pub fn write_book(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = Csv::new(out);
        let (header, width) = (self.book.header(), self.book.width());
        csv.row((0..width).map(|column| header.cell(column)).chain([
            "new_quantity",
            "additional",
            "new_strike",
            "note",
        ]))?;
        for (index, (position, outcome)) in
            self.book.positions.iter().zip(&self.outcomes).enumerate()
        {
            let row = self.book.row(index);
            let added = [
                outcome.quantity.to_string(),
                (outcome.quantity - position.quantity).to_string(),
                text(outcome.strike),
            ];
            let given = (0..width).map(|column| row.cell(column));
            csv.row(
                given
                    .chain(added.iter().map(String::as_str))
                    .chain([note(outcome)]),
            )?;
        }
        csv.finish()
    }

    /// Extra contracts for futures and CFDs, and a close-out and a reopening for each option, all at zero.
    pub fn write_bookings(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = Csv::new(out);
        let identifying = self.book.columns.identifying();
        let headings = ["date"]
            .into_iter()
            .chain(identifying.clone().map(|(name, _)| name));
        csv.row(headings.chain(["contract", "strike", "entry", "quantity", "price"]))?;

        let date = self
            .event
            .ex_date
            .map(|date| date.to_string())
            .unwrap_or_default();
        for (index, (position, outcome)) in
            self.book.positions.iter().zip(&self.outcomes).enumerate()
        {
            let (row, code) = (self.book.row(index), &self.book.codes[position.code]);
            let mut post = |code: &str, strike: Option<Rand>, entry: &str, quantity: i64| {
                if quantity == 0 {
                    return Ok(());
                }
                let holder = identifying
                    .clone()
                    .map(|(_, column)| row.cell(column).trim());
                let (strike, quantity) = (text(strike), quantity.to_string());
                csv.row(
                    [date.as_str()]
                        .into_iter()
                        .chain(holder)
                        .chain([code, &strike, entry, &quantity, "0"]),
                )
            };
            if let Some(strike) = outcome.strike {
                post(
                    &code.contract.code,
                    position.strike,
                    "close-out",
                    -position.quantity,
                )?;
                post(
                    &code.at_strike(strike),
                    outcome.strike,
                    "reopen",
                    outcome.quantity,
                )?;
            } else {
                post(
                    &code.contract.code,
                    None,
                    "additional",
                    outcome.quantity - position.quantity,
                )?;
            }
        }
        csv.finish()
    }
}

fn text(strike: Option<Rand>) -> String {
    strike.map(|strike| strike.to_string()).unwrap_or_default()
}

const fn note(outcome: &Outcome) -> &'static str {
    match (outcome.treatment, outcome.is_tied) {
        (Treatment::Expired, _) => "expires before the ex-date; left alone",
        (Treatment::Unlisted, false) => "not listed in the notice; adjusted",
        (Treatment::Unlisted, true) => {
            "not listed in the notice; adjusted; tie for the last contract: review"
        }
        (_, true) => "tie for the last contract: review",
        (_, false) => "",
    }
}
