//! Waivers.

use jse_notices::{Record, Rule, Waiver, Waivers};

use crate::support::files::pdf;
use crate::support::findings::{filled_in, waiver, with_findings};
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

fn signed(record: &Record, id: &str) -> Waivers {
    let waiver = Waiver::of_finding(record, id, false).unwrap();
    Waivers::new([waiver.signed("Read", "Compliance", "2026-01-05".parse().unwrap())]).unwrap()
}

/// The record as a store would give it back. These findings have no ids, like those of earlier releases.
fn stored(findings: &[(Rule, u32, &str)]) -> Record {
    serde_json::from_value(serde_json::to_value(with_findings(findings)).unwrap()).unwrap()
}

#[test]
fn a_new_waiver_closes_exactly_its_finding() {
    let record = stored(&[
        (Rule::UncheckedText, 1, "subject to 12.50"),
        (Rule::OnHold, 1, "It is subject to 12.50 and approval."),
        (
            Rule::UnreadSentence,
            1,
            "It is subject to 12.50 and approval.",
        ),
        (Rule::UnreadSentence, 2, "Call us."),
        (Rule::UnreadSentence, 3, "Call us."),
    ]);
    for waived in &record.findings {
        let waivers = signed(&record, &waived.id);
        let open: Vec<_> = waivers.open(&record).collect();
        assert_eq!(open.len(), record.findings.len() - 1, "{waived:?}");
        assert!(!open.contains(&waived));
    }
    for (id, is_for_any_notice, cause) in [
        ("zzz", false, "is not one of this notice's"),
        (&record.findings[1].id, true, "is no unread sentence"),
    ] {
        let error = Waiver::of_finding(&record, id, is_for_any_notice).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_old_entry_closes_no_hold_that_it_does_not_name() {
    let hold = (
        Rule::OnHold,
        1,
        "The price = as agreed, subject to approval.",
    );
    let entry = "notice: 2021-101, rule: unchecked-text, found: price = as agreed";
    let beside = with_findings(&[(Rule::UncheckedText, 1, "price = as agreed"), hold]);
    let waivers = waiver(entry);
    assert_eq!(
        Vec::from_iter(waivers.open(&beside).map(|it| it.rule)),
        [Rule::OnHold]
    );
    let waivers = waiver(&format!("{entry}, message: this formula could not be read"));
    assert_eq!(waivers.open(&with_findings(&[hold])).count(), 1);
}

#[test]
fn a_findings_id_is_the_same_in_any_format_and_is_shown() {
    let flawed = edited(&[("is 29.76", "is 31.00")]);
    let desk = Desk::new();
    desk.put("a.txt", format!("\n\n{flawed}"))
        .put("a.pdf", pdf(&flawed));
    let findings = desk.run("check a.txt a.pdf --format json").exits(1).json();
    let id = findings[0]["id"].as_str().unwrap();
    assert_eq!((id.len(), Some(id)), (6, findings[1]["id"].as_str()));
    desk.run("check a.txt").prints(&format!("= id: {id}"));
    desk.run("waivers a.txt").prints(&format!("finding: {id}"));
    desk.run("report a.txt --output r.html");
    assert!(desk.get("r.html").contains(&format!("<code>{id}</code>")));
}

#[test]
fn a_waiver_that_is_older_than_its_notice_gets_a_warning() {
    Desk::new()
        .put("w.yaml", edit(WAIVER, &[("2026-01-05", "2021-01-05")]))
        .put("a.txt", edited(&[("is 29.76", "is 31.00")]))
        .run("check a.txt --waivers w.yaml")
        .exits(0)
        .complains("is dated 2021-01-05, before its notice of 2021-05-");
}
