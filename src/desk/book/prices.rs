//! Closing prices as a desk exports them. A row has to be flawless only if its share is asked for.

use chrono::NaiveDate;

use super::cells::unusable;
use super::error::{BookError, quoted};
use super::header::HeaderRow;
use super::mentions::is_ticker;
use super::numbers;
use super::sheets::{self, Row, Sheet};
use super::title_dates;
use super::vocabulary::Topic;
use super::words::{is_blank, words};
use crate::domain::model::{Cents, Rand};
use crate::text::values::dates::{self, DateOrder};

pub(crate) struct Prices {
    day: NaiveDate,
    lists: Vec<PriceList>,
}

/// One sheet of prices.
struct PriceList {
    sheet: Sheet,
    header: HeaderRow,
    first_row: usize,
    /// A share may be named in any of these.
    shares: Vec<usize>,
    close: usize,
    date: Option<usize>,
    /// The day of every row, by the heading of the close or by a title.
    day: Option<NaiveDate>,
    unit: Option<usize>,
    is_in_cents: bool,
    order: DateOrder,
    mark: Option<char>,
}

fn count_needed(row: Row<'_>) -> usize {
    let header = HeaderRow::of(row);
    usize::from(header.names(Topic::Share)) + usize::from(header.names(Topic::Close))
}

