//! Finds totals that no label gives away, by their arithmetic. A position can equal a sum by chance, so such a row is
//! refused only if something else sets it apart too.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::error::{BookError, Remedy, quoted};
use super::layout::ColumnRole;
use super::positions::{Book, PositionRow};
use super::sheets::CellOrigin;
use super::sums::Sums;
use super::vocabulary::Topic;
use super::words::{has_digit, has_figure, is_blank, is_one_of, words};
use super::{numbers, repeats};

/// A row is compared with no more than this many of those that it is the sum of.
const MAX_PARTS: usize = 100;

/// A total over only a part of its contract's rows is looked for among this many rows beside it.
const MAX_NEIGHBOURS: usize = 8;

/// A row that is the sum of others.
struct Suspect<'a> {
    held: PositionRow<'a>,
    parts: Vec<PositionRow<'a>>,
    /// It is the first or the last of its group.
    is_at_edge: bool,
}

/// Messages by the index of their row, so that they are listed in the book's order.
type ByRow = BTreeMap<usize, String>;

impl Book {
    /// Refuses rows that may be totals or copies of others. The warnings are on those that may as well be positions.
    pub(super) fn check_derived_rows(&self) -> Result<Vec<String>, BookError> {
        let mut contracts: HashMap<_, Vec<_>> = HashMap::new();
        for held in self.wanted().filter(|it| it.position.quantity != 0) {
            let contract = (&held.table.sheet.name, held.contract());
            contracts.entry(contract).or_default().push(held.index);
        }
        let mut of_contracts = Vec::new();
        let mut summaries = ByRow::new();
        let (mut copies, mut holdings, mut twins) = (BTreeMap::new(), 0, 0);
        for indices in contracts.into_values() {
            let mut rows = Vec::from_iter(indices.into_iter().filter_map(|it| self.position(it)));
            of_contracts.extend(suspects(&rows));
            of_contracts.extend(sums_of_neighbours(&rows).filter(Suspect::may_stand_out));
            rows.sort_by_cached_key(|it| (it.account(), it.member()));
            // Now sub-accounts follow their parent, wherever the book has them.
            of_contracts.extend(sums_of_neighbours(&rows).filter(Suspect::is_stem));
            for lots in rows.chunk_by(|a, b| a.holding() == b.holding()) {
                holdings += 1;
                if lots.len() == 1 {
                    continue;
                }
                twins += usize::from(repeats::are_twins(lots));
                copies.extend(repeats::copies(lots));
                summaries.extend(suspects(lots).iter().filter_map(Suspect::as_summary));
            }
        }
        let (mut problems, warnings) = self.totals_of_accounts(of_contracts);
        problems.extend(summaries);
        // With only one holding, its other cells may show that equal rows are lots.
        let is_all_twice = twins == holdings && (holdings > 1 || !copies.is_empty());
        let mut error = BookError::default().settled_by(Remedy::RowsAddUp);
        let repeat = self
            .check_repeats(&copies, is_all_twice)
            .map_err(|it| error.add(it));
        error.extend(problems.into_values().filter(|_| repeat.is_ok()));
        error.extend(self.doubtful_banners());
        error.into_result()?;
        Ok(warnings
            .into_values()
            .chain(repeat.unwrap_or(None))
            .collect())
    }

