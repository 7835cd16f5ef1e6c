//! One command for the evening: every event or none, and never one twice.

use std::fs;

use crate::support::evening::{APPLY, BOOK, SIGNED, desk, later, moved, other_share};
use crate::support::{CLEAN, Desk, contents, edited, fifty_cents, project};

const NEXT_WEEK: &str =
    "apply --ldt 2021-05-18 --prices prices.csv --positions book.csv --output out";
const RESULTS: [&str; 4] = [
    "adjusted.csv",
    "adjustment.xlsx",
    "bookings.csv",
    "run.yaml",
];

fn remarked(sentence: &str) -> String {
    edited(&[("Every contract", &format!("{sentence} Every contract"))])
}

#[test]
fn two_events_are_applied_to_one_book_and_recorded() {
    let desk = desk(&[CLEAN, &other_share(&[])]);
    let mut command = desk.command(APPLY);
    crate::support::Run::of(command.env("USER", "desk1"), b"")
        .exits(0)
        .prints("Applied 2 events");
    assert_eq!(desk.names("out"), RESULTS);
    // 1000 * 25.90 / 25.50 and 500 * 20.40 / 20.00
    assert_eq!((desk.extra("EXA"), desk.extra("OTH")), (Some(16), Some(10)));
    assert!(
        desk.get("out/adjusted.csv")
            .contains("17JUN21 EXA PHY 29.3")
    );
    assert_eq!(desk.bookings("out").pop().unwrap()["notice"], "2021-102");

    let run = desk.yaml("out/run.yaml");
    assert_eq!(
        (&run["user"], &run["events"][1]["close"]),
        (&"desk1".into(), &"21.00".into())
    );
    assert_eq!(run["events"][1]["futures_factor"], "1.02");
    assert_eq!(run["events"][0]["terms"]["special_dividend"], "0.40");
    assert_eq!(
        run["inputs"]["positions"]["sha256"].as_str().unwrap().len(),
        64
    );
    let kept = desk.names("events/runs");
    assert_eq!(
        desk.get(&format!("events/runs/{}", kept[0])),
        desk.get("out/run.yaml")
    );
    assert_eq!(
        desk.run("list").stdout.matches("applied by desk1").count(),
        2
    );
    desk.run("adjust 2021-101 --close 26.50 --positions book.csv")
        .exits(0)
        .complains("already applied");
}

#[test]
fn with_nothing_due_it_says_so_and_a_missing_store_is_not_that() {
    let desk = desk(&[CLEAN]);
    desk.run(NEXT_WEEK)
        .exits(0)
        .prints("Nothing is due on 2021-05-18");
    desk.run(&APPLY.replace("05-11", "05-12"))
        .exits(0)
        .prints("Nothing is due");
    desk.run(&format!("{APPLY} --store evnts"))
        .exits(2)
        .complains("no such store");
    assert!(!desk.path("out").exists() && !desk.path("evnts").exists());
}

#[test]
fn everything_that_stops_it_is_listed_at_once_and_nothing_is_written() {
    let held = remarked("This notice has been withdrawn. Members should bring a pencil.");
    let desk = desk(&[&held, &other_share(&[("40 cents", "45 cents")])]);
    desk.put("prices.csv", "code,close\nEXA,2650\n")
        .put("book.csv", format!("{BOOK}C,17JUN21 EXA PHY,1.5\n"));
    let before = contents(&desk.path(""));
    let mut refused = desk.run(APPLY).exits(2);
    for expected in [
        "2021-101 (EXA): the notice is on hold",
        "bring a pencil",
        "jse-notices waive 2021-101 --finding",
        "--accept-close EXA",
        "jse-notices confirm 2021-102 --special RAND",
        "Give OTH's official close",
        "row 5",
    ] {
        refused = refused.complains(expected);
    }
    assert!(contents(&desk.path("")) == before);
}

#[test]
fn a_waiver_and_an_accepted_close_clear_their_stops_and_are_recorded() {
    let desk = desk(&[&remarked("Members should bring a pencil.")]);
    desk.put("prices.csv", "code,close\nEXA,60\n");
    desk.apply_waived("").exits(2).complains("1 thing to clear");
    desk.apply_waived("--accept-close OTH").exits(2);
    desk.apply_waived("--accept-close exa")
        .exits(0)
        .complains("over twice");
    let run = desk.yaml("out/run.yaml");
    assert_eq!(run["events"][0]["waivers"][0]["reviewer"], "Compliance");
    assert_eq!(run["inputs"]["waivers"]["path"], "waivers.yaml");
}

