//! Named books, amendments and voids: the bookings always add up to one right run, or to nothing.

use std::collections::BTreeSet;

use jse_notices::{Applied, ApplyRequest, DeskError, ShareTerms, Signature, VoidRequest};

use crate::support::evening::{APPLY, BOOK, SIGNED, desk, later, moved, other_share};
use crate::support::{CLEAN, Desk, contents, fifty_cents};

const AMEND: &str = "apply --ldt 2021-05-11 --amend --output fix";
const VOID: &str = "void --ldt 2021-05-11 --output undo --by Ops --reason Wrong";
const SECOND: &str = "apply --ldt 2021-05-11 --book clients --prices prices.csv --positions second.csv --output out2";

fn applied(notices: &[&str]) -> Desk {
    let desk = desk(notices);
    desk.put("second.csv", BOOK.replace("1000", "3000"));
    desk.run(APPLY).exits(0);
    desk
}

/// What one run books on these notices, with this close of EXA.
fn right(notices: &[&str], close: &str) -> std::collections::BTreeMap<String, i64> {
    let desk = desk(notices);
    desk.put(
        "prices.csv",
        format!("code,close\nEXA,{close}\nOTH,21.00\n"),
    );
    desk.run(APPLY).exits(0);
    desk.net(&["out"])
}

#[test]
fn each_book_is_booked_once_from_its_own_file_and_on_the_same_close() {
    let desk = applied(&[CLEAN]);
    desk.run(&SECOND.replace("second.csv", "book.csv"))
        .exits(2)
        .complains("one file cannot be two books");
    desk.put("other.csv", "code,close\nEXA,26.60\n");
    desk.run(&SECOND.replace("prices.csv", "other.csv"))
        .exits(2)
        .complains("26.60 here, and 26.50 in the book main");
    desk.run(SECOND).exits(0);
    desk.run(&SECOND.replace("clients", "CLIENTS"))
        .exits(0)
        .complains("this repeats the run");
    desk.put("second.csv", BOOK.replace("1000", "3001"));
    desk.run(SECOND).exits(2).complains("--amend");
    desk.run(&format!("{SECOND} --again")).exits(2);

    let rows = [desk.bookings("out"), desk.bookings("out2")].concat();
    let ids: BTreeSet<_> = rows.iter().map(|row| &row["booking_id"]).collect();
    assert_eq!((rows.len(), ids.len()), (6, 6));
}

#[test]
fn a_dry_run_shows_the_bookings_or_the_stops_and_writes_nothing() {
    let desk = desk(&[CLEAN]);
    let (before, dry) = (
        contents(&desk.path("")),
        APPLY.replace("--output out", "--dry-run"),
    );
    let shown = desk.run(&dry).exits(0).stdout;
    desk.run(&dry.replace("prices.csv", "book.csv"))
        .exits(2)
        .complains("official close");
    assert!(contents(&desk.path("")) == before);
    desk.run(APPLY).exits(0);
    assert!(shown.contains(&desk.get("out/bookings.csv")), "{shown}");
}

#[test]
fn a_wrong_close_is_amended_from_the_kept_book_and_options_move_to_their_right_strike() {
    let desk = applied(&[CLEAN]);
    desk.run(AMEND).exits(0).prints("nothing was written");
    std::fs::remove_file(desk.path("book.csv")).unwrap();
    desk.put("right.csv", "code,close\nEXA,20.60\n");
    desk.run(&format!("{AMEND} --prices right.csv")).exits(0);
    let entries: Vec<_> = (desk.bookings("fix").iter())
        .map(|row| format!("{} {} {}", row["entry"], row["contract"], row["quantity"]))
        .collect();
    assert_eq!(
        entries,
        [
            "additional 17JUN21 EXA PHY 4",
            "close-out 17JUN21 EXA PHY 29.30C 102",
            "reopen 17JUN21 EXA PHY 29.16C -102"
        ]
    );
    desk.run(&AMEND.replace("fix", "again"))
        .exits(0)
        .prints("nothing was written");
    desk.run("verify")
        .exits(0)
        .prints("Worked 2 runs out again");
}

