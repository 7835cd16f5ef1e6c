//! A person's terms stand beside the record, settle what they speak of, and lapse when the notice changes.

use crate::support::evening::{APPLY, SIGNED, desk, later, other_share};
use crate::support::{CLEAN, edit, edited, fifty_cents};

fn correction(serial: u32, cents: u32) -> String {
    let body = format!("The amount should read {cents} cents per share.");
    later(serial, "CORRECTION TO MARKET NOTICE 101/2021", &body)
}

#[test]
fn a_disputed_amount_is_settled_everywhere_and_the_record_is_untouched() {
    let desk = desk(&[&edited(&[("40 cents", "50 cents")])]);
    let record = desk.get("events/2021-101.yaml");
    desk.run(APPLY).exits(2).complains("in dispute");
    let shown = "special dividend 0.50; reason: Checked";
    desk.confirm("101/2021 --special 0.50").prints(shown);
    assert_eq!(desk.get("events/2021-101.yaml"), record);

    desk.run("list").prints("confirmed by Ops").prints(shown);
    let listed = desk.run("list --format jsonl").records();
    assert_eq!(listed[0]["confirmations"][0]["by"], "Ops");
    assert_eq!(
        listed[0]["events"][0]["action"]["disputed"][0],
        "special_dividend"
    );
    desk.run("report in --output page.html");
    assert!(desk.get("page.html").contains(shown));
    desk.run("factors in/0.txt --close 26.50")
        .exits(0)
        .prints("25.40")
        .complains(shown);
    desk.run(APPLY).exits(0).prints(shown);
    assert_eq!(desk.extra("EXA"), Some(20));
    assert_eq!(
        desk.yaml("out/run.yaml")["events"][0]["confirmations"][0]["reason"],
        "Checked"
    );
}

#[test]
fn it_lapses_when_the_terms_change_and_not_when_the_file_moves() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --special 0.90")
        .prints("0.90 (notice: 0.40)");
    std::fs::rename(desk.path("in/0.txt"), desk.path("in/a.txt")).unwrap();
    desk.run("ingest in");
    assert!(!desk.run("list").prints("0.90").stdout.contains("lapsed"));
    desk.put("in/a.txt", fifty_cents("101/2021"))
        .run("ingest in")
        .prints("has lapsed");
    desk.run("list").complains("has lapsed");
    desk.run(APPLY).exits(0).complains("has lapsed");
    assert_eq!(desk.extra("EXA"), Some(20));
}

#[test]
fn an_incomplete_notice_is_made_whole_in_steps_and_lapses_on_any_edit() {
    let foreign = edited(&[("40 cents", "US 3 cents"), ("60 cents", "US 4 cents")]);
    let desk = desk(&[&foreign]);
    desk.confirm("2021-101 --special 0.50")
        .complains("still needs --cash");
    desk.apply_waived("")
        .exits(2)
        .complains("confirm 2021-101 --cash RAND");
    desk.confirm("2021-101 --cash 0.60");
    desk.run("list").prints("2021-101   EXA");
    desk.apply_waived("").exits(0);
    assert_eq!(desk.extra("EXA"), Some(20));

    desk.put("in/0.txt", edit(&foreign, &[("US 3", "US 9")]))
        .run("ingest in");
    desk.apply_waived("").exits(2).complains("has lapsed");
}

#[test]
fn a_manual_action_is_applied_by_its_factors_and_needs_no_close() {
    let split = later(
        102,
        "TREATMENT OF EXAMPLE HOLDINGS LIMITED (EXA) CORPORATE ACTION - SHARE SPLIT",
        "The last day to trade is 11 May 2021, and the ex-date is 12 May 2021.",
    );
    let desk = desk(&[&split]);
    desk.put("prices.csv", "code,close\n");
    desk.run(&format!(
        "confirm 2021-102 --position-factor 3/2 --strike-factor 1.5 {SIGNED}"
    ))
    .exits(2)
    .complains("upside down");
    desk.confirm("2021-102 --position-factor 3/2 --strike-factor 2/3");
    desk.run("factors 2021-102 --close 10")
        .exits(2)
        .complains("manual treatment");
    desk.apply_waived("").exits(0);
    assert_eq!(desk.extra("EXA"), Some(500));
    assert!(desk.get("out/bookings.csv").contains("19.84,reopen,-150"));
}

