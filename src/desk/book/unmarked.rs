//! Finds totals that no label gives away, by their arithmetic. A position can equal a sum by chance, so such a row is
//! refused only if something else sets it apart too.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::error::{BookError, Remedy, quoted};
use super::header::Heading;
use super::layout::ColumnRole;
use super::positions::{Book, PositionRow};
use super::sheets::CellOrigin;
use super::sums::Sums;
use super::vocabulary::Topic;
use super::words::{has_digit, has_figure, is_blank, words};
use super::{numbers, repeats};

/// A row that is the sum of others.
struct Suspect<'a, 'b> {
    held: PositionRow<'a>,
    /// The rows that it is the sum of. It may be among them.
    run: &'b [PositionRow<'a>],
    /// It is the first or the last of its group.
    is_at_edge: bool,
}

impl Book {
    /// Refuses rows that may be totals or copies of others. The warnings are on those that may as well be positions.
    pub(super) fn check_derived_rows(&self) -> Result<Vec<String>, BookError> {
        let mut contracts: HashMap<_, Vec<_>> = HashMap::new();
        for held in self.wanted().filter(|it| it.position.quantity != 0) {
            contracts
                .entry((&held.table.sheet.name, held.contract()))
                .or_default()
                .push(held);
        }
        // By row, so that they are listed in the book's order.
        let (mut problems, mut warnings) = (BTreeMap::new(), BTreeMap::new());
        let across = Vec::from_iter(contracts.values().flat_map(|rows| suspects(rows)));
        let suspected: HashSet<usize> = across.iter().map(|it| it.held.index).collect();
        let others = self
            .wanted()
            .filter(|it| !across.is_empty() && !suspected.contains(&it.index));
        let clients: HashSet<&str> = others.map(PositionRow::account).collect();
        for suspect in across {
            let (held, account) = (suspect.held, suspect.held.account());
            let is_possible = suspect.parts().count() > 1 && !clients.contains(account);
            let names_nobody = words(account).all(|word| Topic::Nobody.has(word));
            let fact = suspect.fact("the contract's other rows");
            if (is_possible && (suspect.is_set_apart() || suspect.has_odd_account()))
                || (names_nobody && (is_possible || suspect.is_at_edge))
            {
                problems.insert(
                    held.index,
                    format!("{fact}; delete the row if it is a total"),
                );
            } else if is_possible && suspect.is_at_edge {
                warnings.insert(
                    held.index,
                    format!("{fact}; it is taken for a client, and not for a total"),
                );
            }
        }
        let mut copies = BTreeMap::new();
        for rows in contracts.values_mut() {
            rows.sort_by_cached_key(|it| it.holding());
            for lots in rows
                .chunk_by(|a, b| a.holding() == b.holding())
                .filter(|it| it.len() > 1)
            {
                copies.extend(repeats::copies(lots));
                for suspect in suspects(lots) {
                    if suspect.is_set_apart()
                        || (suspect.parts().count() > 1 && !suspect.is_shown_as_lot())
                    {
                        let fact = suspect.fact("its other rows in the contract");
                        problems.insert(
                            suspect.held.index,
                            format!("{fact}; delete the row if it is their summary"),
                        );
                    }
                }
            }
        }
        let repeat = self
            .check_repeats(&copies)
            .map_err(|problem| BookError::new(problem).settled_by(Remedy::RowsAddUp))?;
        let mut error = BookError::default().settled_by(Remedy::RowsAddUp);
        error.extend(problems.into_values());
        error.into_result()?;
        Ok(warnings.into_values().chain(repeat).collect())
    }
}

/// The rows that are the sum of all the others, of all on one side of them, or of those as far as the next such sum.
fn suspects<'a, 'b>(rows: &'b [PositionRow<'a>]) -> Vec<Suspect<'a, 'b>> {
    let sums: Sums = rows.iter().map(|it| it.signed_quantity()).collect();
    // The long side of a flat book equals its shorts, and is no gross sum of them.
    let is_sum = |run: &Range<usize>, quantity| {
        sums.is_net(run, quantity) || (sums.sides(run).0 > 0 && sums.is_net_or_gross(run, quantity))
    };
    let (mut runs, count) = (BTreeMap::new(), rows.len());
    let (mut block_start, mut block_end) = (0, count);
    for (down, up) in (0..count).zip((0..count).rev()) {
        let quantity = rows[down].signed_quantity();
        if let Some(run) = [0..down, block_start..down]
            .into_iter()
            .find(|it| is_sum(it, quantity))
        {
            block_start = if run.len() > 1 { down + 1 } else { block_start };
            runs.entry(down).or_insert(run);
        }
        if count > 2 && sums.is_net(&(0..count), 2 * quantity) {
            runs.insert(down, 0..count);
        }
        let quantity = rows[up].signed_quantity();
        if let Some(run) = [up + 1..count, up + 1..block_end]
            .into_iter()
            .find(|it| is_sum(it, quantity))
        {
            block_end = if run.len() > 1 { up } else { block_end };
            runs.entry(up).or_insert(run);
        }
    }
    let suspect = |(at, run): (usize, Range<usize>)| Suspect {
        held: rows[at],
        run: &rows[run],
        is_at_edge: at == 0 || at + 1 == count,
    };
    runs.into_iter().map(suspect).collect()
}