#[test]
fn a_slip_in_the_example_is_printed_and_stops_nothing() {
    let desk = desk(&[&edited(&[("old strike is 29.76", "old strike is 124.42")])]);
    desk.run(APPLY).exits(0).complains("strike-mismatch");
}

#[test]
fn an_incomplete_or_manual_notice_stops_it_if_it_may_be_due_on_a_share_in_the_book() {
    let foreign = other_share(&[("40 cents", "US 3 cents")]);
    let split = "TREATMENT OF OTHER HOLDINGS LIMITED (OTH) CORPORATE ACTION - SHARE SPLIT";
    let dated = later(
        102,
        split,
        "The last day to trade is 11 May 2021, and the ex-date is 12 May 2021.",
    );
    let undated = later(102, split, "Dates will follow.");
    for notice in [&foreign, &dated, &undated] {
        let desk = desk(&[CLEAN, notice]);
        desk.run("list --ldt 2021-05-11").prints("2021-102");
        desk.apply_waived("")
            .exits(2)
            .complains("jse-notices confirm 2021-102");
        desk.put("book.csv", BOOK.replace("OTH", "ZED"));
        desk.run(APPLY)
            .exits(0)
            .prints("2021-102 (OTH): the book has no position");
    }
    desk(&[&foreign]).run(NEXT_WEEK).exits(0);
    desk(&[&undated]).run(NEXT_WEEK).exits(2);
    desk(&[&undated])
        .run(&APPLY.replace("2021", "2022"))
        .exits(0);
}

#[test]
fn dates_that_do_not_fit_stop_both_evenings_that_they_could_mean() {
    let desk = desk(&[&edited(&[("12 May", "14 May"), ("12 MAY", "14 MAY")])]);
    let other_evening = APPLY.replace("05-11", "05-13");
    desk.run(APPLY).exits(2).complains("calendar");
    desk.run(&other_evening).exits(2).complains("calendar");
    desk.waive_all()
        .run(&format!("{other_evening} --waivers waivers.yaml"))
        .prints("its LDT is 2021-05-11");
    desk.confirm("2021-101 --ex-date 2021-05-14");
    desk.run(APPLY).exits(0).prints("Nothing is due");
    desk.run(&other_evening).exits(0).prints("Applied 1 event");
}

#[test]
fn a_replacement_is_applied_in_place_of_its_notice() {
    let desk = desk(&[CLEAN, &fifty_cents("102/2021")]);
    desk.run(APPLY).exits(0).prints("superseded by 2021-102");
    assert_eq!(desk.extra("EXA"), Some(20));
}

#[test]
fn an_event_that_was_moved_or_withdrawn_is_set_aside_by_a_person() {
    let withdrawal = later(105, "WITHDRAWAL", "Market Notice 101/2021 is withdrawn.");
    for notice in [moved(CLEAN), withdrawal] {
        let desk = desk(&[CLEAN, &notice, &other_share(&[])]);
        desk.run(APPLY)
            .exits(2)
            .complains("by 2021-105")
            .complains("confirm 2021-101 --no-adjustment");
        desk.confirm("2021-101 --no-adjustment");
        desk.run(APPLY).exits(0);
        assert_eq!((desk.extra("EXA"), desk.extra("OTH")), (None, Some(10)));
    }
}

#[test]
fn unread_text_in_a_reminder_or_a_second_copy_counts() {
    let reminder = later(
        105,
        "REMINDER: EXA SPECIAL DIVIDEND",
        "Members are reminded that the last day to trade is 11 May 2021. Members should bring a pencil.",
    );
    for notice in [reminder, remarked("Members should bring a pencil.")] {
        let desk = desk(&[CLEAN, &notice]);
        desk.run(APPLY)
            .exits(2)
            .complains("in/1.txt")
            .complains("pencil");
        desk.apply_waived("").exits(0).prints("Applied 1 event");
    }
}

#[test]
fn a_record_with_no_account_of_its_sentences_must_be_read_again() {
    let desk = desk(&[CLEAN]);
    let released = project("tests/fixtures/releases/0.1.0/events/2021-101.yaml");
    desk.put("events/2021-101.yaml", fs::read(released).unwrap());
    desk.run(APPLY).exits(2).complains("jse-notices ingest");
}