    /// The problems and the warnings on rows that may add up several accounts.
    fn totals_of_accounts(&self, suspects: Vec<Suspect<'_>>) -> (ByRow, ByRow) {
        let (mut problems, mut warnings) = (ByRow::new(), ByRow::new());
        let names_nobody = |account| words(account).all(|word| Topic::Nobody.has(word));
        let advice = "delete the row if it is a total";
        let suspected: HashSet<usize> = suspects.iter().map(|it| it.held.index).collect();
        let others = self.wanted().filter(|it| !suspected.contains(&it.index));
        let clients: HashSet<&str> = if suspects.is_empty() {
            HashSet::new()
        } else {
            others.map(PositionRow::account).collect()
        };
        let first = clients.iter().next().map(|it| style(it));
        let usual = first.filter(|first| clients.iter().all(|it| style(it) == *first));
        let are_codes = clients.iter().all(|it| has_digit(it));
        for suspect in suspects {
            let (index, account) = (suspect.held.index, suspect.held.account());
            let is_possible = suspect.parts.len() > 1 && !clients.contains(account);
            let is_unlike = (are_codes && !has_digit(account))
                || usual.as_ref().is_some_and(|it| *it != style(account));
            let fact = suspect.fact("the contract's other rows");
            if (is_possible && (is_unlike || suspect.is_stem() || suspect.is_set_apart()))
                || (names_nobody(account) && (is_possible || suspect.is_at_edge))
            {
                problems.insert(index, format!("{fact}; {advice}"));
            } else if is_possible && suspect.is_at_edge {
                let remark = "it is taken for a client, and not for a total";
                warnings.insert(index, format!("{fact}; {remark}"));
            }
        }
        // "All accounts" is no client, whatever it is the sum of.
        let is_everybody = |it| !has_digit(it) && names_nobody(it) && Topic::Aggregate.is_in(it);
        for held in self.wanted().filter(|it| is_everybody(it.account())) {
            let problem = format!("{} names no client; {advice}", quoted(held.account()));
            problems.insert(held.index, held.fault(held.table.columns.account, &problem));
        }
        (problems, warnings)
    }
}

/// The rows that are the sum of all the others, of all on one side of them, or of those as far as the next such sum.
fn suspects<'a>(rows: &[PositionRow<'a>]) -> Vec<Suspect<'a>> {
    let sums: Sums = rows.iter().map(|it| it.signed_quantity()).collect();
    let run_of = |at: usize, runs: [Range<usize>; 2]| {
        let quantity = rows[at].signed_quantity();
        // The long side of a flat book equals its shorts, and is no gross sum of them.
        let is_gross = |run| sums.sides(run).0 > 0 && sums.is_net_or_gross(run, quantity);
        runs.iter()
            .find(|run| sums.is_net(run, quantity) || is_gross(run))
            .cloned()
    };
    let (mut runs, count) = (BTreeMap::new(), rows.len());
    let (mut block_start, mut block_end) = (0, count);
    for (down, up) in (0..count).zip((0..count).rev()) {
        if let Some(run) = run_of(down, [0..down, block_start..down]) {
            block_start = if run.len() > 1 { down + 1 } else { block_start };
            runs.entry(down).or_insert(run);
        }
        if let Some(run) = run_of(up, [up + 1..count, up + 1..block_end]) {
            block_end = if run.len() > 1 { up } else { block_end };
            runs.entry(up).or_insert(run);
        }
        if sums.is_net(&(0..count), 2 * rows[down].signed_quantity()) {
            runs.insert(down, 0..count);
        }
    }
    let suspect = |(at, run): (usize, Range<usize>)| {
        let parts = run.filter(|&it| it != at).take(MAX_PARTS);
        Suspect {
            held: rows[at],
            parts: parts.map(|it| rows[it]).collect(),
            is_at_edge: at == 0 || at + 1 == count,
        }
    };
    runs.into_iter().map(suspect).collect()
}

/// The rows that are the sum of a few just below or above them.
fn sums_of_neighbours<'a>(rows: &[PositionRow<'a>]) -> impl Iterator<Item = Suspect<'a>> {
    let sums: Sums = rows.iter().map(|it| it.signed_quantity()).collect();
    (0..rows.len()).flat_map(move |at| {
        let below = (2..=MAX_NEIGHBOURS)
            .map(|size| at + 1..at + 1 + size)
            .filter(|it| it.end <= rows.len());
        let above = (2..=MAX_NEIGHBOURS.min(at)).map(|size| at - size..at);
        let runs = below
            .chain(above)
            .filter(|run| sums.is_net(run, rows[at].signed_quantity()));
        Vec::from_iter(runs.map(|run| Suspect {
            held: rows[at],
            parts: rows[run].to_vec(),
            is_at_edge: false,
        }))
    })
}

