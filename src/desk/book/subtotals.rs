//! Tells a total from a client. The label decides where it can, and the arithmetic where it cannot.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::entry::BookEntry;
use super::sheets::Row;
use super::table::Table;
use super::vocabulary::Topic;
use super::words::words;
use crate::domain::model::Underlying;
use crate::text::values::contract_code::read_code;

/// How a row's label speaks of a total. The surest is last.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TotalLabel {
    /// `Total Return Fund`: a client, unless the figures say otherwise.
    Partial,
    /// `Grand total`: a total, if the figures agree.
    Bare,
    /// `A-100 Total`, where that is an account, a member or a contract.
    Sure,
}

pub(super) struct TotalLabels<'a> {
    table: &'a Table,
    shares: &'a [Underlying],
    /// Every account and member, as [`subject`] spells them.
    holders: OnceCell<HashSet<String>>,
}

impl<'a> TotalLabels<'a> {
    pub const fn new(table: &'a Table, shares: &'a [Underlying]) -> Self {
        Self {
            table,
            shares,
            holders: OnceCell::new(),
        }
    }

    pub fn of(&self, row: Row<'_>) -> Option<TotalLabel> {
        let columns = &self.table.columns;
        let has_account = !row.cell(columns.account).trim().is_empty();
        let label = |(index, (column, cell)): (usize, (usize, &str))| {
            let is_holder = columns.holders().any(|holder| holder == column);
            let may_label = is_holder || column == columns.contract || index == 0 || !has_account;
            if !may_label || !may_say_total(cell) {
                return None;
            }
            match self.read(cell)? {
                TotalLabel::Bare if column == columns.contract => Some(TotalLabel::Sure),
                TotalLabel::Partial if has_account && !is_holder => None,
                label => Some(label),
            }
        };
        row.filled().enumerate().filter_map(label).max()
    }

    fn read(&self, cell: &str) -> Option<TotalLabel> {
        if !Topic::Total.is_in(cell) {
            return None;
        }
        let rest = subject(cell);
        if rest.is_empty() || self.shares.iter().any(|share| share.code == rest) {
            return Some(TotalLabel::Bare);
        }
        let is_contract = read_code(&rest).is_some_and(|code| code.contract.expiry.is_some());
        Some(if is_contract || self.holders().contains(&rest) {
            TotalLabel::Sure
        } else {
            TotalLabel::Partial
        })
    }

    fn holders(&self) -> &HashSet<String> {
        self.holders.get_or_init(|| {
            let holders = |row: Row<'a>| self.table.columns.holders().map(move |it| row.label(it));
            let cells: HashSet<&str> = self.table.rows().flat_map(holders).collect();
            let names = cells.into_iter().filter(|cell| !Topic::Total.is_in(cell));
            names.map(subject).collect()
        })
    }
}

/// A quick test, since it runs on every row.
fn may_say_total(cell: &str) -> bool {
    let mut triples = cell.as_bytes().windows(3);
    triples.any(|it| it.eq_ignore_ascii_case(b"tot") || it.eq_ignore_ascii_case(b"sum"))
}

/// Whether it has only words such as "all" and "accounts".
pub(super) fn names_nobody(account: &str) -> bool {
    words(account).all(|word| Topic::Nobody.has(word))
}

/// What a label is the total of.
fn subject(cell: &str) -> String {
    let rest = words(cell).filter(|word| !Topic::Total.has(word) && !Topic::Nobody.has(word));
    rest.collect::<Vec<_>>().join(" ").to_uppercase()
}

/// A row that the arithmetic must decide.
#[derive(Clone, Copy)]
pub(super) struct TotalClaim {
    pub index: usize,
    pub label: TotalLabel,
    /// The series that it would be the total of. Absent for a total of every row.
    pub series: Option<usize>,
    pub quantity: i64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    long: i128,
    short: i128,
    rows: usize,
}

impl Sums {
    pub fn add(&mut self, quantity: i64) {
        self.long += i128::from(quantity.max(0));
        self.short -= i128::from(quantity.min(0));
        self.rows += 1;
    }

    /// How many rows there are, if this is their net or gross sum.
    pub fn rows_totalling(self, quantity: i64) -> Option<usize> {
        let Self { long, short, rows } = self;
        [long - short, long + short]
            .contains(&quantity.into())
            .then_some(rows)
    }

    /// Net, gross or either side.
    fn come_to(self, quantity: i64) -> bool {
        let Self { long, short, rows } = self;
        rows > 0 && [long - short, long + short, long, short, -short].contains(&quantity.into())
    }
}

/// The sums of one series, or of every row.
#[derive(Default)]
struct SeriesSums {
    all: Sums,
    /// Since the last total.
    block: Sums,
    /// A total that may stand above its rows.
    heading: Option<TotalClaim>,
    unmatched: Vec<TotalClaim>,
}

impl SeriesSums {
    fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        let heading = self.heading.take();
        self.unmatched
            .extend(heading.filter(|claim| !block.come_to(claim.quantity)));
    }
}

/// The claims whose figures contradict their labels: totals that are not sums, and clients that are.
pub(super) fn contradicted(
    entries: &[BookEntry],
    claims: &[TotalClaim],
    series_of: impl Fn(usize) -> usize,
) -> Vec<TotalClaim> {
    let mut sums: HashMap<Option<usize>, SeriesSums> = claims
        .iter()
        .map(|it| (it.series, SeriesSums::default()))
        .collect();
    let (mut claims, mut contradicted) = (claims.iter().peekable(), Vec::new());
    for (index, entry) in entries.iter().enumerate() {
        if let Some(&claim) = claims.next_if(|claim| claim.index == index) {
            let running = sums.entry(claim.series).or_default();
            let above = [running.block, running.all];
            if claim.label == TotalLabel::Partial {
                let is_net = |it: &Sums| it.rows > 1 && it.long - it.short == claim.quantity.into();
                contradicted.extend(above.iter().any(is_net).then_some(claim));
            } else {
                running.end_block();
                let is_sum = above.iter().any(|it| it.come_to(claim.quantity));
                running.heading = (!is_sum).then_some(claim);
            }
        }
        let (series, quantity) = match *entry {
            BookEntry::Position(it) => (Some(series_of(it.instrument)), it.signed(it.quantity)),
            BookEntry::Passed(_, Some(quantity)) => (None, quantity),
            _ => continue,
        };
        for key in [None].into_iter().chain(series.map(Some)) {
            if let Some(running) = sums.get_mut(&key) {
                running.all.add(quantity);
                running.block.add(quantity);
            }
        }
    }
    for mut running in sums.into_values() {
        running.end_block();
        let unmatched = running.unmatched.iter();
        contradicted.extend(unmatched.filter(|claim| !running.all.come_to(claim.quantity)));
    }
    contradicted.sort_by_key(|claim| claim.index);
    contradicted
}
