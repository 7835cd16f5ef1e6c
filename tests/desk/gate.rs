//! `ingest --check`.

use std::fs;

use crate::support::files::pdf;
use crate::support::{CLEAN, Desk, Run, contents, cut_before, edit, edited, fifty_cents};

const RECORD: &str = "events/2021-101.yaml";

fn archive() -> Desk {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .put("in/b.pdf", pdf(CLEAN))
        .put("in/part.txt", cut_before("17MAR22"))
        .run("ingest in")
        .exits(0);
    desk
}

#[test]
fn a_moved_archive_or_another_directory_is_no_difference() {
    let desk = archive();
    desk.run("ingest in --check")
        .exits(0)
        .prints("Compared 3 notices with the store: 0 different.");
    fs::rename(desk.path("in"), desk.path("moved")).unwrap();
    Run::of(
        desk.command("ingest . --check --store ../events")
            .current_dir(desk.path("moved")),
        b"",
    )
    .exits(0);
}

#[test]
fn a_different_reading_is_shown_field_by_field_and_nothing_is_written() {
    let desk = archive();
    desk.put(
        RECORD,
        edit(
            &desk.get(RECORD),
            &[
                ("ldt: 2021-05-11", "ldt: 2021-05-10"),
                ("verdict: rounded", "verdict: wrong"),
            ],
        ),
    );
    let before = contents(&desk.path(""));
    let run = desk
        .run("ingest in --check")
        .exits(1)
        .prints("in/a.txt\n  events[0].ldt: \"2021-05-10\" -> \"2021-05-11\"\n");
    run.prints("  examples[2].verdict: \"wrong\" -> \"rounded\"\n")
        .prints("in/b.pdf\n  ldt: 2021-05-10 -> 2021-05-11\n");
    assert_eq!(contents(&desk.path("")), before);
    desk.run("ingest in").exits(0);
    desk.run("ingest in --check").exits(0);
}

#[test]
fn a_changed_cut_or_new_source_is_a_difference() {
    for (name, text, line) in [
        (
            "a.txt",
            fifty_cents("101/2021"),
            "events[0].action.special_dividend: \"0.40\" -> \"0.50\"",
        ),
        (
            "a.txt",
            cut_before("Example Holdings").to_owned(),
            "outcome: \"event\" -> \"incomplete\"",
        ),
        (
            "a.txt",
            "Lunch is at noon.".to_owned(),
            "it no longer gives the record",
        ),
        (
            "c.txt",
            edited(&[("101/", "102/")]),
            "notice 2021-102 is not in the store",
        ),
    ] {
        let desk = Desk::new();
        desk.put("in/a.txt", CLEAN).run("ingest in");
        desk.put(&format!("in/{name}"), text)
            .run("ingest in --check")
            .exits(1)
            .prints(line);
    }
}

#[test]
fn a_missing_store_is_not_created() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN)
        .run("ingest a.txt --check")
        .exits(2)
        .complains("cannot open the store");
    assert!(!desk.path("events").exists());
}
