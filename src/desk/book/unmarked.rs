//! Finds totals that no label gives away, by their arithmetic. A client can hold a sum by chance, so a row is refused
//! only if its account does not look like a client's either.

use std::collections::{HashMap, HashSet};

use super::error::{BookError, quoted};
use super::positions::{Book, PositionRow};
use super::subtotals::{Sums, names_nobody};
use super::words::has_digit;

/// A position that is the sum of those above it in its contract.
struct Suspect<'a> {
    line: PositionRow<'a>,

    quantity: i64,
    rows_above: usize,
    is_last: bool,
}

#[derive(Default)]
struct ContractSums {
    all: Sums,
    /// Since the last sum.
    block: Sums,
    /// The suspect that is the latest row, if that is one.
    latest: Option<usize>,
}

/// How the accounts that are surely clients' are written.
struct Clients<'a> {
    accounts: HashSet<&'a str>,
    all_have_digits: bool,
    none_has_lower_case: bool,
}

impl Book {
    /// The warnings are on last rows that may as well be clients'.
    pub(super) fn check_unmarked_totals(&self) -> Result<Vec<String>, BookError> {
        let suspects = self.suspects();
        if suspects.is_empty() {
            return Ok(Vec::new());
        }
        let suspected: HashSet<usize> = suspects.iter().map(|it| it.line.index).collect();
        let others = self.wanted().filter(|it| !suspected.contains(&it.index));
        let clients = Clients::new(others.map(PositionRow::account).collect());

        let (mut error, mut warnings) = (BookError::default(), Vec::new());
        for suspect in suspects {
            let account = suspect.line.account();
            let is_possible = suspect.rows_above > 1 && !clients.accounts.contains(account);
            let fact = || {
                let (place, account) = (suspect.line.row.place(), quoted(account));
                let quantity = suspect.quantity;
                format!("{place}: {account} has {quantity}, the sum of the contract's rows above")
            };
            if (is_possible && clients.are_unlike(account))
                || (names_nobody(account) && (suspect.rows_above > 1 || suspect.is_last))
            {
                error.add(format!(
                    "{}; delete the row if it is a total, or move it above them if it is a client's",
                    fact()
                ));
            } else if is_possible && suspect.is_last {
                warnings.push(format!(
                    "{}; it is taken for a client, and not for a total",
                    fact()
                ));
            }
        }
        error.into_result().map(|()| warnings)
    }

    fn suspects(&self) -> Vec<Suspect<'_>> {
        let (mut sums, mut suspects) = (HashMap::<_, ContractSums>::new(), Vec::new());
        for line in self.wanted() {
            let quantity = line.signed_quantity();
            if quantity == 0 {
                continue;
            }
            let contract = (&line.table.sheet.name, line.contract());
            let running = sums.entry(contract).or_default();
            let above = [running.all, running.block].into_iter();
            let rows_above = above.filter_map(|it| it.rows_totalling(quantity)).max();
            running.latest = rows_above.map(|_| suspects.len());
            running.all.add(quantity);
            running.block.add(quantity);
            if let Some(rows_above) = rows_above {
                if rows_above > 1 {
                    running.block = Sums::default();
                }
                suspects.push(Suspect {
                    line,
                    quantity,
                    rows_above,
                    is_last: false,
                });
            }
        }
        for last in sums.values().filter_map(|running| running.latest) {
            suspects[last].is_last = true;
        }
        suspects
    }
}

impl<'a> Clients<'a> {
    fn new(accounts: HashSet<&'a str>) -> Self {
        Self {
            all_have_digits: accounts.iter().all(|it| has_digit(it)),
            none_has_lower_case: !accounts.iter().any(|it| has_lower_case(it)),
            accounts,
        }
    }

    /// Whether it is words, where they are all codes.
    fn are_unlike(&self, account: &str) -> bool {
        !has_digit(account)
            && (self.all_have_digits || (self.none_has_lower_case && has_lower_case(account)))
    }
}

fn has_lower_case(account: &str) -> bool {
    account.contains(char::is_lowercase)
}
