//! Notices against their issuers' announcements, and the `announcements` command.

use jse_notices::{
    Announcements, Calendar, Clearance, Purpose, Record, Refusal, Rule, Waiver, Waivers,
    read_announcements,
};
use serde_json::json;

use crate::support::evening::{APPLY, desk};
use crate::support::{CLEAN, Desk, edit, edited, read};

/// Declares what the clean notice says.
const DECLARATION: &str = "Example Holdings Limited
JSE share code: EXA

The board has declared a final gross dividend of 60 cents per share.
It has declared a special gross dividend of 40 cents per share.

Last day to trade cum dividend    Tuesday, 11 May 2021
Shares trade ex dividend          Wednesday, 12 May 2021

Date: 20-04-2021 08:00:00
";
const FINAL_DIVIDEND: &str = "The board has declared a final gross dividend of 60 cents per share.";
const SPECIAL_DIVIDEND: &str = "It has declared a special gross dividend of 40 cents per share.";
const A_WEEK_LATER: [(&str, &str); 2] = [("11 May", "18 May"), ("12 May", "19 May")];

fn declaration(edits: &[(&str, &str)]) -> String {
    edit(DECLARATION, edits)
}

fn follow_up(words: &str, date: &str) -> String {
    format!("JSE share code: EXA\n\n{words}\n\nDate: {date} 08:00:00\n")
}

fn held(notice: &str, announcements: &[&str]) -> Record {
    let found = (1..).zip(announcements).flat_map(|(number, text)| {
        read_announcements(&format!("{number}.txt"), text.as_bytes(), &Calendar::new()).unwrap()
    });
    let mut record = read(notice);
    Announcements::new(found).check(&mut record);
    record
}

/// The findings that the announcements add.
fn said(notice: &str, announcements: &[&str]) -> Vec<String> {
    let own = read(notice).findings;
    let findings = held(notice, announcements).findings.into_iter();
    findings
        .filter(|finding| !own.contains(finding))
        .map(|finding| format!("{}: {}", finding.rule, finding.message))
        .collect()
}

/// The clean notice without its cash dividend.
fn special_alone() -> String {
    let notice = edited(&[
        (" AND CASH DIVIDEND", ""),
        (" and a cash dividend of 60 cents per share", ""),
        (" - 0.60 (Cash Dividend)", ""),
        ("26.50 - 0.60 = ", ""),
    ]);
    edit(&notice, &[("26.50", "25.90")])
}

const NOTHING: [&str; 0] = [];

#[test]
fn a_notice_that_says_what_the_issuer_does_is_agreed_on_every_term() {
    let record = held(CLEAN, &[DECLARATION]);
    assert_eq!(record.findings, []);
    let terms = record.issuer_terms.iter();
    assert_eq!(
        terms
            .map(|term| format!("{} {}", term.field, term.agreement))
            .collect::<Vec<_>>(),
        [
            "special_dividend agreed",
            "ldt agreed",
            "ex_date agreed",
            "cash_dividend agreed"
        ]
    );
}

#[test]
fn any_one_term_that_differs_is_a_mismatch() {
    let special = "issuer-mismatch: the special dividend is 0.40 here, but";
    for (edits, wanted) in [
        (
            &[("40 cents", "41 cents")][..],
            vec![format!("{special} 0.41 in the issuer's announcement (1.txt:5)")],
        ),
        (
            &[("40 cents", "50 cents")],
            vec![format!(
                "{special} 0.50 in the issuer's announcement (1.txt:5); the notice's figure is the issuer's net amount, after dividend tax"
            )],
        ),
        (
            &[("60 cents", "6 cents")],
            vec!["issuer-mismatch: the cash dividend is 0.60 here, but 0.06 in the issuer's announcement (1.txt:4)".into()],
        ),
        (
            &[("Tuesday, 11 May", "8 June"), ("Wednesday, 12 May", "9 June")],
            vec![
                "issuer-mismatch: the ex-date is 2021-05-12 here, but 2021-06-09 in the issuer's announcement (1.txt:8)".into(),
                "issuer-mismatch: the LDT is 2021-05-11 here, but 2021-06-08 in the issuer's announcement (1.txt:7)".into(),
            ],
        ),
    ] {
        assert_eq!(said(CLEAN, &[&declaration(edits)]), wanted);
    }
}

