//! A hold stops `factors` and `adjust` until it is waived, whichever copy of the notice it stands in.

use std::fs;

use serde_json::{Value, json};

use crate::support::files::pdf;
use crate::support::findings::{filled_in, waiver_file};
use crate::support::{CLEAN, Desk, contents, edited};

const RECORD: &str = "events/2021-101.yaml";
const FACTORS: &str = "factors 2021-101 --close 26.50";

fn with(sentence: &str) -> String {
    edited(&[("Every contract", &format!("{sentence} Every contract"))])
}

fn cancelled() -> String {
    with("The special dividend has been cancelled.")
}

fn waive(desk: &Desk, paths: &str) {
    desk.put(
        "w.yaml",
        filled_in(&desk.run(&format!("waivers {paths}")).stdout),
    );
}

/// Rewrites the stored record as release 0.1.0 had it, with a hold as unchecked text.
fn store_as_released(desk: &Desk) {
    let mut record: Value = serde_yaml::from_str(&desk.get(RECORD)).unwrap();
    record.as_object_mut().unwrap().shift_remove("sentences");
    record["findings"] = json!([{
        "rule": "unchecked-text", "severity": "warning",
        "message": "the event takes no account of \"The special dividend has been cancelled\"",
        "line": 15, "column": 1, "end_line": 15, "end_column": 40,
        "found": "The special dividend has been cancelled", "expected": null, "related": [],
    }]);
    desk.put(RECORD, serde_yaml::to_string(&record).unwrap());
}

#[test]
fn nothing_is_computed_or_written_until_the_hold_is_waived() {
    let desk = Desk::new();
    desk.put("n.txt", cancelled()).put(
        "book.csv",
        "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
    );
    let adjust =
        "adjust n.txt --close 26.50 --positions book.csv --output out.csv --bookings entries.csv";
    for command in [
        "factors n.txt --close 26.50 --special 0.40 --cash 0.60",
        &format!("{adjust} --special 0.40 --cash 0.60 --overrule-store --ex-date 2021-05-12"),
    ] {
        let run = desk.run(command).exits(2).complains("is on hold");
        assert_eq!(run.complains("`jse-notices waivers n.txt`").stdout, "");
    }
    assert_eq!(desk.names(""), ["book.csv", "n.txt"]);
    waive(&desk, "n.txt");
    assert_eq!(
        desk.run(&format!("{adjust} --waivers w.yaml"))
            .exits(0)
            .stderr,
        ""
    );
    assert!(desk.get("out.csv").contains(",100,102,2"));
    desk.run("adjust n.txt --close 26.50 --positions book.csv --output w.yaml --waivers w.yaml")
        .exits(2)
        .complains("would replace the waivers");
}

#[test]
fn a_held_copy_is_not_hidden_behind_a_clean_one_in_either_order() {
    let cut_off = &cancelled()[..cancelled().find("17MAR22").unwrap()];
    for (name, held) in [
        ("b.pdf", pdf(&cancelled())),
        ("b.txt", cancelled().into()),
        ("b.txt", cut_off.into()),
    ] {
        for order in [["a.txt", name], [name, "a.txt"]] {
            let desk = Desk::new();
            desk.put("a.txt", CLEAN).put(name, &held);
            for file in order {
                desk.run(&format!("ingest {file}"));
            }
            desk.run(FACTORS)
                .exits(2)
                .complains(&format!("waivers {name}`"));
            desk.run("factors a.txt --close 26.50")
                .exits(2)
                .complains("on hold");
            desk.run("list").prints("1 error");

            let settled = contents(&desk.path("events"));
            desk.run(&format!("ingest a.txt {name}"))
                .prints("puts the notice on hold");
            assert_eq!(contents(&desk.path("events")), settled);
            desk.run(&format!("ingest a.txt {name} --check")).exits(0);
            waive(&desk, name);
            desk.run(&format!("{FACTORS} --waivers w.yaml")).exits(0);
        }
    }
}

#[test]
fn a_hold_is_lifted_only_when_its_own_file_is_read_without_it() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN)
        .put("b.pdf", pdf(CLEAN))
        .run("ingest a.txt b.pdf");
    desk.put("b.pdf", pdf(&cancelled()))
        .run("ingest b.pdf --check")
        .exits(1)
        .prints("on-hold");
    desk.put("a.txt", cancelled())
        .run("ingest a.txt")
        .prints("changed");
    desk.run(FACTORS).exits(2);
    desk.run("ingest b.pdf");
    desk.put("a.txt", CLEAN).run("ingest a.txt");
    desk.run(FACTORS).exits(2).complains("waivers b.pdf`");
    desk.put("b.pdf", pdf(CLEAN))
        .run("ingest b.pdf")
        .prints("lifts the hold");
    desk.run(FACTORS).exits(0);
}

#[test]
fn waiving_one_copys_hold_leaves_the_others() {
    let desk = Desk::new();
    desk.put("a.txt", cancelled())
        .put("b.txt", with("This notice has been withdrawn."))
        .run("ingest a.txt b.txt");
    waive(&desk, "a.txt");
    desk.run(&format!("{FACTORS} --waivers w.yaml"))
        .exits(2)
        .complains("waivers b.txt`");
    waive(&desk, "a.txt b.txt");
    desk.run(&format!("{FACTORS} --waivers w.yaml")).exits(0);
}

#[test]
fn a_hold_that_the_last_release_stored_or_waived_is_one_hold() {
    let desk = Desk::new();
    desk.put("a.txt", cancelled()).run("ingest a.txt");
    store_as_released(&desk);
    desk.run(FACTORS).exits(2).complains("on hold");
    desk.run("ingest a.txt --check").exits(0);

    waive(&desk, "a.txt");
    let old = "notice: 2021-101, rule: unchecked-text, found: The special dividend has been cancelled, occurrence: 1";
    desk.put("old.yaml", waiver_file(old));
    for file in ["w.yaml", "old.yaml"] {
        desk.run(&format!("{FACTORS} --waivers {file}")).exits(0);
        desk.run(&format!("factors a.txt --close 26.50 --waivers {file}"))
            .exits(0);
    }
    desk.run("ingest a.txt").exits(0).prints("1 changed");
    assert!(desk.get(RECORD).contains("rule: on-hold"));
    assert!(!fs::exists(desk.path("events/history")).unwrap());
}
