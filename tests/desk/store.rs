//! `ingest` and `list`: nothing is lost, whatever happens.

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use crate::support::files::pdf;
use crate::support::{CLEAN, Desk, Run, contents, cut_before, edit, edited, fifty_cents, generate};

const RECORD: &str = "events/2021-101.yaml";

fn with_many(count: u64) -> Desk {
    let desk = Desk::new();
    (0..count)
        .for_each(|seed| _ = desk.put(&format!("in/{seed:03}.txt"), generate::notice(seed).text));
    desk
}

#[test]
fn a_second_run_changes_no_file_from_wherever_it_starts() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .run("ingest in")
        .exits(0)
        .prints("1 notice: 1 new, 0 changed, 0 unchanged.");
    let written = || fs::metadata(desk.path(RECORD)).unwrap().modified().unwrap();
    let before = (written(), contents(&desk.path("events")));
    for path in ["in", "./in/a.txt", ".", &desk.path("in").to_string_lossy()] {
        desk.run(&format!("ingest {path}"))
            .exits(0)
            .prints("1 notice: 0 new, 0 changed, 1 unchanged.\n");
    }
    assert_eq!((written(), contents(&desk.path("events"))), before);
}

#[test]
fn a_record_outlives_its_source() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .put("in/b.txt", edited(&[("101/", "102/"), ("EXA", "EXB")]))
        .run("ingest in")
        .exits(0);
    fs::remove_file(desk.path("in/a.txt")).unwrap();
    desk.run("ingest in").exits(0);
    desk.run("list").exits(0).prints("2021-101   EXA");
}

#[test]
fn text_and_pdf_are_one_event_with_two_sources_in_either_order() {
    let stores = [["a.txt", "b.pdf"], ["b.pdf", "a.txt"]].map(|order| {
        let desk = Desk::new();
        desk.put("a.txt", CLEAN).put("b.pdf", pdf(CLEAN));
        order
            .iter()
            .for_each(|name| _ = desk.run(&format!("ingest {name}")).exits(0));
        let records = desk.run("list --format jsonl").records();
        assert_eq!(
            (records.len(), &records[0]["other_sources"][0]["path"]),
            (1, &"b.pdf".into())
        );
        contents(&desk.path("events"))
    });
    assert_eq!(stores[0], stores[1]);
}

#[test]
fn an_edited_file_replaces_its_record_and_the_earlier_terms_are_kept() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN).run("ingest a.txt");
    let earlier = desk.get(RECORD);
    desk.put("a.txt", fifty_cents("101/2021"))
        .run("ingest a.txt")
        .exits(0)
        .prints("1 changed")
        .prints("special_dividend: 0.40 -> 0.50");
    assert!(desk.get(RECORD).contains("special_dividend: '0.50'"));
    assert_eq!(
        contents(&desk.path("events/history"))
            .into_iter()
            .map(|(_, bytes)| bytes)
            .collect::<Vec<_>>(),
        [earlier.into_bytes()]
    );
}

#[test]
fn a_worse_reading_never_replaces_a_good_one_and_gives_way_to_it() {
    for worse in [
        cut_before("Example Holdings"),
        cut_before("17MAR22"),
        cut_before("5686"),
        &edited(&[("16SEP21", "16SEP2I")]),
    ] {
        let desk = Desk::new();
        desk.put("a.txt", CLEAN).run("ingest a.txt");
        let good = desk.get(RECORD);
        desk.put("a.txt", worse)
            .run("ingest a.txt")
            .prints("worse reading")
            .prints("1 needing attention");
        // It may add its unread sentences, until the file is mended.
        let reading = |record: &str| record.split("findings:").next().unwrap().to_owned();
        assert_eq!(reading(&desk.get(RECORD)), reading(&good));
        assert_eq!(desk.stored(), ["2021-101.yaml"]);
        desk.put("a.txt", CLEAN).run("ingest a.txt");
        assert_eq!(desk.get(RECORD), good);

        desk.put("part.txt", worse)
            .put("whole.txt", CLEAN)
            .run("ingest part.txt whole.txt --store other");
        let records = desk.run("list --store other --format jsonl").records();
        assert_eq!(
            (records.len(), &records[0]["source"]["path"]),
            (1, &"whole.txt".into())
        );
    }
}

