//! Allocation, through the real binary, against whole-number arithmetic of the test's own.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::support::{CLEAN, Desk, seeded};

const CONTRACTS: [&str; 4] = [
    "17JUN21 EXA PHY,",
    "15DEC21 EXA CSH,",
    "17JUN21 EXA PHY,20",
    "17JUN21 EXA PHY,25",
];

/// Member, account, contract with strike, and quantity.
type Position = (u8, u8, usize, i64);

/// Each position with its new quantity and whether it is marked as tied, sorted.
fn adjust(positions: &[Position], close_cents: i64, options: &str) -> Vec<(Position, i64, bool)> {
    let rows = positions
        .iter()
        .map(|(member, account, contract, quantity)| {
            format!("M{member},A{account},{},{quantity}\n", CONTRACTS[*contract])
        });
    let desk = Desk::new();
    desk.put("n", CLEAN).put(
        "book",
        "member,account,contract,strike,quantity\n".to_owned() + &rows.collect::<String>(),
    );
    let run = desk
        .run(&format!(
            "adjust n --positions book --rows-add-up --close {}.{:02} {options}",
            close_cents / 100,
            close_cents % 100
        ))
        .exits(0);
    let rows = positions.iter().zip(run.stdout.lines().skip(1));
    let mut results: Vec<_> = rows
        .map(|(&position, row)| {
            (
                position,
                row.split(',').nth(5).unwrap().parse().unwrap(),
                row.contains("tie"),
            )
        })
        .collect();
    results.sort_unstable();
    results
}

fn books() -> impl Strategy<Value = Vec<Position>> {
    let quantity = prop_oneof![-12..12_i64, -100_000..100_000_i64];
    proptest::collection::vec((0..2_u8, 0..12_u8, 0..CONTRACTS.len(), quantity), 1..200)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn pools_total_right_and_nobody_is_a_contract_from_their_share(positions in books(), close in 101..5000_i64) {
        let (spot, adjusted) = (close - 60, close - 100);
        let is_near = |(before, after): (i64, i64)| (after * adjusted - before * spot).abs() < adjusted;
        let (mut pools, mut holders) = (BTreeMap::<_, (i64, i64)>::new(), BTreeMap::<_, (i64, i64)>::new());
        for ((member, account, contract, before), after, _) in adjust(&positions, close, "") {
            prop_assert!(is_near((before, after)));
            let pool = (member, contract, before.signum());
            for total in [pools.entry(pool).or_default(), holders.entry((pool, account)).or_default()] {
                *total = (total.0 + before.abs(), total.1 + after.abs());
            }
        }
        prop_assert!(holders.into_values().all(is_near));
        for (before, after) in pools.into_values() {
            prop_assert_eq!(after, (2 * before * spot + adjusted) / (2 * adjusted));
        }
    }

    #[test]
    fn row_order_does_not_matter((positions, shuffled) in books().prop_flat_map(|book| (Just(book.clone()), Just(book).prop_shuffle())), close in 101..900_i64) {
        prop_assert_eq!(adjust(&positions, close, ""), adjust(&shuffled, close, ""));
    }
}

#[test]
fn a_tie_goes_to_the_larger_holding_then_the_earlier_account_and_is_marked() {
    // At a factor of 1.1 each has a fraction of one half, and two of the four get a contract for it.
    let results = adjust(
        &[
            (0, 3, 0, 5),
            (0, 2, 0, 5),
            (0, 1, 0, 5),
            (0, 4, 0, 15),
            (0, 5, 0, 10),
        ],
        500,
        "",
    );
    let outcomes: Vec<_> = results
        .iter()
        .map(|&(_, after, is_tied)| (after, is_tied))
        .collect();
    assert_eq!(
        outcomes,
        [(6, true), (5, true), (5, true), (17, true), (11, false)]
    );
}

#[test]
fn each_position_can_be_rounded_on_its_own_with_halves_away_from_zero() {
    let results = adjust(
        &[(0, 1, 0, 5), (0, 2, 0, 5), (0, 3, 0, -5)],
        500,
        "--allocation each",
    );
    assert_eq!(
        results
            .iter()
            .map(|&(_, after, _)| after)
            .collect::<Vec<_>>(),
        [6, 6, -6]
    );
}
