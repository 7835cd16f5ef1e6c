//! The next morning: every break is listed, and only those that a guess of ours would cause are explained.

use serde_json::{Value, json};

use crate::support::evening::{APPLY, desk};
use crate::support::{CLEAN, Desk, edit};

/// 30 becomes 29.5367 and 29.76 becomes 29.3004. A and B tie for the 65th contract.
const BOOK: &str = "account,contract,quantity\nA,17JUN21 EXA PHY,32\nB,17JUN21 EXA PHY,32\nC,16SEP21 EXA PHY,-100\n\
                    D,17JUN21 EXA PHY 30C,10\nE,17JUN21 EXA PHY 29.76P,10\nF,17JUN21 OTH PHY,5\n";
const CLEARED: &str = "Client;Instrument;Position\nF;17JUN21 OTH PHY;5\nA;17JUN21 EXA PHY;33\nB;17JUN21 EXA PHY;32\n\
                       C;16Sep21 EXA PHY;-100\nC;16SEP21 EXA PHY;-2\nD;17JUN21 EXA PHY 29.54C;10\nE;17JUN21 EXA PHY 29.3P;10\n";

fn applied() -> Desk {
    let desk = desk(&[CLEAN]);
    desk.put("book.csv", BOOK).run(APPLY).exits(0);
    desk
}

/// Each break's account and explanations.
fn breaks(desk: &Desk, edits: &[(&str, &str)]) -> Value {
    desk.put("cleared.csv", edit(CLEARED, edits));
    let found = desk
        .run("reconcile out/adjusted.csv cleared.csv --format json")
        .exits(1)
        .json();
    let found = found.as_array().unwrap().iter();
    found
        .map(|one| json!([one["account"], one["explained_by"]]))
        .collect()
}

#[test]
fn the_same_positions_agree_however_they_are_laid_out() {
    let desk = applied();
    desk.put("cleared.csv", CLEARED);
    desk.run("reconcile out cleared.csv")
        .exits(0)
        .prints("6 positions agreed, no breaks.");
    desk.run("adjust 2021-101 --close 26.50 --positions book.csv --output plain.csv");
    desk.run("reconcile plain.csv cleared.csv").exits(0);
    desk.run("reconcile book.csv cleared.csv").exits(2);
}

#[test]
fn a_tie_explains_a_contract_that_moved_and_not_one_that_went_missing() {
    let desk = applied();
    let swapped = [
        ("A;17JUN21 EXA PHY;33", "A;17JUN21 EXA PHY;32"),
        ("B;17JUN21 EXA PHY;32", "B;17JUN21 EXA PHY;33"),
    ];
    assert_eq!(
        breaks(&desk, &swapped),
        json!([["A", ["tie"]], ["B", ["tie"]]])
    );
    assert_eq!(breaks(&desk, &swapped[..1]), json!([["A", []]]));
}

#[test]
fn the_other_rounding_explains_only_the_strike_that_it_gives() {
    let desk = applied();
    assert_eq!(
        breaks(&desk, &[("29.54C", "29.53C")]),
        json!([["D", ["strike-rounding"]]])
    );
    desk.run("reconcile out cleared.csv --format csv")
        .prints("29.54,29.53,10,10,0,strike-rounding");
    assert_eq!(
        breaks(&desk, &[("29.54C;10", "29.53C;11")]),
        json!([["D", []]])
    );
    assert_eq!(
        breaks(&desk, &[("29.54C", "29.55C")]),
        json!([["D", []], ["D", []]])
    );
    assert_eq!(
        breaks(&desk, &[("29.3P", "29.29P")]),
        json!([["E", []], ["E", []]])
    );
}

#[test]
fn a_position_on_one_side_only_is_a_break_on_any_share() {
    let desk = applied();
    assert_eq!(
        breaks(&desk, &[("F;", "G;")]),
        json!([["F", []], ["G", []]])
    );
    desk.run("reconcile out cleared.csv")
        .exits(1)
        .prints("5 positions agreed, 2 breaks, 2 unexplained.");
}
