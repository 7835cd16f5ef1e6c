//! Closing prices as a desk exports them. A row has to be flawless only if its share is asked for.

mod objections;
mod stamps;

use chrono::NaiveDate;

use super::cells::unusable;
use super::error::{BookError, quoted};
use super::header::HeaderRow;
use super::layout::{ColumnRole, Layout};
use super::mentions::is_ticker;
use super::numbers;
use super::question::{ColumnAnswer, ColumnQuestion};
use super::selection::select;
use super::sheets::{self, Row, Sheet};
use super::title_dates;
use super::vocabulary::Topic;
use super::words::{is_blank, words};
use crate::domain::model::{Cents, Rand};
use crate::text::values::dates::{self, DateOrder};
use objections::Objection;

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
    /// The columns that a person has said are of no account.
    ignored: Vec<usize>,
    /// The day whose closes are wanted.
    day: NaiveDate,
    /// The day of every row, by the heading of the close or by a title.
    file_day: Option<NaiveDate>,
    titles: Vec<String>,
    unit: Option<usize>,
    is_in_cents: bool,
    order: DateOrder,
    mark: Option<char>,
}

fn count_needed(row: Row<'_>, layout: &Layout) -> usize {
    let header = HeaderRow::of(row);
    let names = |role, topic| header.names(topic) || layout.chosen(&header, role).is_some();
    usize::from(names(ColumnRole::Share, Topic::Share))
        + usize::from(names(ColumnRole::Close, Topic::Close))
}