impl<'a> Suspect<'a, '_> {
    fn parts(&self) -> impl Iterator<Item = PositionRow<'a>> {
        self.run
            .iter()
            .copied()
            .filter(|it| it.index != self.held.index)
    }

    fn fact(&self, of: &str) -> String {
        let (place, account) = (self.held.row.place(), quoted(self.held.account()));
        format!(
            "{place}: {account} has {}, the sum of {of}",
            self.held.signed_quantity()
        )
    }

    /// Whether it adds up by a formula, has a word such as "combined", or lacks a cell that all of its parts have.
    fn is_set_apart(&self) -> bool {
        let (row, table) = (self.held.row, self.held.table);
        let is_apart = |column| {
            let cell = row.cell(column);
            let says_so = |cell: &str| Topic::Aggregate.is_in(cell);
            let is_remark = || Heading::of(table.header.text(column)).mentions(Topic::Remark);
            (says_so(cell) && !self.parts().any(|it| says_so(it.row.cell(column))))
                || (is_blank(cell)
                    && !is_remark()
                    && self.parts().all(|it| !is_blank(it.row.cell(column))))
        };
        let others = (0..table.header.headings.len())
            .filter(|&it| !table.columns.quantities().any(|own| own == it));
        table
            .columns
            .quantities()
            .any(|it| row.origin(it) == Some(CellOrigin::Sum))
            || others.into_iter().any(is_apart)
    }

    /// Whether its account is written unlike those of its parts, or is the stem of theirs, as `A1` is of `A1-01`.
    fn has_odd_account(&self) -> bool {
        let account = self.held.account();
        let all = |test: &dyn Fn(&str) -> bool| self.parts().all(|it| test(it.account()));
        let has_lower_case = |account: &str| account.contains(char::is_lowercase);
        let is_stem = all(&|it| {
            it.strip_prefix(account)
                .is_some_and(|rest| rest.len() > 1 || !has_digit(rest))
        });
        let first = self.parts().next().map(|it| shape(it.account()));
        let are_alike = all(&|it| has_digit(it) && Some(shape(it)) == first);
        is_stem
            || (are_alike && Some(shape(account)) != first)
            || (!has_digit(account)
                && (all(&has_digit) || (has_lower_case(account) && all(&|it| !has_lower_case(it)))))
    }

    /// Whether some column shows it to be a lot like its parts: by a reference or a date of its own, or by a price
    /// that is no average of theirs.
    fn is_shown_as_lot(&self) -> bool {
        let table = self.held.table;
        let is_free =
            |&it: &usize| matches!(table.columns.role_of(it), None | Some(ColumnRole::Date));
        (0..table.header.headings.len())
            .filter(is_free)
            .any(|column| {
                let (own, heading) = (
                    self.held.row.cell(column).trim(),
                    &table.header.headings[column],
                );
                let theirs = || self.parts().map(|it| it.row.cell(column).trim());
                if heading.mentions(Topic::Money) {
                    let (price, prices) =
                        (numbers::roughly(own), || theirs().map(numbers::roughly));
                    return heading.has("price")
                        && (prices().all(|it| it < price) || prices().all(|it| it > price));
                }
                let is_label = !numbers::is_number(own)
                    || heading.mentions(Topic::Lot)
                    || heading.mentions(Topic::Stamp);
                let is_alike = |it: &str| {
                    has_figure(it) == has_figure(own)
                        && (!has_figure(it) || shape(it) == shape(own))
                };
                let is_own = theirs().all(|it| it != own && is_alike(it));
                is_label
                    && is_own
                    && (has_figure(own) || HashSet::<_>::from_iter(theirs()).len() > 1)
            })
    }
}

/// Where a code has letters and marks, whichever they are: `A-100` and `B-7` are alike.
fn shape(code: &str) -> String {
    let marks = code.chars().filter(|c| !c.is_ascii_digit());
    marks
        .map(|c| if c.is_alphabetic() { 'a' } else { c })
        .collect()
}