#[test]
fn a_mismatch_stops_every_use_until_it_is_waived() {
    let record = held(CLEAN, &[&declaration(&[("40 cents", "50 cents")])]);
    assert!(matches!(
        record.dividends(),
        Err(Refusal::IssuerMismatch(_))
    ));
    let waiver = Waiver::blank(&record, 0).unwrap();
    let waivers = Waivers::new([waiver.signed(
        "A slip by the issuer",
        "Desk",
        "2021-05-10".parse().unwrap(),
    )])
    .unwrap();
    let decide = |record| {
        Clearance::new(record, Purpose::Unattended)
            .waivers(&waivers)
            .decide()
    };
    assert!(decide(&record).is_ok());
    let otherwise = held(CLEAN, &[&declaration(&[("40 cents", "55 cents")])]);
    assert!(decide(&otherwise).is_err());
}

#[test]
fn other_shares_and_other_dividends_confirm_nothing_and_dispute_nothing() {
    let half_a_year_ago = [
        ("Tuesday, 11 May 2021", "10 November 2020"),
        ("Wednesday, 12 May 2021", "11 November 2020"),
        ("20-04-2021", "20-10-2020"),
    ];
    let last_month = [
        ("Tuesday, 11 May", "6 April"),
        ("Wednesday, 12 May", "7 April"),
        ("20-04", "10-03"),
        ("40 cents", "90 cents"),
        ("60 cents", "10 cents"),
    ];
    let its_reminder = follow_up("A special dividend of 90 cents was declared.", "25-03-2021");
    for others in [
        vec![declaration(&[("EXA", "EXB"), ("40 cents", "50 cents")])],
        vec![declaration(&half_a_year_ago)],
        vec![declaration(&last_month), its_reminder],
        vec![declaration(&[("per share", "per preference share")])],
    ] {
        let mut texts: Vec<&str> = others.iter().map(String::as_str).collect();
        let rules: Vec<Rule> = held(CLEAN, &texts)
            .findings
            .iter()
            .map(|it| it.rule)
            .collect();
        assert_eq!(rules, [Rule::IssuerUnconfirmed; 4], "{texts:?}");
        texts.push(DECLARATION);
        assert_eq!(said(CLEAN, &texts), NOTHING);
    }
}

#[test]
fn the_latest_announcement_that_states_a_term_governs_it() {
    let correction = |date| {
        follow_up(
            "The special dividend of 45 cents should have read 40 cents.",
            date,
        )
    };
    let mistaken = declaration(&[("40 cents", "45 cents")]);
    assert_eq!(
        said(CLEAN, &[&correction("21-04-2021"), &mistaken]),
        NOTHING
    );
    // An earlier one does not, and on the same day nothing tells which is the later.
    for date in ["19-04-2021", "20-04-2021"] {
        assert_eq!(said(CLEAN, &[&correction(date), &mistaken]).len(), 1);
    }
    let moved = follow_up(
        "New dates for the special dividend:\nLast day to trade  18 May 2021\nEx-dividend date  19 May 2021",
        "30-04-2021",
    );
    assert_eq!(said(CLEAN, &[DECLARATION, &moved]).len(), 2);
}

#[test]
fn an_amount_in_another_currency_is_unconfirmed() {
    assert_eq!(
        said(
            CLEAN,
            &[&declaration(&[
                ("40 cents", "2.7 US cents"),
                ("60 cents", "60 SA cents")
            ])]
        ),
        ["issuer-unconfirmed: no announcement on EXA confirms the special dividend of 0.40"]
    );
}

