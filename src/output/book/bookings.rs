//! The entries to post.

use super::value::{Form, Rows, Value};
use crate::desk::book::adjust::Adjusted;
use crate::desk::book::layout::Role;
use crate::domain::model::Rand;

pub(super) struct Bookings<'a> {
    adjusted: &'a Adjusted<'a>,
    form: Form,
    /// The book's columns that say whose position it is, and which.
    identifying: Vec<Role>,
}

impl<'a> Bookings<'a> {
    pub fn new(adjusted: &'a Adjusted<'a>, form: Form) -> Self {
        let mut identifying = vec![Role::Account, Role::Member, Role::Side, Role::Right];
        let tables = &adjusted.book.tables;
        identifying.retain(|&role| tables.iter().any(|it| it.columns.get(role).is_some()));
        Self {
            adjusted,
            form,
            identifying,
        }
    }
}

impl Rows for Bookings<'_> {
    fn headings(&self) -> Vec<&str> {
        let mut headings = vec!["date"];
        headings.extend(self.identifying.iter().map(|role| role.name()));
        headings.extend(["contract", "strike", "entry", "quantity", "price"]);
        headings.extend((self.form == Form::Traced).then_some("notice"));
        headings
    }

    fn each<E>(&self, mut take: impl FnMut(&[Value<'_>]) -> Result<(), E>) -> Result<(), E> {
        let (book, mut values) = (self.adjusted.book, Vec::new());
        for ((line, entry), outcome) in book.lines().zip(&book.entries).zip(&self.adjusted.outcomes)
        {
            let Some((position, outcome)) = entry.position().zip(outcome.as_ref()) else {
                continue;
            };
            let step = &self.adjusted.steps[outcome.step];
            let mut post = |code, strike: Option<Rand>, entry, quantity| {
                if quantity == 0 {
                    return Ok(());
                }
                values.clear();
                values.push(step.ex_date.map_or(Value::BLANK, Value::Date));
                values.extend(self.identifying.iter().map(|&role| {
                    let column = line.table.columns.get(role);
                    Value::of(column.map_or("", |column| line.row.label(column).trim()))
                }));
                values.extend([
                    code,
                    strike.map_or(Value::BLANK, Value::Amount),
                    Value::of(entry),
                    Value::Count(quantity),
                    Value::Count(0),
                ]);
                values.extend((self.form == Form::Traced).then(|| Value::of(&step.notice)));
                take(&values)
            };
            let code = &book.instruments[position.instrument].code;
            let old_code = Value::of(&code.contract.code);
            if let Some(strike) = outcome.strike {
                let new_code = Value::Text(code.at_strike(strike).into());
                post(old_code, position.strike, "close-out", -position.quantity)?;
                post(new_code, outcome.strike, "reopen", outcome.quantity)?;
            } else {
                post(
                    old_code,
                    None,
                    "additional",
                    outcome.quantity - position.quantity,
                )?;
            }
        }
        Ok(())
    }
}
