//! What one event did to a book, in sum.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::error::first_few;
use super::positions::Book;
use super::step::{Allocation, Effect, Method, Outcome, Treatment};
use crate::domain::engine::StrikeRounding;
use crate::domain::model::Rand;
use crate::text::display::count;

/// What one event did to a book, in rows and in contracts.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Totals {
    /// Rows that were adjusted.
    pub adjusted: usize,
    /// Positions on other shares.
    pub other_shares: usize,
    /// Rows that were left alone, since they expire before the ex-date.
    pub expired: usize,
    /// Long contracts, before and after.
    pub long: (u128, u128),
    /// Short contracts, before and after.
    pub short: (u128, u128),
    pub(crate) highest_strike: Option<Rand>,
    remarks: Vec<String>,
}

impl Totals {
    pub(super) fn of(outcomes: &[Outcome<'_>], book: &Book, method: Method) -> Self {
        let changed = Vec::from_iter(
            outcomes
                .iter()
                .filter(|it| it.treatment != Treatment::Expired),
        );
        let contracts = |is_short| {
            let side = changed
                .iter()
                .filter(|it| it.held.position.is_short == is_short);
            let size = |quantity: i64| u128::from(quantity.unsigned_abs());
            side.fold((0, 0), |sum, it| {
                (
                    sum.0 + size(it.before.quantity),
                    sum.1 + size(it.after.quantity),
                )
            })
        };
        let expired = outcomes.len() - changed.len();
        let remarks = (counted_remarks(&changed, expired))
            .chain(unbalanced(&changed, method.allocation))
            .chain(merged_strikes(&changed))
            .chain(emptied(&changed));
        Self {
            adjusted: changed.len(),
            other_shares: book.row_counts().positions - outcomes.len(),
            expired,
            long: contracts(false),
            short: contracts(true),
            highest_strike: changed.iter().filter_map(|it| it.before.strike).max(),
            remarks: remarks.collect(),
        }
    }

    /// What a person should look at before posting.
    pub fn to_review(&self) -> Vec<String> {
        self.remarks.clone()
    }
}

fn counted_remarks(changed: &[&Outcome<'_>], expired: usize) -> impl Iterator<Item = String> {
    let rows = |test: fn(&Outcome<'_>) -> bool| changed.iter().filter(|it| test(it)).count();
    let tied = rows(|it| it.is_tied);
    let unlisted = rows(|it| it.treatment == Treatment::Unlisted);
    let netted = rows(|it| it.held.position.is_netted);
    let on_the_edge = rows(|it| {
        let new = |way| {
            it.step
                .effect
                .factors()?
                .new_strike(it.before.strike?, way)
                .ok()
        };
        new(StrikeRounding::Nearest) != new(StrikeRounding::Down)
    });
    let options =
        rows(|it| matches!(it.step.effect, Effect::CloseOut(_)) && it.before.strike.is_some());
    let remarks = [
        (tied, "in a tie for the last contract"),
        (
            unlisted,
            "adjusted in a contract that the notice does not list",
        ),
        (expired, "left alone, expiring before the ex-date"),
        (netted, "both long and short, adjusted as the net position"),
        (
            on_the_edge,
            "with a new strike that the other strike rounding would move by a cent",
        ),
        (
            options,
            "of options closed out; the price is the share's, and not what an option settles for",
        ),
    ];
    let remarks = remarks.into_iter().filter(|&(rows, _)| rows > 0);
    remarks.map(|(rows, remark)| format!("{} {remark}", count(rows, "row")))
}

/// A remark on each contract whose longs and shorts were equal, and no longer are.
fn unbalanced(changed: &[&Outcome<'_>], allocation: Allocation) -> impl Iterator<Item = String> {
    let mut nets = BTreeMap::new();
    for &outcome in changed {
        let (held, position) = (outcome.held, outcome.held.position);
        let contract = (
            &held.instrument.series,
            outcome.before.strike,
            position.right,
        );
        let (_, before, after) = nets.entry(contract).or_insert((outcome, 0, 0));
        *before += i128::from(position.signed(outcome.before.quantity));
        *after += i128::from(position.signed(outcome.after.quantity));
    }
    let cause = match allocation {
        Allocation::Pooled => "pooling by member",
        Allocation::Each => "rounding each row",
    };
    let nets = nets.into_values().filter(|it| it.1 == 0 && it.2 != 0);
    nets.map(move |(outcome, _, after)| {
        let contract = outcome.contract_name(outcome.before);
        format!("{contract} was flat, and {cause} leaves it unbalanced by {after:+}")
    })
}

/// A remark on each new strike that several old ones fall on.
fn merged_strikes(changed: &[&Outcome<'_>]) -> impl Iterator<Item = String> {
    let mut olds = BTreeMap::new();
    for &outcome in changed.iter().filter(|it| it.before.quantity != 0) {
        if let Some(old) = outcome.before.strike {
            let held = outcome.held;
            let contract = (
                &held.instrument.series,
                outcome.after.strike,
                held.position.right,
            );
            olds.entry(contract)
                .or_insert((outcome, BTreeSet::new()))
                .1
                .insert(old);
        }
    }
    let merged = olds.into_values().filter(|(_, olds)| olds.len() > 1);
    merged.map(|(outcome, olds)| {
        let olds = Vec::from_iter(olds.iter().map(Rand::to_string)).join(" and ");
        let contract = outcome.contract_name(outcome.after);
        format!("the strikes {olds} fall on one cent, and are merged as {contract}")
    })
}

/// A remark on the holders whom a factor leaves with none of a contract.
fn emptied(changed: &[&Outcome<'_>]) -> Option<String> {
    let mut gone = changed.iter().filter(|it| it.is_emptied()).peekable();
    gone.peek()?;
    let kept = changed.iter().filter(|it| it.after.quantity != 0);
    let mut seen: HashSet<_> = kept.map(|it| it.held.holding()).collect();
    let gone = Vec::from_iter(gone.filter(|it| seen.insert(it.held.holding())));
    let name =
        |it: &&&Outcome<'_>| format!("{} in {}", it.held.account(), it.contract_name(it.before));
    let (holders, names) = (
        count(gone.len(), "holder"),
        first_few(gone.iter().map(name)),
    );
    (!gone.is_empty()).then(|| format!("{holders} left with no contracts: {names}"))
}
