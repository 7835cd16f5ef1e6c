//! A later notice is tied to an event by its number, share code or company name, and either leaves it standing or not.

use jse_notices::{Outcome, Rule};
use serde_json::Value;

use crate::support::{CLEAN, Desk, edit, edited, fifty_cents, notice_about, read, serious};

fn later(subject: &str, body: &str) -> String {
    edit(
        &notice_about(subject, body),
        &[
            ("Number: 101/", "Number: 105/"),
            ("Date: 7 May", "Date: 10 May"),
        ],
    )
}

/// The clean notice under a new number, a week later.
fn moved(text: &str) -> String {
    edit(
        text,
        &[
            ("12 May", "19 May"),
            ("12 MAY", "19 MAY"),
            ("11 May", "18 May"),
        ],
    )
    .replace("101/", "105/")
}

fn desk_with(later: &str) -> Desk {
    let desk = Desk::new();
    desk.put("a", CLEAN).put("b", later).put(
        "book.csv",
        "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
    );
    desk.run("ingest a b");
    desk
}

fn stored(desk: &Desk, id: &str) -> Value {
    let records = desk.run("list --all --format jsonl").records();
    records
        .into_iter()
        .find(|record| record["notice"]["id"] == id)
        .unwrap()
}

const ADJUST: &str = "adjust 2021-101 --close 26.50 --positions book.csv --output out.csv";

#[test]
fn a_change_in_any_of_these_forms_stops_the_event() {
    for (subject, body) in [
        (
            "EXA TIMETABLE CHANGE",
            "The EXA ex-date has been moved to 19 May 2021.",
        ),
        (
            "EXAMPLE HOLDINGS - DIVIDEND POSTPONED",
            "No adjustment will be made on 12 May 2021.",
        ),
        (
            "TO ALL DESKS",
            "Example Holdings has called off its special dividend.",
        ),
        (
            "CORRECTION TO MARKET NOTICE 101",
            "The amount should read 69 cents per share.",
        ),
        (
            "UPDATE",
            "The adjustment in MN #101 will now take place a week later.",
        ),
        (
            "TO ALL DESKS",
            "Contrary to notice 2021/101, CFD positions stay as they are.",
        ),
        (
            "TO ALL DESKS",
            "Notices 99, 101 and 102 of 2021 need a second look.",
        ),
        (
            "CONTRACT UPDATE",
            "17JUN21 EXA PHY will be left out of the adjustment.",
        ),
        (
            "TO ALL DESKS",
            "Please take no action on notice 101 of 2021.",
        ),
        (
            "EXAMPLE HOLDINGS LIMITED (EXA)",
            "The special dividend now awaits the Reserve Bank's approval.",
        ),
        (
            "REMINDER: EXA SPECIAL DIVIDEND",
            "Members are reminded that the last day to trade is 18 May 2021.",
        ),
        (
            "REMINDER: EXA SPECIAL DIVIDEND",
            "Members are reminded that the special dividend is 45 cents per share.",
        ),
        (
            "UPDATE TO NOTICE 101/2021",
            "Holders get 69 cents, not 40 cents. All other terms are unchanged.",
        ),
        (
            "EXAMPLE HOLDINGS LIMITED (EXA) SPECIAL DIVIDEND",
            "The whole thing is off.",
        ),
    ] {
        let desk = desk_with(&later(subject, body));
        assert_eq!(
            stored(&desk, "2021-101")["status"],
            "in-doubt",
            "{subject}: {body}"
        );
        desk.run(ADJUST)
            .exits(2)
            .complains("2021-105 may change it");
    }
}

#[test]
fn reminders_denials_and_other_business_leave_it_standing() {
    for (subject, body) in [
        (
            "REMINDER: EXA SPECIAL DIVIDEND",
            "Members are reminded that the last day to trade is 11 May 2021.",
        ),
        (
            "REMINDER - EXAMPLE HOLDINGS LIMITED (EXA) SPECIAL DIVIDEND",
            "The special dividend of 40 cents per share goes ex on 12 May 2021. See notice 101/2021.",
        ),
        (
            "PRESS REPORTS",
            "Market Notice 101/2021 has not been withdrawn or amended.",
        ),
        (
            "EXAMPLE HOLDINGS LIMITED (EXA)",
            "The special dividend has not been cancelled, and the adjustment will go ahead as announced.",
        ),
        (
            "NEW DIVIDEND FUTURE ON EXAMPLE HOLDINGS LIMITED (EXA)",
            "It is listed from Monday. Any special dividend is left out of its price.",
        ),
        (
            "EXAMPLE MINING - DIVIDEND POSTPONED",
            "The Example Mining ex-date has been moved to 19 May 2021.",
        ),
        ("TRADING HOURS", "The market opens late on 12 May 2021."),
    ] {
        let desk = desk_with(&later(subject, body));
        assert_eq!(
            stored(&desk, "2021-101")["status"],
            "current",
            "{subject}: {body}"
        );
        desk.run(ADJUST).exits(0);
    }
}