#[test]
fn a_later_notice_is_told_at_once_and_the_amendment_books_the_difference() {
    let withdrawal = later(105, "WITHDRAWAL", "Market Notice 101/2021 is withdrawn.");
    let (corrected, late) = (fifty_cents("105/2021"), other_share(&[]));
    for (notice, should) in [
        (&corrected, right(&[&corrected], "26.50")),
        (&late, right(&[CLEAN, &late], "26.50")),
        (&withdrawal, Default::default()),
        (&moved(CLEAN), Default::default()),
    ] {
        let desk = applied(&[CLEAN]);
        desk.put("in/1.txt", notice)
            .run("ingest in")
            .prints("TO AMEND")
            .complains("BOOKED");
        desk.run(AMEND).exits(0);
        assert_eq!(desk.net(&["out", "fix"]), should, "{notice}");
        assert!(
            !desk
                .states("2021-05-12")
                .iter()
                .any(|it| it == "to-amend" || it == "missed")
        );
        desk.run("verify").exits(0);
    }
}

#[test]
fn a_close_that_is_amended_on_one_book_must_be_on_the_others() {
    let desk = applied(&[CLEAN]);
    desk.run(SECOND).exits(0);
    desk.put("right.csv", "code,close\nEXA,20.60\n");
    desk.run(&format!("{AMEND} --prices right.csv"))
        .exits(0)
        .complains("amend that book too");
    desk.run(&format!("{AMEND}2 --book clients"))
        .exits(2)
        .complains("20.60 in the book main");
    let item = &desk.today("2021-05-12")[0];
    assert_eq!(
        (&item["state"], &item["book"]),
        (&"to-amend".into(), &"clients".into())
    );
    #[cfg(unix)]
    {
        desk.paste(item["next"].as_str().unwrap()).exits(0);
        assert_eq!(desk.states("2021-05-12"), [""; 0]);
    }
}

#[test]
fn a_void_puts_options_back_and_the_evening_is_due_again_under_new_ids() {
    let desk = applied(&[CLEAN]);
    desk.run(&format!("{VOID} --book clients"))
        .exits(2)
        .complains("nothing stands booked");
    desk.run(VOID).exits(0);
    assert!(desk.net(&["out", "undo"]).is_empty());
    assert!(
        desk.get("undo/bookings.csv")
            .contains("29.76C,29.76,reopen,-100")
    );
    desk.run(VOID).exits(2);
    assert_eq!(desk.states("2021-05-11"), ["ready"]);

    desk.run(&format!("{APPLY}3")).exits(0);
    assert_eq!(desk.net(&["out3"]), desk.net(&["out"]));
    assert_ne!(
        desk.bookings("out3")[0]["booking_id"],
        desk.bookings("out")[0]["booking_id"]
    );
}

#[test]
fn any_runs_results_can_be_written_again() {
    let desk = applied(&[CLEAN]);
    desk.put("second.csv", BOOK.replace("1000", "3000"));
    desk.run(&format!("{AMEND} --positions second.csv"))
        .exits(0);
    desk.run(VOID).exits(0);
    for (entry, folder) in desk.history().iter().zip(["out", "fix", "undo"]) {
        desk.run(&format!(
            "reissue {} --output {folder}-again",
            entry["id"].as_str().unwrap()
        ))
        .exits(0);
        let files = |folder: &str| {
            let mut files = contents(&desk.path(folder));
            files.retain(|(name, _)| !name.ends_with("xlsx"));
            files
        };
        assert!(
            files(folder) == files(&format!("{folder}-again")),
            "{folder}"
        );
    }
    assert_eq!(desk.history().len(), 3);
}

#[test]
fn without_its_kept_files_an_evening_is_voided_from_the_same_book() {
    let desk = applied(&[CLEAN]);
    std::fs::remove_dir_all(desk.path("events/kept/2021-05-11")).unwrap();
    std::fs::rename(desk.path("book.csv"), desk.path("moved.csv")).unwrap();
    desk.run("verify").exits(0).prints("have been removed");
    desk.run(AMEND).exits(2).complains("give --positions");
    desk.run(&format!("{VOID} --positions second.csv"))
        .exits(2)
        .complains("book.csv as it was then");
    desk.run(&format!("{VOID} --positions moved.csv")).exits(0);
    assert!(desk.net(&["out", "undo"]).is_empty());
}

