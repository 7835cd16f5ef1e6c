//! Finds totals that no label gives away, by their arithmetic. A client can hold a sum by chance, so a row is refused
//! only if its account does not look like a client's either.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::error::{BookError, quoted};
use super::positions::{Book, PositionRow};
use super::sums::Sums;
use super::vocabulary::Topic;
use super::words::{has_digit, words};

/// A position that is the sum of those above it in its contract.
struct Suspect<'a> {
    held: PositionRow<'a>,
    rows_above: usize,
    is_last: bool,
}

impl Book {
    /// The warnings are on last rows that may as well be clients'.
    pub(super) fn check_unmarked_totals(&self) -> Result<Vec<String>, BookError> {
        let mut contracts: HashMap<_, Vec<_>> = HashMap::new();
        for held in self.wanted().filter(|it| it.position.quantity != 0) {
            let contract = (&held.table.sheet.name, held.contract());
            contracts.entry(contract).or_default().push(held);
        }
        let suspects = contracts.values().flat_map(|rows| suspects(rows));
        let suspects: BTreeMap<_, _> = suspects.map(|it| (it.held.index, it)).collect();
        if suspects.is_empty() {
            return Ok(Vec::new());
        }
        let others = self.wanted().filter(|it| !suspects.contains_key(&it.index));
        let clients: HashSet<&str> = others.map(PositionRow::account).collect();
        let has_lower_case = |account: &str| account.contains(char::is_lowercase);
        let all_have_digits = clients.iter().all(|it| has_digit(it));
        let none_has_lower_case = !clients.iter().any(|it| has_lower_case(it));

        let (mut error, mut warnings) = (BookError::default(), Vec::new());
        for Suspect {
            held,
            rows_above,
            is_last,
        } in suspects.into_values()
        {
            let (account, quantity) = (held.account(), held.signed_quantity());
            let is_possible = rows_above > 1 && !clients.contains(account);
            // It is in words, where the others are codes.
            let is_unlike = !has_digit(account)
                && (all_have_digits || (none_has_lower_case && has_lower_case(account)));
            let names_nobody = words(account).all(|word| Topic::Nobody.has(word));
            let (place, account) = (held.row.place(), quoted(account));
            let fact =
                format!("{place}: {account} has {quantity}, the sum of the contract's rows above");
            if (is_possible && is_unlike) || (names_nobody && (rows_above > 1 || is_last)) {
                error.add(format!(
                    "{fact}; delete the row if it is a total, or move it above them if it is a client's"
                ));
            } else if is_possible && is_last {
                warnings.push(format!(
                    "{fact}; it is taken for a client, and not for a total"
                ));
            }
        }
        error.into_result().map(|()| warnings)
    }
}

/// Among one contract's rows, those that are the sum of all above them, or of all since the last such sum.
fn suspects<'a>(rows: &[PositionRow<'a>]) -> Vec<Suspect<'a>> {
    let sums: Sums = rows.iter().map(|it| it.signed_quantity()).collect();
    let (mut suspects, mut block) = (Vec::new(), 0);
    for (at, &held) in rows.iter().enumerate() {
        let mut runs = [0..at, block..at].into_iter();
        if let Some(run) = runs.find(|run| sums.is_net_or_gross(run, held.signed_quantity())) {
            block = if run.len() > 1 { at + 1 } else { block };
            suspects.push(Suspect {
                held,
                rows_above: run.len(),
                is_last: at + 1 == rows.len(),
            });
        }
    }
    suspects
}
