//! Issuers' announcements as rows: for a table, for JSON Lines and for CSV.

use std::io::{self, Write};

use chrono::NaiveDate;
use serde::Serialize;
use serde_json::Value;

use super::events::{or_dash, text};
use super::json;
use crate::domain::model::{Announcement, NoticeId, Outlook, Rand, ShareClass};
use crate::text::csv::Csv;
use crate::text::display::printable;

#[derive(Serialize)]
pub(crate) struct AnnouncementRow<'a> {
    path: &'a str,
    codes: &'a [String],
    date: Option<NaiveDate>,
    special_dividend: Option<Rand>,
    cash_dividend: Option<Rand>,
    ldt: Option<NaiveDate>,
    ex_date: Option<NaiveDate>,
    conditional: bool,
    called_off: bool,
    share_class: ShareClass,
    declares_special: bool,
    declares_cash: bool,
    #[serde(skip)]
    needs_notice: bool,
    #[serde(flatten)]
    in_store: Option<InStore>,
}

#[derive(Clone, Copy, Serialize)]
struct InStore {
    notice: Option<NoticeId>,
    awaits_notice: bool,
}

/// The fields of a row, in the order of the CSV's columns.
const CSV_HEADINGS: &str = "path,codes,date,special_dividend,cash_dividend,ldt,ex_date,conditional,called_off,\
                            share_class,declares_special,declares_cash,notice,awaits_notice";
const HEADINGS: [&str; 8] = [
    "SHARE", "DATE", "SPECIAL", "CASH", "LDT", "EX-DATE", "STATUS", "PATH",
];

impl<'a> AnnouncementRow<'a> {
    pub fn new(announcement: &'a Announcement) -> Self {
        Self {
            path: &announcement.path,
            codes: &announcement.codes,
            date: announcement.date,
            special_dividend: announcement.special_dividend(),
            cash_dividend: announcement.cash_dividend(),
            ldt: announcement.ldt.as_ref().map(|day| day.value),
            ex_date: announcement.ex_date.as_ref().map(|day| day.value),
            conditional: announcement.is(Outlook::Conditional),
            called_off: announcement.is(Outlook::CalledOff),
            share_class: announcement.share_class,
            declares_special: announcement.special.is_some(),
            declares_cash: announcement.cash.is_some(),
            needs_notice: announcement.needs_notice(),
            in_store: None,
        }
    }

    /// With the market notice that a store has on its special dividend, if there is one.
    pub fn with_notice(self, notice: Option<NoticeId>) -> Self {
        let in_store = Some(InStore {
            notice,
            awaits_notice: self.needs_notice && notice.is_none(),
        });
        Self { in_store, ..self }
    }

    pub fn awaits_notice(&self) -> bool {
        self.in_store.is_some_and(|it| it.awaits_notice)
    }

    fn status(&self) -> String {
        let notice = self
            .in_store
            .and_then(|it| it.notice)
            .map(|id| format!("notice {id}"));
        let remarks = [
            (self.share_class == ShareClass::Other).then_some("other class"),
            self.conditional.then_some("conditional"),
            self.called_off.then_some("called off"),
            self.awaits_notice().then_some("NO NOTICE YET"),
            notice.as_deref(),
        ];
        remarks.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// A `?` is a dividend that is declared, with no amount in rand that can be told.
    fn table_cells(&self) -> [String; HEADINGS.len()] {
        let amount = |amount: Option<Rand>, is_declared| match amount {
            None if is_declared => "?".to_owned(),
            _ => text(amount),
        };
        let cells = [
            self.codes.join(" "),
            text(self.date),
            amount(self.special_dividend, self.declares_special),
            amount(self.cash_dividend, self.declares_cash),
            text(self.ldt),
            text(self.ex_date),
            self.status(),
            printable(self.path).into_owned(),
        ];
        cells.map(|cell| or_dash(&cell).to_owned())
    }
}

pub(crate) fn table(rows: &[AnnouncementRow<'_>], out: &mut dyn Write) -> io::Result<()> {
    let lines: Vec<_> = [HEADINGS.map(str::to_owned)]
        .into_iter()
        .chain(rows.iter().map(AnnouncementRow::table_cells))
        .collect();
    let widths: [usize; HEADINGS.len()] = std::array::from_fn(|column| {
        lines
            .iter()
            .map(|line| line[column].len())
            .max()
            .unwrap_or(0)
    });
    for [cells @ .., path] in &lines {
        for (cell, width) in cells.iter().zip(widths) {
            // Padding by a width past this panics.
            let width = width.min(u16::MAX.into());
            write!(out, "{cell:width$}  ")?;
        }
        writeln!(out, "{path}")?;
    }
    Ok(())
}

pub(crate) fn lines(rows: &[AnnouncementRow<'_>], out: &mut dyn Write) -> io::Result<()> {
    rows.iter()
        .try_for_each(|row| writeln!(out, "{}", json::line(row)?))
}

pub(crate) fn csv(rows: &[AnnouncementRow<'_>], out: &mut dyn Write) -> io::Result<()> {
    let mut csv = Csv::new(out);
    csv.row(CSV_HEADINGS.split(','))?;
    for row in rows {
        let fields = serde_json::to_value(row)?;
        csv.row(CSV_HEADINGS.split(',').map(|name| csv_cell(&fields[name])))?;
    }
    csv.finish()
}

fn csv_cell(field: &Value) -> String {
    match field {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(csv_cell)).join(" "),
        other => other.to_string(),
    }
}