impl Suspect<'_> {
    fn may_stand_out(&self) -> bool {
        let own = style(self.held.account());
        !has_digit(self.held.account())
            || self.parts.iter().all(|it| style(it.account()) != own)
            || self.is_set_apart()
    }

    fn fact(&self, of: &str) -> String {
        let (place, account) = (self.held.row.place(), quoted(self.held.account()));
        let quantity = self.held.signed_quantity();
        format!("{place}: {account} has {quantity}, the sum of {of}")
    }

    /// Among the rows of one holding, the problem if it may be their summary.
    fn as_summary(&self) -> Option<(usize, String)> {
        let may_be = self.is_set_apart() || (self.parts.len() > 1 && !self.is_shown_as_lot());
        let fact = may_be.then(|| self.fact("its other rows in the contract"))?;
        let problem = format!("{fact}; delete the row if it is their summary");
        Some((self.held.index, problem))
    }

    fn theirs(&self, column: usize) -> impl Iterator<Item = &str> {
        self.parts.iter().map(move |it| it.row.cell(column).trim())
    }

    /// Whether it adds up by a formula, has a word such as "combined", or lacks a cell that all of its parts have.
    fn is_set_apart(&self) -> bool {
        let (row, table) = (self.held.row, self.held.table);
        // A fund's name can have "total" or "master" in it by chance.
        let says_so = |cell| {
            Topic::Aggregate.is_in(cell)
                && (words(cell).count() < 3
                    || !words(cell).any(|it| is_one_of(it, "all total master")))
        };
        (0..).zip(&table.header.headings).any(|(column, heading)| {
            let cell = row.cell(column);
            if table.columns.quantities().any(|it| it == column) {
                return row.origin(column) == Some(CellOrigin::Sum);
            }
            let is_lacking = is_blank(cell) && !self.theirs(column).any(is_blank);
            (says_so(cell) && !self.theirs(column).any(says_so))
                || (is_lacking && !heading.mentions(Topic::Remark))
        })
    }

    /// Whether its account starts those of its parts, as `A1` does `A1-01`, but not `A10`.
    fn is_stem(&self) -> bool {
        let rest = |part: &PositionRow<'_>| {
            let rest = part.account().strip_prefix(self.held.account());
            rest.is_some_and(|it| it.len() > 1 || it.starts_with(char::is_alphabetic))
        };
        self.parts.iter().all(rest)
    }

    /// Whether some column shows it to be a lot like its parts: by a reference or a date of its own, or by a price
    /// that is no average of theirs.
    fn is_shown_as_lot(&self) -> bool {
        let table = self.held.table;
        (0..).zip(&table.header.headings).any(|(column, heading)| {
            let own = self.held.row.cell(column).trim();
            if heading.mentions(Topic::Money) {
                let price = numbers::roughly(own);
                let prices = || self.theirs(column).map(numbers::roughly);
                let is_outside = prices().all(|it| it < price) || prices().all(|it| it > price);
                return heading.has("price") && is_outside;
            }
            let is_free = matches!(table.columns.role_of(column), None | Some(ColumnRole::Date));
            let is_label = !numbers::is_number(own)
                || own.starts_with(char::is_alphabetic)
                || heading.mentions(Topic::Lot)
                || heading.mentions(Topic::Stamp);
            let is_alike = |it| {
                has_figure(it) == has_figure(own) && (!has_digit(it) || style(it) == style(own))
            };
            // One word on all the parts and another on the sum is how a summary is marked.
            let are_various =
                has_figure(own) || HashSet::<_>::from_iter(self.theirs(column)).len() > 1;
            is_free
                && is_label
                && are_various
                && self.theirs(column).all(|it| it != own && is_alike(it))
        })
    }
}

/// How a name is written: in words, in capitals, or as a code with letters and marks in certain places. So `A-100` and
/// `B-7` are alike.
fn style(name: &str) -> String {
    if !has_digit(name) {
        let has_lower_case = name.contains(char::is_lowercase);
        return if has_lower_case { "words" } else { "capitals" }.to_owned();
    }
    let marks = name.chars().filter(|c| !c.is_ascii_digit());
    marks
        .map(|c| if c.is_alphabetic() { 'a' } else { c })
        .collect()
}
