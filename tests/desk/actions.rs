//! Splits and the like are booked only once a person has confirmed them, and then like any other event.

use crate::support::evening::{SIGNED, desk, later};
use crate::support::{CLEAN, Desk};

fn action(kind: &str, sentence: &str) -> String {
    let subject = format!("TREATMENT OF EXAMPLE HOLDINGS LIMITED (EXA) CORPORATE ACTION - {kind}");
    later(
        105,
        &subject,
        &format!(
            "{sentence} The last day to trade is 11 May 2021, and the ex-date is 12 May 2021."
        ),
    )
}

fn five_for_a_hundred(more: &str) -> String {
    action(
        "CAPITALISATION ISSUE",
        &format!("Shareholders will receive 5 new shares for every 100 shares held. {more}"),
    )
}

fn entries(desk: &Desk) -> Vec<String> {
    let line = |row: &std::collections::BTreeMap<String, String>| {
        ["entry", "contract", "quantity", "price"]
            .map(|it| &*row[it])
            .join(" ")
    };
    desk.bookings("out").iter().map(line).collect()
}

#[test]
fn a_ratio_that_was_read_is_booked_once_it_is_confirmed_and_can_be_amended_and_voided() {
    let desk = desk(&[&five_for_a_hundred("")]);
    desk.apply_waived("")
        .exits(2)
        .complains("confirm 2021-105 --as-stated");
    desk.confirm("2021-105 --as-stated").prints("ratio 100:105");
    desk.put("prices.csv", "code,close\n")
        .apply_waived("")
        .exits(0);
    assert_eq!(
        entries(&desk),
        [
            "additional 17JUN21 EXA PHY 50 0",
            "close-out 17JUN21 EXA PHY 29.76C 100 0",
            "reopen 17JUN21 EXA PHY 28.34C -105 0"
        ]
    );

    desk.confirm("2021-105 --ratio 10:11")
        .complains("the notice has 100:105");
    desk.run("apply --ldt 2021-05-11 --amend --output fix")
        .exits(0);
    assert_eq!(desk.net(&["out", "fix"])["A 17JUN21 EXA PHY"], 100);
    desk.run(&format!("void --ldt 2021-05-11 --output undo {SIGNED}"))
        .exits(0);
    assert!(desk.net(&["out", "fix", "undo"]).is_empty());
    desk.run("verify").exits(0).prints("Worked 3 runs");
}

#[test]
fn a_new_code_and_a_close_out_are_given_like_a_ratio() {
    for (terms, expected) in [
        (
            "--new-underlying exb",
            [
                "close-out 17JUN21 EXA PHY -1000 0",
                "reopen 17JUN21 EXB PHY 1000 0",
            ],
        ),
        (
            "--ratio 3:1 --new-underlying EXB",
            [
                "close-out 17JUN21 EXA PHY -1000 0",
                "reopen 17JUN21 EXB PHY 333 0",
            ],
        ),
        (
            "--close-out 31.25",
            [
                "close-out 17JUN21 EXA PHY -1000 31.25",
                "close-out 17JUN21 EXA PHY 29.76C 100 31.25",
            ],
        ),
    ] {
        let desk = desk(&[&action("SCHEME OF ARRANGEMENT", "")]);
        desk.confirm("2021-105 --ratio 1:7");
        desk.confirm("2021-105 --no-adjustment");
        desk.confirm(&format!("2021-105 {terms}"));
        desk.apply_waived("").exits(0);
        assert_eq!(entries(&desk)[..2], expected, "{terms}");
    }
}

#[test]
fn terms_that_the_notice_or_arithmetic_contradicts_are_refused_with_both_shown() {
    let sound = desk(&[&five_for_a_hundred("")]);
    let flawed = desk(&[&five_for_a_hundred(
        "Positions will be multiplied by a factor of 1.5.",
    )]);
    let rights = desk(&[&action(
        "RIGHTS OFFER",
        "Shareholders may take up 5 new shares for every 100 shares held.",
    )]);
    for (desk, terms, complaint) in [
        (
            &sound,
            "--position-factor 20/21 --strike-factor 21/20",
            "20/21 and 21/20 contradict the ratio 100:105",
        ),
        (
            &sound,
            "--position-factor 1.05 --strike-factor 0.95",
            "1.05 and the strike factor 0.95 are not each other's inverse",
        ),
        (&sound, "--ratio 7:7", "changes nothing"),
        (&sound, "--new-underlying EXA", "its own code"),
        (&sound, "--close-out 0", "above zero"),
        (&flawed, "--as-stated", "open error (ratio-mismatch"),
        (
            &rights,
            "--as-stated",
            "no ratio, new code or close-out price was read",
        ),
    ] {
        desk.run(&format!("confirm 2021-105 {terms} {SIGNED}"))
            .exits(2)
            .complains(complaint);
    }
    sound.confirm("2021-105 --position-factor 1.05 --strike-factor 0.952381");
    assert_eq!(rights.states("2021-05-11"), ["blocked"]);
}

#[test]
fn two_actions_on_one_share_are_booked_in_the_order_that_a_person_states() {
    // The dividend's factor is 25.90 / 25.50, and each action rounds on its own.
    for (first, second, added) in [
        ("2021-101", "2021-105", 1016 * 3 - 1000),
        ("2021-105", "2021-101", 3047 - 1000),
    ] {
        let desk = desk(&[CLEAN, &action("SHARE SPLIT", "")]);
        desk.confirm("2021-105 --ratio 1:3");
        desk.apply_waived("").exits(2).complains("--after");
        desk.confirm(&format!("{second} --after {first}"));
        desk.apply_waived("").exits(0);
        assert_eq!(desk.net(&["out"])["A 17JUN21 EXA PHY"], added);
        desk.run("verify").exits(0);
    }
}
