//! Finds a book, or a part of one, that was pasted twice. Two lots can be alike by chance, so one pair is not enough.

use std::collections::{BTreeMap, HashMap};

use super::positions::{Book, PositionRow};
use super::vocabulary::Topic;
use super::words::has_digit;

/// By the index of its entry, each row that has the cells or the reference of an earlier one, with that one.
pub(super) type Copies<'a> = BTreeMap<usize, (PositionRow<'a>, PositionRow<'a>)>;

/// The copies among the rows of one holding.
pub(super) fn copies<'a>(lots: &[PositionRow<'a>]) -> Copies<'a> {
    let mut firsts = HashMap::new();
    let pairs = lots
        .iter()
        .map(|&it| (it, *firsts.entry(identity(it)).or_insert(it)));
    let pairs = pairs.filter(|(copy, first)| copy.index != first.index);
    pairs.map(|pair| (pair.0.index, pair)).collect()
}

/// Whether each of a holding's rows has the quantity of another.
pub(super) fn are_twins(lots: &[PositionRow<'_>]) -> bool {
    let mut quantities = Vec::from_iter(lots.iter().map(|it| it.signed_quantity()));
    quantities.sort_unstable();
    quantities.chunk_by(|a, b| a == b).all(|it| it.len() > 1)
}

impl Book {
    /// The warning is on rows that are alike, and may well be lots.
    pub(super) fn check_repeats(
        &self,
        copies: &Copies<'_>,
        is_all_twice: bool,
    ) -> Result<Option<String>, String> {
        let advice = "so rows may have been pasted twice; delete the copies";
        if let Some(again) = self.starts_again() {
            let place = again.row.place();
            return Err(format!(
                "{place}: the header is repeated and the book starts again, {advice}"
            ));
        }
        let fact = |(copy, first): &(PositionRow<'_>, PositionRow<'_>)| {
            format!("{} repeats row {}", copy.row.place(), first.row.number)
        };
        if is_all_twice {
            return Err(format!(
                "every position on the share is there more than once, {advice}"
            ));
        }
        let is_sure = |(copy, first): &&(PositionRow<'_>, PositionRow<'_>)| {
            let is_run = copies
                .get(&(copy.index + 1))
                .is_some_and(|next| next.1.index == first.index + 1);
            is_run || references(*copy).next().is_some()
        };
        match copies.values().find(is_sure) {
            Some(pair) => Err(format!("{}, {advice}", fact(pair))),
            None => Ok(copies
                .values()
                .next()
                .map(|it| format!("{}; they are taken for lots that add up", fact(it)))),
        }
    }

    /// The first position under a repeated header, if it goes back to the holding that its table started with.
    fn starts_again(&self) -> Option<PositionRow<'_>> {
        let (mut first, mut last, mut is_under_header) = (None, None, false);
        for (index, ((table, row), _)) in self.rows().enumerate() {
            let Some(held) = self.position(index) else {
                is_under_header |= table.is_header_again(row);
                continue;
            };
            // After a page break, one holding's lots may simply go on.
            let holding = Some((&table.sheet.name, held.holding()));
            if is_under_header && holding == first && holding != last {
                return Some(held);
            }
            (first, last, is_under_header) = (first.or(holding), holding, false);
        }
        None
    }
}

/// Its references, or failing those all of its cells.
fn identity(held: PositionRow<'_>) -> Vec<(usize, &str)> {
    let references = Vec::from_iter(references(held));
    if references.is_empty() {
        held.row.filled().collect()
    } else {
        references
    }
}

/// The cells of the kind that two real lots would not share.
fn references(held: PositionRow<'_>) -> impl Iterator<Item = (usize, &str)> {
    let others = [
        Topic::Account,
        Topic::Member,
        Topic::OfContract,
        Topic::Stamp,
        Topic::Money,
        Topic::Quantity,
    ];
    let columns = held.table.header.columns_where(move |it| {
        it.mentions(Topic::Lot) && !others.iter().any(|&topic| it.mentions(topic))
    });
    let cells = columns.map(move |it| (it, held.row.cell(it).trim()));
    cells.filter(|it| has_digit(it.1))
}
