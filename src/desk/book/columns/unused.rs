//! Accounts for the columns that have no role. Each is shown to be harmless, or is put to a person.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use rust_decimal::Decimal;

use crate::desk::book::error::{BookError, first_few, quoted};
use crate::desk::book::header::Heading;
use crate::desk::book::layout::ColumnRole::{CallPut, Date, Side, Type};
use crate::desk::book::layout::{ColumnRole, Layout};
use crate::desk::book::positions::{Book, PositionRow};
use crate::desk::book::question::{ColumnAnswer, ColumnQuestion};
use crate::desk::book::table::Table;
use crate::desk::book::vocabulary::Topic;
use crate::desk::book::words::{CellTerms, Direction, has_digit, is_blank, words};
use crate::desk::book::{mentions, numbers};
use crate::text::values::dates::{DateOrder, in_cell};

/// A column with more different words than this holds names or remarks, and not a status or a type.
const MAX_CATEGORIES: usize = 12;

/// A contract is on this many shares, so a figure of that many times the quantity counts shares or money.
const CONTRACT_SIZE: Decimal = Decimal::ONE_HUNDRED;

/// What a heading is about is the first of these that it mentions, so "Order status" is a status.
const SUBJECTS: [Topic; 6] = {
    use Topic::{Account, Descriptive, Expiry, Member, OfContract, Status};
    [Status, Expiry, Descriptive, Account, Member, OfContract]
};

/// Why a column is put to a person.
#[derive(Clone, Copy)]
enum ColumnDoubt {
    /// Some of the rows may be no open positions on the JSE.
    Rows,
    /// It may be the quantity, or show that another column is not.
    Quantity,
    /// It may be the quantity, or may count something else.
    Count,
    /// It may be all that shows which positions are short.
    Sides,
    /// One holding has buys and sells, which are either trades to net or two positions.
    Trades,
}

impl Book {
    /// The warnings are on ignored columns that say that a row does not stand.
    pub(crate) fn check_columns(&self, layout: &Layout) -> Result<Vec<String>, BookError> {
        let (mut error, mut warnings) = (BookError::default(), Vec::new());
        for table in &self.tables {
            // The other roles' cells were all read with their rows.
            let is_open = |&it: &usize| {
                matches!(
                    table.columns.role_of(it),
                    None | Some(Side | Type | CallPut | Date)
                )
            };
            let columns = Vec::from_iter((0..table.width()).filter(is_open));
            let rows = self.wanted().filter(|it| std::ptr::eq(it.table, table));
            let rows = &Vec::from_iter(rows.take_while(|_| !columns.is_empty()));
            for &index in columns.iter().filter(|_| !rows.is_empty()) {
                let heading = Heading::of(table.header.text(index));
                let column = UnusedColumn {
                    table,
                    index,
                    heading,
                    rows,
                    layout,
                };
                if !layout.ignores(&column.heading.text) {
                    column
                        .doubt()
                        .into_iter()
                        .for_each(|it| error.ask(column.question(it)));
                } else if let Some((held, cell)) = column.open().find(|it| column.disowns(it.1)) {
                    let remark = format!(
                        "it says {}, and is adjusted since this column is ignored",
                        quoted(cell)
                    );
                    warnings.push(held.fault(index, &remark));
                }
            }
        }
        error.into_result().map(|()| warnings)
    }
}

struct UnusedColumn<'a> {
    table: &'a Table,
    index: usize,
    heading: Heading,
    /// The positions on the events' shares.
    rows: &'a [PositionRow<'a>],
    layout: &'a Layout,
}