#[test]
fn a_damaged_file_in_the_store_stops_it() {
    for name in [
        "2021-150.yaml",
        "runs/2021-05-11.a.yaml",
        "confirmations/2021-101.yaml",
    ] {
        let desk = desk(&[CLEAN]);
        desk.put(&format!("events/{name}"), "format_version: 1\nlost");
        desk.run(APPLY).exits(2).complains(name);
    }
}

#[test]
fn the_same_inputs_may_be_run_again_and_others_need_saying_so() {
    let desk = desk(&[CLEAN]);
    desk.run(APPLY).exits(0);
    let first = ["out/run.yaml", "out/bookings.csv"].map(|name| desk.get(name));
    desk.run(APPLY).exits(0).complains("this repeats the run");
    assert_eq!(
        ["out/run.yaml", "out/bookings.csv"].map(|name| desk.get(name)),
        first
    );
    assert_eq!(desk.names("events/runs").len(), 1);

    desk.put("prices.csv", "code,close\nEXA,26.60\n");
    desk.run(APPLY).exits(2).complains("--amend");
    desk.put("prices.csv", "code,close\nEXA,26.50\n")
        .put("book.csv", BOOK.replace("1000", "1016"));
    desk.run(APPLY)
        .exits(2)
        .complains("would adjust positions twice");
    desk.run(&format!("{APPLY} --again"))
        .exits(0)
        .complains("out.earlier-1");
    assert_eq!(desk.get("out.earlier-1/run.yaml"), first[0]);
    assert!(desk.yaml("out/run.yaml")["events"][0]["again"].is_string());
    assert_eq!(desk.names("events/runs").len(), 2);
}

#[test]
fn an_event_is_not_applied_again_under_another_number_or_date() {
    for (notice, evening) in [(fifty_cents("105/2021"), APPLY), (moved(CLEAN), NEXT_WEEK)] {
        let desk = desk(&[CLEAN]);
        desk.run(APPLY).exits(0);
        desk.put("in/1.txt", notice).run("ingest in");
        desk.run("list").prints("applied as 2021-101");
        desk.run(evening).exits(2).complains("applied as 2021-101");
    }
    let desk = desk(&[CLEAN]);
    desk.run(APPLY).exits(0);
    desk.confirm("2021-101 --ldt 2021-05-18")
        .complains("already applied");
    desk.run(NEXT_WEEK).exits(2).complains("--amend");
}

#[test]
fn two_actions_on_one_share_are_not_put_in_an_order_by_guess() {
    let split = later(
        105,
        "TREATMENT OF EXAMPLE HOLDINGS LIMITED (EXA) CORPORATE ACTION - SHARE SPLIT",
        "The last day to trade is 11 May 2021, and the ex-date is 12 May 2021.",
    );
    let desk = desk(&[CLEAN, &split]);
    desk.confirm("2021-105 --position-factor 2 --strike-factor 1/2");
    desk.apply_waived("")
        .exits(2)
        .complains("adjusts the same share");
}

#[test]
fn a_folder_with_other_files_keeps_them_and_an_input_is_never_replaced() {
    let desk = desk(&[CLEAN]);
    desk.put("out/notes.txt", "mine")
        .put("out/adjusted.csv", BOOK);
    desk.run(&APPLY.replace("book.csv", "out/adjusted.csv"))
        .exits(2)
        .complains("would replace it");
    desk.run(APPLY).exits(0);
    assert_eq!(desk.get("out/notes.txt"), "mine");
    assert_eq!(desk.get("out/earlier-1/adjusted.csv"), BOOK);
    assert_eq!(desk.extra("EXA"), Some(16));
}

#[test]
fn of_two_rival_runs_on_different_books_one_is_refused() {
    let desk = desk(&[CLEAN]);
    desk.put("second.csv", BOOK.replace("1000", "1016"));
    let second = APPLY.replace("book.csv", "second.csv") + "2";
    let mut codes = std::thread::scope(|scope| {
        [APPLY, &second]
            .map(|run| scope.spawn(|| desk.run(run).code))
            .map(|run| run.join().unwrap())
    });
    codes.sort_unstable();
    assert_eq!(codes, [Some(0), Some(2)]);
}

