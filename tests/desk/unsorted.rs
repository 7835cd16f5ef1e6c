//! Every file is sorted, or shown to a person.

use crate::support::evening::{APPLY, SIGNED, desk, later};
use crate::support::files::mail;
use crate::support::{CLEAN, edited};

const ANNOUNCED: &str = "JSE share code: OTH\n\nThe board has declared a gross special dividend of 40 cents per share.\n\n\
                         Last day to trade cum dividend: Tuesday, 11 May 2021\n";

#[test]
fn a_file_that_cannot_be_read_stops_every_evening_until_it_is_dismissed() {
    let broken = b"%PDF-1.4 cut off".to_vec();
    for (name, bytes) in [
        ("cut.pdf", broken.clone()),
        ("scan.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".to_vec()),
        ("empty.pdf", Vec::new()),
        (
            "mail.eml",
            mail(&[
                ("text/plain", b"See attached."),
                ("application/pdf", &broken),
            ])
            .into_bytes(),
        ),
        ("unnumbered.txt", edited(&[("101/2021", "")]).into_bytes()),
    ] {
        let (desk, path) = (desk(&[CLEAN]), format!("in/{name}"));
        desk.put(&path, bytes)
            .run("ingest in")
            .prints(&format!("unsorted   {path}"));
        desk.run(APPLY).exits(2).complains(&path);
        desk.run(&APPLY.replace("05-11", "08-17"))
            .exits(2)
            .complains(&path);
        std::fs::remove_file(desk.path(&path)).unwrap();
        desk.run("ingest in");
        assert_eq!(desk.states("2021-05-11"), ["unsorted", "ready"], "{name}");
        desk.run(&format!("dismiss {path} {SIGNED}")).exits(0);
        desk.run(APPLY).exits(0);
    }
}

#[test]
fn a_dismissal_holds_for_those_bytes_and_a_file_that_is_read_needs_none() {
    let desk = desk(&[]);
    desk.put("in/a.pdf", "%PDF-1.4 cut off").run("ingest in");
    desk.run(&format!("dismiss in/a.pdf {SIGNED}")).exits(0);
    desk.put("in/copy.pdf", "%PDF-1.4 cut off").run("ingest in");
    desk.run(APPLY).exits(0).prints("Nothing is due");
    desk.put("in/a.pdf", "%PDF-1.4 cut off again")
        .run("ingest in");
    desk.run(APPLY).exits(2).complains("in/a.pdf");
    desk.put("in/a.pdf", CLEAN);
    desk.run(&format!("dismiss in/a.pdf {SIGNED}"))
        .exits(2)
        .complains("ingest it again");
    desk.run("ingest in");
    desk.run(APPLY).exits(0).prints("Applied 1 event");
}

#[test]
fn a_file_that_names_a_held_share_and_the_day_stops_it_whatever_its_wording() {
    for (text, stops) in [
        ("Hi all, OTH goes the way we feared on 12 May.", true),
        (
            "Re: 17JUN21 OTH PHY. Positions double after 11/05/2021.",
            true,
        ),
        ("Example Holdings has thought again about 2021-05-13.", true),
        ("OTH goes the way we feared on 12 August 2021.", false),
        ("ZED goes the way we feared on 12 May 2021.", false),
        (
            "Canteen menu for 11 May 2021: bobotie, and other things.",
            false,
        ),
    ] {
        let desk = desk(&[CLEAN, text]);
        let run = desk.run(APPLY).exits(if stops { 2 } else { 0 });
        assert_eq!(run.stderr.contains("in/1.txt is unsorted"), stops, "{text}");
    }
}

#[test]
fn a_notice_about_something_else_is_sorted_by_confirming_it() {
    let desk = desk(&[&later(
        102,
        "MARGINS",
        "Margins on OTH are raised from 12 May 2021.",
    )]);
    desk.run(APPLY)
        .exits(2)
        .complains("jse-notices confirm 2021-102");
    desk.confirm("2021-102 --no-adjustment");
    desk.run(APPLY).exits(0);
}

#[test]
fn clutter_and_the_runs_own_files_stop_nothing() {
    let desk = desk(&[CLEAN]);
    for name in [
        "~WRL0001.tmp",
        "~$x.docx",
        "desktop.ini",
        "Thumbs.db",
        "$RECYCLE.BIN/S-1/$R1.pdf",
    ] {
        desk.put(&format!("in/{name}"), b"%PDF\0\x01");
    }
    desk.put("prices.csv", "date,code,close\n2021-05-11,EXA,26.50\n");
    desk.run("ingest in prices.csv").exits(0);
    desk.run(APPLY).exits(0);
}

#[test]
fn an_announced_dividend_on_a_held_share_stops_it_until_its_notice_has_come() {
    let desk = desk(&[ANNOUNCED]);
    desk.run(APPLY)
        .exits(2)
        .complains("OTH: it announces a special dividend");
    assert_eq!(desk.states("2021-05-10"), ["no-notice"]);
    desk.put("in/1.txt", crate::support::evening::other_share(&[]))
        .run("ingest in");
    assert_eq!(desk.states("2021-05-10"), ["ready"]);
    desk.run(&format!("{APPLY} --dry-run")).exits(0);

    desk.put("in/0.txt", ANNOUNCED.replace("40 cents", "45 cents"))
        .run("ingest in");
    desk.run(APPLY).exits(2).complains("in/0.txt is unsorted");
    desk.put("in/0.txt", ANNOUNCED.replace("OTH", "ZED"))
        .run("ingest in");
    desk.run(APPLY)
        .exits(0)
        .complains("ZED: in/0.txt announces");
}
