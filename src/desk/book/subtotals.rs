//! Tells a total from a client. The label decides where it can, and the arithmetic where it cannot.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashSet};

use super::entry::BookEntry;
use super::sheets::Row;
use super::sums::Sums;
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

/// The claims whose figures contradict their labels: totals that are not sums, and clients that are.
pub(super) fn contradicted(
    entries: &[BookEntry],
    claims: &[TotalClaim],
    series_of: impl Fn(usize) -> usize,
) -> Vec<TotalClaim> {
    let mut contradicted = Vec::new();
    for series in BTreeSet::from_iter(claims.iter().map(|it| it.series)) {
        let quantity = |(index, entry): (usize, &BookEntry)| match *entry {
            BookEntry::Position(it) if series.is_none_or(|own| own == series_of(it.instrument)) => {
                Some((index, it.signed(it.quantity)))
            }
            BookEntry::Passed(_, quantity) if series.is_none() => Some((index, quantity?)),
            _ => None,
        };
        let rows: Vec<_> = entries.iter().enumerate().filter_map(quantity).collect();
        let sums: Sums = rows.iter().map(|it| it.1).collect();
        let rows_above = |claim: &TotalClaim| rows.partition_point(|it| it.0 < claim.index);
        let own = claims.iter().filter(|it| it.series == series);
        let totals = own.clone().filter(|it| it.label != TotalLabel::Partial);
        let mut totals = totals.map(rows_above).peekable();
        // A total is of the rows since the last, of all above, of those down to the next, or of all.
        let mut block = 0;
        for claim in own {
            let (at, quantity) = (rows_above(claim), claim.quantity);
            let above = [block..at, 0..at];
            let is_contradicted = if claim.label == TotalLabel::Partial {
                above
                    .iter()
                    .any(|run| run.len() > 1 && sums.is_net(run, quantity))
            } else {
                block = totals.next().unwrap_or(at);
                let below = [at..*totals.peek().unwrap_or(&rows.len()), 0..rows.len()];
                !above
                    .iter()
                    .chain(&below)
                    .any(|run| sums.is_any(run, quantity))
            };
            contradicted.extend(is_contradicted.then_some(*claim));
        }
    }
    contradicted.sort_by_key(|claim| claim.index);
    contradicted
}
