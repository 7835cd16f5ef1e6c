//! Later notices supersede earlier ones, whatever the order of ingestion.

use crate::support::{CLEAN, Desk, edit, edited, fifty_cents, notice_about};

/// Each stored notice's status once `later` has joined the clean one, which must not depend on the order.
fn statuses(later: &str) -> Vec<String> {
    let [forwards, backwards] = [["a", "b"], ["b", "a"]].map(|order| {
        let desk = Desk::new();
        desk.put("a", CLEAN).put("b", later);
        order
            .iter()
            .for_each(|name| _ = desk.run(&format!("ingest {name}")).exits(0));
        let table = desk.run("list --all --format csv").exits(0).stdout;
        table
            .lines()
            .skip(1)
            .map(|row| format!("{} {}", &row[..8], row.rsplit(',').next().unwrap()))
            .collect::<Vec<_>>()
    });
    assert_eq!(forwards, backwards);
    forwards
}

#[test]
fn the_same_share_action_and_ex_date() {
    assert_eq!(
        statuses(&fifty_cents("105/2021")),
        [
            "2021-101 superseded by 2021-105",
            "2021-105 current; replaces 2021-101 (special_dividend: 0.40 -> 0.50)"
        ]
    );
    let reissued = edited(&[
        ("101/", "101A/"),
        ("12 May", "13 May"),
        ("12 MAY", "13 MAY"),
        ("11 May", "12 May"),
    ]);
    assert_eq!(statuses(&reissued)[0], "2021-101 superseded by 2021-101A");
    assert_eq!(
        statuses(&edited(&[("101/", "105/"), ("EXA", "EXB")])),
        ["2021-101 current", "2021-105 current"]
    );
}

#[test]
fn a_notice_that_names_the_one_it_replaces() {
    let moved = edited(&[
        ("101/", "105/"),
        ("12 May", "13 May"),
        ("12 MAY", "13 MAY"),
        ("11 May", "12 May"),
    ]);
    for (sentence, status) in [
        (
            "This notice replaces Market Notice 101/2021.",
            "superseded by 2021-105",
        ),
        (
            "Notice 101/2021 dated 7 May 2021 is withdrawn and replaced by this one.",
            "superseded by 2021-105",
        ),
        (
            "This corrects notice 101 of 2021.",
            "superseded by 2021-105",
        ),
        ("See also Market Notice 101/2021.", "superseded by 2021-105"),
        (
            "This neither amends nor withdraws notice 101/2021.",
            "in doubt: 2021-105 may change it",
        ),
    ] {
        assert_eq!(
            statuses(&edit(
                &moved,
                &[("Every contract", &format!("{sentence} Every contract"))]
            ))[0],
            format!("2021-101 {status}")
        );
    }
}

#[test]
fn a_withdrawal_leaves_nothing_current_and_says_so() {
    let withdrawal = notice_about(
        "WITHDRAWAL OF NOTICE 101/2021 - EXAMPLE (EXA) SPECIAL DIVIDEND",
        "The dividend is off.",
    )
    .replacen("101/", "105/", 1);
    assert_eq!(statuses(&withdrawal), ["2021-101 withdrawn by 2021-105"]);
    let desk = Desk::new();
    desk.put("a", CLEAN)
        .put("b", withdrawal)
        .run("ingest a b")
        .exits(0);
    assert_eq!(
        desk.run("list --format jsonl")
            .complains("2021-101 is withdrawn by 2021-105")
            .stdout,
        ""
    );
}

#[test]
fn a_later_notice_with_no_terms_of_its_own() {
    for (body, status) in [
        (
            "Notices 101/2021 and 102/2021 are withdrawn.",
            "withdrawn by 2021-105",
        ),
        (
            "Notice 101/2021, published on 7 May 2021, was cancelled.",
            "withdrawn by 2021-105",
        ),
        (
            "This is an update to notice 101/2021. Only a telephone number changes.",
            "in doubt: 2021-105 may change it",
        ),
        (
            "See notice 101/2021. The dividend is off.",
            "in doubt: 2021-105 may change it",
        ),
    ] {
        assert_eq!(
            statuses(&notice_about("TO ALL DESKS", body).replacen("101/", "105/", 1)),
            [format!("2021-101 {status}")]
        );
    }
}

#[test]
fn list_shows_only_the_current_one_unless_asked() {
    let desk = Desk::new();
    desk.put("a", CLEAN)
        .put("b", fifty_cents("105/2021"))
        .run("ingest a b");
    let current = desk.run("list --format jsonl").records();
    assert_eq!(
        (current.len(), &current[0]["changes"][0]),
        (1, &"special_dividend: 0.40 -> 0.50".into())
    );
    assert_eq!(
        desk.run("list --all --format jsonl").records()[0]["superseded_by"],
        "2021-105"
    );
}
