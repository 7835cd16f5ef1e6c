//! `today` and the settings.

use crate::support::evening::{APPLY, BOOK, desk, later, other_share};
use crate::support::{CLEAN, Desk, edited, fifty_cents};

#[test]
fn a_notice_is_ready_then_applied_or_missed_and_then_forgotten() {
    let desk = desk(&[CLEAN]);
    for (day, states) in [
        ("2021-05-07", &["ready"][..]),
        ("2021-05-11", &["ready"]),
        ("2021-05-12", &["missed"]),
        ("2021-08-01", &[]),
    ] {
        assert_eq!(desk.states(day), states, "{day}");
    }
    desk.run(APPLY).exits(0);
    assert_eq!(desk.states("2021-05-11"), ["applied"]);
    assert_eq!(desk.states("2021-05-12"), [""; 0]);
    desk.run("today --date 12/05/2021")
        .prints("Nothing needs doing on 2021-05-12");
    desk.put("in/1.txt", fifty_cents("105/2021"))
        .run("ingest in");
    assert_eq!(desk.states("2021-05-12"), ["to-amend"]);
    Desk::new().run("today").exits(0).prints("no store");
}

#[cfg(unix)]
#[test]
fn pasting_the_first_command_again_and_again_clears_the_desk() {
    let unread = other_share(&[(
        "Every contract",
        "Members should bring a pencil. Every contract",
    )]);
    let doubt = later(
        105,
        "CORRECTION TO MARKET NOTICE 101/2021",
        "A word was misspelt.",
    );
    let desk = desk(&[CLEAN, &unread, &doubt]);
    desk.put("in/it's a $scan.pdf", "%PDF-1.4 cut off")
        .run("ingest in --store st");
    desk.put("st/settings.yaml", "four_eyes: true\n");
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..20 {
        let items = desk
            .run("today --date 2021-05-11 --format json --store st")
            .json();
        let items = items.as_array().unwrap();
        let item = items
            .iter()
            .find(|it| it["state"] == "to-approve")
            .unwrap_or(&items[0]);
        seen.insert(item["state"].as_str().unwrap().to_owned());
        desk.paste(item["next"].as_str().unwrap()).exits(0);
        if item["state"] == "applied" {
            break;
        }
    }
    assert_eq!(
        Vec::from_iter(seen),
        ["applied", "blocked", "ready", "to-approve", "unsorted"]
    );
}

#[test]
fn the_settings_give_each_book_its_layout_and_a_flag_overrules_them() {
    let desk = Desk::new();
    desk.put("drop/a.txt", edited(&[]))
        .put("prices.csv", "code,Last,Bid\nEXA,26.50,26.40\n");
    desk.put("book.csv", BOOK.replace("quantity", "Zed"));
    desk.put(
        "events/settings.yaml",
        "inbox: ../drop\nstrike_rounding: down\nbooks:\n  main: {}\n  clients:\n    columns: {quantity: Zed}\nprices:\n  columns: {close: Last}\n",
    );
    desk.run("ingest").exits(0).prints("1 new");
    assert_eq!(desk.states("2021-05-11"), ["ready", "ready"]);
    desk.run(&format!("{APPLY} --book client"))
        .exits(2)
        .complains("did you mean `clients`");
    desk.run(&format!("{APPLY} --book clients --allocation each"))
        .exits(0);
    let settings = &desk.yaml("out/run.yaml")["settings"];
    assert_eq!(
        [&settings["allocation"], &settings["strike_rounding"]],
        ["each", "down"]
    );
    assert_eq!(desk.states("2021-05-11"), ["ready", "applied"]);
    desk.run("verify").exits(0).prints("Worked 1 run");

    let mut elsewhere = desk.command("list");
    elsewhere
        .current_dir(desk.path("drop"))
        .env("JSE_NOTICES_STORE", "../events");
    crate::support::Run::of(&mut elsewhere, b"")
        .exits(0)
        .prints("book clients");
}

#[test]
fn a_mistyped_setting_is_an_error_that_suggests_the_nearest() {
    for (name, text, complaint) in [
        (
            "settings.yaml",
            "four_eye: true",
            "did you mean `four_eyes`",
        ),
        (
            "settings.yaml",
            "books:\n  main:\n    colums: {}",
            "did you mean `columns`",
        ),
        (
            "settings.yaml",
            "allocation: poled",
            "did you mean `pooled`",
        ),
        (
            "settings.yml",
            "four_eyes: true",
            "only settings.yaml is read",
        ),
    ] {
        let desk = desk(&[CLEAN]);
        desk.put(&format!("events/{name}"), text);
        desk.run(APPLY).exits(2).complains(complaint);
    }
    desk(&[CLEAN])
        .put("events/settings.yaml", "# Nothing yet.\n")
        .run(APPLY)
        .exits(0);
}

#[test]
fn the_command_for_a_notice_in_doubt_follows_the_later_notice() {
    for (subject, body, flags) in [
        (
            "CORRECTION TO MARKET NOTICE 101/2021",
            "The amount should read 69 cents per share.",
            "--special RAND --cash RAND --by",
        ),
        (
            "EXA TIMETABLE CHANGE",
            "The EXA ex-date has been moved to 19 May 2021.",
            "--ex-date 2021-05-19 --by",
        ),
        (
            "EXA SPECIAL DIVIDEND POSTPONED",
            "New dates will follow.",
            "--no-adjustment --by",
        ),
    ] {
        let desk = desk(&[CLEAN, &later(105, subject, body)]);
        let items = desk.today("2021-05-11");
        let item = items.iter().find(|it| it["notice"] == "2021-101").unwrap();
        assert!(
            item["next"].as_str().unwrap().contains(flags)
                && item["why"].as_str().unwrap().contains(subject),
            "{item}"
        );
    }
}