impl<'a> UnusedColumn<'a> {
    /// Each row with its cell, which is empty for a dash or the like.
    fn cells(&self) -> impl Iterator<Item = (PositionRow<'a>, &'a str)> {
        let cell = |held: PositionRow<'a>| {
            Some(held.row.cell(self.index).trim()).filter(|it| !is_blank(it))
        };
        self.rows
            .iter()
            .map(move |&it| (it, cell(it).unwrap_or("")))
    }

    /// The same, without the rows that hold nothing.
    fn open(&self) -> impl Iterator<Item = (PositionRow<'a>, &'a str)> {
        self.cells().filter(|it| it.0.position.quantity != 0)
    }

    /// Whether rows with the same key have the same cell.
    fn goes_by<K: Hash + Eq>(&self, key: impl Fn(PositionRow<'a>) -> K) -> bool {
        let mut firsts = HashMap::new();
        self.open().all(|(it, cell)| {
            firsts
                .entry(key(it))
                .or_insert(cell)
                .eq_ignore_ascii_case(cell)
        })
    }

    fn is_chosen(&self, role: ColumnRole) -> bool {
        self.layout.chosen(&self.table.header, role).is_some()
    }

    /// Whether it is headed for a role that a person has said no column has.
    fn is_ruled_out(&self) -> bool {
        let roles = [
            (Side, Topic::SureSide),
            (Side, Topic::Side),
            (ColumnRole::Strike, Topic::Strike),
            (CallPut, Topic::CallPut),
        ];
        roles
            .iter()
            .any(|&(role, topic)| self.layout.rules_out(role) && self.heading.rank(topic).is_some())
    }

    fn subject(&self) -> Option<Topic> {
        let venue = self.heading.rank(Topic::Venue).map(|_| Topic::Status);
        let is_about = |&it: &Topic| self.heading.mentions(it) || self.heading.rank(it).is_some();
        venue.or_else(|| SUBJECTS.into_iter().find(is_about))
    }

    fn doubt(&self) -> Option<ColumnDoubt> {
        let is_disowned = || self.open().any(|it| self.disowns(it.1));
        let has_figures = || {
            self.cells()
                .all(|it| it.1.is_empty() || numbers::is_number(it.1))
        };
        let is_harmless = match self.table.columns.role_of(self.index) {
            Some(role) if self.is_chosen(role) => true,
            Some(Side) => return self.has_trades().then_some(ColumnDoubt::Trades),
            // Cells that were not understood may stand among those that were.
            Some(Type | CallPut) => {
                let is_read =
                    |cell: &str| cell.is_empty() || CellTerms::of(cell) != CellTerms::default();
                !is_disowned()
                    && (self.open().all(|it| is_read(it.1)) || self.goes_by(PositionRow::contract))
            }
            // A closing date on only some rows says that those were closed.
            Some(Date) => !self.heading.has("close") || self.open().all(|it| !it.1.is_empty()),
            Some(_) => true,
            None if self.is_ruled_out() => true,

            None if self
                .cells()
                .all(|it| it.1.is_empty() || it.1.ends_with('%')) =>
            {
                true
            }
            None if has_figures() => return self.doubt_of_figures(),
            None => !is_disowned() && self.has_harmless_words(),
        };
        (!is_harmless).then_some(ColumnDoubt::Rows)
    }

    fn has_trades(&self) -> bool {
        let mut longs = self.open().filter(|it| !it.0.position.is_short);
        longs.any(|it| it.1.starts_with(['b', 'B'])) && !self.goes_by(PositionRow::holding)
    }

    fn doubt_of_figures(&self) -> Option<ColumnDoubt> {
        let mentions = |topic| self.heading.mentions(topic);
        let names = |topic| self.heading.rank(topic).is_some();
        let may_count = mentions(Topic::Quantity) || mentions(Topic::Balance);
        if mentions(Topic::Profit) || self.heading.letters.ends_with("pl") {
            return None;
        }
        if self.has_hidden_signs() {
            return Some(ColumnDoubt::Sides);
        }
        let is_rival = if [Topic::Quantity, Topic::Long, Topic::Short, Topic::Balance]
            .into_iter()
            .any(names)
        {
            !(self.repeats_quantity() || (names(Topic::Balance) && self.has_amounts()))
        } else if mentions(Topic::Money) {
            false
        } else if mentions(Topic::Movement) {
            // Beside an opening position, a bare "Net" may be the day's trades.
            may_count && Heading::of(self.table.header.text(self.table.columns.quantity)).is("net")
        } else if may_count && !mentions(Topic::Identifier) {
            !self.repeats_quantity() && !self.has_amounts()
        } else {
            let is_label = [
                Topic::Identifier,
                Topic::Lot,
                Topic::Stamp,
                Topic::Status,
                Topic::OfContract,
                Topic::Expiry,
            ];
            let is_harmless = if is_label.into_iter().any(mentions) || names(Topic::Descriptive) {
                self.has_harmless_words()
            } else if self.has_amounts()
                || self.repeats_quantity()
                || self.numbers_the_rows()
                || self.has_references()
                || (self.has_one_value() && self.table.rows().len() > 1)
            {
                true
            } else {
                // Unexplained whole numbers may be the quantity, or a part of it that is gone.
                return Some(ColumnDoubt::Count);
            };
            let is_disowned = self.open().any(|it| self.disowns(it.1));
            return (is_disowned || !is_harmless).then_some(ColumnDoubt::Rows);
        };
        let is_settled = self.is_chosen(ColumnRole::Quantity) || self.is_chosen(ColumnRole::Long);
        (is_rival && !is_settled).then_some(ColumnDoubt::Quantity)
    }

    fn figures(&self) -> impl Iterator<Item = (PositionRow<'a>, Decimal)> {
        self.cells()
            .map(|(it, cell)| (it, numbers::roughly(cell).unwrap_or_default()))
    }

    /// Whether it is the positions' value, and is below zero for some that the quantity shows no different from the rest.
    fn has_hidden_signs(&self) -> bool {
        let futures = self.figures().filter(|it| it.0.position.strike.is_none());
        let each = futures.filter_map(|(held, it)| it.checked_div(held.signed_quantity().into()));
        let each = Vec::from_iter(each);
        let sizes = || each.iter().map(Decimal::abs);
        let is_in_step = sizes()
            .min()
            .zip(sizes().max())
            .is_some_and(|(least, most)| most - least < least / Decimal::from(4));
        is_in_step
            && each.iter().any(Decimal::is_sign_negative)
            && each.iter().any(Decimal::is_sign_positive)
            && self.rows.iter().all(|it| !it.position.is_short)
    }

    /// Whether the cells are such as `R-5501` or `880121`, and not `V2`, `T+1` or `500 CR`.
    fn has_references(&self) -> bool {
        let mut lengths = HashSet::new();
        let is_reference = |cell: &str| {
            let digits = cell.bytes().filter(u8::is_ascii_digit).count();
            let is_bare = digits == cell.len();
            lengths.extend(is_bare.then_some(digits));
            let is_amount =
                cell.ends_with("CR") || cell.ends_with("DR") || cell.starts_with(['-', '(']);
            digits > if is_bare { 4 } else { 2 } && !cell.contains(' ') && !is_amount
        };
        self.open()
            .map(|it| it.1)
            .filter(|it| !it.is_empty())
            .all(is_reference)
            && lengths.len() < 2
    }

    /// Whether the figures are written with decimals, or are all too large to be contracts.
    fn has_amounts(&self) -> bool {
        let least = |held: PositionRow<'_>| {
            CONTRACT_SIZE * Decimal::from(held.position.quantity.abs().max(1))
        };
        self.figures().any(|it| !it.1.is_integer())
            || (self.figures().all(|it| it.1.scale() > 0)
                && !self.rows.iter().any(|it| {
                    it.row
                        .cell(self.table.columns.quantity)
                        .contains(['.', ','])
                }))
            || self.figures().all(|(held, it)| it.abs() >= least(held))
    }

    /// Whether it gives the quantity again: in contracts, in shares, or as one of a long and a short column.
    fn repeats_quantity(&self) -> bool {
        let first = |topic| self.table.header.named(topic).first().copied();
        let sides = first(Topic::Long).zip(first(Topic::Short));
        let sides = sides.filter(|&(long, short)| [long, short].contains(&self.index));
        self.figures().all(|(held, figure)| {
            let size = |it| {
                numbers::roughly(held.row.cell(it))
                    .unwrap_or_default()
                    .abs()
            };
            let quantity = Decimal::from(held.signed_quantity());
            let is_same = |it| figure == it || figure == it * CONTRACT_SIZE;
            match sides {
                Some((long, short)) => size(long) - size(short) == quantity,
                None => is_same(quantity) || is_same(quantity.abs()),
            }
        })
    }

    fn numbers_the_rows(&self) -> bool {
        let offsets = self
            .figures()
            .map(|(held, it)| it.checked_sub(held.row.number.into()));
        HashSet::<_>::from_iter(offsets).len() == 1
            && (self.rows.len() > 2 || self.heading.letters.is_empty())
    }

    fn has_harmless_words(&self) -> bool {
        let cells: HashSet<&str> = self.open().map(|it| it.1).collect();
        let all = |test: &dyn Fn(&str) -> bool| cells.iter().all(|it| it.is_empty() || test(it));
        let is_usual =
            |cell: &str| words(cell).all(|it| Topic::Usual.has(it) || Topic::Home.has(it));
        let repeats_sign = |(held, cell): (PositionRow<'_>, &str)| {
            CellTerms::of(cell)
                .side
                .is_some_and(|it| (it == Direction::Short) == held.position.is_short)
        };
        if all(&|it| is_usual(it) && it.contains(char::is_alphabetic))
            || self.open().all(repeats_sign)
        {
            return true;
        }
        let day = |cell: &str| {
            in_cell(cell, DateOrder::DayFirst).or(in_cell(cell, DateOrder::MonthFirst))
        };
        let are_dates = all(&|it| it.len() > 5 && day(it).is_some());
        let is_patchy = cells.contains("") && cells.len() > 1;
        let is_remark = self.heading.mentions(Topic::Remark);
        let must_be_known = self.heading.has("status")
            || self.heading.has("state")
            || self.heading.rank(Topic::Venue).is_some();
        let goes_by_contract = is_remark && self.goes_by(PositionRow::contract);
        match self.subject() {
            // One value on the share proves little, if the rest of the book shows that there are others.
            Some(Topic::Status) => {
                let is_known = all(&|it| {
                    Topic::Live.is_in(it)
                        || Topic::Home.is_in(it)
                        || is_plain(it)
                        || CellTerms::of(it).is_derivative()
                });
                self.goes_by(|_| ()) && (is_known || (!must_be_known && self.has_one_value()))
            }
            // A date on only some rows says that something has happened to those.
            _ if are_dates && is_patchy => false,
            _ if is_remark => self
                .open()
                .all(|(it, cell)| is_plain(cell) || (describes(it, cell) && goes_by_contract)),
            _ if self.goes_by(|_| ()) => true,
            _ if self.heading.mentions(Topic::Money)
                && cells.iter().any(|it| has_digit(it))
                && !are_dates =>
            {
                all(&|it| numbers::is_number(it.trim_end_matches(['c', ' '])))
            }
            Some(Topic::Descriptive | Topic::Account | Topic::Member) => {
                // A word among references, such as `TBC`, is a status.
                let is_mixed = self.heading.mentions(Topic::Lot)
                    && !all(&has_digit)
                    && cells.iter().any(|it| has_digit(it));
                !is_mixed && all(&|it| !Topic::Total.is_said_by(it) || words(it).count() > 1)
            }
            Some(Topic::Expiry) => self.goes_by(PositionRow::contract),
            _ if are_dates => {
                let days = HashSet::<_>::from_iter(cells.iter().map(|it| day(it)));
                self.heading.mentions(Topic::OtherDay)
                    || self.heading.has("created")
                    || self.layout.rules_out(Date)
                    || (days.len() == 1 && self.goes_by(PositionRow::holding))
            }
            Some(_) => self.goes_by(PositionRow::contract),
            None => {
                let is_name =
                    |cell: &str| words(cell).all(|it| !it.starts_with(char::is_lowercase));
                (cells.len() > MAX_CATEGORIES && all(&is_name))
                    || self.has_references()
                    || self.open().all(|(it, cell)| describes(it, cell))
            }
        }
    }

    /// In the whole table, whatever the share.
    fn has_one_value(&self) -> bool {
        let mut cells = self.table.rows().map(|it| it.cell(self.index).trim());
        let first = self.open().next().map_or("", |it| it.1);
        first.is_empty()
            || cells.all(|it| is_blank(it) || it.eq_ignore_ascii_case(first) || self.heading.is(it))
    }

    /// Whether the cell says that its row does not stand, or is of another market, however many rows say so.
    fn disowns(&self, cell: &str) -> bool {
        let (heading, subject) = (&self.heading, self.subject());
        let is_market = heading.rank(Topic::Unit).is_some()
            || (!heading.mentions(Topic::Unit) && matches!(subject, None | Some(Topic::Status)));
        // A column such as "Cancelled" or "Active" says it with a yes or a no.
        let is_denied = match Topic::No.has(cell) {
            true => heading.rank(Topic::Live).is_some(),
            false => !cell.is_empty() && heading.mentions(Topic::Void),
        };
        // A name can have any word, except in brackets after it.
        let words = if heading.has("name") {
            cell.split_once('(').map_or("", |it| it.1)
        } else {
            cell
        };
        let is_aside = heading.has("name") || heading.mentions(Topic::Remark);
        is_denied
            || (is_market && Topic::Abroad.is_in(cell))
            || Topic::Void.is_said_by(words)
            || (is_aside && Topic::NotOpen.is_in(words))
    }

    fn question(&self, doubt: ColumnDoubt) -> ColumnQuestion {
        let (header, heading) = (&self.table.header, self.heading.text.trim());
        let quantity = header.text(self.table.columns.quantity).trim();
        let ignore = |meaning| ColumnAnswer::ignore("--ignore-column", heading, meaning);
        let (why, answers) = match doubt {
            ColumnDoubt::Rows => {
                let mut answers = vec![ignore("each row is a position, whatever it says there")];
                if self.table.columns.member.is_none() && self.subject().is_none() {
                    answers.push(ColumnAnswer::role(ColumnRole::Member, heading));
                }
                (
                    "some rows may be no open positions on the JSE; delete any such row".to_owned(),
                    answers,
                )
            }
            ColumnDoubt::Quantity => (
                format!("it is not clear that {quantity:?} is the closing position"),
                [heading, quantity]
                    .map(|it| ColumnAnswer::role(ColumnRole::Quantity, it))
                    .into(),
            ),
            ColumnDoubt::Count => (
                "it may be the quantity, or change it".to_owned(),
                vec![
                    ignore("it changes nothing"),
                    ColumnAnswer::role(ColumnRole::Quantity, heading),
                ],
            ),
            ColumnDoubt::Sides => (
                "some positions may be short; put a minus before their quantities".to_owned(),
                vec![ignore("they are all long")],
            ),
            ColumnDoubt::Trades => (
                "an account has both buys and sells in one contract; net them if they are trades"
                    .to_owned(),
                vec![ColumnAnswer::role(Side, heading)],
            ),
        };
        let mut seen = HashSet::new();
        let cells = self.cells().map(|it| it.1).filter(|&it| seen.insert(it));
        let values = Vec::from_iter(cells.take(MAX_CATEGORIES).map(str::to_owned));
        let shown = first_few(values.iter().map(|it| quoted(it)));
        ColumnQuestion {
            heading: heading.to_owned(),
            doubt: header.doubt(self.index, &format!("it has {shown}, so {why}")),
            values,
            answers,
        }
    }
}

/// Whether a remark has only everyday words, figures, and names that follow such words.
fn is_plain(remark: &str) -> bool {
    let is_known = |word| {
        [Topic::Plain, Topic::Usual, Topic::Live, Topic::Account]
            .iter()
            .any(|it| it.has(word))
    };
    let is_name =
        |word: &str| word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
    let mut pairs = [""].into_iter().chain(words(remark)).zip(words(remark));
    pairs.all(|(before, word)| {
        is_known(word)
            || has_digit(word)
            || (is_name(word) && before.starts_with(char::is_lowercase))
    })
}

/// Whether it is a short name for the row's contract, such as `Altron Jun 21 future`.
fn describes(held: PositionRow<'_>, cell: &str) -> bool {
    let is_of_contract = mentions::has_code(cell, held.instrument.share())
        || (mentions::sounds_derivative(cell) && has_digit(cell));
    let unknown = words(cell).filter(|it| it.starts_with(char::is_lowercase) && !is_plain(it));
    is_of_contract
        && unknown
            .into_iter()
            .all(|it| CellTerms::of(it) != CellTerms::default())
}
