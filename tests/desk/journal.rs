//! The journal: who did what, a second pair of eyes, and a damaged store that never books.

use std::fs;

use crate::support::evening::{APPLY, BOOK, SIGNED, desk};
use crate::support::{CLEAN, Desk, contents, edited, project};

const JOURNAL: &str = "events/journal.jsonl";
const REPAIR: &str = "repair --by Ops --reason Synced";

fn with_a_pencil() -> String {
    edited(&[(
        "Every contract",
        "Members should bring a pencil. They should bring a hat. Every contract",
    )])
}

fn finding_ids(desk: &Desk) -> Vec<String> {
    let findings = desk.run("check in --format json").json();
    let findings = findings.as_array().unwrap().iter();
    findings
        .map(|it| it["id"].as_str().unwrap().to_owned())
        .collect()
}

/// With two confirmations and a run in its journal, and another book at hand.
fn booked() -> Desk {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --special 0.90");
    desk.confirm("2021-101 --special 0.95");
    desk.run(APPLY).exits(0);
    desk.put("book.csv", BOOK.replace("1000", "2000"));
    desk
}

#[test]
fn every_decision_and_run_is_in_it_with_who_and_why_and_it_is_only_added_to() {
    let desk = desk(&[&with_a_pencil()]);
    let ids = finding_ids(&desk);
    desk.confirm("2021-101 --special 0.45");
    let start = desk.get(JOURNAL);
    desk.run(&format!("waive 2021-101 --finding nosuch {SIGNED}"))
        .exits(2)
        .complains("nosuch");
    desk.run(&format!("waive 2021-101 --finding {} {SIGNED}", ids[0]))
        .exits(0);
    let refused = desk.run(APPLY).exits(2).complains("bring a hat");
    assert!(!refused.stderr.contains("pencil"));
    desk.run(&format!(
        "waive 2021-101 --finding {} --any-notice {SIGNED}",
        ids[1]
    ))
    .exits(0);
    desk.run("check in --fail-on warning")
        .exits(0)
        .prints("2 waived");
    crate::support::Run::of(desk.command(APPLY).env("USER", "desk1"), b"").exits(0);

    assert!(desk.get(JOURNAL).starts_with(&start));
    let history = desk.history();
    assert_eq!(
        Vec::from_iter(history.iter().map(|it| &it["kind"])),
        ["confirm", "waive", "waive", "apply"]
    );
    assert_eq!(
        ["by", "reason", "notice"].map(|it| &history[0][it]),
        ["Ops", "Checked", "2021-101"]
    );
    assert_eq!(
        ["user", "book", "ldt"].map(|it| &history[3][it]),
        ["desk1", "main", "2021-05-11"]
    );
    assert_eq!(desk.run("history 2021-101").stdout.lines().count(), 4);
}

#[test]
fn under_four_eyes_nothing_counts_until_another_person_approves() {
    let desk = desk(&[&with_a_pencil()]);
    desk.put("events/settings.yaml", "four_eyes: true\n");
    desk.apply_waived("").exits(2).complains("do not count");
    desk.run("adjust 2021-101 --close 26.50 --special 0.90 --positions book.csv")
        .exits(2)
        .complains("four eyes");

    desk.run(&format!("waive --from waivers.yaml {SIGNED}"))
        .exits(0)
        .prints("must approve");
    let waiver = desk.last_id();
    for same in ["OPS", "o.p.s", "compliance"] {
        desk.run(&format!("approve {waiver} --by {same}"))
            .exits(2)
            .complains("another person");
    }
    desk.put("events/settings.yaml", "four_eyes: false\n")
        .run(APPLY)
        .exits(2);
    desk.put("events/settings.yaml", "four_eyes: true\n");
    desk.run(&format!("approve {waiver} --by Risk")).exits(0);
    desk.run(&format!("approve {waiver} --by Audit"))
        .exits(2)
        .complains("already");

    desk.confirm("2021-101 --special 0.90");
    let terms = desk.last_id();
    desk.run(&format!("{APPLY} --by Ops"))
        .exits(0)
        .complains("not approved yet");
    assert_eq!(desk.extra("EXA"), Some(16));
    let run = desk.last_id();
    desk.run(&format!("reject {terms} {SIGNED}")).exits(0);
    desk.run(&format!("approve {terms} --by Risk")).exits(2);
    assert_eq!(desk.states("2021-05-11"), ["to-approve", "applied"]);
    desk.run(&format!("approve {run} --by ops")).exits(2);
    desk.run(&format!("approve {run} --by Risk")).exits(0);
    assert_eq!(desk.states("2021-05-11"), ["applied"]);
}

