//! Closures and dates that a desk gives, held against stored notices.

use crate::support::{CLEAN, Desk, edited};

const ADJUST: &str = "adjust 2021-101 --close 26.50 --positions book.csv";

fn desk_with(notice: &str) -> Desk {
    let desk = Desk::new();
    desk.put("n.txt", notice)
        .put(
            "closed.csv",
            "Closures in 2021\nDay,Why\n12/05/2021,Elections\n",
        )
        .put(
            "book.csv",
            "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
        );
    desk
}

#[test]
fn a_closure_that_is_decreed_after_ingestion_stops_the_booking() {
    let desk = desk_with(CLEAN);
    desk.run("ingest n.txt").exits(0);
    desk.run(&format!("{ADJUST} --closures closed.csv"))
        .exits(2)
        .complains("the ex-date is 12 May 2021, when the exchange is closed: Elections");
    desk.run("list --closures closed.csv").prints("1 error");
    desk.run(&format!(
        "{ADJUST} --closures closed.csv --ex-date 2021-05-13"
    ))
    .exits(0);
}

#[test]
fn a_closure_that_explains_a_stored_gap_clears_it() {
    let desk = desk_with(&edited(&[("12 May", "13 May"), ("12 MAY", "13 MAY")]));
    desk.run("ingest n.txt").prints("calendar-conflict");
    desk.run(ADJUST).exits(2);
    desk.run(&format!("{ADJUST} --closures closed.csv"))
        .exits(0);

    desk.run("ingest n.txt --closures closed.csv");
    desk.run(ADJUST).exits(0);
}

#[test]
fn a_closure_that_was_known_at_ingestion_is_not_forgotten() {
    let desk = desk_with(CLEAN);
    desk.run("ingest n.txt --closures closed.csv");
    desk.run(ADJUST).exits(2).complains("Elections");
}

#[test]
fn an_ex_date_on_a_closed_day_gets_a_warning() {
    let desk = desk_with(CLEAN);
    desk.run("ingest n.txt");
    desk.run(&format!("{ADJUST} --ex-date 2021-05-15"))
        .exits(0)
        .complains(
            "warning: the ex-date given is 2021-05-15, when the exchange is closed: a Saturday",
        );
}

#[test]
fn a_waiver_may_be_dated_day_first() {
    let desk = desk_with(&edited(&[("strike is 29.76", "strike is 31.00")]));
    let check = |date: &str| {
        let waiver = format!(
            "- {{notice: 101/2021, rule: strike-mismatch, found: 31.00, reason: A typo, reviewer: Ops, date: {date}}}"
        );
        desk.put("w.yaml", waiver)
            .run("check n.txt --waivers w.yaml")
    };
    check("25/01/2026").exits(0);
    check("5 January 2026").exits(0);
    check("01/25/2026").exits(2).complains("has no date");
}

#[test]
fn no_output_replaces_the_closures() {
    let desk = desk_with(CLEAN);
    desk.put("out/bookings.csv", "2031-05-14")
        .put("prices.csv", "code,close\nEXA,26.50\n");
    desk.run("ingest n.txt").exits(0);
    for command in [
        &format!("{ADJUST} --output out/bookings.csv"),
        &format!("{ADJUST} --bookings out/bookings.csv"),
        "report n.txt --output out/bookings.csv",
        crate::support::evening::APPLY,
    ] {
        desk.run(&format!("{command} --closures ./out/bookings.csv"))
            .exits(2)
            .complains("would replace");
        assert_eq!(desk.get("out/bookings.csv"), "2031-05-14");
    }
}
