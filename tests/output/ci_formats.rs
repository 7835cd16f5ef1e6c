//! SARIF, JUnit and GitHub annotations. `.ci/run` also validates the first two against their schemas.

use std::collections::BTreeSet;

use quick_xml::events::Event;
use serde_json::json;

use crate::support::{CLEAN, Desk, edited};

const WAIVER: &str = "- {notice: 101/2021, rule: strike-mismatch, found: 31, reason: \"A ]]></x>\\n::error::typo\", reviewer: Desk, date: 2026-01-05}";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("in/a, b%.txt", edited(&[("is 29.76", "is 31.00")]))
        .put("in/clean.txt", CLEAN)
        .put("w.yaml", WAIVER);
    desk.put(
        "in/nasty.txt",
        edited(&[
            ("101/", "102/"),
            ("16SEP21 EXA PHY DN", "16SEP21 EXA </failure[a](1)&%0A"),
        ]),
    );
    desk
}

#[test]
fn sarif_has_help_related_locations_and_suppressions() {
    let log = desk()
        .run("check in --format sarif --waivers w.yaml")
        .exits(0)
        .json();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(
        (&run["columnKind"], &rule["id"], &result["ruleId"]),
        (
            &json!("unicodeCodePoints"),
            &json!("strike-mismatch"),
            &json!("strike-mismatch")
        )
    );
    assert!(
        rule["help"]["text"]
            .as_str()
            .unwrap()
            .contains("What to do")
    );
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": { "uri": "in/a%2C%20b%25.txt" }, "region": { "startLine": 40, "startColumn": 45, "endLine": 40, "endColumn": 50 } })
    );
    assert_eq!(
        result["relatedLocations"][0]["physicalLocation"]["region"]["startLine"],
        41
    );
    assert_eq!(
        (
            &result["suppressions"][0]["kind"],
            &run["results"][1]["suppressions"]
        ),
        (&json!("external"), &json!([]))
    );
    assert!(
        run["results"][2]["message"]["text"]
            .as_str()
            .unwrap()
            .contains(r"\[a\]")
    );
}

#[test]
fn a_waived_error_is_only_a_note_in_sarif() {
    for (options, level) in [("", "error"), ("--waivers w.yaml", "note")] {
        let log = desk()
            .run(&format!("check in --format sarif {options}"))
            .json();
        let result = &log["runs"][0]["results"][0];
        assert_eq!(result["level"], level);
        assert_eq!(result["properties"]["severity"], "error");
    }
}

#[test]
fn sarif_fingerprints_tell_findings_apart_and_survive_a_move() {
    let text = edited(&[
        ("is 29.76", "is 31.00"),
        ("Every", "Mind it. Mind it. Every"),
    ]);
    let fingerprints = |name: &str, text: &str| {
        let log = Desk::new()
            .put(name, text)
            .run(&format!("check {name} --format sarif"))
            .json();
        let results = log["runs"][0]["results"].as_array().unwrap().iter();
        results
            .map(|result| result["partialFingerprints"].to_string())
            .collect::<BTreeSet<_>>()
    };
    let first = fingerprints("a.txt", &text);
    assert_eq!(first.len(), 3);
    assert_eq!(first, fingerprints("b.txt", &format!("\n\n{text}")));
}

#[test]
fn junit_has_a_case_for_each_notice_and_only_our_own_elements() {
    let elements = |options: &str| {
        let xml = desk()
            .run(&format!("check in --format junit {options}"))
            .stdout;
        let mut reader = quick_xml::Reader::from_str(&xml);
        let events = std::iter::from_fn(|| {
            Some(reader.read_event().unwrap()).filter(|event| *event != Event::Eof)
        });
        let names = events.filter_map(|event| match event {
            Event::Start(tag) | Event::Empty(tag) => Some(tag.name().as_ref().to_owned()),
            _ => None,
        });
        names.skip(2).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        elements(""),
        "testcase failure testcase testcase system-out"
    );
    assert_eq!(
        elements("--waivers w.yaml --fail-on warning"),
        "testcase system-out testcase testcase failure"
    );
}

#[test]
fn github_gets_one_line_for_each_finding() {
    let run = desk().run("check in --format github").exits(1);
    let run = run.prints("::error file=in/a%2C b%25.txt,line=40,endLine=40,col=45,endColumn=49,title=strike-mismatch::the old strike is stated as 31.00");
    assert_eq!(run.prints("&%250A").stdout.lines().count(), 3);
    let waived = desk()
        .run("check in --format github --waivers w.yaml")
        .exits(0)
        .stdout;
    assert_eq!(
        waived.lines().map(|line| &line[..8]).collect::<Vec<_>>(),
        ["::notice", "::warnin", "::warnin"]
    );
}

#[test]
fn sarif_escapes_controls_and_keeps_its_fingerprints() {
    let desk = Desk::new();
    let run = desk
        .put("n.txt", edited(&[("is 29.76", "is 31.00")]))
        .put("w.yaml", WAIVER.replace("typo", r"\x9b\u202e"))
        .run("check n.txt --format sarif --waivers w.yaml");
    run.prints(r"\u009b\u202e").prints("33187d4b46db91ef:1");
}