#[test]
fn a_confirmation_file_is_no_way_round_four_eyes() {
    let (desk, elsewhere) = (desk(&[CLEAN]), desk(&[CLEAN]));
    desk.put("events/settings.yaml", "four_eyes: true\n");
    elsewhere.confirm("2021-101 --special 0.90");
    let name = "events/confirmations/2021-101.yaml";
    desk.put(
        name,
        elsewhere.get(name).replace("is_in_journal: true\n", ""),
    );
    desk.run(APPLY).exits(0);
    assert_eq!(desk.extra("EXA"), Some(16));
}

#[test]
fn no_file_of_the_journal_can_be_cut_lost_changed_or_doubled_unseen() {
    let sound = booked();
    let mut files = contents(&sound.path("events"));
    files.retain(|(name, _)| !name.starts_with(['k', '2']));
    assert_eq!(files.len(), 4);
    for (name, bytes) in &files {
        let (path, text) = (format!("events/{name}"), String::from_utf8_lossy(bytes));
        let last_line = text.trim_end().rfind('\n').map_or(0, |at| at + 1);
        let twin = path.replacen('.', "_conflict-1.", 1);
        for (at, damaged) in [
            (&path, None),
            (&path, Some(text[..last_line].to_owned())),
            (&path, Some(text[..text.len() / 2].to_owned())),
            (
                &path,
                Some(text.replace("0.95", "0.99").replace(":3,", ":4,")),
            ),
            (&twin, Some(text.to_string())),
        ] {
            match &damaged {
                Some(text) => drop(sound.put(at, text)),
                None => fs::remove_file(sound.path(at)).unwrap(),
            }
            for command in [
                &format!("{APPLY} --again"),
                "adjust 2021-101 --close 26.50 --positions book.csv",
            ] {
                sound.run(command).exits(2).complains("repair");
            }
            sound.run("verify").exits(1);
            let _ = fs::remove_file(sound.path(&twin));
            sound.put(&path, bytes);
        }
    }
    sound.run("verify").exits(0);
}

#[test]
fn a_journal_that_is_put_back_or_lost_whole_is_seen_and_repaired_from_the_copies() {
    for is_lost in [true, false] {
        let desk = desk(&[CLEAN]);
        desk.confirm("2021-101 --special 0.90");
        let saved = [JOURNAL, "events/journal.head"].map(|name| (name, desk.get(name)));
        desk.confirm("2021-101 --special 0.95");
        desk.run(APPLY).exits(0);
        for (name, text) in saved {
            desk.put(name, text);
            if is_lost {
                fs::remove_file(desk.path(name)).unwrap();
            }
        }
        desk.run(APPLY).exits(2).complains("the journal has lost");
        assert_eq!(desk.today("2021-05-11")[0]["next"], "jse-notices verify");
        desk.run(REPAIR).exits(0);
        desk.run(APPLY).exits(0).complains("this repeats the run");
        desk.run("verify").exits(0);
        desk.run(REPAIR).exits(2).complains("needs no repair");
    }
}

#[test]
fn a_fork_is_joined_and_an_evening_booked_on_both_sides_is_to_amend() {
    let (ours, theirs) = (desk(&[CLEAN]), desk(&[CLEAN]));
    ours.run(APPLY).exits(0);
    theirs
        .put("book.csv", BOOK.replace("1000", "2000"))
        .run(APPLY)
        .exits(0);
    for (name, bytes) in contents(&theirs.path("events")) {
        ours.put(
            &format!("events/{}", name.replace("journal", "journal (conflict)")),
            bytes,
        );
    }
    ours.put("theirs/bookings.csv", theirs.get("out/bookings.csv"));
    ours.run(APPLY)
        .exits(2)
        .complains("journal (conflict).jsonl");
    ours.run(REPAIR).exits(0);
    assert_eq!(ours.states("2021-05-11"), ["to-amend", "to-amend"]);
    ours.run("apply --ldt 2021-05-11 --amend --positions book.csv --output fix")
        .exits(0);
    assert_eq!(ours.net(&["out", "theirs", "fix"]), ours.net(&["out"]));
    assert!(
        ours.names("events/history")
            .iter()
            .any(|it| it.starts_with("journal (conflict)"))
    );
}

#[test]
fn a_line_that_was_never_finished_does_not_count_and_is_no_damage() {
    let desk = booked();
    let whole = desk.get(JOURNAL);
    desk.put(JOURNAL, format!("{whole}{}", &whole[..100]));
    desk.run("verify").exits(0);
    desk.confirm("2021-101 --special 0.96");
    assert_eq!(desk.history().len(), 4);
}

#[test]
fn verify_sees_a_changed_record_and_a_changed_kept_file() {
    let desk = booked();
    let record = desk.get("events/2021-101.yaml");
    desk.put(
        "events/2021-101.yaml",
        record.replace("cash_dividend: '0.60'", "cash_dividend: '0.61'"),
    );
    desk.run("verify")
        .exits(1)
        .prints("cash_dividend: 0.61 -> 0.60");
    desk.put("events/2021-101.yaml", record);
    for (name, bytes) in contents(&desk.path("events/kept")) {
        let path = format!("events/kept/{name}");
        desk.put(&path, "other")
            .run("verify")
            .exits(1)
            .prints(&name[11..]);
        desk.put(&path, bytes);
    }
}