#[test]
fn it_lifts_the_doubt_that_it_saw_and_no_later_one() {
    let desk = desk(&[CLEAN, &correction(105, 50)]);
    desk.apply_waived("")
        .exits(2)
        .complains("2021-105 may change it");
    desk.confirm("2021-101 --special 0.50")
        .prints("in view of 2021-105");
    desk.apply_waived("").exits(0);
    assert_eq!(desk.extra("EXA"), Some(20));

    for (file, notice) in [
        ("in/2.txt", correction(106, 55)),
        ("in/1.txt", correction(105, 55)),
    ] {
        desk.put(file, notice).run("ingest in");
        desk.apply_waived("--again")
            .exits(2)
            .complains("may change it");
        desk.confirm("2021-101");
        desk.apply_waived("").exits(0);
    }
}

#[test]
fn a_correction_that_moves_the_date_stops_the_new_evening_too() {
    let body = "The EXA ex-date has been moved to 19 May 2021.";
    let desk = desk(&[CLEAN, &later(105, "EXA TIMETABLE CHANGE", body)]);
    let next_week = format!("{} --waivers waivers.yaml", APPLY.replace("05-11", "05-18"));
    desk.waive_all()
        .run(&next_week)
        .exits(2)
        .complains("2021-105 may change it");
    desk.confirm("2021-101")
        .complains("2021-105 states 2021-05-19");
    desk.confirm("2021-101 --ex-date 2021-05-19")
        .prints("LDT 2021-05-18 (notice: 2021-05-11)");
    desk.run(APPLY).exits(0).prints("Nothing is due");
    desk.run(&next_week).exits(0);
    assert!(desk.get("out/bookings.csv").contains("\n2021-05-19,"));
}

#[test]
fn setting_a_correction_aside_does_not_release_or_drop_its_event() {
    let desk = desk(&[
        CLEAN,
        &edited(&[("101/", "105/"), ("40 cents", "US 3 cents")]),
    ]);
    desk.confirm("2021-105 --no-adjustment");
    desk.apply_waived("").exits(2).complains("2021-101 (EXA)");
    desk.confirm("2021-105 --special 0.50");
    desk.apply_waived("")
        .exits(0)
        .prints("superseded by 2021-105");
    assert_eq!(desk.extra("EXA"), Some(20));
}

#[test]
fn it_lifts_no_hold_and_no_replacement() {
    let held = edited(&[(
        "Every contract",
        "This notice has been withdrawn. Every contract",
    )]);
    let desk = desk(&[&held, &other_share(&[])]);
    desk.confirm("2021-101 --special 0.40");
    desk.run(APPLY).exits(2).complains("on hold");
    desk.confirm("2021-101 --no-adjustment");
    desk.confirm("2021-102 --special 0.90");
    desk.put("in/2.txt", other_share(&[("102/", "103/")]))
        .run("ingest in");
    desk.run(APPLY).exits(0);
    assert_eq!((desk.extra("EXA"), desk.extra("OTH")), (None, Some(10)));
    desk.run(&format!("confirm 2021-102 --special 0.90 {SIGNED}"))
        .exits(2)
        .complains("superseded by 2021-103");
}

#[test]
fn dates_that_are_confirmed_must_fit_the_calendar_too() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --ldt 2021-05-11 --ex-date 2021-05-15")
        .complains("a Saturday");
    desk.run(APPLY).exits(2).complains("a Saturday");
}

#[test]
fn what_makes_no_sense_is_refused_and_not_kept() {
    let desk = desk(&[CLEAN]);
    for (terms, complaint) in [
        ("2021-999 --special 1", "no such notice"),
        ("2021-101", "none was given"),
        ("2021-101 --special 0", "above zero"),
        ("2021-101 --cash -1", "negative"),
        ("2021-101 --underlying E=A", "not a share code"),
        (
            "2021-101 --ldt 2021-05-12 --ex-date 2021-05-11",
            "must come after",
        ),
        ("2021-101 --position-factor 2", "--strike-factor"),
        (
            "2021-101 --position-factor 0 --strike-factor 1/0",
            "--position-factor",
        ),
        (
            "2021-101 --position-factor 2 --strike-factor 0.5 --special 1",
            "cannot be used with",
        ),
    ] {
        desk.run(&format!("confirm {terms} {SIGNED}"))
            .exits(2)
            .complains(complaint);
    }
    desk.run("confirm 2021-101 --special 1 --by= --reason Checked")
        .exits(2)
        .complains("a name and a reason");
    assert_eq!(desk.names("events"), ["2021-101.yaml"]);
}