/// Asserts that the run happened or did not, that no result is seen before it counts, and that it can be finished.
fn assert_done_or_not_done(desk: &Desk, when: &str) -> bool {
    let is_done = desk.run("list").exits(0).stdout.contains("applied");
    assert!(
        is_done
            || RESULTS
                .iter()
                .all(|name| !desk.path("out").join(name).exists()),
        "{when}"
    );
    desk.run("verify").exits(0);
    desk.put("second.csv", BOOK.replace("1000", "1016"));
    if is_done {
        desk.run(&APPLY.replace("book.csv", "second.csv")).exits(2);
        assert_eq!(desk.names("out"), RESULTS, "{when}");
    } else {
        // What the killed run left in the folder decides nothing.
        let _ = fs::remove_dir_all(desk.path("out"));
        assert!(!desk.run("list").stdout.contains("applied"), "{when}");
    }
    desk.run(APPLY).exits(0);
    assert_eq!(desk.extra("EXA"), Some(16), "{when}");
    assert_eq!(
        (desk.names("out").len(), desk.history().len()),
        (4, 1),
        "{when}"
    );
    is_done
}

/// Kills the program as it enters each call that changes a file or folder, in turn.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn a_kill_at_any_point_leaves_it_done_or_not_done() {
    let mut outcomes = std::collections::BTreeSet::new();
    for calls in [
        "/^rename",
        "/^mkdir",
        "/^(unlink|rmdir)",
        "fsync",
        "ftruncate",
    ] {
        for nth in 1.. {
            let desk = desk(&[CLEAN]);
            let status = std::process::Command::new("strace")
                .args([
                    "-f",
                    "-o",
                    "/dev/null",
                    "-e",
                    &format!("inject={calls}:signal=KILL:when={nth}"),
                ])
                .arg(env!("CARGO_BIN_EXE_jse-notices"))
                .args(APPLY.split(' '))
                .current_dir(desk.path(""))
                .output()
                .unwrap()
                .status;
            if status.success() {
                break;
            }
            assert!(status.code().is_none(), "{status}");
            outcomes.insert(assert_done_or_not_done(&desk, &format!("{calls} {nth}")));
        }
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn a_kill_while_the_results_are_written_leaves_it_done_or_not_done() {
    let rows: String = (0..2000)
        .map(|account| format!("Z{account},16SEP21 EXA PHY DN,7\n"))
        .collect();
    for sign in [
        "out",
        "events/kept",
        "events/journal.jsonl",
        "out/adjusted.csv",
    ] {
        let desk = desk(&[CLEAN]);
        desk.put("book.csv", format!("{BOOK}{rows}"));
        let mut child = desk
            .command(APPLY)
            .stdout(std::process::Stdio::null())
            .spawn()
            .unwrap();
        while !desk.path(sign).exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_micros(100));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert_done_or_not_done(&desk, sign);
    }
}

#[test]
fn a_correction_that_names_only_a_reminder_stops_the_event() {
    let reminder = edited(&[("101/", "105/"), ("SUBJECT: ", "SUBJECT: REMINDER: ")]);
    let body = "The amount should read 69 cents per share.";
    let correction = later(107, "CORRECTION TO MARKET NOTICE 105/2021", body);
    desk(&[CLEAN, &reminder]).apply_waived("").exits(0);
    desk(&[CLEAN, &reminder, &correction])
        .apply_waived("")
        .exits(2)
        .complains("2021-107 may change it");
}

#[test]
fn a_late_notice_is_booked_alone() {
    let desk = desk(&[CLEAN]);
    let alone = format!("{APPLY} --skip-applied 2021-101");
    desk.run(&alone).exits(2).complains("cannot be skipped");
    desk.run(APPLY).exits(0);
    desk.put("in/1.txt", other_share(&[])).run("ingest in");
    desk.run(APPLY).exits(2).complains("--amend");

    desk.run(&alone)
        .exits(0)
        .prints("2021-101 (EXA): it was applied");
    assert_eq!((desk.extra("EXA"), desk.extra("OTH")), (None, Some(10)));
    desk.run(&alone).exits(0).complains("this repeats the run");

    desk.run(&format!("{APPLY} --again"))
        .exits(0)
        .complains("is in these bookings again");
    assert_eq!(desk.extra("EXA"), Some(16));
}

#[test]
fn a_book_of_another_day_does_not_pass_for_the_ldts() {
    let dated = |day| format!("date,account,contract,quantity\n{day},A,17JUN21 EXA PHY,1000\n");
    let apply = |book: String| desk(&[CLEAN]).put("book.csv", book).run(APPLY);
    apply(dated("2021-05-12"))
        .exits(2)
        .complains("is after the LDT");
    apply(dated("2021-05-10"))
        .exits(0)
        .complains("is before the LDT");
    apply(format!("Positions at 12 May 2021\n{BOOK}"))
        .exits(0)
        .complains("title has the date 2021-05-12");
    for day in ["11/05/2021", "05/11/2021"] {
        assert!(!apply(dated(day)).exits(0).stderr.contains("LDT"));
    }
}

