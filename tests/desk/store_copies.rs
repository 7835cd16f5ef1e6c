//! The store when files move, when copies differ, and when users share it.

use std::fs;

use crate::support::files::pdf;
use crate::support::{CLEAN, Desk, contents, edited, fifty_cents};

fn rename(desk: &Desk, from: &str, to: &str) {
    desk.put(to, fs::read(desk.path(from)).unwrap());
    fs::remove_file(desk.path(from)).unwrap();
}

#[test]
fn a_record_follows_its_file_so_that_a_correction_is_no_conflict() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN).run("ingest in").exits(0);
    rename(&desk, "in/a.txt", "in/2021/exa.txt");
    desk.run("ingest in")
        .prints("its file has moved: in/a.txt -> in/2021/exa.txt")
        .prints("1 unchanged");
    desk.put("in/2021/exa.txt", fifty_cents("101/2021"))
        .run("ingest in")
        .prints("1 changed");
    let records = desk.run("list --format jsonl").records();
    assert_eq!(
        (records.len(), &records[0]["status"]),
        (1, &"current".into())
    );
}

#[test]
fn the_run_after_a_move_changes_nothing() {
    for (archived, in_its_place) in [("in/z.txt", false), ("in/z.txt", true), ("in/0.txt", true)] {
        let desk = Desk::new();
        desk.put("in/a.txt", CLEAN)
            .put("in/b.txt", format!("{CLEAN}\n"))
            .run("ingest in");
        rename(&desk, "in/a.txt", archived);
        if in_its_place {
            desk.put("in/a.txt", format!("{CLEAN}\n\n"));
        }
        desk.run("ingest in").exits(0);
        assert!(desk.get("events/2021-101.yaml").contains(archived));
        let settled = contents(&desk.path("events"));
        desk.run("ingest in").prints("0 new, 0 changed");
        assert_eq!(contents(&desk.path("events")), settled);
    }
}

#[test]
fn a_copy_or_another_working_folder_is_no_move() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN).run("ingest in");
    let before = contents(&desk.path("events"));
    desk.put("copy.txt", CLEAN).run("ingest copy.txt").exits(0);
    let mut elsewhere = desk.command("ingest a.txt --store ../events");
    crate::support::Run::of(elsewhere.current_dir(desk.path("in")), b"").exits(0);
    assert_eq!(contents(&desk.path("events")), before);
}

#[test]
fn a_copys_unread_sentence_is_kept_until_that_copy_is_read_without_it() {
    let remarked = edited(&[(
        "Every contract",
        "Members should bring a pencil. Every contract",
    )]);
    for order in ["a.txt b.pdf", "b.pdf a.txt"] {
        let desk = Desk::new();
        desk.put("a.txt", CLEAN).put("b.pdf", pdf(&remarked));
        for file in order.split(' ') {
            desk.run(&format!("ingest {file}")).exits(0);
        }
        for notice in ["2021-101", "a.txt"] {
            desk.run(&format!("factors {notice} --close 26.50"))
                .complains("b.pdf:")
                .complains("unread-sentence");
        }
        desk.run("ingest a.txt b.pdf --check").exits(0);
        desk.put("b.pdf", pdf(CLEAN)).run("ingest b.pdf");
        assert_eq!(desk.run("factors 2021-101 --close 26.50").stderr, "");
    }
}

#[cfg(unix)]
#[test]
fn whoever_may_write_in_the_store_may_take_its_lock_and_write_its_history() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    fs::create_dir(desk.path("events")).unwrap();
    fs::set_permissions(desk.path("events"), fs::Permissions::from_mode(0o777)).unwrap();
    desk.put("a.txt", CLEAN).run("ingest a.txt").exits(0);
    desk.put("a.txt", fifty_cents("101/2021"))
        .run("ingest a.txt")
        .exits(0);
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!(
        (mode("events/.lock"), mode("events/history")),
        (0o666, 0o777)
    );

    // As another user's lock from release 0.1.0 is.
    fs::set_permissions(desk.path("events/.lock"), fs::Permissions::from_mode(0o444)).unwrap();
    desk.put("a.txt", CLEAN).run("ingest a.txt").exits(0);
}