#[test]
fn two_files_with_one_number_and_other_terms_are_a_conflict_until_one_is_mended() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .put("in/b.txt", fifty_cents("101/2021"));
    desk.run("ingest in")
        .exits(0)
        .prints("conflict with in/a.txt (special_dividend: 0.40 -> 0.50); both are kept");
    desk.run("list")
        .prints("conflict: in/b.txt differs from in/a.txt");
    desk.run("ingest in")
        .prints("2 unchanged")
        .prints("conflict");
    assert_eq!(
        desk.run("list --format jsonl")
            .records()
            .iter()
            .map(|record| &record["status"])
            .collect::<Vec<_>>(),
        ["conflict"; 2]
    );

    desk.put("in/a.txt", fifty_cents("101/2021") + "\n")
        .run("ingest in")
        .exits(0);
    assert_eq!(desk.run("list --format jsonl").records().len(), 1);
    assert_eq!(
        (
            desk.stored()[0].as_str(),
            desk.names("events/history").len()
        ),
        ("2021-101.yaml", 1)
    );
}

#[test]
fn the_store_settles_after_one_of_two_copies_is_edited() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .put("in/b.pdf", pdf(CLEAN))
        .run("ingest in");
    desk.put("in/a.txt", fifty_cents("101/2021"))
        .run("ingest in")
        .prints("in/a.txt: conflict with in/b.pdf");
    let before = contents(&desk.path("events"));
    desk.run("ingest in")
        .prints("2 unchanged.\n1 needing attention");
    assert_eq!(contents(&desk.path("events")), before);
}

#[test]
fn an_incomplete_copy_with_another_amount_is_a_conflict() {
    let desk = Desk::new();
    let correction = edit(cut_before("The change"), &[("40 cents", "50 cents")]);
    desk.put("a.txt", CLEAN)
        .put("b.txt", correction)
        .run("ingest a.txt b.txt")
        .exits(1)
        .prints("conflict with a.txt");
    assert_eq!(desk.stored().len(), 2);
}

#[test]
fn our_own_output_in_the_folder_is_no_notice() {
    let desk = Desk::new();
    desk.put("in/a.txt", CLEAN)
        .put("in/all.txt", desk.run("extract in").stdout)
        .run("report in --output in/review.html")
        .exits(0);
    desk.run("ingest in")
        .exits(0)
        .prints("1 notice: 1 new, 0 changed, 0 unchanged. 2 files of another kind skipped.");
}

#[test]
fn a_notices_text_never_decides_a_path() {
    let desk = Desk::new();
    desk.put("in/a.txt", edited(&[("101/2021", "../../101/2021")]))
        .run("ingest in --store deep/events")
        .exits(1)
        .prints("not kept");
    let mut names = desk.names("");
    names.retain(|name| !name.starts_with("deep/events/files/"));
    assert_eq!(names, ["in/a.txt"]);
}

#[test]
fn a_damaged_or_newer_record_hides_nothing_else_and_is_never_lost() {
    let desk = with_many(1);
    desk.put("in/a.txt", CLEAN).run("ingest in").exits(0);
    let whole = desk.get(RECORD);

    let newer = edit(&whole, &[("format_version: 1", "format_version: 2")]);
    let listed = desk
        .put(RECORD, &newer)
        .run("list --format jsonl")
        .exits(2)
        .complains("format_version 2, newer than this program's 1");
    assert_eq!(listed.records().len(), 1);
    desk.run("ingest in")
        .exits(2)
        .complains("upgrade jse-notices");
    assert_eq!(desk.get(RECORD), newer);

    desk.put(RECORD, edit(&whole, &[("    cash_dividend: '0.60'\n", "")]))
        .run("list")
        .exits(2)
        .complains("missing field `cash_dividend`");
    let cut = &whole[..whole.find("findings").unwrap()];
    assert_eq!(
        desk.put(RECORD, cut)
            .run("list --format jsonl")
            .exits(2)
            .complains("it is damaged")
            .records()
            .len(),
        1
    );
    desk.run("ingest in")
        .exits(0)
        .prints("the stored record was damaged");
    assert_eq!(
        (
            desk.get(RECORD),
            &contents(&desk.path("events/history"))[0].1[..]
        ),
        (whole.clone(), cut.as_bytes())
    );
}