#[test]
fn every_refusal_says_once_that_nothing_was_written() {
    let desk = desk(&[CLEAN]);
    desk.put(
        "bad.csv",
        "account,contract,quantity\nA,17JUN21 EXA PHY,1.5\n",
    );
    for command in [
        APPLY.replace("book.csv", "bad.csv"),
        APPLY.replace("book.csv", "absent.csv"),
        APPLY.replace("prices.csv", "bad.csv"),
        format!("{APPLY} --store absent"),
        format!("{APPLY} --closures absent"),
    ] {
        let said = desk.run(&command).exits(2).stderr;
        assert_eq!(said.matches("nothing was written").count(), 1, "{said}");
    }
}

#[test]
fn a_reminder_whose_sentences_are_not_accounted_for_needs_a_person() {
    let body = "Members are reminded of notice 101/2021. Our friends in Pretoria are slow.";
    let desk = desk(&[CLEAN, &later(105, "THIS WEEK AT THE DESK", body)]);
    desk.run(APPLY).exits(2).complains("repeated by 2021-105");
    desk.run(&format!("confirm 2021-101 {SIGNED}")).exits(0);
    desk.run(APPLY).exits(0);
}

#[cfg(unix)]
#[test]
fn the_output_folder_is_kept_with_its_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    let desk = desk(&[CLEAN]);
    fs::create_dir(desk.path("out")).unwrap();
    fs::set_permissions(desk.path("out"), fs::Permissions::from_mode(0o2750)).unwrap();
    let folder = || {
        desk.path("out")
            .metadata()
            .map(|it| (it.ino(), it.mode()))
            .unwrap()
    };
    let before = folder();
    desk.run(APPLY).exits(0);
    desk.put("book.csv", BOOK.replace("1000", "2000"));
    desk.run(&format!("{APPLY} --amend"))
        .exits(0)
        .complains("out.earlier-1");
    assert_eq!(folder(), before);
}

#[test]
fn runs_from_two_stores_into_one_folder_both_keep_their_results() {
    let desk = desk(&[CLEAN]);
    desk.put("second.csv", BOOK.replace("1000", "2000"))
        .run("ingest in --store other");
    let second = APPLY.replace("book.csv", "second.csv") + " --store other";
    std::thread::scope(|scope| {
        [APPLY, &second]
            .map(|run| scope.spawn(|| drop(desk.run(run).exits(0))))
            .map(drop)
    });
    assert_eq!(
        [desk.names("out"), desk.names("out.earlier-1")],
        [RESULTS; 2]
    );
    assert_eq!(
        desk.net(&["out", "out.earlier-1"])["A 17JUN21 EXA PHY"],
        16 + 31
    );
}

/// Fails each call that writes or renames, in turn, as a full disk or a file that is open in Excel would.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn a_failure_at_any_point_leaves_the_results_all_old_or_says_that_the_run_is_booked() {
    let mut outcomes = std::collections::BTreeSet::new();
    for fault in ["/^rename:error=EACCES", "fsync:error=ENOSPC"] {
        for nth in 1..=20 {
            let desk = desk(&[CLEAN]);
            desk.run(APPLY).exits(0);
            let old = contents(&desk.path("out"));
            let mut strace = std::process::Command::new("strace");
            desk.put("book.csv", BOOK.replace("1000", "2000"));
            strace.args([
                "-f",
                "-o",
                "/dev/null",
                "-e",
                &format!("inject={fault}:when={nth}"),
            ]);
            strace
                .arg(env!("CARGO_BIN_EXE_jse-notices"))
                .args(APPLY.split(' '))
                .arg("--amend");
            let run = crate::support::Run::of(strace.current_dir(desk.path("")), b"");
            let is_booked = desk.history().len() == 2;
            match run.code {
                Some(0) => assert!(is_booked && desk.extra("EXA") == Some(15), "{run:?}"),
                _ if is_booked => assert!(run.stderr.contains("is booked, but"), "{run:?}"),
                _ => assert!(
                    contents(&desk.path("out")) == old
                        && run.stderr.contains("nothing was written"),
                    "{run:?}"
                ),
            }
            desk.run("verify").exits(0);
            outcomes.insert((run.code, is_booked));
        }
    }
    assert_eq!(outcomes.len(), 3);
}
