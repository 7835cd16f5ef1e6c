//! Tells a total from a client. The label decides where it can, and the arithmetic where it cannot.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::entry::Entry;
use super::sheets::Row;
use super::table::Table;
use super::words::{is_one_of, words};
use crate::domain::model::Underlying;
use crate::text::values::contract_code::read_code;

const TOTAL: &str = "total totals subtotal subtotals grandtotal sum totaal subtotaal";
const FILLER: &str = "grand sub net gross for of per by all the long short futures options contract contracts \
                      position positions account accounts client clients member book";

/// How a row's label speaks of a total. The surest is last.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    /// `Total Return Fund`: a client, unless the figures say otherwise.
    Partial,
    /// `Grand total`: a total, if the figures agree.
    Bare,
    /// `A-100 Total`, where that is an account, a member or a contract.
    Sure,
}

pub(super) struct Labels<'a> {
    table: &'a Table,
    shares: &'a [Underlying],
    /// Every account and member, as [`subject`] spells them.
    holders: OnceCell<HashSet<String>>,
}

impl<'a> Labels<'a> {
    pub const fn new(table: &'a Table, shares: &'a [Underlying]) -> Self {
        Self {
            table,
            shares,
            holders: OnceCell::new(),
        }
    }

    pub fn of(&self, row: Row<'_>) -> Option<Label> {
        let columns = &self.table.columns;
        let has_account = !row.cell(columns.account).trim().is_empty();
        let label = |(index, (column, cell)): (usize, (usize, &str))| {
            let is_holder = columns.holders().any(|holder| holder == column);
            let may_label = is_holder || column == columns.contract || index == 0 || !has_account;
            if !may_label || !may_say_total(cell) {
                return None;
            }
            match self.read(cell)? {
                Label::Bare if column == columns.contract => Some(Label::Sure),
                Label::Partial if has_account && !is_holder => None,
                label => Some(label),
            }
        };
        row.filled().enumerate().filter_map(label).max()
    }

    fn read(&self, cell: &str) -> Option<Label> {
        if !words(cell).any(|word| is_one_of(word, TOTAL)) {
            return None;
        }
        let rest = subject(cell);
        if rest.is_empty() || self.shares.iter().any(|share| share.code == rest) {
            return Some(Label::Bare);
        }
        let is_contract = read_code(&rest).is_some_and(|code| code.contract.expiry.is_some());
        Some(if is_contract || self.holders().contains(&rest) {
            Label::Sure
        } else {
            Label::Partial
        })
    }

    fn holders(&self) -> &HashSet<String> {
        self.holders.get_or_init(|| {
            let holders = |row: Row<'a>| self.table.columns.holders().map(move |it| row.label(it));
            let cells: HashSet<&str> = self.table.rows().flat_map(holders).collect();
            let is_name = |cell: &&str| !words(cell).any(|word| is_one_of(word, TOTAL));
            cells.into_iter().filter(is_name).map(subject).collect()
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
    words(account).all(|word| is_one_of(word, FILLER))
}

/// What a label is the total of.
fn subject(cell: &str) -> String {
    let rest = words(cell).filter(|word| !is_one_of(word, TOTAL) && !is_one_of(word, FILLER));
    rest.collect::<Vec<_>>().join(" ").to_uppercase()
}

/// A row that the arithmetic must decide.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub index: usize,
    pub label: Label,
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
struct Running {
    all: Sums,
    /// Since the last total.
    block: Sums,
    /// A total that may stand above its rows.
    heading: Option<Claim>,
    unmatched: Vec<Claim>,
}

impl Running {
    fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        let heading = self.heading.take();
        self.unmatched
            .extend(heading.filter(|claim| !block.come_to(claim.quantity)));
    }
}

/// The claims whose figures contradict their labels: totals that are not sums, and clients that are.
pub(super) fn contradicted(
    entries: &[Entry],
    claims: &[Claim],
    series_of: impl Fn(usize) -> usize,
) -> Vec<Claim> {
    let mut sums: HashMap<Option<usize>, Running> = claims
        .iter()
        .map(|it| (it.series, Running::default()))
        .collect();
    let (mut claims, mut contradicted) = (claims.iter().peekable(), Vec::new());
    for (index, entry) in entries.iter().enumerate() {
        if let Some(&claim) = claims.next_if(|claim| claim.index == index) {
            let running = sums.entry(claim.series).or_default();
            let above = [running.block, running.all];
            if claim.label == Label::Partial {
                let is_net = |it: &Sums| it.rows > 1 && it.long - it.short == claim.quantity.into();
                contradicted.extend(above.iter().any(is_net).then_some(claim));
            } else {
                running.end_block();
                let is_sum = above.iter().any(|it| it.come_to(claim.quantity));
                running.heading = (!is_sum).then_some(claim);
            }
        }
        let (series, quantity) = match *entry {
            Entry::Position(it) => (Some(series_of(it.instrument)), it.signed(it.quantity)),
            Entry::Passed {
                quantity: Some(quantity),
                ..
            } => (None, quantity),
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