#[test]
fn an_event_that_was_set_aside_comes_back_with_a_later_notice() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --no-adjustment");
    let body = "The EXA ex-date has been moved to 19 May 2021.";
    desk.put("in/1.txt", later(105, "EXA TIMETABLE CHANGE", body))
        .run("ingest in");
    let next_week = format!("{} --waivers waivers.yaml", APPLY.replace("05-11", "05-18"));
    desk.waive_all()
        .run(&next_week)
        .exits(2)
        .complains("2021-105 may change it");
    desk.confirm("2021-101 --ldt 2021-05-18");
    desk.run(&next_week).exits(0);
    assert_eq!(desk.extra("EXA"), Some(16));
}

#[test]
fn a_reminder_of_the_overruled_terms_puts_the_event_in_doubt() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --special 0.50");
    let reminder = edited(&[("101/", "105/"), ("SUBJECT: ", "SUBJECT: REMINDER: ")]);
    desk.put("in/1.txt", reminder).run("ingest in");
    desk.apply_waived("")
        .exits(2)
        .complains("2021-105 may change it");
    desk.confirm("2021-101");
    desk.apply_waived("").exits(0);
    assert_eq!(desk.extra("EXA"), Some(20));
}

#[test]
fn each_share_of_one_notice_can_have_its_own_terms() {
    let subject = "NAME CHANGE - Example Fund (EXA) and Other Fund (OTH) - 12 May 2021";
    let desk = desk(&[&later(
        102,
        subject,
        "The funds are renamed.\n17JUN21 EXA PHY\n17JUN21 OTH PHY",
    )]);
    desk.run(&format!("confirm 2021-102 --underlying ZED {SIGNED}"))
        .exits(2)
        .complains("EXA and OTH");
    desk.confirm("2021-102 --underlying exa --ldt 2021-05-11 --special 0.40 --cash 0.60");
    desk.apply_waived("").exits(2).complains("2021-102 (OTH)");
    desk.confirm(
        "2021-102 --underlying OTH --ldt 2021-05-11 --position-factor 2 --strike-factor 0.5",
    );
    desk.run("factors 2021-102 --close 26.50")
        .exits(2)
        .complains("different terms");
    desk.apply_waived("").exits(0);
    assert_eq!(
        (desk.extra("EXA"), desk.extra("OTH")),
        (Some(16), Some(500))
    );
}

#[test]
fn an_amount_that_looks_like_cents_gets_a_warning() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --special 40")
        .complains("the notice has R0.40; if you meant cents");
    desk.confirm("2021-101 --cash 65")
        .complains("if you meant cents");
    assert!(
        !desk
            .confirm("2021-101 --special 0.80 --cash 0")
            .stderr
            .contains("cents")
    );
}

#[test]
fn factors_shows_the_confirmed_dates() {
    let desk = desk(&[CLEAN]);
    desk.confirm("2021-101 --ldt 2021-05-18");
    desk.run("factors 2021-101 --close 26.50")
        .prints("2021-101: EXA, LDT 2021-05-18, ex-date 2021-05-19");
}

#[test]
fn a_record_whose_shares_go_ex_on_different_days_is_one_line() {
    let subject = "NAME CHANGE - Example Fund (AAA) and Other Fund (OTH) - 12 May 2021";
    let body = "The funds are renamed.\n17JUN21 AAA PHY\n17JUN21 OTH PHY";
    let desk = desk(&[CLEAN, &later(100, subject, body)]);
    desk.confirm("2021-100 --underlying OTH --ldt 2021-05-18 --ex-date 2021-05-19 --position-factor 2 --strike-factor 0.5");
    let listed = desk.run("list --format jsonl").records();
    let ids: Vec<_> = listed
        .iter()
        .map(|it| it["notice"]["id"].as_str())
        .collect();
    assert_eq!(ids, [Some("2021-100"), Some("2021-101")]);
}

#[test]
fn every_command_gives_a_confirmed_notice_the_same_standing_and_terms() {
    let desk = desk(&[CLEAN, &correction(105, 50)]);
    let page = |paths: &str| {
        desk.run(&format!("report {paths} --output page.html"));
        desk.get("page.html")
    };
    assert!(page("in/0.txt").contains("2021-105 may change it"));

    desk.confirm("2021-101 --special 0.50");
    assert!(!page("in").contains("may change it"));
    let listed = &desk.run("list --format jsonl").records()[0];
    let amount = |events: &str| &listed[events][0]["action"]["special_dividend"];
    assert_eq!(listed["status"], "current");
    assert_eq!(
        (amount("events"), amount("effective_events")),
        (&"0.40".into(), &"0.50".into())
    );
    desk.run("list --format csv")
        .prints(",0.50,0.60,")
        .prints("current");
}