#[test]
fn a_whole_notice_with_other_dates_never_leaves_both_current() {
    assert_eq!(
        stored(&desk_with(&moved(CLEAN)), "2021-101")["superseded_by"],
        "2021-105"
    );
    let other_amount = moved(&fifty_cents("105/2021"));
    assert_eq!(
        stored(&desk_with(&other_amount), "2021-101")["status"],
        "in-doubt"
    );
    let revised = edit(&other_amount, &[("SUBJECT: ", "SUBJECT: REVISED: ")]);
    assert_eq!(
        stored(&desk_with(&revised), "2021-101")["status"],
        "superseded"
    );
}

#[test]
fn a_name_may_open_with_any_letter() {
    let desk = desk_with(&later(
        "ÉVORA ÖL - SPECIAL DIVIDEND POSTPONED",
        "Évora has called it off.",
    ));
    assert_eq!(stored(&desk, "2021-101")["status"], "current");
}

#[test]
fn next_years_dividend_is_another_event() {
    let next_year = edited(&[("2021", "2022"), ("7 May", "6 May")]);
    assert_eq!(
        stored(&desk_with(&next_year), "2021-101")["status"],
        "current"
    );
}

fn final_factors() -> String {
    edited(&[
        ("101/", "105/"),
        ("Date: 7 May", "Date: 11 May"),
        ("SUBJECT: ", "SUBJECT: FINAL FACTORS: "),
        (
            "Example: Suppose that the closing price on 11 May 2021 (LDT) is",
            "The official closing price on 11 May 2021 (LDT) was",
        ),
    ])
}

#[test]
fn the_final_factors_repeat_the_event_and_fix_its_close() {
    let desk = desk_with(&final_factors());
    assert_eq!(stored(&desk, "2021-101")["status"], "current");
    assert_eq!(stored(&desk, "2021-105")["repeats"], "2021-101");
    assert!(!desk.run(ADJUST).exits(0).stderr.contains("official close"));
    let warning = "the close 26.60 is not the official close of 26.50";
    desk.run(&ADJUST.replace("26.50", "26.60"))
        .exits(0)
        .complains(warning);
    desk.run("factors b --close 26.60")
        .exits(0)
        .complains(warning);
    desk.run(&ADJUST.replace("101", "105"))
        .exits(2)
        .complains("a repeat of 2021-101");
}

#[test]
fn the_final_factors_are_checked_like_an_example() {
    let next_morning = edit(&final_factors(), &[("Date: 11 May", "Date: 12 May")]);
    assert_eq!(serious(&read(&next_morning)), []);
    assert_eq!(
        serious(&read(edit(&next_morning, &[("1.015686", "1.015868")]))),
        [Rule::WrongResult]
    );
    let supposed = edited(&[("Date: 7 May", "Date: 11 May")]);
    assert_eq!(read(supposed).official_close, None);
}

#[test]
fn a_follow_up_is_accounted_for_and_other_business_is_not() {
    let record = read(later(
        "UPDATE TO NOTICE 101/2021",
        "The special dividend will be paid in gold.",
    ));
    assert_eq!(record.outcome, Outcome::OtherNotice);
    assert!(record.findings.iter().any(|finding| finding.rule == Rule::UnreadSentence && finding.message.contains("gold")));
    assert_eq!(
        read(later(
            "FEES FOR 2022",
            "This replaces notice 12/2020. Fees rise by a tenth."
        ))
        .findings,
        []
    );
}

#[test]
fn ingest_announces_a_change_once_in_either_order() {
    for (first, second) in [("a", "b"), ("b", "a")] {
        let desk = Desk::new();
        desk.put("a", CLEAN)
            .put("b", moved(CLEAN))
            .run(&format!("ingest {first}"));
        desk.run(&format!("ingest {second}"))
            .prints("2021-101 is superseded by 2021-105")
            .prints("1 needing attention: 2021-101");
        assert!(!desk.run("ingest a b").stdout.contains("attention"));
    }
}