impl Prices {
    /// Reads the closes of `day` from CSV, or every visible sheet of a workbook that has a column of shares and one of closes.
    pub fn read(bytes: &[u8], day: NaiveDate, layout: &Layout) -> Result<Self, BookError> {
        let sheets = sheets::read(bytes, &|row| count_needed(row, layout))?;
        let (sheets, _) = select(sheets, &layout.sheets)?;
        let (mut lists, mut refusal) = (Vec::new(), None);
        for sheet in sheets {
            match PriceList::new(sheet, day, layout) {
                Ok(list) => lists.push(list),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        if lists.is_empty() {
            return Err(refusal.unwrap_or_else(|| BookError::new(sheets::ONLY_HIDDEN)));
        }
        let (mut error, headers) = (BookError::default(), lists.iter().map(|it| &it.header));
        error.extend(layout.misfits(headers, |it| ColumnRole::OF_PRICES.contains(&it)));
        error.into_result().map(|()| Self { day, lists })
    }

    /// The share's close in rand. Prices without a date are taken to be of the right day.
    pub fn close(&self, share: &str) -> Result<Rand, BookError> {
        let refuse = |problem| BookError::new(format!("the close of {share}: {problem}"));
        // Of the rows that are not meant, the latest on the right market, or else the first.
        let (mut found, mut nearest) = (None, None);
        for list in &self.lists {
            let mut section = "";
            for row in list.sheet.rows_from(list.first_row) {
                section = row.lone_cell().unwrap_or(section);
                if !list.shares.iter().any(|&it| is_ticker(row.cell(it), share)) {
                    continue;
                }
                if let Some((column, objection)) = list.objection(row, share, section) {
                    let day = match objection {
                        Objection::Dated(day) => Some(day),
                        Objection::Other(_) => None,
                    };
                    if nearest.as_ref().is_none_or(|&(latest, _)| day > latest) {
                        nearest = Some((day, list.refusal(row, share, column, objection)));
                    }
                    continue;
                }
                let close = list.close(row).map_err(refuse)?;
                let (first_row, first) = *found.get_or_insert((row, close));
                if first != close {
                    let (first_row, row) = (first_row.place(), row.place());
                    return Err(refuse(format!(
                        "{first_row} has {first} and {row} has {close}; keep the official one"
                    )));
                }
            }
        }
        let day = self.day;
        let absent = || {
            BookError::new(format!(
                "there is no close for {share}; add a row with its official close on {day}"
            ))
        };
        found
            .map(|it| it.1)
            .ok_or_else(|| nearest.map_or_else(absent, |it| it.1))
    }
}

impl PriceList {
    fn new(sheet: Sheet, day: NaiveDate, layout: &Layout) -> Result<Self, BookError> {
        let index = sheet
            .likeliest_header(&|row| count_needed(row, layout))
            .unwrap_or_default();
        let header = HeaderRow::of(sheet.row(index));
        let lacks = |column| header.lacks(column, "a share code and a close");
        let ignored = Vec::from_iter(header.columns_where(|it| layout.ignores(&it.text)));
        let named = |role, topic| match layout.chosen(&header, role) {
            Some(column) => vec![column],
            None if layout.rules_out(role) => Vec::new(),
            None => Vec::from_iter(
                header
                    .named(topic)
                    .into_iter()
                    .filter(|it| !ignored.contains(it)),
            ),
        };
        let mut closes = named(ColumnRole::Close, Topic::Close);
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
        let shares = named(ColumnRole::Share, Topic::Share);
        if shares.is_empty() {
            return Err(lacks("share code"));
        }
        let date = named(ColumnRole::Date, Topic::PriceDate).first().copied();
        let unit = named(ColumnRole::Unit, Topic::Unit).first().copied();
        let cells = |column| sheet.rows_from(index + 1).map(move |row| row.cell(column));
        let titles = sheet.titles(index);
        // A date may also stand in a line under the rows.
        let lines = sheet.rows_from(index + 1).filter_map(Row::lone_cell);
        let lines = Vec::from_iter(titles.iter().cloned().chain(lines.map(str::to_owned)));
        let stamps = header
            .columns_where(|it| it.mentions(Topic::Stamp))
            .chain(date);
        let order_of_cells = DateOrder::shown_by(stamps.flat_map(cells));
        let title_says_cents = lines.iter().any(|it| says_cents(it));
        let heading = &header.headings[close];
        Ok(Self {
            is_in_cents: heading.says_cents()
                || (title_says_cents && !heading.mentions(Topic::Rand)),
            order: order_of_cells,
            mark: numbers::mark_of(cells(close), sheet.delimiter.is_none()),
            unit,
            first_row: index + 1,
            file_day: day_of(close).or_else(|| title_dates::of_titles(&lines, day)),
            day,
            titles,
            ignored,
            shares,
            close,
            date,
            header,
            sheet,
        })
    }

    /// The error if no better row is found. Where a column objects, a person may say that it is of no account.
    fn refusal(
        &self,
        row: Row<'_>,
        share: &str,
        column: Option<usize>,
        objection: Objection,
    ) -> BookError {
        let why = match objection {
            Objection::Dated(day) => format!("its latest is dated {day} in Johannesburg"),
            Objection::Other(why) => why,
        };
        let lack = format!("there is no close for {share} on {}", self.day);
        let Some(column) = column else {
            return BookError::new(format!("{lack}; {}: {why}", row.place()));
        };
        let (heading, mut error) = (self.header.text(column), BookError::default());
        let doubt = format!("{lack}; {}", self.header.fault(row, column, &why));
        if Some(column) == self.date {
            return BookError::new(doubt);
        }
        error.ask(ColumnQuestion {
            heading: heading.trim().to_owned(),
            values: vec![row.cell(column).trim().to_owned()],
            doubt,
            answers: vec![ColumnAnswer::ignore(
                "--ignore-price-column",
                heading,
                "that column says nothing of the close",
            )],
        });
        error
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
        if let Some(column) = self.date.filter(|&it| is_blank(row.cell(it))) {
            return Err(self.header.fault(row, column, "it is empty"));
        }
        let is_unit = |&(column, _): &(usize, &str)| {
            !self.ignored.contains(&column)
                && !self
                    .header
                    .headings
                    .get(column)
                    .is_some_and(|it| it.mentions(Topic::Accounts))
        };
        let is_cents = |(column, cell): (usize, &str)| {
            cell == "ZAr"
                || (Topic::Cents.has(cell) && (cell.len() > 1 || Some(column) == self.unit))
        };
        let is_in_cents = self.is_in_cents
            || row
                .filled()
                .filter(|it| !self.shares.contains(&it.0))
                .filter(is_unit)
                .any(is_cents);
        let amount = match unusable(row, self.close) {
            Some(problem) => Err(problem),
            None => self.amount(row.cell(self.close).trim(), is_in_cents),
        };
        amount.map_err(|problem| self.header.fault(row, self.close, &problem))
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

fn says_cents(title: &str) -> bool {
    words(title).any(|word| word.len() > 1 && Topic::Cents.has(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn close(file: &str) -> Result<String, String> {
        let day = NaiveDate::from_ymd_opt(2021, 5, 11).unwrap();
        let close = Prices::read(file.as_bytes(), day, &Layout::default())
            .and_then(|prices| prices.close("EXA"));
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