#[cfg(unix)]
#[test]
fn kept_books_are_no_more_widely_readable_than_the_store() {
    use std::os::unix::fs::PermissionsExt;
    let desk = desk(&[CLEAN]);
    fs::set_permissions(desk.path("events"), fs::Permissions::from_mode(0o750)).unwrap();
    desk.run(APPLY).exits(0);
    for entry in walkdir::WalkDir::new(desk.path("events/kept")) {
        assert_eq!(
            entry
                .unwrap()
                .path()
                .metadata()
                .unwrap()
                .permissions()
                .mode()
                & 0o027,
            0
        );
    }
}

#[test]
fn people_who_decide_at_once_lose_nothing() {
    let desk = desk(&[CLEAN]);
    std::thread::scope(|scope| {
        for cents in 41..47 {
            let desk = &desk;
            scope.spawn(move || desk.confirm(&format!("2021-101 --special 0.{cents}")));
            scope.spawn(|| desk.run("verify").exits(0));
        }
    });
    assert_eq!(desk.history().len(), 6);
}

#[test]
fn an_earlier_releases_confirmations_and_run_are_in_it_and_can_be_corrected() {
    let desk = Desk::new();
    for (name, bytes) in contents(&project("tests/fixtures/releases/0.2.0")) {
        desk.put(&name, bytes);
    }
    let before = desk.history();
    assert_eq!(before.len(), 6);
    let (run, copy) = (
        "events/runs/2024-05-28.2ed3e5af5930.yaml",
        "events/confirmations/2024-904.yaml",
    );
    let text = desk.get(run);
    let void = format!("void --ldt 2024-05-28 --output undo {SIGNED}");
    desk.put(run, &text[..text.find("- notice: 2024-904").unwrap()])
        .run(&void)
        .exits(2)
        .complains("cut or changed");
    desk.put(run, text)
        .put(&copy.replace(".yaml", "_conflict-1.yaml"), desk.get(copy));
    desk.run(&void).exits(2).complains("_conflict-1");
    fs::remove_file(desk.path(&copy.replace(".yaml", "_conflict-1.yaml"))).unwrap();

    desk.run(&void).exits(0);
    assert_eq!(desk.net(&["undo"])["A-100 20JUN24 SMX PHY"], -10);
    assert_eq!(desk.history()[..6], before);
    fs::remove_file(desk.path(run)).unwrap();
    desk.run("verify").exits(1).prints("is missing");
}

#[test]
fn a_record_that_is_renamed_or_edited_never_books_and_one_that_has_gone_is_named() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --cash 0.50");
    let (path, twin) = ("events/2021-101.yaml", "events/2021-101.yaml.conflict1");
    let record = desk.get(path);
    fs::rename(desk.path(path), desk.path(twin)).unwrap();
    desk.run(APPLY).exits(2).complains(twin);
    fs::remove_file(desk.path(twin)).unwrap();
    desk.run(APPLY).complains("its record is missing");
    desk.run("verify").exits(1);
    desk.put(
        path,
        record.replace("special_dividend: '0.40'", "special_dividend: '0.50'"),
    );
    desk.run(APPLY)
        .exits(2)
        .complains("special_dividend: 0.50 -> 0.40");
    desk.run("ingest in");
    desk.run(APPLY).exits(0);
}

#[test]
fn an_earlier_releases_confirmation_that_is_cut_within_an_entry_is_damage() {
    for notice in ["2021-110", "2024-904"] {
        let (desk, name) = (
            desk(&[CLEAN]),
            format!("events/confirmations/{notice}.yaml"),
        );
        let text =
            fs::read_to_string(project(&format!("tests/fixtures/releases/0.2.0/{name}"))).unwrap();
        for (end, _) in text.trim_end().match_indices('\n') {
            desk.put(&name, &text[..=end])
                .run(APPLY)
                .exits(2)
                .complains(&name);
        }
    }
}

#[test]
fn an_approval_from_the_makers_login_is_refused_under_that_name_and_marked_under_another() {
    let desk = desk(&[CLEAN]);
    let as_desk1 =
        |words: &str| crate::support::Run::of(desk.command(words).env("USER", "desk1"), b"");
    desk.put("events/settings.yaml", "four_eyes: true\n");
    as_desk1(&format!("confirm 2021-101 --special 0.90 {SIGNED}")).exits(0);
    let approve = format!("approve {} --by", desk.last_id());
    assert!(
        desk.today("2021-05-11")
            .iter()
            .all(|it| it["next"] == format!("jse-notices {approve} NAME"))
    );
    as_desk1(&format!("{approve} Desk1")).exits(2);
    as_desk1(&format!("{approve} Risk"))
        .exits(0)
        .complains("the login desk1");
    desk.run("history").prints("[from the same login]");
}
