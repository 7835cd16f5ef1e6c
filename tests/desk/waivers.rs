//! Waivers.

use crate::support::files::pdf;
use crate::support::findings::filled_in;
use crate::support::{Desk, edit, edited};

const WAIVER: &str = "- {notice: 101/2021, rule: strike-mismatch, found: 31.00, reason: A typo, reviewer: Compliance, date: 2026-01-05}\n";

#[test]
fn generated_entries_turn_check_green_and_any_new_error_turns_it_back() {
    let desk = Desk::with(&["notices"]);
    let blank = desk.run("waivers notices").exits(0).stdout;
    desk.put("w.yaml", &blank)
        .run("check notices --waivers w.yaml")
        .exits(2)
        .complains("waiver 1 (2019-016, underlying-mismatch, found JSE) has no reason");
    let run = desk
        .put("w.yaml", filled_in(&blank))
        .run("check notices --waivers w.yaml")
        .exits(0);
    assert_eq!(
        run.prints("waived error[strike-mismatch]")
            .prints("Waived by Compliance on 2026-01-05")
            .prints("4 waived")
            .stderr,
        ""
    );

    // The very same slip as the two that are waived, a third time.
    let name = "notices/2020-093.txt";
    desk.put(
        name,
        edit(
            &desk.get(name),
            &[("2. OPTION", "The LDT is 25 March 2020.\n2. OPTION")],
        ),
    );
    desk.run("check notices --waivers w.yaml")
        .exits(1)
        .prints("1 error");
    assert_eq!(
        desk.run("waivers notices --waivers w.yaml")
            .stdout
            .matches("reason: null")
            .count(),
        1
    );
}

#[test]
fn a_waiver_covers_its_finding_in_any_format_and_no_other() {
    let desk = Desk::new();
    let flawed = edited(&[("is 29.76", "is 31.00")]);
    desk.put("w.yaml", WAIVER)
        .put("a.txt", &flawed)
        .put("a.pdf", pdf(&flawed));
    let findings = desk
        .run("check a.txt a.pdf --waivers w.yaml --format json")
        .exits(0)
        .json();
    assert_eq!(
        [&findings[0]["waived"], &findings[1]["waived"]],
        [true, true]
    );
    for other in [
        edit(&flawed, &[("31.00", "32.00")]),
        edit(&flawed, &[("101/", "102/")]),
    ] {
        let run = desk
            .put("b.txt", other)
            .run("check b.txt --waivers w.yaml")
            .exits(1);
        run.complains("the waiver for 2021-101, strike-mismatch, found 31.00 matches no finding");
    }
}

#[test]
fn a_faulty_waiver_file_is_refused() {
    for (text, cause) in [
        (edit(WAIVER, &[("reason: A typo, ", "")]), "has no reason"),
        (edit(WAIVER, &[("A typo", "' '")]), "has no reason"),
        (
            edit(WAIVER, &[("strike-mismatch", "strike")]),
            "unknown variant `strike`",
        ),
        (edit(WAIVER, &[("found", "fuond")]), "unknown field `fuond`"),
        (
            "format_version: 2\nwaivers: []".to_owned(),
            "newer than this program's",
        ),
    ] {
        Desk::with(&["notices"])
            .put("w.yaml", text)
            .run("check notices --waivers w.yaml")
            .exits(2)
            .complains(cause);
    }
}