#[test]
fn a_kill_at_any_moment_leaves_whole_records_and_the_next_run_finishes() {
    let desk = with_many(120);
    desk.run("ingest in --store expected").exits(0);
    for stored in [1, 15, 30, 50, 80] {
        let mut child = desk
            .command("ingest in")
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        while fs::read_dir(desk.path("events")).map_or(0, Iterator::count) <= stored
            && child.try_wait().unwrap().is_none()
        {
            std::thread::sleep(Duration::from_micros(200));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        desk.run("list --all").exits(0);
    }
    desk.put("events/.jse-notices-left", "half a rec")
        .run("ingest in")
        .exits(0);
    assert_eq!(
        contents(&desk.path("events")),
        contents(&desk.path("expected"))
    );
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_record_whole() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN).run("ingest a.txt");
    let before = contents(&desk.path("events"));
    desk.put("a.txt", fifty_cents("101/2021"));
    let mut limited = std::process::Command::new("sh");
    limited
        .args([
            "-c",
            "trap '' XFSZ; ulimit -f 1; exec \"$0\" ingest a.txt",
            env!("CARGO_BIN_EXE_jse-notices"),
        ])
        .current_dir(desk.path(""));
    crate::support::Run::of(&mut limited, b"")
        .exits(2)
        .complains("cannot write");
    assert_eq!(contents(&desk.path("events")), before);
    desk.run("ingest a.txt").exits(0).prints("1 changed");
}

#[test]
fn rival_runs_lose_none_of_each_others_sources() {
    let desk = with_many(30);
    for (folder, seed) in ["x", "y", "z"]
        .iter()
        .flat_map(|folder| (0..30).map(move |seed| (folder, seed)))
    {
        desk.put(
            &format!("{folder}/{seed:03}.txt"),
            generate::notice(seed).text + folder,
        );
    }
    let rivals = ["in", "x", "y", "z"].map(|folder| {
        desk.command(&format!("ingest {folder}"))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    });
    assert!(rivals.map(|mut rival| rival.wait().unwrap().success()) == [true; 4]);
    desk.run("ingest in x y z --store expected").exits(0);
    assert_eq!(
        contents(&desk.path("events")),
        contents(&desk.path("expected"))
    );
}

#[test]
fn list_filters_and_sorts_by_ex_date() {
    let desk = Desk::with(&["notices"]);
    desk.run("ingest notices");
    let listed = |options: &str| {
        let table = desk
            .run(&format!("list --format csv {options}"))
            .exits(0)
            .stdout;
        table
            .lines()
            .skip(1)
            .map(|row| row[..8].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        listed("--from 2020-03-04 --to 2021-05-05"),
        ["2020-055", "2020-093", "2021-169"]
    );
    assert_eq!(listed("--underlying ntc"), ["2019-016"]);
    desk.run("list").prints("2020-093   JSE     special-dividend      2020-03-25  2020-03-24  1.50        6.90        10         2 errors, 2 notes");
    desk.run("list --from 05-03-20")
        .exits(2)
        .complains("expected a date such as");
    desk.run("list --store nowhere")
        .exits(2)
        .complains("cannot open the store nowhere");
}

#[test]
fn list_does_not_keep_quiet_about_an_incomplete_notice() {
    let desk = Desk::new();
    desk.put("a.txt", edited(&[("40 cents", "US 3 cents")]))
        .run("ingest a.txt")
        .exits(1);
    desk.run("list")
        .exits(0)
        .complains("2021-101 (a.txt) is incomplete");
}

#[test]
fn a_record_that_quotes_many_open_brackets_is_read_back() {
    let garbled = format!("EXA PHY{}", "[{".repeat(40));
    let desk = Desk::new();
    desk.put(
        "in/n.txt",
        edited(&[("EXA PHY", &garbled), ("EXA CSH", &garbled)]),
    )
    .run("ingest in")
    .exits(0);
    assert!(desk.get("events/2021-101.yaml").matches(['[', '{']).count() > 300);
    desk.run("list").exits(0).prints("2021-101");
    desk.run("ingest in").exits(0).prints("1 unchanged");

    desk.put(
        "events/2021-101.yaml",
        format!("format_version: 1\nevents: {}", "[\n".repeat(300)),
    );
    desk.run("list").exits(2).complains("nested too deeply");
}

#[test]
fn an_earlier_version_is_known_from_any_working_folder() {
    let desk = Desk::new();
    desk.put(
        "book.csv",
        "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
    );
    desk.put("n.txt", CLEAN).run("ingest n.txt");
    desk.put("n.txt", fifty_cents("101/2021"))
        .run("ingest n.txt");
    let earlier = &desk.names("events/history")[0];
    let mut command = desk.command(&format!(
        "adjust {earlier} --close 26.50 --positions ../../book.csv"
    ));
    command.current_dir(desk.path("events/history"));
    Run::of(&mut command, b"")
        .exits(2)
        .complains("an earlier version");
}

#[test]
fn a_store_may_be_called_history() {
    let desk = Desk::new();
    desk.put(
        "book.csv",
        "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
    );
    desk.put("n.txt", CLEAN).run("ingest n.txt --store history");
    desk.run("adjust history/2021-101.yaml --close 5.00 --positions book.csv")
        .exits(0)
        .prints("A,17JUN21 EXA PHY,100,110,10");
}