impl Prices {
    /// Reads the closes of `day` from CSV, or every visible sheet of a workbook that has a column of shares and one of closes.
    pub fn read(bytes: &[u8], day: NaiveDate) -> Result<Self, BookError> {
        let sheets = sheets::read(bytes, &count_needed)?.into_iter();
        let (mut lists, mut refusal) = (Vec::new(), None);
        for sheet in sheets.filter(|sheet| !sheet.is_hidden) {
            match PriceList::new(sheet, day) {
                Ok(list) => lists.push(list),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        if lists.is_empty() {
            return Err(refusal.unwrap_or_else(|| BookError::new(sheets::ONLY_HIDDEN)));
        }
        Ok(Self { day, lists })
    }

    /// The share's close in rand. Prices without a date are taken to be of the right day.
    pub fn close(&self, share: &str) -> Result<Rand, BookError> {
        let day = self.day;
        let (mut found, mut other_day): (Option<(Row<'_>, Rand)>, _) = (None, None);
        let refuse = |problem| BookError::new(format!("the close of {share}: {problem}"));
        for list in &self.lists {
            for row in list.rows_of(share) {
                if let Some(date) = list.date(row).map_err(refuse)?.filter(|&date| date != day) {
                    other_day = other_day.max(Some(date));
                    continue;
                }
                let close = list.close(row).map_err(refuse)?;
                let (first_row, first) = *found.get_or_insert((row, close));
                if first != close {
                    return Err(refuse(format!(
                        "{} has {first} and {} has {close}; keep the official one",
                        first_row.place(),
                        row.place()
                    )));
                }
            }
        }
        match (found, other_day) {
            (Some((_, close)), _) => Ok(close),
            (None, Some(date)) => Err(BookError::new(format!(
                "there is no close for {share} on {day}; its latest is dated {date}"
            ))),
            (None, None) => Err(BookError::new(format!(
                "there is no close for {share}; add a row with its official close on {day}"
            ))),
        }
    }
}

impl PriceList {
    fn new(sheet: Sheet, day: NaiveDate) -> Result<Self, BookError> {
        let index = sheet.likeliest_header(&count_needed).unwrap_or_default();
        let header = HeaderRow::of(sheet.row(index));
        let lacks = |column| header.lacks(column, "a share code and a close");
        let mut closes = header.named(Topic::Close);
        let order = DateOrder::shown_by(closes.iter().map(|&column| header.text(column)));
        let day_of = |column| dates::in_cell(header.text(column), order);
        // Of columns for several days, the one for this day. Failing that the latest, for the refusal to name.
        let days = closes.iter().filter_map(|&column| day_of(column));
        let best = days.max_by_key(|&other| (other == day, other));
        closes.retain(|&column| day_of(column).is_none_or(|other| Some(other) == best));
        let close = header
            .sole(&closes, Topic::Close)
            .map_err(|error| error.settled_by(None))?
            .ok_or_else(|| lacks("close"))?;
        let shares = header.named(Topic::Share);
        if shares.is_empty() {
            return Err(lacks("share code"));
        }
        let date = header.named(Topic::PriceDate).first().copied();
        let cells = |column| sheet.rows_from(index + 1).map(move |row| row.cell(column));
        let titles = sheet.titles(index);
        let title_says_cents = titles[..index]
            .iter()
            .any(|it| words(it).any(|word| word.len() > 1 && Topic::Cents.has(word)));
        let heading = &header.headings[close];
        Ok(Self {
            is_in_cents: heading.says_cents()
                || (title_says_cents && !heading.mentions(Topic::Rand)),
            order: DateOrder::shown_by(date.into_iter().flat_map(cells)),
            mark: numbers::mark_of(cells(close), sheet.delimiter.is_none()),
            unit: header.named(Topic::Unit).first().copied(),
            first_row: index + 1,
            day: day_of(close).or_else(|| title_dates::of_titles(&titles, day)),
            shares,
            close,
            date,
            header,
            sheet,
        })
    }

    fn rows_of(&self, share: &str) -> impl Iterator<Item = Row<'_>> {
        let rows = self.sheet.rows_from(self.first_row);
        rows.filter(move |row| self.shares.iter().any(|&it| is_ticker(row.cell(it), share)))
    }

    fn date(&self, row: Row<'_>) -> Result<Option<NaiveDate>, String> {
        let Some(column) = self.date else {
            return Ok(self.day);
        };
        let cell = row.cell(column);
        let fault = || {
            self.header
                .fault(row, column, &format!("{} is not a date", quoted(cell)))
        };
        dates::in_cell(cell, self.order).map(Some).ok_or_else(fault)
    }

    fn close(&self, row: Row<'_>) -> Result<Rand, String> {
        let headed = self.header.headings.len();
        if self.sheet.delimiter.is_some() && row.filled().any(|(column, _)| column >= headed) {
            return Err(format!(
                "{}: it has {} cells, and the header has {headed}; is a comma in a number unquoted?",
                row.place(),
                row.width
            ));
        }
        let is_in_cents = self.is_in_cents(row)?;
        let amount = match unusable(row, self.close) {
            Some(problem) => Err(problem),
            None => self.amount(row.cell(self.close).trim(), is_in_cents),
        };
        amount.map_err(|problem| self.header.fault(row, self.close, &problem))
    }

    fn is_in_cents(&self, row: Row<'_>) -> Result<bool, String> {
        let Some(column) = self.unit else {
            return Ok(self.is_in_cents);
        };
        match row.cell(column).trim() {
            unit if Topic::Cents.has(unit) || unit == "ZAr" => Ok(true),
            unit if is_blank(unit) || Topic::Rand.has(unit) => Ok(self.is_in_cents),
            unit => Err(self.header.fault(
                row,
                column,
                &format!("{} is neither rand nor cents", quoted(unit)),
            )),
        }
    }

    fn amount(&self, cell: &str, is_in_cents: bool) -> Result<Rand, String> {
        if is_blank(cell) {
            return Err("it is empty".to_owned());
        }
        let figure = cell.trim_end_matches(char::is_alphabetic);
        let (figure, is_in_cents) = match &cell[figure.len()..] {
            unit if Topic::Cents.has(unit) => (figure, true),
            _ => (cell, is_in_cents),
        };
        let number = numbers::without_currency(figure);
        if is_in_cents && number != figure.trim() {
            return Err(format!(
                "{} is in rand, where cents are expected",
                quoted(cell)
            ));
        }
        // Shares trade in whole cents, so three digits after a mark are thousands of cents, or rand with a zero added.
        let usual = (is_in_cents != number.contains('.')).then_some('.');
        let value = numbers::read(number, self.mark.or(usual))?;
        let close = if is_in_cents {
            Cents(value).to_rand()
        } else {
            Some(Rand::new(value))
        };
        close
            .filter(|&close| close > Rand::ZERO)
            .ok_or_else(|| format!("{} is not a price", quoted(cell)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn close(file: &str) -> Result<String, String> {
        let day = NaiveDate::from_ymd_opt(2021, 5, 11).unwrap();
        let close = Prices::read(file.as_bytes(), day).and_then(|prices| prices.close("EXA"));
        close.map(|it| it.to_string()).map_err(|it| it.to_string())
    }

    #[test]
    fn prices_as_desks_export_them() {
        for file in [
            "code,close\nOTH,n/a\nEXA,11.50\nexa,11.5",
            "Closing prices\n\nShare;Closing price (R)\nEXA;R 11,50",
            "Ticker\tPX_LAST\tCRNCY\nEXA SJ Equity\t1150\tZAr",
            "Alpha Code,Prev Close,Close (c),Last\nEXA,1100,\"1,150\",1149",
            "Prices in cents\nSymbol,Price\nEXA.JO,1 150",
            "Code,Close 10/05/2021,Close 11/05/2021,Close 12/05/2021\nEXA,11.40,11.50,11.60",
            "Top 40 closes on 11 May 2021\nPrinted on 12 May 2021 10:05:21\nCode,Close\nEXA,11.50",
            "Closes 05/11/2021 (previous 05/10/2021)\nCode,Close\nEXA,11.50",
            "Report 1.2.10, page 1 of 2\nCode,Close\nEXA,11.50",
            "underlying,close_cents\nJSE:EXA,1150",
            "Name,Code,Close\nExample,EXA,1150c",
            "Date,Code,Adj Close,Close\n10/05/2021,EXA,9,11.40\n11/05/2021,EXA,9,11.500",
            "Date,Code,Close\n04/30/2021,EXA,11.40\n05/11/2021,EXA,11.50",
        ] {
            assert_eq!(close(file).as_deref(), Ok("11.50"), "{file}");
        }
    }

    #[test]
    fn a_close_in_doubt_is_refused() {
        for (file, problem) in [
            ("code,close\nEXAN,11.50", "there is no close for EXA"),
            ("code,previous close\nEXA,11.50", "no close column"),
            (
                "code,close\nEXA,11.50\nEXA,11.60",
                "row 2 has 11.50 and row 3 has 11.60",
            ),
            ("code,close\nEXA,11,50", "it has 3 cells"),
            ("code,close\nEXA,\"1,150\"", "could be 1150 or 1.15"),
            ("code,close\nEXA,#N/A", "row 2, column 2 (close): \"#N/A\""),
            ("code,close\nEXA,0", "is not a price"),
            ("code,close (cents)\nEXA,R11.50", "is in rand"),
            ("code,close,ccy\nEXA,11.50,USD", "neither rand nor cents"),
            (
                "code,close,date\nEXA,11.50,2021-05-10",
                "is dated 2021-05-10",
            ),
            (
                "Top 40 closes, May 10, 2021\ncode,close\nEXA,11.50",
                "is dated 2021-05-10",
            ),
            (
                "As at:,12/05/2021\ncode,close\nEXA,11.50",
                "is dated 2021-05-12",
            ),
            (
                "Closes of 2021-05-10, printed 2021-05-11\ncode,close\nEXA,11.50",
                "is dated 2021-05-10",
            ),
            (
                "code,close 7 May 2021,close 10 May 2021\nEXA,11,12",
                "is dated 2021-05-10",
            ),
            ("code,close 10 May 2021\nEXA,11.50", "is dated 2021-05-10"),
        ] {
            let said = close(file).unwrap_err();
            assert!(said.contains(problem), "{file}: {said}");
        }
    }
}