#[test]
fn what_is_booked_is_what_was_previewed() {
    let folder = desk(&[CLEAN]);
    let desk = jse_notices::Desk::open(folder.path("events")).unwrap();
    let [prices, book, out] = ["prices.csv", "book.csv", "out"].map(|name| folder.path(name));
    let mut request = ApplyRequest::new("2021-05-11".parse().unwrap(), prices, book, out);
    let Ok(Applied::Booked(preview)) = desk.preview(&request) else {
        panic!("an event is due");
    };
    request.previewed = Some(preview.run.id);
    folder.run(&format!("confirm 2021-101 --special 0.45 {SIGNED}"));
    assert!(matches!(desk.apply(&request), Err(DeskError::Changed)));
    folder.run(&format!("confirm 2021-101 --special 0.40 {SIGNED}"));
    assert!(matches!(desk.apply(&request), Ok(Applied::Booked(_))));
}

/// The right bookings come from whole-number arithmetic of the test's own.
#[test]
fn any_sequence_of_apply_amend_and_void_adds_up_to_one_right_run_or_to_nothing() {
    let (ldt, signature) = (
        "2021-05-11".parse().unwrap(),
        Signature::new("Ops", "Checked"),
    );
    let mut outcomes = BTreeSet::new();
    for seed in 0..12 {
        let (mut random, folder) = (fastrand::Rng::with_seed(seed), desk(&[CLEAN]));
        let desk = jse_notices::Desk::open(folder.path("events")).unwrap();
        let (mut special, mut should, mut outputs) = (40, Default::default(), Vec::new());
        for step in 0..10 {
            if random.bool() {
                special = random.i64(20..90);
                let mut terms = ShareTerms::default();
                terms.special_dividend = Some(format!("0.{special}").parse().unwrap());
                desk.confirm("2021-101".parse().unwrap(), terms, signature)
                    .unwrap();
            }
            let (close, future, option) = (
                random.i64(24..27) * 100,
                random.i64(1..4) * 700,
                random.i64(1..3) * -300,
            );
            let book = format!(
                "account,contract,quantity\nA,17JUN21 EXA PHY,{future}\nB,17JUN21 EXA PHY 30C,{option}\n"
            );
            folder
                .put("book.csv", book)
                .put("prices.csv", format!("code,close\nEXA,{}\n", close / 100));
            let (spot, adjusted) = (close - 60, close - 60 - special);
            let nearest =
                |over: i64, under: i64| (2 * over.abs() + under) / (2 * under) * over.signum();
            let strike = jse_notices::Decimal::new(nearest(3000 * adjusted, spot), 2);
            let one_run = std::collections::BTreeMap::from([
                (
                    "A 17JUN21 EXA PHY".to_owned(),
                    nearest(future * spot, adjusted) - future,
                ),
                ("B 17JUN21 EXA PHY 30C".to_owned(), -option),
                (
                    format!("B 17JUN21 EXA PHY {strike}C"),
                    nearest(option * spot, adjusted),
                ),
            ]);

            let (output, action) = (format!("out{step}"), random.usize(0..4));
            let mut request = ApplyRequest::new(
                ldt,
                folder.path("prices.csv"),
                folder.path("book.csv"),
                folder.path(&output),
            );
            request.is_amendment = action > 1;
            let done = match action {
                0 => desk
                    .void(&VoidRequest::new(ldt, folder.path(&output)), signature)
                    .ok(),
                _ => match desk.apply(&request) {
                    Ok(Applied::Booked(booked)) if !booked.is_repeat => Some(*booked),
                    _ => None,
                },
            };
            outcomes.insert((action.min(2), done.is_some()));
            if done.is_some() || action > 1 {
                should = if action == 0 {
                    Default::default()
                } else {
                    one_run
                };
            }
            outputs.extend(done.map(|_| output));
            assert_eq!(
                folder.net(&Vec::from_iter(outputs.iter().map(String::as_str))),
                should,
                "seed {seed}, step {step}"
            );
        }
        let ids = Vec::from_iter(
            outputs
                .iter()
                .flat_map(|it| folder.bookings(it))
                .map(|row| row["booking_id"].clone()),
        );
        assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len());
        assert_eq!(desk.verify().unwrap().differences, [""; 0]);
    }
    assert!(outcomes.len() >= 5, "{outcomes:?}");
}

#[test]
fn the_same_book_saved_again_and_another_evenings_prices_get_a_warning() {
    let desk = applied(&[CLEAN, &moved(&other_share(&[]))]);
    desk.put("second.csv", BOOK.replace('\n', "\r\n"));
    desk.run(SECOND)
        .exits(0)
        .complains("the very bookings of the book main");
    desk.run(&APPLY.replace("05-11", "05-18"))
        .exits(0)
        .complains("was used for 2021-05-11");
}