#[test]
fn an_ordinary_dividend_counts_only_if_it_goes_ex_on_the_same_day() {
    let (notice, special) = (special_alone(), declaration(&[(FINAL_DIVIDEND, "")]));
    let ordinary = declaration(&[(SPECIAL_DIVIDEND, "")]);
    let missing = |file: u8| {
        [format!(
            "issuer-mismatch: the notice has no cash dividend, but one of 0.60 goes ex on the same day in the issuer's announcement ({file}.txt:4)"
        )]
    };
    assert_eq!(said(&notice, &[&special]), NOTHING);
    assert_eq!(said(&notice, &[DECLARATION]), missing(1));
    assert_eq!(said(&notice, &[&special, &ordinary]), missing(2));

    let later = edit(&ordinary, &A_WEEK_LATER);
    assert_eq!(said(&notice, &[&special, &later]), NOTHING);
    assert_eq!(
        said(CLEAN, &[&special, &later]),
        [
            "issuer-mismatch: the cash dividend of 0.60 goes ex on another day, 2021-05-19, in the issuer's announcement (2.txt:8)"
        ]
    );
    let untimed = declaration(&[("cum dividend", "cum the special dividend")]);
    assert!(
        matches!(&said(&notice, &[&untimed])[..], [only] if only.starts_with("issuer-unconfirmed"))
    );
}

#[test]
fn a_pending_approval_is_a_hold_until_a_later_announcement_settles_it() {
    let pending = declaration(&[(
        "40 cents per share",
        "40 cents per share, subject to SARB approval",
    )]);
    let hold =
        ["on-hold: the issuer's announcement (1.txt:5) says that an approval is still pending"];
    assert_eq!(said(CLEAN, &[&pending]), hold);
    assert!(matches!(
        held(CLEAN, &[&pending]).dividends(),
        Err(Refusal::OnHold(_))
    ));

    let approval = |date| {
        follow_up(
            "SARB approval for the special dividend has been received.",
            date,
        )
    };
    assert_eq!(said(CLEAN, &[&pending, &approval("03-05-2021")]), NOTHING);
    assert_eq!(
        said(CLEAN, &[&pending, &declaration(&[("20-04", "03-05")])]),
        NOTHING
    );
    assert_eq!(said(CLEAN, &[&pending, &approval("01-04-2021")]), hold);
    let mention = follow_up("A special dividend of 40 cents was declared.", "03-05-2021");
    assert_eq!(said(CLEAN, &[&pending, &mention]), hold);

    let cancellation = follow_up("The special dividend has been cancelled.", "03-05-2021");
    assert_eq!(
        said(CLEAN, &[DECLARATION, &cancellation]),
        [
            "on-hold: the issuer's announcement (2.txt:3) says that the dividend is cancelled or postponed"
        ]
    );
}

#[test]
fn each_format_shows_both_places() {
    let desk = Desk::new();
    desk.put("notice.txt", CLEAN)
        .put("sens/exa.txt", declaration(&[("40 cents", "50 cents")]));
    desk.run("check notice.txt").exits(0);
    let check = |format: &str| {
        desk.run(&format!(
            "check notice.txt --announcements sens --format {format}"
        ))
        .exits(1)
    };
    check("human")
        .prints("notice.txt:13:")
        .prints("sens/exa.txt:5:45: the issuer says: It has declared a special gross dividend of 50 cents per share.");
    let finding = &check("json").json()[0];
    assert_eq!(
        [
            &finding["line"],
            &finding["found"],
            &finding["expected"],
            &finding["related"][0]["path"]
        ],
        [
            &json!(13),
            &json!("0.40"),
            &json!("0.50"),
            &json!("sens/exa.txt")
        ]
    );
    let related = &check("sarif").json()["runs"][0]["results"][0]["relatedLocations"][0];
    assert_eq!(
        related["physicalLocation"]["artifactLocation"]["uri"],
        "sens/exa.txt"
    );
    desk.run("waivers notice.txt --announcements sens")
        .exits(0)
        .prints("rule: issuer-mismatch");
}

