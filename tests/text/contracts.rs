//! Contract codes and their parts.

use jse_notices::Rule;
use serde_json::json;

use crate::support::{CLEAN, edited, read, serious};

fn with_list(list: &str) -> String {
    edited(&[(
        &CLEAN[CLEAN.find("Contract Code").unwrap()..CLEAN.find("\n1. FUTURES").unwrap()],
        list,
    )])
}

#[test]
fn each_code_is_split_into_its_parts() {
    let list = "17Jun21 EXA CSH DN\tDividend Neutral\n17MAR22 EXA CSH CFD SABOR\tCFD\n17JUN21 EXA PHY 300C\tOption\n\
                02JUN21 EXA PHY ANY\tAnyday Future\n03JUN21 EXA PHY QTO\tSingle Stock\n";
    let record = read(with_list(list));
    assert_eq!(serious(&record), [Rule::UnreadSentence]);
    let contract = |code, expiry, settlement, kind, label| json!({ "code": code, "underlying": "EXA", "expiry": expiry, "settlement": settlement, "kind": kind, "label": label });
    let mut cfd = contract(
        "17MAR22 EXA CSH CFD SABOR",
        "2022-03-17",
        "cash",
        "cfd",
        "CFD",
    );
    cfd["base_rate"] = json!("SABOR");
    assert_eq!(
        json!(record.events[0].contracts),
        json!([
            contract(
                "17JUN21 EXA CSH DN",
                "2021-06-17",
                "cash",
                "dividend-neutral",
                "Dividend Neutral"
            ),
            cfd,
            contract(
                "17JUN21 EXA PHY 300C",
                "2021-06-17",
                "physical",
                "option",
                "Option"
            ),
            contract(
                "02JUN21 EXA PHY ANY",
                "2021-06-02",
                "physical",
                "future",
                "Anyday Future"
            ),
            contract(
                "03JUN21 EXA PHY QTO",
                "2021-06-03",
                "physical",
                "future",
                "Single Stock"
            ),
        ])
    );
}

#[test]
fn a_legacy_code_keeps_its_letter_and_has_no_kind() {
    for list in [
        "EXAQ\n EXAS\n",
        "- EXAQ\n- EXAS\n",
        "EXAQ and EXAS.\n",
        "exaq, exas\n",
    ] {
        let record = read(with_list(list));
        let legacy = |code| json!({ "code": code, "underlying": "EXA", "expiry": null, "settlement": null, "kind": null });
        assert_eq!(
            json!(record.events[0].contracts),
            json!([legacy("EXAQ"), legacy("EXAS")]),
            "{list}"
        );
    }
}

#[test]
fn a_slip_in_a_legacy_code_is_found() {
    assert_eq!(
        serious(&read(with_list("EXAQ\nEXBS\nEXAF\n"))),
        [Rule::UnderlyingMismatch]
    );
    assert_eq!(
        serious(&read(with_list("ZZZQ\n"))),
        [Rule::UnderlyingMismatch]
    );
    for garbled in ["EXA5", "EXA", "EXASS"] {
        assert_eq!(
            serious(&read(with_list(&format!("EXAQ\n{garbled}\n")))),
            [Rule::UncheckedText],
            "{garbled}"
        );
    }
}

#[test]
fn unusual_share_codes() {
    for code in ["1113", "STAN40", "THE", "CFD", "MAY"] {
        let record = read(edited(&[
            ("(EXA)", "(E_A)"),
            (" EXA ", " E_A "),
            ("E_A", code),
        ]));
        assert_eq!(
            (serious(&record), record.events[0].underlying.code.as_str()),
            (vec![], code)
        );
        assert_eq!(record.events[0].contracts.len(), 4);
    }
}

#[test]
fn an_international_contract_may_expire_on_a_friday() {
    assert_eq!(
        serious(&read(
            with_list("18Jun21 EXA CSH DN\n")
                .replace("EXA)", "1113)")
                .replace(" EXA ", " 1113 ")
        )),
        []
    );
}

#[test]
fn a_list_copied_from_another_notice_is_one_finding() {
    assert_eq!(
        serious(&read(edited(&[
            (" EXA PHY", " EXB PHY"),
            (" EXA CSH", " EXB CSH")
        ]))),
        [Rule::UnderlyingMismatch]
    );
}