#[test]
fn the_report_marks_each_term() {
    let desk = Desk::new();
    let announcement = declaration(&[
        ("40 cents per share", "50 cents per share <b>"),
        (FINAL_DIVIDEND, ""),
    ]);
    desk.put("notice.txt", CLEAN).put("exa.txt", announcement);
    desk.run("report notice.txt --announcements exa.txt -o with.html")
        .exits(0);
    let page = desk.get("with.html");
    let marks = ["agreed", "different", "unconfirmed"]
        .map(|mark| page.matches(&format!(">{mark}</td>")).count());
    assert_eq!(marks, [2, 1, 1]);
    assert!(page.contains("The issuer says: It has declared") && !page.contains("share <b>"));

    desk.run("report notice.txt -o without.html").exits(0);
    assert!(!desk.get("without.html").contains("announcements"));
    desk.run("report notice.txt --announcements exa.txt -o exa.txt")
        .exits(2)
        .complains("would replace");
}

#[test]
fn an_announcement_that_cannot_be_read_is_never_passed_over() {
    let desk = Desk::new();
    desk.put("notice.txt", CLEAN)
        .put("sens/exa.txt", DECLARATION)
        .put("sens/logo.png", b"\x89PNG\r\n\x1a\n\0\0\0\0\0\0")
        .put("other/dealings.txt", "A director has sold shares.");
    desk.run("check notice.txt --announcements sens").exits(0);
    desk.run("check notice.txt --announcements other")
        .exits(0)
        .complains("no declared dividend");
    desk.run("check notice.txt --announcements absent")
        .exits(2)
        .complains("absent: the file cannot be opened");
    desk.put("sens/late.pdf", "%PDF-1.4 and no more");
    desk.run("check notice.txt --announcements sens")
        .exits(2)
        .complains("sens/late.pdf: the PDF is cut off");
    desk.run("announcements sens")
        .exits(2)
        .prints("sens/exa.txt");
}

#[test]
fn the_listing_marks_special_dividends_that_have_no_notice_yet() {
    let desk = Desk::new();
    desk.put("notice.txt", CLEAN)
        .put("sens/1.txt", DECLARATION)
        .put("sens/2.txt", declaration(&[("EXA", "EXB")]))
        .put(
            "sens/3.txt",
            declaration(&[("EXA", "EXC"), (SPECIAL_DIVIDEND, "")]),
        );
    assert_eq!(
        desk.run("announcements sens/1.txt --format jsonl")
            .exits(0)
            .json(),
        json!({
            "path": "sens/1.txt", "codes": ["EXA"], "date": "2021-04-20", "special_dividend": "0.40",
            "cash_dividend": "0.60", "ldt": "2021-05-11", "ex_date": "2021-05-12", "conditional": false,
            "called_off": false, "share_class": "ordinary", "declares_special": true, "declares_cash": true,
        })
    );
    desk.run("ingest notice.txt").exits(0);
    let listed = desk
        .run("announcements sens --store events --format csv")
        .exits(0)
        .complains("in 1 announcement");
    let ends = listed
        .stdout
        .lines()
        .map(|line| line.splitn(13, ',').last().unwrap());
    assert_eq!(
        ends.collect::<Vec<_>>(),
        ["notice,awaits_notice", "2021-101,false", ",true", ",false"]
    );
    desk.run("announcements sens --store absent").exits(2);
}

#[test]
fn apply_refuses_a_mismatch_until_the_issuers_term_is_confirmed() {
    let desk = desk(&[CLEAN]);
    desk.put("sens/exa.txt", declaration(&[("40 cents", "50 cents")]));
    let apply = format!("{APPLY} --announcements sens");
    desk.run(&apply)
        .exits(2)
        .complains("the notice differs from the issuer's announcement")
        .complains("--announcements sens --by");
    assert!(!desk.path("out").exists());

    desk.run("confirm 2021-101 --special 0.45 --by Desk --reason Slip")
        .exits(0);
    desk.run(&apply)
        .exits(2)
        .complains("is 0.45 here, but 0.50");
    desk.run("confirm 2021-101 --special 0.50 --by Desk --reason Net")
        .exits(0);
    desk.run(&apply).exits(0);
    // 1000 * 25.90 / 25.40
    assert_eq!(desk.extra("EXA"), Some(20));
    assert_eq!(
        desk.yaml("out/run.yaml")["inputs"]["announcements"][0]["path"],
        "sens/exa.txt"
    );
}

#[test]
fn apply_refuses_a_pending_approval_until_it_is_waived() {
    let desk = desk(&[CLEAN]);
    let condition = (
        "40 cents per share",
        "40 cents per share, subject to SARB approval",
    );
    desk.put("notice.txt", CLEAN)
        .put("sens/exa.txt", declaration(&[condition]));
    let apply = format!("{APPLY} --announcements sens");
    desk.run(&apply)
        .exits(2)
        .complains("an approval is still pending");

    let draft = desk
        .run("waivers notice.txt --announcements sens")
        .exits(0)
        .stdout;
    let signature = [
        ("reason: null", "reason: Given"),
        ("reviewer: null", "reviewer: Desk"),
        ("date: null", "date: 2021-05-11"),
    ];
    desk.put("waivers.yaml", edit(&draft, &signature));
    desk.run(&format!("{apply} --waivers waivers.yaml"))
        .exits(0);
}

#[test]
fn apply_says_what_the_announcements_leave_open() {
    let desk = desk(&[CLEAN]);
    let apply = format!("{APPLY} --announcements sens");
    desk.put("sens/late.pdf", "%PDF-1.4 and no more");
    desk.run(&apply).exits(2).complains("nothing was done");

    desk.put("sens/late.pdf", declaration(&[("EXA", "EXB")]))
        .put(
            "sens/next.txt",
            edit(&declaration(&[("EXA", "EXC")]), &A_WEEK_LATER),
        );
    let run = desk
        .run(&apply)
        .exits(0)
        .complains("no announcement on EXA confirms the special dividend")
        .complains("EXB: sens/late.pdf announces a special dividend with this LDT");
    assert!(!run.stderr.contains("EXC"));
    desk.run(&apply.replace("05-11", "05-18"))
        .exits(0)
        .prints("Nothing is due")
        .complains("EXC: sens/next.txt");
}

#[test]
fn a_correction_gives_the_right_amount_and_not_the_one_that_it_corrects() {
    let words = "The gross special dividend was incorrectly stated as 45 cents per share. \
                 The correct gross special dividend is 40 cents per share.";
    let (first, second) = (
        declaration(&[("40 cents", "45 cents")]),
        follow_up(words, "22-04-2021"),
    );
    assert_eq!(said(CLEAN, &[&first, &second]), [""; 0]);
}

#[test]
fn a_scanned_page_of_an_announcement_is_not_passed_over() {
    use crate::support::files::{pages, pdf_of};

    let scan = b"q 500 0 0 800 0 0 cm /I Do Q".to_vec();
    let with_scan = |text: &str| pdf_of(&[pages(text, 50).remove(0), scan.clone()], &[]);
    let remark = "sens/exa.pdf was not read in full: page 2 is a picture with no text";
    let desk = desk(&[CLEAN]);
    desk.put("sens/exa.pdf", with_scan(DECLARATION));
    desk.run("announcements sens").exits(0).complains(remark);
    desk.run("check in --announcements sens --fail-on warning")
        .exits(1)
        .prints(remark);
    desk.run(&format!("{APPLY} --announcements sens"))
        .exits(2)
        .complains("a person must read");

    desk.put(
        "sens/exa.pdf",
        with_scan("Example Holdings Limited\nPlease see the letter overleaf."),
    );
    desk.run("announcements sens")
        .exits(2)
        .complains("no dividend was found in it, but page 2 is a picture");
}
